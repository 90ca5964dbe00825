#include "import/names.h"

#include <ctype.h>
#include <string.h>

#include "base/caps.h"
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
