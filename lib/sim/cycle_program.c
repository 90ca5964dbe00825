/* The integer program of a reoptimisation, the paper's equations 10 to 15.
 *
 * Its rows are cover (13) and capacity (12) for each fibre, then the pools (14). Only their bounds
 * change between solves. All but cover have a costly slack: the program knows only the planned
 * regenerators, so where it finds no room the fit still may, by moving them. */
#include <math.h>

#include "sim/reoptimise.h"

/* Enough to dive from the relaxation to whole numbers, and to branch on a small network. Branching
 * further gains less than the fit then moves. */
static const double WORK = 0.0005;

static int capacity_row(const MrpNetwork *network, int fibre)
{
    return network->fibre_count + fibre;
}

static int pool_row(const MrpNetwork *network, int site, MrpRegen regen)
{
    return 2 * (network->fibre_count + site) + regen - MRP_2R;
}

static void add_cycle(MrpProgram *program, const MrpProblem *problem,
                      const MrpCandidateCycle *candidate, double cost)
{
    const MrpRoute *route = candidate->tree.route;
    int column = mrp_program_add_column(program, cost, HUGE_VAL);
    program->columns.at[column].lazy = true;
    for (int f = 0; f < candidate->fibre_count; f++)
        mrp_program_add_entry(program, candidate->fibres[f], 1);
    for (int h = 0; h < route->hop_count; h++)
        mrp_program_add_entry(program, capacity_row(&problem->network, route->fibre[h]), 1);
    for (int p = 0; p < route->span_count; p++) {
        MrpRegen regen = candidate->tree.planned[p];
        if (regen != MRP_NO_REGEN &&
            mrp_pool_limit(&problem->limits, route->site[p], regen) != MRP_UNLIMITED)
            mrp_program_add_entry(program, pool_row(&problem->network, route->site[p], regen), 1);
    }
}

static void build(MrpProgram *program, const MrpSim *sim, const MrpCandidateCycles *candidates)
{
    const MrpProblem *problem = sim->problem;
    const MrpNetwork *network = &problem->network;
    int rows = 2 * network->fibre_count;
    if (mrp_limits_have_pools(&problem->limits))
        rows = pool_row(network, network->site_count, MRP_2R);
    for (int row = 0; row < rows; row++)
        mrp_program_add_row(program, -HUGE_VAL, HUGE_VAL);
    double unit = problem->model.energy[MRP_3R] > 0 ? problem->model.energy[MRP_3R] : 1;
    double dearest = 0;
    for (int c = 0; c < candidates->count; c++) {
        const MrpCandidateCycle *candidate = &candidates->at[c];
        double hops = candidate->tree.route->hop_count;
        /* What is not the objective settles ties, as among cycles with no regenerator. */
        add_cycle(program, problem, candidate,
                  sim->options.objective == MRP_LEAST_ENERGY
                      ? candidate->energy + unit / 100 * hops
                      : unit * hops + candidate->energy / 100);
        dearest = fmax(dearest, program->columns.at[c].cost);
    }
    for (int row = network->fibre_count; row < rows; row++) {
        mrp_program_add_column(program, row < 2 * network->fibre_count ? 10 * dearest : 2 * unit,
                               HUGE_VAL);
        mrp_program_add_entry(program, row, -1);
    }
}

static int idle_wavelengths(const MrpSim *sim, int fibre)
{
    const MrpChannelTable *channels = &sim->ledger.channels;
    int span = sim->problem->network.fibres[fibre].first_span;
    int count = 0;
    for (int band = 0; band < channels->taken.band_count; band++)
        count += __builtin_popcountll(mrp_channels_idle(channels, span, band));
    return count;
}

static void set_bounds(MrpProgram *program, const MrpSim *sim, const MrpHopNeeds *needs)
{
    const MrpNetwork *network = &sim->problem->network;
    const MrpLimits *limits = &sim->problem->limits;
    MrpRow *rows = program->rows.at;
    for (int fibre = 0; fibre < network->fibre_count; fibre++) {
        rows[fibre].min = needs[fibre].count;
        rows[capacity_row(network, fibre)].max = idle_wavelengths(sim, fibre);
    }
    for (int site = 0; site < network->site_count; site++)
        for (int regen = MRP_2R; regen <= MRP_3R; regen++)
            if (mrp_pool_limit(limits, site, (MrpRegen)regen) != MRP_UNLIMITED)
                rows[pool_row(network, site, (MrpRegen)regen)].max =
                    mrp_pools_left(&sim->ledger.pools, mrp_pool_number(site, (MrpRegen)regen));
}

bool mrp_choose_cycles(MrpSim *sim, const MrpHopNeeds *needs, MrpInts *chosen)
{
    MrpProtection *protection = sim->protection;
    MrpProgram *program = &protection->program;
    if (program->rows.count == 0)
        build(program, sim, &protection->candidates);
    set_bounds(program, sim, needs);
    MrpBudget budget = {.work = WORK};
    MrpSolution solution = {0};
    bool ok =
        mrp_relaxations_solve(&protection->relaxations, program, &budget, &solution, sim->diag);
    for (int c = 0; ok && mrp_is_answer(solution.outcome) && c < protection->candidates.count; c++)
        for (int copy = 0; copy < lround(solution.value[c]); copy++)
            MRP_PUSH(chosen, c);
    mrp_solution_free(&solution);
    return ok;
}
