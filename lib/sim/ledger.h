/* The ledger: the books of lib/resources as requests change them, with running totals of what is in
 * use for what. */
#ifndef MRP_SIM_LEDGER_H
#define MRP_SIM_LEDGER_H

#include "resources/channel_table.h"
#include "resources/sharing.h"
#include "sim/placement_cache.h"

typedef enum { MRP_WORKING, MRP_PROTECTING, MRP_ROLE_COUNT } MrpRole;

/* A placement with the wavelength that is booked for each segment, counted from 0. */
typedef struct MrpBooking {
    MrpPlacement *placement;
    int *wave;
    struct MrpBooking *reverse; /* its mirror image, which is provisioned with it; or NULL */
} MrpBooking;

/* A copy of it, made in the arena. */
MrpCircuit mrp_booking_circuit(const MrpBooking *booking, MrpArena *arena);

typedef struct {
    int regens[MRP_REGEN_KINDS];
    double fibres; /* wavelengths in use, summed over the fibres; a span counts for its share */
} MrpHoldings;

/* Borrows the problem, and owns its arrays. */
typedef struct {
    MrpChannelTable channels;
    MrpPools pools;
    MrpHoldings held[MRP_ROLE_COUNT];
    double *fibre_share; /* of each span: one over its link's spans */
    MrpSpectrum scratch; /* of the same size, for provisioning */
    bool is_symmetric;   /* its user promises that the two directions of a link stay alike */
} MrpLedger;

/* Everything within the problem's limits is free. Its wavelengths must be limited. */
void mrp_ledger_init(MrpLedger *ledger, const MrpProblem *problem);
void mrp_ledger_free(MrpLedger *ledger);

/* For circuits that are never released, in a new ledger whose limits they keep to. */
void mrp_ledger_take_design(MrpLedger *ledger, const MrpDesign *design);

/* For a booking that shares nothing. */
void mrp_ledger_take(MrpLedger *ledger, const MrpBooking *booking, MrpRole role);
void mrp_ledger_release(MrpLedger *ledger, const MrpBooking *booking, MrpRole role);

/* For the shared backup of a lightpath on `working`. */
void mrp_ledger_take_shared(MrpLedger *ledger, const MrpBooking *backup, const MrpRoute *working);
void mrp_ledger_release_shared(MrpLedger *ledger, const MrpBooking *backup,
                               const MrpRoute *working);

static inline double mrp_holdings_energy(const MrpHoldings *holdings, const MrpModel *model)
{
    return holdings->regens[MRP_2R] * model->energy[MRP_2R] +
           holdings->regens[MRP_3R] * model->energy[MRP_3R];
}

#endif
