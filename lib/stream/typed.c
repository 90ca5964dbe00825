#include "stream/typed.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "stream/cells.h"

enum { MOST_KEYS = 16 };

/* The separator that follows the line's first word, or NUL if the line needs no unpacking. */
static char find_separator(const char *line)
{
    line += strspn(line, " \t");
    const char *after = line + strcspn(line, " \t,;#");
    if (*after == ',' || *after == ';')
        return *after;
    bool is_free_form = strncasecmp(line, "x-", 2) == 0 || strncasecmp(line, "run", 3) == 0;
    return !is_free_form && line[strcspn(line, "\"#")] == '"' ? ' ' : '\0';
}

/* Where semicolons part the cells, a comma in a length, a traffic or a key's value is a decimal
 * comma. Lists of spans and wavelengths keep theirs. */
static void take_decimal_comma(const MrpWords *cells, int index, char *cell)
{
    const char *type = cells->at[0];
    char *equals = strchr(cell, '=');
    bool is_real = equals
                       ? strcasecmp(type, "node") == 0 || strcasecmp(type, "model") == 0
                       : index == 3 && (!strcasecmp(type, "link") || !strcasecmp(type, "traffic"));
    char *comma = strchr(cell, ',');
    double value = 0;
    if (!is_real || !comma || strncasecmp(cell, "label=", 6) == 0)
        return;
    *comma = '.';
    if (!mrp_parse_real(equals ? equals + 1 : cell, &value))
        *comma = ',';
}

bool mrp_unpack_cells(MrpText *line, MrpWhere where, MrpDiag *diag)
{
    char separator = find_separator(line->at);
    if (!separator)
        return true;
    MrpCells cells = {0};
    bool ok = mrp_cells_split(&cells, line->at, separator) != NULL;
    mrp_text_clear(line);
    for (int i = 0; ok && i < cells.words.count; i++) {
        int start = line->count;
        mrp_text_add(line, cells.words.at[i]);
        if (separator == ';')
            take_decimal_comma(&cells.words, i, line->at + start);
        mrp_text_add(line, " ");
    }
    mrp_cells_free(&cells);
    const char *stray = strstr(line->at, " \"");
    return (ok && (!stray || stray > mrp_find_or_end(line->at, '#'))) ||
           mrp_bad_input(diag, where,
                         "a field starts with a quote that is not closed, or that is part of it\n"
                         "remove the quote");
}

static bool has_capital(const char *key)
{
    while (*key && *key != '=' && !isupper((unsigned char)*key))
        key++;
    return isupper((unsigned char)*key);
}

void mrp_lower_keys(MrpArena *arena, MrpRecord *record)
{
    bool is_model = record->kind == MRP_MODEL;
    for (int i = is_model ? 1 : mrp_record_first_key(record); i < record->word_count; i++) {
        const char *word = record->word[i];
        if (!has_capital(word))
            continue;
        char *lower = mrp_arena_string(arena, word);
        for (char *c = lower; *c && *c != '='; c++)
            *c = (char)tolower((unsigned char)*c);
        if (is_model || mrp_kind_has_key(record->kind, lower))
            record->word[i] = lower;
    }
}

static bool warn_of_key(const MrpRecord *record, const char *word, const MrpDiag *diag)
{
    const MrpKindInfo *info = mrp_kind_info(record->kind);
    MrpText keys = {0};
    mrp_text_printf(&keys, "%.*s=%s", (int)strcspn(word, "="), word, info->keys);
    char *rest = keys.at;
    const char *key = strsep(&rest, "=");
    const char *known[MOST_KEYS];
    int count = 0;
    while (*rest && count < MOST_KEYS)
        known[count++] = strsep(&rest, "=");
    const char *nearest = strlen(key) > 2 ? mrp_nearest_word(key, known, count) : NULL;
    if (nearest)
        mrp_warn(diag, record->where, "the tools pass %s= on and do not use it\ndid you mean %s=?",
                 key, nearest);
    free(keys.at);
    return nearest != NULL;
}

bool mrp_warn_of_slip(const MrpRecord *record, const MrpDiag *diag)
{
    for (int i = mrp_record_first_key(record); i < record->word_count; i++)
        if (!mrp_kind_has_key(record->kind, record->word[i]) &&
            warn_of_key(record, record->word[i], diag))
            return true;
    return false;
}
