/* Restored signals against a plain walk, and placement on a cycle against brute force. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "placement.h"
#include "qot/place_cycle.h"

enum { MOST_SITES = 64, MOST_DUTIES = 6, SPUR = 100 };

/* A ring of nodes 0, 1, 2... with chords and a spur a node, and lightpaths that it protects. */
typedef struct {
    Fixture fixture;
    MrpRegen regen[MOST_SITES];
    MrpCircuit cycle;
    int duty_count;
    MrpCircuit lightpaths[MOST_DUTIES];
    int hops[MOST_DUTIES];
    MrpCase cases[MOST_DUTIES];
    MrpDuty duties[MOST_DUTIES];
} Scene;

static void build_ring(Scene *scene, MrpRandom *random, int trial, int site_count, int spur_spans)
{
    int node_count = 3 + mrp_random_below(random, MRP_MIN(site_count - 2, 5));
    int longest_km = 200 + mrp_random_below(random, 500);
    MrpText text = {0};
    MrpText ring = {0};
    add_model(&text, trial);
    for (int n = 0; n < node_count; n++) {
        add_link(&text, random, n, (n + 1) % node_count, (site_count + n) / node_count, longest_km);
        add_link(&text, random, n, SPUR + n, 1 + mrp_random_below(random, spur_spans), longest_km);
        for (int other = n + 2; other < node_count - (n == 0); other++)
            if (mrp_random_below(random, 2))
                add_link(&text, random, n, other, 1, longest_km);
        mrp_text_printf(&ring, "%s%d", n ? "," : "", n);
    }
    *scene = (Scene){0};
    fixture_read(&scene->fixture, text.at);
    scene->cycle =
        (MrpCircuit){.route = fixture_route(&scene->fixture, ring.at, true), .regen = scene->regen};
    assert_int_equal(scene->cycle.route->span_count, site_count);
    free(text.at);
    free(ring.at);
}

/* Each lightpath may come from a spur and go on to one. Its regenerators are its cheapest, or else
 * random. */
static void add_duties(Scene *scene, MrpRandom *random, bool cheapest)
{
    MrpProblem *problem = &scene->fixture.problem;
    MrpArcs arcs = {0};
    mrp_cycle_arcs(&problem->network, scene->cycle.route, &arcs);
    scene->duty_count = 1 + mrp_random_below(random, MOST_DUTIES);
    for (int d = 0; d < scene->duty_count; d++) {
        MrpArc arc = arcs.at[mrp_random_below(random, arcs.count)];
        MrpFibre fibre = problem->network.fibres[arc.fibre];
        MrpText nodes = {0};
        scene->hops[d] = mrp_random_below(random, 2);
        if (scene->hops[d] == 1)
            mrp_text_printf(&nodes, "%d,", SPUR + fibre.from);
        mrp_text_printf(&nodes, "%d,%d", fibre.from, fibre.to);
        if (mrp_random_below(random, 2))
            mrp_text_printf(&nodes, ",%d", SPUR + fibre.to);
        const MrpRoute *route = fixture_route(&scene->fixture, nodes.at, false);
        MrpRegen *regen = MRP_ARENA_NEW(&problem->arena, MrpRegen, route->span_count + 1);
        if (cheapest)
            mrp_place_path(&problem->model, route, NULL, regen);
        else
            draw_regens(random, &problem->model, regen + 1, route->span_count - 1);
        scene->lightpaths[d] = (MrpCircuit){.route = route, .regen = regen};
        mrp_case_init(&scene->cases[d], &problem->model, route, regen, scene->hops[d]);
        scene->duties[d] = (MrpDuty){arc, &scene->cases[d]};
        free(nodes.at);
    }
    free(arcs.at);
}

static void restored_ber_equals_a_walk(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(1, 0);
    for (int trial = 0; trial < 600; trial++) {
        Scene scene;
        build_ring(&scene, &random, trial, 3 + mrp_random_below(&random, 20), 12);
        add_duties(&scene, &random, false);
        const MrpProblem *problem = &scene.fixture.problem;
        draw_regens(&random, &problem->model, scene.regen, scene.cycle.route->span_count);
        for (int d = 0; d < scene.duty_count; d++) {
            MrpDetour detour;
            mrp_detour_init(&detour, &problem->model, scene.cycle.route, scene.regen,
                            scene.duties[d].arc);
            double ber = walk_ber(problem, &scene.lightpaths[d], scene.hops[d], &scene.cycle);
            assert_near(mrp_restored_ber(&problem->model, &scene.cases[d], &detour), ber,
                        1e-9 * ber);
        }
        fixture_free(&scene.fixture);
    }
}

static bool duties_pass(const Scene *scene)
{
    const MrpProblem *problem = &scene->fixture.problem;
    for (int d = 0; d < scene->duty_count; d++)
        if (walk_ber(problem, &scene->lightpaths[d], scene->hops[d], &scene->cycle) >
            problem->model.threshold)
            return false;
    return true;
}

/* The margin, site by site: fibre, the arc without its entry but with its exit, and fibre. */
static bool margins_pass(const Scene *scene, double margin_km)
{
    const MrpProblem *problem = &scene->fixture.problem;
    const MrpModel *model = &problem->model;
    const MrpRoute *ring = scene->cycle.route;
    MrpSignal margin = model->type->fibre(model, margin_km);
    for (int fibre = 0; fibre < problem->network.fibre_count; fibre++) {
        MrpArc arc;
        if (!mrp_cycle_arc(&problem->network, ring, fibre, &arc))
            continue;
        MrpSignal signal = margin;
        for (int p = arc.entry; p < arc.entry + arc.span_count; p++) {
            mrp_signal_add(&signal, model->span_loss[ring->span[p % ring->span_count]]);
            mrp_signal_regenerate(model, scene->regen[(p + 1) % ring->span_count], &signal);
        }
        mrp_signal_add(&signal, margin);
        if (mrp_signal_ber(model, signal) > model->threshold)
            return false;
    }
    return true;
}

/* A scene with no duties is held to the margin. */
static bool passes(const Scene *scene, double margin_km)
{
    return scene->duty_count > 0 ? duties_pass(scene) : margins_pass(scene, margin_km);
}

static double brute_force(Scene *scene, const MrpPrices *price, double margin_km)
{
    const MrpModel *model = &scene->fixture.problem.model;
    int site_count = scene->cycle.route->span_count;
    double least = HUGE_VAL;
    memset(scene->regen, MRP_NO_REGEN, sizeof scene->regen);
    do {
        double total = placement_price(model, price, scene->regen, site_count);
        if (total < least && passes(scene, margin_km))
            least = total;
    } while (next_placement(model, scene->regen, site_count));
    return least;
}

/* Places the scene's cycle, and checks that the placement passes and costs what is claimed. */
static double place(Scene *scene, MrpPlaceEffort effort, const MrpPrices *price, double margin_km)
{
    const MrpProblem *problem = &scene->fixture.problem;
    const MrpRoute *ring = scene->cycle.route;
    double total = scene->duty_count > 0
                       ? mrp_place_cycle(effort, &problem->model, ring, scene->duties,
                                         scene->duty_count, price, scene->regen)
                       : mrp_place_cycle_at_margin(effort, &problem->model, &problem->network, ring,
                                                   margin_km, scene->regen);
    if (!isinf(total)) {
        assert_true(passes(scene, margin_km));
        assert_near(placement_price(&problem->model, price, scene->regen, ring->span_count), total,
                    0);
    }
    return total;
}

static void small_cycles_equal_brute_force(void **state)
{
    (void)state;
    enum { TRIALS = 360 };
    MrpRandom random = mrp_random_start(2, 0);
    int placed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Scene scene;
        int site_count = 3 + mrp_random_below(&random, MRP_EXACT_CYCLE_SITES - 2);
        build_ring(&scene, &random, trial, site_count, 4);
        int kind = trial / 6 % 3; /* a margin, duties, or duties and prices */
        if (kind > 0)
            add_duties(&scene, &random, true);
        MrpPrices prices[MOST_SITES];
        draw_prices(&random, prices, site_count);
        const MrpPrices *price = kind == 2 ? prices : NULL;
        double margin_km = 200.0 * mrp_random_below(&random, 5);
        double least = brute_force(&scene, price, margin_km);
        assert_near(place(&scene, MRP_PLACE_QUICK, price, margin_km), least, 0);
        placed += !isinf(least);
        fixture_free(&scene.fixture);
    }
    assert_in_range(placed, TRIALS / 2, TRIALS - 20); /* both answers are tried often */
}

/* share/doc/signal-models.md quotes what this prints. */
static void larger_cycles_come_close_to_exact(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(3, 0);
    double total[MRP_PLACE_EXACT + 1] = {0};
    int optimal[MRP_PLACE_EXACT + 1] = {0};
    for (int trial = 0; trial < 120; trial++) {
        Scene scene;
        build_ring(&scene, &random, 0, 11 + trial / 2 % 6, 4);
        if (trial % 2)
            add_duties(&scene, &random, true);
        double least = place(&scene, MRP_PLACE_EXACT, NULL, 600);
        for (int effort = 0; effort <= MRP_PLACE_EXACT && !isinf(least); effort++) {
            double energy = effort == MRP_PLACE_EXACT
                                ? least
                                : place(&scene, (MrpPlaceEffort)effort, NULL, 600);
            assert_true(energy >= least);
            total[effort] += energy;
            optimal[effort] += energy == least;
        }
        fixture_free(&scene.fixture);
    }
    double thorough = total[MRP_PLACE_THOROUGH] / total[MRP_PLACE_EXACT] - 1;
    double quick = total[MRP_PLACE_QUICK] / total[MRP_PLACE_EXACT] - 1;
    printf("of %d cycles of 11 to 16 sites: thorough %d optimal, %.2f%% more energy; "
           "quick %d optimal, %.2f%% more\n",
           optimal[MRP_PLACE_EXACT], optimal[MRP_PLACE_THOROUGH], 100 * thorough,
           optimal[MRP_PLACE_QUICK], 100 * quick);
    assert_true(thorough < 0.01);
    assert_true(quick < 0.04);
}

static void long_cycles_are_placed_if_all_3r_passes(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(4, 0);
    for (int trial = 0; trial < 300; trial++) {
        Scene scene;
        build_ring(&scene, &random, trial, 11 + mrp_random_below(&random, 20), 3);
        add_duties(&scene, &random, true);
        memset(scene.regen, MRP_3R, sizeof scene.regen);
        bool possible = duties_pass(&scene);
        assert_int_equal(!isinf(place(&scene, MRP_PLACE_QUICK, NULL, 0)), possible);
        fixture_free(&scene.fixture);
    }
}

static void no_duties_need_no_regenerators(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(5, 0);
    Scene scene;
    build_ring(&scene, &random, 0, 30, 1);
    assert_near(mrp_place_cycle(MRP_PLACE_QUICK, &scene.fixture.problem.model, scene.cycle.route,
                                NULL, 0, NULL, scene.regen),
                0, 0);
    fixture_free(&scene.fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(restored_ber_equals_a_walk),
        cmocka_unit_test(small_cycles_equal_brute_force),
        cmocka_unit_test(larger_cycles_come_close_to_exact),
        cmocka_unit_test(long_cycles_are_placed_if_all_3r_passes),
        cmocka_unit_test(no_duties_need_no_regenerators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
