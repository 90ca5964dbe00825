#include "import/unread.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"

#define AS_GRAPHML "export it as GraphML or GML"
#define AS_LIST "save its links as CSV, under the header: from,to,km"

/* How a format's mark is looked for. */
typedef enum { XML_ROOT, JSON_MEMBER, FIRST_WORDS, DOT_GRAPH } Place;

static const struct {
    Place place;
    const char *mark;
    const char *unless; /* a text that has this is of a format that is read */
    const char *name, *cure;
} UNREAD[] = {
    {DOT_GRAPH, "graph", NULL, "Graphviz DOT", "convert it with gv2gml, or " AS_LIST},
    {DOT_GRAPH, "digraph", NULL, "Graphviz DOT", "convert it with gv2gml, or " AS_LIST},
    {JSON_MEMBER, "\"FeatureCollection\"", "\"nodes\"", "GeoJSON", AS_LIST},
    {JSON_MEMBER, "\"LineString\"", "\"nodes\"", "GeoJSON or TopoJSON", AS_LIST},
    {JSON_MEMBER, "\"adjacency\"", "\"source\"", "networkx's adjacency JSON",
     "write it with node_link_data"},
    {JSON_MEMBER, "\"ietf-network:networks\"", NULL, "an IETF network topology", AS_LIST},
    {JSON_MEMBER, "\"tapi-common:context\"", NULL, "a TAPI context", AS_LIST},
    {JSON_MEMBER, "\"Span\"", "\"uid\"", "GNPy's library of equipment", "give GNPy's topology"},
    {XML_ROOT, "kml", NULL, "KML", AS_LIST},
    {XML_ROOT, "gexf", NULL, "Gephi's GEXF", AS_GRAPHML},
    {XML_ROOT, "graph", NULL, "XGMML", AS_GRAPHML},
    {XML_ROOT, "gxl", NULL, "GXL", AS_GRAPHML},
    {XML_ROOT, "mxfile", NULL, "a draw.io diagram", AS_LIST},
    {XML_ROOT, "osm", NULL, "OpenStreetMap XML", AS_LIST},
    {XML_ROOT, "html", NULL, "an HTML page",
     "if it is a download, fetch the raw file; save a table as .xlsx or CSV"},
    {XML_ROOT, "table", NULL, "an HTML table", "save it as .xlsx or CSV"},
    {XML_ROOT, "Workbook", NULL, "an XML spreadsheet of Excel 2003", "save it as .xlsx or CSV"},
    {FIRST_WORDS, "*Vertices ", NULL, "Pajek", AS_GRAPHML},
    {FIRST_WORDS, "*Network ", NULL, "Pajek", AS_GRAPHML},
    {FIRST_WORDS, "%%MatrixMarket", NULL, "Matrix Market", AS_LIST},
    {FIRST_WORDS, "LEDA.GRAPH", NULL, "LEDA's graph format", AS_GRAPHML},
    {FIRST_WORDS, "Topology: (", NULL, "BRITE", AS_LIST},
    {FIRST_WORDS, "nodedef>", NULL, "GDF", AS_GRAPHML},
    {FIRST_WORDS, "(tlp ", NULL, "Tulip's TLP", AS_GRAPHML},
    {FIRST_WORDS, "%YAML", NULL, "YAML", "convert it to node-link JSON"},
    {FIRST_WORDS, "---\nnodes:", NULL, "YAML", "convert it to node-link JSON"},
    {FIRST_WORDS, "nodes:\n-", NULL, "YAML", "convert it to node-link JSON"},
    {FIRST_WORDS, "nodes:\n  -", NULL, "YAML", "convert it to node-link JSON"},
    {FIRST_WORDS, "version https://git-lfs", NULL, "a Git LFS pointer",
     "fetch the file with git lfs pull"},
};

static const char BLANKS[] = " \t\n";

static bool starts(const char *text, const char *prefix)
{
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

static const char *skip_past(const char *text, const char *end)
{
    const char *found = strstr(text, end);
    text = found ? found + strlen(end) : strchr(text, '\0');
    return text + strspn(text, BLANKS);
}

static bool has_root(const char *text, const char *name)
{
    while (starts(text, "<?") || starts(text, "<!"))
        text = skip_past(text, starts(text, "<!--") ? "-->" : ">");
    return *text == '<' && starts(text + 1, name) && strchr("> \t\n/", text[1 + strlen(name)]);
}

/* [strict] graph [NAME] { */
static bool opens_dot_graph(const char *text, const char *keyword)
{
    while (starts(text, "//") || starts(text, "/*") || *text == '#')
        text = skip_past(text, starts(text, "/*") ? "*/" : "\n");
    text += starts(text, "strict ") ? strlen("strict ") : 0;
    if (!starts(text, keyword) || !strchr(" \t\n{\"", text[strlen(keyword)]))
        return false;
    text += strlen(keyword);
    text += strspn(text, BLANKS);
    text = *text == '"' ? skip_past(text + 1, "\"") : text + strcspn(text, " \t\n{[");
    return text[strspn(text, BLANKS)] == '{';
}

static bool has_mark(const char *text, Place place, const char *mark)
{
    switch (place) {
    case XML_ROOT:
        return has_root(text, mark);
    case JSON_MEMBER:
        return *text == '{' && strstr(text, mark);
    case DOT_GRAPH:
        return opens_dot_graph(text, mark);
    default:
        return starts(text, mark);
    }
}

bool mrp_check_format_is_read(const char *text, MrpWhere file, MrpDiag *diag)
{
    for (int i = 0; i < MRP_COUNT(UNREAD); i++)
        if (has_mark(text, UNREAD[i].place, UNREAD[i].mark) &&
            !(UNREAD[i].unless && strcasestr(text, UNREAD[i].unless)))
            return mrp_bad_input(diag, file, "this is %s, which mrp does not read\n%s",
                                 UNREAD[i].name, UNREAD[i].cure);
    return true;
}
