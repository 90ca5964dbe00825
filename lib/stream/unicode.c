#include "stream/unicode.h"

#include <string.h>

/* The accented letters of Europe's languages. A row with no accent has strokes and the like. */
static const struct {
    int accent;
    const char *plain;
    const uint_least32_t *accented;
} ACCENTS[] = {
    {0x300, "AEIOUaeiou", U"ÀÈÌÒÙàèìòù"},
    {0x301, "ACEILNORSUYZaceilnorsuyz", U"ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź"},
    {0x302, "AEIOUWYaeiouwy", U"ÂÊÎÔÛŴŶâêîôûŵŷ"},
    {0x303, "AINOUainou", U"ÃĨÑÕŨãĩñõũ"},
    {0x304, "AEIOUaeiou", U"ĀĒĪŌŪāēīōū"},
    {0x306, "AGUagu", U"ĂĞŬăğŭ"},
    {0x307, "CEGIZcegz", U"ĊĖĠİŻċėġż"},
    {0x308, "AEIOUYaeiouy", U"ÄËÏÖÜŸäëïöüÿ"},
    {0x30a, "AUau", U"ÅŮåů"},
    {0x30b, "OUou", U"ŐŰőű"},
    {0x30c, "CDELNRSTZcdelnrstz", U"ČĎĚĽŇŘŠŤŽčďěľňřšťž"},
    {0x326, "STst", U"ȘȚșț"},
    {0x327, "CGKLNSTcgklnst", U"ÇĢĶĻŅŞŢçģķļņşţ"},
    {0x328, "AEIUaeiu", U"ĄĘĮŲąęįų"},
    {0, "DDHLOddhilo", U"ÐĐĦŁØðđħıłø"},
};

static const struct {
    int character;
    const char *plain;
} LIGATURES[] = {{U'ß', "ss"}, {U'Æ', "AE"}, {U'æ', "ae"}, {U'Œ', "OE"},
                 {U'œ', "oe"}, {U'Þ', "Th"}, {U'þ', "th"}};

int mrp_utf8_next(const char **at)
{
    static const int LEAST[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)(*at)++;
    if (byte[0] < 0x80)
        return byte[0];
    if (byte[0] < 0xc0 || byte[0] > 0xf4)
        return -1;
    int more = 1 + (byte[0] >= 0xe0) + (byte[0] >= 0xf0);
    int character = byte[0] & 0x3f >> more;
    for (int i = 1; i <= more; i++) {
        if ((byte[i] & 0xc0) != 0x80)
            return -1;
        character = character << 6 | (byte[i] & 0x3f);
    }
    if (character < LEAST[more] || character > 0x10ffff || (character & ~0x7ff) == 0xd800)
        return -1;
    *at += more;
    return character;
}

void mrp_utf8_add(MrpText *text, int character)
{
    static const int LEAD[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char bytes[4] = {(char)(LEAD[more] | character >> 6 * more)};
    for (int i = 1; i <= more; i++)
        bytes[i] = (char)(0x80 | (character >> 6 * (more - i) & 0x3f));
    mrp_text_add_bytes(text, bytes, (size_t)more + 1);
}

MrpCharacterClass mrp_character_class(int c)
{
    if (c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0xa0 || c == 0x1680 ||
        (c >= 0x2000 && c <= 0x200a) || c == 0x2028 || c == 0x2029 || c == 0x202f || c == 0x205f ||
        c == 0x3000)
        return MRP_BLANK;
    if (c == 0xad || c == 0x200b || c == 0x200e || c == 0x200f || (c >= 0x202a && c <= 0x202e) ||
        c == 0x2060 || (c >= 0x2066 && c <= 0x2069) || c == 0xfeff)
        return MRP_INVISIBLE;
    bool is_control = c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0xfffe || c == 0xffff;
    return is_control ? MRP_CONTROL : MRP_VISIBLE;
}

int mrp_compose(int letter, int accent)
{
    for (int row = 0; row < MRP_COUNT(ACCENTS) && letter > 0 && letter < 0x80; row++) {
        const char *found = ACCENTS[row].accent == accent ? strchr(ACCENTS[row].plain, letter) : 0;
        if (found)
            return (int)ACCENTS[row].accented[found - ACCENTS[row].plain];
    }
    return 0;
}

void mrp_text_add_unaccented(MrpText *text, int character)
{
    for (int row = 0; row < MRP_COUNT(LIGATURES); row++) {
        if (LIGATURES[row].character == character) {
            mrp_text_add(text, LIGATURES[row].plain);
            return;
        }
    }
    for (int row = 0; row < MRP_COUNT(ACCENTS) && character >= 0x80; row++)
        for (int i = 0; ACCENTS[row].plain[i]; i++)
            if ((int)ACCENTS[row].accented[i] == character)
                character = (unsigned char)ACCENTS[row].plain[i];
    mrp_utf8_add(text, character);
}

void mrp_text_add_lower(MrpText *text, const char *string)
{
    mrp_text_add(text, "");
    while (*string) {
        int c = mrp_utf8_next(&string);
        bool is_upper = (c >= 'A' && c <= 'Z') || (c >= 0xc0 && c <= 0xde && c != 0xd7) ||
                        (c >= 0x391 && c <= 0x3a9) || (c >= 0x410 && c <= 0x42f);
        if (c > 0)
            mrp_utf8_add(text, is_upper ? c + 32 : c);
    }
}
