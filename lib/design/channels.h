/* Who uses which wavelength on which span. A channel is one wavelength on one span. */
#ifndef MRP_DESIGN_CHANNELS_H
#define MRP_DESIGN_CHANNELS_H

#include "design/design.h"

typedef enum { MRP_USE_WORKING, MRP_USE_CARRIER, MRP_USE_BACKUP } MrpUseKind;

/* A circuit of a design. `index` is that of the carrier, or else of the lightpath. */
typedef struct {
    MrpUseKind kind;
    int index;
} MrpUser;

typedef MRP_ARRAY(MrpUser) MrpUsers;

typedef struct {
    int span, wave;
    MrpUser user;
    int position; /* of the span on the user's route */
} MrpUse;

typedef MRP_ARRAY(MrpUse) MrpUses;

/* Every circuit of the design. The caller frees `at`. */
MrpUsers mrp_design_users(const MrpDesign *design);
const MrpCircuit *mrp_user_circuit(const MrpDesign *design, MrpUser user);

/* Whether it is a shared backup, the one kind of user that may overlap with others. */
bool mrp_user_shares(const MrpDesign *design, MrpUser user);

/* Every use, by span, then wavelength, then user, so that a channel's uses stand together. It is a
 * list and not a table because wavelengths may be few and far apart. The caller frees `at`. */
MrpUses mrp_design_uses(const MrpDesign *design);

/* How many uses from `first` on are of the same channel. */
int mrp_channel_use_count(const MrpUses *uses, int first);

#endif
