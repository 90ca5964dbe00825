/* Node-link JSON, as networkx, TopoHub and XLRON write it, and Flex Net Sim's, which differs only
 * in what it calls the ends of a link. */
#include <stdlib.h>
#include <string.h>

#include "import/formats.h"
#include "import/graph_attributes.h"
#include "import/json.h"

/* A list also gives its first two items, as KEY[0] and KEY[1]. */
static void read_attributes(MrpRawNetwork *raw, json_t *object, MrpAttributes *attributes)
{
    attributes->count = 0;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        const json_t *value = json_object_iter_value(at);
        MRP_PUSH(attributes, (MrpAttribute){key, mrp_json_text(raw, value)});
        for (size_t i = 0; i < 2 && i < json_array_size(value); i++)
            MRP_PUSH(attributes, (MrpAttribute){mrp_arena_printf(&raw->arena, "%s[%zu]", key, i),
                                                mrp_json_text(raw, json_array_get(value, i))});
    }
}

static bool read_nodes(MrpRawNetwork *raw, const json_t *nodes, bool by_name,
                       MrpAttributes *attributes, MrpDiag *diag)
{
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        json_t *node = json_array_get(nodes, i);
        read_attributes(raw, node, attributes);
        const char *id =
            mrp_json_text(raw, json_is_object(node) ? mrp_json_member(node, "id") : node);
        id = id || !by_name ? id : mrp_attribute(attributes, "name label key");
        id = id ? id : mrp_arena_printf(&raw->arena, "%zu", i); /* as D3 refers to nodes */
        if (!mrp_attributes_add_node(raw, id, attributes, mrp_raw_where(raw, 0), diag))
            return mrp_json_fail_in("nodes", i, diag);
    }
    return true;
}

static json_t *find_end(json_t *link, bool is_target)
{
    static const char *const KEYS[][2] = {{"source", "target"},
                                          {"src", "dst"},
                                          {"from", "to"},
                                          {"origin", "destination"},
                                          {"start", "dest"}};
    json_t *end = NULL;
    for (int i = 0; i < MRP_COUNT(KEYS) && !end; i++)
        end = mrp_json_member(link, KEYS[i][is_target]);
    return end;
}

static const char *list_of_links(json_t *root)
{
    return json_array_size(mrp_json_member(root, "links")) > 0 ? "links" : "edges";
}

/* Whether the first link starts at a node's name, as it must if nodes have no id and no number. */
static bool links_go_by_name(MrpRawNetwork *raw, json_t *root, const json_t *nodes,
                             MrpAttributes *attributes)
{
    const json_t *start =
        find_end(json_array_get(mrp_json_member(root, list_of_links(root)), 0), false);
    for (size_t i = 0; json_is_string(start) && i < json_array_size(nodes); i++) {
        read_attributes(raw, json_array_get(nodes, i), attributes);
        const char *name = mrp_attribute(attributes, "name label key");
        if (name && strcmp(name, json_string_value(start)) == 0)
            return true;
    }
    return false;
}

static bool read_links(MrpRawNetwork *raw, json_t *root, MrpAttributes *attributes, MrpDiag *diag)
{
    const char *list = list_of_links(root);
    const json_t *links = mrp_json_member(root, list);
    for (size_t i = 0; i < json_array_size(links); i++) {
        json_t *link = json_array_get(links, i);
        read_attributes(raw, link, attributes);
        if (!mrp_attributes_add_link(raw, mrp_json_text(raw, find_end(link, false)),
                                     mrp_json_text(raw, find_end(link, true)), attributes,
                                     mrp_raw_where(raw, 0), diag))
            return mrp_json_fail_in(list, i, diag);
    }
    return true;
}

/* TopoHub's: {SOURCE: {TARGET: VALUE}}. */
static bool read_demands(MrpRawNetwork *raw, json_t *demands, MrpDiag *diag)
{
    for (void *from = json_object_iter(demands); from;
         from = json_object_iter_next(demands, from)) {
        json_t *row = json_object_iter_value(from);
        for (void *to = json_object_iter(row); to; to = json_object_iter_next(row, to))
            if (!mrp_raw_add_traffic(raw, json_object_iter_key(from), json_object_iter_key(to),
                                     mrp_json_text(raw, json_object_iter_value(to)),
                                     mrp_raw_where(raw, 0), diag))
                return false;
    }
    return true;
}

static bool read_root(MrpRawNetwork *raw, json_t *root, MrpDiag *diag)
{
    const json_t *nodes = mrp_json_member(root, "nodes");
    if (!json_is_array(nodes) && mrp_json_member(root, "elements"))
        return mrp_bad_input(diag, mrp_raw_where(raw, 0),
                             "the JSON has \"elements\" with no \"uid\", so it is Cytoscape's, "
                             "which mrp does not read\n"
                             "export it as GraphML");
    if (!json_is_array(nodes))
        return mrp_bad_input(diag, mrp_raw_where(raw, 0),
                             "the JSON has no list of \"nodes\", so it gives no link\n"
                             "give \"nodes\" and \"links\", or GNPy's \"elements\" and "
                             "\"connections\"");
    raw->undirected = json_is_false(mrp_json_member(root, "directed"));
    MrpAttributes attributes = {0};
    bool ok = read_nodes(raw, nodes, links_go_by_name(raw, root, nodes, &attributes), &attributes,
                         diag) &&
              read_links(raw, root, &attributes, diag) &&
              read_demands(raw, mrp_json_member(mrp_json_member(root, "graph"), "demands"), diag);
    free(attributes.at);
    return ok;
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    return mrp_json_read(raw, source, read_root, diag);
}

const MrpFormat MRP_NODE_LINK = {"node-link", mrp_json_recognise, read_file};
