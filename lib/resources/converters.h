/* The last resort of wavelength assignment: a regenerator that is there only to convert. */
#ifndef MRP_RESOURCES_CONVERTERS_H
#define MRP_RESOURCES_CONVERTERS_H

#include "resources/segments.h"

/* Splits up to `most` waiting segments with a converter each, where the pools and every signal
 * allow, and tunes the parts that then fit. A fixed circuit gets none.
 *
 * It sets the surcharge of those that it leaves, so that a search can have others wait instead. If
 * `thrifty`, it also leaves those whose converter is dearer than was known. Returns false if it
 * added no converter and raised no surcharge. */
bool mrp_add_converters(MrpAssignment *assignment, int most, bool thrifty);

#endif
