/* GNPy's topology JSON. ROADMs are nodes, and so is a transceiver at the end of a fibre. A chain of
 * fibres and amplifiers between two nodes is one direction of a link. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/json.h"
#include "sheet/headings.h"

typedef enum { ROADM, TRANSCEIVER, FIBRE, SPLICE, AMPLIFIER } Part;

static const struct {
    const char *type;
    Part part;
} TYPES[] = {
    {"Roadm", ROADM},
    {"Transceiver", TRANSCEIVER},
    {"Fiber", FIBRE},
    {"RamanFiber", FIBRE},
    {"Fused", SPLICE},
    {"Edfa", AMPLIFIER},
    {"Multiband_amplifier", AMPLIFIER},
};

typedef struct {
    json_t *json;
    const char *uid;
    Part part;
    int next;    /* of an element in a chain: the one that it feeds, or -1 */
    bool passed; /* by some chain */
} Element;

typedef struct {
    int from, to;
} Connection;

typedef struct {
    MrpRawNetwork *raw;
    MrpWhere file;
    MrpIndex uids;
    MRP_ARRAY(Element) elements;
    MRP_ARRAY(Connection) starts; /* of chains */
    MRP_ARRAY(MrpRawSpan) spans;  /* of the chain at hand */
} Reader;

static const char *text_of(const Reader *reader, json_t *object, const char *key)
{
    return mrp_json_text(reader->raw, mrp_json_member(object, key));
}

static bool is_end(const Element *element)
{
    return element->part == ROADM || element->part == TRANSCEIVER;
}

static bool add_node(const Reader *reader, const Element *element, MrpDiag *diag)
{
    if (mrp_index_find_name(&reader->raw->ids, element->uid) >= 0)
        return true;
    const char *prefix = element->part == ROADM ? "roadm" : "trx";
    const char *label = element->uid;
    if (strncasecmp(label, prefix, strlen(prefix)) == 0 && strspn(label + strlen(prefix), " _-"))
        label += strlen(prefix) + 1;
    json_t *place = mrp_json_member(mrp_json_member(element->json, "metadata"), "location");
    return mrp_raw_add_node(reader->raw, element->uid, label, text_of(reader, place, "longitude"),
                            text_of(reader, place, "latitude"), reader->file, diag);
}

static bool read_element(Reader *reader, json_t *json, MrpDiag *diag)
{
    Element element = {.json = json, .uid = text_of(reader, json, "uid"), .next = -1};
    const char *type = text_of(reader, json, "type");
    if (!element.uid || !type)
        return mrp_bad_input(diag, reader->file, "an element lacks its uid or type\ngive both");
    if (mrp_index_add_name(&reader->uids, element.uid) < reader->elements.count)
        return mrp_bad_input(diag, reader->file,
                             "two elements have the uid '%.200s'\ngive each its own", element.uid);
    type = strchr(type, ':') ? strchr(type, ':') + 1 : type; /* YANG puts its module first */
    const char *known[MRP_COUNT(TYPES)];
    for (int t = 0; t < MRP_COUNT(TYPES); t++) {
        known[t] = TYPES[t].type;
        if (strcasecmp(type, TYPES[t].type) == 0) {
            element.part = TYPES[t].part;
            MRP_PUSH(&reader->elements, element);
            return element.part != ROADM || add_node(reader, &element, diag);
        }
    }
    return mrp_fail_unknown(diag, reader->file, "type of element", type, known, MRP_COUNT(known));
}

static bool find_element(const Reader *reader, json_t *connection, const char *key, int *element,
                         MrpDiag *diag)
{
    const char *uid = text_of(reader, connection, key);
    *element = uid ? mrp_index_find_name(&reader->uids, uid) : -1;
    return (*element >= 0 && *element < reader->elements.count) ||
           mrp_bad_input(diag, reader->file,
                         "a connection's %s is '%.200s', and no element has that uid\n"
                         "add the element, or correct the connection",
                         key, uid ? uid : "");
}

static bool read_connection(Reader *reader, json_t *json, MrpDiag *diag)
{
    Connection connection = {0};
    if (!find_element(reader, json, "from_node", &connection.from, diag) ||
        !find_element(reader, json, "to_node", &connection.to, diag))
        return false;
    Element *from = &reader->elements.at[connection.from];
    if (is_end(from))
        MRP_PUSH(&reader->starts, connection);
    else if (from->next < 0 || from->next == connection.to)
        from->next = connection.to;
    else
        return mrp_bad_input(diag, reader->file,
                             "'%.200s' feeds two elements, and only a ROADM can\n"
                             "give each direction and branch its own fibres and amplifiers",
                             from->uid);
    return true;
}

/* A fibre after a splice lengthens the span before it: there is no site for a regenerator there. */
static bool add_fibre(Reader *reader, const Element *fibre, bool is_spliced, MrpRawLink *link,
                      MrpDiag *diag)
{
    json_t *params = mrp_json_member(fibre->json, "params");
    const char *unit = text_of(reader, params, "length_units");
    const char *word = text_of(reader, params, "length");
    double km_per_unit = unit ? mrp_read_heading(unit).km_per_unit : 1;
    double length = 0;
    if (!word || !mrp_parse_real(word, &length) || length < 0 || km_per_unit == 0)
        return mrp_bad_input(diag, reader->file,
                             "the length of '%.200s' cannot be '%.80s %.80s'\n"
                             "give its params a length of 0 or more, and length_units of km or m",
                             fibre->uid, word ? word : "", unit ? unit : "");
    if (!is_spliced)
        MRP_PUSH(&reader->spans, (MrpRawSpan){0});
    reader->spans.at[reader->spans.count - 1].length += length * km_per_unit;
    link->length += length * km_per_unit;
    link->km_per_unit = unit ? link->km_per_unit : 0;
    return true;
}

static bool follow_chain(Reader *reader, Connection start, MrpDiag *diag)
{
    MrpRawLink link = {.km_per_unit = 1, .where = reader->file};
    const Element *from = &reader->elements.at[start.from];
    Element *at = &reader->elements.at[start.to];
    bool in_span = false; /* no amplifier has come since the last fibre */
    bool is_spliced = false;
    reader->spans.count = 0;
    for (; !is_end(at); at = &reader->elements.at[at->next]) {
        if (at->passed || at->next < 0) {
            mrp_warn(diag, reader->file, "left out the line from '%.200s' that %s '%.200s'",
                     from->uid, at->passed ? "runs into another at" : "stops at", at->uid);
            return true;
        }
        at->passed = true;
        if (at->part == FIBRE && !add_fibre(reader, at, is_spliced, &link, diag))
            return false;
        in_span = at->part == FIBRE || (at->part == SPLICE && in_span);
        is_spliced = at->part == SPLICE && in_span;
    }
    if (reader->spans.count == 0 && (from->part != ROADM || at->part != ROADM))
        return true; /* add and drop */
    link.span_count = reader->spans.count;
    link.spans = mrp_arena_copy(&reader->raw->arena, reader->spans.at, (size_t)link.span_count,
                                sizeof *link.spans);
    return add_node(reader, from, diag) && add_node(reader, at, diag) &&
           mrp_raw_add_link(reader->raw, from->uid, at->uid, link, diag);
}

static bool read_list(Reader *reader, json_t *root, const char *name,
                      bool (*read)(Reader *, json_t *, MrpDiag *), MrpDiag *diag)
{
    const json_t *list = mrp_json_member(root, name);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!read(reader, json_array_get(list, i), diag))
            return mrp_json_fail_in(name, i, diag);
    return true;
}

static bool read_root(MrpRawNetwork *raw, json_t *root, MrpDiag *diag)
{
    json_t *wrapped = mrp_json_member(root, "gnpy-network-topology:topology");
    root = wrapped ? wrapped : root;
    raw->axes = MRP_AXES_DEGREES;
    Reader reader = {.raw = raw, .file = mrp_raw_where(raw, 0)};
    bool ok = read_list(&reader, root, "elements", read_element, diag) &&
              read_list(&reader, root, "connections", read_connection, diag);
    for (int s = 0; ok && s < reader.starts.count; s++)
        ok = follow_chain(&reader, reader.starts.at[s], diag);
    for (int e = 0; ok && e < reader.elements.count; e++) {
        if (reader.elements.at[e].part == FIBRE && !reader.elements.at[e].passed) {
            mrp_warn(diag, reader.file, "left out fibres that no node feeds, such as '%.200s'",
                     reader.elements.at[e].uid);
            break;
        }
    }
    mrp_index_free(&reader.uids);
    free(reader.elements.at);
    free(reader.starts.at);
    free(reader.spans.at);
    return ok;
}

static bool recognise(const char *text)
{
    return mrp_json_recognise(text) && strcasestr(text, "\"elements\"") &&
           strcasestr(text, "\"uid\"");
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    return mrp_json_read(raw, source, read_root, diag);
}

const MrpFormat MRP_GNPY = {"gnpy", recognise, read_file};
