#include "import/raw_network.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void mrp_raw_free(MrpRawNetwork *raw)
{
    mrp_index_free(&raw->ids);
    free(raw->nodes.at);
    free(raw->links.at);
    mrp_index_free(&raw->group_ids);
    free(raw->groups.at);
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
    return !word || !*word ||
           (mrp_parse_real(word, value) && fabs(*value) <= MRP_LARGEST_COORDINATE) ||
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
    link.undirected |= raw->undirected;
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

int mrp_raw_group(MrpRawNetwork *raw, const char *id, MrpWhere where)
{
    int group = mrp_index_add_name(&raw->group_ids, id);
    if (group == raw->groups.count)
        MRP_PUSH(&raw->groups, (MrpRawGroup){raw->group_ids.keys.at[group].bytes, .where = where});
    return group;
}

void mrp_raw_join_group(MrpRawNetwork *raw, MrpRawRisk *member, int group)
{
    MrpMembership first = {group, member->groups};
    member->groups = mrp_arena_copy(&raw->arena, &first, 1, sizeof first);
}

void mrp_raw_join_figures(MrpRawRisk *risk, const MrpRawRisk *other)
{
    if (risk->mttf_hours == 0 || (other->mttf_hours > 0 && other->mttf_hours < risk->mttf_hours))
        risk->mttf_hours = other->mttf_hours;
    risk->mttr_hours = fmax(risk->mttr_hours, other->mttr_hours);
}

void mrp_raw_join_in_series(MrpRawNetwork *raw, MrpRawRisk *risk, const MrpRawRisk *next)
{
    for (const MrpMembership *in = next->groups; in; in = in->next)
        mrp_raw_join_group(raw, risk, in->group);
    if (risk->mttf_hours > 0 && next->mttf_hours > 0)
        risk->mttf_hours = 1 / (1 / risk->mttf_hours + 1 / next->mttf_hours);
    mrp_raw_join_figures(risk, next);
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
