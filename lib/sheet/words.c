#include "sheet/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "stream/unicode.h"

/* Beyond Latin-1, all is a letter but the general, the East Asian and the full-width punctuation.
 */
static bool is_letter(int character)
{
    if (character < 0x80)
        return character > 0 && isalpha(character);
    int block = character >> 8;
    return character >= 0xc0 && block != 0x20 && block != 0xff && character >> 6 != 0x3000 >> 6;
}

static void add_character(MrpWord *word, int character)
{
    size_t length = strlen(word->text);
    MrpText plain = {0};
    if (character >= 0x80)
        mrp_text_add_unaccented(&plain, character);
    const char *bytes = plain.at ? plain.at : (const char[]){(char)character, '\0'};
    for (; *bytes && length < MRP_LONGEST_WORD; bytes++)
        word->text[length++] = (char)tolower((unsigned char)*bytes);
    free(plain.at);
}

bool mrp_next_word(const char **at, MrpWord *word)
{
    *word = (MrpWord){0};
    int small_letters = 0; /* in a row; one alone does not end a word, as in dB */
    for (const char *start = *at; **at && *at - start < MRP_LONGEST_CAPTION;) {
        const char *next = *at;
        int character = mrp_utf8_next(&next);
        bool is_digit = character >= '0' && character <= '9';
        bool is_capital = character >= 'A' && character <= 'Z';
        bool belongs = is_digit || is_letter(character);
        if (*word->text &&
            (!belongs || is_digit != word->is_number || (is_capital && small_letters > 1)))
            break;
        if (belongs)
            add_character(word, character);
        else if (character > ' ' && character < 0x80)
            word->mark = (char)character;
        word->is_number = is_digit;
        small_letters = belongs && !is_capital ? small_letters + 1 : 0;
        *at = next;
    }
    return *word->text != '\0';
}

bool mrp_is_one_of(const char *word, const char *list)
{
    size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at, word)); at++)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

bool mrp_mentions(const char *text, const char *list)
{
    const char *at = text;
    for (MrpWord word; at - text < MRP_LONGEST_CAPTION && mrp_next_word(&at, &word);)
        if (mrp_is_one_of(word.text, list))
            return true;
    return false;
}

bool mrp_says_only(const char *text, const char *list)
{
    bool has_word = false;
    for (MrpWord word; mrp_next_word(&text, &word); has_word = true)
        if (!mrp_is_one_of(word.text, list))
            return false;
    return has_word;
}
