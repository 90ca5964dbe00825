/* A square matrix of traffic: its shape, the nodes of its rows and columns, and its values. */
#include "import/traffic_grid.h"

#include "sheet/caption.h"
#include "sheet/header.h"
#include "sheet/numbers.h"

static bool find_shape(MrpTrafficTable *reader, MrpGrid *grid, MrpDiag *diag)
{
    const char *corner = grid->rows[0].cell[0];
    int nodes = reader->terminals.count;
    bool fits = false;
    if (grid->height == grid->width) {
        bool could_be_bare =
            grid->height == nodes && (mrp_is_number(corner) || mrp_cell_is_blank(corner));
        bool is_named = !mrp_is_number(corner) && !mrp_cell_is_blank(corner);
        is_named |= !mrp_is_number(mrp_sheet_cell(grid->rows, 1)) &&
                    !mrp_cell_is_blank(mrp_sheet_cell(grid->rows, 1));
        if (could_be_bare && !is_named && mrp_cell_is_blank(corner) &&
            mrp_grid_is_framed(reader, grid))
            return mrp_bad_input(diag, grid->rows[0].where,
                                 "the first row and column may be names of nodes, or traffic\n"
                                 "put a word in the corner if they are names, or else 0");
        grid->has_header = grid->has_labels = is_named || !could_be_bare;
        fits = could_be_bare || is_named || mrp_cell_is_blank(corner) ||
               (grid->height == nodes + 1 && mrp_grid_is_framed(reader, grid));
    } else {
        grid->has_header = grid->height == grid->width + 1;
        grid->has_labels = grid->height == grid->width - 1;
        fits = (grid->has_header || grid->has_labels) && mrp_table_node(reader, corner) >= 0;
    }
    grid->size = grid->height - grid->has_header;
    return fits ||
           mrp_bad_input(diag, grid->rows[0].where,
                         "%d rows of %d cells are no square matrix of the network's %d nodes\n"
                         "give each node a row and a column, or list the pairs under the "
                         "header: from to traffic",
                         grid->height, grid->width, nodes);
}

/* Reads the nodes along the header, or down the first column, and checks that each comes once. */
static bool read_names(MrpTrafficTable *reader, const MrpGrid *grid, bool across, int *nodes,
                       MrpDiag *diag)
{
    const MrpNetwork *network = reader->finder.network;
    bool *seen = MRP_ARENA_NEW(reader->sheet->arena, bool, network->node_count);
    int corner = grid->has_labels && grid->rows[0].width > grid->size;
    for (int i = 0; i < grid->size; i++) {
        const MrpSheetRow *row = across ? grid->rows : &grid->rows[grid->has_header + i];
        const char *name =
            mrp_cell_as_name(reader->sheet, mrp_sheet_cell(row, across ? corner + i : 0));
        if (!mrp_finder_need(&reader->finder, name, row->where, &nodes[i], diag))
            return false;
        if (seen[nodes[i]])
            return mrp_bad_input(diag, row->where,
                                 "node %s has two %s of the matrix\nname each node once",
                                 network->nodes[nodes[i]].name, across ? "columns" : "rows");
        seen[nodes[i]] = true;
    }
    return true;
}

/* A comment above the matrix that lists as many nodes as it has, as numpy.savetxt writes one. */
static bool find_commented_names(MrpTrafficTable *reader, const MrpGrid *grid, MrpSheetRow *names)
{
    const MrpSheet *sheet = reader->sheet;
    for (int c = MRP_MIN(sheet->comments.count, MRP_MOST_TITLE_ROWS) - 1; c >= 0; c--) {
        bool fits = mrp_comment_as_header(sheet, &sheet->comments.at[c], grid->size, names);
        for (int i = 0; fits && i < grid->size; i++)
            fits = mrp_table_node(reader, names->cell[i]) >= 0;
        if (fits)
            return true;
    }
    return false;
}

static bool read_nodes(MrpTrafficTable *reader, const MrpGrid *grid, int *rows, int *columns,
                       MrpDiag *diag)
{
    MrpSheetRow names;
    if (!grid->has_header && !grid->has_labels && find_commented_names(reader, grid, &names)) {
        MrpGrid header = {&names, .size = grid->size};
        return read_names(reader, &header, true, rows, diag) &&
               read_names(reader, &header, true, columns, diag);
    }
    if (grid->has_header || grid->has_labels)
        return read_names(reader, grid, !grid->has_labels, rows, diag) &&
               read_names(reader, grid, grid->has_header, columns, diag);
    for (int i = 0; i < grid->size; i++)
        rows[i] = columns[i] = reader->terminals.at[i];
    const MrpNode *nodes = reader->finder.network->nodes;
    bool all_numbers = true;
    for (int i = 0; i < grid->size; i++)
        all_numbers &= mrp_is_number(nodes[rows[i]].name);
    if (reader->order_is_plain && !all_numbers)
        mrp_warn(diag, grid->rows[0].where,
                 "the matrix names no nodes: took them in the order of their names, from %s to %s\n"
                 "to be sure, put the names in a row above the matrix",
                 nodes[rows[0]].name, nodes[rows[grid->size - 1]].name);
    return reader->order_is_plain ||
           mrp_bad_input(diag, grid->rows[0].where,
                         "the matrix names no nodes, and the network does not list them all in the "
                         "order of their names\nput the names in a row above the matrix");
}

static bool check_caption(MrpTrafficTable *reader, const MrpGrid *grid, MrpDiag *diag)
{
    int first = (int)(grid->rows - reader->sheet->rows.at);
    MrpCaption caption = mrp_caption_read(reader->sheet, first, first + grid->height);
    if (grid->has_header && grid->has_labels &&
        mrp_finder_find(&reader->finder, grid->rows->cell[0]) < 0)
        mrp_caption_add_heading(&caption, grid->rows->cell[0], grid->rows->where);
    if (!mrp_caption_check_unit(&caption.gbps, diag))
        return false;
    mrp_warn_of_traffic_unit(mrp_caption_gbps(&caption), caption.traffic_unit.where, diag);
    MrpQuote contrary = caption.length_unit.text ? caption.length_unit : caption.other_unit;
    return caption.traffic.text ||
           !mrp_caption_objects(
               contrary, grid->rows->where.line + 1, "traffic",
               "if they are, put 'traffic' in the title; distances are for mrp-topo", diag);
}

bool mrp_grid_read(MrpTrafficTable *reader, MrpGrid *grid, MrpDiag *diag)
{
    if (!find_shape(reader, grid, diag) || !check_caption(reader, grid, diag))
        return false;
    int *rows = MRP_ARENA_NEW(reader->sheet->arena, int, grid->size);
    int *columns = MRP_ARENA_NEW(reader->sheet->arena, int, grid->size);
    if (!read_nodes(reader, grid, rows, columns, diag))
        return false;
    const MrpSheetRow *body = grid->rows + grid->has_header;
    MrpNotation notation = {0};
    for (int r = 0; r < grid->size; r++) {
        if (body[r].count < grid->width &&
            reader->sheet->separator) /* a workbook has no empty cells */
            return mrp_bad_input(diag, body[r].where,
                                 "the row has %d cells, and the matrix %d columns\n"
                                 "write 0 where there is no traffic",
                                 body[r].count, grid->width);
        for (int c = grid->has_labels; c < grid->width; c++)
            mrp_notation_learn(&notation, mrp_sheet_cell(&body[r], c), body[r].where);
    }
    bool ok = mrp_notation_settle(&notation, reader->sheet->separator, diag);
    for (int r = 0; ok && r < grid->size; r++) {
        for (int c = 0; ok && c < grid->size; c++) {
            const char *cell = mrp_sheet_cell(&body[r], grid->has_labels + c);
            MrpOffer offer = {rows[r], columns[c], 0, body[r].where};
            ok = mrp_cell_is_blank(cell) ||
                 (mrp_notation_parse(&notation, cell, "traffic", offer.where, &offer.value, diag) &&
                  mrp_table_add_offer(reader, offer, diag));
        }
    }
    return ok;
}
