#include "pcycle/placement.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double mrp_energy_step(const MrpModel *model)
{
    double step = model->energy[MRP_3R];
    if (model->has_2r && model->energy[MRP_2R] > 0)
        step = fmin(step, model->energy[MRP_2R]);
    return step > 0 ? step : 1;
}

bool mrp_needs_empty_pool(const MrpProblem *problem, const MrpCircuit *circuit)
{
    const MrpRoute *route = circuit->route;
    for (int p = 0; mrp_limits_have_pools(&problem->limits) && p < route->span_count; p++)
        if (mrp_pool_limit(&problem->limits, route->site[p], circuit->regen[p]) == 0)
            return true;
    return false;
}

bool mrp_wave_changes(const MrpRoute *route, const int *wave, int position)
{
    if (!wave || position == route->span_count || (position == 0 && !route->closed))
        return false;
    return wave[position] != wave[(position > 0 ? position : route->span_count) - 1];
}

MrpPrices *mrp_site_prices(const MrpProblem *problem, const MrpCircuit *circuit, const bool *full)
{
    const MrpRoute *route = circuit->route;
    MrpPrices *price = MRP_NEW(MrpPrices, mrp_route_site_count(route));
    for (int p = 0; p < mrp_route_site_count(route); p++) {
        int site = route->site[p];
        if (circuit->fixed && mrp_wave_changes(route, circuit->wave, p))
            price[p].of[MRP_NO_REGEN] = HUGE_VAL;
        for (MrpRegen kind = MRP_2R; kind <= (MrpRegen)MRP_3R; kind++) {
            bool barred = mrp_pool_limit(&problem->limits, site, kind) == 0 ||
                          (full && full[mrp_pool_number(site, kind)]);
            price[p].of[kind] = barred ? HUGE_VAL : problem->model.energy[kind];
        }
    }
    return price;
}

bool mrp_place_for_margin(MrpPlaceEffort effort, const MrpModel *model, const MrpNetwork *network,
                          MrpCircuit *cycle, const MrpPrices *price, double margin_km)
{
    const MrpRoute *route = cycle->route;
    MrpRegen *regen = MRP_NEW(MrpRegen, route->span_count);
    bool placed =
        !isinf(mrp_place_cycle_at_prices(effort, model, network, route, margin_km, price, regen));
    if (placed)
        memcpy(cycle->regen, regen, (size_t)route->span_count);
    free(regen);
    return placed;
}

bool mrp_place_within_pools(const MrpProblem *problem, MrpCircuit *circuit, const bool *full)
{
    const MrpModel *model = &problem->model;
    const MrpRoute *route = circuit->route;
    size_t sites = (size_t)mrp_route_site_count(route);
    MrpPrices *price = mrp_site_prices(problem, circuit, full);
    MrpRegen *before = mrp_copy(circuit->regen, sites, sizeof *before);
    bool placed =
        route->closed
            ? mrp_place_for_margin(MRP_PLACE_QUICK, model, &problem->network, circuit, price, 0)
            : !isinf(
                  mrp_place_path(model, route, &(MrpPlaceTerms){.price = price}, circuit->regen));
    for (size_t p = 0; !placed && p < sites; p++) {
        MrpRegen instead = isinf(price[p].of[MRP_NO_REGEN]) ? MRP_3R : MRP_NO_REGEN;
        circuit->regen[p] = isinf(price[p].of[before[p]]) ? instead : before[p];
    }
    free(before);
    free(price);
    return placed;
}

void mrp_copy_regen(const MrpRoute *from, const MrpRegen *from_regen, const MrpRoute *to,
                    MrpRegen *to_regen, MrpRegen *scratch)
{
    for (int p = 0; p < from->span_count; p++)
        scratch[from->site[p]] = (MrpRegen)(from_regen[p] + 1);
    for (int p = !to->closed; p < to->span_count; p++)
        if (scratch[to->site[p]] > 0)
            to_regen[p] = (MrpRegen)(scratch[to->site[p]] - 1);
    for (int p = 0; p < from->span_count; p++)
        scratch[from->site[p]] = 0;
}
