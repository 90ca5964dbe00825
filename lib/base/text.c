#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

void mrp_text_clear(MrpText *text)
{
    text->count = 0;
    mrp_text_add(text, "");
}

void mrp_text_add_bytes(MrpText *text, const char *bytes, size_t count)
{
    MRP_RESERVE(text, text->count + (int)count + 1);
    memcpy(text->at + text->count, bytes, count);
    text->count += (int)count;
    text->at[text->count] = '\0';
}

void mrp_text_add(MrpText *text, const char *string)
{
    mrp_text_add_bytes(text, string, strlen(string));
}

void mrp_text_add_int(MrpText *text, int64_t value)
{
    char digits[24];
    size_t first = sizeof digits;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        digits[--first] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0)
        digits[--first] = '-';
    mrp_text_add_bytes(text, digits + first, sizeof digits - first);
}

void mrp_text_vprintf(MrpText *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    MRP_RESERVE(text, text->count + 128);
    int room = text->capacity - text->count;
    int length = vsnprintf(text->at + text->count, (size_t)room, format, arguments);
    if (length >= room) {
        MRP_RESERVE(text, text->count + length + 1);
        vsnprintf(text->at + text->count, (size_t)length + 1, format, again);
    }
    va_end(again);
    text->count += MRP_MAX(length, 0);
}

void mrp_text_printf(MrpText *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    mrp_text_vprintf(text, format, arguments);
    va_end(arguments);
}

void mrp_text_add_encoded(MrpText *text, const char *string)
{
    mrp_text_add(text, "");
    for (const char *c = string; *c; c++) {
        unsigned char byte = (unsigned char)*c;
        if (byte <= ' ' || byte >= 0x7f || strchr("%#=", byte))
            mrp_text_printf(text, "%%%02X", byte);
        else
            mrp_text_add_bytes(text, c, 1);
    }
}

char *mrp_arena_printf(MrpArena *arena, const char *format, ...)
{
    MrpText text = {0};
    va_list arguments;
    va_start(arguments, format);
    mrp_text_vprintf(&text, format, arguments);
    va_end(arguments);
    char *string = mrp_arena_string(arena, text.at);
    free(text.at);
    return string;
}

void mrp_split_list(const char *field, MrpText *copy, MrpWords *items)
{
    copy->count = 0;
    items->count = 0;
    mrp_text_add(copy, field);
    for (char *rest = copy->at; rest;)
        MRP_PUSH(items, strsep(&rest, ","));
}

bool mrp_parse_real(const char *word, double *value)
{
    if (!*word || word[strspn(word, "0123456789+-.eE")])
        return false;
    char *end = NULL;
    *value = strtod(word, &end);
    return !*end && isfinite(*value);
}

bool mrp_parse_whole(const char *word, int64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoll(word, &end, 10);
    if (end != word && !*end && !isspace((unsigned char)*word))
        return errno == 0;
    double real = 0;
    if (!mrp_parse_real(word, &real) || real != floor(real) || fabs(real) > 0x1p53)
        return false;
    *value = (int64_t)real;
    return true;
}

bool mrp_parse_yes_no(const char *word, bool *value)
{
    *value = strcasecmp(word, "yes") == 0;
    return *value || strcasecmp(word, "no") == 0;
}

int mrp_compare_names(const char *a, const char *b)
{
    static const char DIGITS[] = "0123456789";
    const char *p = a;
    const char *q = b;
    while (*p && *q) {
        size_t length = 1;
        if (isdigit((unsigned char)*p) && isdigit((unsigned char)*q)) {
            p += strspn(p, "0");
            q += strspn(q, "0");
            length = strspn(p, DIGITS);
            if (length != strspn(q, DIGITS))
                return length < strspn(q, DIGITS) ? -1 : 1;
        }
        int order = memcmp(p, q, length);
        if (order != 0)
            return order;
        p += length;
        q += length;
    }
    return *p || *q ? (*p ? 1 : -1) : strcmp(a, b);
}

enum { LONGEST_SLIP = 48 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours, in any letter case. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int cost[LONGEST_SLIP + 1][LONGEST_SLIP + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            int best = i + j;
            if (i > 0 && j > 0) {
                best = MRP_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = MRP_MIN(best, cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = MRP_MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

const char *mrp_nearest_word(const char *word, const char *const *known, int known_count)
{
    int length = (int)strnlen(word, LONGEST_SLIP);
    int least = 1 + (length + 1) / 3;
    const char *nearest = NULL;
    const char *completion = NULL;
    for (int i = 0; i < known_count; i++) {
        int distance = edit_distance(word, length, known[i], (int)strnlen(known[i], LONGEST_SLIP));
        if (distance < least) {
            least = distance;
            nearest = known[i];
        }
        if (!completion && length >= 3 && strncasecmp(word, known[i], (size_t)length) == 0)
            completion = known[i];
    }
    return completion && least > 1 ? completion : nearest;
}

const char *mrp_plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

bool mrp_fail_unknown(MrpDiag *diag, MrpWhere where, const char *what, const char *word,
                      const char *const *known, int known_count)
{
    enum { MOST_WORDS_LISTED = 20 };
    MrpText cure = {0};
    const char *nearest = mrp_nearest_word(word, known, known_count);
    if (nearest) {
        mrp_text_printf(&cure, "did you mean '%s'?", nearest);
    } else {
        mrp_text_add(&cure, "use one of:");
        for (int i = 0; i < MRP_MIN(known_count, MOST_WORDS_LISTED); i++)
            mrp_text_printf(&cure, " %s", known[i]);
        mrp_text_add(&cure, known_count > MOST_WORDS_LISTED ? " ..." : "");
    }
    mrp_set_error(diag, MRP_BAD, where, "unknown %s '%.200s'\n%s", what, word, cure.at);
    free(cure.at);
    return false;
}
