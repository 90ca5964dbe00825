/* Limits that are checked before a parser sees a text, as it would first build its whole tree. */
#ifndef MRP_SHEET_GUARD_H
#define MRP_SHEET_GUARD_H

#include "stream/source.h"

bool mrp_guard_size(const MrpSource *source, MrpDiag *diag);

/* For a scan of the text that has come to `at`, with this many items so far and at this depth. */
bool mrp_guard_tree(const MrpSource *source, const char *at, int64_t items, int depth,
                    MrpDiag *diag);

#endif
