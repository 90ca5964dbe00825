#include "sheet/caption.h"

#include <string.h>

#include "sheet/remark.h"
#include "sheet/words.h"

static void note_first(MrpQuote *quote, bool applies, MrpQuote line)
{
    if (applies && !quote->text)
        *quote = line;
}

/* Returns whether the line has a unit. */
static bool read_unit(MrpCaptionUnit *unit, MrpQuote line, MrpHeads wanted)
{
    MrpRemark remark = mrp_read_remark(line.text, wanted);
    if (remark.stated > 0 && unit->stated.text && remark.stated != unit->size) {
        note_first(&unit->contrary, true, line);
    } else if (remark.stated > 0 &&
               (!unit->stated.text || line.where.line < unit->stated.where.line)) {
        unit->stated = line;
        unit->size = remark.stated;
    }
    if (remark.mentioned > 0 && (!unit->mentioned.text || unit->mentioned_size == 1)) {
        unit->mentioned = line;
        unit->mentioned_size = remark.mentioned;
    }
    note_first(&unit->unknown, remark.is_unknown, line);
    return remark.stated > 0 || remark.mentioned > 0 || remark.is_unknown;
}

static bool gives_other_unit(const char *text)
{
    MrpWord before = {0};
    for (MrpWord word; mrp_next_word(&text, &word); before = word)
        if (mrp_is_one_of(word.text, "db dbm ms eur usd") &&
            ((word.mark && strchr("([:=", word.mark)) ||
             mrp_is_one_of(before.text, "in unit units")))
            return true;
    return false;
}

static void read_line(MrpCaption *caption, MrpQuote line)
{
    bool has_unit = read_unit(&caption->km, line, MRP_HEADS_LENGTH);
    bool has_rate = read_unit(&caption->gbps, line, MRP_HEADS_TRAFFIC);
    note_first(&caption->length_unit, has_unit, line);
    note_first(&caption->traffic_unit, has_rate, line);
    note_first(&caption->length, has_unit || mrp_mentions(line.text, MRP_LENGTH_WORDS), line);
    note_first(&caption->traffic, has_rate || mrp_mentions(line.text, MRP_TRAFFIC_WORDS), line);
    note_first(&caption->other, mrp_mentions(line.text, MRP_OTHER_WORDS), line);
    note_first(&caption->other_unit, gives_other_unit(line.text), line);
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
                    !strchr(contrary.text, '=') && !mrp_mentions(contrary.text, "is") &&
                    !mrp_names_a_file(contrary.text);
    if (is_title)
        mrp_set_error(diag, MRP_BAD, contrary.where, "'%.80s' says that the numbers are not %s\n%s",
                      contrary.text, wanted, cure);
    else
        mrp_warn(diag, contrary.where, "took the numbers as %s, in spite of '%.80s'\n%s", wanted,
                 contrary.text, cure);
    return is_title;
}

bool mrp_caption_check_unit(const MrpCaptionUnit *unit, MrpDiag *diag)
{
    return !unit->contrary.text ||
           mrp_bad_input(diag, unit->contrary.where,
                         "'%.80s' and '%.80s' give two conflicting units\n"
                         "keep one of them, or write the unit after each number",
                         unit->stated.text, unit->contrary.text);
}

MrpUnit mrp_caption_unit(const MrpCaption *caption, const MrpDiag *diag)
{
    static const char CURE[] =
        "to be sure, put the unit in the column's heading, or give --km-per-unit KM";
    const MrpCaptionUnit *unit = &caption->km;
    if (unit->unknown.text)
        return (MrpUnit){.unknown = unit->unknown.text};
    if (unit->size == 0 && unit->mentioned.text && unit->mentioned_size != 1)
        mrp_warn(diag, unit->mentioned.where,
                 "did not take the unit in '%.80s' for that of the lengths\n%s",
                 unit->mentioned.text, CURE);
    if (unit->size == 0 || unit->size == 1)
        return (MrpUnit){0}; /* a passing "km" is too little to vouch for absurd lengths */
    mrp_warn(diag, unit->stated.where, "took the unit of the lengths, %g km, from '%.80s'\n%s",
             unit->size, unit->stated.text, CURE);
    return (MrpUnit){unit->size};
}

double mrp_caption_gbps(const MrpCaption *caption)
{
    return caption->gbps.size > 0 ? caption->gbps.size : caption->gbps.mentioned_size;
}

void mrp_warn_of_traffic_unit(double gbps_per_unit, MrpWhere where, const MrpDiag *diag)
{
    if (gbps_per_unit > 0 && gbps_per_unit != 1)
        mrp_warn(diag, where,
                 "the traffic is in units of %g Gb/s, and stays so\n"
                 "give --per-lightpath in the same unit: %g for lightpaths of 100 Gb/s",
                 gbps_per_unit, 100 / gbps_per_unit);
}
