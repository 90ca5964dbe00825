/* Strings: a growable buffer, numbers to and from text, and comparisons of words.
 * No tool calls setlocale, so numbers always have a decimal point. */
#ifndef MRP_BASE_TEXT_H
#define MRP_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/diag.h"
#include "base/memory.h"

/* `at` ends in a NUL after any of the calls below. free(text.at) releases it. */
typedef MRP_ARRAY(char) MrpText;

void mrp_text_clear(MrpText *text);
void mrp_text_add(MrpText *text, const char *string);
void mrp_text_add_bytes(MrpText *text, const char *bytes, size_t count);
void mrp_text_add_int(MrpText *text, int64_t value);
void mrp_text_printf(MrpText *text, const char *format, ...) MRP_PRINTF(2, 3);
void mrp_text_vprintf(MrpText *text, const char *format, va_list arguments) MRP_PRINTF(2, 0);

/* Adds `string` as one word of a record: white space, control bytes, `%`, `#`, `=` and bytes that
 * are not ASCII become %XX. */
void mrp_text_add_encoded(MrpText *text, const char *string);

char *mrp_arena_printf(MrpArena *arena, const char *format, ...) MRP_PRINTF(2, 3);

/* The first `c` in `text`, or else the NUL that ends it. */
static inline char *mrp_find_or_end(const char *text, char c)
{
    return (char *)text + strcspn(text, (const char[]){c, '\0'});
}

/* Splits a comma-separated field into `items`, which point into `copy`. Both are reused. */
void mrp_split_list(const char *field, MrpText *copy, MrpWords *items);

/* The format of a real number in a stream: whole values have no point, and sums show no noise. */
#define MRP_REAL "%.12g"

/* The whole word must be a finite decimal number: no nan, inf, hex or overflow. */
bool mrp_parse_real(const char *word, double *value);
/* A whole number, which may be written as 4e6. */
bool mrp_parse_whole(const char *word, int64_t *value);
/* yes or no. */
bool mrp_parse_yes_no(const char *word, bool *value);

/* Orders names as people do, with 2 before 10. Zero only for equal strings. */
int mrp_compare_names(const char *a, const char *b);

/* The known word that `word` is most likely a slip for, or NULL if none is close. */
const char *mrp_nearest_word(const char *word, const char *const *known, int known_count);

/* Fails with "unknown WHAT 'word'", and the nearest of the known words or else their list. */
bool mrp_fail_unknown(MrpDiag *diag, MrpWhere where, const char *what, const char *word,
                      const char *const *known, int known_count);

/* "s" unless the count is one. */
const char *mrp_plural(int64_t count);

#endif
