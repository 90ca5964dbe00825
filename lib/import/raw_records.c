/* Names the parts of a raw network, and writes them as records. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/raw_network.h"

#include "import/names.h"
#include "stream/label.h"

typedef struct {
    MrpIndex taken;
    MrpInts uses; /* for each taken name, the last number that was put after it */
} TakenNames;

/* A copy of the name, or NULL if it is taken. */
static const char *claim(TakenNames *names, MrpRawNetwork *raw, const char *name)
{
    if (mrp_index_add_name(&names->taken, name) < names->uses.count)
        return NULL;
    MRP_PUSH(&names->uses, 1);
    return mrp_arena_string(&raw->arena, name);
}

/* Makes a name of the label, or else of `fallback`, with a number after it if it is taken. */
static const char *invent_name(TakenNames *names, MrpRawNetwork *raw, const char *label,
                               const char *fallback)
{
    MrpText name = {0};
    mrp_make_name(label, &name);
    if (name.count == 0)
        mrp_make_name(fallback, &name);
    mrp_text_add(&name, name.count == 0 ? "node" : "");
    int stem_bytes = name.count;
    int stem = mrp_index_find_name(&names->taken, name.at);
    const char *claimed = NULL;
    while (!(claimed = claim(names, raw, name.at))) {
        name.count = stem_bytes;
        mrp_text_printf(&name, "_%d", ++names->uses.at[stem]);
    }
    free(name.at);
    return claimed;
}

static void name_groups(TakenNames *names, MrpRawNetwork *raw, const MrpRawRisk *member)
{
    for (const MrpMembership *in = member->groups; in; in = in->next) {
        MrpRawGroup *group = &raw->groups.at[in->group];
        if (!group->name && mrp_is_plain_name(group->label))
            group->name = claim(names, raw, group->label);
        if (!group->name)
            group->name = invent_name(names, raw, group->label, "srlg");
    }
}

void mrp_raw_name_all(MrpRawNetwork *raw)
{
    TakenNames names = {0};
    MrpRawNode *nodes = raw->nodes.at;
    /* Labels that are names already go first, so that no made-up name takes theirs. */
    for (int n = 0; n < raw->nodes.count; n++)
        if (mrp_is_plain_name(nodes[n].label))
            nodes[n].name = claim(&names, raw, nodes[n].label);
    for (int n = 0; n < raw->nodes.count; n++)
        if (!nodes[n].name)
            nodes[n].name = invent_name(&names, raw, nodes[n].label,
                                        n < raw->ids.keys.count ? raw->ids.keys.at[n].bytes : "");
    for (int n = 0; n < raw->nodes.count; n++)
        name_groups(&names, raw, &nodes[n].risk);
    for (int l = 0; l < raw->links.count; l++)
        name_groups(&names, raw, &raw->links.at[l].risk);
    mrp_index_free(&names.taken);
    free(names.uses.at);
}

static int by_number(const void *a, const void *b)
{
    return MRP_COMPARE(*(const int *)a, *(const int *)b);
}

static void describe_risk(const MrpRawNetwork *raw, const MrpRawRisk *risk, MrpText *line)
{
    MrpInts groups = {0};
    for (const MrpMembership *in = risk->groups; in; in = in->next)
        MRP_PUSH(&groups, in->group);
    MRP_SORT(&groups, by_number);
    for (int i = 0; i < groups.count; i++)
        if (i == 0 || groups.at[i] != groups.at[i - 1])
            mrp_text_printf(line, "%s%s", i == 0 ? " srlg=" : ",",
                            raw->groups.at[groups.at[i]].name);
    if (risk->mttf_hours > 0)
        mrp_text_printf(line, " mttf=" MRP_REAL, risk->mttf_hours);
    if (risk->mttr_hours > 0)
        mrp_text_printf(line, " mttr=" MRP_REAL, risk->mttr_hours);
    free(groups.at);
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
    describe_risk(raw, &node->risk, line);
}

/* To the millimetre, which hides the last bits in which maths libraries differ. */
static double rounded(double km)
{
    return round(km * 1e6) / 1e6 + 0.0;
}

static void add_km(const MrpRawSpan *span, MrpText *line)
{
    mrp_text_printf(line, MRP_REAL, rounded(span->length));
}

static void add_loss(const MrpRawSpan *span, MrpText *line)
{
    if (span->loss > 0)
        mrp_text_printf(line, MRP_REAL, rounded(span->loss));
    else
        mrp_text_add(line, "-");
}

static void add_fibre(const MrpRawSpan *span, MrpText *line)
{
    const char *type = span->fibre && *span->fibre ? span->fibre : "-";
    for (int i = 0; type[i] && i < MRP_MAX_NAME_BYTES; i++) {
        bool is_plain = isalnum((unsigned char)type[i]) || strchr("._+-", type[i]);
        mrp_text_add_bytes(line, is_plain ? &type[i] : "_", 1);
    }
}

typedef void SpanWriter(const MrpRawSpan *span, MrpText *line);

static void list_spans(const MrpRawLink *link, const char *key, SpanWriter *add, MrpText *line)
{
    for (int i = 0; i < link->span_count; i++) {
        mrp_text_add(line, i == 0 ? key : ",");
        add(&link->spans[i], line);
    }
}

/* One value stands for all spans if they agree, and the key is left out if none has a value. */
static void sum_up_spans(const MrpRawLink *link, const char *key, SpanWriter *add, MrpText *line)
{
    MrpText first = {0};
    MrpText other = {0};
    bool agree = true;
    for (int i = 0; i < link->span_count; i++) {
        mrp_text_clear(&other);
        add(&link->spans[i], i == 0 ? &first : &other);
        agree &= i == 0 || strcmp(first.at, other.at) == 0;
    }
    if (!agree)
        list_spans(link, key, add, line);
    else if (first.at && strcmp(first.at, "-") != 0)
        mrp_text_printf(line, "%s%s", key, first.at);
    free(first.at);
    free(other.at);
}

static void describe_link(const MrpRawNetwork *raw, const MrpRawLink *link, MrpText *line)
{
    mrp_text_printf(line, "%s %s " MRP_REAL, raw->nodes.at[link->a].name,
                    raw->nodes.at[link->b].name, rounded(link->length));
    /* With no amplifier on the way, the signal model says where the by-pass sites go. */
    if (link->span_count > 1)
        list_spans(link, " spans=", add_km, line);
    if (link->amplified)
        list_spans(link, " sections=", add_km, line);
    sum_up_spans(link, " loss=", add_loss, line);
    sum_up_spans(link, " fibre=", add_fibre, line);
    if (link->no_booster[0] || link->no_booster[1])
        mrp_text_printf(line, " booster=%s,%s", link->no_booster[0] ? "no" : "yes",
                        link->no_booster[1] ? "no" : "yes");
    describe_risk(raw, &link->risk, line);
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
    for (int g = 0; g < raw->groups.count; g++) {
        const MrpRawGroup *group = &raw->groups.at[g];
        if (!group->name || group->risk.mttf_hours + group->risk.mttr_hours == 0)
            continue;
        mrp_text_clear(&line);
        mrp_text_add(&line, group->name);
        describe_risk(raw, &group->risk, &line);
        mrp_stream_add_line(stream, MRP_SRLG, line.at)->where = group->where;
    }
    for (int t = 0; t < raw->traffic.count; t++) {
        const MrpOffer *offer = &raw->traffic.at[t];
        mrp_offer_write(offer, raw->nodes.at[offer->source].name,
                        raw->nodes.at[offer->destination].name, stream);
    }
    free(line.at);
}
