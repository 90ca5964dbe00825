/* The networks and matrices of share/, compiled in so that the tools need no data folder. */
#ifndef MRP_IMPORT_BUILTIN_H
#define MRP_IMPORT_BUILTIN_H

#include "stream/source.h"

typedef struct {
    const char *folder; /* "networks" or "traffic" */
    const char *name;
    const char *text;
} MrpBuiltin;

/* Written by scripts/embed. The last row is all zeros. */
extern const MrpBuiltin MRP_BUILTINS[];

/* Like mrp_source_open, but takes the folder's built-in of that name if there is no such file. A
 * workbook stays as its bytes. */
bool mrp_builtin_open(MrpSource *source, const char *folder, const char *name, MrpDiag *diag);

/* Adds a line for each of the folder's built-ins: its name, and the comment that it opens with. */
void mrp_builtin_list(const char *folder, MrpText *text);

#endif
