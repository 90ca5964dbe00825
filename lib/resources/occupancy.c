#include "resources/occupancy.h"

#include <stdlib.h>
#include <string.h>

static void watch_regenerators(MrpOccupancy *occupancy, const MrpCircuit *path)
{
    for (int p = 0; path->regen && p < path->route->span_count; p++)
        occupancy->watched[path->route->span[p]] |= path->regen[p] != MRP_NO_REGEN;
}

void mrp_occupancy_init(MrpOccupancy *occupancy, MrpAssignment *assignment, int limit,
                        const MrpCircuits *paths)
{
    const MrpNetwork *network = &assignment->problem->network;
    *occupancy = (MrpOccupancy){.network = network,
                                .segments = &assignment->segments,
                                .limit = limit,
                                .holders = MRP_NEW(MrpHolders, network->span_count),
                                .watched = MRP_NEW(bool, network->span_count),
                                .at_risk = MRP_NEW(unsigned, network->failure_count),
                                .cost = MRP_NEW(float, limit)};
    for (int f = 0; f < network->fibre_count; f++)
        occupancy->watched[network->fibres[f].first_span] = true;
    for (int s = 0; s < assignment->segments.count; s++)
        occupancy->watched[mrp_segment_span(&assignment->segments.at[s], 0)] = true;
    for (int p = 0; paths && p < paths->count; p++)
        watch_regenerators(occupancy, &paths->at[p]);
}

void mrp_occupancy_free(MrpOccupancy *occupancy)
{
    for (int span = 0; span < occupancy->network->span_count; span++)
        free(occupancy->holders[span].at);
    free(occupancy->holders);
    free(occupancy->watched);
    free(occupancy->seen.at);
    free(occupancy->at_risk);
    free(occupancy->cost);
}

void mrp_occupancy_add(MrpOccupancy *occupancy, int segment, int wave, float weight)
{
    MrpSegment *added = &occupancy->segments->at[segment];
    added->wave = wave;
    while (occupancy->seen.count <= segment)
        MRP_PUSH(&occupancy->seen, 0);
    for (int step = 0; step < added->span_count; step++) {
        int span = mrp_segment_span(added, step);
        if (occupancy->watched[span])
            MRP_PUSH(&occupancy->holders[span], (MrpHolder){segment, wave, weight});
    }
    occupancy->work += added->span_count;
}

void mrp_occupancy_remove(MrpOccupancy *occupancy, int segment)
{
    MrpSegment *removed = &occupancy->segments->at[segment];
    removed->wave = MRP_NO_WAVE;
    for (int step = 0; step < removed->span_count; step++) {
        MrpHolders *holders = &occupancy->holders[mrp_segment_span(removed, step)];
        int i = holders->count - 1;
        while (i >= 0 && holders->at[i].segment != segment)
            i--;
        occupancy->work += (holders->count - i) / 2;
        if (i >= 0)
            holders->at[i] = holders->at[--holders->count];
    }
}

static unsigned start_question(MrpOccupancy *occupancy, const MrpSegment *segment)
{
    occupancy->question++;
    for (int r = 0; segment->working && r < segment->working->risk_count; r++)
        occupancy->at_risk[segment->working->risk[r]] = occupancy->question;
    return occupancy->question;
}

/* Whether the shared backup that the question is about may overlap with another segment. */
static bool may_share(MrpOccupancy *occupancy, int other)
{
    const MrpRoute *working = occupancy->segments->at[other].working;
    if (!working)
        return false;
    occupancy->work += working->risk_count;
    for (int r = 0; r < working->risk_count; r++)
        if (occupancy->at_risk[working->risk[r]] == occupancy->question)
            return false;
    return true;
}

void mrp_occupancy_price(MrpOccupancy *occupancy, int segment)
{
    const MrpSegment *asking = &occupancy->segments->at[segment];
    unsigned question = start_question(occupancy, asking);
    unsigned *seen = occupancy->seen.at;
    float *cost = memset(occupancy->cost, 0, (size_t)occupancy->limit * sizeof *cost);
    occupancy->work += occupancy->limit + asking->span_count;
    for (int step = 0; step < asking->span_count; step++) {
        MrpHolders holders = occupancy->holders[mrp_segment_span(asking, step)];
        occupancy->work += holders.count;
        for (int i = 0; i < holders.count; i++) {
            MrpHolder holder = holders.at[i];
            int counts = seen[holder.segment] != question;
            seen[holder.segment] = question;
            if (asking->working && counts)
                counts = !may_share(occupancy, holder.segment);
            cost[holder.wave] += (float)counts * holder.weight;
        }
    }
}

void mrp_occupancy_clashes(MrpOccupancy *occupancy, int segment, int wave, MrpInts *clashes)
{
    const MrpSegment *asking = &occupancy->segments->at[segment];
    unsigned question = start_question(occupancy, asking);
    clashes->count = 0;
    for (int step = 0; step < asking->span_count; step++) {
        MrpHolders holders = occupancy->holders[mrp_segment_span(asking, step)];
        occupancy->work += holders.count / 2;
        for (int i = 0; i < holders.count; i++) {
            int other = holders.at[i].segment;
            if (holders.at[i].wave != wave || occupancy->seen.at[other] == question)
                continue;
            occupancy->seen.at[other] = question;
            if (!asking->working || !may_share(occupancy, other))
                MRP_PUSH(clashes, other);
        }
    }
}
