/* The units of a list's numbers: in a row under the header, a column of their own, the cells
 * themselves, a note or the caption. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "sheet/pairs.h"

#include "sheet/numbers.h"
#include "sheet/words.h"

typedef struct {
    const MrpColumns *columns;
    MrpHeads wanted;
    int unit_column, notes_column; /* or -1 */
    const char *units_row;         /* its cell for the values, or "" */
    const MrpCaption *caption;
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
    return mrp_mentions(heading, "unit units uom einheit unite") &&
           mrp_says_only(heading, "unit units uom einheit unite of measure length distance dist "
                                  "traffic demand rate bandwidth bw capacity km m mi miles");
}

/* The column that gives each row's unit, as in "80 km", or -1. The one after the values may hold
 * notes instead. With no header it is taken for units if one is known, or if all rows agree. */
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
    int known = 0;
    bool all_alike = true;
    for (int p = 0; p < pairs->rows.count; p++) {
        const char *cell = mrp_sheet_cell(pairs->rows.at[p].row, next);
        known += *cell && is_unit(cell, wanted) && (!columns->header || cell[1]);
        all_alike &= strcmp(cell, mrp_sheet_cell(first, next)) == 0;
    }
    if (columns->header && !columns->header->is_comment)
        return known == pairs->rows.count ? next : -1;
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

/* The unit that the row itself gives: after its number, in the column of units, or as a note. */
static const char *own_unit(const Units *units, const MrpPairRow *pair)
{
    const char *suffix =
        mrp_find_unit_suffix(mrp_sheet_cell(pair->row, units->columns->value), units->wanted);
    const char *unit = *suffix ? suffix : mrp_sheet_cell(pair->row, units->unit_column);
    const char *note = mrp_sheet_cell(pair->row, units->notes_column);
    note += strncasecmp(note, "in ", 3) == 0 ? 3 : 0;
    return !*unit && units->wanted == MRP_HEADS_TRAFFIC && *note && is_unit(note, units->wanted)
               ? note
               : unit;
}

static void read_length_units(const Units *units, MrpPairs *pairs, const MrpDiag *diag)
{
    const MrpColumns *columns = units->columns;
    MrpUnit headed = columns->heading.is_guess
                         ? mrp_unit_in_text(mrp_sheet_cell(columns->header, columns->value))
                         : (MrpUnit){0};
    MrpUnit usual = mrp_read_unit(
        units->units_row, headed.unknown ? headed : (MrpUnit){columns->heading.km_per_unit});
    if (usual.km_per_unit == 0 && !usual.unknown && columns->value >= 0)
        usual = mrp_caption_unit(units->caption, diag);
    for (int p = 0; p < pairs->rows.count; p++) {
        MrpPairRow *pair = &pairs->rows.at[p];
        MrpUnit noted = mrp_unit_in_text(mrp_sheet_cell(pair->row, units->notes_column));
        pair->unit = mrp_read_unit(own_unit(units, pair), noted.km_per_unit > 0 ? noted : usual);
    }
}

static double gbps_of(const char *unit)
{
    return strcmp(unit, "G") == 0 ? 1 : strcmp(unit, "T") == 0 ? 1e3 : mrp_gbps_per_unit(unit);
}

/* A note such as "x4" may be a quantity, or may say how the traffic is made up. */
static bool check_no_multiples(const Units *units, const MrpPairs *pairs, MrpDiag *diag)
{
    for (int p = 0; p < pairs->rows.count; p++) {
        const MrpSheetRow *row = pairs->rows.at[p].row;
        const char *note = mrp_sheet_cell(row, units->notes_column);
        if (!note[strspn(note, "0123456789xX× ")] && strpbrk(note, "123456789") &&
            strpbrk(note, "xX×"))
            return mrp_bad_input(diag, row->where,
                                 "the note '%.80s' may or may not multiply the traffic\n"
                                 "put the number in a column headed 'quantity', or remove it",
                                 note);
    }
    return true;
}

/* Traffic in one unit stays in it, and traffic in several bit rates becomes Gb/s. */
static bool read_traffic_units(const Units *units, MrpPairs *pairs, MrpDiag *diag)
{
    const MrpSheetRow *header = units->columns->header;
    const char *usual = header ? mrp_sheet_cell(header, units->columns->value) : "";
    usual = *units->units_row ? units->units_row : usual;
    bool is_headed = gbps_of(usual) > 0;
    usual =
        is_headed || !units->caption->traffic_unit.text ? usual : units->caption->traffic_unit.text;
    const char *first = NULL;
    const MrpPairRow *differs = NULL;
    bool all_rates = true;
    for (int p = 0; p < pairs->rows.count; p++) {
        const char *own = own_unit(units, &pairs->rows.at[p]);
        const char *unit = *own ? own : usual;
        first = first ? first : unit;
        all_rates &= gbps_of(unit) > 0;
        bool agrees =
            gbps_of(unit) > 0 ? gbps_of(unit) == gbps_of(first) : strcasecmp(unit, first) == 0;
        differs = differs || agrees ? differs : &pairs->rows.at[p];
    }
    if (!differs) {
        if (first && !(is_headed && first == usual))
            mrp_warn_of_traffic_unit(gbps_of(first), pairs->rows.at[0].row->where, diag);
        return true;
    }
    if (!all_rates)
        return mrp_bad_input(diag, differs->row->where,
                             "the traffic is in '%.80s' here, and in '%.80s' above\n"
                             "give it all in one unit, or in bit rates such as Gb/s and Tb/s",
                             own_unit(units, differs), own_unit(units, pairs->rows.at));
    for (int p = 0; p < pairs->rows.count; p++) {
        const char *own = own_unit(units, &pairs->rows.at[p]);
        pairs->rows.at[p].value *= gbps_of(*own ? own : usual);
    }
    mrp_note(diag, "the traffic has several units: took it all in Gb/s");
    return true;
}

bool mrp_pairs_read_units(MrpPairs *pairs, MrpHeads wanted, const char *units_row,
                          const MrpCaption *caption, MrpDiag *diag)
{
    const MrpColumns *columns = &pairs->columns;
    int notes = columns->header ? mrp_columns_next(columns, -1, heads_notes) : columns->value + 1;
    Units units = {columns, wanted, find_unit_column(pairs, wanted), notes, units_row, caption};
    if (wanted == MRP_HEADS_TRAFFIC)
        return check_no_multiples(&units, pairs, diag) && read_traffic_units(&units, pairs, diag);
    read_length_units(&units, pairs, diag);
    return true;
}
