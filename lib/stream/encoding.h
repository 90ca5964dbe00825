/* Turns text as editors and spreadsheets save it into UTF-8 with LF line ends. */
#ifndef MRP_STREAM_ENCODING_H
#define MRP_STREAM_ENCODING_H

#include "base/diag.h"
#include "base/text.h"

/* Converts `text` and ends it with a NUL. It takes UTF-8, UTF-16, UTF-32, the encoding that XML
 * declares and, with a warning, Windows-1252. Every kind of space becomes a plain one, invisible
 * marks go, and accents join their letters. Fails on data that is not text. */
bool mrp_decode_text(MrpText *text, MrpWhere file, MrpDiag *diag);

/* Adds UTF-8 with the same changes, and with a space for a line end or a control character. */
void mrp_text_add_clean(MrpText *text, const char *string);

/* Adds bytes that are in the named encoding. Fails if it is unknown, or they are not. */
bool mrp_text_add_converted(MrpText *text, const char *bytes, size_t count, const char *encoding,
                            MrpWhere file, MrpDiag *diag);

/* Fails if the text is larger than a tool will read. */
bool mrp_check_file_size(const MrpText *text, MrpWhere file, MrpDiag *diag);

#endif
