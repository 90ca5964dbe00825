/* The trails are halved again and again along an axis between two nodes, chosen at random: by where
 * their lightpaths lie on it, or by which way they run along it. */
#include "trail/partition.h"

#include <stdlib.h>

#include "net/shortest.h"

typedef struct {
    double key;
    uint64_t tie;
    MrpTrail *trail;
} Card;

typedef struct {
    MrpSubproblem *whole;
    double *km;
} Dealer;

static int by_key(const void *a, const void *b)
{
    const Card *p = a;
    const Card *q = b;
    int order = MRP_COMPARE(p->key, q->key);
    return order ? order : MRP_COMPARE(p->tie, q->tie);
}

/* Each node's place along a new axis. The caller frees them. */
static double *random_axis(const Dealer *dealer)
{
    const MrpNetwork *network = &dealer->whole->table->problem->network;
    MrpRandom *random = &dealer->whole->random;
    int a = mrp_random_below(random, network->node_count);
    int b = (a + 1 + mrp_random_below(random, network->node_count - 1)) % network->node_count;
    double *place = mrp_distances_to(network, dealer->km, a);
    double *other = mrp_distances_to(network, dealer->km, b);
    for (int n = 0; n < network->node_count; n++)
        place[n] = isinf(place[n] + other[n]) ? 0 : place[n] - other[n];
    free(other);
    return place;
}

static double key_of(const MrpTrail *trail, const double *place, double sign)
{
    if (trail->clients.count == 0)
        return place[trail->node.at[0]] +
               sign * place[trail->node.at[trail->route.hop_count / 2 + 1]];
    double sum = 0;
    for (int c = 0; c < trail->clients.count; c++) {
        const MrpRoute *route = trail->clients.at[c].option->route;
        sum += place[mrp_route_source(route)] + sign * place[mrp_route_destination(route)];
    }
    return sum / trail->clients.count;
}

static void give(MrpSubproblem *part, const Card *cards, int count)
{
    for (int i = 0; i < count; i++) {
        MrpTrail *trail = cards[i].trail;
        mrp_adopt_trail(part, trail);
        for (int c = 0; c < trail->clients.count; c++) {
            MrpService *service = &part->services[trail->clients.at[c].lightpath];
            service->holder = part;
            service->dealt = trail->clients.at[c].option;
        }
    }
}

static void deal(const Dealer *dealer, Card *cards, int count, MrpSubproblem *parts, int part_count)
{
    if (part_count == 1) {
        give(parts, cards, count);
        return;
    }
    MrpRandom *random = &dealer->whole->random;
    double *place = random_axis(dealer);
    double sign = mrp_random_chance(random, 0.5) ? 1 : -1;
    for (int i = 0; i < count; i++) {
        cards[i].key = key_of(cards[i].trail, place, sign);
        cards[i].tie = mrp_random_bits(random);
    }
    free(place);
    mrp_sort(cards, count, sizeof *cards, by_key);
    int half = part_count / 2;
    deal(dealer, cards, count / 2, parts, half);
    deal(dealer, cards + count / 2, count - count / 2, parts + half, half);
}

void mrp_deal_trails(MrpSubproblem *whole, MrpSubproblem *parts, int count)
{
    int turn = mrp_random_below(&whole->random, count);
    for (int p = 0; p < count; p++) {
        mrp_tally_share(&parts[p].tally, &whole->tally, turn + p, count);
        parts[p].prices = whole->prices;
    }
    Card *cards = MRP_NEW(Card, whole->trails.count);
    for (int t = 0; t < whole->trails.count; t++) {
        cards[t].trail = whole->trails.at[t];
        mrp_count_trail(&whole->tally, cards[t].trail, -1);
    }
    Dealer dealer = {whole, mrp_fibre_lengths(&whole->table->problem->network)};
    deal(&dealer, cards, whole->trails.count, parts, count);
    whole->trails.count = 0;
    free(dealer.km);
    free(cards);
}

void mrp_gather_trails(MrpSubproblem *whole, MrpSubproblem *parts, int count)
{
    for (MrpSubproblem *part = parts; part < parts + count; part++) {
        for (int t = 0; t < part->trails.count; t++) {
            mrp_adopt_trail(whole, part->trails.at[t]);
            mrp_count_trail(&whole->tally, part->trails.at[t], 1);
        }
        part->trails.count = 0;
    }
}
