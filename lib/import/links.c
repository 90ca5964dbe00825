/* Leaves a raw network with no loop and one link a pair of nodes. */
#include <math.h>
#include <stdlib.h>

#include "import/raw_network.h"

/* Two directions that differ by less than this share differ by rounding. */
static const double SAME_LENGTH = 1e-3;
/* A transit node is drawn this share of its link's length to the side. */
static const double TRANSIT_OFFSET = 0.1;

/* The links of one kind that a warning is about. */
typedef struct {
    int count;
    MrpRawLink first;
} Tally;

static void tally(Tally *kind, const MrpRawLink *link)
{
    if (kind->count++ == 0)
        kind->first = *link;
}

static void warn_of(const MrpRawNetwork *raw, const Tally *kind, const char *verb, const char *noun,
                    const char *rest, const MrpDiag *diag)
{
    if (kind->count > 0)
        mrp_warn(diag, kind->first.where, "%s %d %s%s, such as '%.80s' to '%.80s'%s", verb,
                 kind->count, noun, mrp_plural(kind->count), raw->nodes.at[kind->first.a].label,
                 raw->nodes.at[kind->first.b].label, rest);
}

static int compare_pairs(const MrpRawLink *p, const MrpRawLink *q)
{
    return mrp_compare_ends(p->a, p->b, q->a, q->b);
}

static int by_length(const void *a, const void *b)
{
    const MrpRawLink *p = *(MrpRawLink *const *)a;
    const MrpRawLink *q = *(MrpRawLink *const *)b;
    int order = compare_pairs(p, q);
    order = order ? order : MRP_COMPARE(p->length, q->length);
    return order ? order : MRP_COMPARE(p, q);
}

/* The links between one pair of nodes, the shortest first. A link is dropped by a length of NAN. */
typedef struct {
    MrpRawLink **link;
    int count;
} Bundle;

typedef MRP_ARRAY(Bundle) Bundles;

static void drop_loops(MrpRawNetwork *raw, const MrpDiag *diag)
{
    Tally loops = {0};
    for (int l = 0; l < raw->links.count; l++) {
        MrpRawLink *link = &raw->links.at[l];
        if (link->a == link->b) {
            tally(&loops, link);
            link->length = NAN;
        }
    }
    warn_of(raw, &loops, "dropped", "loop", "", diag);
}

static Bundles make_bundles(MrpRawNetwork *raw)
{
    MrpRawLink **sorted = MRP_ARENA_NEW(&raw->arena, MrpRawLink *, raw->links.count);
    int count = 0;
    for (int l = 0; l < raw->links.count; l++)
        if (!isnan(raw->links.at[l].length))
            sorted[count++] = &raw->links.at[l];
    mrp_sort(sorted, count, sizeof *sorted, by_length);
    Bundles bundles = {0};
    for (int i = 0; i < count; i++) {
        if (i == 0 || compare_pairs(sorted[i - 1], sorted[i]) != 0)
            MRP_PUSH(&bundles, (Bundle){&sorted[i], 0});
        bundles.at[bundles.count - 1].count++;
    }
    return bundles;
}

/* Some files say that they are undirected, and list each link in both directions all the same. */
static bool lists_both_directions(const Bundles *bundles)
{
    for (int b = 0; b < bundles->count; b++) {
        int balance = 0;
        for (int i = 0; i < bundles->at[b].count; i++)
            balance += bundles->at[b].link[i]->a < bundles->at[b].link[i]->b ? 1 : -1;
        if (balance != 0)
            return false;
    }
    return true;
}

static int next_in_direction(const Bundle *bundle, int after, bool upward)
{
    int i = after + 1;
    while (i < bundle->count &&
           (bundle->link[i]->undirected || (bundle->link[i]->a < bundle->link[i]->b) != upward))
        i++;
    return i;
}

/* A link is down when either of its directions is, so it takes the worse of their figures. */
static void join_risks(MrpRawNetwork *raw, MrpRawRisk *kept, const MrpRawRisk *other)
{
    for (const MrpMembership *in = other->groups; in; in = in->next)
        mrp_raw_join_group(raw, kept, in->group);
    mrp_raw_join_figures(kept, other);
}

/* What joining the two directions of the links had to assume. */
typedef struct {
    Tally unequal, one_way, other_sites;
} Doubts;

/* Of two opposite links the longer stays, since a signal must get through in both directions. */
static void join_opposites(MrpRawNetwork *raw, const Bundle *bundle, Doubts *doubts)
{
    int up = next_in_direction(bundle, -1, true);
    int down = next_in_direction(bundle, -1, false);
    while (up < bundle->count && down < bundle->count) {
        MrpRawLink *shorter = bundle->link[MRP_MIN(up, down)];
        MrpRawLink *longer = bundle->link[MRP_MAX(up, down)];
        if (longer->length > shorter->length * (1 + SAME_LENGTH))
            tally(&doubts->unequal, longer);
        MrpRawLink *kept = longer->length > shorter->length ? longer : shorter;
        MrpRawLink *other = kept == longer ? shorter : longer;
        if (kept->span_count != other->span_count)
            tally(&doubts->other_sites, kept);
        for (int i = 0; i < kept->span_count && kept->span_count == other->span_count; i++)
            kept->spans[i].loss =
                fmax(kept->spans[i].loss, other->spans[other->span_count - 1 - i].loss);
        join_risks(raw, &kept->risk, &other->risk);
        kept->no_booster[1] |= other->no_booster[0];
        other->length = NAN;
        up = next_in_direction(bundle, up, true);
        down = next_in_direction(bundle, down, false);
    }
    if (raw->lists_fibres && MRP_MIN(up, down) < bundle->count)
        tally(&doubts->one_way, bundle->link[MRP_MIN(up, down)]);
}

static void join_directions(MrpRawNetwork *raw, const MrpDiag *diag)
{
    Doubts doubts = {0};
    Bundles bundles = make_bundles(raw);
    bool all_one_way = lists_both_directions(&bundles);
    for (int l = 0; all_one_way && l < raw->links.count; l++)
        raw->links.at[l].undirected = false;
    for (int b = 0; b < bundles.count; b++)
        join_opposites(raw, &bundles.at[b], &doubts);
    free(bundles.at);
    warn_of(raw, &doubts.unequal, "the two directions differ in length on", "link",
            ": took the longer", diag);
    warn_of(raw, &doubts.other_sites, "the two directions differ in their amplifiers on", "link",
            ": took those of this direction for both\n"
            "give both directions the same sites, or edit the link's spans= in the output",
            diag);
    warn_of(raw, &doubts.one_way, "there is no way back for", "one-way fibre",
            ": added one of the same length\n"
            "a link is a pair of fibres; remove those that cannot be given their pair",
            diag);
}

static int add_transit_node(MrpRawNetwork *raw, const MrpRawLink *link, int rank)
{
    const MrpRawNode *a = &raw->nodes.at[MRP_MIN(link->a, link->b)];
    const MrpRawNode *b = &raw->nodes.at[MRP_MAX(link->a, link->b)];
    bool in_degrees = raw->axes == MRP_AXES_DEGREES;
    double dx = in_degrees ? remainder(b->x - a->x, 360) : b->x - a->x;
    double dy = b->y - a->y;
    double side = TRANSIT_OFFSET * (rank % 2 ? 1 : -1) * MRP_MIN((rank + 1) >> 1, 5);
    MrpRawNode node = {.x = a->x + dx / 2 - side * dy,
                       .y = a->y + dy / 2 + side * dx,
                       .transit = true,
                       .where = link->where};
    if (in_degrees && !isnan(node.x)) {
        node.x = remainder(node.x, 360);
        node.y = fmax(-90, fmin(node.y, 90));
    }
    node.label = mrp_arena_printf(&raw->arena, "%.200s~%.200s", a->label, b->label);
    MRP_PUSH(&raw->nodes, node);
    return raw->nodes.count - 1;
}

/* Ends the link at a new node, at its middle or its middle amplifier. Returns the other half. */
static MrpRawLink split_link(MrpRawNetwork *raw, MrpRawLink *link, int rank)
{
    MrpRawLink rest = *link;
    link->b = rest.a = add_transit_node(raw, link, rank);
    link->no_booster[1] = rest.no_booster[0] = false;
    link->risk.mttf_hours = rest.risk.mttf_hours *= 2;
    if (link->span_count == 1) { /* the two halves share it */
        link->spans[0].length /= 2;
    } else if (link->span_count > 1) {
        link->span_count /= 2;
        rest.span_count -= link->span_count;
        rest.spans += link->span_count;
    }
    link->length = link->span_count > 0 ? 0 : rest.length / 2;
    for (int i = 0; i < link->span_count; i++)
        link->length += link->spans[i].length;
    rest.length = fmax(rest.length - link->length, 0);
    return rest;
}

static void settle_parallels(MrpRawNetwork *raw, MrpParallel parallel, const MrpDiag *diag)
{
    Tally extra = {0};
    MRP_ARRAY(MrpRawLink) halves = {0};
    Bundles bundles = make_bundles(raw);
    for (int b = 0; b < bundles.count; b++) {
        for (int i = 1; i < bundles.at[b].count; i++) {
            MrpRawLink *link = bundles.at[b].link[i];
            tally(&extra, link);
            if (parallel == MRP_PARALLEL_SPLIT)
                MRP_PUSH(&halves, split_link(raw, link, i));
            else
                link->length = NAN;
        }
    }
    for (int h = 0; h < halves.count; h++)
        MRP_PUSH(&raw->links, halves.at[h]);
    if (parallel == MRP_PARALLEL_MERGE)
        warn_of(raw, &extra, "merged", "parallel link",
                ", keeping the shortest\n"
                "--parallel split keeps them apart, so that they can protect each other",
                diag);
    else if (extra.count > 0)
        mrp_note(diag, "split %d parallel link%s by a transit node", extra.count,
                 mrp_plural(extra.count));
    free(halves.at);
    free(bundles.at);
}

void mrp_raw_simplify(MrpRawNetwork *raw, MrpParallel parallel, const MrpDiag *diag)
{
    drop_loops(raw, diag);
    join_directions(raw, diag);
    settle_parallels(raw, parallel, diag);
    int kept = 0;
    for (int l = 0; l < raw->links.count; l++)
        if (!isnan(raw->links.at[l].length))
            raw->links.at[kept++] = raw->links.at[l];
    raw->links.count = kept;
}
