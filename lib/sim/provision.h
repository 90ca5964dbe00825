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

/* Moves `choice` on to the first whose layout the ledger can supply, and fills `booking` with that
 * layout and first-fit wavelengths. Takes nothing. */
MrpLack mrp_provision(MrpChoices *choices, const MrpLedger *ledger, const MrpChoice **choice,
                      MrpBooking *booking);

/* Why a choice has no layout. */
MrpLack mrp_choice_lack(const MrpChoice *choice, MrpSpectrum taken);

#endif
