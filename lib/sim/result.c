#include "sim/result.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static bool reoptimises(const MrpScheme *scheme)
{
    return scheme->on_block || scheme->on_schedule;
}

static void add_count(MrpText *line, const char *key, int64_t count)
{
    mrp_text_printf(line, " %s=%" PRId64, key, count);
}

static void add_estimate(MrpText *line, const char *key, double value)
{
    mrp_text_printf(line, " %s=%.6g", key, value);
}

static void add_parameters(MrpText *line, const MrpSim *sim, bool is_listed)
{
    const MrpSimOptions *options = &sim->options;
    const int *pool = sim->problem->limits.pool;
    mrp_text_printf(line, "scheme=%s", sim->scheme->name);
    if (options->load > 0)
        mrp_text_printf(line, " load=" MRP_REAL, options->load);
    add_count(line, "requests", options->requests);
    add_count(line, "warmup", options->warmup);
    if (!is_listed) {
        add_count(line, "seed", options->seed);
        mrp_text_printf(line, " weighted=%s", options->weighted ? "yes" : "no");
    }
    add_count(line, "wavelengths", options->wavelengths);
    if (options->budget != MRP_SIM_NOT_GIVEN)
        mrp_text_printf(line, " budget=" MRP_REAL, options->budget);
    if (pool[MRP_2R] != MRP_UNLIMITED)
        add_count(line, "pool2r", pool[MRP_2R]);
    if (pool[MRP_3R] != MRP_UNLIMITED)
        add_count(line, "pool3r", pool[MRP_3R]);
    if (sim->scheme->on_schedule)
        mrp_text_printf(line, " interval=" MRP_REAL, options->interval);
    if (reoptimises(sim->scheme))
        mrp_text_printf(line, " objective=%s",
                        options->objective == MRP_LEAST_ENERGY ? "energy" : "blocking");
    add_count(line, "k", mrp_pairs_route_count(sim->pairs));
    mrp_text_printf(line, " bidirectional=%s", options->bidirectional ? "yes" : "no");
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

void mrp_sim_write_result(const MrpEvents *events, const MrpMeasures *measures, MrpStream *stream)
{
    const MrpSim *sim = events->sim;
    MrpText line = {0};
    add_parameters(&line, sim, events->is_listed);
    add_measures(&line, measures);
    if (reoptimises(sim->scheme))
        add_reoptimisations(&line, sim);
    mrp_stream_add_line(stream, MRP_RESULT, line.at);
    free(line.at);
}

static void warn_of_unservable(const MrpSim *sim, int64_t count)
{
    bool has_lengths = mrp_limits_have_lengths(&sim->problem->limits);
    const char *within = has_lengths ? ", within max_km and max_detour_km" : "";
    if (sim->scheme->takes_carriers)
        mrp_warn(
            sim->diag, MRP_NOWHERE,
            "%" PRId64 " request%s could not be protected even on idle carriers%s\n"
            "try more routes with -k, or draw only the pairs that were planned with --weighted",
            count, mrp_plural(count), within);
    else
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "%" PRId64 " request%s could not meet the BER threshold with any regenerators%s\n"
                 "give the model a shorter span or a higher ber with mrp-qot --set",
                 count, mrp_plural(count), within);
}

void mrp_sim_summarise(const MrpSim *sim, const MrpMeasures *measures)
{
    const MrpSimOptions *options = &sim->options;
    if (measures->blocked_for[MRP_LACKS_QUALITY] > 0)
        warn_of_unservable(sim, measures->blocked_for[MRP_LACKS_QUALITY]);
    else if (measures->blocked == options->requests)
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "every request was blocked\nraise --budget, --pool or -W, or lower --load");
    MrpText run = {0};
    if (options->load > 0)
        mrp_text_printf(&run, "%s at " MRP_REAL " Erlangs", sim->scheme->name, options->load);
    else
        mrp_text_printf(&run, "%s on the input's requests", sim->scheme->name);
    if (measures->blocked == 0)
        mrp_note(sim->diag, "%s: none of %" PRId64 " requests blocked, so blocking is below %.2g",
                 run.at, options->requests, measures->ci95);
    else
        mrp_note(sim->diag,
                 "%s: %" PRId64 " of %" PRId64 " requests blocked, blocking %.4g +/- %.2g", run.at,
                 measures->blocked, options->requests, measures->blocking, measures->ci95);
    free(run.at);
}
