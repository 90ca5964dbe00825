#include "import/raw_network.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/names.h"
#include "stream/label.h"

static const double LARGEST_COORDINATE = 1e12;

void mrp_raw_free(MrpRawNetwork *raw)
{
    mrp_index_free(&raw->ids);
    free(raw->nodes.at);
    free(raw->links.at);
    free(raw->traffic.at);
    mrp_arena_free(&raw->arena);
    *raw = (MrpRawNetwork){0};
}

const char *mrp_raw_trim(MrpRawNetwork *raw, const char *text)
{
    static const char BLANKS[] = " \t\r\n";
    char *copy = mrp_arena_string(&raw->arena, text + strspn(text, BLANKS));
    for (char *end = strchr(copy, 0); end > copy && strchr(BLANKS, end[-1]);)
        *--end = '\0';
    return copy;
}

static bool parse_coordinate(const char *word, MrpWhere where, double *value, MrpDiag *diag)
{
    return !word || !*word || (mrp_parse_real(word, value) && fabs(*value) <= LARGEST_COORDINATE) ||
           mrp_bad_input(diag, where,
                         "a coordinate cannot be '%.80s'\ngive a number, with a decimal point",
                         word);
}

bool mrp_raw_add_node(MrpRawNetwork *raw, const char *id, const char *label, const char *x,
                      const char *y, MrpWhere where, MrpDiag *diag)
{
    MrpRawNode node = {.x = NAN, .y = NAN, .where = where};
    if (!id)
        return mrp_bad_input(diag, where, "node number %d has no id\ngive it one",
                             raw->nodes.count + 1);
    if (raw->nodes.count == MRP_MAX_NODES)
        return mrp_fail_too_many("nodes", MRP_MAX_NODES, where, diag);
    if (!parse_coordinate(x, where, &node.x, diag) || !parse_coordinate(y, where, &node.y, diag))
        return false;
    if (mrp_index_add_name(&raw->ids, id) < raw->nodes.count)
        return mrp_bad_input(diag, where, "two nodes have the id '%.80s'\ngive each its own", id);
    if (isnan(node.x) || isnan(node.y))
        node.x = node.y = NAN;
    node.label = mrp_arena_string(&raw->arena, label && *label ? label : id);
    MRP_PUSH(&raw->nodes, node);
    return true;
}

static bool find_end(const MrpRawNetwork *raw, const char *id, const char *what, MrpWhere where,
                     int *node, MrpDiag *diag)
{
    if (!id)
        return mrp_bad_input(diag, where, "a %s lacks one of its ends\ngive its source and target",
                             what);
    *node = mrp_index_find_name(&raw->ids, id);
    return *node >= 0 || mrp_bad_input(diag, where,
                                       "a %s ends at '%.80s', and no node has that id\n"
                                       "add the node, or correct the %s",
                                       what, id, what);
}

bool mrp_raw_add_link(MrpRawNetwork *raw, const char *from, const char *to, MrpRawLink link,
                      MrpDiag *diag)
{
    if (raw->links.count == 2 * MRP_MAX_LINKS) /* a file may list both directions */
        return mrp_fail_too_many("links", MRP_MAX_LINKS, link.where, diag);
    if (!find_end(raw, from, "link", link.where, &link.a, diag) ||
        !find_end(raw, to, "link", link.where, &link.b, diag))
        return false;
    if (link.unknown_unit)
        link.unknown_unit = mrp_raw_trim(raw, link.unknown_unit);
    MRP_PUSH(&raw->links, link);
    return true;
}

bool mrp_raw_add_traffic(MrpRawNetwork *raw, const char *from, const char *to, const char *value,
                         MrpWhere where, MrpDiag *diag)
{
    MrpOffer offer = {.where = where};
    if (!find_end(raw, from, "demand", where, &offer.source, diag) ||
        !find_end(raw, to, "demand", where, &offer.destination, diag))
        return false;
    if (!value || !mrp_parse_real(value, &offer.value) || offer.value < 0 ||
        offer.value > MRP_MAX_TRAFFIC)
        return mrp_bad_input(diag, where,
                             "a demand's traffic cannot be '%.80s'\n"
                             "give a number of 0 or more, with a decimal point",
                             value ? value : "");
    if (offer.value > 0)
        MRP_PUSH(&raw->traffic, offer);
    return true;
}

bool mrp_raw_parse_length(const char *word, MrpWhere where, double *length, MrpDiag *diag)
{
    *length = NAN;
    return !word || !*word || (mrp_parse_real(word, length) && *length >= 0) ||
           mrp_bad_input(diag, where,
                         "a link's length cannot be '%.80s'\n"
                         "give a number of 0 or more, with a decimal point",
                         word);
}

typedef struct {
    MrpIndex taken;
    MrpInts uses; /* for each taken name, the last number that was put after it */
} TakenNames;

static bool claim(TakenNames *names, MrpRawNetwork *raw, int node, const char *name)
{
    if (mrp_index_add_name(&names->taken, name) < names->uses.count)
        return false;
    MRP_PUSH(&names->uses, 1);
    raw->nodes.at[node].name = mrp_arena_string(&raw->arena, name);
    return true;
}

static void invent_name(TakenNames *names, MrpRawNetwork *raw, int node, MrpText *name)
{
    mrp_make_name(raw->nodes.at[node].label, name);
    if (name->count == 0 && node < raw->ids.keys.count)
        mrp_make_name(raw->ids.keys.at[node].bytes, name);
    mrp_text_add(name, name->count == 0 ? "node" : "");
    int stem_bytes = name->count;
    int stem = mrp_index_find_name(&names->taken, name->at);
    while (!claim(names, raw, node, name->at)) {
        name->count = stem_bytes;
        mrp_text_printf(name, "_%d", ++names->uses.at[stem]);
    }
}

void mrp_raw_name_nodes(MrpRawNetwork *raw)
{
    TakenNames names = {0};
    MrpText name = {0};
    /* Labels that are names already go first, so that no made-up name takes theirs. */
    for (int n = 0; n < raw->nodes.count; n++)
        if (mrp_is_plain_name(raw->nodes.at[n].label))
            claim(&names, raw, n, raw->nodes.at[n].label);
    for (int n = 0; n < raw->nodes.count; n++)
        if (!raw->nodes.at[n].name)
            invent_name(&names, raw, n, &name);
    mrp_index_free(&names.taken);
    free(names.uses.at);
    free(name.at);
}

static void describe_node(const MrpRawNetwork *raw, const MrpRawNode *node, MrpText *line)
{
    mrp_text_add(line, node->name);
    if (!isnan(node->x) && raw->axes == MRP_AXES_PLANAR)
        mrp_text_printf(line, " x=" MRP_REAL " y=" MRP_REAL, node->x, node->y);
    else if (!isnan(node->x))
        mrp_text_printf(line, " lon=" MRP_REAL " lat=" MRP_REAL, node->x, node->y);
    if (*node->label && !node->transit &&
        (strcmp(node->label, node->name) != 0 || !mrp_is_plain_name(node->name))) {
        mrp_text_add(line, " label=");
        mrp_label_encode(node->label, line);
    }
    mrp_text_add(line, node->transit ? " transit=yes" : "");
}

/* To the millimetre, which hides the last bits in which maths libraries differ. */
static double rounded(double km)
{
    return round(km * 1e6) / 1e6 + 0.0;
}

static void describe_link(const MrpRawNetwork *raw, const MrpRawLink *link, MrpText *line)
{
    mrp_text_printf(line, "%s %s " MRP_REAL, raw->nodes.at[link->a].name,
                    raw->nodes.at[link->b].name, rounded(link->length));
    /* With no amplifier on the way, the signal model says where the by-pass sites go. */
    for (int i = 0; i < link->span_count && link->span_count > 1; i++)
        mrp_text_printf(line, "%s" MRP_REAL, i == 0 ? " spans=" : ",", rounded(link->spans[i]));
}

void mrp_raw_write(const MrpRawNetwork *raw, MrpStream *stream)
{
    MrpText line = {0};
    for (int n = 0; n < raw->nodes.count; n++) {
        mrp_text_clear(&line);
        describe_node(raw, &raw->nodes.at[n], &line);
        mrp_stream_add_line(stream, MRP_NODE, line.at)->where = raw->nodes.at[n].where;
    }
    for (int l = 0; l < raw->links.count; l++) {
        mrp_text_clear(&line);
        describe_link(raw, &raw->links.at[l], &line);
        mrp_stream_add_line(stream, MRP_LINK, line.at)->where = raw->links.at[l].where;
    }
    for (int t = 0; t < raw->traffic.count; t++) {
        const MrpOffer *offer = &raw->traffic.at[t];
        MrpRecord *record = mrp_stream_add(stream, MRP_TRAFFIC, "%s %s " MRP_REAL,
                                           raw->nodes.at[offer->source].name,
                                           raw->nodes.at[offer->destination].name, offer->value);
        record->where = offer->where;
    }
    free(line.at);
}
