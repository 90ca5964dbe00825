/* The page's section on simulations: blocking against load, as a chart and as a table. */
#ifndef MRP_PAGE_SIMULATIONS_H
#define MRP_PAGE_SIMULATIONS_H

#include "report/table.h"
#include "stream/stream.h"

/* Whether its `result` records give a load and its blocking. */
bool mrp_is_simulation(const MrpStream *stream);

/* `runs` holds simulations only, and at least one. Those that differ only in their seed and length
 * make one point, and those that differ in load too make one curve. */
void mrp_simulations_write(MrpText *html, const MrpTable *runs);

#endif
