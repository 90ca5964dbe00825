/* The simulator event by event, against the verifier and the figures of its own snapshots. */
#include <stdlib.h>
#include <string.h>

#include "design/candidates.h"
#include "design/figures.h"
#include "design/usage.h"
#include "net/paths.h"
#include "sim/measure.h"
#include "sim/scheme.h"
#include "sim/standing.h"
#include "support.h"
#include "verify/verify.h"

enum { SCHEME_COUNT = 6 };

static const char NETWORK[] = "link A B 1100\nlink B C 600\nlink C D 1500 spans=300,600,600\n"
                              "link D E 700\nlink E F 400\nlink F A 1700\nlink B E 1300\n"
                              "link A C 1600\nlink D F 900\n";

typedef struct {
    const char *records; /* the model and the limits */
    double load;
    MrpLack lack; /* what must run out at some time */
    int events;
    bool two_way; /* bidirectional requests, with two routes to try */
} Setting;

typedef struct {
    Fixture fixture;
    MrpDesign standing;
    MrpPairs pairs;
    MrpSim sim;
    MrpSpool listed;
    MrpEvents events;
} Bench;

static void add_candidates(MrpCircuits *candidates, MrpRoutes *routes)
{
    for (int r = 0; r < routes->count; r++)
        MRP_PUSH(candidates, (MrpCircuit){.route = routes->at[r]});
    routes->count = 0;
}

static void bench_init(Bench *bench, int scheme, const Setting *setting)
{
    *bench = (Bench){0};
    MrpText text = {0};
    mrp_text_printf(&text, "%s%s\n", NETWORK, setting->records);
    fixture_read(&bench->fixture, text.at);
    free(text.at);
    MrpProblem *problem = &bench->fixture.problem;
    MrpDiag *diag = &bench->fixture.diag;
    MrpRoutes routes = {0};
    assert_true(
        mrp_paths_find(&routes, &problem->arena, &problem->network, &problem->demands, 2, diag));
    add_candidates(&problem->paths, &routes);
    assert_true(
        mrp_cycles_list(&routes, &problem->arena, &problem->network, (MrpCycleBounds){0}, 100));
    add_candidates(&problem->cycles, &routes);
    free(routes.at);
    assert_true(mrp_candidates_place(problem, MRP_DEFAULT_MARGIN_KM, 1, diag));

    MrpSimOptions options = mrp_sim_options();
    options.scheme = scheme;
    options.load = setting->load;
    options.requests = setting->events;
    options.interval = 0.3;
    options.bidirectional = setting->two_way;
    assert_true(mrp_sim_settle_requests(&options, 0, diag) &&
                mrp_sim_settle_limits(&options, problem, 0, diag));
    mrp_pairs_init(&bench->pairs, problem, setting->two_way ? 2 : 1);
    assert_true(mrp_pairs_add_drawn(&bench->pairs, false, diag));
    bench->sim =
        (MrpSim){problem, &bench->standing, &bench->pairs, options, mrp_scheme(scheme), diag};
    assert_true(mrp_sim_start(&bench->sim));
    mrp_events_init(&bench->events, &bench->sim, &bench->listed);
    /* Nothing can be protected on a bridge, so the verifier then asks `none` for no cover. */
    for (int l = 0; !bench->sim.scheme->describe && l < problem->network.link_count; l++)
        problem->network.links[l].bridge = true;
}

static void bench_free(Bench *bench)
{
    mrp_events_free(&bench->events);
    mrp_sim_free(&bench->sim);
    mrp_pairs_free(&bench->pairs);
    fixture_free(&bench->fixture);
}

/* The ledger must hold what the design needs, and no more. */
static void check_ledger(const MrpSim *sim, const MrpDesign *design)
{
    const MrpProblem *problem = sim->problem;
    MrpSiteUsage *usage = mrp_site_usage(problem, design);
    for (int site = 0; site < problem->network.site_count; site++)
        for (int kind = MRP_2R; kind <= MRP_3R; kind++)
            assert_int_equal(
                mrp_pools_left(&sim->ledger.pools, mrp_pool_number(site, (MrpRegen)kind)),
                mrp_pool_limit(&problem->limits, site, (MrpRegen)kind) - usage[site].working[kind] -
                    usage[site].backup[kind]);
    free(usage);

    double busy = 0;
    for (int span = 0; span < problem->network.span_count; span++) {
        int link = mrp_fibre_link(problem->network.spans[span].fibre);
        for (int wave = 0; wave < problem->limits.wavelengths; wave++)
            busy += !(mrp_channels_idle(&sim->ledger.channels, span, wave / 64) & mrp_bit(wave)) /
                    (double)problem->network.links[link].span_count;
    }
    MrpFigures figures;
    mrp_figures_init(&figures, problem, design);
    const MrpHoldings *held = sim->ledger.held;
    assert_near(busy, figures.wavelengths_per_link * problem->network.fibre_count, 1e-9);
    assert_near(held[MRP_WORKING].fibres + held[MRP_PROTECTING].fibres, busy, 1e-9);
    assert_near(mrp_holdings_energy(&held[MRP_WORKING], &problem->model), figures.energy.working,
                0);
    assert_near(mrp_holdings_energy(&held[MRP_PROTECTING], &problem->model), figures.energy.backup,
                0);
    mrp_figures_free(&figures);
}

static void check_no_cycle_is_idle(const MrpDesign *design)
{
    int *load = MRP_NEW(int, design->carriers.count);
    for (int l = 0; design->carriers.count > 0 && l < design->lightpaths.count; l++)
        for (int h = 0; h < design->lightpaths.at[l].working.route->hop_count; h++)
            load[design->lightpaths.at[l].cover[h]]++;
    for (int c = 0; c < design->carriers.count; c++)
        assert_true(load[c] > 0);
    free(load);
}

static MrpDesign verified_snapshot(Bench *bench)
{
    MrpProblem *problem = &bench->fixture.problem;
    MrpDesign design = {0};
    mrp_sim_snapshot(&bench->sim, &design);
    free(problem->demands.at);
    problem->demands = mrp_demands_of_design(&design);
    if (!mrp_verify(problem, &design, &bench->fixture.diag))
        fail_msg("%s: %s", bench->sim.scheme->name, bench->fixture.diag.message);
    check_ledger(&bench->sim, &design);
    check_no_cycle_is_idle(&design);
    return design;
}

static bool same_circuit(const MrpCircuit *a, const MrpCircuit *b)
{
    return a->route == b->route &&
           (!a->route ||
            (memcmp(a->regen, b->regen, (size_t)mrp_route_site_count(a->route)) == 0 &&
             memcmp(a->wave, b->wave, (size_t)a->route->span_count * sizeof *a->wave) == 0));
}

static void check_same_design(const MrpDesign *a, const MrpDesign *b)
{
    assert_int_equal(a->lightpaths.count, b->lightpaths.count);
    assert_int_equal(a->carriers.count, b->carriers.count);
    for (int l = 0; l < a->lightpaths.count; l++) {
        const MrpLightpath *p = &a->lightpaths.at[l];
        const MrpLightpath *q = &b->lightpaths.at[l];
        assert_true(same_circuit(&p->working, &q->working) && same_circuit(&p->backup, &q->backup));
        assert_memory_equal(p->cover, q->cover, (size_t)p->working.route->hop_count * sizeof(int));
    }
    for (int c = 0; c < a->carriers.count; c++)
        assert_true(same_circuit(&a->carriers.at[c], &b->carriers.at[c]));
}

/* An event adds a request's lightpaths, or ends them, or neither, and leaves the others alone. */
static void check_lightpaths_untouched(const MrpDesign *before, const MrpDesign *after, int ways)
{
    int kept = 0;
    for (int b = 0; b < before->lightpaths.count; b++)
        for (int a = 0; a < after->lightpaths.count; a++)
            kept +=
                same_circuit(&before->lightpaths.at[b].working, &after->lightpaths.at[a].working);
    assert_int_equal(kept, MRP_MIN(before->lightpaths.count, after->lightpaths.count));
    assert_true(abs(before->lightpaths.count - after->lightpaths.count) <= ways);
}

static void check_every_event(int scheme, const Setting *setting)
{
    Bench bench;
    bench_init(&bench, scheme, setting);
    MrpSim *sim = &bench.sim;
    sim->choices.capacity = 100;
    int answers[MRP_LACK_COUNT] = {0};
    MrpDesign before = verified_snapshot(&bench);
    for (int event = 0; event < setting->events || sim->present.count > 0; event++) {
        int64_t adopted = sim->reoptimisations.adopted;
        MrpLack lack = MRP_NOTHING_LACKS;
        if (event >= setting->events)
            mrp_sim_depart(sim, 0);
        else if (mrp_events_advance(&bench.events))
            answers[lack = mrp_events_arrive(&bench.events).lack]++;
        MrpDesign after = verified_snapshot(&bench);
        check_lightpaths_untouched(&before, &after, setting->two_way ? 2 : 1);
        if (lack != MRP_NOTHING_LACKS && sim->reoptimisations.adopted == adopted)
            check_same_design(&before, &after);
        mrp_design_free(&before);
        before = after;
    }
    /* The ledger has just been found to match this design. */
    assert_int_equal(before.lightpaths.count + before.carriers.count, 0);
    for (int l = 0; l < sim->choices.cache.all.count; l++)
        assert_int_equal(sim->choices.cache.all.at[l]->users, 0);
    mrp_design_free(&before);

    assert_false(sim->failed);
    assert_true(answers[MRP_NOTHING_LACKS] > 0 && answers[setting->lack] > 0);
    assert_int_equal(answers[MRP_LACKS_QUALITY], 0);
    if (sim->scheme->on_block || sim->scheme->on_schedule) {
        assert_true(sim->reoptimisations.adopted > 0);
        assert_true(sim->reoptimisations.energy_after < sim->reoptimisations.energy_before);
    }
    bench_free(&bench);
}

static void check_every_scheme(Setting setting)
{
    for (int scheme = 0; scheme < SCHEME_COUNT; scheme++)
        check_every_event(scheme, &setting);
}

static void holds_when_wavelengths_are_scarce(void **state)
{
    (void)state;
    check_every_scheme((Setting){"limit wavelengths=5", 30, MRP_LACKS_WAVELENGTHS, 700});
}

static void holds_when_pools_are_scarce(void **state)
{
    (void)state;
    check_every_scheme((Setting){"limit pool2r=1 pool3r=1", 25, MRP_LACKS_REGENERATORS, 500});
}

static void holds_under_other_models(void **state)
{
    (void)state;
    check_every_scheme((Setting){"model reach km=1300\nlimit wavelengths=6 pool3r=3", 25,
                                 MRP_LACKS_REGENERATORS, 300});
    check_every_scheme(
        (Setting){"model gn\nlimit wavelengths=4 pool3r=1", 25, MRP_LACKS_WAVELENGTHS, 300});
}

static void holds_for_bidirectional_requests_on_two_routes(void **state)
{
    (void)state;
    check_every_scheme(
        (Setting){"limit wavelengths=12 pool2r=3 pool3r=3 symmetric=yes\nsite B pool3r=0", 15,
                  MRP_LACKS_REGENERATORS, 300, true});
}

static void forgetting_changes_no_answer(void **state)
{
    (void)state;
    const Setting setting = {"limit wavelengths=8 pool2r=3 pool3r=2", 20, 0, 200};
    for (int scheme = 0; scheme < SCHEME_COUNT; scheme++) {
        Bench benches[2];
        MrpMeasures measures[2];
        for (int i = 0; i < 2; i++) {
            bench_init(&benches[i], scheme, &setting);
            benches[i].sim.choices.capacity = i == 0 ? 20 : INT_MAX;
            assert_true(mrp_sim_measure(&benches[i].events, setting.load, &measures[i]));
        }
        assert_true(benches[0].sim.choices.era > benches[1].sim.choices.era);
        assert_memory_equal(&measures[0], &measures[1], sizeof measures[0]);
        bench_free(&benches[0]);
        bench_free(&benches[1]);
    }
}

/* With room for every request, the same arrivals and departures give the same lightpaths. */
static void one_seed_gives_every_scheme_the_same_requests(void **state)
{
    (void)state;
    const Setting setting = {"limit wavelengths=200", 20, 0, 300};
    double lightpaths = 0;
    MrpIndex demands = {0};
    for (int scheme = 0; scheme < SCHEME_COUNT; scheme++) {
        Bench bench;
        bench_init(&bench, scheme, &setting);
        MrpMeasures measures;
        assert_true(mrp_sim_measure(&bench.events, setting.load, &measures));
        assert_int_equal(measures.blocked, 0);
        lightpaths = scheme == 0 ? measures.lightpaths : lightpaths;
        assert_near(measures.lightpaths, lightpaths, 0);
        MrpDesign design = verified_snapshot(&bench);
        const MrpDemands *left = &bench.fixture.problem.demands;
        for (int d = 0; d < left->count; d++) {
            int key[] = {d, left->at[d].source, left->at[d].destination, left->at[d].count};
            mrp_index_add(&demands, key, sizeof key);
        }
        assert_int_equal(demands.keys.count, left->count);
        mrp_design_free(&design);
        bench_free(&bench);
    }
    mrp_index_free(&demands);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(holds_when_wavelengths_are_scarce),
        cmocka_unit_test(holds_when_pools_are_scarce),
        cmocka_unit_test(holds_under_other_models),
        cmocka_unit_test(holds_for_bidirectional_requests_on_two_routes),
        cmocka_unit_test(forgetting_changes_no_answer),
        cmocka_unit_test(one_seed_gives_every_scheme_the_same_requests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
