#include "sim/departures.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

void mrp_departures_free(MrpDepartures *departures)
{
    free(departures->heap.at);
    free(departures->place.at);
}

static bool is_earlier(MrpDeparture a, MrpDeparture b)
{
    return a.time < b.time || (a.time == b.time && a.number < b.number);
}

static void put(MrpDepartures *departures, int place, MrpDeparture departure)
{
    departures->heap.at[place] = departure;
    departures->place.at[departure.index] = place;
}

void mrp_departures_add(MrpDepartures *departures, double time)
{
    int place = departures->heap.count;
    MrpDeparture added = {time, departures->arrivals++, place};
    MRP_PUSH(&departures->heap, added);
    MRP_PUSH(&departures->place, place);
    const MrpDeparture *heap = departures->heap.at;
    for (; place > 0 && is_earlier(added, heap[(place - 1) / 2]); place = (place - 1) / 2)
        put(departures, place, heap[(place - 1) / 2]);
    put(departures, place, added);
}

double mrp_departures_next_time(const MrpDepartures *departures)
{
    return departures->heap.count > 0 ? departures->heap.at[0].time : HUGE_VAL;
}

int mrp_departures_take(MrpDepartures *departures)
{
    MrpDeparture *heap = departures->heap.at;
    int index = heap[0].index;
    int count = departures->place.count = --departures->heap.count;
    int place_of_last = departures->place.at[count];
    heap[place_of_last].index = index;
    departures->place.at[index] = place_of_last;

    MrpDeparture sinking = heap[count];
    int place = 0;
    for (int child = 1; child < count; place = child, child = 2 * child + 1) {
        child += child + 1 < count && is_earlier(heap[child + 1], heap[child]);
        if (!is_earlier(heap[child], sinking))
            break;
        put(departures, place, heap[child]);
    }
    put(departures, place, sinking);
    return index;
}
