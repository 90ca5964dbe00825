/* GNPy's topology JSON. ROADMs are nodes, and so is a transceiver at the end of a fibre. A chain of
 * fibres and amplifiers between two nodes is one direction of a link. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/json.h"
#include "import/sections.h"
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
    MrpSections sections;         /* of the chain at hand */
    const char *bad_loss;         /* the first that is not a number of dB, or NULL */
} Reader;

static const char *text_of(const Reader *reader, json_t *object, const char *key)
{
    return mrp_json_text(reader->raw, mrp_json_member(object, key));
}

/* YANG puts the name of its module before an identity. */
static const char *identity_of(const Reader *reader, json_t *object, const char *key)
{
    const char *text = text_of(reader, object, key);
    return text && strchr(text, ':') ? strchr(text, ':') + 1 : text;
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
    const char *type = identity_of(reader, json, "type");
    if (!element.uid || !type)
        return mrp_bad_input(diag, reader->file, "an element lacks its uid or type\ngive both");
    if (mrp_index_add_name(&reader->uids, element.uid) < reader->elements.count)
        return mrp_bad_input(diag, reader->file,
                             "two elements have the uid '%.200s'\ngive each its own", element.uid);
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

/* A number of dB, or `missing`. */
static double db_of(Reader *reader, json_t *value, double missing)
{
    const char *word = mrp_json_text(reader->raw, value);
    double db = 0;
    if (word && mrp_parse_real(word, &db) && db >= 0)
        return db;
    if (word && !reader->bad_loss)
        reader->bad_loss = word;
    return missing;
}

/* A fibre's dB/km, the highest if it has one for each frequency; or 0. */
static double loss_coefficient(Reader *reader, json_t *params)
{
    json_t *coefficient = mrp_json_member(params, "loss_coef");
    const json_t *values = mrp_json_member(coefficient, "value");
    const json_t *points = mrp_json_member(params, "loss_coef_per_frequency");
    double highest = values ? 0 : db_of(reader, coefficient, 0);
    for (size_t i = 0; i < json_array_size(values); i++)
        highest = fmax(highest, db_of(reader, json_array_get(values, i), 0));
    for (size_t i = 0; i < json_array_size(points); i++)
        highest =
            fmax(highest,
                 db_of(reader, mrp_json_member(json_array_get(points, i), "loss_coef_value"), 0));
    return highest;
}

static double lumped_loss_db(Reader *reader, json_t *params)
{
    static const char *const KEYS[] = {"att_in", "con_in", "con_out"};
    double db = 0;
    for (int k = 0; k < MRP_COUNT(KEYS); k++)
        db += db_of(reader, mrp_json_member(params, KEYS[k]), 0);
    const json_t *list = mrp_json_member(params, "lumped_losses");
    for (size_t i = 0; i < json_array_size(list); i++)
        db += db_of(reader, mrp_json_member(json_array_get(list, i), "loss"), 0);
    return db;
}

static bool add_fibre(Reader *reader, const Element *fibre, MrpSection *section, MrpRawLink *link,
                      MrpDiag *diag)
{
    json_t *params = mrp_json_member(fibre->json, "params");
    const char *unit = identity_of(reader, params, "length_units");
    const char *word = text_of(reader, params, "length");
    double km_per_unit = unit ? mrp_read_heading(unit).km_per_unit : 1;
    double length = 0;
    if (!word || !mrp_parse_real(word, &length) || length < 0 || km_per_unit == 0)
        return mrp_bad_input(diag, reader->file,
                             "the length of '%.200s' cannot be '%.80s %.80s'\n"
                             "give its params a length of 0 or more, and length_units of km or m",
                             fibre->uid, word ? word : "", unit ? unit : "");
    double km = length * km_per_unit;
    mrp_section_add_fibre(section, km, loss_coefficient(reader, params),
                          text_of(reader, fibre->json, "type_variety"));
    mrp_section_add_loss(section, lumped_loss_db(reader, params));
    link->length += km;
    link->km_per_unit = unit ? link->km_per_unit : 0;
    return true;
}

static void add_splice(Reader *reader, const Element *splice, MrpSection *section)
{
    json_t *params = mrp_json_member(splice->json, "params");
    mrp_section_add_loss(section, db_of(reader, mrp_json_member(params, "loss"), MRP_SPLICE_DB));
}

/* A section ends at an amplifier, and between two fibres with no splice, where GNPy adds one. */
static bool read_chain(Reader *reader, const Element *at, MrpRawLink *link, MrpDiag *diag)
{
    MrpSection section = {0};
    bool has_fibre = false;
    reader->sections.count = 0;
    for (; !is_end(at); at = &reader->elements.at[at->next]) {
        if (at->part == FIBRE && !add_fibre(reader, at, &section, link, diag))
            return false;
        if (at->part == SPLICE)
            add_splice(reader, at, &section);
        has_fibre = has_fibre || at->part == FIBRE;
        Part next = reader->elements.at[at->next].part;
        if (next == SPLICE || (at->part == SPLICE && next == FIBRE))
            continue;
        if (has_fibre)
            MRP_PUSH(&reader->sections, section);
        section = (MrpSection){0};
        has_fibre = false;
    }
    return true;
}

/* The ROADM or transceiver that a chain leads to. NULL, with a warning, if there is none. */
static const Element *find_end(const Reader *reader, Connection start, const MrpDiag *diag)
{
    Element *at = &reader->elements.at[start.to];
    for (; !is_end(at); at = &reader->elements.at[at->next]) {
        if (at->passed || at->next < 0) {
            mrp_warn(diag, reader->file, "left out the line from '%.200s' that %s '%.200s'",
                     reader->elements.at[start.from].uid,
                     at->passed ? "runs into another at" : "stops at", at->uid);
            return NULL;
        }
        at->passed = true;
    }
    return at;
}

/* A splice straight after a ROADM is how a file says that there is no booster. */
static bool lacks_booster(const Reader *reader, Connection start)
{
    const Element *first = &reader->elements.at[start.to];
    const Element *at = first;
    while (at->part == SPLICE)
        at = &reader->elements.at[at->next];
    return reader->elements.at[start.from].part == ROADM && at != first && at->part == FIBRE;
}

static bool follow_chain(Reader *reader, Connection start, MrpDiag *diag)
{
    const Element *from = &reader->elements.at[start.from];
    const Element *to = find_end(reader, start, diag);
    if (!to)
        return true;
    MrpRawLink link = {
        .km_per_unit = 1, .no_booster = {lacks_booster(reader, start)}, .where = reader->file};
    if (!read_chain(reader, &reader->elements.at[start.to], &link, diag))
        return false;
    if (reader->sections.count == 0 && (from->part != ROADM || to->part != ROADM))
        return true; /* add and drop */
    mrp_raw_set_spans(reader->raw, &link, &reader->sections);
    return add_node(reader, from, diag) && add_node(reader, to, diag) &&
           mrp_raw_add_link(reader->raw, from->uid, to->uid, link, diag);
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

/* A YANG file wraps the topology in a container, and a request to GNPy's API in one more. */
static json_t *unwrap(json_t *root)
{
    static const char *const WRAPPERS[] = {"gnpy-api:api", "api", "gnpy-api:topology",
                                           "gnpy-network-topology:topology", "topology"};
    for (int w = 0; w < MRP_COUNT(WRAPPERS) && !mrp_json_member(root, "elements"); w++)
        if (json_is_object(mrp_json_member(root, WRAPPERS[w])))
            root = mrp_json_member(root, WRAPPERS[w]);
    return root;
}

static bool read_root(MrpRawNetwork *raw, json_t *root, MrpDiag *diag)
{
    root = unwrap(root);
    raw->axes = MRP_AXES_DEGREES;
    raw->lists_fibres = true;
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
    if (ok && reader.bad_loss)
        mrp_warn(diag, reader.file,
                 "left out losses that cannot be used, such as '%.80s'\n"
                 "give each as a number of 0 or more, if you plan with the coherent model",
                 reader.bad_loss);
    mrp_index_free(&reader.uids);
    free(reader.elements.at);
    free(reader.starts.at);
    free(reader.sections.at);
    return ok;
}

static bool recognise(const char *text)
{
    return mrp_json_recognise(text) &&
           ((strcasestr(text, "\"elements\"") && strcasestr(text, "\"uid\"")) ||
            strcasestr(text, "\"gnpy-api:"));
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    return mrp_json_read(raw, source, read_root, diag);
}

const MrpFormat MRP_GNPY = {"gnpy", recognise, read_file};
