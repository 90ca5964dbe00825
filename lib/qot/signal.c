/* Following a signal along a route, under any model. */
#include "qot/model.h"

void mrp_signal_travel(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen,
                       int from, int span_count, MrpSignal *signal)
{
    for (int step = 0, p = from; step < span_count; step++, p++) {
        if (p == route->span_count)
            p = 0;
        if (step > 0)
            mrp_signal_regenerate(model, regen[p], signal);
        mrp_signal_add(signal, model->span_loss[route->span[p]]);
    }
}

double mrp_path_ber(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen)
{
    MrpSignal signal = {0};
    mrp_signal_travel(model, route, regen, 0, route->span_count, &signal);
    return mrp_signal_ber(model, signal);
}

double mrp_route_energy(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen)
{
    double energy = 0;
    for (int p = 0; p < route->span_count; p++)
        energy += model->energy[regen[p]];
    return energy;
}
