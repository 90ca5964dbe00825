#include "sim/options.h"

#include <math.h>
#include <stdlib.h>

enum { DEFAULT_WAVELENGTHS = 40, DEFAULT_REQUESTS = 100000 };

/* An empty network's distance from the steady state falls as exp(-time). */
static const double WARMUP_HOLDING_TIMES = 10;

/* share/doc/simulator.md says why. */
static const double BUDGET_2R_PER_3R = 2;

MrpSimOptions mrp_sim_options(void)
{
    return (MrpSimOptions){.requests = DEFAULT_REQUESTS,
                           .seed = 1,
                           .warmup = MRP_SIM_NOT_GIVEN,
                           .interval = MRP_SIM_NOT_GIVEN,
                           .wavelengths = MRP_SIM_NOT_GIVEN,
                           .budget = MRP_SIM_NOT_GIVEN};
}

static bool parse_pool(const char *word, MrpLimits *limits, MrpDiag *diag)
{
    MrpText copy = {0};
    MrpWords items = {0};
    mrp_split_list(word, &copy, &items);
    bool ok = items.count == 2;
    for (int i = 0; ok && i < 2; i++) {
        int64_t size = 0;
        ok = mrp_parse_whole(items.at[i], &size) && size >= 0 && size < MRP_UNLIMITED;
        limits->pool[MRP_2R + i] = ok ? (int)size : 0;
    }
    free(copy.at);
    free(items.at);
    return ok || mrp_fail(diag, MRP_BAD,
                          "--pool cannot be '%s'\ngive the 2Rs and the 3Rs of each site as two "
                          "whole numbers from 0 up to %d, such as 40,20",
                          word, MRP_UNLIMITED - 1);
}

bool mrp_sim_check_options(const MrpSimOptions *options, MrpDiag *diag)
{
    if (options->load <= 0)
        return mrp_fail(diag, MRP_BAD,
                        "--load is missing\n"
                        "give the whole network's traffic in Erlangs, such as --load 100");
    if (options->pool && options->budget != MRP_SIM_NOT_GIVEN)
        return mrp_fail(diag, MRP_BAD, "--budget and --pool both set the pools\ngive one of them");
    return !options->pool || parse_pool(options->pool, &(MrpLimits){0}, diag);
}

/* The margin keeps a sum that is exactly enough from being rounded down. */
static int affordable(double energy, double each)
{
    return (int)fmin(fmax(floor(energy / each + 1e-9), 0), MRP_UNLIMITED - 1);
}

static bool spread_budget(double budget, MrpProblem *problem, MrpDiag *diag)
{
    const MrpModel *model = &problem->model;
    double e2r = model->has_2r ? model->energy[MRP_2R] : 0;
    double e3r = model->energy[MRP_3R];
    if (e3r == 0 || (model->has_2r && e2r == 0))
        return mrp_fail(diag, MRP_BAD,
                        "--budget cannot limit regenerators that take no energy\n"
                        "use --pool, or give the model an e2r and an e3r above 0");
    double share = budget / problem->network.site_count;
    int *pool = problem->limits.pool;
    pool[MRP_3R] = affordable(share, e3r + BUDGET_2R_PER_3R * e2r);
    pool[MRP_2R] = model->has_2r ? affordable(share - pool[MRP_3R] * e3r, e2r) : 0;
    if (pool[MRP_3R] == 0)
        mrp_warn(diag, MRP_NOWHERE,
                 "a budget of " MRP_REAL " leaves each of the %d sites no %s\n"
                 "requests that need one are blocked; a 3R at each site takes " MRP_REAL,
                 budget, problem->network.site_count, pool[MRP_2R] ? "3R" : "regenerator",
                 problem->network.site_count * (e3r + BUDGET_2R_PER_3R * e2r));
    return true;
}

bool mrp_sim_settle_options(MrpSimOptions *options, MrpProblem *problem, MrpDiag *diag)
{
    MrpLimits *limits = &problem->limits;
    if (options->wavelengths == MRP_SIM_NOT_GIVEN)
        options->wavelengths =
            limits->wavelengths == MRP_UNLIMITED ? DEFAULT_WAVELENGTHS : limits->wavelengths;
    if (options->wavelengths > MRP_MAX_SIMULATED_WAVELENGTHS)
        return mrp_fail(diag, MRP_BAD,
                        "the limit record has %d wavelengths, and the simulator takes up to %d\n"
                        "give -W",
                        options->wavelengths, MRP_MAX_SIMULATED_WAVELENGTHS);
    limits->wavelengths = options->wavelengths;
    if (options->warmup == MRP_SIM_NOT_GIVEN)
        options->warmup = (int64_t)ceil(WARMUP_HOLDING_TIMES * options->load);
    if (options->interval == MRP_SIM_NOT_GIVEN)
        options->interval = 1;
    if (options->pool)
        return parse_pool(options->pool, limits, diag);
    return options->budget == MRP_SIM_NOT_GIVEN || spread_budget(options->budget, problem, diag);
}
