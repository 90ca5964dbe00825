#include "sim/events.h"

#include <math.h>

enum { DRAW_SEQUENCE, CLOCK_SEQUENCE };

/* Keeps time finite under a load that is all but zero. */
static const double LONGEST_WAIT = 1e100;

void mrp_events_init(MrpEvents *events, MrpSim *sim, const MrpSpool *records)
{
    *events = (MrpEvents){.sim = sim,
                          .is_listed = records->count > 0,
                          .draws = mrp_random_start(sim->options.seed, DRAW_SEQUENCE),
                          .clock = mrp_random_start(sim->options.seed, CLOCK_SEQUENCE),
                          .keeps_time = sim->scheme->on_schedule || sim->options.trace};
    mrp_request_list_init(&events->list, records, sim->pairs);
}

void mrp_events_free(MrpEvents *events)
{
    mrp_request_list_free(&events->list);
    mrp_departures_free(&events->departures);
    mrp_trace_free(&events->trace);
}

/* No two events have one time, so that a trace gives their order. */
static void wait_for_event(MrpEvents *events, double rate)
{
    double wait = fmin(-log(mrp_random_real(&events->clock)) / rate, LONGEST_WAIT);
    events->now = fmax(events->now + wait, nextafter(events->now, HUGE_VAL));
}

static bool advance_at_random(MrpEvents *events)
{
    MrpSim *sim = events->sim;
    double rate = sim->options.load + sim->present.count;
    if (events->keeps_time) {
        wait_for_event(events, rate);
        mrp_sim_pass_time(sim, events->now);
    }
    double draw = mrp_random_real(&events->draws) * rate;
    if (draw >= sim->present.count) {
        const MrpInts *draws = &sim->pairs->draws;
        events->arriving =
            &sim->pairs->at[draws->at[mrp_random_below(&events->draws, draws->count)]];
        return true;
    }
    if (sim->options.trace)
        mrp_trace_departure(&events->trace, sim, (int)draw, events->now);
    mrp_sim_depart(sim, (int)draw);
    return false;
}

/* A request that leaves as another arrives makes room for it. */
static bool advance_by_list(MrpEvents *events)
{
    MrpSim *sim = events->sim;
    if (!events->arriving) {
        sim->failed |= !mrp_request_list_next(&events->list, sim->diag);
        events->arriving = &sim->pairs->at[events->list.pair];
    }
    double departure = mrp_departures_next_time(&events->departures);
    mrp_sim_pass_time(sim, fmin(departure, events->list.arrival));
    if (events->list.arrival < departure)
        return true;
    mrp_sim_depart(sim, mrp_departures_take(&events->departures));
    return false;
}

bool mrp_events_advance(MrpEvents *events)
{
    return events->is_listed ? advance_by_list(events) : advance_at_random(events);
}

MrpAnswer mrp_events_arrive(MrpEvents *events)
{
    MrpSim *sim = events->sim;
    MrpAnswer answer = mrp_sim_arrive(sim, events->arriving);
    if (events->is_listed) {
        mrp_departures_add(&events->departures, events->list.departure);
        events->arriving = NULL;
        if (sim->options.trace && !sim->failed)
            mrp_trace_listed(&events->trace, sim, events->list.record, answer);
    } else if (sim->options.trace) {
        mrp_trace_arrival(&events->trace, events->arriving, events->now, answer);
    }
    return answer;
}

void mrp_events_end_trace(MrpEvents *events)
{
    for (int left = events->trace.number.count; left > 0; left--) {
        wait_for_event(events, left);
        mrp_trace_departure(&events->trace, events->sim, mrp_random_below(&events->draws, left),
                            events->now);
    }
}
