/* Net2Plan's .n2p: the fibre layer, with its demands and risk groups. The first version of the
 * format has one layer, other names for its parts, and nodes that go by their position. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/risks.h"
#include "import/xml.h"

static const char *const FIBRE_LAYER_WORDS[] = {"wdm", "fib", "optic", "physical", "ots", "oms"};

/* Net2Plan's IP-over-WDM library adds a node for "any origin" and one for "any destination". */
static bool is_virtual(MrpRawNetwork *raw, const xmlNode *node)
{
    MRP_EACH_CHILD (tag, node, "tag") {
        const char *value = mrp_xml_attribute(raw, tag, "value");
        if (value && strstr(value, "INDICATIONVIRTUAL"))
            return true;
    }
    return false;
}

typedef struct {
    MrpRawNetwork *raw;
    MrpIndex virtual_nodes;
    MrpIndex link_ids;
    MrpInts links;       /* by the number of the id */
    const xmlNode *down; /* the first node or link that has failed */
} Reader;

static const char *either(MrpRawNetwork *raw, const xmlNode *element, const char *name,
                          const char *first_name)
{
    const char *value = mrp_xml_attribute(raw, element, name);
    return value ? value : mrp_xml_attribute(raw, element, first_name);
}

static const char *id_of(MrpRawNetwork *raw, const xmlNode *element, int position)
{
    const char *id = mrp_xml_attribute(raw, element, "id");
    return id ? id : mrp_arena_printf(&raw->arena, "%d", position);
}

static void note_if_down(Reader *reader, const xmlNode *element)
{
    const char *is_up = mrp_xml_attribute(reader->raw, element, "isUp");
    if (!reader->down && is_up && strcasecmp(is_up, "false") == 0)
        reader->down = element;
}

static bool read_nodes(Reader *reader, const xmlNode *parent, MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    MRP_EACH_CHILD (node, parent, "node") {
        const char *id = id_of(raw, node, raw->nodes.count);
        note_if_down(reader, node);
        if (is_virtual(raw, node))
            mrp_index_add_name(&reader->virtual_nodes, id);
        else if (!mrp_raw_add_node(raw, id, mrp_xml_attribute(raw, node, "name"),
                                   mrp_xml_attribute(raw, node, "xCoord"),
                                   mrp_xml_attribute(raw, node, "yCoord"), mrp_xml_where(raw, node),
                                   diag))
            return false;
    }
    return true;
}

static bool has_virtual_end(const Reader *reader, const char *from, const char *to)
{
    return (from && mrp_index_find_name(&reader->virtual_nodes, from) >= 0) ||
           (to && mrp_index_find_name(&reader->virtual_nodes, to) >= 0);
}

static bool read_links(Reader *reader, const xmlNode *parent, MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    MRP_EACH_CHILD (element, parent, "link") {
        const char *from = mrp_xml_attribute(raw, element, "originNodeId");
        const char *to = mrp_xml_attribute(raw, element, "destinationNodeId");
        if (has_virtual_end(reader, from, to))
            continue;
        note_if_down(reader, element);
        if (mrp_index_add_name(&reader->link_ids, id_of(raw, element, raw->links.count)) ==
            reader->links.count)
            MRP_PUSH(&reader->links, raw->links.count);
        MrpRawLink link = {.km_per_unit = 1, .where = mrp_xml_where(raw, element)};
        if (!mrp_raw_parse_length(either(raw, element, "lengthInKm", "linkLengthInKm"), link.where,
                                  &link.length, diag) ||
            !mrp_raw_add_link(raw, from, to, link, diag))
            return false;
    }
    return true;
}

static bool read_demands(const Reader *reader, const xmlNode *parent, const char *name,
                         MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    const xmlNode *left_out = mrp_xml_child(parent, "multicastDemand");
    MRP_EACH_CHILD (demand, parent, name) {
        const char *from = mrp_xml_attribute(raw, demand, "ingressNodeId");
        const char *to = mrp_xml_attribute(raw, demand, "egressNodeId");
        if (has_virtual_end(reader, from, to))
            left_out = left_out ? left_out : demand;
        else if (!mrp_raw_add_traffic(
                     raw, from, to,
                     either(raw, demand, "offeredTraffic", "offeredTrafficInErlangs"),
                     mrp_xml_where(raw, demand), diag))
            return false;
    }
    if (left_out)
        mrp_warn(diag, mrp_xml_where(raw, left_out),
                 "left out the multicast and anycast demands\na lightpath has two ends: add a "
                 "demand for each pair");
    return true;
}

/* Members that are not found belong to other layers. */
static void join(const Reader *reader, int group, bool is_node, const char *ids)
{
    MrpRawNetwork *raw = reader->raw;
    for (const char *id = ids; id && *id; id += strspn(id, " ,")) {
        size_t length = strcspn(id, " ,");
        int found = mrp_index_find(is_node ? &raw->ids : &reader->link_ids, id, length);
        if (found >= 0 && found < (is_node ? raw->nodes.count : reader->links.count))
            mrp_raw_join_group(raw,
                               is_node ? &raw->nodes.at[found].risk
                                       : &raw->links.at[reader->links.at[found]].risk,
                               group);
        id += length;
    }
}

/* Later versions list a group's members in attributes, and earlier ones in elements. */
static void read_group(const Reader *reader, const xmlNode *element, const char *layer,
                       const MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    MrpWhere where = mrp_xml_where(raw, element);
    int group = mrp_raw_group(
        raw, mrp_arena_printf(&raw->arena, "srg%s", id_of(raw, element, raw->groups.count)), where);
    const char *name = mrp_xml_attribute(raw, element, "name");
    MrpRawRisk *risk = &raw->groups.at[group].risk;
    raw->groups.at[group].label = name && *name ? name : raw->groups.at[group].label;
    mrp_read_risk(raw, risk, "MTTF", either(raw, element, "meanTimeToFailInHours", "mttf"), 0,
                  where, diag);
    mrp_read_risk(raw, risk, "MTTR", either(raw, element, "meanTimeToRepairInHours", "mttr"), 0,
                  where, diag);
    join(reader, group, true, mrp_xml_attribute(raw, element, "nodes"));
    join(reader, group, false, mrp_xml_attribute(raw, element, "links"));
    for (const xmlNode *member = element->children; member; member = member->next) {
        const char *kind = member->type == XML_ELEMENT_NODE ? (const char *)member->name : "";
        const char *its_layer = *kind ? mrp_xml_attribute(raw, member, "layerId") : NULL;
        bool is_node = strncasecmp(kind, "node", strlen("node")) == 0;
        if (is_node || (strncasecmp(kind, "link", strlen("link")) == 0 &&
                        (!its_layer || !layer || strcmp(its_layer, layer) == 0)))
            join(reader, group, is_node, either(raw, member, "id", is_node ? "nodeId" : "linkId"));
    }
}

static void read_groups(const Reader *reader, const xmlNode *parent, const xmlNode *layer,
                        const MrpDiag *diag)
{
    bool warned = false;
    MRP_EACH_CHILD (group, parent, "srg") {
        if (!mrp_xml_attribute(reader->raw, group, "dynamicSrgClassName")) {
            read_group(reader, group, mrp_xml_attribute(reader->raw, layer, "id"), diag);
        } else if (!warned) {
            mrp_warn(diag, mrp_xml_where(reader->raw, group),
                     "left out the dynamic risk groups, whose members only Net2Plan can work out\n"
                     "save them as groups with their members listed");
            warned = true;
        }
    }
}

/* From the weakest sign of fibre to the strongest. */
enum { IS_DEFAULT = 1, RIDES_ON_NONE = 2, IS_NAMED_AS_FIBRE = 4 };

static int signs_of_fibre(MrpRawNetwork *raw, const xmlNode *layer, const MrpIndex *carried_links)
{
    const char *name = mrp_xml_attribute(raw, layer, "name");
    const char *is_default = mrp_xml_attribute(raw, layer, "isDefaultLayer");
    int signs = RIDES_ON_NONE | (is_default && !strcasecmp(is_default, "true") ? IS_DEFAULT : 0);
    for (int i = 0; name && i < MRP_COUNT(FIBRE_LAYER_WORDS); i++)
        signs |= strcasestr(name, FIBRE_LAYER_WORDS[i]) ? IS_NAMED_AS_FIBRE : 0;
    MRP_EACH_CHILD (link, layer, "link") {
        const char *id = mrp_xml_attribute(raw, link, "id");
        if (id && mrp_index_find_name(carried_links, id) >= 0)
            return signs & IS_DEFAULT;
    }
    return signs;
}

/* Of the layers that have a `needed` element. */
static const xmlNode *choose_layer(MrpRawNetwork *raw, const xmlNode *root, const char *needed,
                                   const MrpDiag *diag)
{
    MrpIndex carried_links = {0};
    MRP_EACH_CHILD (coupling, root, "layerCouplingDemand") {
        const char *id = mrp_xml_attribute(raw, coupling, "upperLayerLinkId");
        if (id)
            mrp_index_add_name(&carried_links, id);
    }
    const xmlNode *best = NULL;
    int best_signs = -1;
    int count = 0;
    int alike[IS_NAMED_AS_FIBRE] = {0}; /* layers by their signs, leaving the weakest aside */
    MRP_EACH_CHILD (layer, root, "layer") {
        if (!mrp_xml_child(layer, needed))
            continue;
        int signs = signs_of_fibre(raw, layer, &carried_links);
        count++;
        alike[signs / 2]++;
        best = signs > best_signs ? layer : best;
        best_signs = MRP_MAX(signs, best_signs);
    }
    mrp_index_free(&carried_links);
    const char *name = mrp_xml_attribute(raw, best, "name");
    if (count > 1 && alike[best_signs / 2] > 1)
        mrp_warn(diag, mrp_xml_where(raw, best),
                 "several layers could be the fibre: took '%.80s', with its demands\n"
                 "to choose, put WDM or fibre in the name of that layer alone",
                 name ? name : "");
    else if (count > 1)
        mrp_note(diag, "of %d layers, took '%.80s' as the fibre, with its demands", count,
                 name ? name : "");
    return best;
}

static bool read_network(MrpRawNetwork *raw, const xmlNode *root, MrpDiag *diag)
{
    Reader reader = {.raw = raw};
    const xmlNode *first_version = mrp_xml_child(root, "physicalTopology");
    const xmlNode *layer =
        first_version || raw->for_traffic ? first_version : choose_layer(raw, root, "link", diag);
    layer = layer ? layer : choose_layer(raw, root, "demand", diag);
    raw->lists_fibres = raw->nodes_go_by_order = true;
    bool ok = read_nodes(&reader, first_version ? first_version : root, diag) &&
              read_links(&reader, layer, diag) &&
              (first_version
                   ? read_demands(&reader, mrp_xml_child(root, "demandSet"), "demandEntry", diag)
                   : read_demands(&reader, layer, "demand", diag));
    if (ok && !raw->for_traffic)
        read_groups(&reader, first_version ? mrp_xml_child(root, "srgInfo") : root, layer, diag);
    if (ok && !raw->for_traffic && reader.down)
        mrp_warn(diag, mrp_xml_where(raw, reader.down),
                 "kept the nodes and links that are marked as down, such as this one\n"
                 "remove those that are out of service for good");
    mrp_index_free(&reader.virtual_nodes);
    mrp_index_free(&reader.link_ids);
    free(reader.links.at);
    return ok;
}

static bool recognise(const char *text)
{
    return *text == '<' && strcasestr(text, "<network") && !strcasestr(text, "<graphml");
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    return mrp_xml_read(raw, source, "network", read_network, diag);
}

const MrpFormat MRP_NET2PLAN = {"n2p", recognise, read_file};
