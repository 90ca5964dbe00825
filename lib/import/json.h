/* JSON through jansson. */
#ifndef MRP_IMPORT_JSON_H
#define MRP_IMPORT_JSON_H

#include <jansson.h>

#include "import/raw_network.h"

typedef bool MrpJsonReader(MrpRawNetwork *raw, json_t *root, MrpDiag *diag);

/* Whether the text starts as JSON does, perhaps after a comment. */
bool mrp_json_recognise(const char *text);

/* Parses the source, and hands its root to `read`. */
bool mrp_json_read(MrpRawNetwork *raw, MrpSource *source, MrpJsonReader *read, MrpDiag *diag);

/* The object's member of that key in any letter case, or NULL. It takes any value, or NULL. */
json_t *mrp_json_member(json_t *object, const char *key);

/* Any value as text, with 7.0 as 7, or NULL for null and for none. The raw network owns it. */
const char *mrp_json_text(MrpRawNetwork *raw, const json_t *value);

/* jansson keeps no line numbers, so this adds to an error which item of which list it is about.
 * It is false, for the caller to pass up. */
bool mrp_json_fail_in(const char *list, size_t index, MrpDiag *diag);

#endif
