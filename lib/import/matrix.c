#include "import/matrix.h"

#include <stdlib.h>

#include "import/formats.h"
#include "import/import.h"
#include "import/raw_traffic.h"
#include "import/traffic_grid.h"
#include "net/core.h"
#include "sheet/numbers.h"
#include "sheet/pairs.h"
#include "sheet/words.h"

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

static bool read_list(MrpTrafficTable *reader, const char *column, MrpDiag *diag)
{
    MrpPairs pairs;
    bool ok = mrp_pairs_read(&pairs, reader->sheet, (MrpWanted){MRP_HEADS_TRAFFIC, column}, diag);
    for (int p = 0; ok && p < pairs.rows.count; p++) {
        const MrpPairRow *pair = &pairs.rows.at[p];
        MrpOffer offer = {.value = pair->value, .where = pair->row->where};
        ok = mrp_finder_need(&reader->finder, pair->from, pair->row->where, &offer.source, diag) &&
             mrp_finder_need(&reader->finder, pair->to, pair->row->where, &offer.destination,
                             diag) &&
             mrp_table_add_offer(reader, offer, diag);
    }
    if (ok)
        warn_of_routing(&pairs, diag);
    free(pairs.rows.at);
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
static void choose_terminals(MrpTrafficTable *reader, const MrpGrid *grid,
                             const MrpNetwork *network, const MrpStream *stream)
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
static void keep_offers(const MrpTrafficTable *reader, const MrpNetwork *network,
                        MrpTraffic *traffic, const MrpDiag *diag)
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

static bool read_table(MrpTrafficTable *reader, const MrpNetwork *network, MrpStream *stream,
                       const MrpSource *source, MrpSheetChoice choice, MrpDiag *diag)
{
    MrpTables tables;
    bool ok = mrp_tables_read(&tables, source, &stream->arena, diag) &&
              mrp_tables_choose(&tables, MRP_OF_TRAFFIC, choice.sheet, &reader->sheet, diag);
    if (ok) {
        MrpGrid grid = mrp_grid_find(reader);
        choose_terminals(reader, &grid, network, stream);
        ok = choice.column || mrp_grid_is_list(reader, &grid)
                 ? read_list(reader, choice.column, diag)
                 : mrp_grid_read(reader, &grid, diag);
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
    MrpTrafficTable reader = {.finder = mrp_finder_make(&roster)};
    MrpRawNetwork raw = {source->name, choice, &stream->arena};
    bool is_table = false;
    bool ok =
        mrp_import_traffic(&raw, source, &is_table, diag) &&
        (is_table ? read_table(&reader, network, stream, source, choice, diag)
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
