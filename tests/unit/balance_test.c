/* The joint model under the rules, and the choice among its equal answers, against trying every
 * route for each lightpath and every cycle for each of its links. */
#include "tiny.h"

#include <math.h>
#include <stdlib.h>

#include "design/usage.h"
#include "ilp/balance.h"
#include "ilp/ilp.h"

enum { NETWORK_COUNT = 40, MAX_FIBRES = 12, MAX_CIRCUITS = 16 };

typedef struct {
    double energy;
    int peak, links;
} Score;

typedef struct {
    Score score;
    int load[MAX_FIBRES];
    int count;
    const MrpRoute *route[MAX_CIRCUITS]; /* the lightpaths, then the cycles */
    bool unprotected[MAX_CIRCUITS];
    unsigned busy[MAX_CIRCUITS]; /* the fibres that a cycle protects for someone */
} Choice;

static bool is_better(Score a, Score b)
{
    if (fabs(a.energy - b.energy) > 1e-9)
        return a.energy < b.energy;
    return a.peak != b.peak ? a.peak < b.peak : a.links < b.links;
}

static Choice with(const MrpProblem *problem, Choice choice, const MrpCircuit *circuit)
{
    const MrpRoute *route = choice.route[choice.count++] = circuit->route;
    choice.score.energy += mrp_route_energy(&problem->model, route, circuit->regen);
    choice.score.links += route->hop_count;
    for (int h = 0; h < route->hop_count; h++) {
        int load = ++choice.load[route->fibre[h]];
        choice.score.peak = MRP_MAX(choice.score.peak, load);
    }
    return choice;
}

static bool restores(const MrpProblem *problem, const MrpRoute *cycle, const MrpRoute *path,
                     int hop)
{
    int at = mrp_route_find_node(cycle, path->node[hop]);
    if (at < 0 || mrp_route_find_node(cycle, path->node[hop + 1]) < 0 ||
        cycle->fibre[at] == path->fibre[hop])
        return false;
    double added = -mrp_fibre_km(&problem->network, path->fibre[hop]);
    for (; cycle->node[at] != path->node[hop + 1]; at = (at + 1) % cycle->hop_count)
        added += mrp_fibre_km(&problem->network, cycle->fibre[at]);
    return added <= problem->limits.max_detour_km && path->km + added <= problem->limits.max_km;
}

// NOLINTNEXTLINE(misc-no-recursion): one level a hop
static void protect(const MrpProblem *problem, const Choice *choice, int l, int hop, Score *best)
{
    if (!is_better(choice->score, *best))
        return;
    if (l == choice->count || choice->route[l]->closed) {
        *best = choice->score;
        return;
    }
    const MrpRoute *path = choice->route[l];
    if (hop == path->hop_count || choice->unprotected[l]) {
        protect(problem, choice, l + 1, 0, best);
        return;
    }
    for (int i = 0; i < choice->count + problem->cycles.count; i++) {
        Choice next = i < choice->count
                          ? *choice
                          : with(problem, *choice, &problem->cycles.at[i - choice->count]);
        int c = MRP_MIN(i, choice->count);
        if (!next.route[c]->closed || (next.busy[c] >> path->fibre[hop] & 1) ||
            !restores(problem, next.route[c], path, hop))
            continue;
        next.busy[c] |= 1U << path->fibre[hop];
        protect(problem, &next, l, hop + 1, best);
    }
}

// NOLINTNEXTLINE(misc-no-recursion): one level a lightpath
static void route(const MrpProblem *problem, const Choice *choice, int d, int done, Score *best)
{
    if (d == problem->demands.count) {
        protect(problem, choice, 0, 0, best);
        return;
    }
    const MrpDemand *demand = &problem->demands.at[d];
    if (done == demand->count) {
        route(problem, choice, d + 1, 0, best);
        return;
    }
    int first = 0;
    int count = mrp_problem_paths(problem, demand->source, demand->destination, &first);
    for (int p = first; p < first + count; p++) {
        Choice next = with(problem, *choice, &problem->paths.at[p]);
        next.unprotected[choice->count] = done < demand->unprotected;
        if (problem->paths.at[p].route->km <= problem->limits.max_km)
            route(problem, &next, d, done + 1, best);
    }
}

static Score solve(const MrpProblem *problem, MrpDiag *diag)
{
    MrpJoint joint;
    MrpSolution solution = {0};
    mrp_ilp_build(&joint, problem, &(MrpIlpOptions){0});
    assert_true(mrp_ilp_search(&joint, MRP_GLPK, &(MrpBudget){0}, &solution, diag));
    Choice choice = {.score.energy = mrp_is_answer(solution.outcome) ? 0 : HUGE_VAL};
    if (mrp_is_answer(solution.outcome))
        assert_true(mrp_balance_loads(&joint, &(MrpDesign){0}, &(MrpBudget){.most_work = 1},
                                      &solution, diag));
    for (int c = 0; c < joint.candidates.count; c++)
        for (int copy = 0; copy < solution.value[c]; copy++)
            choice = with(problem, choice, &joint.candidates.at[c]);
    mrp_solution_free(&solution);
    mrp_joint_free(&joint);
    return choice.score;
}

static void check_all(const char *rules)
{
    for (int seed = 0; seed < NETWORK_COUNT; seed++) {
        Fixture fixture;
        tiny_read(&fixture, seed, rules);
        Score truth = {.energy = HUGE_VAL};
        route(&fixture.problem, &(Choice){0}, 0, 0, &truth);
        Score found = solve(&fixture.problem, &fixture.diag);
        assert_near(found.energy, truth.energy, 1e-9);
        assert_int_equal(found.peak, truth.peak);
        assert_int_equal(found.links, truth.links);
        fixture_free(&fixture);
    }
}

static void equal_energy_goes_to_the_lighter_load_and_then_the_fewer_links(void **state)
{
    (void)state;
    check_all("");
}

static void unprotected_lightpaths_get_no_cycles(void **state)
{
    (void)state;
    check_all("demand 0 2 2 protect=no\n");
}

static void lengths_bound_each_restored_signal(void **state)
{
    (void)state;
    check_all("limit max_km=3000\n");
    check_all("limit max_detour_km=1800\n");
    check_all("limit max_km=3500 max_detour_km=2200\ndemand 1 3 1 protect=no\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_energy_goes_to_the_lighter_load_and_then_the_fewer_links),
        cmocka_unit_test(unprotected_lightpaths_get_no_cycles),
        cmocka_unit_test(lengths_bound_each_restored_signal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
