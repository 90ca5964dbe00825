#include "trail/offers.h"

#include "trail/tuning.h"

typedef struct {
    MrpSubproblem *sub;
    const MrpRouteTable *table;
    int lightpath, source, destination;
    double least_working; /* the cost of the cheapest choice */
    double least_regen;   /* the energy of the cheapest regenerator */
    double bound;         /* no offer that costs this much is wanted */
    bool tolls, limits_km;
    MrpTrailOffers *offers;
} Scan;

/* The part of a lightpath's arc that a trail has already. */
typedef struct {
    MrpTrail *trail;
    int entry, hop_count;
    double km, energy;
} Overlap;

/* An offer whose cost is known leaves no use for any that promises less well. */
static void keep(Scan *scan, MrpTrailOffer offer, bool exact)
{
    MrpTrailOffers *offers = scan->offers;
    int i = offers->count++;
    for (; i > 0 && offers->at[i - 1].estimate > offer.estimate; i--)
        offers->at[i] = offers->at[i - 1];
    offers->at[i] = offer;
    offers->count = MRP_MIN(exact ? i + 1 : offers->count, MRP_TRAIL_OFFERS);
    if (exact || offers->count == MRP_TRAIL_OFFERS)
        scan->bound = offers->at[offers->count - 1].estimate;
}

static bool within_length(const Scan *scan, const MrpWorkingChoice *choice, double arc_km)
{
    return !scan->limits_km ||
           arc_km <= mrp_furthest_km(&scan->table->problem->limits, choice->option->km);
}

/* What protection costs at the least, over an arc with so many km of new trail. */
static inline double estimate(const Scan *scan, const Overlap *overlap, double new_km)
{
    const MrpTrailPrices *prices = &scan->sub->prices;
    double lacking = mrp_least_energy(scan->table, overlap->km + new_km) - overlap->energy;
    return overlap->trail->handicap + MRP_MAX(lacking, 0) + (prices->km + prices->new_km) * new_km +
           prices->km * (overlap->km + new_km);
}

static inline Overlap overlap_of(const Scan *scan, MrpTrail *trail, int entry, int hop_count)
{
    MrpRegen at_entry = trail->regen.at[trail->position.at[entry]];
    return (Overlap){trail, entry, hop_count, mrp_arc_sum(trail, trail->km.at, entry, hop_count),
                     mrp_arc_sum(trail, trail->energy.at, entry, hop_count) -
                         scan->table->problem->model.energy[at_entry]};
}

static bool has_room(const Scan *scan, const MrpTrail *trail)
{
    int room = scan->sub->services[scan->lightpath].copies;
    for (int c = 0; room > 0 && c < trail->clients.count; c++)
        if (trail->clients.at[c].lightpath == scan->lightpath && --room == 0)
            return false;
    return true;
}

/* Lists in `open_choices` the working routes that the overlap can protect, and that leave room for
 * protection at this cost. Returns whether there are any. */
static bool open_choices(Scan *scan, const Overlap *overlap, double cost)
{
    MrpSubproblem *sub = scan->sub;
    int words = scan->table->failure_words;
    double most = scan->bound - cost;
    if (scan->least_working >= most)
        return false;
    mrp_arc_blocked(overlap->trail, overlap->entry, overlap->hop_count, words, sub->blocked);
    int count = 0;
    int c = 0;
    for (; c < sub->choices.count && sub->choices.at[c].cost < most; c++)
        if (!mrp_bits_overlap(sub->choices.at[c].risks, sub->blocked, words))
            sub->open_choices.at[count++] = sub->choices.at[c];
    mrp_count_work(sub, c + overlap->hop_count);
    sub->open_choices.count = count;
    return count > 0 && has_room(scan, overlap->trail);
}

static void offer_as_it_runs(Scan *scan, Overlap overlap)
{
    MrpSubproblem *sub = scan->sub;
    double cost = estimate(scan, &overlap, 0);
    if (overlap.trail->held)
        cost = sub->prices.km * overlap.km;
    if (!open_choices(scan, &overlap, cost))
        return;
    const MrpWorkingChoice *choice = sub->open_choices.at;
    while (!within_length(scan, choice, overlap.km))
        if (++choice == sub->open_choices.at + sub->open_choices.count)
            return;
    int span_count = mrp_arc_spans(overlap.trail, overlap.entry, overlap.hop_count);
    mrp_count_work(sub, span_count);
    bool passes = mrp_arc_passes(overlap.trail, sub->placer.cache.quick.model,
                                 overlap.trail->position.at[overlap.entry], span_count);
    double length_cost = overlap.trail->handicap + sub->prices.km * overlap.km;
    cost = choice->cost + (passes ? length_cost : MRP_MAX(cost, length_cost + scan->least_regen));
    if (cost < scan->bound && (passes || !overlap.trail->held))
        keep(scan, (MrpTrailOffer){cost, choice->option, overlap.trail, .passes = passes}, passes);
}

/* Completes an offer with the cheapest open choice that its new hops can protect, and makes it the
 * best if it is. */
static void match(Scan *scan, MrpTrailOffer offer, double arc_km, MrpTrailOffer *best)
{
    MrpSubproblem *sub = scan->sub;
    int words = scan->table->failure_words;
    const MrpRouteOption *first = offer.before ? offer.before : offer.after;
    const MrpRouteOption *last = offer.after ? offer.after : offer.before;
    for (int c = 0; c < sub->open_choices.count; c++) {
        const MrpWorkingChoice *choice = &sub->open_choices.at[c];
        if (offer.estimate + choice->cost >= best->estimate)
            return;
        mrp_count_work(sub, 1);
        if (mrp_bits_overlap(choice->risks, first->failures, words) ||
            mrp_bits_overlap(choice->risks, last->failures, words) ||
            !within_length(scan, choice, arc_km))
            continue;
        offer.working = choice->option;
        offer.estimate += choice->cost;
        if (scan->tolls)
            offer.estimate += mrp_route_toll(&sub->tally, first->route) +
                              (last != first ? mrp_route_toll(&sub->tally, last->route) : 0);
        if (offer.estimate < best->estimate)
            *best = offer;
        return;
    }
}

static bool stays_simple(const Scan *scan, const MrpTrail *trail, const MrpRouteOption *before,
                         const MrpRouteOption *piece)
{
    int words = scan->table->node_words;
    if (mrp_bits_overlap(piece->inner, trail->nodes, words))
        return false;
    return !before || !(mrp_bits_overlap(piece->inner, before->inner, words) ||
                        mrp_bits_has(piece->inner, scan->source));
}

/* Tries each of the pair's routes as the trail's last hops, or as its first if `at_start`. */
static void try_pieces(Scan *scan, const Overlap *overlap, const MrpPairRoutes *pieces,
                       bool at_start, MrpTrailOffer offer, MrpTrailOffer *best)
{
    double least_working = scan->sub->open_choices.at[0].cost;
    bool closes = pieces->destination == mrp_route_source(&overlap->trail->route) && !at_start;
    int count = MRP_MIN(pieces->count, MRP_TRAIL_PIECES);
    for (int i = 0; i < count; i++) {
        const MrpRouteOption *piece = &pieces->option[i];
        double new_km = piece->km + (!at_start && offer.before ? offer.before->km : 0);
        mrp_count_work(scan->sub, 2);
        offer.estimate = estimate(scan, overlap, new_km);
        if (offer.estimate + least_working >= best->estimate)
            return;
        if (!stays_simple(scan, overlap->trail, at_start ? NULL : offer.before, piece) ||
            (closes && piece->route->hop_count + overlap->trail->route.hop_count < 3))
            continue;
        *(at_start ? &offer.before : &offer.after) = piece;
        match(scan, offer, overlap->km + new_km, best);
    }
}

/* Either of the pairs may be NULL, for an end of the trail that stays. */
static void offer_extended(Scan *scan, Overlap overlap, const MrpPairRoutes *before,
                           const MrpPairRoutes *after)
{
    double least_km = (before ? before->least_km : 0) + (after ? after->least_km : 0);
    if (!open_choices(scan, &overlap, estimate(scan, &overlap, least_km)))
        return;
    MrpTrailOffer best = {.estimate = scan->bound};
    MrpTrailOffer offer = {.trail = overlap.trail};
    if (before && !after)
        try_pieces(scan, &overlap, before, true, offer, &best);
    if (after && !before)
        try_pieces(scan, &overlap, after, false, offer, &best);
    for (int i = 0; before && after && i < MRP_MIN(before->count, MRP_TRAIL_PIECES_AT_BOTH_ENDS);
         i++) {
        offer.before = &before->option[i];
        if (stays_simple(scan, overlap.trail, NULL, offer.before) &&
            !mrp_bits_has(offer.before->inner, scan->destination))
            try_pieces(scan, &overlap, after, false, offer, &best);
    }
    if (best.trail)
        keep(scan, best, false);
}

/* The lightpath gets on where the trail passes its source, or else the trail is extended back to
 * there, and likewise at its destination. If it passes them in the wrong order, it is closed. */
static void scan_trail(Scan *scan, MrpTrail *trail)
{
    if (scan->least_working + trail->handicap >= scan->bound)
        return;
    const MrpRoute *route = &trail->route;
    int entry = trail->hop_at[scan->source];
    int exit = trail->hop_at[scan->destination];
    int hop_count = mrp_trail_hops(trail, scan->source, scan->destination);
    if (hop_count > 0) {
        offer_as_it_runs(scan, overlap_of(scan, trail, entry, hop_count));
        return;
    }
    if (route->closed || trail->held || route->hop_count == 0)
        return;
    bool closes = entry >= 0 && exit >= 0;
    int first = mrp_route_source(route);
    int last = mrp_route_destination(route);
    const MrpPairRoutes *before =
        entry < 0 ? mrp_routes_between(scan->table, scan->source, first) : NULL;
    const MrpPairRoutes *after =
        exit < 0 || closes
            ? mrp_routes_between(scan->table, last, closes ? first : scan->destination)
            : NULL;
    if ((entry < 0 && !before) || ((exit < 0 || closes) && !after))
        return;
    entry = MRP_MAX(entry, 0);
    hop_count = (exit < 0 ? route->hop_count : exit + (closes ? route->hop_count : 0)) - entry;
    if (hop_count > 0)
        offer_extended(scan, overlap_of(scan, trail, entry, hop_count), before, after);
}

static void offer_new_trail(Scan *scan, const MrpPairRoutes *pair)
{
    MrpSubproblem *sub = scan->sub;
    MrpTrailOffer best = {.estimate = scan->bound};
    sub->open_choices.count = sub->choices.count;
    for (int c = 0; c < sub->choices.count; c++)
        sub->open_choices.at[c] = sub->choices.at[c];
    for (int i = 0; i < pair->count; i++) {
        const MrpRouteOption *arc = &pair->option[i];
        if (arc->energy + scan->least_working >= best.estimate)
            break;
        double cost = arc->energy + 2 * sub->prices.km * arc->km;
        match(scan, (MrpTrailOffer){cost, .after = arc, .passes = !sub->tally.has_pools}, arc->km,
              &best);
    }
    if (best.after)
        keep(scan, best, !sub->tally.has_pools);
}

/* A route that no failure puts at risk needs no trail. */
static void offer_no_trail(Scan *scan, const MrpService *service)
{
    const MrpSubproblem *sub = scan->sub;
    for (int c = 0; c < sub->choices.count && sub->choices.at[c].cost < scan->bound; c++) {
        const MrpWorkingChoice *choice = &sub->choices.at[c];
        if (service->unprotected ||
            !mrp_bits_overlap(choice->risks, choice->risks, scan->table->failure_words))
            keep(scan, (MrpTrailOffer){choice->cost, choice->option, .passes = true},
                 !sub->tally.has_pools);
    }
}

void mrp_list_offers(MrpSubproblem *sub, int lightpath, double bound, bool alone,
                     MrpTrailOffers *offers)
{
    const MrpService *service = &sub->services[lightpath];
    const MrpProblem *problem = sub->table->problem;
    const double *energy = problem->model.energy;
    Scan scan = {.sub = sub,
                 .table = sub->table,
                 .lightpath = lightpath,
                 .source = service->pair->source,
                 .destination = service->pair->destination,
                 .least_working = sub->choices.at[0].cost,
                 .least_regen =
                     problem->model.has_2r ? fmin(energy[MRP_2R], energy[MRP_3R]) : energy[MRP_3R],
                 .bound = bound,
                 .tolls = mrp_fibres_are_priced(&sub->tally),
                 .limits_km = mrp_limits_have_lengths(&problem->limits),
                 .offers = offers};
    offers->count = 0;
    MRP_RESERVE(&sub->open_choices, sub->choices.count);
    offer_no_trail(&scan, service);
    if (service->unprotected)
        return;
    offer_new_trail(&scan, service->pair);
    int count = alone ? 0 : sub->trails.count;
    mrp_count_work(sub, 4 * count);
    for (int i = 0, t = mrp_random_below(&sub->random, count); i < count; i++, t++)
        scan_trail(&scan, sub->trails.at[t < count ? t : t - count]);
}
