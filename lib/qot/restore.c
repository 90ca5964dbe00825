#include "qot/restore.h"

/* Sums up, as far as its first 3R, the leg that mrp_signal_travel would follow with these
 * arguments. Returns the spans before that 3R. */
static int leg_start(MrpLeg *leg, const MrpModel *model, const MrpRoute *route,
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
            return step;
        }
        if (step > 0 && regen[p] == MRP_2R) {
            if (leg->step_count == MRP_LEG_STEPS) {
                leg->step_count = -1;
                break;
            }
            leg->loss[++leg->step_count] = (MrpSignal){0};
        }
        mrp_signal_add(&leg->loss[leg->step_count], model->span_loss[route->span[p]]);
    }
    return span_count;
}

/* `trace` may be NULL. */
static void leg_init(MrpLeg *leg, const MrpModel *model, const MrpRoute *route,
                     const MrpRegen *regen, const MrpSignal *trace, MrpArc part)
{
    int before_3r = leg_start(leg, model, route, regen, part.entry, part.span_count);
    int first_3r = part.entry + before_3r;
    int last = part.entry + part.span_count - 1;
    if (leg->has_3r && trace) {
        leg->rest = trace[last];
        leg->rest.errors -= trace[first_3r].errors;
        last -= last >= route->span_count ? route->span_count : 0;
        mrp_signal_add(&leg->rest, model->span_loss[route->span[last]]);
    } else if (leg->has_3r) {
        mrp_signal_travel(model, route, regen, first_3r % route->span_count,
                          part.span_count - before_3r, &leg->rest);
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

/* A cycle is traced from its first 3R, and its second lap repeats the first. */
void mrp_trace(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen,
               MrpSignal *trace)
{
    int count = route->span_count;
    int start = 0;
    while (route->closed && start < count && regen[start] != MRP_3R)
        start++;
    if (start == count)
        return;
    MrpSignal signal = trace[start] = (MrpSignal){0};
    for (int step = 1, p = start; step < count + route->closed; step++) {
        mrp_signal_add(&signal, model->span_loss[route->span[p]]);
        p = p + 1 == count ? 0 : p + 1;
        mrp_signal_regenerate(model, regen[p], &signal);
        trace[start + step] = signal;
    }
    for (int p = start + count + 1; route->closed && p < 2 * count; p++) {
        trace[p] = trace[p - count];
        trace[p].errors += signal.errors;
    }
}

void mrp_case_from_trace(MrpCase *restoration, const MrpModel *model, const MrpRoute *lightpath,
                         const MrpRegen *regen, const MrpSignal *trace, int hop)
{
    int entry = lightpath->position[hop];
    int exit = lightpath->position[hop + 1];
    restoration->before = trace ? trace[entry] : (MrpSignal){0};
    if (!trace) {
        mrp_signal_travel(model, lightpath, regen, 0, entry, &restoration->before);
        mrp_signal_regenerate(model, regen[entry], &restoration->before);
    }
    restoration->at_receiver = exit == lightpath->span_count;
    restoration->exit = regen[exit];
    leg_init(&restoration->after, model, lightpath, regen, trace,
             (MrpArc){.entry = exit, .span_count = lightpath->span_count - exit});
}

void mrp_detour_from_trace(MrpDetour *detour, const MrpModel *model, const MrpRoute *cycle,
                           const MrpRegen *regen, const MrpSignal *trace, MrpArc arc)
{
    int exit = arc.entry + arc.span_count;
    leg_init(&detour->leg, model, cycle, regen, trace, arc);
    detour->exit = regen[exit < cycle->span_count ? exit : exit - cycle->span_count];
}

void mrp_case_init(MrpCase *restoration, const MrpModel *model, const MrpRoute *lightpath,
                   const MrpRegen *regen, int hop)
{
    mrp_case_from_trace(restoration, model, lightpath, regen, NULL, hop);
}

void mrp_detour_init(MrpDetour *detour, const MrpModel *model, const MrpRoute *cycle,
                     const MrpRegen *regen, MrpArc arc)
{
    mrp_detour_from_trace(detour, model, cycle, regen, NULL, arc);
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

/* Errors only grow, so most failures show before the end. */
bool mrp_restores(const MrpModel *model, const MrpCase *restoration, const MrpDetour *detour)
{
    double budget = mrp_model_budget(model);
    MrpSignal signal = restoration->before;
    if (signal.errors + detour->leg.rest.errors > budget)
        return false;
    leg_travel(model, &detour->leg, &signal);
    return signal.errors <= budget &&
           mrp_case_finish(model, restoration, signal, detour->exit) <= budget;
}

bool mrp_detour_is_usable(const MrpModel *model, const MrpDetour *detour)
{
    static const MrpCase PERFECT = {.at_receiver = true};
    return mrp_restores(model, &PERFECT, detour);
}
