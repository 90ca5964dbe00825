/* SNDlib's XML format, with its demands. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/xml.h"

static const char *field(MrpSketch *sketch, const xmlNode *parent, const char *name)
{
    return mrp_xml_text(sketch, mrp_xml_child(parent, name));
}

static bool read_nodes(MrpSketch *sketch, const xmlNode *nodes, MrpDiag *diag)
{
    const char *type = mrp_xml_attribute(sketch, nodes, "coordinatesType");
    if (type)
        sketch->axes = strcasecmp(type, "geographical") == 0 ? MRP_AXES_DEGREES : MRP_AXES_PLANAR;
    MRP_EACH_CHILD (node, nodes, "node") {
        const xmlNode *place = mrp_xml_child(node, "coordinates");
        if (!mrp_sketch_add_node(sketch, mrp_xml_attribute(sketch, node, "id"), NULL,
                                 field(sketch, place, "x"), field(sketch, place, "y"),
                                 mrp_xml_where(sketch, node), diag))
            return false;
    }
    return true;
}

static bool read_network(MrpSketch *sketch, const xmlNode *root, MrpDiag *diag)
{
    const xmlNode *structure = mrp_xml_child(root, "networkStructure");
    if (!read_nodes(sketch, mrp_xml_child(structure, "nodes"), diag))
        return false;
    MRP_EACH_CHILD (link, mrp_xml_child(structure, "links"), "link")
        if (!mrp_sketch_add_link(
                sketch, field(sketch, link, "source"), field(sketch, link, "target"),
                (MrpSketchLink){.length = NAN, .where = mrp_xml_where(sketch, link)}, diag))
            return false;
    MRP_EACH_CHILD (demand, mrp_xml_child(root, "demands"), "demand")
        if (!mrp_sketch_add_traffic(
                sketch, field(sketch, demand, "source"), field(sketch, demand, "target"),
                field(sketch, demand, "demandValue"), mrp_xml_where(sketch, demand), diag))
            return false;
    return true;
}

static bool recognise(const char *text)
{
    return *text == '<' && strcasestr(text, "networkStructure>");
}

static bool read_file(MrpSketch *sketch, MrpSource *source, MrpDiag *diag)
{
    return mrp_xml_read(sketch, source, "network", read_network, diag);
}

const MrpFormat MRP_SNDLIB_XML = {"sndlib-xml", recognise, read_file};
