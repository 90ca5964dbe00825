#include "sim/simulate.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "sim/measure.h"
#include "sim/scheme.h"
#include "stream/stage.h"
#include "verify/verify.h"

static void add_count(MrpText *line, const char *key, int64_t count)
{
    mrp_text_printf(line, " %s=%" PRId64, key, count);
}

static void add_estimate(MrpText *line, const char *key, double value)
{
    mrp_text_printf(line, " %s=%.6g", key, value);
}

static void add_parameters(MrpText *line, const MrpSim *sim)
{
    const MrpSimOptions *options = &sim->options;
    const int *pool = sim->problem->limits.pool;
    mrp_text_printf(line, "scheme=%s load=" MRP_REAL, sim->scheme->name, options->load);
    add_count(line, "requests", options->requests);
    add_count(line, "warmup", options->warmup);
    add_count(line, "seed", options->seed);
    mrp_text_printf(line, " weighted=%s", options->weighted ? "yes" : "no");
    add_count(line, "wavelengths", options->wavelengths);
    if (options->budget != MRP_SIM_NOT_GIVEN)
        mrp_text_printf(line, " budget=" MRP_REAL, options->budget);
    if (pool[MRP_2R] != MRP_UNLIMITED)
        add_count(line, "pool2r", pool[MRP_2R]);
    if (pool[MRP_3R] != MRP_UNLIMITED)
        add_count(line, "pool3r", pool[MRP_3R]);
    if (sim->scheme->on_schedule)
        mrp_text_printf(line, " interval=" MRP_REAL, options->interval);
}

static void add_measures(MrpText *line, const MrpMeasures *measures)
{
    add_count(line, "blocked", measures->blocked);
    add_estimate(line, "blocking", measures->blocking);
    add_estimate(line, "ci95", measures->ci95);
    add_estimate(line, "blocking_upper", fmin(1, measures->blocking + measures->ci95));
    add_count(line, "blocked_working", measures->blocked_at[MRP_WORKING]);
    add_count(line, "blocked_backup", measures->blocked_at[MRP_PROTECTING]);
    add_count(line, "blocked_wavelengths", measures->blocked_for[MRP_LACKS_WAVELENGTHS]);
    add_count(line, "blocked_regenerators", measures->blocked_for[MRP_LACKS_REGENERATORS]);
    add_count(line, "blocked_unservable", measures->blocked_for[MRP_LACKS_QUALITY]);
    add_estimate(line, "mean_lightpaths", measures->lightpaths);
    add_estimate(line, "mean_energy_working", measures->energy[MRP_WORKING]);
    add_estimate(line, "mean_energy_backup", measures->energy[MRP_PROTECTING]);
    add_estimate(line, "mean_wavelengths_working", measures->wavelengths[MRP_WORKING]);
    add_estimate(line, "mean_wavelengths_backup", measures->wavelengths[MRP_PROTECTING]);
    if (measures->reconfigurations.count > 0)
        add_estimate(line, "mean_reconfigurations", measures->reconfigurations.mean);
}

static void add_reoptimisations(MrpText *line, const MrpSim *sim)
{
    const MrpReoptimisations *sums = &sim->reoptimisations;
    add_count(line, "reopt_tried", sums->tried);
    add_count(line, "reopt_adopted", sums->adopted);
    if (sums->tried == 0)
        return;
    double tried = (double)sums->tried;
    int fibres = sim->problem->network.fibre_count;
    add_estimate(line, "reopt_energy_before", sums->energy_before / tried);
    add_estimate(line, "reopt_energy_after", sums->energy_after / tried);
    add_estimate(line, "reopt_wavelengths_before", sums->fibres_before / tried / fibres);
    add_estimate(line, "reopt_wavelengths_after", sums->fibres_after / tried / fibres);
}

static void write_result(const MrpSim *sim, const MrpMeasures *measures, MrpStream *stream)
{
    MrpText line = {0};
    add_parameters(&line, sim);
    add_measures(&line, measures);
    if (sim->scheme->reoptimises)
        add_reoptimisations(&line, sim);
    mrp_stream_add_line(stream, MRP_RESULT, line.at);
    free(line.at);
}

/* The snapshot's lightpaths become the demands. */
static bool write_snapshot(const MrpSim *sim, MrpProblem *problem, MrpStream *stream)
{
    if (sim->connection_count == 0) {
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "no lightpath is up at the end, so there is no snapshot\n"
                 "give more wavelengths or regenerators");
        return true;
    }
    MrpDesign design = {0};
    problem->demands.count = 0;
    mrp_sim_snapshot(sim, &design, &problem->demands);
    bool ok = mrp_verify(problem, &design, sim->diag);
    if (!ok && !sim->scheme->describe) {
        ok = true;
        mrp_clear_error(sim->diag);
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "the snapshot has no protection, so mrp-verify fails it under 'cover'\n"
                 "mrp-refine can add some");
    }
    mrp_stream_reset_stage(stream, MRP_STAGE_DEMANDS);
    mrp_demands_write(&problem->demands, &problem->network, stream);
    mrp_design_write(&design, problem, stream);
    mrp_design_free(&design);
    return ok;
}

static void summarise(const MrpSim *sim, const MrpMeasures *measures)
{
    int64_t unservable = measures->blocked_for[MRP_LACKS_QUALITY];
    if (unservable > 0)
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "%" PRId64 " request%s could not meet the BER threshold with any regenerators\n"
                 "give the model a shorter span or a higher ber with mrp-qot --set",
                 unservable, mrp_plural(unservable));
    else if (measures->blocked == sim->options.requests)
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "every request was blocked\nraise --budget, --pool or -W, or lower --load");
    if (measures->blocked == 0)
        mrp_note(sim->diag,
                 "%s at " MRP_REAL " Erlangs: none of %" PRId64 " requests blocked, so blocking is "
                 "below %.2g",
                 sim->scheme->name, sim->options.load, sim->options.requests, measures->ci95);
    else
        mrp_note(sim->diag,
                 "%s at " MRP_REAL " Erlangs: %" PRId64 " of %" PRId64 " requests blocked, "
                 "blocking %.4g +/- %.2g",
                 sim->scheme->name, sim->options.load, measures->blocked, sim->options.requests,
                 measures->blocking, measures->ci95);
}

bool mrp_simulate(MrpProblem *problem, MrpSimOptions options, MrpStream *stream, MrpDiag *diag)
{
    MrpSim sim = {0};
    MrpMeasures measures;
    mrp_stream_reset_stage(stream, MRP_STAGE_PLAN);
    bool ok = mrp_sim_settle_options(&options, problem, diag) &&
              mrp_sim_init(&sim, problem, mrp_scheme(options.scheme), &options, diag) &&
              mrp_sim_measure(&sim, &measures) &&
              (!options.snapshot || write_snapshot(&sim, problem, stream));
    if (ok) {
        mrp_limits_write(&problem->limits, stream);
        write_result(&sim, &measures, stream);
        summarise(&sim, &measures);
    }
    mrp_sim_free(&sim);
    return ok;
}
