/* The figures that come of following every signal through every failure. */
#include <math.h>
#include <stdlib.h>

#include "design/availability.h"
#include "design/figures.h"
#include "design/restoration.h"

static void note_signal(MrpFigures *figures, int lightpath, MrpReception reception)
{
    MrpLightpathFigures *service = &figures->services[lightpath];
    service->worst_ber = fmax(service->worst_ber, reception.ber);
    service->worst_km = fmax(service->worst_km, reception.km);
    figures->worst_ber = fmax(figures->worst_ber, reception.ber);
    figures->worst_km = fmax(figures->worst_km, reception.km);
    figures->worst_detour_km = fmax(figures->worst_detour_km, reception.km - service->km);
}

/* Adds, by node, the wavelength changes that no regenerator makes where a signal gets on and off
 * its carriers. A transmitter tunes to the carrier, and a receiver takes what comes. */
static void count_access(const MrpCircuit *path, const MrpDiversion *diversions, int count,
                         MrpInts *changes)
{
    const MrpRoute *route = path->route;
    for (int i = 0; i < count; i++) {
        const MrpCircuit *carrier = diversions[i].carrier;
        int first = diversions[i].stretch.first_hop;
        int end = first + diversions[i].stretch.hop_count;
        int leaves = route->position[first];
        int returns = route->position[end];
        int exit = mrp_diversion_exit(&diversions[i]);
        const MrpStretch *before = i > 0 ? &diversions[i - 1].stretch : NULL;
        const MrpDiversion *next = i + 1 < count ? &diversions[i + 1] : NULL;
        /* From one carrier straight onto another is one change, counted as it leaves the first. */
        if (leaves > 0 && !(before && before->first_hop + before->hop_count == first) &&
            path->regen[leaves] == MRP_NO_REGEN &&
            path->wave[leaves - 1] != carrier->wave[mrp_diversion_entry(&diversions[i])])
            MRP_PUSH(changes, route->node[first]);
        if (returns == route->span_count || path->regen[returns] != MRP_NO_REGEN ||
            carrier->regen[exit] != MRP_NO_REGEN)
            continue;
        int onward = next && next->stretch.first_hop == end
                         ? next->carrier->wave[mrp_diversion_entry(next)]
                         : path->wave[returns];
        if (onward != carrier->wave[(exit ? exit : carrier->route->span_count) - 1])
            MRP_PUSH(changes, route->node[end]);
    }
}

/* `at_node` has a zero for each node, before and after. */
static void replay_failure(MrpFigures *figures, MrpRestorer *restorer, int failure, int *at_node)
{
    MrpInts changes = {0};
    mrp_restore(restorer, &failure, 1);
    for (int r = 0; r < restorer->restorations.count; r++) {
        const MrpRestoration *restoration = &restorer->restorations.at[r];
        figures->restored += restoration->fate == MRP_RESTORED;
        if (mrp_has_way_round(restoration))
            note_signal(figures, restoration->lightpath, restoration->reception);
        if (restoration->diversion_count > 0)
            count_access(&restorer->design->lightpaths.at[restoration->lightpath].working,
                         &restorer->diversions.at[restoration->first_diversion],
                         restoration->diversion_count, &changes);
    }
    for (int i = 0; i < changes.count; i++) {
        MrpSiteFigures *site = &figures->sites[changes.at[i]];
        site->access_conversions = fmax(site->access_conversions, ++at_node[changes.at[i]]);
    }
    for (int i = 0; i < changes.count; i++)
        at_node[changes.at[i]] = 0;
    free(changes.at);
}

void mrp_figures_add_signals(MrpFigures *figures, const MrpProblem *problem,
                             const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        MrpReception working = mrp_replay(problem, &lightpath->working, NULL, 0);
        figures->services[l] = (MrpLightpathFigures){working.km, working.ber, .availability = NAN};
        note_signal(figures, l, working);
        if (lightpath->backup.route && !lightpath->unprotected)
            note_signal(figures, l, mrp_replay(problem, &lightpath->backup, NULL, 0));
    }
    MrpRestorer restorer;
    mrp_restorer_init(&restorer, problem, design);
    int *at_node = MRP_NEW(int, problem->network.node_count);
    for (int failure = 0; failure < problem->network.failure_count; failure++)
        replay_failure(figures, &restorer, failure, at_node);
    free(at_node);
    mrp_restorer_free(&restorer);
    for (int node = 0; node < problem->network.node_count; node++)
        figures->access_conversions += figures->sites[node].access_conversions;
    const double *energy = problem->model.energy;
    figures->energy_access =
        figures->access_conversions *
        (problem->model.has_2r ? fmin(energy[MRP_2R], energy[MRP_3R]) : energy[MRP_3R]);
    /* A difference of two sums carries their rounding. */
    figures->worst_detour_km = round(figures->worst_detour_km * 1e6) / 1e6;
}

void mrp_figures_add_availability(MrpFigures *figures, const MrpProblem *problem,
                                  const MrpDesign *design, const MrpDiag *diag)
{
    double *availability = MRP_NEW(double, design->lightpaths.count);
    figures->availability_left_out = mrp_availability(problem, design, availability, diag);
    for (int l = 0; l < design->lightpaths.count; l++) {
        figures->services[l].availability = availability[l];
        figures->worst_availability = fmin(figures->worst_availability, availability[l]);
    }
    free(availability);
}
