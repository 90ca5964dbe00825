/* Formats that mrp does not read, so that a refusal can name them. */
#ifndef MRP_IMPORT_UNREAD_H
#define MRP_IMPORT_UNREAD_H

#include "base/diag.h"

/* Fails if the text, from its first character that is not blank, is in one of them. */
bool mrp_check_format_is_read(const char *text, MrpWhere file, MrpDiag *diag);

#endif
