#include "draw/cut.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/finder.h"

/* A label may have commas of its own, so each comma is tried as the one between the nodes. */
static bool find_ends(MrpFinder *finder, const char *link, int *a, int *b, MrpDiag *diag)
{
    MrpText first = {0};
    bool found = false;
    for (const char *comma = strchr(link, ','); comma && !found; comma = strchr(comma + 1, ',')) {
        mrp_text_clear(&first);
        mrp_text_add_bytes(&first, link, (size_t)(comma - link));
        found = mrp_finder_need(finder, first.at, MRP_NOWHERE, a, diag) &&
                mrp_finder_need(finder, comma + 1, MRP_NOWHERE, b, diag);
    }
    free(first.at);
    return found;
}

/* The finder ignores punctuation, so it alone would take the link 1,2 for the node 12. */
static int find_node_or_group(MrpFinder *finder, const char *name)
{
    const MrpNetwork *network = finder->network;
    bool has_comma = strchr(name, ',');
    int failure = has_comma ? -1 : mrp_network_find_failure(network, name);
    for (int f = network->link_count; failure < 0 && f < network->all_failure_count; f++)
        if (network->failures[f].kind == MRP_GROUP_FAILURE &&
            strcasecmp(network->failures[f].name, name) == 0)
            failure = f;
    int node = failure < 0 ? mrp_finder_find(finder, name) : -1;
    const char *label = node >= 0 ? network->nodes[node].label : NULL;
    if (node >= 0 && (!has_comma || (label && strchr(label, ','))))
        failure = mrp_network_find_failure(network, network->nodes[node].name);
    return failure;
}

static bool refuse_unknown(const MrpNetwork *network, const char *name, MrpDiag *diag)
{
    MrpWords known = {0};
    for (int f = network->link_count; f < network->all_failure_count; f++)
        MRP_PUSH(&known, network->failures[f].name);
    const char *nearest = mrp_nearest_word(name, known.at, known.count);
    free(known.at);
    if (nearest)
        return mrp_fail(diag, MRP_BAD,
                        "cannot cut '%s': no node or group has that name\ndid you mean '%s'?", name,
                        nearest);
    return mrp_fail(diag, MRP_BAD,
                    "cannot cut '%s': no node or group has that name\n"
                    "name one, or a link's two nodes, as in --cut %s",
                    name, mrp_fibre_name(network, 0).text);
}

bool mrp_find_cut(const MrpNetwork *network, const char *name, int *failure, MrpName *title,
                  MrpDiag *diag)
{
    MrpFinder finder = mrp_finder_make(network);
    int a = 0;
    int b = 0;
    bool has_ends = find_ends(&finder, name, &a, &b, diag);
    int fibre = has_ends ? mrp_network_find_fibre(network, a, b) : -1;
    *failure = fibre >= 0 ? mrp_fibre_link(fibre) : find_node_or_group(&finder, name);
    mrp_finder_free(&finder);
    if (*failure >= 0) {
        *title = mrp_failure_title(network, *failure);
        if (fibre >= 0)
            (void)snprintf(title->text, sizeof title->text, "link %s,%s", network->nodes[a].name,
                           network->nodes[b].name);
        mrp_clear_error(diag);
        return true;
    }
    if (!has_ends) /* with a comma, the finder has said which node it does not know */
        return !strchr(name, ',') && refuse_unknown(network, name, diag);
    const MrpNode *node = &network->nodes[a];
    return mrp_fail(diag, MRP_BAD,
                    "cannot cut %s: no link joins these nodes\nname a link, such as %s", name,
                    mrp_fibre_name(network, node->degree > 0 ? node->fibre[0] : 0).text);
}
