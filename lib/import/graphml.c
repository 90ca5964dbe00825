/* GraphML. libxml2 reads it, since igraph refuses files of the Topology Zoo that give an attribute
 * a type which the standard lacks. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/graph_attributes.h"
#include "import/xml.h"

typedef struct {
    MrpRawNetwork *raw;
    MrpIndex key_ids;
    MrpWords key_names; /* by the number of the id */
    MrpAttributes node_defaults, edge_defaults;
    MrpAttributes attributes; /* of the element at hand */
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

/* The defaults come last, since the first value of a key counts. */
static const MrpAttributes *read_data(Reader *reader, const xmlNode *element,
                                      const MrpAttributes *defaults)
{
    reader->attributes.count = 0;
    MRP_EACH_CHILD (data, element, "data") {
        const char *id = mrp_xml_attribute(reader->raw, data, "key");
        int key = id ? mrp_index_find_name(&reader->key_ids, id) : -1;
        const char *value = mrp_xml_text(reader->raw, data);
        if (id && strcasecmp(value, "nan") != 0) /* igraph's word for a missing number */
            MRP_PUSH(&reader->attributes,
                     (MrpAttribute){key >= 0 ? reader->key_names.at[key] : id, value});
    }
    for (int i = 0; i < defaults->count; i++)
        MRP_PUSH(&reader->attributes, defaults->at[i]);
    return &reader->attributes;
}

static bool check_flat(const Reader *reader, const xmlNode *misfit, MrpDiag *diag)
{
    return !misfit || mrp_bad_input(diag, mrp_xml_where(reader->raw, misfit),
                                    "a second graph, a nested graph or a hyperedge has no meaning "
                                    "as fibre\nsave one flat graph of nodes and edges");
}

static bool read_graph(Reader *reader, const xmlNode *graph, MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    const char *direction = mrp_xml_attribute(raw, graph, "edgedefault");
    raw->undirected = direction && strcasecmp(direction, "undirected") == 0;
    if (reader->node_defaults.count + reader->edge_defaults.count > MRP_MAX_RECORD_WORDS)
        return mrp_bad_input(diag, mrp_raw_where(raw, 0),
                             "more than the limit of %d keys have a default\nremove some",
                             MRP_MAX_RECORD_WORDS);
    MRP_EACH_CHILD (node, graph, "node")
        if (!check_flat(reader, mrp_xml_child(node, "graph"), diag) ||
            !mrp_attributes_add_node(raw, mrp_xml_attribute(raw, node, "id"),
                                     read_data(reader, node, &reader->node_defaults),
                                     mrp_xml_where(raw, node), diag))
            return false;
    MRP_EACH_CHILD (edge, graph, "edge")
        if (!mrp_attributes_add_link(
                raw, mrp_xml_attribute(raw, edge, "source"), mrp_xml_attribute(raw, edge, "target"),
                read_data(reader, edge, &reader->edge_defaults), mrp_xml_where(raw, edge), diag))
            return false;
    return check_flat(reader, mrp_xml_next(graph), diag) &&
           check_flat(reader, mrp_xml_child(graph, "hyperedge"), diag);
}

static bool read_root(MrpRawNetwork *raw, const xmlNode *root, MrpDiag *diag)
{
    Reader reader = {.raw = raw};
    read_keys(&reader, root);
    bool ok = read_graph(&reader, mrp_xml_child(root, "graph"), diag);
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
