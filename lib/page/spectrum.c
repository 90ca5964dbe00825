#include "page/spectrum.h"

#include <stdlib.h>

#include "design/channels.h"

static int ascending(const void *a, const void *b)
{
    return MRP_COMPARE(*(const int *)a, *(const int *)b);
}

/* Frees the list, which may repeat a wavelength. */
static json_t *runs_of(MrpInts *waves)
{
    MRP_SORT(waves, ascending);
    json_t *runs = json_array();
    for (int first = 0, last = 0; first < waves->count; first = ++last) {
        while (last + 1 < waves->count && waves->at[last + 1] <= waves->at[last] + 1)
            last++;
        json_array_append_new(runs, json_integer(waves->at[first]));
        json_array_append_new(runs, json_integer(waves->at[last] - waves->at[first] + 1));
    }
    free(waves->at);
    return runs;
}

json_t *mrp_json_spectrum(const MrpNetwork *network, const MrpDesign *design)
{
    MrpInts *working = MRP_NEW(MrpInts, network->fibre_count);
    MrpInts *spare = MRP_NEW(MrpInts, network->fibre_count);
    MrpUses uses = mrp_design_uses(design);
    for (int u = 0; u < uses.count; u++) {
        const MrpUse *use = &uses.at[u];
        MrpInts *waves =
            &(use->user.kind == MRP_USE_WORKING ? working : spare)[network->spans[use->span].fibre];
        MRP_PUSH(waves, use->wave);
    }
    json_t *fibres = json_array();
    for (int f = 0; f < network->fibre_count; f++)
        json_array_append_new(fibres, json_pack("{so so}", "working", runs_of(&working[f]), "spare",
                                                runs_of(&spare[f])));
    free(uses.at);
    free(spare);
    free(working);
    return fibres;
}
