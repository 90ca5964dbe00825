#include "import/raw_traffic.h"

#include <stdlib.h>

static int find_by_name(const MrpRawNetwork *raw, MrpFinder *finder, int node)
{
    int found = mrp_finder_find(finder, raw->nodes.at[node].label);
    return found >= 0 || raw->nodes_go_by_order
               ? found
               : mrp_finder_find(finder, raw->ids.keys.at[node].bytes);
}

/* Does nothing unless the stream lists all the finder's terminals, and they are as many as the
 * file's. */
static void match_by_order(const MrpRawNetwork *raw, const MrpFinder *finder,
                           const MrpStream *stream, int *match, const MrpDiag *diag)
{
    const MrpNetwork *network = finder->network;
    MrpInts terminals = mrp_traffic_terminals(network);
    bool fits = terminals.count == raw->nodes.count;
    terminals.count = 0;
    MRP_EACH_RECORD (record, stream, MRP_NODE) {
        int node = mrp_network_find_node(network, record->word[1]);
        if (node >= 0 && !network->nodes[node].transit)
            MRP_PUSH(&terminals, node);
    }
    fits = fits && terminals.count == raw->nodes.count;
    for (int n = 0; fits && n < terminals.count; n++)
        match[n] = terminals.at[n];
    free(terminals.at);
    if (fits)
        mrp_warn(diag, mrp_raw_where(raw, 0),
                 "the nodes have other names than the network's: took them in order, as Net2Plan "
                 "does, with '%.80s' as %s\nto be sure, give them the same names",
                 raw->nodes.at[0].label, network->nodes[match[0]].name);
}

bool mrp_raw_match_traffic(const MrpRawNetwork *raw, MrpFinder *finder, const MrpStream *stream,
                           MrpTraffic *traffic, MrpDiag *diag)
{
    int *match = MRP_NEW(int, raw->nodes.count);
    int found = 0;
    for (int n = 0; n < raw->nodes.count; n++) {
        match[n] = find_by_name(raw, finder, n);
        found += match[n] >= 0;
    }
    if (raw->nodes_go_by_order && found == 0) /* with some names in common, the others are slips */
        match_by_order(raw, finder, stream, match, diag);
    bool ok = true;
    for (int t = 0; ok && t < raw->traffic.count; t++) {
        MrpOffer offer = raw->traffic.at[t];
        int stranger = match[offer.source] < 0 ? offer.source : offer.destination;
        ok = match[stranger] >= 0 || mrp_finder_need(finder, raw->nodes.at[stranger].label,
                                                     offer.where, &match[stranger], diag);
        MRP_PUSH(traffic, (MrpOffer){match[offer.source], match[offer.destination], offer.value,
                                     offer.where});
    }
    free(match);
    return ok;
}
