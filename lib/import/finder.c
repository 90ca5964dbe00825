#include "import/finder.h"

#include <stdlib.h>

#include "import/names.h"
#include "stream/label.h"
#include "stream/unicode.h"

/* One index holds both kinds of key, told apart by their first letter. */
static const char *make_key(MrpFinder *finder, const char *text, bool loose)
{
    mrp_text_clear(&finder->key);
    mrp_text_add(&finder->key, loose ? "~" : "=");
    if (loose) {
        mrp_make_name(text, &finder->scratch);
        mrp_text_add_lower(&finder->key, finder->scratch.at);
    } else {
        mrp_text_add(&finder->key, text);
    }
    return finder->key.at;
}

static void enter(MrpFinder *finder, const char *text, bool loose, int node)
{
    int number = mrp_index_add_name(&finder->keys, make_key(finder, text, loose));
    if (number == finder->node.count)
        MRP_PUSH(&finder->node, finder->key.count > 1 ? node : -1);
    else if (finder->node.at[number] != node)
        finder->node.at[number] = -1;
}

MrpFinder mrp_finder_make(const MrpNetwork *network)
{
    MrpFinder finder = {.network = network};
    MrpText label = {0};
    for (int n = 0; n < network->node_count; n++) {
        enter(&finder, network->nodes[n].name, true, n);
        if (network->nodes[n].label) {
            mrp_text_clear(&label);
            mrp_label_decode(network->nodes[n].label, &label);
            enter(&finder, label.at, false, n);
            enter(&finder, label.at, true, n);
        }
    }
    free(label.at);
    return finder;
}

void mrp_finder_free(MrpFinder *finder)
{
    mrp_index_free(&finder->keys);
    free(finder->node.at);
    free(finder->key.at);
    free(finder->scratch.at);
    *finder = (MrpFinder){0};
}

int mrp_finder_find(MrpFinder *finder, const char *cell)
{
    int node = mrp_network_find_node(finder->network, cell);
    for (int loose = 0; loose < 2 && node < 0; loose++) {
        int number = mrp_index_find_name(&finder->keys, make_key(finder, cell, loose));
        node = number >= 0 ? finder->node.at[number] : -1;
    }
    return node;
}

bool mrp_finder_need(MrpFinder *finder, const char *cell, MrpWhere where, int *node, MrpDiag *diag)
{
    *node = mrp_finder_find(finder, cell);
    return *node >= 0 || mrp_network_need_node(finder->network, cell, where, node, diag);
}
