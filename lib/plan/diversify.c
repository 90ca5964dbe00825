#include "plan/diversify.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "base/random.h"
#include "pcycle/placement.h"

/* How far a site's price is raised at random, to choose among placements of like energy. */
static const double JITTER = 0.25;

/* A restored signal has the errors of both, so each leaves some of the threshold to the other. */
static const double CYCLE_SHARE = 0.7;
static const double LIGHTPATH_SHARE = 0.5;

/* At an effort of 1, up to this many cycles are placed thoroughly. That takes four times as long,
 * and saves about 1% of the energy, which annealing seldom finds on a long cycle. */
static const double THOROUGH_CYCLES = 5000;

typedef struct {
    const MrpCatalog *catalog;
    MrpDesign *design;
    const MrpRefineOptions *options;
    double most_margin_km;
} Job;

/* Takes the candidate's placement, or one with errors to spare if that costs only a step more. */
static void place_lightpath(const Job *job, MrpCircuit *working, const MrpPrices *price)
{
    MrpModel model = job->catalog->model;
    model.threshold *= LIGHTPATH_SHARE;
    const MrpDraftCircuit *least = mrp_catalog_candidate(job->catalog, working->route);
    double energy = mrp_place_path(
        &model, working->route, &(MrpPlaceTerms){.price = price, .ber_grain = 0.1}, working->regen);
    if (energy > least->energy + mrp_energy_step(&model))
        memcpy(working->regen, least->regen, (size_t)mrp_route_site_count(working->route));
}

static void place_pcycle(const Job *job, MrpCircuit *pcycle, MrpPrices *price, MrpRandom random)
{
    MrpModel model = job->catalog->model;
    model.threshold *= CYCLE_SHARE;
    for (int p = 0; p < pcycle->route->span_count; p++)
        for (int kind = MRP_2R; kind < MRP_REGEN_KINDS; kind++)
            price[p].of[kind] *= 1 + JITTER * mrp_random_real(&random);
    bool few = job->design->carriers.count <= THOROUGH_CYCLES * job->options->effort;
    mrp_place_for_margin(few ? MRP_PLACE_THOROUGH : MRP_PLACE_QUICK, &model,
                         &job->catalog->problem->network, pcycle, price,
                         job->most_margin_km * mrp_random_real(&random));
}

static void place_circuit(void *context, int index, bool on_caller)
{
    (void)on_caller;
    const Job *job = context;
    MrpDesign *design = job->design;
    int l = index - design->carriers.count;
    MrpCircuit *circuit = l < 0 ? &design->carriers.at[index] : &design->lightpaths.at[l].working;
    if (circuit->fixed)
        return;
    MrpPrices *price = mrp_site_prices(job->catalog->problem, circuit, NULL);
    if (l < 0)
        place_pcycle(job, circuit, price, mrp_random_start(job->options->seed, -1 - index));
    else if (!design->lightpaths.at[l].unprotected)
        place_lightpath(job, circuit, price);
    free(price);
}

void mrp_diversify(const MrpCatalog *catalog, MrpDesign *design, double most_margin_km,
                   const MrpRefineOptions *options)
{
    Job job = {catalog, design, options, most_margin_km};
    mrp_parallel(design->carriers.count + design->lightpaths.count, options->threads, place_circuit,
                 &job);
}
