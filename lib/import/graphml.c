/* GraphML. libxml2 reads it, since igraph refuses files of the Topology Zoo that give an attribute
 * a type which the standard lacks. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/graph_attributes.h"
#include "import/xml.h"
#include "sheet/headings.h"
#include "sheet/numbers.h"

typedef struct {
    MrpRawNetwork *raw;
    MrpIndex key_ids;
    MrpWords key_names; /* by the number of the id */
    MrpAttributes node_defaults, edge_defaults;
    MrpAttributes attributes; /* of the element at hand */
    MrpIndex groups;          /* the ids of the nodes that hold a graph */
} Reader;

static void read_keys(Reader *reader, const xmlNode *root)
{
    MRP_EACH_CHILD (key, root, "key") {
        const char *id = mrp_xml_attribute(reader->raw, key, "id");
        const char *name = mrp_xml_attribute(reader->raw, key, "attr.name");
        const char *domain = mrp_xml_attribute(reader->raw, key, "for");
        if (!id || mrp_index_add_name(&reader->key_ids, id) < reader->key_names.count)
            continue;
        MrpAttribute fallback = {name ? name : id,
                                 mrp_xml_text(reader->raw, mrp_xml_child(key, "default"))};
        MRP_PUSH(&reader->key_names, fallback.key);
        bool for_all = !domain || strcasecmp(domain, "all") == 0;
        if (fallback.value && (for_all || strcasecmp(domain, "node") == 0))
            MRP_PUSH(&reader->node_defaults, fallback);
        if (fallback.value && (for_all || strcasecmp(domain, "edge") == 0))
            MRP_PUSH(&reader->edge_defaults, fallback);
    }
}

/* yEd keeps what it draws in elements of its own, some way inside <data>. */
static const xmlNode *find_drawn(const xmlNode *element, const char *name)
{
    const xmlNode *found = mrp_xml_child(element, name);
    for (const xmlNode *child = element->children; child && !found; child = child->next)
        found = child->type == XML_ELEMENT_NODE ? find_drawn(child, name) : NULL;
    return found;
}

/* A label such as "460 km" is a length, and a bare number may be one. */
static void read_edge_label(Reader *reader, const char *label, MrpAttributes *drawn)
{
    size_t digits = label ? strspn(label, "0123456789.") : 0;
    if (digits == 0 || (label[digits] && mrp_read_heading(label + digits).km_per_unit == 0))
        return;
    const char *number = mrp_arena_printf(&reader->raw->arena, "%.*s", (int)digits, label);
    if (mrp_is_number(number) && !strchr(label, ','))
        MRP_PUSH(drawn, (MrpAttribute){label[digits] ? label + digits : "weight", number});
}

/* The drawing fills in only what the data lacks. Its y runs down the screen. */
static void read_drawing(Reader *reader, const xmlNode *data)
{
    MrpRawNetwork *raw = reader->raw;
    MrpAttributes *attributes = &reader->attributes;
    const xmlNode *geometry = find_drawn(data, "Geometry");
    const char *y = mrp_xml_attribute(raw, geometry, "y");
    double down = 0;
    MRP_PUSH(attributes,
             (MrpAttribute){"drawn_label", mrp_xml_text(raw, find_drawn(data, "NodeLabel"))});
    if (y && mrp_parse_real(y, &down)) {
        MRP_PUSH(attributes, (MrpAttribute){"drawn_x", mrp_xml_attribute(raw, geometry, "x")});
        MRP_PUSH(attributes,
                 (MrpAttribute){"drawn_y", mrp_arena_printf(&raw->arena, "%.15g", 0 - down)});
    }
    bool has_length = false;
    for (int i = 0; i < attributes->count; i++)
        has_length |= mrp_read_heading(attributes->at[i].key).heads >= MRP_HEADS_WEIGHT &&
                      attributes->at[i].value && *attributes->at[i].value;
    if (!has_length)
        read_edge_label(reader, mrp_xml_text(raw, find_drawn(data, "EdgeLabel")), attributes);
}

/* The defaults come last, since the first value of a key counts. */
static const MrpAttributes *read_data(Reader *reader, const xmlNode *element,
                                      const MrpAttributes *defaults)
{
    const xmlNode *drawing = NULL;
    reader->attributes.count = 0;
    MRP_EACH_CHILD (data, element, "data") {
        drawing = xmlFirstElementChild((xmlNode *)data) ? data : drawing;
        const char *id = mrp_xml_attribute(reader->raw, data, "key");
        int key = id ? mrp_index_find_name(&reader->key_ids, id) : -1;
        const char *value = mrp_xml_text(reader->raw, data);
        if (id && strcasecmp(value, "nan") != 0) /* igraph's word for a missing number */
            MRP_PUSH(&reader->attributes,
                     (MrpAttribute){key >= 0 ? reader->key_names.at[key] : id, value});
    }
    for (int i = 0; i < defaults->count; i++)
        MRP_PUSH(&reader->attributes, defaults->at[i]);
    if (drawing)
        read_drawing(reader, drawing);
    return &reader->attributes;
}

static bool check_absent(const Reader *reader, const xmlNode *misfit, MrpDiag *diag)
{
    return !misfit || mrp_bad_input(diag, mrp_xml_where(reader->raw, misfit),
                                    "a second graph or a hyperedge has no meaning as fibre\n"
                                    "save one graph of nodes and edges");
}

/* A node that holds a graph is only a group in the drawing. */
static bool read_nodes(Reader *reader, const xmlNode *graph, MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    MRP_EACH_CHILD (node, graph, "node") {
        const char *id = mrp_xml_attribute(raw, node, "id");
        const xmlNode *inner = mrp_xml_child(node, "graph");
        if (inner && id)
            mrp_index_add_name(&reader->groups, id);
        if (inner
                ? !read_nodes(reader, inner, diag)
                : !mrp_attributes_add_node(raw, id, read_data(reader, node, &reader->node_defaults),
                                           mrp_xml_where(raw, node), diag))
            return false;
    }
    return check_absent(reader, mrp_xml_next(graph), diag) &&
           check_absent(reader, mrp_xml_child(graph, "hyperedge"), diag);
}

static bool check_end(const Reader *reader, const char *id, MrpWhere where, MrpDiag *diag)
{
    return !id || mrp_index_find_name(&reader->groups, id) < 0 ||
           mrp_bad_input(diag, where,
                         "an edge ends at '%.80s', which is a group of nodes: a nested graph\njoin "
                         "it to one of the nodes within",
                         id);
}

static bool read_edges(Reader *reader, const xmlNode *graph, MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    const char *usual = mrp_xml_attribute(raw, graph, "edgedefault");
    MRP_EACH_CHILD (edge, graph, "edge") {
        const char *from = mrp_xml_attribute(raw, edge, "source");
        const char *to = mrp_xml_attribute(raw, edge, "target");
        const char *directed = mrp_xml_attribute(raw, edge, "directed");
        MrpWhere where = mrp_xml_where(raw, edge);
        raw->undirected = directed
                              ? strcasecmp(directed, "false") == 0 || strcmp(directed, "0") == 0
                              : usual && strcasecmp(usual, "undirected") == 0;
        if (!check_end(reader, from, where, diag) || !check_end(reader, to, where, diag) ||
            !mrp_attributes_add_link(raw, from, to, read_data(reader, edge, &reader->edge_defaults),
                                     where, diag))
            return false;
    }
    MRP_EACH_CHILD (node, graph, "node")
        if (mrp_xml_child(node, "graph") && !read_edges(reader, mrp_xml_child(node, "graph"), diag))
            return false;
    return true;
}

static bool read_root(MrpRawNetwork *raw, const xmlNode *root, MrpDiag *diag)
{
    Reader reader = {.raw = raw};
    const xmlNode *graph = mrp_xml_child(root, "graph");
    read_keys(&reader, root);
    bool ok = (reader.node_defaults.count + reader.edge_defaults.count <= MRP_MAX_RECORD_WORDS ||
               mrp_bad_input(diag, mrp_raw_where(raw, 0),
                             "more than the limit of %d keys have a default\nremove some",
                             MRP_MAX_RECORD_WORDS)) &&
              read_nodes(&reader, graph, diag) && read_edges(&reader, graph, diag);
    mrp_index_free(&reader.groups);
    mrp_index_free(&reader.key_ids);
    free(reader.key_names.at);
    free(reader.node_defaults.at);
    free(reader.edge_defaults.at);
    free(reader.attributes.at);
    return ok;
}

/* Any XML that the other formats have left, so that its error is about XML. */
static bool recognise(const char *text)
{
    return *text == '<' && (strchr("?!", text[1]) || strcasestr(text, "<graphml"));
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    return mrp_xml_read(raw, source, "graphml", read_root, diag);
}

const MrpFormat MRP_GRAPHML = {"graphml", recognise, read_file};
