/* The units of a list's numbers: in a row under the header, a column of their own, the cells
 * themselves, a note or the caption. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sheet/pairs.h"

#include "sheet/numbers.h"
#include "sheet/remark.h"
#include "sheet/words.h"

typedef struct {
    const MrpColumns *columns;
    MrpHeads wanted;
    int unit_column, notes_column; /* or -1 */
    const char *units_row;         /* its cell for the values, or "" */
    const MrpCaption *caption;
    const MrpSheet *table;
} Units;

bool mrp_is_units_row(const MrpSheetRow *row, const MrpColumns *columns)
{
    const char *unit = mrp_sheet_cell(row, columns->value);
    MrpHeading heading = mrp_read_heading(unit);
    const char *from = mrp_sheet_cell(row, columns->from);
    bool has_ends = from[strspn(from, "-()[]")] != 0;
    return mrp_row_count_numbers(row) == 0 && *unit &&
           (heading.km_per_unit > 0 || heading.heads == MRP_HEADS_TRAFFIC || !has_ends);
}

static bool is_unit(const char *text, MrpHeads wanted)
{
    if (wanted == MRP_HEADS_LENGTH)
        return mrp_read_heading(text).km_per_unit > 0;
    return !isdigit((unsigned char)*text) && mrp_gbps_per_unit(text) > 0 && !strchr(text, ' ');
}

static bool heads_units(const char *heading)
{
    return mrp_mentions(heading, "unit units uom einheit unite unidad unita measure mass") &&
           mrp_says_only(heading, "unit units uom einheit unite unidad unita measure mass of "
                                  "measurement length distance dist traffic demand rate "
                                  "bandwidth bw capacity km m mi miles");
}

/* The column that gives each row's unit, as in "80 km", or -1. The one after the values may hold
 * notes instead. With no header it is taken for units if one is known, or if all rows agree.
 * Under a header it is read as notes are. */
static int find_unit_column(const MrpPairs *pairs, MrpHeads wanted)
{
    const MrpColumns *columns = &pairs->columns;
    int next = columns->value + 1;
    if (next == 0 || pairs->rows.count == 0)
        return -1;
    const MrpSheetRow *first = pairs->rows.at[0].row;
    int headed = mrp_columns_next(columns, columns->value, heads_units);
    headed = headed < 0 ? mrp_columns_next(columns, -1, heads_units) : headed;
    if (headed >= 0 && !mrp_is_number(mrp_sheet_cell(first, headed)))
        return headed;
    if (next == columns->from || next == columns->to || mrp_is_number(mrp_sheet_cell(first, next)))
        return -1;
    if (columns->header && (!columns->header->is_comment || *mrp_sheet_cell(columns->header, next)))
        return -1;
    int known = 0;
    bool all_alike = true;
    for (int p = 0; p < pairs->rows.count; p++) {
        const char *cell = mrp_sheet_cell(pairs->rows.at[p].row, next);
        bool is_place = wanted == MRP_HEADS_TRAFFIC && mrp_is_initials(cell); /* GB, MB */
        known += *cell && is_unit(cell, wanted) && !is_place && (!columns->header || cell[1]);
        all_alike &= !is_place;
        all_alike &= strcmp(cell, mrp_sheet_cell(first, next)) == 0;
    }
    return known > 0 || all_alike ? next : -1;
}

const char *mrp_find_unit_suffix(const char *cell, MrpHeads wanted)
{
    const char *suffix = cell + strspn(cell, "0123456789.,' ");
    bool is_rate = wanted == MRP_HEADS_TRAFFIC && mrp_is_one_of(suffix, "G T");
    return suffix > cell && *suffix && wanted != MRP_HEADS_UNKNOWN &&
                   (is_rate || is_unit(suffix, wanted))
               ? suffix
               : strchr(cell, '\0');
}

static bool heads_notes(const char *heading)
{
    return !*heading ||
           mrp_mentions(heading, "note notes comment comments remark remarks description");
}

/* The unit that the row itself gives: after its number, or in the column of units. */
static const char *own_unit(const Units *units, const MrpPairRow *pair)
{
    const char *suffix =
        mrp_find_unit_suffix(mrp_sheet_cell(pair->row, units->columns->value), units->wanted);
    return *suffix ? suffix : mrp_sheet_cell(pair->row, units->unit_column);
}

/* The row's note. A cell with no heading just after the number comes first, if it is a unit. */
static const char *note_of(const Units *units, const MrpPairRow *pair)
{
    const MrpSheetRow *header = units->columns->header;
    int next = units->columns->value + 1;
    const char *beside = mrp_sheet_cell(pair->row, next);
    return header && next > 0 && !*mrp_sheet_cell(header, next) && is_unit(beside, units->wanted)
               ? beside
               : mrp_sheet_cell(pair->row, units->notes_column);
}

static double noted_size(const Units *units, const MrpPairRow *pair)
{
    return mrp_read_remark(note_of(units, pair), units->wanted).stated;
}

/* `headed` is the size of the heading's unit, or 0. */
static bool check_notes(const Units *units, const MrpPairs *pairs, double headed, MrpDiag *diag)
{
    bool took = false;
    bool doubted = false;
    for (int p = 0; p < pairs->rows.count; p++) {
        const MrpPairRow *pair = &pairs->rows.at[p];
        const char *note = note_of(units, pair);
        MrpRemark remark = mrp_read_remark(note, units->wanted);
        const char *own = own_unit(units, pair);
        if (!units->columns->header && mrp_is_initials(note) && own == note)
            remark.stated = mrp_read_heading(own).km_per_unit;
        else if (is_unit(own, units->wanted))
            continue;
        if (headed > 0 && remark.stated > 0 && remark.stated != headed)
            return mrp_bad_input(diag, pair->row->where,
                                 "the note '%.80s' contradicts the unit in the heading\n"
                                 "remove the note, or write the unit after the number",
                                 note);
        bool takes = remark.stated > 0 && remark.stated != 1;
        bool doubts = remark.is_unknown || (remark.mentioned > 0 && remark.mentioned != 1);
        if (headed == 0 && (takes ? !took : doubts && !doubted && !*own))
            mrp_warn(diag, pair->row->where,
                     "%s this row's unit from the note '%.80s', and so with any like it\n"
                     "to be sure, write the unit after the number, or in the heading",
                     takes ? "took" : "did not take", note);
        took |= takes;
        doubted |= doubts;
    }
    return true;
}

/* A comment among the rows may be about those above it, those below it, or all. */
static bool check_comments(const Units *units, const MrpPairs *pairs, double headed, MrpDiag *diag)
{
    bool all_have_units = true;
    for (int p = 0; p < pairs->rows.count; p++)
        all_have_units &= is_unit(own_unit(units, &pairs->rows.at[p]), units->wanted);
    if (all_have_units || units->columns->value < 0)
        return true;
    const MrpCaptionUnit *captioned =
        units->wanted == MRP_HEADS_LENGTH ? &units->caption->km : &units->caption->gbps;
    if (headed == 0 && !mrp_caption_check_unit(captioned, diag))
        return false;
    int first = pairs->rows.at[0].row->where.line;
    int last = pairs->rows.at[pairs->rows.count - 1].row->where.line;
    bool is_stated_above = captioned->stated.text && captioned->stated.where.line <= first;
    double above = headed > 0 ? headed : is_stated_above ? captioned->size : 1;
    for (int c = 0; c < units->table->comments.count; c++) {
        const MrpSheetRow *comment = &units->table->comments.at[c];
        if (comment->where.line <= first || comment->where.line > last)
            continue;
        double stated = mrp_read_remark(comment->cell[0], units->wanted).stated;
        if (stated > 0 && stated != above)
            return mrp_bad_input(diag, comment->where,
                                 "'%.80s' changes the unit among the rows\n"
                                 "give one unit above them all, or remove the comment and write "
                                 "the unit after each number",
                                 comment->cell[0]);
    }
    return true;
}

/* For units that stand after the numbers under some other heading. */
static void warn_of_unread_units(const Units *units, const MrpPairs *pairs, const MrpDiag *diag)
{
    const MrpSheetRow *header = units->columns->header;
    int next = units->columns->value + 1;
    if (!header || next == 0 || units->unit_column >= 0 ||
        heads_notes(mrp_sheet_cell(header, next)))
        return;
    bool has_other_size = false;
    for (int p = 0; p < pairs->rows.count; p++) {
        double size =
            mrp_read_remark(mrp_sheet_cell(pairs->rows.at[p].row, next), units->wanted).stated;
        if (size == 0)
            return;
        has_other_size |= size != 1;
    }
    if (has_other_size)
        mrp_warn(diag, header->where,
                 "did not take the column '%.80s' for units\nif it has them, head it 'unit'",
                 header->cell[next]);
}

static bool check_remarks(const Units *units, const MrpPairs *pairs, double headed, MrpDiag *diag)
{
    if (headed == 0)
        warn_of_unread_units(units, pairs, diag);
    return check_notes(units, pairs, headed, diag) && check_comments(units, pairs, headed, diag);
}

static bool read_length_units(const Units *units, MrpPairs *pairs, MrpDiag *diag)
{
    const MrpColumns *columns = units->columns;
    const char *heading = columns->header && columns->heading.is_guess
                              ? mrp_sheet_cell(columns->header, columns->value)
                              : "";
    MrpUnit usual =
        mrp_read_unit(units->units_row, mrp_read_remark(heading, units->wanted).is_unknown
                                            ? (MrpUnit){.unknown = heading}
                                            : (MrpUnit){columns->heading.km_per_unit});
    if (!check_remarks(units, pairs, usual.km_per_unit, diag))
        return false;
    bool needs_caption = false;
    for (int p = 0; p < pairs->rows.count; p++)
        needs_caption |= !is_unit(own_unit(units, &pairs->rows.at[p]), units->wanted);
    if (usual.km_per_unit == 0 && !usual.unknown && columns->value >= 0 && needs_caption)
        usual = mrp_caption_unit(units->caption, diag);
    for (int p = 0; p < pairs->rows.count; p++) {
        MrpPairRow *pair = &pairs->rows.at[p];
        double noted = noted_size(units, pair);
        pair->unit = mrp_read_unit(own_unit(units, pair), noted > 0 ? (MrpUnit){noted} : usual);
    }
    return true;
}

static double gbps_of(const char *unit)
{
    return strcmp(unit, "G") == 0 ? 1 : strcmp(unit, "T") == 0 ? 1e3 : mrp_gbps_per_unit(unit);
}

/* Whether a note such as "4x50" comes to the row's traffic. */
static bool spells_out(const char *note, double traffic)
{
    char *rest = NULL;
    long count = strtol(note, &rest, 10);
    return (double)count * (double)strtol(rest + strspn(rest, "xX× "), NULL, 10) == traffic;
}

/* A note such as "x4" may be a quantity, or may say how the traffic is made up. */
static bool check_no_multiples(const Units *units, const MrpPairs *pairs, MrpDiag *diag)
{
    for (int p = 0; p < pairs->rows.count; p++) {
        const MrpSheetRow *row = pairs->rows.at[p].row;
        const char *note = mrp_sheet_cell(row, units->notes_column);
        if (!note[strspn(note, "0123456789xX× ")] && strpbrk(note, "123456789") &&
            strpbrk(note, "xX×") && !spells_out(note, pairs->rows.at[p].value))
            return mrp_bad_input(diag, row->where,
                                 "the note '%.80s' may or may not multiply the traffic\n"
                                 "put the number in a column headed 'quantity', or remove it",
                                 note);
    }
    return true;
}

/* The bit rate of a row's traffic in Gb/s, or 0 if it is in something else or does not say. */
static double row_gbps(const Units *units, const MrpPairRow *pair, double usual)
{
    const char *own = own_unit(units, pair);
    double size = gbps_of(own) > 0 ? gbps_of(own) : noted_size(units, pair);
    return size > 0 || *own ? size : usual;
}

/* Traffic in one unit stays in it, and traffic in several bit rates becomes Gb/s. */
static bool read_traffic_units(const Units *units, MrpPairs *pairs, MrpDiag *diag)
{
    const MrpSheetRow *header = units->columns->header;
    const char *heading = header ? mrp_sheet_cell(header, units->columns->value) : "";
    heading = *units->units_row ? units->units_row : heading;
    double headed = gbps_of(heading);
    if (!check_remarks(units, pairs, headed, diag))
        return false;
    if (pairs->rows.count == 0)
        return true;
    double usual = headed > 0 ? headed : units->caption->gbps.size;
    const MrpPairRow *top = pairs->rows.at;
    const char *top_unit = *own_unit(units, top) ? own_unit(units, top) : heading;
    double top_gbps = row_gbps(units, top, usual);
    const MrpPairRow *differs = NULL;
    bool all_rates = true;
    for (const MrpPairRow *pair = top; pair < top + pairs->rows.count; pair++) {
        const char *own = own_unit(units, pair);
        double gbps = row_gbps(units, pair, usual);
        all_rates &= gbps > 0;
        bool agrees =
            gbps == top_gbps && (gbps > 0 || strcasecmp(*own ? own : heading, top_unit) == 0);
        differs = differs || agrees ? differs : pair;
    }
    if (!differs) {
        if (headed == 0 || top_gbps != headed)
            mrp_warn_of_traffic_unit(top_gbps > 0 ? top_gbps : mrp_caption_gbps(units->caption),
                                     top->row->where, diag);
        return true;
    }
    if (!all_rates)
        return mrp_bad_input(diag, differs->row->where,
                             "the traffic is in '%.80s' here, and in '%.80s' above\n"
                             "give it all in one unit, or in bit rates such as Gb/s and Tb/s",
                             *own_unit(units, differs) ? own_unit(units, differs)
                                                       : note_of(units, differs),
                             *top_unit ? top_unit : note_of(units, top));
    for (int p = 0; p < pairs->rows.count; p++)
        pairs->rows.at[p].value *= row_gbps(units, &pairs->rows.at[p], usual);
    mrp_note(diag, "the traffic has several units: took it all in Gb/s");
    return true;
}

bool mrp_pairs_read_units(MrpPairs *pairs, const MrpSheet *table, MrpHeads wanted,
                          const char *units_row, const MrpCaption *caption, MrpDiag *diag)
{
    const MrpColumns *columns = &pairs->columns;
    int notes = columns->header ? mrp_columns_next(columns, -1, heads_notes) : columns->value + 1;
    Units units = {columns, wanted, find_unit_column(pairs, wanted), notes, units_row,
                   caption, table};
    if (wanted == MRP_HEADS_TRAFFIC)
        return check_no_multiples(&units, pairs, diag) && read_traffic_units(&units, pairs, diag);
    return read_length_units(&units, pairs, diag);
}
