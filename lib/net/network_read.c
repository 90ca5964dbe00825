/* Builds a network from `node` and `link` records. */
#include "net/network.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* How far a link's listed spans may add up to something else than its length, as rounding does. */
static const double SPAN_SUM_TOLERANCE = 1e-3;

typedef struct {
    MrpLink link;
    MrpRecord *record;
} Entry;

typedef MRP_ARRAY(Entry) Entries;

static bool declare(MrpIndex *seen, const MrpRecord *record, const char *name, MrpDiag *diag)
{
    if (strchr(name, ',') || strlen(name) > MRP_MAX_NAME_BYTES)
        return mrp_bad_input(diag, record->where,
                             "'%.80s' cannot be a node's name\n"
                             "use at most %d bytes, with no comma",
                             name, MRP_MAX_NAME_BYTES);
    return mrp_index_add_name(seen, name) < MRP_MAX_NODES ||
           mrp_fail_too_many("nodes", MRP_MAX_NODES, record->where, diag);
}

static int by_name(const void *a, const void *b)
{
    return mrp_compare_names(((const MrpNode *)a)->name, ((const MrpNode *)b)->name);
}

void mrp_network_set_nodes(MrpNetwork *network, const MrpNode *nodes, int count)
{
    network->site_count = network->node_count = count;
    network->nodes = MRP_ARENA_NEW(&network->arena, MrpNode, count);
    for (int n = 0; n < count; n++)
        network->nodes[n] = nodes[n];
    mrp_sort(network->nodes, count, sizeof *network->nodes, by_name);
    for (int n = 0; n < count; n++)
        mrp_index_add_name(&network->names, network->nodes[n].name);
}

static bool name_nodes(MrpNetwork *network, const MrpStream *stream, MrpDiag *diag)
{
    MrpIndex seen = {0};
    bool ok = true;
    MRP_EACH_RECORD (record, stream, MRP_NODE)
        ok = ok && declare(&seen, record, record->word[1], diag);
    if (seen.keys.count == 0) {
        MRP_EACH_RECORD (record, stream, MRP_LINK)
            ok = ok && declare(&seen, record, record->word[1], diag) &&
                 declare(&seen, record, record->word[2], diag);
    }
    MrpNode *nodes = MRP_NEW(MrpNode, seen.keys.count);
    for (int n = 0; n < seen.keys.count; n++)
        nodes[n].name = mrp_arena_string(&network->arena, seen.keys.at[n].bytes);
    mrp_network_set_nodes(network, nodes, seen.keys.count);
    mrp_index_free(&seen);
    free(nodes);
    return ok;
}

static bool read_position(MrpNode *node, const MrpRecord *record, MrpDiag *diag)
{
    bool geographic = mrp_record_value(record, "lon") || mrp_record_value(record, "lat");
    const char *x_key = geographic ? "lon=" : "x=";
    const char *y_key = geographic ? "lat=" : "y=";
    const char *x = mrp_record_value(record, x_key);
    const char *y = mrp_record_value(record, y_key);
    if (!x && !y)
        return true;
    if (!x || !y)
        return mrp_bad_input(diag, record->where,
                             "node %s has half a position\ngive both %s and %s", node->name, x_key,
                             y_key);
    node->coordinates = geographic ? MRP_GEOGRAPHIC : MRP_PLANAR;
    double x_max = geographic ? 360 : 1e12;
    double y_max = geographic ? 90 : 1e12;
    return mrp_record_real(record, x, x_key, -x_max, x_max, &node->x, diag) &&
           mrp_record_real(record, y, y_key, -y_max, y_max, &node->y, diag);
}

static bool describe_nodes(MrpNetwork *network, const MrpStream *stream, MrpDiag *diag)
{
    MRP_EACH_RECORD (record, stream, MRP_NODE) {
        MrpNode *node = &network->nodes[mrp_network_find_node(network, record->word[1])];
        node->label = mrp_record_value(record, "label");
        if (!read_position(node, record, diag) ||
            !mrp_record_yes_no(record, "transit", &node->transit, diag))
            return false;
    }
    return true;
}

static bool read_spans(MrpNetwork *network, MrpLink *link, const MrpRecord *record, MrpDiag *diag)
{
    const char *list = mrp_record_value(record, "spans");
    if (!list)
        return true;
    MrpText copy = {0};
    MrpWords items = {0};
    mrp_split_list(list, &copy, &items);
    double *span_km = MRP_ARENA_NEW(&network->arena, double, items.count);
    link->span_km = span_km;
    link->span_count = items.count;
    double sum = 0;
    bool ok = items.count <= MRP_MAX_LINK_SPANS ||
              mrp_bad_input(diag, record->where,
                            "the link has %d spans, and the limit is %d\njoin some of them",
                            items.count, MRP_MAX_LINK_SPANS);
    for (int i = 0; ok && i < items.count; i++) {
        ok = mrp_record_real(record, items.at[i], "a span's length", 0, MRP_MAX_LINK_KM,
                             &span_km[i], diag);
        sum += span_km[i];
    }
    free(copy.at);
    free(items.at);
    return ok && (fabs(sum - link->km) <= SPAN_SUM_TOLERANCE * fmax(link->km, link->span_count) ||
                  mrp_bad_input(diag, record->where,
                                "the spans add up to " MRP_REAL " km, but the link is " MRP_REAL
                                " km\ncorrect one of them",
                                sum, link->km));
}

static bool read_link(MrpNetwork *network, const MrpRecord *record, MrpLink *link, MrpDiag *diag)
{
    *link = (MrpLink){.where = record->where};
    if (!mrp_network_need_node(network, record->word[1], record->where, &link->a, diag) ||
        !mrp_network_need_node(network, record->word[2], record->where, &link->b, diag))
        return mrp_fail(diag, MRP_BAD, "%s (or add its node record)", diag->message);
    if (link->a == link->b)
        return mrp_bad_input(diag, record->where, "the link joins %s to itself\nremove it",
                             record->word[1]);
    return mrp_record_real(record, record->word[3], "a link's length in km", 0, MRP_MAX_LINK_KM,
                           &link->km, diag) &&
           read_spans(network, link, record, diag);
}

static int compare_ends(const MrpLink *p, const MrpLink *q)
{
    return mrp_compare_ends(p->a, p->b, q->a, q->b);
}

static int by_ends(const void *a, const void *b)
{
    const Entry *p = a;
    const Entry *q = b;
    int order = compare_ends(&p->link, &q->link);
    return order ? order : MRP_COMPARE(p->record, q->record);
}

static bool same_link(const MrpLink *p, const MrpLink *q)
{
    if (p->km != q->km || p->span_count != q->span_count)
        return false;
    for (int i = 0; i < p->span_count; i++)
        if (p->span_km[i] != q->span_km[p->a == q->a ? i : p->span_count - 1 - i])
            return false;
    return true;
}

/* Turns round a list that runs from one end of a link to the other. */
static void reverse_list(MrpStream *stream, MrpRecord *record, const char *key)
{
    const char *list = mrp_record_value(record, key);
    if (!list)
        return;
    MrpText copy = {0};
    MrpText word = {0};
    MrpWords items = {0};
    mrp_split_list(list, &copy, &items);
    mrp_text_printf(&word, "%s=", key);
    for (int i = items.count - 1; i >= 0; i--)
        mrp_text_printf(&word, "%s%s", items.at[i], i > 0 ? "," : "");
    mrp_stream_set_key(stream, record, word.at);
    free(copy.at);
    free(word.at);
    free(items.at);
}

static bool fold_repeat(MrpStream *stream, const Entry *first, const Entry *again, MrpDiag *diag)
{
    static const char *const LISTS[] = {"sections", "loss", "fibre", "booster"};
    for (int i = 0; i < MRP_COUNT(LISTS) && first->link.a != again->link.a; i++)
        reverse_list(stream, again->record, LISTS[i]);
    if (same_link(&first->link, &again->link) &&
        mrp_record_keys_agree(first->record, again->record))
        return mrp_stream_fold(stream, first->record, again->record, diag);
    return mrp_bad_input(diag, again->link.where,
                         "link %s,%s was given differently at %s:%d\n"
                         "keep one of the two: a pair of nodes has at most one link",
                         again->record->word[1], again->record->word[2], first->link.where.file,
                         first->link.where.line);
}

static bool keep_distinct(MrpNetwork *network, MrpStream *stream, const Entries *entries,
                          MrpDiag *diag)
{
    network->links = MRP_ARENA_NEW(&network->arena, MrpLink, entries->count);
    const Entry *first = NULL;
    for (int i = 0; i < entries->count; i++) {
        const Entry *entry = &entries->at[i];
        if (!first || compare_ends(&first->link, &entry->link) != 0) {
            first = entry;
            network->links[network->link_count++] = entry->link;
        } else if (!fold_repeat(stream, first, entry, diag)) {
            return false;
        }
        network->links[network->link_count - 1].record = *first->record;
    }
    return true;
}

static bool read_links(MrpNetwork *network, MrpStream *stream, MrpDiag *diag)
{
    Entries entries = {0};
    bool ok = true;
    MRP_EACH_RECORD (record, stream, MRP_LINK) {
        Entry entry = {.record = record};
        ok = entries.count < MRP_MAX_LINKS
                 ? read_link(network, record, &entry.link, diag)
                 : mrp_fail_too_many("links", MRP_MAX_LINKS, record->where, diag);
        if (!ok)
            break;
        MRP_PUSH(&entries, entry);
    }
    MRP_SORT(&entries, by_ends);
    ok = ok && keep_distinct(network, stream, &entries, diag);
    free(entries.at);
    return ok;
}

/* Links are sorted by their ends, so each node's fibres come out sorted by neighbour. */
static void connect_fibres(MrpNetwork *network)
{
    network->fibre_count = 2 * network->link_count;
    network->fibres = MRP_ARENA_NEW(&network->arena, MrpFibre, network->fibre_count);
    for (int f = 0; f < network->fibre_count; f++) {
        const MrpLink *link = &network->links[mrp_fibre_link(f)];
        network->fibres[f] =
            f % 2 ? (MrpFibre){link->b, link->a, 0} : (MrpFibre){link->a, link->b, 0};
        network->nodes[network->fibres[f].from].degree++;
    }
    for (int n = 0; n < network->node_count; n++) {
        network->nodes[n].fibre = MRP_ARENA_NEW(&network->arena, int, network->nodes[n].degree);
        network->nodes[n].degree = 0;
    }
    for (int f = 0; f < network->fibre_count; f++) {
        MrpNode *node = &network->nodes[network->fibres[f].from];
        node->fibre[node->degree++] = f;
    }
}

bool mrp_network_read(MrpNetwork *network, MrpStream *stream, MrpDiag *diag)
{
    *network = (MrpNetwork){0};
    if (!mrp_stream_next(stream, MRP_LINK, NULL))
        return mrp_fail(diag, MRP_BAD,
                        "the input has no link records, so there is no network\n"
                        "start the pipeline with mrp-topo");
    if (!name_nodes(network, stream, diag) || !describe_nodes(network, stream, diag) ||
        !read_links(network, stream, diag))
        return false;
    connect_fibres(network);
    mrp_mark_connectivity(network);
    return mrp_network_check_spans(network, HUGE_VAL, diag) &&
           mrp_list_failures(network, stream, diag);
}
