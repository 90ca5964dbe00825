#include "import/sketch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/names.h"
#include "stream/label.h"

static const double LARGEST_COORDINATE = 1e12;

void mrp_sketch_free(MrpSketch *sketch)
{
    mrp_index_free(&sketch->ids);
    free(sketch->nodes.at);
    free(sketch->links.at);
    free(sketch->traffic.at);
    mrp_arena_free(&sketch->arena);
    *sketch = (MrpSketch){0};
}

const char *mrp_sketch_trim(MrpSketch *sketch, const char *text)
{
    static const char BLANKS[] = " \t\r\n";
    char *copy = mrp_arena_string(&sketch->arena, text + strspn(text, BLANKS));
    for (char *end = strchr(copy, 0); end > copy && strchr(BLANKS, end[-1]);)
        *--end = '\0';
    return copy;
}

static bool is_given(const char *word)
{
    return word && *word;
}

static bool parse_coordinate(const char *word, MrpWhere where, double *value, MrpDiag *diag)
{
    return !is_given(word) || (mrp_parse_real(word, value) && fabs(*value) <= LARGEST_COORDINATE) ||
           mrp_bad_input(diag, where,
                         "a coordinate cannot be '%.80s'\ngive a number, with a decimal point",
                         word);
}

bool mrp_sketch_add_node(MrpSketch *sketch, const char *id, const char *label, const char *x,
                         const char *y, MrpWhere where, MrpDiag *diag)
{
    MrpSketchNode node = {.x = NAN, .y = NAN, .where = where};
    if (!id)
        return mrp_bad_input(diag, where, "node number %d has no id\ngive it one",
                             sketch->nodes.count + 1);
    if (sketch->nodes.count == MRP_MAX_NODES)
        return mrp_fail_too_many("nodes", MRP_MAX_NODES, where, diag);
    if (!parse_coordinate(x, where, &node.x, diag) || !parse_coordinate(y, where, &node.y, diag))
        return false;
    if (mrp_index_add_name(&sketch->ids, id) < sketch->nodes.count)
        return mrp_bad_input(diag, where, "two nodes have the id '%.80s'\ngive each its own", id);
    if (isnan(node.x) || isnan(node.y))
        node.x = node.y = NAN;
    node.label = mrp_arena_string(&sketch->arena, is_given(label) ? label : id);
    MRP_PUSH(&sketch->nodes, node);
    return true;
}

static bool find_end(const MrpSketch *sketch, const char *id, const char *what, MrpWhere where,
                     int *node, MrpDiag *diag)
{
    if (!id)
        return mrp_bad_input(diag, where, "a %s lacks one of its ends\ngive its source and target",
                             what);
    *node = mrp_index_find_name(&sketch->ids, id);
    return *node >= 0 || mrp_bad_input(diag, where,
                                       "a %s ends at '%.80s', and no node has that id\n"
                                       "add the node, or correct the %s",
                                       what, id, what);
}

bool mrp_sketch_add_link(MrpSketch *sketch, const char *from, const char *to, MrpSketchLink link,
                         MrpDiag *diag)
{
    if (sketch->links.count == 2 * MRP_MAX_LINKS) /* a file may list both directions */
        return mrp_fail_too_many("links", MRP_MAX_LINKS, link.where, diag);
    if (!find_end(sketch, from, "link", link.where, &link.a, diag) ||
        !find_end(sketch, to, "link", link.where, &link.b, diag))
        return false;
    if (link.unknown_unit)
        link.unknown_unit = mrp_sketch_trim(sketch, link.unknown_unit);
    MRP_PUSH(&sketch->links, link);
    return true;
}

bool mrp_sketch_add_traffic(MrpSketch *sketch, const char *from, const char *to, const char *value,
                            MrpWhere where, MrpDiag *diag)
{
    MrpOffer offer = {.where = where};
    if (!find_end(sketch, from, "demand", where, &offer.source, diag) ||
        !find_end(sketch, to, "demand", where, &offer.destination, diag))
        return false;
    if (!value || !mrp_parse_real(value, &offer.value) || offer.value < 0 ||
        offer.value > MRP_MAX_TRAFFIC)
        return mrp_bad_input(diag, where,
                             "a demand's traffic cannot be '%.80s'\n"
                             "give a number of 0 or more, with a decimal point",
                             value ? value : "");
    if (offer.value > 0)
        MRP_PUSH(&sketch->traffic, offer);
    return true;
}

bool mrp_sketch_parse_length(const char *word, MrpWhere where, double *length, MrpDiag *diag)
{
    *length = NAN;
    return !is_given(word) || (mrp_parse_real(word, length) && *length >= 0) ||
           mrp_bad_input(diag, where,
                         "a link's length cannot be '%.80s'\n"
                         "give a number of 0 or more, with a decimal point",
                         word);
}

static void describe_node(const MrpSketch *sketch, const MrpSketchNode *node, MrpText *line)
{
    mrp_text_add(line, node->name);
    if (!isnan(node->x) && sketch->axes == MRP_AXES_PLANAR)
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

static void describe_link(const MrpSketch *sketch, const MrpSketchLink *link, MrpText *line)
{
    mrp_text_printf(line, "%s %s " MRP_REAL, sketch->nodes.at[link->a].name,
                    sketch->nodes.at[link->b].name, rounded(link->length));
    /* With no amplifier on the way, the signal model says where the by-pass sites go. */
    for (int i = 0; i < link->span_count && link->span_count > 1; i++)
        mrp_text_printf(line, "%s" MRP_REAL, i == 0 ? " spans=" : ",", rounded(link->spans[i]));
}

void mrp_sketch_write(const MrpSketch *sketch, MrpStream *stream)
{
    MrpText line = {0};
    for (int n = 0; n < sketch->nodes.count; n++) {
        mrp_text_clear(&line);
        describe_node(sketch, &sketch->nodes.at[n], &line);
        mrp_stream_add_line(stream, MRP_NODE, line.at)->where = sketch->nodes.at[n].where;
    }
    for (int l = 0; l < sketch->links.count; l++) {
        mrp_text_clear(&line);
        describe_link(sketch, &sketch->links.at[l], &line);
        mrp_stream_add_line(stream, MRP_LINK, line.at)->where = sketch->links.at[l].where;
    }
    for (int t = 0; t < sketch->traffic.count; t++) {
        const MrpOffer *offer = &sketch->traffic.at[t];
        MrpRecord *record = mrp_stream_add(stream, MRP_TRAFFIC, "%s %s " MRP_REAL,
                                           sketch->nodes.at[offer->source].name,
                                           sketch->nodes.at[offer->destination].name, offer->value);
        record->where = offer->where;
    }
    free(line.at);
}
