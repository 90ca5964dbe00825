/* The last resort of wavelength assignment: a regenerator that is there only to convert. */
#ifndef MRP_RESOURCES_CONVERTERS_H
#define MRP_RESOURCES_CONVERTERS_H

#include "resources/segments.h"

/* Splits up to `most` waiting segments with a converter each, where the pools and every signal
 * allow, and tunes the parts that then fit. A fixed circuit gets none. Returns how many it added.
 */
int mrp_add_converters(MrpAssignment *assignment, int most);

#endif
