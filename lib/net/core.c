#include "net/core.h"

#include <stdlib.h>
#include <string.h>

#include "stream/fixed.h"
#include "stream/stage.h"

enum { MOST_NODES_LISTED = 30 };

typedef struct {
    int first_node, node_count, fibre_count;
} Part;

/* Sets `part_of` to first + 1 for all that `first` reaches without crossing a bridge. */
static Part flood(const MrpNetwork *network, int first, int *part_of, int *queue)
{
    Part part = {.first_node = first, .node_count = 1};
    queue[0] = first;
    part_of[first] = first + 1;
    for (int next = 0; next < part.node_count; next++) {
        const MrpNode *node = &network->nodes[queue[next]];
        for (int i = 0; i < node->degree; i++) {
            int to = network->fibres[node->fibre[i]].to;
            if (mrp_fibre_is_bridge(network, node->fibre[i]))
                continue;
            part.fibre_count++;
            if (part_of[to] == 0)
                part_of[queue[part.node_count++] = to] = first + 1;
        }
    }
    return part;
}

static Part find_core(const MrpNetwork *network, bool *in_core)
{
    int *part_of = MRP_NEW(int, network->node_count);
    int *queue = MRP_NEW(int, network->node_count);
    Part core = {0};
    for (int n = 0; n < network->node_count; n++) {
        Part part = part_of[n] == 0 ? flood(network, n, part_of, queue) : (Part){0};
        if (part.node_count > core.node_count ||
            (part.node_count == core.node_count && part.fibre_count > core.fibre_count))
            core = part;
    }
    for (int n = 0; n < network->node_count; n++)
        in_core[n] = part_of[n] == core.first_node + 1;
    free(part_of);
    free(queue);
    return core;
}

/* The first node outside the core that a field names, or -1. The field may be a route, or a site
 * such as A,B,2. */
static int find_outside(const MrpNetwork *network, const bool *in_core, const char *field,
                        int most_names)
{
    MrpText copy = {0};
    MrpWords names = {0};
    int outside = -1;
    mrp_split_list(field, &copy, &names);
    for (int i = 0; i < MRP_MIN(names.count, most_names) && outside < 0; i++) {
        int node = mrp_network_find_node(network, names.at[i]);
        outside = node >= 0 && !in_core[node] ? node : -1;
    }
    free(copy.at);
    free(names.at);
    return outside;
}

/* Drops the records of a kind that name a node outside the core, and counts them. */
static int drop_outside(MrpStream *stream, MrpKind kind, const MrpNetwork *network,
                        const bool *in_core)
{
    int count = 0;
    MRP_EACH_RECORD (record, stream, kind) {
        for (int i = 1; i <= mrp_kind_info(kind)->identity_count; i++)
            record->dropped |= find_outside(network, in_core, record->word[i], 2) >= 0;
        count += record->dropped;
    }
    return count;
}

/* A group's record goes with its last member. */
static void drop_emptied_groups(MrpStream *stream)
{
    MrpIndex kept = {0};
    MrpText copy = {0};
    MrpWords names = {0};
    for (int at = 0; at < stream->records.count; at++) {
        const MrpRecord *record = &stream->records.at[at];
        bool is_member = !record->dropped && (record->kind == MRP_NODE || record->kind == MRP_LINK);
        if (!is_member || !mrp_record_value(record, "srlg"))
            continue;
        mrp_split_list(mrp_record_value(record, "srlg"), &copy, &names);
        for (int i = 0; i < names.count; i++)
            mrp_index_add_name(&kept, names.at[i]);
    }
    MRP_EACH_RECORD (record, stream, MRP_SRLG)
        record->dropped = mrp_index_find_name(&kept, record->word[1]) < 0;
    mrp_index_free(&kept);
    free(copy.at);
    free(names.at);
}

static bool check_none_in_service(const MrpNetwork *network, const MrpStream *stream,
                                  const bool *in_core, MrpDiag *diag)
{
    MrpInService in_service = mrp_find_in_service(stream);
    bool ok = true;
    for (int at = 0; ok && at < stream->records.count; at++) {
        const MrpRecord *record = &stream->records.at[at];
        int node = !record->dropped && mrp_is_in_service(&in_service, record)
                       ? find_outside(network, in_core, record->word[2], MRP_MAX_NODES)
                       : -1;
        ok = node < 0 || mrp_bad_input(diag, record->where,
                                       "--core would drop %s, and %s %s is in service there\n"
                                       "leave out --core and plan with --partial, or remove the "
                                       "circuit",
                                       network->nodes[node].name, record->word[0], record->word[1]);
    }
    mrp_in_service_free(&in_service);
    return ok;
}

static void leave_traces(const MrpNetwork *network, MrpStream *stream, const bool *in_core)
{
    for (int n = 0; n < network->node_count; n++) {
        const MrpNode *node = &network->nodes[n];
        if (!in_core[n] && !node->transit)
            mrp_stream_add(stream, MRP_RESULT, MRP_DROPPED_KEY "%s=%s", node->name,
                           node->label ? node->label : node->name);
    }
}

static void drop_rest(const MrpNetwork *network, MrpStream *stream, const bool *in_core,
                      const MrpDiag *diag)
{
    MrpText names = {0};
    int nodes = 0;
    for (int n = 0; n < network->node_count; n++)
        if (!in_core[n] && ++nodes <= MOST_NODES_LISTED)
            mrp_text_printf(&names, " %s", network->nodes[n].name);
    mrp_text_add(&names, nodes > MOST_NODES_LISTED ? " ..." : "");
    drop_outside(stream, MRP_NODE, network, in_core);
    drop_outside(stream, MRP_SITE, network, in_core);
    int links = drop_outside(stream, MRP_LINK, network, in_core);
    int offers = drop_outside(stream, MRP_TRAFFIC, network, in_core);
    drop_emptied_groups(stream);
    mrp_note(diag, "--core dropped %d link%s, %d traffic record%s and %d node%s:%s", links,
             mrp_plural(links), offers, mrp_plural(offers), nodes, mrp_plural(nodes), names.at);
    free(names.at);
    mrp_stream_network_changed(stream, diag);
    leave_traces(network, stream, in_core);
}

bool mrp_keep_core(MrpNetwork *network, MrpStream *stream, MrpDiag *diag)
{
    bool *in_core = MRP_NEW(bool, network->node_count);
    Part core = find_core(network, in_core);
    bool ok = core.fibre_count > 0 ||
              mrp_fail(diag, MRP_BAD,
                       "--core leaves no link: every link is a bridge, so none can be protected\n"
                       "add links that close a ring, or keep parallel ones with --parallel split");
    ok = ok && check_none_in_service(network, stream, in_core, diag);
    if (ok && core.node_count == network->node_count) {
        mrp_note(diag, "--core dropped nothing");
    } else if (ok) {
        drop_rest(network, stream, in_core, diag);
        mrp_network_free(network);
        ok = mrp_network_read(network, stream, diag);
    }
    free(in_core);
    return ok;
}

void mrp_roster_init(MrpNetwork *roster, const MrpNetwork *network, const MrpStream *stream)
{
    *roster = (MrpNetwork){0};
    MrpIndex seen = {0};
    MRP_ARRAY(MrpNode) nodes = {0};
    for (int n = 0; n < network->node_count; n++) {
        const MrpNode *node = &network->nodes[n];
        mrp_index_add_name(&seen, node->name);
        MRP_PUSH(&nodes,
                 (MrpNode){.name = node->name, .label = node->label, .transit = node->transit});
    }
    MRP_EACH_RECORD (record, stream, MRP_RESULT) {
        for (int i = 1; i < record->word_count; i++) {
            if (strncmp(record->word[i], MRP_DROPPED_KEY, strlen(MRP_DROPPED_KEY)) != 0)
                continue;
            char *label =
                mrp_arena_string(&roster->arena, record->word[i] + strlen(MRP_DROPPED_KEY));
            const char *name = strsep(&label, "=");
            if (*name && mrp_index_add_name(&seen, name) == nodes.count)
                MRP_PUSH(&nodes, (MrpNode){.name = name, .label = label});
        }
    }
    mrp_network_set_nodes(roster, nodes.at, nodes.count);
    mrp_index_free(&seen);
    free(nodes.at);
}
