/* Turns text as editors and spreadsheets save it into UTF-8 with LF line ends. */
#ifndef MRP_STREAM_ENCODING_H
#define MRP_STREAM_ENCODING_H

#include "base/diag.h"
#include "base/text.h"

/* Converts `text` in place and ends it with a NUL. Fails on data that is not text. */
bool mrp_decode_text(MrpText *text, MrpWhere file, MrpDiag *diag);

#endif
