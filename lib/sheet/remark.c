#include "sheet/remark.h"

#include <ctype.h>
#include <string.h>

#include "sheet/words.h"

static const char UNKNOWN_UNITS[] = "yards yd yds nmi cm mm";
static const char MULTIPLES[] = "nautical tens hundreds thousands hundred thousand";
static const char JOINING_WORDS[] = "in is are the these this here below above following now given "
                                    "measured expressed stated shown listed statute to note nb";
static const char TABLE_WORDS[] = "unit units all everything figures values numbers weight weights "
                                  "column table matrix link links edges route routes span spans "
                                  "fibre fiber network backbone";
/* After one of these, the rest of the clause is not about the table's numbers. */
static const char OTHER_SUBJECTS[] =
    "not no never nor than was were formerly originally original previously elevation elevations "
    "altitude altitudes height heights depth depths accuracy accurate precision tolerance "
    "resolution error errors slack patch spacing reach radius width diameter offset coordinates "
    "positions map maps port ports interface interfaces";

/* What the words so far are about. */
typedef enum {
    ABOUT_TABLE,    /* or about nothing yet; an unknown word ends that */
    ABOUT_QUANTITY, /* the clause has named it */
    ABOUT_UNKNOWN,
    ABOUT_OTHER,
} Subject;

/* A word with the two before it. */
typedef struct {
    MrpWord word, before, earlier;
    Subject subject;
    const char *rest;
} Window;

static bool has_mark(const MrpWord *word, const char *marks)
{
    return word->mark && strchr(marks, word->mark);
}

static Subject subject_after(Subject subject, const MrpWord *word, const char *quantity_words)
{
    if (subject == ABOUT_OTHER || mrp_is_one_of(word->text, OTHER_SUBJECTS))
        return ABOUT_OTHER;
    if (subject == ABOUT_QUANTITY || mrp_is_one_of(word->text, quantity_words))
        return ABOUT_QUANTITY;
    if (mrp_is_one_of(word->text, TABLE_WORDS))
        return ABOUT_TABLE;
    return !*word->text || mrp_is_one_of(word->text, JOINING_WORDS) ? subject : ABOUT_UNKNOWN;
}

static bool advance(Window *window, const char *quantity_words)
{
    window->subject = subject_after(window->subject, &window->word, quantity_words);
    window->earlier = window->before;
    window->before = window->word;
    if (!mrp_next_word(&window->rest, &window->word))
        return false;
    if ((has_mark(&window->word, ";.") && !window->word.is_number) ||
        (has_mark(&window->word, ",([") && window->subject == ABOUT_QUANTITY))
        window->subject = ABOUT_TABLE;
    else if (has_mark(&window->word, ",") && window->subject == ABOUT_OTHER)
        window->subject = ABOUT_UNKNOWN;
    return true;
}

/* "80 km" is one length, and "from miles" and "dB/km" are not the table's unit either. */
static bool is_about_something_else(const Window *window)
{
    return (window->before.is_number && !window->word.mark) || window->word.mark == '/' ||
           mrp_is_one_of(window->before.text, "from per last first nearest");
}

static bool is_introduced(const Window *window)
{
    return has_mark(&window->word, "([:=") || mrp_is_one_of(window->before.text, "in unit units");
}

static bool ends_clause(const Window *window)
{
    const char *rest = window->rest + (strncmp(window->rest, "/s", 2) == 0 ? 2 : 0);
    rest += strspn(rest, " ");
    return !*rest || strchr(".,;:()]", *rest);
}

/* "Miles" may start a town's name, "MI" be a state, and "(m)" the number of links. */
static bool may_be_unit(const Window *window, const char *text, MrpHeads wanted)
{
    const char *before = window->before.text;
    if (wanted == MRP_HEADS_TRAFFIC)
        return is_introduced(window) || ends_clause(window);
    bool is_of_lengths = mrp_mentions(text, MRP_LENGTH_WORDS);
    if (strlen(window->word.text) > 2 || strcmp(window->word.text, "km") == 0)
        return ends_clause(window) || is_of_lengths ||
               (is_introduced(window) &&
                (window->word.mark != ':' || mrp_is_one_of(before, "unit units")));
    return mrp_is_one_of(before, "unit units") || mrp_is_one_of(before, MRP_LENGTH_WORDS) ||
           (ends_clause(window) && (!*before || strcmp(before, "in") == 0)) ||
           (is_of_lengths && is_introduced(window));
}

static bool is_tied_to_numbers(const Window *window, const char *quantity_words)
{
    const char *before = window->before.text;
    if (window->subject != ABOUT_TABLE && window->subject != ABOUT_QUANTITY)
        return false;
    if (!ends_clause(window) && isupper((unsigned char)window->rest[1]))
        return false; /* Ft Worth, Miles City */
    if (mrp_is_one_of(before, quantity_words))
        return true;
    if (!ends_clause(window))
        return is_introduced(window);
    return window->subject == ABOUT_TABLE || is_introduced(window) || window->word.mark == '-' ||
           mrp_is_one_of(before, JOINING_WORDS) || mrp_is_one_of(before, TABLE_WORDS);
}

static bool is_multiple(const Window *window)
{
    return mrp_is_one_of(window->before.text, MULTIPLES) ||
           mrp_is_one_of(window->earlier.text, MULTIPLES) ||
           (window->before.is_number && !window->word.mark && window->before.text[0] == '1' &&
            !window->before.text[1 + strspn(window->before.text + 1, "0")] &&
            (mrp_is_one_of(window->earlier.text, "in of x") || window->before.mark == '('));
}

bool mrp_is_initials(const char *cell)
{
    size_t capitals = strspn(cell, "BFGIMPT");
    return (capitals == 1 || capitals == 2) && !cell[capitals];
}

bool mrp_names_a_file(const char *text)
{
    for (MrpWord word; mrp_next_word(&text, &word);)
        if (word.mark == '.' && mrp_is_one_of(word.text, "txt csv tsv xls xlsx"))
            return true;
    return false;
}

/* "Mileage chart" gives a unit, and "mileage unchecked" does not. */
static bool heads_table(const Window *window)
{
    const char *rest = window->rest;
    MrpWord next;
    return ends_clause(window) || !mrp_next_word(&rest, &next) ||
           mrp_is_one_of(next.text, "chart table matrix between of");
}

/* Whether the word just read is initials, in a text that is not all in capitals. */
static bool is_at_initials(const Window *window, const char *text)
{
    if (mrp_is_initials(text))
        return true;
    if (strlen(window->word.text) != 2 || window->rest - text < 2 || *window->rest == '/')
        return false;
    return mrp_is_initials((const char[]){window->rest[-2], window->rest[-1], '\0'}) &&
           (!*window->before.text || strpbrk(text, "aeiou"));
}

MrpRemark mrp_read_remark(const char *text, MrpHeads wanted)
{
    bool of_lengths = wanted == MRP_HEADS_LENGTH;
    const char *quantity_words = of_lengths ? MRP_LENGTH_WORDS : MRP_TRAFFIC_WORDS;
    MrpRemark remark = {0};
    double implied = 0; /* by "mileage", which yields to a unit */
    Window window = {.rest = text};
    while (window.rest - text < MRP_LONGEST_CAPTION && advance(&window, quantity_words)) {
        const char *word = window.word.text;
        double size = of_lengths ? mrp_km_per_word(word) : mrp_gbps_per_unit(word);
        if (window.subject == ABOUT_OTHER ||
            (size == 0 && !(of_lengths && mrp_is_one_of(word, UNKNOWN_UNITS))))
            continue;
        if (of_lengths && is_multiple(&window))
            return (MrpRemark){.is_unknown = true};
        if (is_about_something_else(&window) || !may_be_unit(&window, text, wanted))
            continue;
        bool is_initials = is_at_initials(&window, text);
        bool is_quantity = mrp_is_one_of(word, quantity_words);
        if (is_quantity && heads_table(&window)) {
            implied = size;
        } else if (!is_quantity && !is_initials && is_tied_to_numbers(&window, quantity_words) &&
                   !mrp_names_a_file(window.rest)) {
            if (size == 0 || (remark.stated > 0 && remark.stated != size))
                return (MrpRemark){.is_unknown = of_lengths};
            remark.stated = size;
        } else if (remark.mentioned == 0 && (of_lengths || is_introduced(&window))) {
            remark.mentioned = size;
        }
    }
    remark.stated = remark.stated > 0 ? remark.stated : implied;
    return remark;
}
