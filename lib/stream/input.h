/* The bytes of a file, a piece at a time, and unpacked if it is gzip. Only source.c uses this. */
#ifndef MRP_STREAM_INPUT_H
#define MRP_STREAM_INPUT_H

#include "base/diag.h"
#include "base/text.h"

typedef struct MrpInput MrpInput;

/* Opens a file, or standard input for "-". Returns NULL on failure. `name` is for messages, and is
 * borrowed. */
MrpInput *mrp_input_open(const char *path, const char *name, MrpDiag *diag);
MrpInput *mrp_input_from_bytes(const char *name, const void *bytes, size_t size);
void mrp_input_close(MrpInput *input); /* which may be NULL */

bool mrp_input_at_end(const MrpInput *input);

/* Adds the next piece, which may be empty, to `text`. */
bool mrp_input_read(MrpInput *input, MrpText *text, MrpDiag *diag);

#endif
