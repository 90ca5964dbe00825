/* A node's `label=`: any text, written as one word of a record. */
#ifndef MRP_STREAM_LABEL_H
#define MRP_STREAM_LABEL_H

#include "base/text.h"

/* Adds `original`, which is UTF-8, with %XX for each of `%#="` and for what is not visible. Only
 * about the first kilobyte is kept. */
void mrp_label_encode(const char *original, MrpText *text);

/* Adds the text to show for a label. It is valid UTF-8, with a space for what is not visible. */
void mrp_label_decode(const char *label, MrpText *text);

#endif
