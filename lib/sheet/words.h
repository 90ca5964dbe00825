/* The words of a heading, a title or a comment. */
#ifndef MRP_SHEET_WORDS_H
#define MRP_SHEET_WORDS_H

#include <stdbool.h>

/* In bytes. No more of a title or a comment than this is searched. */
enum { MRP_LONGEST_WORD = 31, MRP_LONGEST_CAPTION = 1000 };

typedef struct {
    char text[MRP_LONGEST_WORD + 1]; /* in lower case, with no accents; a longer word is cut */
    char mark;                       /* the last punctuation since the word before, or 0 */
    bool is_number;
} MrpWord;

/* Reads the next run of letters or of digits, and steps past it. "LinkID" is two words.
 * Returns false at the end of the text. */
bool mrp_next_word(const char **at, MrpWord *word);

/* `list` is split by spaces. */
bool mrp_is_one_of(const char *word, const char *list);

/* Whether any word of the text is in the list. */
bool mrp_mentions(const char *text, const char *list);

/* Whether the text has a word, and all its words are in the list. */
bool mrp_says_only(const char *text, const char *list);

#endif
