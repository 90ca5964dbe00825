#include "sim/trace.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void mrp_trace_free(MrpTrace *trace)
{
    mrp_spool_free(&trace->records);
    free(trace->pending.at);
    free(trace->number.at);
    free(trace->line.at);
}

/* Completes `line` with the outcome, in the words of the result's blocked_ keys. */
static void add_record(MrpTrace *trace, MrpSim *sim, MrpAnswer answer)
{
    static const char *const REASONS[MRP_LACK_COUNT] = {
        [MRP_LACKS_QUALITY] = "unservable",
        [MRP_LACKS_WAVELENGTHS] = "wavelengths",
        [MRP_LACKS_REGENERATORS] = "regenerators",
    };
    if (answer.lack == MRP_NOTHING_LACKS)
        mrp_text_add(&trace->line, "outcome=accepted");
    else
        mrp_text_printf(&trace->line, "outcome=blocked reason=%s part=%s", REASONS[answer.lack],
                        answer.role == MRP_WORKING ? "working" : "backup");
    if (!sim->failed && !mrp_spool_add(&trace->records, trace->line.at, MRP_NOWHERE, sim->diag))
        sim->failed = true;
}

static bool tells_outcome(const char *word)
{
    static const char *const KEYS[] = {"outcome=", "reason=", "part="};
    for (int k = 0; k < MRP_COUNT(KEYS); k++)
        if (strncmp(word, KEYS[k], strlen(KEYS[k])) == 0)
            return true;
    return false;
}

void mrp_trace_listed(MrpTrace *trace, MrpSim *sim, const MrpRecord *record, MrpAnswer answer)
{
    mrp_text_clear(&trace->line);
    for (int i = 1; i < record->word_count; i++) {
        if (!tells_outcome(record->word[i])) {
            mrp_text_add(&trace->line, record->word[i]);
            mrp_text_add(&trace->line, " ");
        }
    }
    add_record(trace, sim, answer);
}

void mrp_trace_arrival(MrpTrace *trace, const MrpPair *pair, double now, MrpAnswer answer)
{
    MRP_PUSH(&trace->number, trace->records.count + trace->pending.count - trace->first_pending);
    MRP_PUSH(&trace->pending, (MrpPendingRequest){pair, now, NAN, answer});
}

/* Times have all their digits, so that a replay meets the same events in the same order. */
static void add_first_pending(MrpTrace *trace, MrpSim *sim)
{
    const MrpPendingRequest *request = &trace->pending.at[trace->first_pending++];
    const MrpNode *nodes = sim->problem->network.nodes;
    mrp_text_clear(&trace->line);
    mrp_text_printf(&trace->line, "R%" PRId64 " %s %s %.17g %.17g %s", trace->records.count + 1,
                    nodes[request->pair->source].name, nodes[request->pair->destination].name,
                    request->arrival, request->departure,
                    request->pair->unprotected ? "protect=no " : "");
    add_record(trace, sim, request->answer);
}

void mrp_trace_departure(MrpTrace *trace, MrpSim *sim, int index, double now)
{
    if (sim->failed)
        return;
    MrpPendingRequest *pending = trace->pending.at;
    pending[trace->first_pending + trace->number.at[index] - trace->records.count].departure = now;
    trace->number.at[index] = trace->number.at[--trace->number.count];
    while (trace->first_pending < trace->pending.count &&
           !isnan(pending[trace->first_pending].departure))
        add_first_pending(trace, sim);
    int waiting = trace->pending.count - trace->first_pending;
    if (waiting < trace->first_pending) {
        memcpy(pending, pending + trace->first_pending, (size_t)waiting * sizeof *pending);
        trace->pending.count = waiting;
        trace->first_pending = 0;
    }
}
