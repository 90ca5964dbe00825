/* The little of Unicode that names need, with no locale: UTF-8, accents, blanks and letter case. */
#ifndef MRP_STREAM_UNICODE_H
#define MRP_STREAM_UNICODE_H

#include "base/text.h"

typedef enum {
    MRP_VISIBLE,
    MRP_BLANK,     /* a space of any width, a tab or a line end */
    MRP_INVISIBLE, /* a byte-order mark, a soft hyphen and the like */
    MRP_CONTROL,
} MrpCharacterClass;

/* Reads the character at `*at` and steps past it. A byte that is not UTF-8 gives -1. */
int mrp_utf8_next(const char **at);
void mrp_utf8_add(MrpText *text, int character);

MrpCharacterClass mrp_character_class(int character);

static inline bool mrp_is_accent(int character)
{
    return character >= 0x300 && character < 0x370;
}

/* The one character for a Latin letter with a combining accent, or 0. */
int mrp_compose(int letter, int accent);

/* Adds a Latin letter as ASCII, such as o for ö and ss for ß, and any other character as it is. */
void mrp_text_add_unaccented(MrpText *text, int character);

/* Adds `string` with the basic Latin, Greek and Cyrillic letters in lower case. */
void mrp_text_add_lower(MrpText *text, const char *string);

#endif
