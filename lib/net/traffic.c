#include "net/traffic.h"

#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "stream/fixed.h"
#include "stream/stage.h"

/* Keeps rounding from adding a lightpath to an exact multiple, such as 2.1 over 0.3. */
static const double ROUNDING_ALLOWANCE = 1e-12;

bool mrp_traffic_read(MrpTraffic *traffic, const MrpNetwork *network, const MrpStream *stream,
                      MrpDiag *diag)
{
    MRP_EACH_RECORD (record, stream, MRP_TRAFFIC) {
        MrpWhere where = record->where;
        MrpOffer offer = {.where = where};
        if (!mrp_network_need_node(network, record->word[1], where, &offer.source, diag) ||
            !mrp_network_need_node(network, record->word[2], where, &offer.destination, diag) ||
            !mrp_record_real(record, record->word[3], "traffic", 0, MRP_MAX_TRAFFIC, &offer.value,
                             diag))
            return false;
        MRP_PUSH(traffic, offer);
    }
    return true;
}

void mrp_offer_write(const MrpOffer *offer, const char *source, const char *destination,
                     MrpStream *stream)
{
    mrp_stream_add(stream, MRP_TRAFFIC, "%s %s " MRP_REAL, source, destination, offer->value)
        ->where = offer->where;
}

MrpInts mrp_traffic_terminals(const MrpNetwork *network)
{
    MrpInts terminals = {0};
    for (int n = 0; n < network->node_count; n++)
        if (!network->nodes[n].transit)
            MRP_PUSH(&terminals, n);
    return terminals;
}

static bool check_terminals(const MrpInts *terminals, MrpDiag *diag)
{
    return terminals->count >= 2 || mrp_fail(diag, MRP_BAD,
                                             "fewer than two nodes may start or end traffic\n"
                                             "take transit=yes off the nodes that should");
}

bool mrp_check_lightpath_count(double lightpaths, const char *cure, MrpDiag *diag)
{
    return lightpaths <= MRP_MAX_LIGHTPATHS ||
           mrp_fail(diag, MRP_BAD, "that makes %.12g lightpaths, and the limit is %d\n%s",
                    lightpaths, MRP_MAX_LIGHTPATHS, cure);
}

static bool check_even(int count, MrpDiag *diag)
{
    return count % 2 == 0 ||
           mrp_fail(diag, MRP_BAD,
                    "--both-ways makes lightpaths in pairs, so they cannot total %d\n"
                    "give an even number",
                    count);
}

bool mrp_traffic_each(MrpTraffic *traffic, const MrpNetwork *network, int count, MrpDiag *diag)
{
    MrpInts terminals = mrp_traffic_terminals(network);
    bool ok = check_terminals(&terminals, diag) &&
              mrp_check_lightpath_count(
                  (double)count * terminals.count * (terminals.count - 1),
                  "lower --each, or draw a sample of the pairs with --uniform", diag);
    for (int s = 0; ok && s < terminals.count; s++)
        for (int d = 0; d < terminals.count; d++)
            if (s != d)
                MRP_PUSH(traffic, (MrpOffer){terminals.at[s], terminals.at[d], count});
    free(terminals.at);
    return ok;
}

bool mrp_traffic_uniform(MrpTraffic *traffic, const MrpNetwork *network, int count, bool both_ways,
                         int64_t seed, MrpDiag *diag)
{
    MrpInts terminals = mrp_traffic_terminals(network);
    MrpRandom random = mrp_random_start(seed, 0);
    bool ok = check_terminals(&terminals, diag) && (!both_ways || check_even(count, diag));
    for (int made = 0; ok && made < count; made += both_ways ? 2 : 1) {
        int s = mrp_random_below(&random, terminals.count);
        int d = mrp_random_below(&random, terminals.count - 1);
        d += d >= s;
        MRP_PUSH(traffic, (MrpOffer){terminals.at[s], terminals.at[d], 1});
        if (both_ways)
            MRP_PUSH(traffic, (MrpOffer){terminals.at[d], terminals.at[s], 1});
    }
    free(terminals.at);
    return ok;
}

static int by_pair_then_value(const void *a, const void *b)
{
    const MrpOffer *p = a;
    const MrpOffer *q = b;
    if (p->source != q->source)
        return MRP_COMPARE(p->source, q->source);
    return p->destination != q->destination ? MRP_COMPARE(p->destination, q->destination)
                                            : MRP_COMPARE(p->value, q->value);
}

/* Leaves one offer above zero for each pair: the sum of its offers, or the largest. */
static void fold_pairs(MrpTraffic *traffic, bool add)
{
    MRP_SORT(traffic, by_pair_then_value);
    int kept = 0;
    for (int i = 0; i < traffic->count; i++) {
        MrpOffer offer = traffic->at[i];
        MrpOffer *last = &traffic->at[MRP_MAX(kept - 1, 0)];
        if (kept > 0 && last->source == offer.source && last->destination == offer.destination)
            last->value = add ? last->value + offer.value : offer.value;
        else if (offer.value > 0)
            traffic->at[kept++] = offer;
    }
    traffic->count = kept;
}

static void drop_loops(MrpTraffic *traffic, const MrpDiag *diag)
{
    int loops = 0;
    MrpWhere where = MRP_NOWHERE;
    for (int i = 0; i < traffic->count; i++) {
        MrpOffer *offer = &traffic->at[i];
        if (offer->source == offer->destination && offer->value > 0) {
            where = loops++ == 0 ? offer->where : where;
            offer->value = 0;
        }
    }
    if (loops > 0)
        mrp_warn(diag, where, "left out %d value%s of traffic from a node to itself", loops,
                 mrp_plural(loops));
}

static void fold_directions(MrpTraffic *traffic)
{
    for (int i = 0; i < traffic->count; i++) {
        MrpOffer offer = traffic->at[i];
        traffic->at[i].source = MRP_MIN(offer.source, offer.destination);
        traffic->at[i].destination = MRP_MAX(offer.source, offer.destination);
    }
    fold_pairs(traffic, false);
}

typedef struct {
    double remainder;
    int offer;
} Share;

static int by_remainder(const void *a, const void *b)
{
    const Share *p = a;
    const Share *q = b;
    return p->remainder != q->remainder ? MRP_COMPARE(q->remainder, p->remainder)
                                        : MRP_COMPARE(p->offer, q->offer);
}

/* Hamilton's method. Of equal remainders, the earlier pair's wins. */
static void share_out(MrpTraffic *traffic, int total)
{
    double sum = 0;
    for (int i = 0; i < traffic->count; i++)
        sum += traffic->at[i].value;
    Share *shares = MRP_NEW(Share, traffic->count);
    int left = total;
    for (int i = 0; i < traffic->count; i++) {
        /* Dividing last keeps equal remainders of whole values exactly equal. */
        double product = traffic->at[i].value * total;
        shares[i] = (Share){fmod(product, sum), i};
        traffic->at[i].value = round((product - shares[i].remainder) / sum);
        left -= (int)traffic->at[i].value;
    }
    mrp_sort(shares, traffic->count, sizeof *shares, by_remainder);
    for (int i = 0; i < MRP_MIN(left, traffic->count); i++)
        traffic->at[shares[i].offer].value++;
    free(shares);
}

static bool round_up(MrpTraffic *traffic, double per_lightpath, int directions, MrpDiag *diag)
{
    double total = 0;
    for (int i = 0; i < traffic->count; i++) {
        double *value = &traffic->at[i].value;
        *value = fmax(ceil(*value / per_lightpath * (1 - ROUNDING_ALLOWANCE)), 1);
        total += directions * *value;
    }
    return mrp_check_lightpath_count(total, "scale the traffic with --total N or --per-lightpath X",
                                     diag);
}

bool mrp_traffic_scale(MrpTraffic *traffic, MrpScaling scaling, MrpDemands *demands, MrpDiag *diag)
{
    drop_loops(traffic, diag);
    fold_pairs(traffic, true);
    if (traffic->count == 0)
        return mrp_fail(diag, MRP_BAD,
                        "the traffic is zero between all nodes, so there are no demands\n"
                        "give some pair traffic, or use --each N or --uniform N");
    int directions = scaling.both_ways ? 2 : 1;
    if (scaling.both_ways) {
        if (!check_even(scaling.total, diag))
            return false;
        fold_directions(traffic);
    }
    if (scaling.total > 0)
        share_out(traffic, scaling.total / directions);
    else if (!round_up(traffic, scaling.per_lightpath, directions, diag))
        return false;
    for (int i = 0; i < traffic->count; i++) {
        const MrpOffer *offer = &traffic->at[i];
        int count = (int)offer->value;
        MRP_PUSH(demands, (MrpDemand){offer->source, offer->destination, count, offer->where});
        if (scaling.both_ways)
            MRP_PUSH(demands, (MrpDemand){offer->destination, offer->source, count, offer->where});
    }
    mrp_demands_tidy(demands);
    return true;
}

/* A design from a planner's own records may come with no demands. Each lightpath is then one. */
static bool demand_the_lightpaths(MrpDemands *demands, const MrpNetwork *network, MrpStream *stream,
                                  MrpDiag *diag)
{
    MrpText copy = {0};
    MrpWords nodes = {0};
    bool ok = true;
    MRP_EACH_RECORD (record, stream, MRP_LIGHTPATH) {
        MrpDemand demand = {.count = 1,
                            .where = record->where,
                            .unprotected = mrp_record_says(record, "protect", false)};
        mrp_split_list(record->word[2], &copy, &nodes);
        ok = ok &&
             mrp_network_need_node(network, nodes.at[0], demand.where, &demand.source, diag) &&
             mrp_network_need_node(network, nodes.at[nodes.count - 1], demand.where,
                                   &demand.destination, diag);
        MRP_PUSH(demands, demand);
    }
    mrp_demands_tidy(demands);
    if (ok)
        mrp_demands_write(demands, network, stream);
    free(copy.at);
    free(nodes.at);
    return ok;
}

bool mrp_keep_in_service(MrpDemands *demands, const MrpNetwork *network, MrpStream *stream,
                         MrpDiag *diag)
{
    if (!(mrp_stream_next(stream, MRP_DEMAND, NULL)
              ? mrp_demands_read(demands, network, stream, diag)
              : demand_the_lightpaths(demands, network, stream, diag)))
        return false;
    int lightpaths = mrp_stream_fix_design(stream);
    int total = mrp_demands_total(demands);
    mrp_stream_drop_results(stream, "traffic traffic_seed");
    mrp_stream_reset_stage(stream, MRP_STAGE_PLAN);
    mrp_note(diag, "--add keeps demands for %d lightpath%s, with %d in service", total,
             mrp_plural(total), lightpaths);
    return true;
}
