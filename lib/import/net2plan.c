/* Net2Plan's .n2p: the fibre layer, with its demands. The first version of the format has one
 * layer, other names for its parts, and nodes that go by their position. */
#include <string.h>
#include <strings.h>

#include "import/formats.h"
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

static bool read_nodes(MrpRawNetwork *raw, const xmlNode *parent, MrpDiag *diag)
{
    MRP_EACH_CHILD (node, parent, "node") {
        const char *id = mrp_xml_attribute(raw, node, "id");
        id = id ? id : mrp_arena_printf(&raw->arena, "%d", raw->nodes.count);
        if (!is_virtual(raw, node) &&
            !mrp_raw_add_node(raw, id, mrp_xml_attribute(raw, node, "name"),
                              mrp_xml_attribute(raw, node, "xCoord"),
                              mrp_xml_attribute(raw, node, "yCoord"), mrp_xml_where(raw, node),
                              diag))
            return false;
    }
    return true;
}

static const char *either(MrpRawNetwork *raw, const xmlNode *element, const char *name,
                          const char *first_name)
{
    const char *value = mrp_xml_attribute(raw, element, name);
    return value ? value : mrp_xml_attribute(raw, element, first_name);
}

static bool read_links(MrpRawNetwork *raw, const xmlNode *parent, MrpDiag *diag)
{
    MRP_EACH_CHILD (element, parent, "link") {
        MrpRawLink link = {.km_per_unit = 1, .where = mrp_xml_where(raw, element)};
        if (!mrp_raw_parse_length(either(raw, element, "lengthInKm", "linkLengthInKm"), link.where,
                                  &link.length, diag) ||
            !mrp_raw_add_link(raw, mrp_xml_attribute(raw, element, "originNodeId"),
                              mrp_xml_attribute(raw, element, "destinationNodeId"), link, diag))
            return false;
    }
    return true;
}

static bool read_demands(MrpRawNetwork *raw, const xmlNode *parent, const char *name, MrpDiag *diag)
{
    MRP_EACH_CHILD (demand, parent, name)
        if (!mrp_raw_add_traffic(raw, mrp_xml_attribute(raw, demand, "ingressNodeId"),
                                 mrp_xml_attribute(raw, demand, "egressNodeId"),
                                 either(raw, demand, "offeredTraffic", "offeredTrafficInErlangs"),
                                 mrp_xml_where(raw, demand), diag))
            return false;
    return true;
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

static const xmlNode *choose_layer(MrpRawNetwork *raw, const xmlNode *root, const MrpDiag *diag)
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
        if (!mrp_xml_child(layer, "link"))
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
    const xmlNode *topology = mrp_xml_child(root, "physicalTopology");
    if (topology)
        return read_nodes(raw, topology, diag) && read_links(raw, topology, diag) &&
               read_demands(raw, mrp_xml_child(root, "demandSet"), "demandEntry", diag);
    const xmlNode *layer = choose_layer(raw, root, diag);
    return read_nodes(raw, root, diag) && read_links(raw, layer, diag) &&
           read_demands(raw, layer, "demand", diag);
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
