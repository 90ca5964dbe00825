/* One HTML page on designs and simulations, which loads nothing. mrp-report(1) says what it shows.
 * The summaries, maps and charts are written here. The scripts of share/page add the rest, from the
 * figures that data.h puts in the page. */
#ifndef MRP_PAGE_PAGE_H
#define MRP_PAGE_PAGE_H

#include "import/builtin.h"

/* The files of share/page, written by scripts/embed. The last row of each is all zeros. */
extern const MrpBuiltin MRP_PAGE_STYLES[], MRP_PAGE_SCRIPTS[];

/* Reads the runs in the files, where "-" is standard input, and adds the page to `html`. `title`
 * may be NULL. A design that does not hold is shown with its faults, and gets a warning. */
bool mrp_page_write(MrpText *html, const MrpWords *paths, const char *title, MrpDiag *diag);

#endif
