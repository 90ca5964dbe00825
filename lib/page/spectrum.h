/* The wavelengths in use on each fibre, for the page's picture of them. */
#ifndef MRP_PAGE_SPECTRUM_H
#define MRP_PAGE_SPECTRUM_H

#include <jansson.h>

#include "design/design.h"

/* A new array with {working, spare} for each fibre. Each lists the wavelengths that are so used on
 * any of its spans, in runs: first, count, first, count... */
json_t *mrp_json_spectrum(const MrpNetwork *network, const MrpDesign *design);

#endif
