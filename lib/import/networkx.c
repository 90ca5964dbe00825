/* The edge list of networkx, with a Python dictionary after each pair: A B {'weight': 300}. */
#include <stdlib.h>
#include <string.h>

#include "import/formats.h"
#include "import/graph_attributes.h"
#include "sheet/numbers.h"
#include "stream/cells.h"

/* The comma, colon or brace that ends the Python value at `at`, or else the NUL. */
static char *skip_value(char *at)
{
    for (int depth = 0; *at && (depth > 0 || !strchr(",:}", *at)); at++) {
        if (*at == '\'' || *at == '"') {
            char quote = *at;
            while (at[1] && *++at != quote)
                at += *at == '\\' && at[1];
        } else {
            depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        }
    }
    return at;
}

/* Takes off the quotes of a string, or the type round a number, as in np.float64(3.5). */
static const char *unwrap(MrpRawNetwork *raw, const char *start, const char *end)
{
    start += strspn(start, " ");
    while (end > start && end[-1] == ' ')
        end--;
    const char *bracket =
        strncmp(start, "np.", 3) == 0 ? memchr(start, '(', (size_t)(end - start)) : NULL;
    start = bracket ? bracket : start;
    bool is_wrapped = end - start >= 2 && (bracket || *start == '\'' || *start == '"');
    const char *text = mrp_arena_printf(&raw->arena, "%.*s", (int)(end - start) - 2 * is_wrapped,
                                        start + is_wrapped);
    return strcmp(text, "None") == 0 || strcmp(text, "nan") == 0 ? "" : text;
}

static bool read_dictionary(MrpRawNetwork *raw, char *at, MrpAttributes *attributes)
{
    attributes->count = 0;
    while (*at != '}' && at[1 + strspn(at + 1, " ")] != '}') {
        char *colon = skip_value(at + 1);
        char *end = *colon == ':' ? skip_value(colon + 1) : colon;
        if (end == colon || !*end || *end == ':' || attributes->count == MRP_MAX_RECORD_WORDS)
            return false;
        MRP_PUSH(attributes,
                 (MrpAttribute){unwrap(raw, at + 1, colon), unwrap(raw, colon + 1, end)});
        at = end;
    }
    return true;
}

static bool need_node(MrpRawNetwork *raw, const char *id, MrpWhere where, MrpDiag *diag)
{
    return mrp_index_find_name(&raw->ids, id) >= 0 ||
           mrp_raw_add_node(raw, id, NULL, NULL, NULL, where, diag);
}

/* What stands before the brace parts the names too. */
static bool split_ends(char *line, char *brace, MrpCells *ends)
{
    char *last = brace - 1;
    while (last > line && *last == ' ')
        last--;
    char separator = strchr(",;\t|", *last) ? *last : ' ';
    last[separator == ' '] = '\0';
    return mrp_cells_split(ends, line, separator) && ends->words.count == 2 && *ends->words.at[0] &&
           *ends->words.at[1];
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    MrpText line = {0};
    MrpCells ends = {0};
    MrpAttributes attributes = {0};
    bool ok = true;
    while (ok && !mrp_source_at_end(source)) {
        ok = mrp_source_read_line(source, &line, diag);
        char *start = ok ? line.at + strspn(line.at, " \t") : NULL;
        if (!ok || !*start || *start == '#')
            continue;
        MrpWhere where = mrp_source_where(source);
        char *brace = strchr(start, '{');
        ok = ((brace && brace > start && read_dictionary(raw, brace, &attributes) &&
               split_ends(start, brace, &ends)) ||
              mrp_bad_input(diag, where,
                            "the line is not two nodes and a dictionary, as in A B {'km': 300}\n"
                            "if names have spaces, write the list with delimiter=','")) &&
             need_node(raw, ends.words.at[0], where, diag) &&
             need_node(raw, ends.words.at[1], where, diag) &&
             mrp_attributes_add_link(raw, ends.words.at[0], ends.words.at[1], &attributes, where,
                                     diag);
    }
    free(line.at);
    free(attributes.at);
    mrp_cells_free(&ends);
    return ok;
}

/* By its first line. A list whose notes are in braces has a third cell before them. */
static bool recognise(const char *text)
{
    while (*text == '#') {
        text = mrp_find_or_end(text, '\n');
        text += strspn(text, " \t\n");
    }
    const char *brace = text + strcspn(text, "{\n");
    if (brace == text || *brace != '{' || !strchr(" \t,;|", brace[-1]) || !brace[1] ||
        !strchr("'\"}", brace[1]))
        return false;
    char *line = mrp_copy(text, (size_t)(brace - text) + 1, 1);
    MrpCells ends = {0};
    bool has_length = !split_ends(line, line + (brace - text), &ends) && ends.words.count == 3 &&
                      mrp_is_number(ends.words.at[2]);
    mrp_cells_free(&ends);
    free(line);
    return !has_length;
}

const MrpFormat MRP_NETWORKX = {"networkx", recognise, read_file};
