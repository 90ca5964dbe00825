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

/* Moves `choice` on to the first whose placement the ledger can supply, and fills `booking` with
 * that placement and first-fit wavelengths. Takes nothing. If the route has a reverse, so must the
 * booking, which gets the same wavelengths, and regenerators of its own at the same sites. */
MrpLack mrp_provision(MrpChoices *choices, const MrpLedger *ledger, const MrpChoice **choice,
                      MrpBooking *booking);

/* The same for the shared backup of a lightpath on `working`. Of the least-energy placement and a
 * few like it, it takes the one that adds the least energy, and for each segment the wavelength
 * that adds the fewest spans. */
MrpLack mrp_provision_shared(MrpChoices *choices, const MrpLedger *ledger, MrpChoiceTree *backup,
                             const MrpRoute *working, MrpBooking *booking);

/* Why a choice has no placement. */
MrpLack mrp_choice_lack(const MrpChoice *choice, MrpSpectrum taken);

#endif
