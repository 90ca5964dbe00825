#include "net/demands.h"

#include <stdlib.h>

static int by_pair(const void *a, const void *b)
{
    const MrpDemand *p = a;
    const MrpDemand *q = b;
    return p->source != q->source ? MRP_COMPARE(p->source, q->source)
                                  : MRP_COMPARE(p->destination, q->destination);
}

static int by_pair_then_line(const void *a, const void *b)
{
    int order = by_pair(a, b);
    return order ? order
                 : MRP_COMPARE(((const MrpDemand *)a)->where.line,
                               ((const MrpDemand *)b)->where.line);
}

void mrp_demands_tidy(MrpDemands *demands)
{
    MRP_SORT(demands, by_pair_then_line);
    int kept = 0;
    for (int i = 0; i < demands->count; i++) {
        if (kept > 0 && by_pair(&demands->at[kept - 1], &demands->at[i]) == 0) {
            demands->at[kept - 1].count += demands->at[i].count;
            demands->at[kept - 1].unprotected += demands->at[i].unprotected;
        } else if (demands->at[i].count > 0) {
            demands->at[kept++] = demands->at[i];
        }
    }
    demands->count = kept;
}

bool mrp_demands_read(MrpDemands *demands, const MrpNetwork *network, const MrpStream *stream,
                      MrpDiag *diag)
{
    int total = 0;
    MRP_EACH_RECORD (record, stream, MRP_DEMAND) {
        MrpWhere where = record->where;
        MrpDemand demand = {.where = where};
        if (!mrp_network_need_node(network, record->word[1], where, &demand.source, diag) ||
            !mrp_network_need_node(network, record->word[2], where, &demand.destination, diag) ||
            !mrp_record_int(record, record->word[3], "a demand's number of lightpaths", 0,
                            MRP_MAX_LIGHTPATHS, &demand.count, diag))
            return false;
        if (demand.source == demand.destination && demand.count > 0)
            return mrp_bad_input(diag, where, "the demand runs from %s to itself\nremove it",
                                 record->word[1]);
        total += demand.count;
        if (total > MRP_MAX_LIGHTPATHS)
            return mrp_bad_input(diag, where,
                                 "the demands pass the limit of %d lightpaths\n"
                                 "scale them down with mrp-traffic --total",
                                 MRP_MAX_LIGHTPATHS);
        bool protect = true;
        mrp_record_try_yes_no(record, "protect", &protect, diag);
        demand.unprotected = protect ? 0 : demand.count;
        MRP_PUSH(demands, demand);
    }
    mrp_demands_tidy(demands);
    return true;
}

bool mrp_demands_check_reachable(const MrpDemands *demands, const MrpNetwork *network,
                                 MrpDiag *diag)
{
    for (int d = 0; d < demands->count; d++) {
        const MrpNode *source = &network->nodes[demands->at[d].source];
        const MrpNode *destination = &network->nodes[demands->at[d].destination];
        if (source->component != destination->component)
            return mrp_fail_at(diag, MRP_NO, demands->at[d].where,
                               "%s has a demand to %s, which is unreachable: no route joins them\n"
                               "add a link, remove the demand, or keep one part with mrp-topo "
                               "--core",
                               source->name, destination->name);
    }
    return true;
}

void mrp_demands_write(const MrpDemands *demands, const MrpNetwork *network, MrpStream *stream)
{
    for (int d = 0; d < demands->count; d++) {
        const MrpDemand *demand = &demands->at[d];
        const char *source = network->nodes[demand->source].name;
        const char *destination = network->nodes[demand->destination].name;
        if (demand->count > demand->unprotected)
            mrp_stream_add(stream, MRP_DEMAND, "%s %s %d", source, destination,
                           demand->count - demand->unprotected);
        if (demand->unprotected > 0)
            mrp_stream_add(stream, MRP_DEMAND, "%s %s %d protect=no", source, destination,
                           demand->unprotected);
    }
}

int mrp_demands_find(const MrpDemands *demands, int source, int destination)
{
    if (demands->count == 0)
        return -1;
    MrpDemand pair = {.source = source, .destination = destination};
    const MrpDemand *found =
        bsearch(&pair, demands->at, (size_t)demands->count, sizeof pair, by_pair);
    return found ? (int)(found - demands->at) : -1;
}

int mrp_demands_total(const MrpDemands *demands)
{
    int total = 0;
    for (int d = 0; d < demands->count; d++)
        total += demands->at[d].count;
    return total;
}
