/* The bound is the greater of two, both on the joint model with each path at its least energy:
 *   - the relaxation with a column for each placement of each cycle (bound/cycle_bounds.h);
 *   - the optimum in whole numbers with a column for each level of each cycle (bound/arc_bounds.h).
 * A level is as good as any placement of its energy, so levels can stand in for placements that are
 * too many to search. Most cycles never enter the model, as no level of theirs gains. */
#include "bound/bound.h"

#include <math.h>
#include <stdlib.h>

#include "bound/arc_bounds.h"
#include "bound/cycle_bounds.h"
#include "design/usage.h"
#include "ilp/joint.h"
#include "net/cycle_pricing.h"

enum { CYCLES_PER_ROUND = 30, RANKED_PER_ADDED = 10, NEAR_CYCLES = 300 };
/* Work, in the units of MrpBudget. On a network of more nodes than this, pricing placements doubles
 * the time, and raises the bound little: 3% on CONUS. */
enum { MOST_NODES_FOR_PRICING = 40 };
static const double PRICING_WORK = 2;
/* All the work on least energies, pricing included. Only very short spans use it up. */
static const double WORK_PER_ROUTE = 0.005;
static const double LEAST_WORK = 0.5;
static const double MOST_WORK = 10;
static const double BRANCH_WORK = 0.05;
/* A column that gains no more than this is left out, and the bound allows for that. */
static const double SLIGHT_GAIN = 1e-6;

typedef struct {
    const MrpProblem *problem;
    MrpJoint joint;
    MrpSolution solution;
    double *dual; /* by fibre: of its cover row */
    MrpArcBounder bounder;
    MRP_ARRAY(MrpArcBounds) waiting; /* the cycles whose levels are not in the model */
    MrpIndex seen;                   /* the keys of routes */
    double pricing_work;             /* what is left for searching placements */
    MrpArcs arcs;                    /* scratch */
    MrpDiag *diag;
} Bound;

static void add_route(Bound *bound, const MrpRoute *route)
{
    uint64_t key = mrp_cycle_key(route->fibre, route->hop_count);
    int seen_count = bound->seen.keys.count;
    if (mrp_index_add(&bound->seen, &key, sizeof key) < seen_count)
        return;
    if (route->closed) {
        MRP_PUSH(&bound->waiting, (MrpArcBounds){.route = route});
    } else if (mrp_demands_find(&bound->problem->demands, mrp_route_source(route),
                                mrp_route_destination(route)) >= 0) {
        double cost = mrp_bound_path(&bound->bounder.paths, route);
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

/* Makes each level a column. The cycle then waits no more. */
static void add_levels(Bound *bound, MrpArcBounds *cycle)
{
    mrp_arc_bounds_tighten(&bound->bounder, cycle);
    bound->arcs.count = 0;
    for (int r = 0; r < cycle->count; r++) {
        MRP_PUSH(&bound->arcs, cycle->at[r].arc);
        if (r + 1 == cycle->count || cycle->at[r + 1].energy > cycle->at[r].energy)
            mrp_joint_add_cycle(&bound->joint, &(MrpCircuit){.route = cycle->route}, &bound->arcs,
                                cycle->at[r].energy);
    }
    cycle->count = 0;
    cycle->gain = -HUGE_VAL;
}

/* Adds what the cycle has that gains, and says whether that is anything. */
static bool add_gain(Bound *bound, MrpArcBounds *cycle)
{
    mrp_arc_bounds_tighten(&bound->bounder, cycle);
    if (mrp_arc_bounds_gain(&bound->bounder, cycle, bound->dual) <= SLIGHT_GAIN)
        return false;
    MrpArcs *arcs = &bound->arcs;
    mrp_cycle_arcs(&bound->problem->network, cycle->route, arcs);
    MrpPathBounds *bounds = &bound->bounder.paths;
    MrpCycleColumn best = {.gain = SLIGHT_GAIN};
    double until = bounds->work + bound->pricing_work;
    bool searched = mrp_best_cycle_column(bounds, cycle->route, arcs, bound->dual, until, &best);
    bound->pricing_work = until - bounds->work;
    if (!searched) {
        add_levels(bound, cycle);
        return true;
    }
    arcs->count = 0;
    for (MrpBits left = best.passing; left; left &= left - 1)
        arcs->at[arcs->count++] = arcs->at[mrp_bits_lowest(left)];
    if (arcs->count > 0)
        mrp_joint_add_cycle(&bound->joint, &(MrpCircuit){.route = cycle->route}, arcs, best.energy);
    return arcs->count > 0;
}

static int by_gain(const void *a, const void *b)
{
    const MrpArcBounds *p = a;
    const MrpArcBounds *q = b;
    if (p->gain != q->gain)
        return MRP_COMPARE(q->gain, p->gain);
    if (p->route->km != q->route->km)
        return MRP_COMPARE(p->route->km, q->route->km);
    uint64_t p_key = mrp_cycle_key(p->route->fibre, p->route->hop_count);
    uint64_t q_key = mrp_cycle_key(q->route->fibre, q->route->hop_count);
    return MRP_COMPARE(p_key, q_key);
}

/* Gives bounds to at most `most` cycles that have none, the shortest first, as the duals may yet
 * settle where the others are worth nothing. Returns whether it has ranked them all. */
static bool rank_waiting(Bound *bound, int most)
{
    for (int f = 0; f < bound->problem->network.fibre_count; f++)
        bound->dual[f] = fmax(0, bound->solution.dual[bound->joint.cover_rows + f]);
    bool all = true;
    for (int i = 0; i < bound->waiting.count; i++) {
        MrpArcBounds *cycle = &bound->waiting.at[i];
        bool bare = !cycle->at;
        if (bare && most == 0) {
            all = false;
            continue;
        }
        mrp_arc_bounds_gain(&bound->bounder, cycle, bound->dual);
        most -= bare && cycle->at;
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
 * what some waiting cycle falls short by. */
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
        add_levels(bound, &bound->waiting.at[i]);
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
    double by_levels = 0;
    bound->pricing_work = -1;
    if (!relax(bound) || !branch(bound, &by_levels))
        return false;
    *result = fmax(0, fmax(by_placements, by_levels));
    return true;
}

bool mrp_lower_bound(const MrpProblem *problem, const MrpDesign *design, double *result,
                     MrpDiag *diag)
{
    *result = 0;
    if (mrp_design_energy(problem, design) == 0)
        return true;
    Bound bound = {.problem = problem,
                   .dual = MRP_NEW(double, problem->network.fibre_count),
                   .pricing_work =
                       problem->network.node_count <= MOST_NODES_FOR_PRICING ? PRICING_WORK : -1,
                   .diag = diag};
    mrp_joint_init(&bound.joint, problem, NULL, MRP_LEAST_ENERGY);
    mrp_arc_bounder_init(&bound.bounder, &problem->model, &problem->network);
    int route_count = problem->paths.count + problem->cycles.count + design->lightpaths.count;
    bound.bounder.paths.most_work = fmin(LEAST_WORK + WORK_PER_ROUTE * route_count, MOST_WORK);
    for (int p = 0; p < problem->paths.count; p++)
        add_route(&bound, problem->paths.at[p].route);
    for (int c = 0; c < problem->cycles.count; c++)
        add_route(&bound, problem->cycles.at[c].route);
    add_design(&bound, design);
    bool ok = solve(&bound, result);
    mrp_joint_free(&bound.joint);
    mrp_solution_free(&bound.solution);
    mrp_arc_bounder_free(&bound.bounder);
    mrp_index_free(&bound.seen);
    free(bound.dual);
    free(bound.waiting.at);
    free(bound.arcs.at);
    return ok;
}
