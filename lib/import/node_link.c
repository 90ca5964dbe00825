/* Node-link JSON, as networkx, TopoHub and XLRON write it, and Flex Net Sim's, which differs only
 * in what it calls the ends of a link. */
#include <stdlib.h>

#include "import/attributes.h"
#include "import/formats.h"
#include "import/json.h"

/* A list also gives its first two items, as KEY[0] and KEY[1]. */
static void read_attributes(MrpSketch *sketch, json_t *object, MrpAttributes *attributes)
{
    attributes->count = 0;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        const json_t *value = json_object_iter_value(at);
        MRP_PUSH(attributes, (MrpAttribute){key, mrp_json_text(sketch, value)});
        for (size_t i = 0; i < 2 && i < json_array_size(value); i++)
            MRP_PUSH(attributes, (MrpAttribute){mrp_arena_printf(&sketch->arena, "%s[%zu]", key, i),
                                                mrp_json_text(sketch, json_array_get(value, i))});
    }
}

static bool read_nodes(MrpSketch *sketch, const json_t *nodes, MrpAttributes *attributes,
                       MrpDiag *diag)
{
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        json_t *node = json_array_get(nodes, i);
        read_attributes(sketch, node, attributes);
        const char *id =
            mrp_json_text(sketch, json_is_object(node) ? mrp_json_member(node, "id") : node);
        id = id ? id : mrp_arena_printf(&sketch->arena, "%zu", i); /* as D3 refers to nodes */
        if (!mrp_attributes_add_node(sketch, id, attributes, mrp_sketch_where(sketch, 0), diag))
            return mrp_json_fail_in("nodes", i, diag);
    }
    return true;
}

static const char *find_end(MrpSketch *sketch, json_t *link, const char *const keys[static 3])
{
    json_t *end = NULL;
    for (int i = 0; i < 3 && !end; i++)
        end = mrp_json_member(link, keys[i]);
    return mrp_json_text(sketch, end);
}

static bool read_links(MrpSketch *sketch, json_t *root, MrpAttributes *attributes, MrpDiag *diag)
{
    static const char *const SOURCE[] = {"source", "src", "from"};
    static const char *const TARGET[] = {"target", "dst", "to"};
    const char *list = json_array_size(mrp_json_member(root, "links")) > 0 ? "links" : "edges";
    const json_t *links = mrp_json_member(root, list);
    for (size_t i = 0; i < json_array_size(links); i++) {
        json_t *link = json_array_get(links, i);
        read_attributes(sketch, link, attributes);
        if (!mrp_attributes_add_link(sketch, find_end(sketch, link, SOURCE),
                                     find_end(sketch, link, TARGET), attributes,
                                     mrp_sketch_where(sketch, 0), diag))
            return mrp_json_fail_in(list, i, diag);
    }
    return true;
}

/* TopoHub's: {SOURCE: {TARGET: VALUE}}. */
static bool read_demands(MrpSketch *sketch, json_t *demands, MrpDiag *diag)
{
    for (void *from = json_object_iter(demands); from;
         from = json_object_iter_next(demands, from)) {
        json_t *row = json_object_iter_value(from);
        for (void *to = json_object_iter(row); to; to = json_object_iter_next(row, to))
            if (!mrp_sketch_add_traffic(sketch, json_object_iter_key(from),
                                        json_object_iter_key(to),
                                        mrp_json_text(sketch, json_object_iter_value(to)),
                                        mrp_sketch_where(sketch, 0), diag))
                return false;
    }
    return true;
}

static bool read_root(MrpSketch *sketch, json_t *root, MrpDiag *diag)
{
    const json_t *nodes = mrp_json_member(root, "nodes");
    if (!json_is_array(nodes))
        return mrp_bad_input(diag, mrp_sketch_where(sketch, 0),
                             "the JSON has no list of \"nodes\", so it gives no link\n"
                             "give \"nodes\" and \"links\", or GNPy's \"elements\" and "
                             "\"connections\"");
    sketch->undirected = json_is_false(mrp_json_member(root, "directed"));
    MrpAttributes attributes = {0};
    bool ok =
        read_nodes(sketch, nodes, &attributes, diag) &&
        read_links(sketch, root, &attributes, diag) &&
        read_demands(sketch, mrp_json_member(mrp_json_member(root, "graph"), "demands"), diag);
    free(attributes.at);
    return ok;
}

static bool read_file(MrpSketch *sketch, MrpSource *source, MrpDiag *diag)
{
    return mrp_json_read(sketch, source, read_root, diag);
}

const MrpFormat MRP_NODE_LINK = {"node-link", mrp_json_recognise, read_file};
