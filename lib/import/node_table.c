#include "import/node_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/risks.h"
#include "sheet/header.h"
#include "sheet/words.h"
#include "stream/unicode.h"

typedef struct {
    MrpRawNetwork *raw;
    const MrpSheet *table;
    const MrpSheetRow *header;
    MrpPositionColumns position;
    MrpIndex lower; /* the nodes' ids in lower case */
    MrpInts node;   /* by their number there */
    MrpText key;
    int id, label, type; /* columns, or -1 */
    MrpInts risks;       /* columns */
} Reader;

static const MrpSheetRow *find_position_header(const MrpSheet *table, MrpPositionColumns *position)
{
    for (int r = 0; r < MRP_MIN(table->rows.count - 1, MRP_MOST_TITLE_ROWS); r++)
        if (mrp_header_of_positions(&table->rows.at[r], &table->rows.at[r + 1], position))
            return &table->rows.at[r];
    *position = (MrpPositionColumns){-1, -1};
    return NULL;
}

bool mrp_check_not_nodes(const MrpSheet *table, MrpDiag *diag)
{
    const MrpSheetRow *header = table->subject == MRP_OF_NODES
                                    ? find_position_header(table, &(MrpPositionColumns){0})
                                    : NULL;
    return !header ||
           mrp_bad_input(diag, header->where,
                         "this looks like a list of nodes and positions, and not of links\n"
                         "list the links below it, under the header: from to km; or add "
                         "positions in a second file, as records: node NAME lon=X lat=Y");
}

static const char *lower_case(Reader *reader, const char *name)
{
    mrp_text_clear(&reader->key);
    mrp_text_add_lower(&reader->key, name);
    return reader->key.at;
}

static int find_node(Reader *reader, const MrpSheetRow *row, int column)
{
    const char *name = mrp_cell_as_name(reader->table, mrp_sheet_cell(row, column));
    int node = mrp_index_find_name(&reader->raw->ids, name);
    int number = node < 0 ? mrp_index_find_name(&reader->lower, lower_case(reader, name)) : -1;
    return number >= 0 ? reader->node.at[number] : node;
}

static const MrpSheetRow *end_of_rows(const Reader *reader)
{
    return reader->table->rows.at + reader->table->rows.count;
}

/* The links go by whichever column has most of their ends. Where that is a number or a code, a
 * column of names gives the labels. */
static void find_columns(Reader *reader)
{
    int most = 0;
    reader->id = reader->label = reader->type = -1;
    for (int c = 0; c < MRP_MIN(reader->header->width, MRP_MOST_COLUMNS); c++) {
        const char *heading = reader->header->cell[c];
        int found = 0;
        for (const MrpSheetRow *row = reader->header + 1; row < end_of_rows(reader); row++)
            found += c < row->width && c != reader->position.x && c != reader->position.y &&
                     find_node(reader, row, c) >= 0;
        reader->id = found > most ? c : reader->id;
        most = MRP_MAX(most, found);
        if (reader->label < 0 && mrp_mentions(heading, "name label city") &&
            mrp_says_only(heading, "name label city node site"))
            reader->label = c;
        if (mrp_mentions(heading, "type") && mrp_says_only(heading, "type node site"))
            reader->type = c;
        if (mrp_heads_risk(heading))
            MRP_PUSH(&reader->risks, c);
    }
    if (most > 0 && !mrp_mentions(reader->header->cell[reader->id], "id no number index"))
        reader->label = -1;
}

/* A coordinate has no thousands, so either mark is the decimal one. */
static bool parse_coordinate(Reader *reader, const char *cell, double *value)
{
    mrp_text_clear(&reader->key);
    mrp_text_add(&reader->key, cell);
    char *comma = strchr(reader->key.at, ',');
    if (comma)
        *comma = '.';
    return mrp_parse_real(reader->key.at, value) && fabs(*value) <= MRP_LARGEST_COORDINATE;
}

static bool read_position(Reader *reader, const MrpSheetRow *row, MrpRawNode *node)
{
    const char *x = mrp_sheet_cell(row, reader->position.x);
    const char *y = mrp_sheet_cell(row, reader->position.y);
    if (parse_coordinate(reader, x, &node->x) && parse_coordinate(reader, y, &node->y))
        return true;
    node->x = node->y = NAN;
    return !*x && !*y;
}

static MrpSiteType type_of(const char *cell)
{
    return !*cell                                     ? MRP_UNTYPED_SITE
           : mrp_says_only(cell, "ila ola amplifier") ? MRP_AMPLIFIER_SITE
           : mrp_says_only(cell, "fused splice")      ? MRP_SPLICE_SITE
                                                      : MRP_SWITCHING_SITE;
}

static void read_rows(Reader *reader, MrpSiteType *types, const MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    const MrpSheetRow *unlinked = NULL;
    const MrpSheetRow *unplaced = NULL;
    for (const MrpSheetRow *row = reader->header + 1; row < end_of_rows(reader); row++) {
        int n = find_node(reader, row, reader->id);
        if (n < 0) {
            unlinked = unlinked ? unlinked : row;
            continue;
        }
        MrpRawNode *node = &raw->nodes.at[n];
        node->where = row->where;
        if (!read_position(reader, row, node) && !unplaced)
            unplaced = row;
        if (*mrp_sheet_cell(row, reader->label))
            node->label = mrp_arena_string(&raw->arena, row->cell[reader->label]);
        types[n] = type_of(mrp_sheet_cell(row, reader->type));
        for (int i = 0; i < reader->risks.count; i++)
            mrp_read_risk(raw, &node->risk, reader->header->cell[reader->risks.at[i]],
                          mrp_sheet_cell(row, reader->risks.at[i]), reader->table->separator,
                          row->where, diag);
    }
    if (unlinked)
        mrp_warn(diag, unlinked->where,
                 "left out the nodes that no link names, such as '%.80s'\n"
                 "check that the links spell them in the same way",
                 mrp_sheet_cell(unlinked, reader->id));
    if (unplaced)
        mrp_warn(diag, unplaced->where,
                 "left out the position of '%.80s', and any others like it\n"
                 "give two plain numbers, such as 52.52 and -13.4",
                 mrp_sheet_cell(unplaced, reader->id));
}

/* With no positions, the header is the first row of several cells and no number. */
static bool find_header(Reader *reader, const MrpSheet *table)
{
    reader->table = table;
    for (int r = 0; r < MRP_MIN(table->rows.count, MRP_MOST_TITLE_ROWS); r++) {
        const MrpSheetRow *row = &table->rows.at[r];
        if (row->width > 1 && mrp_row_count_numbers(row) == 0) {
            const MrpSheetRow *of_positions = find_position_header(table, &reader->position);
            reader->header = of_positions ? of_positions : row;
            return true;
        }
    }
    return false;
}

MrpSiteType *mrp_node_table_read(MrpRawNetwork *raw, MrpTables *all, const MrpDiag *diag)
{
    Reader reader = {.raw = raw, .id = -1};
    for (int n = 0; n < raw->nodes.count; n++)
        if (mrp_index_add_name(&reader.lower, lower_case(&reader, raw->ids.keys.at[n].bytes)) ==
            reader.node.count)
            MRP_PUSH(&reader.node, n);
    for (int t = 0; t < all->tables.count && reader.id < 0; t++) {
        MrpSheet *table = &all->tables.at[t];
        if (table->subject != MRP_OF_NODES || table->used || table->hidden ||
            !find_header(&reader, table))
            continue;
        reader.risks.count = 0;
        find_columns(&reader);
        table->used = reader.id >= 0;
    }
    MrpSiteType *types = MRP_ARENA_NEW(&raw->arena, MrpSiteType, raw->nodes.count);
    if (reader.header && reader.id >= 0) {
        raw->axes = reader.position.in_degrees ? MRP_AXES_DEGREES : MRP_AXES_PLANAR;
        read_rows(&reader, types, diag);
    }
    mrp_index_free(&reader.lower);
    free(reader.node.at);
    free(reader.key.at);
    free(reader.risks.at);
    return reader.id >= 0 && reader.type >= 0 ? types : NULL;
}
