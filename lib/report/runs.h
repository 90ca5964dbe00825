/* Reads runs into a table. A run is one file, or each `mrp 1` ... `end` in it. */
#ifndef MRP_REPORT_RUNS_H
#define MRP_REPORT_RUNS_H

#include "report/table.h"

/* What a row stands for. */
typedef enum { MRP_PER_RUN = -1, MRP_PER_LINK, MRP_PER_SITE } MrpRowKind;

/* Adds the rows of each run in the files, where "-" is standard input. Only one run is
 * in memory at a time. Rows for links and sites start with `run`, which counts from 1. */
bool mrp_runs_read(MrpTable *table, const MrpWords *paths, MrpRowKind kind, int *run_count,
                   MrpDiag *diag);

#endif
