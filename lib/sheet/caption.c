#include "sheet/caption.h"

#include <string.h>

#include "sheet/words.h"

static const char UNKNOWN_UNITS[] = "yards yd yds nmi cm mm";
static const char MULTIPLES[] = "nautical tens hundreds thousands hundred thousand";

/* A word with the two before it. */
typedef struct {
    MrpWord word, before, earlier;
} Window;

static bool advance(const char **at, Window *window)
{
    window->earlier = window->before;
    window->before = window->word;
    return mrp_next_word(at, &window->word);
}

/* "80 km" is one length, and "from miles" and "dB/km" are not the table's unit either. */
static bool is_about_something_else(const Window *window)
{
    return (window->before.is_number && !window->word.mark) || window->word.mark == '/' ||
           mrp_is_one_of(window->before.text, "from per");
}

static bool is_introduced(const Window *window)
{
    return (window->word.mark && strchr("([:=", window->word.mark)) ||
           mrp_is_one_of(window->before.text, "in unit units");
}

/* "Miles" may start a town's name, "MI" be a state, and "(m)" the number of links. */
static bool stands_as_unit(const Window *window, bool is_last, bool is_of_lengths)
{
    if (strlen(window->word.text) > 2 || strcmp(window->word.text, "km") == 0)
        return is_last || is_of_lengths ||
               (is_introduced(window) &&
                (window->word.mark != ':' || mrp_is_one_of(window->before.text, "unit units")));
    return mrp_is_one_of(window->before.text, "unit units") ||
           (is_last && strcmp(window->before.text, "in") == 0) ||
           (is_of_lengths && is_introduced(window)) ||
           mrp_is_one_of(window->before.text, MRP_LENGTH_WORDS);
}

static bool is_multiple(const Window *window)
{
    return mrp_is_one_of(window->before.text, MULTIPLES) ||
           mrp_is_one_of(window->earlier.text, MULTIPLES) ||
           (window->before.is_number && !window->word.mark && window->before.text[0] == '1' &&
            !window->before.text[1 + strspn(window->before.text + 1, "0")] &&
            (mrp_is_one_of(window->earlier.text, "in of x") || window->before.mark == '('));
}

/* Two different units make an unknown one. */
static MrpUnit combine(MrpUnit a, MrpUnit b, const char *text)
{
    if (a.unknown || b.unknown)
        return a.unknown ? a : b;
    if (a.km_per_unit > 0 && b.km_per_unit > 0 && a.km_per_unit != b.km_per_unit)
        return (MrpUnit){.unknown = text};
    return a.km_per_unit > 0 ? a : b;
}

MrpUnit mrp_unit_in_text(const char *text)
{
    MrpUnit unit = {0};
    bool is_of_lengths = mrp_mentions(text, MRP_LENGTH_WORDS);
    Window window = {0};
    for (const char *at = text; advance(&at, &window);) {
        double km = mrp_km_per_word(window.word.text);
        if (km == 0 && !mrp_is_one_of(window.word.text, UNKNOWN_UNITS))
            continue;
        bool is_last = !at[strspn(at, " .)]")];
        if (is_multiple(&window))
            return (MrpUnit){.unknown = text};
        if (!is_about_something_else(&window) && stands_as_unit(&window, is_last, is_of_lengths))
            unit = combine(unit, (MrpUnit){km, km > 0 ? NULL : text}, text);
    }
    return unit;
}

static void note_first(MrpQuote *quote, bool applies, MrpQuote line)
{
    if (applies && !quote->text)
        *quote = line;
}

static void read_line(MrpCaption *caption, MrpQuote line)
{
    MrpUnit unit = mrp_unit_in_text(line.text);
    bool has_unit = unit.km_per_unit > 0 || unit.unknown;
    caption->unit = combine(caption->unit, unit, line.text);
    note_first(&caption->length_unit, has_unit, line);
    note_first(&caption->length, has_unit || mrp_mentions(line.text, MRP_LENGTH_WORDS), line);
    note_first(&caption->traffic, mrp_mentions(line.text, MRP_TRAFFIC_WORDS), line);
    note_first(&caption->other, mrp_mentions(line.text, MRP_OTHER_WORDS), line);
    Window window = {0};
    for (const char *at = line.text; advance(&at, &window);) {
        if (!is_introduced(&window))
            continue;
        double gbps = mrp_gbps_per_unit(window.word.text);
        caption->gbps_per_unit = caption->traffic_unit.text ? caption->gbps_per_unit : gbps;
        note_first(&caption->traffic_unit, gbps > 0, line);
        note_first(&caption->traffic, gbps > 0, line);
        note_first(&caption->other_unit, mrp_is_one_of(window.word.text, "db dbm ms eur usd"),
                   line);
    }
}

void mrp_caption_add_heading(MrpCaption *caption, const char *heading, MrpWhere where)
{
    MrpQuote line = {heading, where};
    read_line(caption, line);
    note_first(&caption->traffic, mrp_gbps_per_unit(heading) > 0, line);
}

MrpCaption mrp_caption_read(const MrpSheet *table, int first, int end)
{
    enum { MOST_LINES = 200 }; /* of each kind */
    MrpCaption caption = {0};
    if (table->name)
        read_line(&caption, (MrpQuote){table->name, table->file});
    for (int c = 0; c < MRP_MIN(table->comments.count, MOST_LINES); c++)
        read_line(&caption, (MrpQuote){table->comments.at[c].cell[0], table->comments.at[c].where});
    for (int r = 0; r < table->rows.count; r++) {
        const MrpSheetRow *row = &table->rows.at[r];
        if (r < MRP_MIN(first, MOST_LINES) || (r >= end && r < end + MOST_LINES))
            read_line(&caption, (MrpQuote){mrp_row_text(table, row), row->where});
    }
    return caption;
}

bool mrp_caption_objects(MrpQuote contrary, int first_line, const char *wanted, const char *cure,
                         MrpDiag *diag)
{
    enum { LONGEST_TITLE = 10 }; /* in words */
    if (!contrary.text)
        return false;
    int words = 0;
    for (const char *at = contrary.text; mrp_next_word(&at, &(MrpWord){0});)
        words++;
    bool is_title = contrary.where.line < first_line && words <= LONGEST_TITLE &&
                    !strchr(contrary.text, '=') && !mrp_mentions(contrary.text, "is");
    if (is_title)
        mrp_set_error(diag, MRP_BAD, contrary.where, "'%.80s' says that the numbers are not %s\n%s",
                      contrary.text, wanted, cure);
    else
        mrp_warn(diag, contrary.where, "took the numbers as %s, in spite of '%.80s'\n%s", wanted,
                 contrary.text, cure);
    return is_title;
}

MrpUnit mrp_caption_unit(const MrpCaption *caption, const MrpDiag *diag)
{
    if (caption->unit.km_per_unit == 1)
        return (MrpUnit){0}; /* a passing mention is too little to vouch for absurd lengths */
    if (caption->unit.km_per_unit > 0)
        mrp_warn(diag, caption->length_unit.where,
                 "took the unit of the lengths, %g km, from '%.80s'\n"
                 "to be sure, put the unit in the column's heading, or give --km-per-unit KM",
                 caption->unit.km_per_unit, caption->length_unit.text);
    return caption->unit;
}

void mrp_warn_of_traffic_unit(double gbps_per_unit, MrpWhere where, const MrpDiag *diag)
{
    if (gbps_per_unit > 0 && gbps_per_unit != 1)
        mrp_warn(diag, where,
                 "the traffic is in units of %g Gb/s, and stays so\n"
                 "give --per-lightpath in the same unit: %g for lightpaths of 100 Gb/s",
                 gbps_per_unit, 100 / gbps_per_unit);
}
