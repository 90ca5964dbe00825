/* One line of a stream: its kind, its positional fields and its key=value fields. See mrp(5). */
#ifndef MRP_STREAM_RECORD_H
#define MRP_STREAM_RECORD_H

#include <stdint.h>

#include "base/diag.h"
#include "base/text.h"

/* In the order that a stream is written. */
typedef enum {
    MRP_RUN,
    MRP_NODE,
    MRP_LINK,
    MRP_SRLG,
    MRP_TRAFFIC,
    MRP_DEMAND,
    MRP_MODEL,
    MRP_PATH,
    MRP_CYCLE,
    MRP_SURVIVE,
    MRP_LIMIT,
    MRP_SITE,
    MRP_LIGHTPATH,
    MRP_PCYCLE,
    MRP_PTRAIL,
    MRP_PROTECT,
    MRP_BACKUP,
    MRP_EXPOSED,
    MRP_EXTENSION, /* x-... */
    MRP_RESULT,
    MRP_REQUEST,
    MRP_KIND_COUNT,
} MrpKind;

enum { MRP_FREE_FORM = -1 };

typedef struct {
    const char *name;
    int field_count;    /* positional fields after the type, or MRP_FREE_FORM */
    int identity_count; /* how many of them say which thing the record is about */
    const char *keys;   /* the keys that the tools know, each followed by `=` */
    const char *usage;
} MrpKindInfo;

const MrpKindInfo *mrp_kind_info(MrpKind kind);

/* The words live in the stream's arena. */
typedef struct {
    const char **word; /* the type, the positional fields, then each key=value */
    MrpWhere where;
    int word_count;
    uint8_t kind; /* an MrpKind */
    bool dropped;
} MrpRecord;

/* Adds the record as a line. */
void mrp_record_format(const MrpRecord *record, MrpText *text);

/* The position of the record's first key=value word. */
int mrp_record_first_key(const MrpRecord *record);

/* The value of a key, or NULL. `key` may itself go on with "=...". */
const char *mrp_record_value(const MrpRecord *record, const char *key);

/* Whether the tools know the key that `word` starts with, on records of this kind. */
bool mrp_kind_has_key(MrpKind kind, const char *word);

/* Parse `word`, a field of the record, as a number from min to max. `what` names it in an error. */
bool mrp_record_real(const MrpRecord *record, const char *word, const char *what, double min,
                     double max, double *value, MrpDiag *diag);
bool mrp_record_int(const MrpRecord *record, const char *word, const char *what, int min, int max,
                    int *value, MrpDiag *diag);

/* Leaves `value` alone if the record lacks the key. */
bool mrp_record_yes_no(const MrpRecord *record, const char *key, bool *value, MrpDiag *diag);

/* Whether the record gives the key this answer. Any other value, or none, is false. */
bool mrp_record_says(const MrpRecord *record, const char *key, bool answer);

/* For keys that a stored stream may carry in a meaning of the user's own. Each leaves `value` alone
 * if the key is missing, and warns too if it cannot be used. */
void mrp_record_try_yes_no(const MrpRecord *record, const char *key, bool *value,
                           const MrpDiag *diag);
void mrp_record_try_amount(const MrpRecord *record, const char *key, const char *unit,
                           double *value, const MrpDiag *diag);

#endif
