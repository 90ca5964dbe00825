/* A design's figures and restorations as JSON, for the page's scripts. share/page/design.js gives
 * its form. */
#ifndef MRP_PAGE_DATA_H
#define MRP_PAGE_DATA_H

#include "report/runs.h"

/* Adds a script element that holds it. `failures` is the run's rows for --per failure. */
void mrp_page_write_data(MrpText *html, const MrpRun *run, const MrpTable *failures);

#endif
