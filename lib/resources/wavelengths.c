/* First fit over the transparent segments, longest first. Segments that are left over within the
 * limit then push others aside, and those that still do not fit get converters. */
#include "resources/wavelengths.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "resources/segments.h"

enum {
    MOVES_A_SEGMENT = 400,    /* in a round, for each that is waiting */
    ROUND_WORK = 20000000,    /* clashes looked at in a round */
    MAX_ROUNDS = 40,          /* of local search and then converting */
    MAX_FRUITLESS_ROUNDS = 4, /* in which no converter could be added */
};

/* The search that makes room for waiting segments. */
typedef struct {
    MrpAssignment *assignment;
    MrpRandom random;
    MrpInts *crossing; /* by span: the segments on it */
    int *met;          /* by segment: the last move at which it was looked at */
    int move;
    MrpInts clashes;  /* the tuned segments that the one in hand cannot share with */
    int *clash_count; /* by wavelength */
    int *clash_spans; /* by wavelength */
    int64_t work;
} Search;

static int wave_limit(const MrpAssignment *assignment)
{
    return MRP_MIN(assignment->problem->limits.wavelengths, MRP_MAX_WAVELENGTH);
}

/* A segment's search goes on from where that of its like ended, which keeps the whole linear. */
static void fit_all(MrpAssignment *assignment)
{
    const MrpSegment *segments = assignment->segments.at;
    int limit = wave_limit(assignment);
    for (int s = 0; s < assignment->segments.count; s++) {
        int lowest = 0;
        if (s > 0 && mrp_segments_are_alike(&segments[s - 1], &segments[s]))
            lowest = segments[s - 1].wave == MRP_NO_WAVE ? limit : segments[s - 1].wave + 1;
        mrp_segment_tune(assignment, s,
                         mrp_segment_first_fit(assignment, &segments[s], lowest, limit));
    }
}

static bool may_share(const MrpSegment *a, const MrpSegment *b)
{
    if (!a->working || !b->working)
        return false;
    for (int h = 0; h < a->working->hop_count; h++)
        if (mrp_route_find_link(b->working, mrp_fibre_link(a->working->fibre[h])) >= 0)
            return false;
    return true;
}

static void find_clashes(Search *search, const MrpSegment *segment)
{
    size_t size = (size_t)wave_limit(search->assignment) * sizeof(int);
    memset(search->clash_count, 0, size);
    memset(search->clash_spans, 0, size);
    search->clashes.count = 0;
    search->move++;
    for (int step = 0; step < segment->span_count; step++) {
        const MrpInts *crossing = &search->crossing[mrp_segment_span(segment, step)];
        search->work += crossing->count;
        for (int i = 0; i < crossing->count; i++) {
            int index = crossing->at[i];
            const MrpSegment *other = &search->assignment->segments.at[index];
            if (search->met[index] == search->move || other->wave == MRP_NO_WAVE)
                continue;
            search->met[index] = search->move;
            if (may_share(segment, other))
                continue;
            MRP_PUSH(&search->clashes, index);
            search->clash_count[other->wave]++;
            search->clash_spans[other->wave] += other->span_count;
        }
    }
}

/* A wavelength that is open, or else any at which the segment displaces only one other, or others
 * that are shorter all told. So the search wanders, and what waits gets no harder to place. */
static int choose_wave(Search *search, const MrpSegment *segment)
{
    int chosen = MRP_NO_WAVE;
    int choices = 0;
    for (int wave = 0; wave < wave_limit(search->assignment); wave++) {
        if (search->clash_count[wave] == 0)
            return wave;
        if ((search->clash_count[wave] == 1 || search->clash_spans[wave] < segment->span_count) &&
            mrp_random_below(&search->random, ++choices) == 0)
            chosen = wave;
    }
    return chosen;
}

static void move_one(Search *search)
{
    MrpAssignment *assignment = search->assignment;
    MrpInts *waiting = &assignment->waiting;
    int pick = mrp_random_below(&search->random, waiting->count);
    int index = waiting->at[pick];
    waiting->at[pick] = waiting->at[--waiting->count];
    find_clashes(search, &assignment->segments.at[index]);
    int wave = choose_wave(search, &assignment->segments.at[index]);
    for (int i = 0; wave != MRP_NO_WAVE && i < search->clashes.count; i++)
        if (assignment->segments.at[search->clashes.at[i]].wave == wave)
            mrp_segment_tune(assignment, search->clashes.at[i], MRP_NO_WAVE);
    mrp_segment_tune(assignment, index, wave);
}

static void search_locally(MrpAssignment *assignment, int round)
{
    int span_count = assignment->problem->network.span_count;
    Search search = {
        .assignment = assignment,
        .random = mrp_random_start(0, round),
        .crossing = MRP_NEW(MrpInts, span_count),
        .met = MRP_NEW(int, assignment->segments.count),
        .clash_count = MRP_NEW(int, wave_limit(assignment)),
        .clash_spans = MRP_NEW(int, wave_limit(assignment)),
    };
    for (int s = 0; s < assignment->segments.count; s++)
        for (int step = 0; step < assignment->segments.at[s].span_count; step++)
            MRP_PUSH(&search.crossing[mrp_segment_span(&assignment->segments.at[s], step)], s);
    int64_t moves = (int64_t)MOVES_A_SEGMENT * (assignment->waiting.count + 4);
    while (assignment->waiting.count > 0 && search.move < moves && search.work < ROUND_WORK)
        move_one(&search);
    for (int span = 0; span < span_count; span++)
        free(search.crossing[span].at);
    free(search.crossing);
    free(search.met);
    free(search.clashes.at);
    free(search.clash_count);
    free(search.clash_spans);
}

/* Fails if some fibre is short of wavelengths even with converters. */
static bool check_loads(const MrpAssignment *assignment, MrpDiag *diag)
{
    MrpLoads loads;
    mrp_loads_init(&loads, assignment->problem);
    mrp_loads_count_design(&loads, assignment->design);
    bool ok = mrp_loads_check(&loads, diag);
    mrp_loads_free(&loads);
    return ok;
}

static bool fit_the_rest(MrpAssignment *assignment, MrpDiag *diag)
{
    if (!check_loads(assignment, diag))
        return false;
    for (int round = 0, fruitless = 0; round < MAX_ROUNDS && fruitless < MAX_FRUITLESS_ROUNDS;
         round++) {
        search_locally(assignment, round);
        fruitless += assignment->waiting.count > 0 && mrp_add_converters(assignment) == 0;
        if (assignment->waiting.count == 0)
            return true;
    }
    const MrpNetwork *network = &assignment->problem->network;
    int span = mrp_segment_span(&assignment->segments.at[assignment->waiting.at[0]], 0);
    return mrp_fail(diag, MRP_GAVE_UP,
                    "ran out of wavelengths: none of the %d is free for a signal on the fibre %s, "
                    "even with converters\nraise -W%s, or plan less traffic",
                    wave_limit(assignment),
                    mrp_fibre_name(network, network->spans[span].fibre).text,
                    mrp_limits_have_pools(&assignment->problem->limits) ? " or the pools" : "");
}

static void write_waves(MrpAssignment *assignment)
{
    for (int s = 0; s < assignment->segments.count; s++) {
        const MrpSegment *segment = &assignment->segments.at[s];
        MrpCircuit *circuit = segment->circuit;
        if (!circuit->wave)
            circuit->wave =
                MRP_ARENA_NEW(&assignment->design->arena, int, circuit->route->span_count);
        for (int step = 0; step < segment->span_count; step++)
            circuit->wave[mrp_segment_position(segment, step)] = segment->wave + 1;
    }
}

bool mrp_assign_wavelengths(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    MrpAssignment assignment;
    mrp_assignment_init(&assignment, problem, design);
    fit_all(&assignment);
    bool ok = assignment.waiting.count == 0 || fit_the_rest(&assignment, diag);
    if (ok)
        write_waves(&assignment);
    mrp_assignment_free(&assignment);
    return ok;
}
