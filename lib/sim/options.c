#include "sim/options.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { DEFAULT_WAVELENGTHS = 40, DEFAULT_REQUESTS = 100000 };

/* An empty network's distance from the steady state falls as exp(-time). */
static const double WARMUP_HOLDING_TIMES = 10;

/* share/doc/simulator.md says why. */
static const double BUDGET_2R_PER_3R = 2;

MrpSimOptions mrp_sim_options(void)
{
    return (MrpSimOptions){.seed = 1,
                           .routes = 1,
                           .requests = MRP_SIM_NOT_GIVEN,
                           .warmup = MRP_SIM_NOT_GIVEN,
                           .interval = 1,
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
    if (options->pool && options->budget != MRP_SIM_NOT_GIVEN)
        return mrp_fail(diag, MRP_BAD, "--budget and --pool both set the pools\ngive one of them");
    return !options->pool || parse_pool(options->pool, &(MrpLimits){0}, diag);
}

static bool settle_listed(MrpSimOptions *options, int64_t listed, MrpDiag *diag)
{
    if (options->warmup == MRP_SIM_NOT_GIVEN)
        options->warmup = 0;
    int64_t counted = listed - options->warmup;
    if (counted <= 0)
        return mrp_fail(diag, MRP_BAD,
                        "--warmup %" PRId64 " leaves none of the input's %" PRId64 " request%s to "
                        "count\ngive a shorter warm-up, or more request records",
                        options->warmup, listed, mrp_plural(listed));
    if (options->requests != MRP_SIM_NOT_GIVEN && options->requests != counted)
        mrp_warn(diag, MRP_NOWHERE,
                 "--requests has no effect: all of the input's %" PRId64 " request records are "
                 "served\nto serve fewer, take records out",
                 listed);
    options->requests = counted;
    return true;
}

bool mrp_sim_settle_requests(MrpSimOptions *options, int64_t listed, MrpDiag *diag)
{
    if (listed > 0)
        return settle_listed(options, listed, diag);
    if (options->requests == MRP_SIM_NOT_GIVEN)
        options->requests = DEFAULT_REQUESTS;
    if (options->warmup == MRP_SIM_NOT_GIVEN)
        options->warmup = (int64_t)ceil(WARMUP_HOLDING_TIMES * options->load);
    return options->load > 0 ||
           mrp_fail(diag, MRP_BAD,
                    "--load is missing, and the input has no request records\n"
                    "give the whole network's traffic in Erlangs, such as --load 100");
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

bool mrp_sim_settle_limits(MrpSimOptions *options, MrpProblem *problem, int highest_wavelength,
                           MrpDiag *diag)
{
    MrpLimits *limits = &problem->limits;
    if (options->wavelengths == MRP_SIM_NOT_GIVEN)
        options->wavelengths = limits->wavelengths == MRP_UNLIMITED
                                   ? MRP_MAX(DEFAULT_WAVELENGTHS, highest_wavelength)
                                   : limits->wavelengths;
    if (options->wavelengths > MRP_MAX_SIMULATED_WAVELENGTHS)
        return mrp_fail(diag, MRP_BAD,
                        "the input has %d wavelengths, and the simulator takes up to %d\n"
                        "give -W",
                        options->wavelengths, MRP_MAX_SIMULATED_WAVELENGTHS);
    limits->wavelengths = options->wavelengths;
    if (options->pool)
        return parse_pool(options->pool, limits, diag);
    return options->budget == MRP_SIM_NOT_GIVEN || spread_budget(options->budget, problem, diag);
}
