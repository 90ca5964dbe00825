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

/* From one 3R to the next. */
typedef struct {
    int end; /* an offset */
    int count_2r;
} Gap;

/* A placement, as far as a bound tells one from another. */
typedef struct {
    int origin, gap_count;
    Gap gaps[MRP_MAX_PRICED_SITES];
} Layout;

/* The fewest errors that an arc has in a gap, for at most 0, 1... 2Rs. */
typedef struct {
    double of[GAP_2RS + 1];
    unsigned helps; /* the numbers of 2Rs that do better than one fewer */
} GapErrors;

typedef struct {
    MrpPathBounds *bounds;
    const MrpModel *model;
    const MrpArcs *arcs;
    int size;
    double dual[MRP_MAX_PRICED_ARCS];
    MrpBits priced;                     /* the arcs whose dual is above 0: no other is followed */
    Range part[MRP_MAX_PRICED_ARCS][2]; /* of each arc, before the first 3R and after it */
    int *run; /* the index of the chains of each way along the cycle, by position * size + spans */
    GapErrors *sections; /* as `found` of the bounds lists them */
    double until;
    Layout layout, best_layout;
    MrpCycleColumn *best;
} Search;

/* The cycle as far as a 3R, which is paid for. */
typedef struct {
    int offset, gap_count;
    double energy;
    MrpBits alive;
    double errors[MRP_MAX_PRICED_ARCS];
} Partial;

static void list_chains(Search *search, const MrpRoute *cycle)
{
    int size = search->size;
    search->run = MRP_NEW(int, (size * size));
    for (int p = 0; p < size; p++)
        mrp_path_bounds_chain(search->bounds, cycle, p, size - 1, &search->run[p * size]);
}

static Range clip(Range range, int from, int to)
{
    return (Range){MRP_MAX(range.from, from), MRP_MIN(range.to, to)};
}

static int position_of(const Search *search, int offset)
{
    int position = search->layout.origin + offset;
    return position < search->size ? position : position - search->size;
}

/* The least energy inside a range that adds no more than `allowed` errors. */
static double energy_within(const Search *search, Range range, double allowed)
{
    if (range.from >= range.to)
        return 0;
    int run = search->run[position_of(search, range.from) * search->size + range.to - range.from];
    const MrpChains *chains = &search->bounds->chains.at[run];
    for (int i = 0; i < chains->count; i++)
        if (chains->at[i].errors <= allowed)
            return chains->at[i].energy;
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

static void note_helps(GapErrors *errors)
{
    errors->helps = 1;
    for (int n = 1; n <= GAP_2RS; n++)
        errors->helps |= (unsigned)(errors->of[n] < errors->of[n - 1]) << n;
}

/* The last is for a range that no signal can cross. */
static void list_sections(Search *search)
{
    const MrpInts *found = &search->bounds->found;
    search->sections = MRP_NEW(GapErrors, found->count + 1);
    for (int i = 0; i <= found->count; i++) {
        double least = HUGE_VAL;
        for (int n = 0; n <= GAP_2RS; n++) {
            if (i < found->count && n <= MRP_SECTION_2RS)
                least = MRP_MIN(least, search->bounds->sections.tree.at[found->at[i]].errors[n]);
            search->sections[i].of[n] = least;
        }
        note_helps(&search->sections[i]);
    }
}

/* Those of a range with no 3R. */
static inline const GapErrors *section_errors(const Search *search, Range range)
{
    const int *first = &search->bounds->first_found.at[position_of(search, range.from)];
    int at = first[0] + range.to - range.from - 1;
    return &search->sections[at < first[1] ? at : search->bounds->found.count];
}

/* The same for what an arc has of a gap, which may be nothing, one section or two. Two are added up
 * in `room`. */
static inline const GapErrors *gap_errors(const Search *search, int arc, Range gap, GapErrors *room)
{
    static const GapErrors NOTHING = {.helps = 1};
    Range one = clip(search->part[arc][0], gap.from, gap.to);
    Range other = clip(search->part[arc][1], gap.from, gap.to);
    if (one.from >= one.to && other.from >= other.to)
        return &NOTHING;
    if (one.from >= one.to || other.from >= other.to)
        return section_errors(search, one.from < one.to ? one : other);
    const double *first = section_errors(search, one)->of;
    const double *second = section_errors(search, other)->of;
    for (int n = 0; n <= GAP_2RS; n++) {
        room->of[n] = HUGE_VAL;
        for (int k = 0; k <= MRP_MIN(n, MRP_SECTION_2RS); k++)
            room->of[n] = MRP_MIN(room->of[n], first[k] + second[n - k]);
    }
    note_helps(room);
    return room;
}

static double sum_of_duals(const Search *search, MrpBits arcs)
{
    double dual = 0;
    for (; arcs; arcs &= arcs - 1)
        dual += search->dual[mrp_bits_lowest(arcs)];
    return dual;
}

/* A placement with no gap has no 3R. */
static void offer(Search *search, double energy, MrpBits passing, int gap_count)
{
    double gain = sum_of_duals(search, passing) - energy;
    if (gain <= search->best->gain)
        return;
    *search->best = (MrpCycleColumn){energy, gain, passing};
    search->best_layout = search->layout;
    search->best_layout.gap_count = gap_count;
}

static void extend(Search *search, const Partial *partial);

/* Tries each number of 2Rs in a gap up to `end`. Returns whether a longer gap could still pay. */
static bool try_gap(Search *search, const Partial *partial, int end) // NOLINT(misc-no-recursion)
{
    const GapErrors *added[MRP_MAX_PRICED_ARCS];
    GapErrors room[MRP_MAX_PRICED_ARCS];
    double threshold = search->bounds->sections.threshold;
    MrpBits passable = 0;
    unsigned helps = 1;
    for (MrpBits left = partial->alive; left; left &= left - 1) {
        int a = mrp_bits_lowest(left);
        added[a] = gap_errors(search, a, (Range){partial->offset, end}, &room[a]);
        search->bounds->work += WORK_PER_ARC;
        if (partial->errors[a] + added[a]->of[GAP_2RS] > threshold)
            continue;
        passable |= mrp_bit(a);
        helps |= added[a]->helps;
    }
    double most_gain = sum_of_duals(search, passable) - partial->energy;
    for (; helps; helps &= helps - 1) {
        int n = mrp_bits_lowest(helps);
        Partial next;
        next.offset = end;
        next.gap_count = partial->gap_count + 1;
        next.energy = partial->energy + n * search->model->energy[MRP_2R] +
                      (end < search->size ? search->model->energy[MRP_3R] : 0);
        next.alive = 0;
        if (most_gain - (next.energy - partial->energy) <= search->best->gain)
            break;
        for (MrpBits left = passable; left; left &= left - 1) {
            int a = mrp_bits_lowest(left);
            next.errors[a] = partial->errors[a] + added[a]->of[n];
            next.alive |= next.errors[a] <= threshold ? mrp_bit(a) : 0;
            search->bounds->work += WORK_PER_ARC;
        }
        search->layout.gaps[partial->gap_count] = (Gap){end, n};
        if (end == search->size)
            offer(search, next.energy, next.alive, next.gap_count);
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
    for (int end = partial->offset + 1; end < search->size - search->layout.origin; end++)
        if (!try_gap(search, partial, end))
            return;
    try_gap(search, partial, search->size);
}

static void set_origin(Search *search, int position)
{
    int size = search->size;
    search->layout.origin = position;
    for (int a = 0; a < search->arcs->count; a++) {
        int from = (search->arcs->at[a].entry - position + size) % size;
        int to = from + search->arcs->at[a].span_count;
        search->part[a][0] = (Range){from, MRP_MIN(to, size)};
        search->part[a][1] = (Range){0, to - size};
    }
}

static void try_first_3r(Search *search, int position)
{
    set_origin(search, position);
    extend(search, &(Partial){.energy = search->model->energy[MRP_3R], .alive = search->priced});
}

/* Adds the arcs that gain nothing at these duals, as they may at the next. */
static void complete_best(Search *search)
{
    const Layout *layout = &search->best_layout;
    set_origin(search, layout->origin);
    for (int a = 0; a < search->arcs->count; a++) {
        double errors = 0;
        for (int g = 0; g < layout->gap_count; g++) {
            GapErrors room;
            Range gap = {g > 0 ? layout->gaps[g - 1].end : 0, layout->gaps[g].end};
            errors += gap_errors(search, a, gap, &room)->of[layout->gaps[g].count_2r];
        }
        search->best->passing |= errors <= search->bounds->sections.threshold ? mrp_bit(a) : 0;
    }
}

static void try_no_3r(Search *search)
{
    const MrpArcs *arcs = search->arcs;
    MrpBits passing = 0;
    for (int n = 0; n <= MRP_SECTION_2RS; n++) {
        for (int a = 0; a < arcs->count; a++) {
            const MrpRegenSection *section =
                mrp_path_bounds_section(search->bounds, arcs->at[a].entry, arcs->at[a].span_count);
            passing |= section && !isinf(section->errors[n]) ? mrp_bit(a) : 0;
        }
        offer(search, n * search->model->energy[MRP_2R], passing, 0);
    }
}

bool mrp_best_cycle_column(MrpPathBounds *bounds, const MrpRoute *cycle, const MrpArcs *arcs,
                           const double *dual, double until, MrpCycleColumn *best)
{
    if (arcs->count > MRP_MAX_PRICED_ARCS || cycle->span_count > MRP_MAX_PRICED_SITES ||
        bounds->work > until || !mrp_path_bounds_take(bounds, cycle))
        return false;
    Search search = {bounds,      bounds->sections.model, arcs, cycle->span_count, .until = until,
                     .best = best};
    for (int a = 0; a < arcs->count; a++) {
        search.dual[a] = dual[arcs->at[a].fibre];
        search.priced |= search.dual[a] > 0 ? mrp_bit(a) : 0;
    }
    list_chains(&search, cycle);
    list_sections(&search);
    try_no_3r(&search);
    for (int position = 0; position < search.size; position++)
        try_first_3r(&search, position);
    if (search.best_layout.gap_count > 0)
        complete_best(&search);
    free(search.sections);
    free(search.run);
    return bounds->work <= until;
}
