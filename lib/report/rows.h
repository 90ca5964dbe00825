/* The rows that one run adds to a table. */
#ifndef MRP_REPORT_ROWS_H
#define MRP_REPORT_ROWS_H

#include "design/figures.h"
#include "report/table.h"

/* `problem` is NULL for a run of `result` records alone, and `figures` for one with no design.
 * Spells the stream's `model` record out. */
void mrp_add_run_row(MrpTable *table, MrpStream *stream, const MrpProblem *problem,
                     const MrpFigures *figures);

/* A row for each direction of each link, and one for each site. */
void mrp_add_link_rows(MrpTable *table, int run, const MrpNetwork *network,
                       const MrpFigures *figures);
void mrp_add_site_rows(MrpTable *table, int run, const MrpNetwork *network,
                       const MrpFigures *figures);

/* A row for each lightpath, whose availability is empty unless the figures have it. */
void mrp_add_lightpath_rows(MrpTable *table, int run, const MrpNetwork *network,
                            const MrpDesign *design, const MrpFigures *figures);

/* A row for each link, then each node, then each group. */
void mrp_add_failure_rows(MrpTable *table, int run, const MrpProblem *problem,
                          const MrpDesign *design);

#endif
