#include "sim/measure.h"

#include <math.h>

#include "design/reconfigurations.h"

enum { FEWEST_BATCHES = 5, MOST_BATCHES = 20, PROGRESS_REQUESTS = 64 };

/* Blocks come in bursts of about a holding time, so batches of several are nearly independent. */
static const double BATCH_HOLDING_TIMES = 5;

typedef struct {
    MrpEvents *events;
    MrpMeasures *measures; /* with sums in place of its means */
    int64_t served;
} Run;

static void observe(const MrpSim *sim, MrpMeasures *sums)
{
    sums->lightpaths += mrp_sim_lightpath_count(sim);
    for (int role = 0; role < MRP_ROLE_COUNT; role++) {
        sums->energy[role] += mrp_holdings_energy(&sim->ledger.held[role], &sim->problem->model);
        sums->wavelengths[role] += sim->ledger.held[role].fibres;
    }
}

static void serve(Run *run, int64_t requests)
{
    MrpSim *sim = run->events->sim;
    MrpMeasures *sums = run->measures;
    for (int64_t n = 0; n < requests && !sim->failed; n++) {
        while (!mrp_events_advance(run->events))
            continue;
        observe(sim, sums);
        MrpAnswer answer = mrp_events_arrive(run->events);
        if (answer.lack != MRP_NOTHING_LACKS) {
            sums->blocked++;
            sums->blocked_at[answer.role]++;
            sums->blocked_for[answer.lack]++;
        }
        if (++run->served % PROGRESS_REQUESTS == 0 && sim->diag->on_progress)
            mrp_progress(sim->diag, "simulating",
                         (double)run->served /
                             (double)(sim->options.warmup + sim->options.requests));
    }
}

static void sample_reconfigurations(const MrpSim *sim, MrpSample *sample)
{
    if (!sim->scheme->describe || mrp_sim_lightpath_count(sim) == 0)
        return;
    MrpDesign design = {0};
    mrp_sim_snapshot(sim, &design);
    double reconfigurations = mrp_mean_reconfigurations(&design);
    if (reconfigurations > 0)
        mrp_sample_add(sample, reconfigurations);
    mrp_design_free(&design);
}

static int count_batches(const MrpEvents *events, double load)
{
    const MrpSim *sim = events->sim;
    double requests = (double)sim->options.requests;
    double holding_times = isnan(load) ? 0 : requests / load;
    if (holding_times < FEWEST_BATCHES && events->is_listed)
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "the requests span fewer than %d holding times, so ci95 is not to be trusted\n"
                 "give a longer trace, or go by the blocks alone",
                 FEWEST_BATCHES);
    else if (holding_times < FEWEST_BATCHES)
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "the requests span fewer than %d holding times, so ci95 is not to be trusted\n"
                 "give --requests %.0f or more",
                 FEWEST_BATCHES, ceil(FEWEST_BATCHES * BATCH_HOLDING_TIMES * load));
    double batches = fmin(fmax(holding_times / BATCH_HOLDING_TIMES, FEWEST_BATCHES), MOST_BATCHES);
    return (int)fmin(sim->scheme->long_memory ? FEWEST_BATCHES : batches, requests);
}

static void take_means(const MrpSim *sim, const MrpSample *batches, MrpMeasures *measures)
{
    double requests = (double)sim->options.requests;
    measures->blocking = (double)measures->blocked / requests;
    measures->ci95 = mrp_sample_ci95(batches);
    if (!(measures->ci95 > 0))
        measures->ci95 = mrp_unseen_chance95(requests);
    measures->lightpaths /= requests;
    for (int role = 0; role < MRP_ROLE_COUNT; role++) {
        measures->energy[role] /= requests;
        measures->wavelengths[role] /= requests * sim->problem->network.fibre_count;
    }
}

bool mrp_sim_measure(MrpEvents *events, double load, MrpMeasures *measures)
{
    MrpSim *sim = events->sim;
    int batch_count = count_batches(events, load);
    *measures = (MrpMeasures){0};
    Run run = {events, measures, 0};
    serve(&run, sim->options.warmup);
    *measures = (MrpMeasures){0};
    sim->reoptimisations = (MrpReoptimisations){0};
    MrpSample batches = {0};
    for (int b = 0; b < batch_count && !sim->failed; b++) {
        int64_t size = (sim->options.requests + b) / batch_count;
        int64_t blocked = measures->blocked;
        serve(&run, size);
        mrp_sample_add(&batches, (double)(measures->blocked - blocked) / (double)size);
        sample_reconfigurations(sim, &measures->reconfigurations);
    }
    take_means(sim, &batches, measures);
    mrp_events_end_trace(events);
    return !sim->failed;
}
