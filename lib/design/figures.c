#include "design/figures.h"

#include <math.h>
#include <stdlib.h>

#include "design/channels.h"
#include "design/reconfigurations.h"
#include "design/usage.h"

static double mean(double sum, double count)
{
    return count > 0 ? sum / count : 0;
}

static void add_site(MrpEnergy *energy, const MrpSiteUsage *usage, const MrpModel *model)
{
    for (int kind = MRP_2R; kind <= MRP_3R; kind++) {
        energy->working += usage->working[kind] * model->energy[kind];
        energy->backup += usage->backup[kind] * model->energy[kind];
    }
    energy->all = energy->working + energy->backup;
    energy->regen2r += usage->working[MRP_2R] + usage->backup[MRP_2R];
    energy->regen3r += usage->working[MRP_3R] + usage->backup[MRP_3R];
}

static void count_energy(MrpFigures *figures, const MrpProblem *problem, const MrpDesign *design)
{
    MrpSiteUsage *usage = mrp_site_usage(problem, design);
    for (int site = 0; site < problem->network.site_count; site++) {
        add_site(&figures->sites[site].energy, &usage[site], &problem->model);
        add_site(&figures->energy, &usage[site], &problem->model);
    }
    free(usage);
}

static void count_circuits(MrpFigures *figures, const MrpDesign *design)
{
    MrpUsers users = mrp_design_users(design);
    for (int u = 0; u < users.count; u++) {
        const MrpRoute *route = mrp_user_circuit(design, users.at[u])->route;
        bool is_trail = users.at[u].kind == MRP_USE_CARRIER && !route->closed;
        figures->pcycles += route->closed;
        figures->ptrails += is_trail;
        for (int hop = 0; hop < route->hop_count; hop++) {
            MrpFibreFigures *fibre = &figures->fibres[route->fibre[hop]];
            fibre->lightpaths += users.at[u].kind == MRP_USE_WORKING;
            fibre->pcycles += route->closed;
            fibre->ptrails += is_trail;
            fibre->backups += users.at[u].kind == MRP_USE_BACKUP;
        }
    }
    free(users.at);
}

static void count_wavelengths(MrpFigures *figures, const MrpNetwork *network, const MrpUses *uses)
{
    for (int first = 0; first < uses->count; first += mrp_channel_use_count(uses, first)) {
        MrpFibreFigures *fibre = &figures->fibres[network->spans[uses->at[first].span].fibre];
        fibre->wavelengths++;
        fibre->highest_wavelength = MRP_MAX(fibre->highest_wavelength, uses->at[first].wave);
    }
    double sum = 0;
    for (int f = 0; f < network->fibre_count; f++) {
        MrpFibreFigures *fibre = &figures->fibres[f];
        fibre->wavelengths /= network->links[mrp_fibre_link(f)].span_count;
        sum += fibre->wavelengths;
        figures->highest_wavelength =
            MRP_MAX(figures->highest_wavelength, fibre->highest_wavelength);
    }
    figures->wavelengths_per_link = mean(sum, network->fibre_count);
}

static void count_protection(MrpFigures *figures, const MrpDesign *design)
{
    double efficiency = 0;
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        figures->exposed += lightpath->exposure_count;
        for (int hop = 0; !lightpath->unprotected && hop < route->hop_count; hop++) {
            int cover = lightpath->cover[hop];
            figures->exposed += cover == MRP_HOP_EXPOSED;
            if (cover >= 0 && design->carriers.at[cover].route->closed)
                efficiency += 1.0 / design->carriers.at[cover].route->hop_count;
        }
    }
    figures->pe = mean(efficiency, figures->pcycles);
    figures->reconfigurations = mrp_mean_reconfigurations(design);
}

void mrp_figures_init(MrpFigures *figures, const MrpProblem *problem, const MrpDesign *design)
{
    *figures = (MrpFigures){
        .lightpaths = design->lightpaths.count,
        .worst_availability = NAN,
        .availability_left_out = NAN,
        .fibres = MRP_NEW(MrpFibreFigures, problem->network.fibre_count),
        .sites = MRP_NEW(MrpSiteFigures, problem->network.site_count),
        .services = MRP_NEW(MrpLightpathFigures, design->lightpaths.count),
    };
    MrpUses uses = mrp_design_uses(design);
    count_energy(figures, problem, design);
    count_circuits(figures, design);
    count_wavelengths(figures, &problem->network, &uses);
    count_protection(figures, design);
    free(uses.at);
}

void mrp_figures_free(MrpFigures *figures)
{
    free(figures->fibres);
    free(figures->sites);
    free(figures->services);
    *figures = (MrpFigures){0};
}
