#include "plan/diversify.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "base/random.h"
#include "pcycle/draft.h"
#include "qot/place_cycle.h"

static const double MOST_MARGIN_KM = 450;

/* How far a site's price is raised at random, to choose among placements of like energy. */
static const double JITTER = 0.25;

/* A restored signal has the errors of both, so each leaves some of the threshold to the other. */
static const double CYCLE_SHARE = 0.7;
static const double LIGHTPATH_SHARE = 0.5;

/* Below this effort, cycles are placed the quick way. */
static const double THOROUGH_EFFORT = 0.25;

typedef struct {
    const MrpCatalog *catalog;
    MrpDesign *design;
    const MrpRefineOptions *options;
    const MrpDiag *diag;
} Job;

/* Takes the candidate's placement, or one with errors to spare if that costs only a step more. */
static void place_lightpath(const Job *job, MrpCircuit *working, MrpRegen *regen)
{
    MrpModel model = job->catalog->model;
    model.threshold *= LIGHTPATH_SHARE;
    const MrpRegen *least = mrp_catalog_candidate(job->catalog, working->route)->regen;
    double energy =
        mrp_place_path(&model, working->route, &(MrpPlaceTerms){.ber_grain = 0.1}, regen);
    bool cheap =
        energy <= mrp_route_energy(&model, working->route, least) + mrp_energy_step(&model);
    memcpy(working->regen, cheap ? regen : least, (size_t)mrp_route_site_count(working->route));
}

static void place_pcycle(const Job *job, MrpCircuit *pcycle, MrpRandom random, MrpRegen *regen)
{
    MrpModel model = job->catalog->model;
    model.threshold *= CYCLE_SHARE;
    const MrpRoute *route = pcycle->route;
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count);
    for (int p = 0; p < route->span_count; p++)
        for (int kind = MRP_2R; kind < MRP_REGEN_KINDS; kind++)
            price[p].of[kind] = model.energy[kind] * (1 + JITTER * mrp_random_real(&random));
    MrpCase margin;
    mrp_case_for_margin(&margin, &model, MOST_MARGIN_KM * mrp_random_real(&random));
    MrpArcs arcs = {0};
    mrp_cycle_arcs(&job->catalog->problem->network, route, &arcs);
    MrpDuty *duties = MRP_NEW(MrpDuty, arcs.count);
    for (int k = 0; k < arcs.count; k++)
        duties[k] = (MrpDuty){arcs.at[k], &margin};
    MrpPlaceEffort effort =
        job->options->effort < THOROUGH_EFFORT ? MRP_PLACE_QUICK : MRP_PLACE_THOROUGH;
    if (!isinf(mrp_place_cycle(effort, &model, route, duties, arcs.count, price, regen)))
        memcpy(pcycle->regen, regen, (size_t)route->span_count);
    free(duties);
    free(arcs.at);
    free(price);
}

static void place_circuit(void *context, int index, bool on_caller)
{
    const Job *job = context;
    MrpDesign *design = job->design;
    int cycle_count = design->carriers.count;
    MrpRegen *regen = MRP_NEW(MrpRegen, job->catalog->problem->network.site_count);
    if (index < cycle_count)
        place_pcycle(job, &design->carriers.at[index],
                     mrp_random_start(job->options->seed, -1 - index), regen);
    else if (!design->lightpaths.at[index - cycle_count].backup.route)
        place_lightpath(job, &design->lightpaths.at[index - cycle_count].working, regen);
    free(regen);
    if (on_caller && index < cycle_count)
        mrp_progress(job->diag, "varying the cycles", (double)index / cycle_count);
}

void mrp_diversify(const MrpCatalog *catalog, MrpDesign *design, const MrpRefineOptions *options,
                   const MrpDiag *diag)
{
    Job job = {catalog, design, options, diag};
    mrp_parallel(design->carriers.count + design->lightpaths.count, options->threads, place_circuit,
                 &job);
}
