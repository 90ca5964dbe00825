#include "trail/route_table.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "trail/quick_place.h"
#include "trail/route_sample.h"
#include "trail/tuning.h"

/* The pairs are dealt to this many jobs, each with its own arena. */
enum { JOBS = 32 };

/* Two terminals, which share one sample of routes. */
typedef struct {
    int node[2];
    const MrpPairSeeds *seeds[2]; /* from each, or NULL */
} Pair;

typedef struct {
    MrpRouteTable *table;
    const MrpTrailTally *tally;
    const double *km;
    int route_count; /* to look for, for a pair that has lightpaths */
    MrpIndex numbers;
    MRP_ARRAY(Pair) pairs;
    MrpArena arena[JOBS];
} Builder;

static const MrpInts NO_EXPOSURES = {0};

static MrpPairRoutes *entry_of(const MrpRouteTable *table, int source, int destination)
{
    return &table->between[(size_t)table->terminal[source] * table->terminal_count +
                           (size_t)table->terminal[destination]];
}

static Pair *add_pair(Builder *builder, int a, int b)
{
    Pair pair = {{MRP_MIN(a, b), MRP_MAX(a, b)}};
    int number = mrp_index_add(&builder->numbers, pair.node, sizeof pair.node);
    if (number == builder->pairs.count)
        MRP_PUSH(&builder->pairs, pair);
    return &builder->pairs.at[number];
}

/* Breadth first, so the nearest by hops. */
static void add_neighbours(Builder *builder, int start)
{
    const MrpNetwork *network = &builder->table->problem->network;
    bool *seen = MRP_NEW(bool, network->node_count);
    MrpInts queue = {0};
    MRP_PUSH(&queue, start);
    seen[start] = true;
    for (int q = 0, found = 0; q < queue.count && found < MRP_TRAIL_NEIGHBOURS; q++) {
        const MrpNode *node = &network->nodes[queue.at[q]];
        if (q > 0 && builder->table->terminal[queue.at[q]] >= 0) {
            add_pair(builder, start, queue.at[q]);
            found++;
        }
        for (int i = 0; i < node->degree; i++) {
            int next = network->fibres[node->fibre[i]].to;
            if (!seen[next])
                MRP_PUSH(&queue, next);
            seen[next] = true;
        }
    }
    free(queue.at);
    free(seen);
}

static void list_pairs(Builder *builder, const MrpPairSeeds *seeds, int seed_count)
{
    MrpRouteTable *table = builder->table;
    int node_count = table->problem->network.node_count;
    table->terminal = MRP_ARENA_NEW(&table->arena, int, node_count);
    for (int n = 0; n < node_count; n++)
        table->terminal[n] = -1;
    for (int s = 0; s < seed_count; s++) {
        int source = mrp_route_source(seeds[s].routes.at[0]);
        Pair *pair = add_pair(builder, source, mrp_route_destination(seeds[s].routes.at[0]));
        pair->seeds[source != pair->node[0]] = &seeds[s];
        for (int end = 0; end < 2; end++)
            if (table->terminal[pair->node[end]] < 0)
                table->terminal[pair->node[end]] = (int)table->terminal_count++;
    }
    for (int n = 0; n < node_count; n++)
        if (table->terminal[n] >= 0)
            add_neighbours(builder, n);
    table->between =
        MRP_ARENA_NEW(&table->arena, MrpPairRoutes, table->terminal_count * table->terminal_count);
}

static void mark_sets(const MrpRouteTable *table, MrpRouteOption *option, const MrpInts *exposures,
                      MrpArena *arena)
{
    const MrpNetwork *network = &table->problem->network;
    const MrpRoute *route = option->route;
    MrpBits *risks = MRP_ARENA_NEW(arena, MrpBits, 2 * table->failure_words + table->node_words);
    MrpBits *failures = risks + table->failure_words;
    MrpBits *inner = failures + table->failure_words;
    for (int r = 0; r < route->risk_count; r++)
        if (mrp_must_survive(network, route->risk[r], exposures))
            mrp_bits_add(risks, route->risk[r]);
    for (int h = 0; h < route->hop_count; h++) {
        const MrpLink *link = &network->links[mrp_fibre_link(route->fibre[h])];
        for (int i = 0; i < link->failure_count; i++)
            mrp_bits_add(failures, link->failure[i]);
        if (h > 0)
            mrp_bits_add(inner, route->node[h]);
    }
    option->risks = risks;
    option->failures = failures;
    option->inner = inner;
}

/* Its energy is INFINITY if it is of no use. Where pools are closed the quick search may miss the
 * only placement, so the exact one has the last word on a route that the table must have. */
static MrpRouteOption place(const Builder *builder, MrpQuickPlacer *placer, const MrpRoute *route,
                            bool is_seed, MrpArena *arena)
{
    const MrpProblem *problem = builder->table->problem;
    MrpRouteOption option = {.energy = HUGE_VAL, .km = route->km, .route = route};
    if (route->km > mrp_furthest_km(&problem->limits, route->km))
        return option;
    MrpRegen *regen = MRP_ARENA_NEW(arena, MrpRegen, route->span_count + 1);
    MrpPrices *price = mrp_route_prices(builder->tally, route);
    option.regen = regen;
    option.energy = mrp_place_quickly(placer, route->span, route->span_count, price, regen);
    if (isinf(option.energy) && is_seed)
        option.energy =
            mrp_place_path(&problem->model, route, &(MrpPlaceTerms){.price = price}, regen);
    free(price);
    return option;
}

static int by_energy(const void *a, const void *b)
{
    const MrpRouteOption *p = a;
    const MrpRouteOption *q = b;
    int order = MRP_COMPARE(p->energy, q->energy);
    order = order ? order : MRP_COMPARE(p->km, q->km);
    for (int h = 0; !order && h < MRP_MIN(p->route->hop_count, q->route->hop_count); h++)
        order = MRP_COMPARE(p->route->fibre[h], q->route->fibre[h]);
    return order;
}

static void enter(const Builder *builder, MrpPairRoutes routes, const MrpPairSeeds *seeds,
                  MrpArena *arena)
{
    mrp_sort(routes.option, routes.count, sizeof *routes.option, by_energy);
    while (routes.count > 0 && isinf(routes.option[routes.count - 1].energy))
        routes.count--;
    for (int i = 0; i < routes.count; i++) {
        mark_sets(builder->table, &routes.option[i], seeds ? &seeds->exposures : &NO_EXPOSURES,
                  arena);
        routes.least_km = MRP_MIN(routes.least_km, routes.option[i].km);
    }
    *entry_of(builder->table, routes.source, routes.destination) = routes;
}

static void link_reverses(const MrpRouteTable *table, MrpPairRoutes *routes)
{
    MrpArena scratch = {0};
    for (int i = 0; i < routes->count; i++)
        routes->option[i].reverse = mrp_find_option(
            table, mrp_route_reverse(&scratch, &table->problem->network, routes->option[i].route));
    mrp_arena_free(&scratch);
}

/* Returns how many of the routes are seeds. They come first. */
static int sample_routes(const Builder *builder, int number, MrpRouteSample *sample)
{
    const Pair *pair = &builder->pairs.at[number];
    const MrpPairSeeds *any = pair->seeds[0] ? pair->seeds[0] : pair->seeds[1];
    for (int end = 0; end < 2; end++)
        for (int r = 0; pair->seeds[end] && r < pair->seeds[end]->routes.count; r++)
            mrp_sample_route(sample, pair->seeds[end]->routes.at[r]);
    int seed_count = sample->routes.count;
    for (int r = 0; any && r < seed_count; r++)
        mrp_sample_disjoint_route(sample, sample->routes.at[r], &any->exposures);
    mrp_sample_more_routes(sample, any ? builder->route_count : MRP_TRAIL_PIECES_AT_BOTH_ENDS,
                           mrp_random_start(0, number));
    return seed_count;
}

static void fill_pair(const Builder *builder, int number, MrpQuickPlacer *placer, MrpArena *arena)
{
    const MrpProblem *problem = builder->table->problem;
    const Pair *pair = &builder->pairs.at[number];
    MrpRouteSample sample = {&problem->network, builder->km, arena, pair->node[0], pair->node[1]};
    int seed_count = sample_routes(builder, number, &sample);
    int count = sample.routes.count;
    MrpRouteOption *out = MRP_ARENA_NEW(arena, MrpRouteOption, count);
    MrpRouteOption *back = MRP_ARENA_NEW(arena, MrpRouteOption, count);
    for (int i = 0; i < count; i++) {
        const MrpRoute *route = sample.routes.at[i];
        out[i] = place(builder, placer, route, i < seed_count, arena);
        back[i] = place(builder, placer, mrp_route_reverse(arena, &problem->network, route),
                        i < seed_count, arena);
        if (problem->limits.symmetric && isinf(out[i].energy + back[i].energy))
            out[i].energy = back[i].energy = HUGE_VAL;
    }
    for (int end = 0; end < 2; end++)
        enter(builder,
              (MrpPairRoutes){pair->node[end], pair->node[!end], count, end ? back : out, HUGE_VAL},
              pair->seeds[end], arena);
    for (int end = 0; problem->limits.symmetric && end < 2; end++)
        link_reverses(builder->table, entry_of(builder->table, pair->node[end], pair->node[!end]));
    free(sample.routes.at);
}

static void fill_pairs(void *context, int job, bool on_caller)
{
    (void)on_caller;
    Builder *builder = context;
    MrpQuickPlacer placer;
    mrp_quick_placer_init(&placer, &builder->table->model, &builder->table->problem->network);
    for (int p = job; p < builder->pairs.count; p += JOBS)
        fill_pair(builder, p, &placer, &builder->arena[job]);
    mrp_quick_placer_free(&placer);
}

/* The first half of the steps reaches to the longest route. Trails may be longer still, and the
 * energy of those is taken to grow in proportion. */
static void tabulate_energy(MrpRouteTable *table)
{
    enum { HALF = MRP_ENERGY_STEPS / 2 };
    size_t entries = table->terminal_count * table->terminal_count;
    MrpRouteOption longest = {.km = 1};
    for (size_t e = 0; e < entries; e++)
        for (int i = 0; i < table->between[e].count; i++)
            if (table->between[e].option[i].km > longest.km)
                longest = table->between[e].option[i];
    table->steps_per_km = (HALF - 1) / longest.km;
    double *least = table->least_energy;
    for (int s = 0; s < MRP_ENERGY_STEPS; s++)
        least[s] = longest.energy * MRP_MAX(s, HALF) / HALF;
    for (size_t e = 0; e < entries; e++) {
        for (int i = 0; i < table->between[e].count; i++) {
            const MrpRouteOption *option = &table->between[e].option[i];
            int step = (int)(option->km * table->steps_per_km);
            least[step] = MRP_MIN(least[step], option->energy);
        }
    }
    for (int s = HALF - 1; s > 0; s--)
        least[s - 1] = MRP_MIN(least[s - 1], least[s]);
}

void mrp_route_table_init(MrpRouteTable *table, const MrpTrailTally *tally, const double *km,
                          const MrpPairSeeds *seeds, int seed_count, double effort, int threads)
{
    const MrpNetwork *network = &tally->problem->network;
    *table = (MrpRouteTable){.problem = tally->problem,
                             .failure_words = mrp_bits_words(network->failure_count),
                             .node_words = mrp_bits_words(network->node_count)};
    table->model = mrp_model_quick(&tally->problem->model, &table->arena);
    Builder builder = {.table = table, .tally = tally, .km = km};
    list_pairs(&builder, seeds, seed_count);
    double routes = MRP_TRAIL_ROUTE_WORK * sqrt(fmin(effort, 1)) / network->fibre_count /
                    MRP_MAX(builder.pairs.count, 1);
    builder.route_count = (int)fmax(fmin(routes, MRP_TRAIL_MOST_ROUTES), MRP_TRAIL_FEWEST_ROUTES);
    mrp_parallel(MRP_MIN(builder.pairs.count, JOBS), threads, fill_pairs, &builder);
    for (int job = 0; job < JOBS; job++)
        mrp_arena_absorb(&table->arena, &builder.arena[job]);
    mrp_index_free(&builder.numbers);
    free(builder.pairs.at);
    tabulate_energy(table);
}

void mrp_route_table_free(MrpRouteTable *table)
{
    mrp_arena_free(&table->arena);
}

static double km_between(const MrpRouteTable *table, int a, int b)
{
    const MrpPairRoutes *pair = mrp_routes_between(table, a, b);
    return a == b ? 0 : pair ? pair->least_km : HUGE_VAL;
}

double mrp_km_apart(const MrpRouteTable *table, const MrpPairRoutes *a, const MrpPairRoutes *b)
{
    return km_between(table, a->source, b->source) +
           km_between(table, a->destination, b->destination);
}

const MrpRouteOption *mrp_find_option(const MrpRouteTable *table, const MrpRoute *route)
{
    const MrpPairRoutes *routes =
        mrp_routes_between(table, mrp_route_source(route), mrp_route_destination(route));
    for (int i = 0; routes && i < routes->count; i++)
        if (mrp_routes_are_equal(routes->option[i].route, route))
            return &routes->option[i];
    return NULL;
}

const MrpRouteOption *mrp_own_option(MrpRouteTable *table, const MrpRoute *route,
                                     const MrpRegen *regen, const MrpInts *exposures)
{
    MrpRouteOption *option = MRP_ARENA_NEW(&table->arena, MrpRouteOption, 1);
    *option = (MrpRouteOption){.energy = mrp_route_energy(&table->model, route, regen),
                               .km = route->km,
                               .route = route,
                               .regen = regen};
    mark_sets(table, option, exposures, &table->arena);
    return option;
}
