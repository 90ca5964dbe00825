#include "bound/path_bounds.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In the units of MrpBudget. */
static const double WORK_PER_SIGNAL = 1e-7;
static const double WORK_PER_CHAIN = 1e-8;
static const double WORK_PER_ROUGH_SECTION = 2e-9;
/* With more runs of spans than this, 16 MB, the tree of chains starts afresh. */
enum { MOST_RUNS = 1 << 17 };

void mrp_path_bounds_init(MrpPathBounds *bounds, const MrpModel *model, const MrpNetwork *network)
{
    *bounds = (MrpPathBounds){.most_work = HUGE_VAL, .span_count = network->span_count};
    mrp_regen_sections_init(&bounds->sections, model, network);
}

void mrp_path_bounds_free(MrpPathBounds *bounds)
{
    mrp_regen_sections_free(&bounds->sections);
    free(bounds->found.at);
    free(bounds->first_found.at);
    free(bounds->chains.at);
    free(bounds->runs.at);
    free(bounds->least.at);
}

static void make_room_for_runs(MrpPathBounds *bounds)
{
    if (bounds->chains.count > 0 && bounds->chains.count <= bounds->span_count + MOST_RUNS)
        return;
    bounds->chains.count = 0;
    for (int s = 0; s < bounds->span_count; s++)
        MRP_PUSH(&bounds->chains, (MrpChains){.count = 1});
}

bool mrp_path_bounds_take(MrpPathBounds *bounds, const MrpRoute *route)
{
    bounds->found.count = bounds->first_found.count = bounds->longest_section = 0;
    for (int p = 0; p < route->span_count; p++) {
        if (mrp_path_bounds_are_spent(bounds))
            return false;
        double steps = bounds->sections.steps;
        MRP_PUSH(&bounds->first_found, bounds->found.count);
        mrp_regen_sections_from(&bounds->sections, route, p,
                                route->span_count - (route->closed ? 1 : p), &bounds->found);
        bounds->longest_section =
            MRP_MAX(bounds->longest_section, bounds->found.count - bounds->first_found.at[p]);
        bounds->work += WORK_PER_SIGNAL * (bounds->sections.steps - steps);
    }
    MRP_PUSH(&bounds->first_found, bounds->found.count);
    make_room_for_runs(bounds);
    MRP_RESERVE(&bounds->runs, route->span_count + 1);
    MRP_RESERVE(&bounds->least, route->span_count + 1);
    return true;
}

/* Adds a chain unless one is as good, and drops those that it beats. */
static void offer(MrpChains *chains, MrpChain chain)
{
    int at = 0;
    for (; at < chains->count && chains->at[at].energy <= chain.energy; at++)
        if (chains->at[at].errors <= chain.errors)
            return;
    if (at > 0 && chains->at[at - 1].energy == chain.energy)
        at--;
    int end = at;
    while (end < chains->count && chains->at[end].errors >= chain.errors)
        end++;
    memmove(&chains->at[at + 1], &chains->at[end], (size_t)(chains->count - end) * sizeof chain);
    chains->at[at] = chain;
    chains->count += at + 1 - end;
    if (chains->count >= MRP_MOST_CHAINS) {
        chains->count = MRP_MOST_CHAINS;
        chains->at[MRP_MOST_CHAINS - 1].errors = 0;
    }
}

/* Offers `to` each chain of `from` with the section added, and `energy_3r` for the 3R between. */
static void extend(MrpPathBounds *bounds, const MrpChains *from, double energy_3r,
                   const MrpRegenSection *section, MrpChains *to)
{
    const MrpRegenSections *sections = &bounds->sections;
    for (int n = 0; n <= MRP_SECTION_2RS; n++) {
        if (isinf(section->errors[n]))
            continue;
        double energy = energy_3r + n * sections->model->energy[MRP_2R];
        for (int i = 0; i < from->count; i++) {
            MrpChain chain = {from->at[i].energy + energy, from->at[i].errors + section->errors[n]};
            if (to->count == MRP_MOST_CHAINS && chain.energy >= to->at[MRP_MOST_CHAINS - 1].energy)
                break;
            if (chain.errors <= sections->threshold)
                offer(to, chain);
        }
        bounds->work += WORK_PER_CHAIN * from->count;
    }
}

const MrpRegenSection *mrp_path_bounds_section(const MrpPathBounds *bounds, int from,
                                               int span_count)
{
    int at = bounds->first_found.at[from] + span_count - 1;
    return at < bounds->first_found.at[from + 1] ? &bounds->sections.tree.at[bounds->found.at[at]]
                                                 : NULL;
}

/* Works out the chains of the `length` spans after a position, from those of the shorter runs. */
static MrpChains chain_run(MrpPathBounds *bounds, const MrpRoute *route, int start, int length,
                           const int *run)
{
    MrpChains chains = {0};
    for (int s = MRP_MAX(length - bounds->longest_section, 0); s < length; s++) {
        const MrpRegenSection *last =
            mrp_path_bounds_section(bounds, (start + s) % route->span_count, length - s);
        if (last)
            extend(bounds, &bounds->chains.at[run[s]],
                   s > 0 ? bounds->sections.model->energy[MRP_3R] : 0, last, &chains);
    }
    return chains;
}

void mrp_path_bounds_chain(MrpPathBounds *bounds, const MrpRoute *route, int start, int span_count,
                           int *run)
{
    run[0] = route->span[start];
    for (int s = 0; s < span_count; s++) {
        int span = route->span[(start + s) % route->span_count];
        int child = bounds->chains.at[run[s]].child;
        while (child != 0 && bounds->chains.at[child].span != span)
            child = bounds->chains.at[child].sibling;
        if (child == 0) {
            MrpChains chains = chain_run(bounds, route, start, s + 1, run);
            chains.span = span;
            chains.sibling = bounds->chains.at[run[s]].child;
            child = bounds->chains.at[run[s]].child = bounds->chains.count;
            MRP_PUSH(&bounds->chains, chains);
        }
        run[s + 1] = child;
    }
    bounds->work += WORK_PER_CHAIN * span_count;
}

/* Each of the next two sets `least` for the next `span_count` sites after a position. */
static void bound_tightly(MrpPathBounds *bounds, const MrpRoute *route, int start, int span_count)
{
    make_room_for_runs(bounds);
    mrp_path_bounds_chain(bounds, route, start, span_count, bounds->runs.at);
    for (int s = 0; s <= span_count; s++) {
        const MrpChains *chains = &bounds->chains.at[bounds->runs.at[s]];
        bounds->least.at[s] = chains->count > 0 ? chains->at[0].energy : HUGE_VAL;
    }
}

static void bound_roughly(MrpPathBounds *bounds, const MrpRoute *route, int start, int span_count)
{
    const MrpRegenSection *tree = bounds->sections.tree.at;
    double *least = bounds->least.at;
    for (int s = 0; s <= span_count; s++)
        least[s] = s > 0 ? HUGE_VAL : 0;
    for (int s = 0; s < span_count; s++) {
        const int *first = &bounds->first_found.at[(start + s) % route->span_count];
        int reach = MRP_MIN(first[1] - first[0], span_count - s);
        double before = s > 0 ? least[s] + bounds->sections.model->energy[MRP_3R] : 0;
        for (int i = 0; i < reach; i++) {
            double energy = before + tree[bounds->found.at[first[0] + i]].least_energy;
            least[s + i + 1] = MRP_MIN(least[s + i + 1], energy);
        }
        bounds->work += WORK_PER_ROUGH_SECTION * reach;
    }
}

bool mrp_path_bounds_are_spent(const MrpPathBounds *bounds)
{
    return bounds->work >= bounds->most_work;
}

double mrp_bound_path(MrpPathBounds *bounds, const MrpRoute *path)
{
    if (!mrp_path_bounds_take(bounds, path))
        return 0;
    bound_tightly(bounds, path, 0, path->span_count);
    return bounds->least.at[path->span_count];
}

bool mrp_bound_arcs(MrpPathBounds *bounds, MrpBoundKind kind, const MrpRoute *cycle,
                    const MrpArcs *arcs, double *energy)
{
    if (!mrp_path_bounds_take(bounds, cycle))
        return false;
    for (int first = 0, end = 0; first < arcs->count; first = end) {
        if (mrp_path_bounds_are_spent(bounds))
            return false;
        int longest = 0;
        for (; end < arcs->count && arcs->at[end].entry == arcs->at[first].entry; end++)
            longest = MRP_MAX(longest, arcs->at[end].span_count);
        if (kind == MRP_TIGHT_BOUND)
            bound_tightly(bounds, cycle, arcs->at[first].entry, longest);
        else
            bound_roughly(bounds, cycle, arcs->at[first].entry, longest);
        for (int a = first; a < end; a++)
            energy[a] = bounds->least.at[arcs->at[a].span_count];
    }
    return true;
}
