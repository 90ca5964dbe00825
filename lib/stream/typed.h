/* Brings records as people type them, or spreadsheets save them, into the tools' own form. */
#ifndef MRP_STREAM_TYPED_H
#define MRP_STREAM_TYPED_H

#include "stream/record.h"

/* Rewrites a line of quoted cells, or of cells between commas or semicolons, with blanks between
 * its fields. Leaves any other line alone. */
bool mrp_unpack_cells(MrpText *line, MrpWhere where, MrpDiag *diag);

/* Puts the keys that the tools know, and a model's name, in lower case. */
void mrp_lower_keys(MrpArena *arena, MrpRecord *record);

/* Warns if the record has an unknown key that is close to a known one, and says whether it did. */
bool mrp_warn_of_slip(const MrpRecord *record, const MrpDiag *diag);

#endif
