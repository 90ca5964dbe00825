#include "ilp/column_generation.h"

#include <math.h>
#include <stdlib.h>

#include "design/candidates.h"
#include "design/checks.h"
#include "net/cycle_pricing.h"
#include "net/shortest.h"

enum { STEPS_PER_ROUND = 400, CYCLES_PER_ROUND = 200, IDLE_ROUNDS = 4 };
/* A round is idle unless it lowers the relaxation by this share. */
static const double LEAST_PROGRESS = 1e-5;
static const double WORK_PER_HOP_SEEN = 2e-8;
static const double WORK_PER_SITE_PLACED = 3e-5;
/* A cycle whose dual value is within this share of its cost may still help in whole numbers. */
static const double NEAR_MISS = 0.02;

const MrpRoute *mrp_shortest_protector(const MrpNetwork *network, double *km, int fibre,
                                       MrpArena *arena)
{
    double length = km[fibre];
    if (isinf(length))
        return NULL;
    MrpInts fibres = {0};
    km[fibre] = HUGE_VAL;
    mrp_shortest_route(network, km, network->fibres[fibre].from, network->fibres[fibre].to,
                       &fibres);
    km[fibre] = length;
    const MrpRoute *cycle = NULL;
    if (fibres.count > 0) {
        MRP_PUSH(&fibres, mrp_fibre_reverse(fibre));
        cycle = mrp_route_new(arena, network, fibres.at, fibres.count);
    }
    free(fibres.at);
    return cycle;
}

/* Returns whether the cycle is new. */
static bool remember(MrpIndex *known, const MrpRoute *cycle)
{
    uint64_t key = mrp_cycle_key(cycle->fibre, cycle->hop_count);
    int count = known->keys.count;
    return mrp_index_add(known, &key, sizeof key) == count;
}

void mrp_generate_cover(MrpProblem *problem, double margin_km)
{
    const MrpNetwork *network = &problem->network;
    bool *protectable = mrp_protectable_fibres(problem);
    bool any_will_do = !mrp_limits_have_lengths(&problem->limits);
    MrpIndex known = {0};
    for (int c = 0; !any_will_do && c < problem->cycles.count; c++)
        remember(&known, problem->cycles.at[c].route);
    double *km = mrp_passable_lengths(problem);
    MrpArcs arcs = {0};
    for (int f = 0; f < network->fibre_count; f++) {
        if (protectable[f] && any_will_do)
            continue;
        MrpCircuit cycle = {.route = mrp_shortest_protector(network, km, f, &problem->arena)};
        if (!cycle.route || !remember(&known, cycle.route))
            continue;
        mrp_circuits_place(&cycle, 1, problem, margin_km, 1, &problem->arena, &(MrpDiag){0});
        if (!cycle.regen)
            continue;
        MRP_PUSH(&problem->cycles, cycle);
        mrp_cycle_arcs(network, cycle.route, &arcs);
        for (int a = 0; a < arcs.count; a++)
            protectable[arcs.at[a].fibre] = true;
    }
    free(arcs.at);
    free(km);
    free(protectable);
    mrp_index_free(&known);
}

typedef struct {
    MrpJoint *joint;
    MrpProblem *problem;
    double margin_km;
    MrpSolution relaxed;
    MrpIndex known; /* the keys of the cycles that have been placed */
    MrpBudget *budget;
} Generator;

/* A cycle's energy is not known until it is placed, so the search guesses it from the length, at
 * the rate of the cycles that the relaxation uses. */
static double energy_per_km(const Generator *generator)
{
    const MrpJoint *joint = generator->joint;
    double energy = 0;
    double km = 0;
    for (int c = 0; c < joint->candidates.count; c++) {
        const MrpRoute *route = joint->candidates.at[c].route;
        if (route->closed && generator->relaxed.value[c] > 0) {
            energy += joint->program.columns.at[c].cost;
            km += route->km;
        }
    }
    return km > 0 ? energy / km : 0;
}

/* While the relaxation is infeasible only the duals count. The caller frees the array. */
static double *fibre_costs(const Generator *generator)
{
    const MrpJoint *joint = generator->joint;
    const MrpNetwork *network = &joint->problem->network;
    double *cost = mrp_fibre_lengths(network);
    double rate = energy_per_km(generator);
    for (int f = 0; f < network->fibre_count; f++) {
        cost[f] = joint->objective == MRP_LEAST_CAPACITY ? 1 : rate * cost[f];
        cost[f] *= generator->relaxed.outcome == MRP_OPTIMAL;
        if (joint->capacity_rows >= 0)
            cost[f] -= generator->relaxed.dual[joint->capacity_rows + f];
    }
    return cost;
}

/* What protecting each fibre gains, if the detour is short enough. The caller frees the array. */
static double *cover_duals(const Generator *generator)
{
    const MrpJoint *joint = generator->joint;
    int fibre_count = joint->problem->network.fibre_count;
    const double *dual = generator->relaxed.dual;
    double *sum = mrp_copy(dual + joint->cover_rows, (size_t)fibre_count, sizeof *sum);
    for (int f = 0; joint->detour_rows && f < fibre_count; f++)
        for (int i = 0; i + 1 < joint->detour_rows[f].count; i++)
            sum[f] += dual[joint->detour_rows[f].at[i].row];
    return sum;
}

/* The longest cycle that could protect some link both ways within the limits, or 0 for any. */
static double longest_useful_km(const MrpJoint *joint)
{
    const MrpNetwork *network = &joint->problem->network;
    double km = 0;
    for (int f = 0; joint->detour_rows && f < network->fibre_count; f++) {
        double detour_km = joint->detour_rows[f].at[joint->detour_rows[f].count - 1].km;
        if (!isinf(detour_km))
            km = fmax(km, 2 * (mrp_fibre_km(network, f) + detour_km));
    }
    return km;
}

static void find_cycles(Generator *generator, MrpArena *arena, MrpRoutes *found, MrpDiag *diag)
{
    const MrpJoint *joint = generator->joint;
    MrpRoutes starts = {0};
    for (int c = 0; c < joint->candidates.count; c++)
        if (joint->candidates.at[c].route->closed &&
            joint->program.columns.at[c].basis == MRP_BASIC)
            MRP_PUSH(&starts, joint->candidates.at[c].route);
    double *cost = fibre_costs(generator);
    double *cover_dual = cover_duals(generator);
    MrpCyclePricing terms = {.network = &joint->problem->network,
                             .cover_dual = cover_dual,
                             .cost = cost,
                             .known = &generator->known,
                             .step_count = STEPS_PER_ROUND,
                             .wanted = CYCLES_PER_ROUND,
                             .bounds.max_km = longest_useful_km(joint)};
    mrp_budget_spend(generator->budget,
                     WORK_PER_HOP_SEEN * mrp_price_cycles(&terms, &starts, arena, found), diag);
    free(cost);
    free(cover_dual);
    free(starts.at);
}

/* Places the cycles and makes each a column. */
static void add_columns(Generator *generator, const MrpRoutes *found, MrpDiag *diag)
{
    MrpProblem *problem = generator->problem;
    MrpCircuit *cycles = MRP_NEW(MrpCircuit, found->count);
    for (int i = 0; i < found->count; i++) {
        cycles[i].route = found->at[i];
        remember(&generator->known, found->at[i]);
        mrp_budget_spend(generator->budget, WORK_PER_SITE_PLACED * found->at[i]->span_count, diag);
    }
    mrp_circuits_place(cycles, found->count, problem, generator->margin_km, 0, &problem->arena,
                       &(MrpDiag){0});
    MrpArcs arcs = {0};
    for (int i = 0; i < found->count; i++) {
        if (!cycles[i].regen)
            continue;
        mrp_cycle_arcs(&problem->network, cycles[i].route, &arcs);
        mrp_joint_add_cycle(generator->joint, &cycles[i], &arcs,
                            mrp_joint_cost(problem, generator->joint->objective, &cycles[i]));
    }
    free(arcs.at);
    free(cycles);
}

/* Of the columns from `first` on, makes candidates of those that the relaxation uses or nearly
 * could. */
static void keep_promising(Generator *generator, int first)
{
    MrpJoint *joint = generator->joint;
    for (int c = first; c < joint->candidates.count; c++) {
        MrpColumn *column = &joint->program.columns.at[c];
        if (generator->relaxed.outcome != MRP_OPTIMAL || column->basis == MRP_BASIC ||
            mrp_program_dual_value(&joint->program, c, generator->relaxed.dual) >=
                (1 - NEAR_MISS) * column->cost)
            MRP_PUSH(&generator->problem->cycles, joint->candidates.at[c]);
    }
}

bool mrp_generate_cycles(MrpProblem *problem, const MrpIlpOptions *options, double margin_km,
                         MrpBudget *budget, MrpDiag *diag)
{
    MrpJoint joint;
    mrp_ilp_build(&joint, problem, options);
    free(mrp_joint_greedy(&joint));
    Generator generator = {&joint, problem, margin_km, .budget = budget};
    for (int c = 0; c < problem->cycles.count; c++)
        remember(&generator.known, problem->cycles.at[c].route);
    int first_new = joint.candidates.count;
    MrpSolution *relaxed = &generator.relaxed;
    bool ok = mrp_program_relax(&joint.program, budget, relaxed, diag);
    for (int idle = 0; ok && idle < IDLE_ROUNDS && mrp_budget_spend(budget, 0, diag);) {
        double before = relaxed->objective;
        MrpRoutes found = {0};
        find_cycles(&generator, &problem->arena, &found, diag);
        add_columns(&generator, &found, diag);
        free(found.at);
        ok = mrp_program_relax(&joint.program, budget, relaxed, diag);
        idle = relaxed->objective < before * (1 - LEAST_PROGRESS) ? 0 : idle + 1;
    }
    if (ok)
        keep_promising(&generator, first_new);
    mrp_solution_free(relaxed);
    mrp_index_free(&generator.known);
    mrp_joint_free(&joint);
    return ok;
}
