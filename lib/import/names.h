/* From what people call a node to a name that a record can hold and a shell user can type. */
#ifndef MRP_IMPORT_NAMES_H
#define MRP_IMPORT_NAMES_H

#include "base/text.h"

/* Whether the text is ASCII and will do as a name as it is. */
bool mrp_is_plain_name(const char *text);

/* Sets `name` to the label without its accents, and with _ for each run of blanks and punctuation.
 * Other scripts than Latin stay as they are. The name may come out empty. */
void mrp_make_name(const char *label, MrpText *name);

#endif
