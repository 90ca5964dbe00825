/* Chooses one of a file's tables, and says what became of the others. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sheet/tables.h"

#include "sheet/square.h"

enum { MOST_SHEETS_LISTED = 12 };

/* How surely a table is the one that is sought. Its title or its sheet's name breaks a tie. */
typedef enum { OF_SOMETHING_ELSE, NO_HEADER, HAS_ENDS, SEEMS_HEADED, SURELY_HEADED } Fit;

static Fit judge_header(const MrpSheetRow *header, MrpSubject subject)
{
    bool of_links = subject == MRP_OF_LINKS;
    int column = mrp_header_find(header, of_links ? MRP_HEADS_LENGTH : MRP_HEADS_TRAFFIC);
    if (column >= 0)
        return mrp_guess_heading(header->cell[column]).is_guess ? SEEMS_HEADED : SURELY_HEADED;
    bool has_other = mrp_header_find(header, of_links ? MRP_HEADS_TRAFFIC : MRP_HEADS_LENGTH) >= 0;
    return has_other ? OF_SOMETHING_ELSE : HAS_ENDS;
}

/* A square with no caption is more often traffic than distances. */
static Fit judge_square(const MrpCaption *caption, MrpSubject subject)
{
    if (!caption->length.text && !caption->traffic.text)
        return caption->other.text         ? OF_SOMETHING_ELSE
               : subject == MRP_OF_TRAFFIC ? SEEMS_HEADED
                                           : HAS_ENDS;
    return (subject == MRP_OF_LINKS ? caption->length : caption->traffic).text ? SURELY_HEADED
                                                                               : OF_SOMETHING_ELSE;
}

static Fit judge(const MrpSheet *table, MrpSubject subject)
{
    MrpSquare square;
    if (mrp_square_find(&square, table))
        return judge_square(&square.caption, subject);
    int header = mrp_header_of_pairs(table);
    if (header >= 0)
        return judge_header(&table->rows.at[header], subject);
    for (int r = 0; r < MRP_MIN(table->rows.count, MRP_MOST_TITLE_ROWS); r++)
        if (table->rows.at[r].width >= 3 && mrp_row_count_numbers(&table->rows.at[r]) > 0)
            return NO_HEADER;
    return OF_SOMETHING_ELSE;
}

static int score(const MrpSheet *table, MrpSubject subject)
{
    bool is_named = table->subject == subject;
    Fit fit = judge(table, subject);
    if (table->subject != MRP_OF_ANYTHING && !is_named)
        fit = fit == SURELY_HEADED ? NO_HEADER : OF_SOMETHING_ELSE;
    else if (is_named)
        fit = fit == OF_SOMETHING_ELSE ? NO_HEADER : MRP_MAX(fit, SEEMS_HEADED);
    return 2 * (int)fit + is_named;
}

static bool find_sheet(const MrpTables *all, const char *name, const MrpSheet **found,
                       MrpDiag *diag)
{
    MrpWords names = {0};
    int64_t number = 0;
    *found = NULL;
    if (mrp_parse_whole(name, &number) && number >= 1 && number <= all->sheets.count)
        *found = &all->sheets.at[number - 1];
    for (int s = 0; s < all->sheets.count; s++) {
        MRP_PUSH(&names, all->sheets.at[s].name);
        *found = strcasecmp(name, names.at[s]) == 0 ? &all->sheets.at[s] : *found;
    }
    if (!*found)
        mrp_fail_unknown(diag, all->file, "sheet", name, names.at, names.count);
    free(names.at);
    return *found != NULL;
}

static bool is_in_sheet(const MrpSheet *table, const MrpSheet *other)
{
    return table->file.file == other->file.file;
}

static bool fail_tie(const MrpSheet *best, const MrpSheet *rival, const char *what, MrpDiag *diag)
{
    if (is_in_sheet(best, rival))
        return mrp_bad_input(diag, rival->rows.at[0].where,
                             "a second table starts here, and the %s could be in either\n"
                             "remove one table, or join the two under one header",
                             what);
    return mrp_bad_input(diag, best->file,
                         "the %s could be in this sheet or in '%.80s'\nchoose with --sheet NAME",
                         what, rival->name);
}

bool mrp_tables_choose(MrpTables *all, MrpSubject subject, const char *sheet_name,
                       MrpSheet **chosen, MrpDiag *diag)
{
    const MrpSheet *sheet = NULL;
    if (sheet_name && !all->sheets.at[0].name)
        mrp_warn(diag, all->file, "--sheet has no effect: this is not a workbook");
    else if (sheet_name && !find_sheet(all, sheet_name, &sheet, diag))
        return false;
    const MrpSheet *rival = NULL;
    int best = -1;
    for (int t = 0; t < all->tables.count; t++) {
        MrpSheet *table = &all->tables.at[t];
        if (sheet ? !is_in_sheet(table, sheet) : table->hidden)
            continue;
        int points = all->tables.count > 1 ? score(table, subject) : 0;
        rival = points > best ? NULL : points == best && !rival ? table : rival;
        *chosen = points > best ? table : *chosen;
        best = MRP_MAX(best, points);
    }
    const char *what = subject == MRP_OF_LINKS ? "links" : "traffic";
    if (best < 0)
        return mrp_bad_input(diag, sheet ? sheet->file : all->file,
                             "%s\nname a sheet that has the %s with --sheet NAME",
                             sheet ? "the sheet is empty" : "every sheet is empty or hidden", what);
    if (rival && best < 2 * HAS_ENDS && !is_in_sheet(*chosen, rival))
        return mrp_bad_input(diag, all->file,
                             "no sheet has headings for %s\n"
                             "head three columns from, to and %s, or choose with --sheet NAME",
                             what, subject == MRP_OF_LINKS ? "km" : "traffic");
    (*chosen)->used = true;
    return !rival || fail_tie(*chosen, rival, what, diag);
}

void mrp_tables_report_unused(const MrpTables *all, const MrpDiag *diag)
{
    const MrpSheet *tables = all->tables.at;
    MrpText names[2] = {{0}}; /* of the sheets that were not used, and that were */
    for (int first = 0, end = 0, listed = 0; first < all->tables.count; first = end) {
        const MrpSheet *left_out = NULL;
        bool used = false;
        for (end = first; end < all->tables.count && is_in_sheet(&tables[end], &tables[first]);
             end++) {
            used |= tables[end].used;
            left_out = left_out || tables[end].used ? left_out : &tables[end];
        }
        if (used && left_out)
            mrp_warn(diag, left_out->rows.at[0].where,
                     "left out the table of %d row%s that starts here\n%s", left_out->rows.count,
                     mrp_plural(left_out->rows.count),
                     "mrp-topo reads one table of links, and mrp-traffic --matrix one of traffic");
        if (tables[first].name && (used || listed++ < MOST_SHEETS_LISTED))
            mrp_text_printf(&names[used], "%s'%.40s'", names[used].at ? ", " : "",
                            tables[first].name);
    }
    if (names[0].at && names[1].at)
        mrp_note(diag, "of the sheets, read %s and not %s", names[1].at, names[0].at);
    free(names[0].at);
    free(names[1].at);
}
