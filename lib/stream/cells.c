#include "stream/cells.h"

#include <stdlib.h>
#include <string.h>

#include "base/caps.h"

/* Adds what is in the quotes that open at `at`, where "" is a quote. Returns what follows them. */
static const char *add_quoted(MrpText *text, const char *at, bool one_line)
{
    at++;
    at += strspn(at, " \t");
    for (;; at++) {
        size_t length = strcspn(at, one_line ? "\"\n" : "\"");
        if (at[length] != '"')
            return NULL;
        mrp_text_add_bytes(text, at, length + (at[length + 1] == '"'));
        at += length + 1;
        if (*at != '"')
            return at;
    }
}

const char *mrp_cells_split(MrpCells *cells, const char *row, char separator)
{
    bool by_blanks = separator == ' ';
    const char *padding = separator == '\t' ? " " : " \t";
    const char stops[] = {'\n', separator, by_blanks ? '\t' : '\0', '\0'};
    MrpText *text = &cells->text;
    const char *at = row;
    text->count = cells->words.count = 0;
    cells->comment = NULL;
    while (at - row <= MRP_MAX_LINE_BYTES) {
        at += strspn(at, padding);
        if (by_blanks && strchr("#\n", *at)) {
            cells->comment = *at == '#' ? at : NULL;
            at = mrp_find_or_end(at, '\n');
            break;
        }
        int start = text->count;
        at = *at == '"' ? add_quoted(text, at, by_blanks) : at;
        if (!at)
            return NULL;
        size_t length = strcspn(at, stops);
        mrp_text_add_bytes(text, at, length);
        while (text->count > start && strchr(" \t\n", text->at[text->count - 1]))
            text->count--;
        MRP_PUSH(text, '\0');
        at += length;
        if (strchr("\n", *at))
            break;
        at++;
    }
    for (int i = 0; i < text->count; i += (int)strlen(text->at + i) + 1)
        MRP_PUSH(&cells->words, text->at + i);
    return at;
}

void mrp_cells_free(MrpCells *cells)
{
    free(cells->words.at);
    free(cells->text.at);
    *cells = (MrpCells){0};
}
