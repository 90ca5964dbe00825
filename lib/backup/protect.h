/* Gives each lightpath routes and regenerators that hold, one lightpath after another, as the
 * paper's Algorithm 2 does. It may overdraw a pool, and assigns no wavelengths. */
#ifndef MRP_BACKUP_PROTECT_H
#define MRP_BACKUP_PROTECT_H

#include "backup/progress.h"
#include "design/design.h"

typedef struct {
    bool all;     /* take every lightpath that uses no carrier, and not only those with backups */
    bool partial; /* they may be exposed to nodes and groups, where there is no way round */
} MrpProtectOptions;

/* Keeps the routes and regenerators that will do, and all that a fixed circuit states. */
bool mrp_protect_lightpaths(const MrpProblem *problem, MrpDesign *design, MrpProtectOptions options,
                            MrpProgress *progress, MrpDiag *diag);

#endif
