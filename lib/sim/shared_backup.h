/* Provisioning a backup that shares wavelengths and regenerators with others. */
#ifndef MRP_SIM_SHARED_BACKUP_H
#define MRP_SIM_SHARED_BACKUP_H

#include "sim/provision.h"

/* Fills `booking` with a backup, if any can be had: of the least-energy placement and a few like
 * it, the one that adds the least energy, each segment on the wavelength that adds the fewest
 * spans. Takes nothing. `scratch` has room for as many bits as the ledger's spectrum. */
MrpLack mrp_provision_shared(MrpChoices *choices, const MrpLedger *ledger, MrpBits *scratch,
                             MrpChoiceTree *backup, const MrpRoute *working, MrpBooking *booking);

#endif
