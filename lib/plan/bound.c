/* The joint model with a column for each cycle and energy level, which protects the arcs whose
 * floor is within that level. Most cycles never enter it: rough floors, which can only flatter a
 * cycle, show that the duals have no use for them. */
#include "plan/bound.h"

#include <math.h>
#include <stdlib.h>

#include "design/usage.h"
#include "net/prospect.h"
#include "plan/floors.h"
#include "plan/joint.h"

enum { CYCLES_PER_ROUND = 150, NEAR_CYCLES = 300 };
/* Past this much work on floors, what is left counts as free. */
static const double FLOOR_WORK = 30;
static const double SEARCH_WORK = 0.1;
static const double TOLERANCE = 1e-7;

typedef struct {
    MrpArc arc;
    double floor;
} Rung;

typedef struct {
    const MrpRoute *route;
    Rung *rungs; /* its arcs by rising floor; NULL until it has rough floors */
    int rung_count;
    double reduced_cost; /* no column of it has less */
} Ladder;

typedef struct {
    const MrpProblem *problem;
    MrpJoint joint;
    MrpFloors floors;
    MRP_ARRAY(Ladder) waiting; /* the cycles that are not in the model */
    MrpIndex seen;             /* the keys of routes */
    MrpSolution solution;
    MrpArcs arcs;   /* scratch */
    MrpReals floor; /* the same */
    MrpArena arena;
} Bound;

static bool is_new(Bound *bound, const MrpRoute *route)
{
    uint64_t key = mrp_cycle_key(route->fibre, route->hop_count);
    int count = bound->seen.keys.count;
    return mrp_index_add(&bound->seen, &key, sizeof key) == count;
}

static bool has_work_left(const Bound *bound)
{
    return bound->floors.work < FLOOR_WORK;
}

static void add_path(Bound *bound, const MrpRoute *route)
{
    if (!is_new(bound, route) || mrp_demands_find(&bound->problem->demands, mrp_route_source(route),
                                                  mrp_route_destination(route)) < 0)
        return;
    double floor = has_work_left(bound) ? mrp_path_floor(&bound->floors, route) : 0;
    if (!isinf(floor))
        mrp_joint_add_path(&bound->joint, &(MrpCircuit){.route = route}, floor);
}

static int by_floor(const void *a, const void *b)
{
    const Rung *p = a;
    const Rung *q = b;
    return p->floor != q->floor ? MRP_COMPARE(p->floor, q->floor)
                                : MRP_COMPARE(p->arc.fibre, q->arc.fibre);
}

static void set_rungs(Bound *bound, Ladder *ladder, MrpFloorKind kind)
{
    MrpArcs *arcs = &bound->arcs;
    mrp_cycle_arcs(&bound->problem->network, ladder->route, arcs);
    MRP_RESERVE(&bound->floor, arcs->count);
    bool afford = has_work_left(bound);
    if (!afford && ladder->rungs)
        return;
    if (afford)
        mrp_arc_floors(&bound->floors, kind, ladder->route, arcs, bound->floor.at);
    if (!ladder->rungs)
        ladder->rungs = MRP_ARENA_NEW(&bound->arena, Rung, arcs->count);
    ladder->rung_count = 0;
    for (int a = 0; a < arcs->count; a++)
        if (!afford || !isinf(bound->floor.at[a]))
            ladder->rungs[ladder->rung_count++] =
                (Rung){arcs->at[a], afford ? bound->floor.at[a] : 0};
    mrp_sort(ladder->rungs, ladder->rung_count, sizeof(Rung), by_floor);
}

static void add_cycle(Bound *bound, Ladder ladder)
{
    set_rungs(bound, &ladder, MRP_TIGHT_FLOOR);
    bound->arcs.count = 0;
    for (int r = 0; r < ladder.rung_count; r++) {
        MRP_PUSH(&bound->arcs, ladder.rungs[r].arc);
        if (r + 1 == ladder.rung_count || ladder.rungs[r + 1].floor > ladder.rungs[r].floor)
            mrp_joint_add_cycle(&bound->joint, &(MrpCircuit){.route = ladder.route}, &bound->arcs,
                                ladder.rungs[r].floor);
    }
}

/* The least reduced cost of a cycle's columns, or less. It gets rough floors only once it is worth
 * something, which on a network that needs few regenerators is seldom. */
static double price(Bound *bound, Ladder *ladder)
{
    const double *dual = bound->solution.dual + bound->joint.cover_rows;
    if (!ladder->rungs) {
        mrp_cycle_arcs(&bound->problem->network, ladder->route, &bound->arcs);
        double worth = 0;
        for (int a = 0; a < bound->arcs.count; a++)
            worth += fmax(dual[bound->arcs.at[a].fibre], 0);
        if (worth <= TOLERANCE)
            return -worth;
        set_rungs(bound, ladder, MRP_ROUGH_FLOOR);
    }
    double least = HUGE_VAL;
    double worth = 0;
    for (int r = 0; r < ladder->rung_count; r++) {
        worth += fmax(dual[ladder->rungs[r].arc.fibre], 0);
        least = fmin(least, ladder->rungs[r].floor - worth);
    }
    return least;
}

static int by_reduced_cost(const void *a, const void *b)
{
    const Ladder *p = a;
    const Ladder *q = b;
    if (p->reduced_cost != q->reduced_cost)
        return MRP_COMPARE(q->reduced_cost, p->reduced_cost);
    uint64_t p_key = mrp_cycle_key(p->route->fibre, p->route->hop_count);
    uint64_t q_key = mrp_cycle_key(q->route->fibre, q->route->hop_count);
    return MRP_COMPARE(p_key, q_key);
}

/* The least reduced cost of the cycles that wait, which are sorted with that one last. */
static double best_waiting(const Bound *bound)
{
    return bound->waiting.count > 0 ? bound->waiting.at[bound->waiting.count - 1].reduced_cost
                                    : HUGE_VAL;
}

/* Moves up to `most` of the waiting cycles into the model, while they price below `below`. */
static void admit(Bound *bound, int most, double below)
{
    for (int count = 0; count < most && best_waiting(bound) < below; count++)
        add_cycle(bound, bound->waiting.at[--bound->waiting.count]);
}

/* Solves the relaxation over all the cycles, waiting ones too. */
static bool relax(Bound *bound, MrpDiag *diag)
{
    free(mrp_joint_greedy(&bound->joint));
    for (int most = CYCLES_PER_ROUND;; most += most / 4) {
        if (!mrp_program_relax(&bound->joint.program, &(MrpBudget){0}, &bound->solution, diag))
            return false;
        if (bound->solution.outcome != MRP_OPTIMAL)
            return mrp_fail(diag, MRP_BAD,
                            "the design is not valid, so it has no lower bound\nrun mrp-verify");
        for (int i = 0; i < bound->waiting.count; i++) {
            bound->waiting.at[i].reduced_cost = price(bound, &bound->waiting.at[i]);
            mrp_progress(diag, "bounding the energy", (double)i / bound->waiting.count);
        }
        MRP_SORT(&bound->waiting, by_reduced_cost);
        if (best_waiting(bound) >= -TOLERANCE)
            return true;
        admit(bound, most, -TOLERANCE);
    }
}

/* An answer in whole numbers either keeps to the model's cycles, or pays the reduced cost of a
 * waiting one on top of the relaxation. */
static bool branch(Bound *bound, double energy, double *result, MrpDiag *diag)
{
    double relaxed = bound->solution.objective;
    admit(bound, NEAR_CYCLES, energy - relaxed);
    MrpProgram *program = &bound->joint.program;
    if (!mrp_program_solve(program, NULL, &(MrpBudget){.work = SEARCH_WORK}, &bound->solution,
                           diag))
        return false;
    const MrpModel *model = &bound->problem->model;
    double grain =
        mrp_common_grain(model->energy[MRP_3R], model->has_2r ? model->energy[MRP_2R] : 0);
    double beyond = mrp_round_bound(relaxed + best_waiting(bound), grain);
    *result = fmax(0, fmin(bound->solution.bound, beyond));
    return true;
}

bool mrp_lower_bound(const MrpProblem *problem, const MrpDesign *design, double *result,
                     MrpDiag *diag)
{
    double energy = mrp_design_energy(problem, design);
    *result = 0;
    if (energy == 0)
        return true;
    Bound bound = {.problem = problem};
    mrp_joint_init(&bound.joint, problem, NULL, MRP_LEAST_ENERGY);
    mrp_floors_init(&bound.floors, &problem->model, &problem->network);
    for (int p = 0; p < problem->paths.count; p++)
        add_path(&bound, problem->paths.at[p].route);
    for (int l = 0; l < design->lightpaths.count; l++)
        add_path(&bound, design->lightpaths.at[l].working.route);
    for (int c = 0; c < design->pcycles.count; c++) /* these make the model feasible */
        if (is_new(&bound, design->pcycles.at[c].route))
            add_cycle(&bound, (Ladder){.route = design->pcycles.at[c].route});
    for (int c = 0; c < problem->cycles.count; c++)
        if (is_new(&bound, problem->cycles.at[c].route))
            MRP_PUSH(&bound.waiting, (Ladder){.route = problem->cycles.at[c].route});

    bool ok = relax(&bound, diag) && branch(&bound, energy, result, diag);
    mrp_joint_free(&bound.joint);
    mrp_floors_free(&bound.floors);
    mrp_index_free(&bound.seen);
    mrp_solution_free(&bound.solution);
    mrp_arena_free(&bound.arena);
    free(bound.waiting.at);
    free(bound.arcs.at);
    free(bound.floor.at);
    return ok;
}
