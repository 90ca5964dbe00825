#include "resources/wavelength_search.h"

#include <stdlib.h>

#include "resources/occupancy.h"
#include "resources/rerouting.h"

/* The weight of a stated wavelength, and the cost of a move that is not allowed. */
static const float BARRED = 1e30F;
/* Work is counted in the holders and wavelengths that are looked at. */
static const double STEPS_PER_UNIT = 6e8;
enum { STEPS_PER_MOVE = 100, STEPS_PER_SIGNAL = 500, MOVES_PER_REPORT = 4096 };
/* For up to how many moves a segment may not return to the wavelength that it lost. */
enum { WAVE_TENURE = 10 };
/* For how many moves a routing is not tried again, once it has had no room. */
enum { ROUTING_TENURE = 1000 };
/* The share of the work that is kept for leaving few segments waiting. */
static const double DESCENT_SHARE = 0.25;

/* What the search knows of a segment. */
typedef struct {
    float weight; /* grows each time that it is displaced */
    int next;     /* of the same lightpath or routing, or -1 */
    int place;    /* among those that wait, or -1 */
    int tabu_wave;
    int64_t tabu_until;
} Notes;

/* What it knows of a routing. */
typedef struct {
    int first_segment;
    int64_t tabu_until;
} Option;

/* A lightpath's routings. Twins share them, and `count` is 0 until they are listed. */
typedef struct {
    int first_segment; /* of the route that it came with */
    int first, count, current;
} Choices;

typedef struct {
    MrpAssignment *assignment;
    MrpWaveSearch *terms;
    MrpOccupancy occupancy;
    MRP_ARRAY(Notes) notes; /* by segment */
    MrpInts waiting, clashes;
    int64_t move;
    bool descending; /* a weight is what a converter costs, and no move leaves more waiting */

    MrpRerouter rerouter;
    MrpRoutings routings;
    MRP_ARRAY(Option) options; /* by routing */
    Choices *choices;          /* by lightpath */
} Search;

static void start_waiting(Search *search, int segment)
{
    search->notes.at[segment].place = search->waiting.count;
    MRP_PUSH(&search->waiting, segment);
}

/* Takes a segment off its wavelength, or off the list of those that wait. */
static void withdraw(Search *search, int segment)
{
    int place = search->notes.at[segment].place;
    if (place < 0) {
        mrp_occupancy_remove(&search->occupancy, segment);
        return;
    }
    int last = search->waiting.at[place] = search->waiting.at[--search->waiting.count];
    search->notes.at[last].place = place;
    search->notes.at[segment].place = -1;
}

static float weight_of(const Search *search, int segment)
{
    const MrpSegment *at = &search->assignment->segments.at[segment];
    if (at->stated)
        return BARRED;
    return 1 + (search->descending ? at->surcharge : search->notes.at[segment].weight);
}

typedef struct {
    int wave;
    float cost;
} Offer;

/* Ties go to the first from a random wavelength on. */
static Offer cheapest_wave(Search *search, int segment)
{
    mrp_occupancy_price(&search->occupancy, segment);
    float *cost = search->occupancy.cost;
    const Notes *notes = &search->notes.at[segment];
    if (search->move < notes->tabu_until && cost[notes->tabu_wave] > 0)
        cost[notes->tabu_wave] = BARRED;
    int limit = search->terms->limit;
    int start = mrp_random_below(&search->terms->random, limit);
    Offer best = {MRP_NO_WAVE, BARRED};
    for (int i = 0; i < limit; i++) {
        int wave = start + i < limit ? start + i : start + i - limit;
        if (cost[wave] < best.cost)
            best = (Offer){wave, cost[wave]};
    }
    return best;
}

static void tune(Search *search, int segment, int wave)
{
    mrp_occupancy_clashes(&search->occupancy, segment, wave, &search->clashes);
    for (int i = 0; i < search->clashes.count; i++) {
        int displaced = search->clashes.at[i];
        withdraw(search, displaced);
        start_waiting(search, displaced);
        Notes *notes = &search->notes.at[displaced];
        notes->weight++;
        notes->tabu_wave = wave;
        notes->tabu_until = search->move + search->waiting.count / 2 +
                            mrp_random_below(&search->terms->random, WAVE_TENURE);
    }
    withdraw(search, segment);
    mrp_occupancy_add(&search->occupancy, segment, wave, weight_of(search, segment));
}

/* Cuts a routing into segments, and returns the first. */
static int add_segments(Search *search, const MrpRouting *routing)
{
    MrpSegments *segments = &search->assignment->segments;
    int first = segments->count;
    for (int i = 0; i < routing->count; i++) {
        int l = routing->index[i];
        MrpCircuit *circuit = &search->assignment->design->lightpaths.at[l].working;
        mrp_segments_cut(segments, &routing->lightpath[i].working,
                         (MrpSegment){circuit, .lightpath = l, .carrier = -1});
    }
    for (int s = first; s < segments->count; s++)
        MRP_PUSH(&search->notes,
                 (Notes){.next = s + 1 < segments->count ? s + 1 : -1, .place = -1});
    return first;
}

/* Lists a lightpath's routings when they are first wanted. */
static Choices *choices_of(Search *search, int lightpath)
{
    int twin = search->rerouter.twin[lightpath];
    if (twin < 0)
        return NULL;
    Choices *choices = &search->choices[MRP_MIN(lightpath, twin)];
    if (choices->count > 0)
        return choices;
    choices->first = choices->current = search->routings.count;
    mrp_list_routings(&search->rerouter, lightpath, &search->routings);
    choices->count = search->routings.count - choices->first;
    MRP_PUSH(&search->options, (Option){choices->first_segment});
    if (twin != lightpath) {
        int last = choices->first_segment;
        while (search->notes.at[last].next >= 0)
            last = search->notes.at[last].next;
        search->notes.at[last].next = search->choices[MRP_MAX(lightpath, twin)].first_segment;
    }
    for (int r = choices->first + 1; r < search->routings.count; r++) {
        Option option = {add_segments(search, &search->routings.at[r])};
        MRP_PUSH(&search->options, option);
    }
    return choices;
}

/* The routing whose segments displace least, if that is less than `cost`, or -1. */
static int cheapest_routing(Search *search, const Choices *choices, float cost)
{
    int best = -1;
    int ties = 1;
    for (int r = choices->first; r < choices->first + choices->count && cost > 0; r++) {
        const Option *option = &search->options.at[r];
        if (r == choices->current || search->move < option->tabu_until)
            continue;
        float sum = 0;
        for (int s = option->first_segment; s >= 0 && sum <= cost; s = search->notes.at[s].next)
            sum += cheapest_wave(search, s).cost;
        ties = sum < cost ? 1 : ties + (sum == cost);
        if (sum <= cost && sum < BARRED && mrp_random_below(&search->terms->random, ties) == 0) {
            best = r;
            cost = sum;
        }
    }
    return best;
}

static bool reroute(Search *search, Choices *choices, int routing, float weight)
{
    Option *options = search->options.at;
    if (!mrp_reroute(&search->rerouter, &search->routings.at[routing])) {
        options[routing].tabu_until = search->move + ROUTING_TENURE;
        return false;
    }
    for (int s = options[choices->current].first_segment; s >= 0; s = search->notes.at[s].next)
        withdraw(search, s);
    choices->current = routing;
    for (int s = options[routing].first_segment; s >= 0; s = search->notes.at[s].next) {
        search->notes.at[s].weight = weight;
        start_waiting(search, s);
        int wave = cheapest_wave(search, s).wave;
        if (wave != MRP_NO_WAVE)
            tune(search, s, wave);
    }
    return true;
}

static void move_one(Search *search)
{
    int segment =
        search->waiting.at[mrp_random_below(&search->terms->random, search->waiting.count)];
    search->move++;
    Offer offer = cheapest_wave(search, segment);
    if (search->descending && offer.cost > weight_of(search, segment))
        offer = (Offer){MRP_NO_WAVE, weight_of(search, segment)};
    int lightpath = search->assignment->segments.at[segment].lightpath;
    Choices *choices =
        search->terms->reroute && lightpath >= 0 ? choices_of(search, lightpath) : NULL;
    int routing = choices ? cheapest_routing(search, choices, offer.cost) : -1;
    if (routing >= 0 && reroute(search, choices, routing, search->notes.at[segment].weight))
        return;
    if (offer.wave != MRP_NO_WAVE)
        tune(search, segment, offer.wave);
}

static double work_done(const Search *search)
{
    return (double)(search->occupancy.work + STEPS_PER_MOVE * search->move +
                    STEPS_PER_SIGNAL * search->rerouter.signals_checked) /
           STEPS_PER_UNIT;
}

/* Gives every segment that holds a wavelength its weight anew. */
static void reweigh(Search *search)
{
    for (int span = 0; span < search->occupancy.network->span_count; span++) {
        MrpHolders *holders = &search->occupancy.holders[span];
        for (int i = 0; i < holders->count; i++)
            holders->at[i].weight = weight_of(search, holders->at[i].segment);
        search->occupancy.work += holders->count;
    }
}

static void run(Search *search, bool descending, double until)
{
    search->descending = descending;
    reweigh(search);
    while (search->waiting.count > 0 && work_done(search) < until) {
        move_one(search);
        if (search->terms->listener && search->move % MOVES_PER_REPORT == 0)
            mrp_progress(search->terms->listener, "assigning wavelengths",
                         work_done(search) / search->terms->work);
    }
}

static void search_init(Search *search, MrpAssignment *assignment, MrpWaveSearch *terms)
{
    const MrpProblem *problem = assignment->problem;
    MrpDesign *design = assignment->design;
    *search = (Search){assignment, terms, .choices = MRP_NEW(Choices, design->lightpaths.count)};
    mrp_occupancy_init(&search->occupancy, assignment, terms->limit,
                       terms->reroute ? &problem->paths : NULL);
    if (terms->reroute)
        mrp_rerouter_init(&search->rerouter, problem, design);
    for (int l = 0; l < design->lightpaths.count; l++)
        search->choices[l].first_segment = -1;
    for (int s = 0; s < assignment->segments.count; s++) {
        MrpSegment *segment = &assignment->segments.at[s];
        MRP_PUSH(&search->notes, (Notes){.next = -1, .place = -1});
        if (segment->lightpath >= 0) {
            search->notes.at[s].next = search->choices[segment->lightpath].first_segment;
            search->choices[segment->lightpath].first_segment = s;
        }
        if (segment->wave >= terms->limit && !segment->stated)
            segment->wave = MRP_NO_WAVE;
        if (segment->wave == MRP_NO_WAVE)
            start_waiting(search, s);
        else if (segment->wave < terms->limit)
            mrp_occupancy_add(&search->occupancy, s, segment->wave, 0);
    }
}

/* Drops the segments of the routings that were not taken. */
static void search_finish(Search *search)
{
    MrpSegments *segments = &search->assignment->segments;
    int kept = 0;
    for (int s = 0; s < segments->count; s++)
        if (segments->at[s].wave != MRP_NO_WAVE || search->notes.at[s].place >= 0)
            segments->at[kept++] = segments->at[s];
    segments->count = kept;
    if (search->terms->reroute)
        mrp_rerouter_free(&search->rerouter);
    mrp_occupancy_free(&search->occupancy);
    free(search->notes.at);
    free(search->waiting.at);
    free(search->clashes.at);
    free(search->routings.at);
    free(search->options.at);
    free(search->choices);
}

int mrp_search_wavelengths(MrpAssignment *assignment, MrpWaveSearch *terms)
{
    Search search;
    search_init(&search, assignment, terms);
    run(&search, false, terms->work * (terms->all_or_none ? 1 : 1 - DESCENT_SHARE));
    run(&search, true, terms->work);
    terms->work -= work_done(&search);
    int waiting = search.waiting.count;
    search_finish(&search);
    return waiting;
}
