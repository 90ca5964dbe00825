/* What shared backups reserve. Two may share a wavelength or a regenerator if their lightpaths
 * have no link in common, since no one cut then calls on both.
 *
 * The planners keep such books in resources/sharing.h and resources/channel_table.h, which grow as
 * they need to. These are flat arrays that write through to the ledger, as every request changes
 * them. */
#ifndef MRP_SIM_RESERVE_H
#define MRP_SIM_RESERVE_H

#include "sim/provision.h"

/* Borrows the network and the ledger, where it enters what it reserves. Owns its arrays. */
typedef struct {
    const MrpNetwork *network;
    MrpLedger *ledger;
    MrpSpectrum reserved; /* by any backup */
    MrpSpectrum *claimed; /* for each link, the wavelengths that its cut calls on */
    int *users;           /* the backups on each wavelength of each span */
    int *called;          /* for each pool and link, the regenerators that its cut calls on */
    int *most_called;     /* for each pool: what it reserves */
    double *fibre_share;  /* of each span: one over its link's spans */
    MrpLedger offer;      /* what the backup in hand could have, free or shared, on its route */
} MrpReserve;

void mrp_reserve_init(MrpReserve *reserve, const MrpNetwork *network, MrpLedger *ledger);
void mrp_reserve_free(MrpReserve *reserve);

/* Fills `booking` with a backup, if any can be had: of the least-energy layout and a few like it,
 * the one that adds the least energy, each segment on the wavelength that adds the fewest spans.
 * Takes nothing. */
MrpLack mrp_reserve_provision(MrpReserve *reserve, MrpChoices *choices, MrpSubject *backup,
                              const MrpRoute *working, MrpBooking *booking);

void mrp_reserve_take(MrpReserve *reserve, const MrpBooking *backup, const MrpRoute *working);
void mrp_reserve_release(MrpReserve *reserve, const MrpBooking *backup, const MrpRoute *working);

#endif
