/* Sums runs up in groups: means over the seeds, with Student intervals. */
#ifndef MRP_REPORT_GROUPS_H
#define MRP_REPORT_GROUPS_H

#include "report/table.h"

/* Adds to `groups` a row for each set of runs that agree in the keys `by`, in the order of those
 * keys. It has them, `runs`, and then each of `keys`: a parameter that no group differs in as it
 * is, any other number as its mean and KEY_ci95, and words as a list. Warns of each parameter that
 * differs within a group, whether it is among `keys` or not. */
void mrp_group_runs(MrpTable *groups, const MrpTable *runs, const MrpWords *by,
                    const MrpWords *keys, const MrpDiag *diag);

/* Whether any two runs differ in a column. */
bool mrp_runs_differ(const MrpTable *runs, int column);

#endif
