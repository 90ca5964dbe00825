#include "sheet/tables.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "sheet/compound_file.h"
#include "sheet/guard.h"
#include "sheet/header.h"
#include "sheet/numbers.h"
#include "sheet/words.h"
#include "sheet/xls.h"
#include "sheet/xlsx.h"

/* Of a whole file, this many rows with no number are tried as titles and headers. */
enum { MOST_ROWS_TRIED = 2000 };

#define TITLE_FILLER " list table matrix section of the"

static MrpSubject subject_of_title(const char *text)
{
    static const struct {
        MrpSubject subject;
        const char *words;
    } TITLES[] = {
        {MRP_OF_ANYTHING, TITLE_FILLER},
        {MRP_OF_LINKS, "links link edges arcs fibres fibers spans distances distance" TITLE_FILLER},
        {MRP_OF_NODES, "nodes node sites cities vertices coordinates positions" TITLE_FILLER},
        {MRP_OF_TRAFFIC, "traffic demands demand services service requests" TITLE_FILLER},
    };
    for (int i = 0; i < MRP_COUNT(TITLES); i++)
        if (mrp_says_only(text, TITLES[i].words))
            return TITLES[i].subject;
    return MRP_OF_ANYTHING;
}

typedef struct {
    MrpSheets *tables;
    const MrpSheet *sheet;
    int rows_tried;
    /* Of the last table: */
    MrpSheetRow header; /* of no width if it has none */
    bool has_data;
    bool may_have_data; /* it has a row with the form of a pair, which a title may have too */
    bool has_numbers;
} Splitter;

static MrpSheet *last_table(const Splitter *splitter)
{
    return &splitter->tables->at[splitter->tables->count - 1];
}

static void start_table(Splitter *splitter, MrpSubject subject)
{
    const MrpSheet *sheet = splitter->sheet;
    MrpSheet table = {.separator = sheet->separator,
                      .name = sheet->name,
                      .hidden = sheet->hidden,
                      .subject = subject,
                      .file = sheet->file,
                      .arena = sheet->arena};
    MRP_PUSH(splitter->tables, table);
    *splitter = (Splitter){splitter->tables, sheet, splitter->rows_tried};
}

/* Starts a table at a header, and gives it the titles and comments just above. */
static void start_table_with_titles(Splitter *splitter)
{
    bool is_typed = splitter->sheet->separator == ' ' && splitter->has_numbers;
    start_table(splitter, MRP_OF_ANYTHING);
    MrpSheet *table = last_table(splitter);
    MrpSheet *above = table - 1;
    while (above->rows.count > 1) {
        const MrpSheetRow *row = &above->rows.at[above->rows.count - 1];
        if (row->width > 1 && !(is_typed && mrp_row_count_numbers(row) == 0))
            break;
        MRP_PUSH(&table->comments,
                 mrp_sheet_make_comment(table, mrp_row_text(table, row), row->where));
        above->rows.count--;
    }
    int line = above->rows.at[above->rows.count - 1].where.line;
    while (above->comments.count > 0 &&
           above->comments.at[above->comments.count - 1].where.line > line)
        MRP_PUSH(&table->comments, above->comments.at[--above->comments.count]);
}

static void add_header(Splitter *splitter, const MrpSheetRow *header, bool of_nodes)
{
    if (header->is_comment ? splitter->may_have_data : splitter->has_data)
        start_table_with_titles(splitter);
    MrpSheet *table = last_table(splitter);
    if (of_nodes || table->subject == MRP_OF_NODES)
        table->subject = of_nodes ? MRP_OF_NODES : MRP_OF_ANYTHING;
    splitter->header = *header;
    MRP_PUSH(&table->rows, *header);
}

/* Whether the headings mean what those of the table at hand do, or for a table with no header what
 * its order does. */
static bool says_nothing_new(const Splitter *splitter, const MrpSheetRow *header)
{
    const char *usual[] = {"from", "to", "km"};
    const MrpSheetRow *old =
        splitter->header.width > 0 ? &splitter->header : &(MrpSheetRow){usual, 3, 3};
    bool is_same = header->width == old->width &&
                   (splitter->header.width > 0 || last_table(splitter)->subject <= MRP_OF_LINKS);
    for (int c = 0; is_same && c < MRP_MIN(old->width, MRP_MOST_COLUMNS); c++) {
        MrpHeading was = mrp_guess_heading(old->cell[c]);
        MrpHeading is = mrp_guess_heading(header->cell[c]);
        is_same = mrp_says_only(header->cell[c], "value weight") ||
                  (is.heads == was.heads &&
                   (is.km_per_unit == 0 ||
                    is.km_per_unit == (was.km_per_unit > 0 ? was.km_per_unit : 1)));
    }
    return is_same;
}

/* A list may repeat its commented header, or have the first one some way down. */
static bool try_comment_as_header(Splitter *splitter, const MrpSheetRow *comment,
                                  const MrpSheetRow *next)
{
    MrpSheetRow header;
    MrpPositionColumns positions;
    const MrpSheet *table = last_table(splitter);
    bool follows_header =
        table->rows.count > 0 && mrp_header_has_ends(&table->rows.at[table->rows.count - 1]);
    if (follows_header || (splitter->header.width > 0 && !splitter->has_data) ||
        mrp_header_has_ends(next) ||
        !mrp_comment_as_header(splitter->sheet, comment, next->width, &header))
        return false;
    bool of_nodes = mrp_header_of_positions(&header, next, &positions);
    if (!of_nodes && !mrp_header_is_sure(&header) &&
        !(mrp_header_has_ends(&header) &&
          header.cell[mrp_header_find(&header, MRP_HEADS_SOURCE)][1]))
        return false;
    if (!splitter->may_have_data || !says_nothing_new(splitter, &header))
        add_header(splitter, &header, of_nodes);
    return true;
}

static bool try_header(Splitter *splitter, const MrpSheetRow *row, const MrpSheetRow *next)
{
    MrpPositionColumns positions;
    bool of_nodes = mrp_header_of_positions(row, next, &positions);
    bool after_nodes = last_table(splitter)->subject == MRP_OF_NODES && splitter->has_numbers;
    if (!of_nodes && !(after_nodes ? mrp_header_has_ends(row) : mrp_header_is_sure(row)))
        return false;
    add_header(splitter, row, of_nodes);
    return true;
}

static bool try_title(Splitter *splitter, const MrpSheetRow *row, const MrpSheetRow *next)
{
    const char *text = row->width <= 3 ? mrp_row_text(splitter->sheet, row) : "";
    MrpSubject subject = subject_of_title(text);
    bool pairs_follow =
        next->width == 3 && !mrp_is_number(next->cell[1]) && mrp_is_number(next->cell[2]);
    if (subject == MRP_OF_ANYTHING ||
        (subject == MRP_OF_NODES && pairs_follow && splitter->may_have_data) ||
        (splitter->header.width > 0 && !splitter->has_data))
        return false;
    MrpSubject above = last_table(splitter)->subject;
    bool may_go_on =
        subject == MRP_OF_LINKS && above == MRP_OF_ANYTHING && splitter->header.width == 0;
    if (splitter->may_have_data && subject != above && !may_go_on)
        start_table(splitter, subject);
    MrpSheet *table = last_table(splitter);
    table->subject = subject;
    MRP_PUSH(&table->comments, mrp_sheet_make_comment(table, text, row->where));
    return true;
}

static void add_row(Splitter *splitter, const MrpSheetRow *row, const MrpSheetRow *next)
{
    bool has_numbers = mrp_row_count_numbers(row) > 0;
    if (!has_numbers && next && splitter->rows_tried++ < MOST_ROWS_TRIED &&
        ((row->is_comment ? try_comment_as_header(splitter, row, next)
                          : try_header(splitter, row, next)) ||
         try_title(splitter, row, next)))
        return;
    MrpSheet *table = last_table(splitter);
    if (row->is_comment) {
        MRP_PUSH(&table->comments, *row);
        return;
    }
    MRP_PUSH(&table->rows, *row);
    bool is_pair = row->width >= 3 && mrp_is_number(row->cell[2]);
    bool repeats_form =
        splitter->has_numbers && table->rows.at[table->rows.count - 2].width == row->width;
    splitter->has_data |= splitter->header.width > 0
                              ? row->width >= 2
                              : row->width >= 3 && has_numbers && repeats_form;
    splitter->may_have_data |= splitter->has_data || is_pair;
    splitter->has_numbers |= has_numbers;
}

static int count_leading_blanks(const MrpSheetRow *row)
{
    int count = 0;
    while (!*row->cell[count])
        count++;
    return count;
}

/* A table need not start in column A, though its title may. */
static void drop_margin(MrpSheet *table)
{
    int margin = INT_MAX;
    for (int r = 0; r < table->rows.count; r++) {
        const MrpSheetRow *row = &table->rows.at[r];
        if (row->width > 1 || mrp_is_number(row->cell[0]) || margin != INT_MAX)
            margin = MRP_MIN(margin, count_leading_blanks(row));
    }
    for (int r = 0; r < table->rows.count; r++) {
        MrpSheetRow *row = &table->rows.at[r];
        int blanks = MRP_MIN(margin, count_leading_blanks(row));
        row->cell += blanks;
        row->count -= blanks;
        row->width -= blanks;
    }
}

static void split_sheet(Splitter *splitter, const MrpSheet *sheet)
{
    int first = splitter->tables->count;
    splitter->sheet = sheet;
    start_table(splitter, subject_of_title(sheet->name ? sheet->name : ""));
    const MrpSheetRow *rows = sheet->rows.at;
    for (int r = 0, next = 0; r < sheet->rows.count; r++) {
        while (next < sheet->rows.count && (next <= r || rows[next].is_comment))
            next++;
        bool ends_a_row = r > 0 && rows[r - 1].where.line == rows[r].where.line;
        add_row(splitter, &rows[r], next < sheet->rows.count && !ends_a_row ? &rows[next] : NULL);
    }
    if (last_table(splitter)->rows.count == 0)
        free(splitter->tables->at[--splitter->tables->count].comments.at);
    for (int t = first; t < splitter->tables->count; t++)
        drop_margin(&splitter->tables->at[t]);
}

bool mrp_is_workbook(const MrpSource *source)
{
    return mrp_xlsx_recognise(&source->text) || mrp_compound_recognise(&source->text);
}

static bool read_sheets(MrpTables *all, const MrpSource *source, MrpArena *lasting, MrpDiag *diag)
{
    if (!mrp_is_workbook(source)) {
        MRP_PUSH(&all->sheets, (MrpSheet){.file = all->file, .arena = &all->arena});
        return mrp_sheet_read_text(&all->sheets.at[0], source, diag);
    }
    MrpWorkbook book = {all->file, &all->sheets, &all->arena, lasting};
    bool ok = mrp_guard_size(source, diag) &&
              (mrp_xlsx_recognise(&source->text) ? mrp_xlsx_read(&book, &source->text, diag)
                                                 : mrp_xls_read(&book, &source->text, diag));
    mrp_workbook_free(&book);
    return ok;
}

bool mrp_tables_read(MrpTables *all, const MrpSource *source, MrpArena *lasting, MrpDiag *diag)
{
    *all = (MrpTables){.file = {source->name, 0}};
    if (!read_sheets(all, source, lasting, diag))
        return false;
    Splitter splitter = {&all->tables};
    for (int s = 0; s < all->sheets.count; s++)
        split_sheet(&splitter, &all->sheets.at[s]);
    return all->tables.count > 0 ||
           mrp_bad_input(diag, all->file, "the input is empty\nsave it again, with its rows");
}

void mrp_tables_free(MrpTables *all)
{
    mrp_sheets_free(&all->sheets);
    mrp_sheets_free(&all->tables);
    mrp_arena_free(&all->arena);
}
