#include "bound/cycle_bounds.h"

#include <math.h>
#include <stdlib.h>

/* An arc that leaves the cycle and joins it again in one gap has two sections there. */
enum { GAP_2RS = 2 * MRP_SECTION_2RS };
static const double WORK_PER_ARC = 2.5e-8;

/* Places on the cycle are offsets from its first 3R, which is at both 0 and `size`. */
typedef struct {
    int from, to;
} Range;

typedef struct {
    MrpPathBounds *bounds;
    const MrpModel *model;
    int size, origin;
    double dual[MRP_MAX_PRICED_ARCS];
    Range part[MRP_MAX_PRICED_ARCS][2]; /* of each arc, before the first 3R and after it */
    MrpChains chains;                   /* of each way along the cycle... */
    int *first_chain;                   /* ...by position * size + spans */
    double until;
    MrpCycleColumn *best;
} Search;

/* The cycle as far as a 3R, which is paid for. */
typedef struct {
    int offset;
    double energy;
    MrpBits alive;
    double errors[MRP_MAX_PRICED_ARCS];
} Partial;

static void list_chains(Search *search, const MrpRoute *cycle)
{
    int size = search->size;
    search->first_chain = MRP_NEW(int, (size * size) + 1);
    for (int p = 0; p < size; p++) {
        mrp_path_bounds_chain(search->bounds, cycle, p, size - 1);
        for (int spans = 0; spans < size; spans++) {
            const MrpChains *chains = &search->bounds->chains.at[spans];
            for (int i = 0; i < chains->count; i++)
                MRP_PUSH(&search->chains, chains->at[i]);
            search->first_chain[p * size + spans + 1] = search->chains.count;
        }
    }
}

static Range clip(Range range, int from, int to)
{
    return (Range){MRP_MAX(range.from, from), MRP_MIN(range.to, to)};
}

static int position_of(const Search *search, int offset)
{
    int position = search->origin + offset;
    return position < search->size ? position : position - search->size;
}

/* The least energy inside a range that adds no more than `allowed` errors. */
static double energy_within(const Search *search, Range range, double allowed)
{
    if (range.from >= range.to)
        return 0;
    const int *first =
        &search
             ->first_chain[position_of(search, range.from) * search->size + range.to - range.from];
    for (int i = first[0]; i < first[1]; i++)
        if (search->chains.at[i].errors <= allowed)
            return search->chains.at[i].energy;
    return HUGE_VAL;
}

/* Whether the rest of the cycle could beat the best, if each arc could have it placed for itself.
 */
static bool is_promising(const Search *search, const Partial *partial)
{
    double need[MRP_MAX_PRICED_ARCS];
    double dual[MRP_MAX_PRICED_ARCS];
    int count = 0;
    for (MrpBits left = partial->alive; left; left &= left - 1) {
        int a = mrp_bits_lowest(left);
        if (search->dual[a] <= 0)
            continue;
        double allowed = search->bounds->sections.threshold - partial->errors[a];
        double energy = 0;
        for (int side = 0; side < 2; side++)
            energy += energy_within(
                search, clip(search->part[a][side], partial->offset, search->size), allowed);
        int at = count++;
        for (; at > 0 && need[at - 1] > energy; at--) {
            need[at] = need[at - 1];
            dual[at] = dual[at - 1];
        }
        need[at] = energy;
        dual[at] = search->dual[a];
    }
    double gain = -partial->energy;
    for (int i = 0; i < count; i++) {
        gain += dual[i];
        if (gain - need[i] > search->best->gain)
            return true;
    }
    return false;
}

/* The fewest errors of a range with no 3R, for at most 0, 1... 2Rs. */
static void section_errors(const Search *search, Range range, double *errors)
{
    const MrpRegenSection *section = mrp_path_bounds_section(
        search->bounds, position_of(search, range.from), range.to - range.from);
    double least = HUGE_VAL;
    for (int n = 0; n <= GAP_2RS; n++) {
        if (section && n <= MRP_SECTION_2RS)
            least = MRP_MIN(least, section->errors[n]);
        errors[n] = least;
    }
}

/* The same for what an arc has of a gap, which may be nothing, one section or two. */
static void gap_errors(const Search *search, int arc, Range gap, double *errors)
{
    Range one = clip(search->part[arc][0], gap.from, gap.to);
    Range other = clip(search->part[arc][1], gap.from, gap.to);
    if (one.from >= one.to && other.from >= other.to) {
        for (int n = 0; n <= GAP_2RS; n++)
            errors[n] = 0;
    } else if (one.from >= one.to || other.from >= other.to) {
        section_errors(search, one.from < one.to ? one : other, errors);
    } else {
        double first[GAP_2RS + 1];
        double second[GAP_2RS + 1];
        section_errors(search, one, first);
        section_errors(search, other, second);
        for (int n = 0; n <= GAP_2RS; n++) {
            errors[n] = HUGE_VAL;
            for (int k = 0; k <= MRP_MIN(n, MRP_SECTION_2RS); k++)
                errors[n] = MRP_MIN(errors[n], first[k] + second[n - k]);
        }
    }
}

static double sum_of_duals(const Search *search, MrpBits arcs)
{
    double dual = 0;
    for (; arcs; arcs &= arcs - 1)
        dual += search->dual[mrp_bits_lowest(arcs)];
    return dual;
}

static void offer(Search *search, double energy, MrpBits passing)
{
    double gain = sum_of_duals(search, passing) - energy;
    if (gain > search->best->gain)
        *search->best = (MrpCycleColumn){energy, gain, passing};
}

static void extend(Search *search, const Partial *partial);

/* Tries each number of 2Rs in a gap up to `end`. Returns whether a longer gap could still pay. */
static bool try_gap(Search *search, const Partial *partial, int end) // NOLINT(misc-no-recursion)
{
    double added[MRP_MAX_PRICED_ARCS][GAP_2RS + 1];
    double threshold = search->bounds->sections.threshold;
    MrpBits passable = 0;
    unsigned helps = 1; /* the numbers of 2Rs that do better than one fewer */
    for (MrpBits left = partial->alive; left; left &= left - 1) {
        int a = mrp_bits_lowest(left);
        gap_errors(search, a, (Range){partial->offset, end}, added[a]);
        search->bounds->work += WORK_PER_ARC;
        if (partial->errors[a] + added[a][GAP_2RS] > threshold)
            continue;
        passable |= mrp_bit(a);
        for (int n = 1; n <= GAP_2RS; n++)
            helps |= (unsigned)(added[a][n] < added[a][n - 1]) << n;
    }
    double most_gain = sum_of_duals(search, passable) - partial->energy;
    for (; helps; helps &= helps - 1) {
        int n = mrp_bits_lowest(helps);
        Partial next;
        next.offset = end;
        next.energy = partial->energy + n * search->model->energy[MRP_2R] +
                      (end < search->size ? search->model->energy[MRP_3R] : 0);
        next.alive = 0;
        if (most_gain - (next.energy - partial->energy) <= search->best->gain)
            break;
        for (MrpBits left = passable; left; left &= left - 1) {
            int a = mrp_bits_lowest(left);
            next.errors[a] = partial->errors[a] + added[a][n];
            next.alive |= next.errors[a] <= threshold ? mrp_bit(a) : 0;
            search->bounds->work += WORK_PER_ARC;
        }
        if (end == search->size)
            offer(search, next.energy, next.alive);
        else
            extend(search, &next);
    }
    return most_gain > search->best->gain;
}

/* The first 3R is the one at the lowest position, so no other stands beyond the cycle's seam. */
static void extend(Search *search, const Partial *partial) // NOLINT(misc-no-recursion)
{
    if (search->bounds->work > search->until || !is_promising(search, partial))
        return;
    for (int end = partial->offset + 1; end < search->size - search->origin; end++)
        if (!try_gap(search, partial, end))
            return;
    try_gap(search, partial, search->size);
}

static void try_first_3r(Search *search, const MrpArcs *arcs, int position)
{
    int size = search->size;
    Partial partial = {.energy = search->model->energy[MRP_3R]};
    search->origin = position;
    for (int a = 0; a < arcs->count; a++) {
        int from = (arcs->at[a].entry - position + size) % size;
        int to = from + arcs->at[a].span_count;
        search->part[a][0] = (Range){from, MRP_MIN(to, size)};
        search->part[a][1] = (Range){0, to - size};
        partial.alive |= mrp_bit(a);
    }
    extend(search, &partial);
}

static void try_no_3r(Search *search, const MrpArcs *arcs)
{
    MrpBits passing = 0;
    for (int n = 0; n <= MRP_SECTION_2RS; n++) {
        for (int a = 0; a < arcs->count; a++) {
            const MrpRegenSection *section =
                mrp_path_bounds_section(search->bounds, arcs->at[a].entry, arcs->at[a].span_count);
            passing |= section && !isinf(section->errors[n]) ? mrp_bit(a) : 0;
        }
        offer(search, n * search->model->energy[MRP_2R], passing);
    }
}

bool mrp_best_cycle_column(MrpPathBounds *bounds, const MrpRoute *cycle, const MrpArcs *arcs,
                           const double *dual, double until, MrpCycleColumn *best)
{
    if (arcs->count > MRP_MAX_PRICED_ARCS || cycle->span_count > MRP_MAX_PRICED_SITES ||
        bounds->work > until || !mrp_path_bounds_take(bounds, cycle))
        return false;
    Search search = {bounds, bounds->sections.model, cycle->span_count, .until = until,
                     .best = best};
    for (int a = 0; a < arcs->count; a++)
        search.dual[a] = dual[arcs->at[a].fibre];
    list_chains(&search, cycle);
    try_no_3r(&search, arcs);
    for (int position = 0; position < search.size; position++)
        try_first_3r(&search, arcs, position);
    free(search.chains.at);
    free(search.first_chain);
    return bounds->work <= until;
}
