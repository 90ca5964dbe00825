#include "import/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "import/raw_network.h"
#include "stream/unicode.h"

enum { LONGEST_MADE_NAME = 100 };

bool mrp_is_plain_name(const char *text)
{
    bool has_letter = false;
    for (const char *c = text; *c; c++) {
        if (!isgraph((unsigned char)*c) || strchr(",=#\"", *c))
            return false;
        has_letter |= isalnum((unsigned char)*c) != 0;
    }
    return has_letter && strlen(text) <= MRP_MAX_NAME_BYTES;
}

static bool belongs_in_name(int character)
{
    if (character < 0x80)
        return character > 0 && (isalnum(character) || strchr("-.+~", character));
    bool is_punctuation = character < 0xc0 || (character >= 0x2010 && character < 0x2060);
    return !is_punctuation && mrp_character_class(character) == MRP_VISIBLE;
}

void mrp_make_name(const char *label, MrpText *name)
{
    mrp_text_clear(name);
    bool gap = false;
    while (*label && name->count < LONGEST_MADE_NAME) {
        int character = mrp_utf8_next(&label);
        if (mrp_is_accent(character))
            continue;
        if (!belongs_in_name(character)) {
            gap = name->count > 0;
            continue;
        }
        mrp_text_add(name, gap ? "_" : "");
        mrp_text_add_unaccented(name, character);
        gap = false;
    }
}

typedef struct {
    MrpIndex taken;
    MrpInts uses; /* for each taken name, the last number that was put after it */
} Register;

static bool claim(Register *names, MrpRawNetwork *raw, int node, const char *name)
{
    if (mrp_index_add_name(&names->taken, name) < names->uses.count)
        return false;
    MRP_PUSH(&names->uses, 1);
    raw->nodes.at[node].name = mrp_arena_string(&raw->arena, name);
    return true;
}

static void invent_name(Register *names, MrpRawNetwork *raw, int node, MrpText *name)
{
    mrp_make_name(raw->nodes.at[node].label, name);
    if (name->count == 0 && node < raw->ids.keys.count)
        mrp_make_name(raw->ids.keys.at[node].bytes, name);
    mrp_text_add(name, name->count == 0 ? "node" : "");
    int stem_bytes = name->count;
    int stem = mrp_index_find_name(&names->taken, name->at);
    while (!claim(names, raw, node, name->at)) {
        name->count = stem_bytes;
        mrp_text_printf(name, "_%d", ++names->uses.at[stem]);
    }
}

void mrp_raw_name_nodes(MrpRawNetwork *raw)
{
    Register names = {0};
    MrpText name = {0};
    /* Labels that are names already go first, so that no made-up name takes theirs. */
    for (int n = 0; n < raw->nodes.count; n++)
        if (mrp_is_plain_name(raw->nodes.at[n].label))
            claim(&names, raw, n, raw->nodes.at[n].label);
    for (int n = 0; n < raw->nodes.count; n++)
        if (!raw->nodes.at[n].name)
            invent_name(&names, raw, n, &name);
    mrp_index_free(&names.taken);
    free(names.uses.at);
    free(name.at);
}
