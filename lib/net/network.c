/* Looking things up in a network, and laying its sites. */
#include "net/network.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void mrp_network_free(MrpNetwork *network)
{
    mrp_index_free(&network->names);
    mrp_index_free(&network->failure_names);
    mrp_arena_free(&network->arena);
    *network = (MrpNetwork){0};
}

int mrp_network_find_node(const MrpNetwork *network, const char *name)
{
    return mrp_index_find_name(&network->names, name);
}

int mrp_network_find_fibre(const MrpNetwork *network, int from, int to)
{
    const MrpNode *node = &network->nodes[from];
    for (int i = 0; i < node->degree; i++)
        if (network->fibres[node->fibre[i]].to == to)
            return node->fibre[i];
    return -1;
}

int mrp_network_find_named_fibre(const MrpNetwork *network, const char *ends)
{
    size_t length = strcspn(ends, ",");
    int from = mrp_index_find(&network->names, ends, length);
    int to = ends[length] ? mrp_network_find_node(network, ends + length + 1) : -1;
    return from < 0 || to < 0 ? -1 : mrp_network_find_fibre(network, from, to);
}

bool mrp_network_need_node(const MrpNetwork *network, const char *name, MrpWhere where, int *node,
                           MrpDiag *diag)
{
    *node = mrp_network_find_node(network, name);
    if (*node >= 0)
        return true;
    const char **known = MRP_NEW(const char *, network->node_count);
    for (int n = 0; n < network->node_count; n++)
        known[n] = network->nodes[n].name;
    mrp_fail_unknown(diag, where, "node", name, known, network->node_count);
    free(known);
    return false;
}

double mrp_network_km(const MrpNetwork *network)
{
    double km = 0;
    for (int l = 0; l < network->link_count; l++)
        km += network->links[l].km;
    return km;
}

int mrp_compare_ends(int a, int b, int other_a, int other_b)
{
    int order = MRP_COMPARE(MRP_MIN(a, b), MRP_MIN(other_a, other_b));
    return order ? order : MRP_COMPARE(MRP_MAX(a, b), MRP_MAX(other_a, other_b));
}

bool mrp_fail_too_many(const char *parts, int limit, MrpWhere where, MrpDiag *diag)
{
    return mrp_bad_input(diag, where, "more than the limit of %d %s\nplan a part of the network",
                         limit, parts);
}

static double spans_of(const MrpLink *link, double span_km)
{
    /* The allowance keeps rounding from adding a span to an exact multiple. */
    return link->span_km ? link->span_count : fmax(ceil(link->km / span_km - 1e-9), 1);
}

bool mrp_network_check_spans(const MrpNetwork *network, double span_km, MrpDiag *diag)
{
    double total = 0;
    for (int l = 0; l < network->link_count; l++) {
        double count = spans_of(&network->links[l], span_km);
        total += count;
        if (count > MRP_MAX_LINK_SPANS || total > MRP_MAX_SPANS)
            return mrp_bad_input(diag, network->links[l].where,
                                 "link %s has %.0f spans, and the limits are %d a link and %d in "
                                 "all\ncheck that lengths are in km, or raise the model's span=",
                                 mrp_fibre_name(network, 2 * l).text, count, MRP_MAX_LINK_SPANS,
                                 MRP_MAX_SPANS);
    }
    return true;
}

bool mrp_network_lay_sites(MrpNetwork *network, double span_km, MrpDiag *diag)
{
    if (!mrp_network_check_spans(network, span_km, diag))
        return false;
    for (int l = 0; l < network->link_count; l++) {
        network->links[l].span_count = (int)spans_of(&network->links[l], span_km);
        network->span_count += 2 * network->links[l].span_count;
    }
    network->spans = MRP_ARENA_NEW(&network->arena, MrpSpan, network->span_count);
    int first = 0;
    for (int l = 0; l < network->link_count; l++) {
        MrpLink *link = &network->links[l];
        int count = link->span_count;
        int fibre = 2 * l;
        link->first_site = network->site_count;
        network->site_count += count - 1;
        network->fibres[fibre].first_span = first;
        network->fibres[fibre + 1].first_span = first + count;
        for (int i = 0; i < count; i++) {
            int from = i == 0 ? link->a : link->first_site + i - 1;
            int to = i == count - 1 ? link->b : link->first_site + i;
            double km = link->span_km ? link->span_km[i] : link->km / count;
            network->spans[first + i] = (MrpSpan){fibre, from, to, km};
            network->spans[first + 2 * count - 1 - i] = (MrpSpan){fibre + 1, to, from, km};
        }
        first += 2 * count;
    }
    return true;
}

MrpName mrp_fibre_name(const MrpNetwork *network, int fibre)
{
    MrpName name;
    snprintf(name.text, sizeof name.text, "%s,%s", network->nodes[network->fibres[fibre].from].name,
             network->nodes[network->fibres[fibre].to].name);
    return name;
}

static int site_against_link(const void *key, const void *item)
{
    int site = *(const int *)key;
    const MrpLink *link = item;
    return site < link->first_site ? -1 : site >= link->first_site + link->span_count - 1;
}

MrpName mrp_site_name(const MrpNetwork *network, int site)
{
    MrpName name;
    if (site < network->node_count) {
        snprintf(name.text, sizeof name.text, "%s", network->nodes[site].name);
        return name;
    }
    const MrpLink *link = bsearch(&site, network->links, (size_t)network->link_count, sizeof *link,
                                  site_against_link);
    snprintf(name.text, sizeof name.text, "%s,%s,%d", network->nodes[link->a].name,
             network->nodes[link->b].name, site - link->first_site + 1);
    return name;
}

int mrp_network_find_site(const MrpNetwork *network, const char *name)
{
    const char *comma = strrchr(name, ',');
    if (!comma)
        return mrp_network_find_node(network, name);
    MrpName ends;
    snprintf(ends.text, sizeof ends.text, "%.*s", (int)(comma - name), name);
    int fibre = mrp_network_find_named_fibre(network, ends.text);
    int64_t number = 0;
    if (fibre < 0 || fibre % 2 != 0 || comma[1] == '0' ||
        comma[1 + strspn(comma + 1, "0123456789")] || !mrp_parse_whole(comma + 1, &number))
        return -1;
    const MrpLink *link = &network->links[mrp_fibre_link(fibre)];
    return number >= 1 && number < link->span_count ? link->first_site + (int)number - 1 : -1;
}
