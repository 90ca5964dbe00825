/* Writing HTML in which users' text stays text. */
#ifndef MRP_PAGE_HTML_H
#define MRP_PAGE_HTML_H

#include "base/text.h"

/* Adds `markup`, with each %s replaced by the next argument as escaped text. It knows no other
 * conversion, so nothing but the markup itself can make a tag. */
void mrp_html(MrpText *html, const char *markup, ...) MRP_PRINTF(2, 3);

#endif
