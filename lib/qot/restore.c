#include "qot/restore.h"

/* The leg that mrp_signal_travel would follow with these arguments. */
static void leg_init(MrpLeg *leg, const MrpModel *model, const MrpRoute *route,
                     const MrpRegen *regen, int from, int span_count)
{
    leg->route = route;
    leg->regen = regen;
    leg->from = from;
    leg->span_count = span_count;
    leg->step_count = 0;
    leg->has_3r = false;
    leg->loss[0] = leg->rest = (MrpSignal){0};
    for (int step = 0, p = from; step < span_count; step++, p++) {
        if (p == route->span_count)
            p = 0;
        if (step > 0 && regen[p] == MRP_3R) {
            leg->has_3r = true;
            mrp_signal_travel(model, route, regen, p, span_count - step, &leg->rest);
            return;
        }
        if (step > 0 && regen[p] == MRP_2R) {
            if (leg->step_count == MRP_LEG_STEPS) {
                leg->step_count = -1;
                return;
            }
            leg->loss[++leg->step_count] = (MrpSignal){0};
        }
        mrp_signal_add(&leg->loss[leg->step_count], model->span_loss[route->span[p]]);
    }
}

static void leg_travel(const MrpModel *model, const MrpLeg *leg, MrpSignal *signal)
{
    if (leg->step_count < 0) {
        mrp_signal_travel(model, leg->route, leg->regen, leg->from, leg->span_count, signal);
        return;
    }
    mrp_signal_add(signal, leg->loss[0]);
    for (int step = 1; step <= leg->step_count; step++) {
        mrp_signal_regenerate(model, MRP_2R, signal);
        mrp_signal_add(signal, leg->loss[step]);
    }
    if (leg->has_3r) {
        double errors = mrp_signal_ber(model, *signal);
        *signal = leg->rest;
        signal->errors += errors;
    }
}

void mrp_case_init(MrpCase *restoration, const MrpModel *model, const MrpRoute *lightpath,
                   const MrpRegen *regen, int hop)
{
    int entry = lightpath->position[hop];
    int exit = lightpath->position[hop + 1];
    restoration->before = (MrpSignal){0};
    mrp_signal_travel(model, lightpath, regen, 0, entry, &restoration->before);
    mrp_signal_regenerate(model, regen[entry], &restoration->before);
    restoration->at_receiver = exit == lightpath->span_count;
    restoration->exit = regen[exit];
    leg_init(&restoration->after, model, lightpath, regen, exit, lightpath->span_count - exit);
}

void mrp_detour_init(MrpDetour *detour, const MrpModel *model, const MrpRoute *cycle,
                     const MrpRegen *regen, MrpArc arc)
{
    leg_init(&detour->leg, model, cycle, regen, arc.entry, arc.span_count);
    detour->exit = regen[(arc.entry + arc.span_count) % cycle->span_count];
}

void mrp_case_for_margin(MrpCase *restoration, const MrpModel *model, double margin_km)
{
    MrpSignal loss = model->type->fibre(model, margin_km);
    *restoration = (MrpCase){.before = loss, .after.loss[0] = loss};
}

double mrp_case_finish(const MrpModel *model, const MrpCase *restoration, MrpSignal signal,
                       MrpRegen cycle_exit)
{
    if (!restoration->at_receiver) {
        mrp_signal_regenerate(model, MRP_MAX(restoration->exit, cycle_exit), &signal);
        leg_travel(model, &restoration->after, &signal);
    }
    return mrp_signal_ber(model, signal);
}

double mrp_restored_ber(const MrpModel *model, const MrpCase *restoration, const MrpDetour *detour)
{
    MrpSignal signal = restoration->before;
    leg_travel(model, &detour->leg, &signal);
    return mrp_case_finish(model, restoration, signal, detour->exit);
}
