#include "import/traffic_grid.h"

#include <string.h>

#include "sheet/header.h"
#include "sheet/numbers.h"

int mrp_table_node(MrpTrafficTable *reader, const char *cell)
{
    return mrp_finder_find(&reader->finder, mrp_cell_as_name(reader->sheet, cell));
}

bool mrp_table_add_offer(MrpTrafficTable *reader, MrpOffer offer, MrpDiag *diag)
{
    if (!(offer.value <= MRP_MAX_TRAFFIC))
        return mrp_bad_input(diag, offer.where,
                             "the traffic is missing, or above %g\ngive a number", MRP_MAX_TRAFFIC);
    if (offer.value > 0)
        MRP_PUSH(&reader->offers, offer);
    return true;
}

static bool is_title(MrpTrafficTable *reader, const MrpSheetRow *row)
{
    int filled = 0;
    int data = 0;
    for (int c = 0; c < row->width; c++) {
        filled += !mrp_cell_is_blank(row->cell[c]);
        data += mrp_is_number(row->cell[c]) || mrp_table_node(reader, row->cell[c]) >= 0;
    }
    return row->width < 2 || 2 * data <= filled;
}

static bool is_total(MrpTrafficTable *reader, const char *cell)
{
    return mrp_read_heading(cell).heads == MRP_HEADS_TOTAL && mrp_table_node(reader, cell) < 0;
}

static bool is_footnote(MrpTrafficTable *reader, const MrpSheetRow *row)
{
    return row->width == 1 && strchr(row->cell[0], ' ') && !mrp_is_number(row->cell[0]) &&
           mrp_table_node(reader, row->cell[0]) < 0 && row->where.line > row[-1].where.line + 1;
}

MrpGrid mrp_grid_find(MrpTrafficTable *reader)
{
    MrpGrid grid = {.rows = reader->sheet->rows.at, .height = reader->sheet->rows.count};
    for (; grid.height > 0 && is_title(reader, grid.rows); grid.height--)
        grid.rows++;
    if (grid.height == 0)
        return grid;
    while (grid.height > 1 && is_footnote(reader, &grid.rows[grid.height - 1]))
        grid.height--;
    grid.height -= grid.height > 1 && is_total(reader, grid.rows[grid.height - 1].cell[0]);
    for (int r = 0; r < grid.height; r++)
        grid.width = MRP_MAX(grid.width, grid.rows[r].width);
    grid.width -= is_total(reader, grid.rows[0].cell[grid.rows[0].width - 1]);
    return grid;
}

/* Whether each row starts with two different nodes. */
static bool could_be_list(MrpTrafficTable *reader, const MrpGrid *grid)
{
    for (int r = 0; r < grid->height; r++) {
        int from = mrp_table_node(reader, mrp_sheet_cell(&grid->rows[r], 0));
        int to = mrp_table_node(reader, mrp_sheet_cell(&grid->rows[r], 1));
        if (from < 0 || to < 0 || from == to)
            return false;
    }
    return true;
}

bool mrp_grid_is_framed(MrpTrafficTable *reader, const MrpGrid *grid)
{
    enum { ACROSS = 1, DOWN = 2 };
    char *seen = MRP_ARENA_NEW(reader->sheet->arena, char, reader->finder.network->node_count);
    for (int side = ACROSS; side <= DOWN; side++) {
        for (int i = 1; i < grid->height; i++) {
            int node = mrp_table_node(reader, side == ACROSS ? mrp_sheet_cell(grid->rows, i)
                                                             : grid->rows[i].cell[0]);
            if (node < 0 || seen[node]++ != side - 1)
                return false;
        }
    }
    return true;
}

/* A grid of three columns is a list, but for the matrices of two or three nodes. */
bool mrp_grid_is_list(MrpTrafficTable *reader, const MrpGrid *grid)
{
    int header = mrp_header_of_pairs(reader->sheet);
    if (grid->height == 0 || (header >= 0 && &reader->sheet->rows.at[header] < grid->rows))
        return true;
    const MrpSheetRow *first = grid->rows;
    const char *third = mrp_sheet_cell(first, 2);
    if (!mrp_is_number(third) && mrp_table_node(reader, third) >= 0)
        return false;
    for (int c = 3; c < first->width; c++) /* a list may go on with notes, but not with numbers */
        if (mrp_is_number(first->cell[c]))
            return false;
    if (could_be_list(reader, grid))
        return grid->width == 3 || (grid->width > 3 && mrp_is_number(third));
    int nodes = reader->terminals.count;
    bool has_numbers_first = mrp_is_number(first->cell[0]) || mrp_cell_is_blank(first->cell[0]);
    bool is_small_matrix = grid->height == 3
                               ? mrp_grid_is_framed(reader, grid) || first->width == 2 ||
                                     (nodes == 3 && has_numbers_first)
                               : grid->height == 2 && nodes == 2;
    return grid->width == 3 && !is_small_matrix;
}
