/* GML, through igraph. */
#include <ctype.h>
#include <igraph.h>
#include <libxml/HTMLparser.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "import/formats.h"
#include "import/graph_attributes.h"
#include "sheet/guard.h"
#include "stream/unicode.h"

static const char BLANKS[] = " \t\n";

/* networkx writes a pair as the key `pos` twice, and igraph keeps only the second. */
typedef struct {
    const char *value[2]; /* in the text */
    int count;
} Position;

typedef struct {
    MrpIndex keys;
    int64_t values;
    MrpInts node_lines, edge_lines; /* which igraph does not keep */
    MrpReals sources; /* of the edges, whose ends igraph sorts in an undirected graph */
    MRP_ARRAY(Position) positions; /* of the nodes */
    int depth, line;
    bool in_edge, in_node;
} Survey;

static bool is_key(const char *key, size_t length, const char *name)
{
    return length == strlen(name) && strncmp(key, name, length) == 0;
}

static void survey_key(Survey *survey, char *key, size_t length)
{
    for (size_t i = 0; i < length; i++) /* igraph knows `node` and `source`, but not `Node` */
        key[i] = (char)tolower((unsigned char)key[i]);
    survey->values++;
    survey->in_edge &= survey->depth > 1;
    survey->in_node &= survey->depth > 1;
    if (survey->depth == 2)
        mrp_index_add(&survey->keys, key, length);
    if (survey->depth == 1 && is_key(key, length, "node")) {
        MRP_PUSH(&survey->node_lines, survey->line);
        MRP_PUSH(&survey->positions, (Position){0});
        survey->in_node = true;
    }
    if (survey->depth == 2 && survey->in_node &&
        (is_key(key, length, "pos") || is_key(key, length, "position"))) {
        Position *position = &survey->positions.at[survey->positions.count - 1];
        if (position->count < 2)
            position->value[position->count++] = key + length;
    }
    if (survey->depth == 1 && is_key(key, length, "edge")) {
        MRP_PUSH(&survey->edge_lines, survey->line);
        MRP_PUSH(&survey->sources, NAN);
        survey->in_edge = true;
    }
    if (survey->depth == 2 && survey->in_edge && is_key(key, length, "source"))
        survey->sources.at[survey->sources.count - 1] = strtod(key + length, NULL);
}

/* igraph gives every node and edge a value for each key, so that is what counts to the limit. */
static bool survey_text(Survey *survey, MrpSource *source, MrpDiag *diag)
{
    for (char *at = source->text.at; *at;) {
        size_t length = MRP_MAX(strcspn(at, " \t\n[]\"#"), 1);
        if (*at == '"')
            length = 1 + strcspn(at + 1, "\"") + (strchr(at + 1, '"') != NULL);
        else if (*at == '#') /* igraph takes a comment only in the first column */
            memset(at, ' ', length = strcspn(at, "\n"));
        else if (isalpha((unsigned char)*at) || *at == '_')
            survey_key(survey, at, length);
        survey->depth += (*at == '[') - (*at == ']' && survey->depth > 0);
        int64_t holders = survey->node_lines.count + survey->edge_lines.count;
        int64_t items = MRP_MAX(survey->values, holders * survey->keys.keys.count / 2);
        if (!mrp_guard_tree(source, at, items, survey->depth, diag))
            return false;
        if (length > MRP_MAX_GML_WORD_BYTES)
            return mrp_bad_input(diag, mrp_source_where_at(source, at),
                                 "a word or string is longer than the limit of %d bytes\n"
                                 "check that its quotes are closed",
                                 MRP_MAX_GML_WORD_BYTES);
        for (; length > 0; length--)
            survey->line += *at++ == '\n';
    }
    return true;
}

/* libxml2 2.15 marks its table of HTML's entities as deprecated, and has nothing in its place. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

/* GML writes other characters than ASCII as HTML does, and igraph leaves most of them so. */
static const char *decode_entities(MrpRawNetwork *raw, const char *text)
{
    MrpText plain = {0};
    mrp_text_clear(&plain);
    while (*text) {
        char name[12] = "";
        size_t length = *text == '&' ? strcspn(strncpy(name, text + 1, sizeof name - 1), ";") : 0;
        bool is_entity = name[length] == ';';
        name[length] = '\0';
        const htmlEntityDesc *entity = is_entity ? htmlEntityLookup((const xmlChar *)name) : NULL;
        long character = entity ? (long)entity->value : 0;
        if (is_entity && name[0] == '#')
            character =
                tolower(name[1]) == 'x' ? strtol(name + 2, NULL, 16) : strtol(name + 1, NULL, 10);
        if (character > 0 && character <= 0x10ffff) {
            mrp_utf8_add(&plain, (int)character);
            text += length + 2;
        } else {
            mrp_text_add_bytes(&plain, text++, 1);
        }
    }
    const char *decoded = mrp_raw_trim(raw, plain.at);
    free(plain.at);
    return decoded;
}

/* The attributes that igraph has for all nodes, or for all edges. */
typedef struct {
    igraph_strvector_t names;
    igraph_vector_int_t types;
    igraph_real_t (*number)(const igraph_t *, const char *, igraph_integer_t);
    const char *(*string)(const igraph_t *, const char *, igraph_integer_t);
} Columns;

static void read_attributes(MrpRawNetwork *raw, const igraph_t *graph, const Columns *columns,
                            int index, MrpAttributes *attributes)
{
    attributes->count = 0;
    for (igraph_integer_t c = 0; c < igraph_strvector_size(&columns->names); c++) {
        MrpAttribute attribute = {igraph_strvector_get(&columns->names, c)};
        if (VECTOR(columns->types)[c] == IGRAPH_ATTRIBUTE_STRING) {
            attribute.value = decode_entities(raw, columns->string(graph, attribute.key, index));
        } else {
            double number = columns->number(graph, attribute.key, index);
            attribute.value = isnan(number) ? NULL : mrp_arena_printf(&raw->arena, "%.15g", number);
        }
        MRP_PUSH(attributes, attribute);
    }
}

static void add_position(MrpRawNetwork *raw, const Position *position, MrpAttributes *attributes)
{
    static const char *const KEYS[] = {"pos[0]", "pos[1]"};
    for (int i = 0; i < 2 && position->count == 2; i++) {
        char *end = NULL;
        double number = strtod(position->value[i], &end);
        if (end > position->value[i] && isfinite(number))
            MRP_PUSH(attributes,
                     (MrpAttribute){KEYS[i], mrp_arena_printf(&raw->arena, "%.15g", number)});
    }
}

static MrpWhere where_of(const MrpRawNetwork *raw, const MrpInts *lines, int index)
{
    return mrp_raw_where(raw, index < lines->count ? lines->at[index] : 0);
}

static bool copy_graph(MrpRawNetwork *raw, const igraph_t *graph, const Survey *survey,
                       MrpDiag *diag)
{
    Columns nodes = {.number = igraph_cattribute_VAN, .string = igraph_cattribute_VAS};
    Columns edges = {.number = igraph_cattribute_EAN, .string = igraph_cattribute_EAS};
    igraph_strvector_init(&nodes.names, 0);
    igraph_strvector_init(&edges.names, 0);
    igraph_vector_int_init(&nodes.types, 0);
    igraph_vector_int_init(&edges.types, 0);
    igraph_cattribute_list(graph, NULL, NULL, &nodes.names, &nodes.types, &edges.names,
                           &edges.types);
    raw->undirected = !igraph_is_directed(graph);
    MrpAttributes attributes = {0};
    bool ok = true;
    for (int n = 0; ok && n < igraph_vcount(graph); n++) {
        read_attributes(raw, graph, &nodes, n, &attributes);
        if (n < survey->positions.count)
            add_position(raw, &survey->positions.at[n], &attributes);
        ok = mrp_attributes_add_node(raw, mrp_attribute(&attributes, "id"), &attributes,
                                     where_of(raw, &survey->node_lines, n), diag);
    }
    for (int e = 0; ok && e < igraph_ecount(graph); e++) {
        read_attributes(raw, graph, &edges, e, &attributes);
        const char *from = raw->ids.keys.at[IGRAPH_FROM(graph, e)].bytes;
        const char *to = raw->ids.keys.at[IGRAPH_TO(graph, e)].bytes;
        bool swap = e < survey->sources.count && survey->sources.at[e] == strtod(to, NULL);
        ok = mrp_attributes_add_link(raw, swap ? to : from, swap ? from : to, &attributes,
                                     where_of(raw, &survey->edge_lines, e), diag);
    }
    free(attributes.at);
    igraph_strvector_destroy(&nodes.names);
    igraph_strvector_destroy(&edges.names);
    igraph_vector_int_destroy(&nodes.types);
    igraph_vector_int_destroy(&edges.types);
    return ok;
}

/* igraph's error handler takes no context, so its reason has to be left here. */
static _Thread_local char first_reason[256];

static void on_error(const char *reason, const char *file, int line, igraph_error_t error)
{
    (void)file, (void)line, (void)error;
    if (!*first_reason)
        snprintf(first_reason, sizeof first_reason, "%s", reason);
    IGRAPH_FINALLY_FREE();
}

static bool parse(MrpRawNetwork *raw, MrpSource *source, const Survey *survey, MrpDiag *diag)
{
    FILE *file = fmemopen(source->text.at, (size_t)source->text.count, "r");
    if (!file)
        return mrp_bad_input(diag, mrp_raw_where(raw, 0), "the input is empty\nname a GML file");
    igraph_attribute_table_t *table = igraph_set_attribute_table(&igraph_cattribute_table);
    igraph_error_handler_t *errors = igraph_set_error_handler(on_error);
    igraph_warning_handler_t *warnings = igraph_set_warning_handler(igraph_warning_handler_ignore);
    *first_reason = '\0';
    igraph_t graph;
    bool ok = igraph_read_graph_gml(&graph, file) == IGRAPH_SUCCESS;
    if (ok) {
        ok = copy_graph(raw, &graph, survey, diag);
        igraph_destroy(&graph);
    } else {
        const char *line = strstr(first_reason, "line ");
        mrp_set_error(diag, MRP_BAD, mrp_raw_where(raw, line ? (int)strtol(line + 5, NULL, 10) : 0),
                      "bad GML: %s\nmend it, or copy the file again if it is cut short",
                      first_reason);
    }
    igraph_set_warning_handler(warnings);
    igraph_set_error_handler(errors);
    igraph_set_attribute_table(table);
    fclose(file);
    return ok;
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    Survey survey = {.line = 1};
    bool ok = survey_text(&survey, source, diag) && parse(raw, source, &survey, diag);
    mrp_index_free(&survey.keys);
    free(survey.node_lines.at);
    free(survey.edge_lines.at);
    free(survey.sources.at);
    free(survey.positions.at);
    return ok;
}

static bool recognise(const char *text)
{
    for (const char *at = strcasestr(text, "graph"); at; at = strcasestr(at + 1, "graph"))
        if ((at == text || strchr(BLANKS, at[-1])) && at[5 + strspn(at + 5, BLANKS)] == '[')
            return true;
    return false;
}

const MrpFormat MRP_GML = {"gml", recognise, read_file};
