/* Provisioning: choosing a route's regenerators and wavelengths together, from what is free. */
#ifndef MRP_SIM_PROVISION_H
#define MRP_SIM_PROVISION_H

#include "sim/choice.h"
#include "sim/ledger.h"

/* What a request lacked. Of several ways that failed, the last in this order is reported. */
typedef enum {
    MRP_NOTHING_LACKS,
    MRP_LACKS_QUALITY,      /* no resources would have been enough */
    MRP_LACKS_WAVELENGTHS,  /* a span was full, or no converter was free to join free wavelengths */
    MRP_LACKS_REGENERATORS, /* those that were free could not carry the signal */
    MRP_LACK_COUNT,
} MrpLack;

/* What a circuit may have. A shared backup may also have the regenerators that are reserved, and
 * that no failure on `working` calls on. */
typedef struct {
    MrpSpectrum barred;
    const MrpPools *pools;
    const MrpRoute *working; /* NULL for a circuit that shares nothing */
} MrpSupply;

static inline MrpSupply mrp_free_supply(const MrpLedger *ledger)
{
    return (MrpSupply){ledger->channels.taken, &ledger->pools, NULL};
}

/* Moves `choice` on to the first whose placement can be supplied, and fills `booking` with that
 * placement and first-fit wavelengths. Takes nothing. */
MrpLack mrp_provision(MrpChoices *choices, const MrpSupply *supply, const MrpChoice **choice,
                      MrpBooking *booking);

/* Why a choice has no placement. */
MrpLack mrp_choice_lack(const MrpChoice *choice, MrpSpectrum taken);

#endif
