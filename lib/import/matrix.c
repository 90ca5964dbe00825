#include "import/matrix.h"

#include <stdlib.h>
#include <string.h>

#include "import/formats.h"
#include "import/import.h"
#include "import/raw_traffic.h"
#include "net/core.h"
#include "sheet/numbers.h"
#include "sheet/pairs.h"
#include "sheet/words.h"

typedef struct {
    MrpSheet *sheet;
    const char *column; /* the user's choice, or NULL */
    MrpFinder finder;   /* of the roster, whose numbers all nodes here have */
    MrpInts terminals;
    bool order_is_plain; /* a matrix with no names can only mean the nodes in the order of theirs */
    MrpTraffic offers;
} Reader;

/* The rows under any title, less a last row and column of totals. */
typedef struct {
    const MrpSheetRow *rows;
    int height, width;
    bool has_header, has_labels;
    int size;
} Grid;

static int node_of(Reader *reader, const char *cell)
{
    return mrp_finder_find(&reader->finder, mrp_cell_as_name(reader->sheet, cell));
}

static bool add_offer(Reader *reader, MrpOffer offer, MrpDiag *diag)
{
    if (!(offer.value <= MRP_MAX_TRAFFIC))
        return mrp_bad_input(diag, offer.where,
                             "the traffic is missing, or above %g\ngive a number", MRP_MAX_TRAFFIC);
    if (offer.value > 0)
        MRP_PUSH(&reader->offers, offer);
    return true;
}

static bool heads_routing(const char *heading)
{
    return mrp_mentions(heading, "routing") && mrp_mentions(heading, "path disjoint");
}

/* GNPy's sheet of services may say where each is to go. */
static void warn_of_routing(const MrpPairs *pairs, const MrpDiag *diag)
{
    for (int c = -1; (c = mrp_columns_next(&pairs->columns, c, heads_routing)) >= 0;) {
        for (int p = 0; p < pairs->rows.count; p++) {
            if (*mrp_sheet_cell(pairs->rows.at[p].row, c)) {
                mrp_warn(diag, pairs->rows.at[p].row->where, MRP_ROUTING_LEFT_OUT);
                return;
            }
        }
    }
}

static bool read_list(Reader *reader, MrpDiag *diag)
{
    MrpPairs pairs;
    bool ok =
        mrp_pairs_read(&pairs, reader->sheet, (MrpWanted){MRP_HEADS_TRAFFIC, reader->column}, diag);
    for (int p = 0; ok && p < pairs.rows.count; p++) {
        const MrpPairRow *pair = &pairs.rows.at[p];
        MrpOffer offer = {.value = pair->value, .where = pair->row->where};
        ok = mrp_finder_need(&reader->finder, pair->from, pair->row->where, &offer.source, diag) &&
             mrp_finder_need(&reader->finder, pair->to, pair->row->where, &offer.destination,
                             diag) &&
             add_offer(reader, offer, diag);
    }
    if (ok)
        warn_of_routing(&pairs, diag);
    free(pairs.rows.at);
    return ok;
}

static bool is_title(Reader *reader, const MrpSheetRow *row)
{
    int filled = 0;
    int data = 0;
    for (int c = 0; c < row->width; c++) {
        filled += !mrp_cell_is_blank(row->cell[c]);
        data += mrp_is_number(row->cell[c]) || node_of(reader, row->cell[c]) >= 0;
    }
    return row->width < 2 || 2 * data <= filled;
}

static bool is_total(Reader *reader, const char *cell)
{
    return mrp_read_heading(cell).heads == MRP_HEADS_TOTAL && node_of(reader, cell) < 0;
}

static bool is_footnote(Reader *reader, const MrpSheetRow *row)
{
    return row->width == 1 && strchr(row->cell[0], ' ') && !mrp_is_number(row->cell[0]) &&
           node_of(reader, row->cell[0]) < 0 && row->where.line > row[-1].where.line + 1;
}

static Grid find_grid(Reader *reader)
{
    Grid grid = {.rows = reader->sheet->rows.at, .height = reader->sheet->rows.count};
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
static bool could_be_list(Reader *reader, const Grid *grid)
{
    for (int r = 0; r < grid->height; r++) {
        int from = node_of(reader, mrp_sheet_cell(&grid->rows[r], 0));
        int to = node_of(reader, mrp_sheet_cell(&grid->rows[r], 1));
        if (from < 0 || to < 0 || from == to)
            return false;
    }
    return true;
}

/* Whether the first row and the first column, past their corner, name the same nodes once each. */
static bool is_framed(Reader *reader, const Grid *grid)
{
    enum { ACROSS = 1, DOWN = 2 };
    char *seen = MRP_ARENA_NEW(reader->sheet->arena, char, reader->finder.network->node_count);
    for (int side = ACROSS; side <= DOWN; side++) {
        for (int i = 1; i < grid->height; i++) {
            int node = node_of(reader, side == ACROSS ? mrp_sheet_cell(grid->rows, i)
                                                      : grid->rows[i].cell[0]);
            if (node < 0 || seen[node]++ != side - 1)
                return false;
        }
    }
    return true;
}

/* A grid of three columns is a list, but for the matrices of two or three nodes. */
static bool is_list(Reader *reader, const Grid *grid)
{
    int header = mrp_header_of_pairs(reader->sheet);
    if (grid->height == 0 || (header >= 0 && &reader->sheet->rows.at[header] < grid->rows))
        return true;
    const MrpSheetRow *first = grid->rows;
    const char *third = mrp_sheet_cell(first, 2);
    if (!mrp_is_number(third) && node_of(reader, third) >= 0)
        return false;
    for (int c = 3; c < first->width; c++) /* a list may go on with notes, but not with numbers */
        if (mrp_is_number(first->cell[c]))
            return false;
    if (could_be_list(reader, grid))
        return grid->width == 3 || (grid->width > 3 && mrp_is_number(third));
    int nodes = reader->terminals.count;
    bool has_numbers_first = mrp_is_number(first->cell[0]) || mrp_cell_is_blank(first->cell[0]);
    bool is_small_matrix = grid->height == 3 ? is_framed(reader, grid) || first->width == 2 ||
                                                   (nodes == 3 && has_numbers_first)
                                             : grid->height == 2 && nodes == 2;
    return grid->width == 3 && !is_small_matrix;
}

static bool find_shape(Reader *reader, Grid *grid, MrpDiag *diag)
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
        if (could_be_bare && !is_named && mrp_cell_is_blank(corner) && is_framed(reader, grid))
            return mrp_bad_input(diag, grid->rows[0].where,
                                 "the first row and column may be names of nodes, or traffic\n"
                                 "put a word in the corner if they are names, or else 0");
        grid->has_header = grid->has_labels = is_named || !could_be_bare;
        fits = could_be_bare || is_named || mrp_cell_is_blank(corner) ||
               (grid->height == nodes + 1 && is_framed(reader, grid));
    } else {
        grid->has_header = grid->height == grid->width + 1;
        grid->has_labels = grid->height == grid->width - 1;
        fits = (grid->has_header || grid->has_labels) && node_of(reader, corner) >= 0;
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
static bool read_names(Reader *reader, const Grid *grid, bool across, int *nodes, MrpDiag *diag)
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
static bool find_commented_names(Reader *reader, const Grid *grid, MrpSheetRow *names)
{
    const MrpSheet *sheet = reader->sheet;
    for (int c = MRP_MIN(sheet->comments.count, MRP_MOST_TITLE_ROWS) - 1; c >= 0; c--) {
        bool fits = mrp_comment_as_header(sheet, &sheet->comments.at[c], grid->size, names);
        for (int i = 0; fits && i < grid->size; i++)
            fits = node_of(reader, names->cell[i]) >= 0;
        if (fits)
            return true;
    }
    return false;
}

static bool read_nodes(Reader *reader, const Grid *grid, int *rows, int *columns, MrpDiag *diag)
{
    MrpSheetRow names;
    if (!grid->has_header && !grid->has_labels && find_commented_names(reader, grid, &names)) {
        Grid header = {&names, .size = grid->size};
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

static bool check_caption(Reader *reader, const Grid *grid, MrpDiag *diag)
{
    int first = (int)(grid->rows - reader->sheet->rows.at);
    MrpCaption caption = mrp_caption_read(reader->sheet, first, first + grid->height);
    if (grid->has_header && grid->has_labels &&
        mrp_finder_find(&reader->finder, grid->rows->cell[0]) < 0)
        mrp_caption_add_heading(&caption, grid->rows->cell[0], grid->rows->where);
    mrp_warn_of_traffic_unit(caption.gbps_per_unit, caption.traffic_unit.where, diag);
    MrpQuote contrary = caption.length_unit.text ? caption.length_unit : caption.other_unit;
    return caption.traffic.text || !contrary.text ||
           mrp_bad_input(diag, contrary.where,
                         "'%.80s' says that the matrix is not one of traffic\n"
                         "if it is, put 'traffic' in its title; distances are for mrp-topo",
                         contrary.text);
}

static bool read_square(Reader *reader, Grid *grid, MrpDiag *diag)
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
                  add_offer(reader, offer, diag));
        }
    }
    return ok;
}

static bool is_order_plain(const MrpNetwork *network, const MrpStream *stream)
{
    bool all_numbers = true;
    bool in_order = true;
    int last = -1;
    MRP_EACH_RECORD (record, stream, MRP_NODE) {
        int node = mrp_network_find_node(network, record->word[1]);
        if (network->nodes[node].transit)
            continue;
        all_numbers &= mrp_is_number(record->word[1]);
        in_order &= node > last;
        last = node;
    }
    return all_numbers || in_order;
}

/* A matrix with no names is of the network's own nodes, unless its size says that it is of the
 * dropped ones too. Where those stood among the records is no longer known. */
static void choose_terminals(Reader *reader, const Grid *grid, const MrpNetwork *network,
                             const MrpStream *stream)
{
    const MrpNetwork *roster = reader->finder.network;
    MrpInts own = mrp_traffic_terminals(network);
    if (roster->node_count == network->node_count || grid->height == own.count) {
        for (int t = 0; t < own.count; t++)
            own.at[t] = mrp_network_find_node(roster, network->nodes[own.at[t]].name);
        reader->terminals = own;
        reader->order_is_plain = is_order_plain(network, stream);
        return;
    }
    free(own.at);
    reader->terminals = mrp_traffic_terminals(roster);
    reader->order_is_plain = true;
    for (int t = 0; t < reader->terminals.count; t++)
        reader->order_is_plain &= mrp_is_number(roster->nodes[reader->terminals.at[t]].name);
}

/* Renumbers the offers from the roster's nodes to the network's, and leaves out the others. */
static void keep_offers(const Reader *reader, const MrpNetwork *network, MrpTraffic *traffic,
                        const MrpDiag *diag)
{
    const MrpNode *nodes = reader->finder.network->nodes;
    const char *example = NULL;
    MrpWhere where = MRP_NOWHERE;
    double lost = 0;
    double all = 0;
    for (int i = 0; i < reader->offers.count; i++) {
        MrpOffer offer = reader->offers.at[i];
        const char *from = nodes[offer.source].name;
        const char *to = nodes[offer.destination].name;
        offer.source = mrp_network_find_node(network, from);
        offer.destination = mrp_network_find_node(network, to);
        all += offer.value;
        if (offer.source >= 0 && offer.destination >= 0) {
            MRP_PUSH(traffic, offer);
            continue;
        }
        lost += offer.value;
        if (!example) {
            example = offer.source < 0 ? from : to;
            where = offer.where;
        }
    }
    if (example)
        mrp_warn(diag, where,
                 "left out the traffic of nodes that mrp-topo --core dropped, such as %s: "
                 "%.9g of %.9g\nto carry it, leave out --core and plan with --partial",
                 example, lost, all);
}

static bool read_table(Reader *reader, const MrpNetwork *network, MrpStream *stream,
                       const MrpSource *source, const char *sheet_name, MrpDiag *diag)
{
    MrpTables tables;
    bool ok = mrp_tables_read(&tables, source, &stream->arena, diag) &&
              mrp_tables_choose(&tables, MRP_OF_TRAFFIC, sheet_name, &reader->sheet, diag);
    if (ok) {
        Grid grid = find_grid(reader);
        choose_terminals(reader, &grid, network, stream);
        ok = reader->column || is_list(reader, &grid) ? read_list(reader, diag)
                                                      : read_square(reader, &grid, diag);
    }
    if (ok)
        mrp_tables_report_unused(&tables, diag);
    mrp_tables_free(&tables);
    return ok;
}

bool mrp_matrix_read(MrpTraffic *traffic, const MrpNetwork *network, MrpStream *stream,
                     MrpSource *source, MrpSheetChoice choice, MrpDiag *diag)
{
    MrpNetwork roster;
    mrp_roster_init(&roster, network, stream);
    Reader reader = {.column = choice.column, .finder = mrp_finder_make(&roster)};
    MrpRawNetwork raw = {source->name, choice, &stream->arena};
    bool is_table = false;
    bool ok =
        mrp_import_traffic(&raw, source, &is_table, diag) &&
        (is_table ? read_table(&reader, network, stream, source, choice.sheet, diag)
                  : mrp_raw_match_traffic(&raw, &reader.finder, stream, &reader.offers, diag));
    if (ok)
        keep_offers(&reader, network, traffic, diag);
    mrp_raw_free(&raw);
    mrp_finder_free(&reader.finder);
    mrp_network_free(&roster);
    free(reader.terminals.at);
    free(reader.offers.at);
    return ok;
}
