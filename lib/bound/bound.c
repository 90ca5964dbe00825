/* The bound is the greater of two, both on the joint model with floors for the paths' costs:
 *   - the relaxation with a column for each placement of each cycle, as bound/cycle_bounds.h finds
 * them;
 *   - the optimum in whole numbers with a column for each rung of each cycle's ladder.
 * A rung is as good as any placement of its energy, so a cycle's ladder can stand in for its
 * placements where they are too many to search. Most cycles never enter the model, as their ladders
 * show that the duals have no use for them. */
#include "bound/bound.h"

#include <math.h>
#include <stdlib.h>

#include "bound/arc_bounds.h"
#include "bound/cycle_bounds.h"
#include "design/usage.h"
#include "ilp/joint.h"
#include "net/cycle_pricing.h"

enum { CYCLES_PER_ROUND = 30, RANKED_PER_ADDED = 10, NEAR_CYCLES = 300 };
static const double RING_WORK = 2;
static const double BRANCH_WORK = 0.05;
/* A column that gains no more than this is left out, and the bound allows for that. */
static const double SLIGHT_GAIN = 1e-6;

typedef struct {
    const MrpProblem *problem;
    MrpJoint joint;
    MrpSolution solution;
    double *worth; /* by fibre: the dual of its protection */
    MrpLadderShop shop;
    MRP_ARRAY(MrpLadder) waiting; /* the cycles whose ladders are not in the model */
    MrpIndex seen;                /* the keys of routes */
    double ring_work;             /* what is left for searching placements */
    MrpArcs arcs;                 /* scratch */
    MrpDiag *diag;
} Bound;

static void add_route(Bound *bound, const MrpRoute *route)
{
    uint64_t key = mrp_cycle_key(route->fibre, route->hop_count);
    int seen_count = bound->seen.keys.count;
    if (mrp_index_add(&bound->seen, &key, sizeof key) < seen_count)
        return;
    if (route->closed) {
        MRP_PUSH(&bound->waiting, (MrpLadder){.route = route});
    } else if (mrp_demands_find(&bound->problem->demands, mrp_route_source(route),
                                mrp_route_destination(route)) >= 0) {
        double cost =
            mrp_ladder_shop_is_open(&bound->shop) ? mrp_path_floor(&bound->shop.floors, route) : 0;
        if (!isinf(cost))
            mrp_joint_add_path(&bound->joint, &(MrpCircuit){.route = route}, cost);
    }
}

/* The design's p-cycles, with what they cover, make the model feasible from the start. */
static void add_design(Bound *bound, const MrpDesign *design)
{
    MrpArcs *covered = MRP_NEW(MrpArcs, design->carriers.count);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        add_route(bound, route);
        for (int h = 0; h < route->hop_count; h++)
            if (lightpath->cover[h] >= 0)
                MRP_PUSH(&covered[lightpath->cover[h]], (MrpArc){.fibre = route->fibre[h]});
    }
    for (int c = 0; c < design->carriers.count; c++) {
        const MrpCircuit *cycle = &design->carriers.at[c];
        add_route(bound, cycle->route);
        mrp_joint_add_cycle(&bound->joint, cycle, &covered[c],
                            mrp_joint_cost(bound->problem, MRP_LEAST_ENERGY, cycle));
        free(covered[c].at);
    }
    free(covered);
}

/* Makes each rung a column. The ladder then waits no more. */
static void add_ladder(Bound *bound, MrpLadder *ladder)
{
    mrp_ladder_tighten(&bound->shop, ladder);
    bound->arcs.count = 0;
    for (int r = 0; r < ladder->rung_count; r++) {
        MRP_PUSH(&bound->arcs, ladder->rungs[r].arc);
        if (r + 1 == ladder->rung_count || ladder->rungs[r + 1].floor > ladder->rungs[r].floor)
            mrp_joint_add_cycle(&bound->joint, &(MrpCircuit){.route = ladder->route}, &bound->arcs,
                                ladder->rungs[r].floor);
    }
    ladder->rung_count = 0;
    ladder->gain = -HUGE_VAL;
}

/* Adds what the cycle has that gains, and says whether that is anything. */
static bool add_gain(Bound *bound, MrpLadder *ladder)
{
    mrp_ladder_tighten(&bound->shop, ladder);
    if (mrp_ladder_gain(&bound->shop, ladder, bound->worth) <= SLIGHT_GAIN)
        return false;
    MrpArcs *arcs = &bound->arcs;
    mrp_cycle_arcs(&bound->problem->network, ladder->route, arcs);
    MrpFloors *floors = &bound->shop.floors;
    MrpRingPlacement best = {.gain = SLIGHT_GAIN};
    double until = floors->work + bound->ring_work;
    bool searched = mrp_ring_search(floors, ladder->route, arcs, bound->worth, until, &best);
    bound->ring_work = until - floors->work;
    if (!searched) {
        add_ladder(bound, ladder);
        return true;
    }
    arcs->count = 0;
    for (MrpBits left = best.passing; left; left &= left - 1)
        arcs->at[arcs->count++] = arcs->at[mrp_bits_lowest(left)];
    if (arcs->count > 0)
        mrp_joint_add_cycle(&bound->joint, &(MrpCircuit){.route = ladder->route}, arcs,
                            best.energy);
    return arcs->count > 0;
}

static int by_gain(const void *a, const void *b)
{
    const MrpLadder *p = a;
    const MrpLadder *q = b;
    if (p->gain != q->gain)
        return MRP_COMPARE(q->gain, p->gain);
    if (p->route->km != q->route->km)
        return MRP_COMPARE(p->route->km, q->route->km);
    uint64_t p_key = mrp_cycle_key(p->route->fibre, p->route->hop_count);
    uint64_t q_key = mrp_cycle_key(q->route->fibre, q->route->hop_count);
    return MRP_COMPARE(p_key, q_key);
}

/* Gives floors to at most `most` cycles that have none, the shortest first, as the duals may yet
 * settle where the others are worth nothing. Returns whether it has ranked them all. */
static bool rank_waiting(Bound *bound, int most)
{
    for (int f = 0; f < bound->problem->network.fibre_count; f++)
        bound->worth[f] = fmax(0, bound->solution.dual[bound->joint.cover_rows + f]);
    bool all = true;
    for (int i = 0; i < bound->waiting.count; i++) {
        MrpLadder *ladder = &bound->waiting.at[i];
        bool bare = !ladder->rungs;
        if (bare && most == 0) {
            all = false;
            continue;
        }
        mrp_ladder_gain(&bound->shop, ladder, bound->worth);
        most -= bare && ladder->rungs;
        mrp_progress(bound->diag, "bounding the energy", (double)i / bound->waiting.count);
    }
    MRP_SORT(&bound->waiting, by_gain);
    return all;
}

/* Solves the relaxation until no waiting cycle has a column that gains. */
static bool relax(Bound *bound)
{
    MRP_SORT(&bound->waiting, by_gain);
    for (int most = CYCLES_PER_ROUND;; most = MRP_MIN(most + most / 4, bound->waiting.count)) {
        if (!mrp_program_relax(&bound->joint.program, &(MrpBudget){0}, &bound->solution,
                               bound->diag))
            return false;
        if (bound->solution.outcome != MRP_OPTIMAL)
            return mrp_fail(bound->diag, MRP_BAD,
                            "the design is not valid, so it has no lower bound\nrun mrp-verify");
        bool ranked_all = rank_waiting(bound, RANKED_PER_ADDED * most);
        int added = 0;
        for (int i = 0; i < bound->waiting.count && added < most; i++)
            if (bound->waiting.at[i].gain > SLIGHT_GAIN)
                added += add_gain(bound, &bound->waiting.at[i]);
        if (ranked_all && added == 0)
            return true;
    }
}

/* A least design has no idle cycle, so no more cycles than hops. */
static double allow_for_slight_gains(const Bound *bound, double relaxed)
{
    const MrpProblem *problem = bound->problem;
    const double *energy = problem->model.energy;
    double hops = (double)mrp_demands_total(&problem->demands) * problem->network.node_count;
    return mrp_round_bound(
        relaxed - SLIGHT_GAIN * hops,
        mrp_common_grain(energy[MRP_3R], problem->model.has_2r ? energy[MRP_2R] : 0));
}

/* An answer in whole numbers either keeps to the model's columns, or pays on top of the relaxation
 * what some waiting ladder falls short by. */
static bool branch(Bound *bound, double *result)
{
    double relaxed = bound->solution.objective;
    MRP_SORT(&bound->waiting, by_gain);
    double shortfall =
        bound->waiting.count > NEAR_CYCLES ? -bound->waiting.at[NEAR_CYCLES].gain : HUGE_VAL;
    *result = allow_for_slight_gains(bound, relaxed + shortfall);
    if (shortfall <= SLIGHT_GAIN) /* branching could prove no more */
        return true;
    for (int i = 0; i < MRP_MIN(NEAR_CYCLES, bound->waiting.count); i++)
        add_ladder(bound, &bound->waiting.at[i]);
    if (!mrp_program_solve(&bound->joint.program, NULL, &(MrpBudget){.work = BRANCH_WORK},
                           &bound->solution, bound->diag))
        return false;
    *result = fmin(*result, bound->solution.bound);
    return true;
}

static bool solve(Bound *bound, double *result)
{
    free(mrp_joint_greedy(&bound->joint));
    if (!relax(bound))
        return false;
    double by_placements = allow_for_slight_gains(bound, bound->solution.objective);
    double by_ladders = 0;
    bound->ring_work = -1;
    if (!relax(bound) || !branch(bound, &by_ladders))
        return false;
    *result = fmax(0, fmax(by_placements, by_ladders));
    return true;
}

bool mrp_lower_bound(const MrpProblem *problem, const MrpDesign *design, double *result,
                     MrpDiag *diag)
{
    *result = 0;
    if (mrp_design_energy(problem, design) == 0)
        return true;
    Bound bound = {.problem = problem,
                   .worth = MRP_NEW(double, problem->network.fibre_count),
                   .ring_work = RING_WORK,
                   .diag = diag};
    mrp_joint_init(&bound.joint, problem, NULL, MRP_LEAST_ENERGY);
    mrp_ladder_shop_init(&bound.shop, &problem->model, &problem->network);
    for (int p = 0; p < problem->paths.count; p++)
        add_route(&bound, problem->paths.at[p].route);
    for (int c = 0; c < problem->cycles.count; c++)
        add_route(&bound, problem->cycles.at[c].route);
    add_design(&bound, design);
    bool ok = solve(&bound, result);
    mrp_joint_free(&bound.joint);
    mrp_solution_free(&bound.solution);
    mrp_ladder_shop_free(&bound.shop);
    mrp_index_free(&bound.seen);
    free(bound.worth);
    free(bound.waiting.at);
    free(bound.arcs.at);
    return ok;
}
