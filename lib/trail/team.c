/* To deal the trails so that those which could exchange lightpaths tend to meet, they are halved
 * again and again along an axis between two nodes, chosen at random: by where their lightpaths lie
 * on it, or by which way they run along it. */
#include "trail/team.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "net/shortest.h"
#include "trail/moves.h"
#include "trail/tuning.h"

/* About the work that goes with one placement which is worth remembering. */
enum { WORK_A_PLACEMENT = 1000 };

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

static void deal_all(MrpTrailTeam *team)
{
    MrpSubproblem *whole = team->whole;
    int turn = mrp_random_below(&whole->random, team->part_count);
    for (int p = 0; p < team->part_count; p++) {
        mrp_tally_share(&team->parts[p].tally, &whole->tally, turn + p, team->part_count);
        team->parts[p].prices = whole->prices;
    }
    mrp_count_trails(&whole->tally, &whole->trails, -1);
    Card *cards = MRP_NEW(Card, whole->trails.count);
    for (int t = 0; t < whole->trails.count; t++)
        cards[t].trail = whole->trails.at[t];
    Dealer dealer = {whole, mrp_fibre_lengths(&whole->table->problem->network)};
    deal(&dealer, cards, whole->trails.count, team->parts, team->part_count);
    whole->trails.count = 0;
    free(dealer.km);
    free(cards);
}

static void gather(MrpTrailTeam *team)
{
    for (MrpSubproblem *part = team->parts; part < team->parts + team->part_count; part++) {
        for (int t = 0; t < part->trails.count; t++)
            mrp_adopt_trail(team->whole, part->trails.at[t]);
        part->trails.count = 0;
    }
    mrp_count_trails(&team->whole->tally, &team->whole->trails, 1);
}

typedef struct {
    MrpSubproblem *parts;
    double temperature;
    int64_t work; /* for each part */
} Round;

static void anneal_part(void *context, int index, bool on_caller)
{
    (void)on_caller;
    const Round *round = context;
    MrpSubproblem *part = &round->parts[index];
    while (*mrp_work_of(part) < round->work && part->trails.count > 0)
        mrp_try_move(part, round->temperature);
    mrp_settle_work(part, round->work);
}

void mrp_anneal_round(MrpTrailTeam *team, double temperature, double work)
{
    Round round = {team->parts, temperature, (int64_t)(work / team->part_count) + 1};
    deal_all(team);
    mrp_parallel(team->part_count, team->threads, anneal_part, &round);
    gather(team);
}

void mrp_team_init(MrpTrailTeam *team, MrpSubproblem *whole, double work, int threads)
{
    *team = (MrpTrailTeam){whole, .part_count = 1, .threads = threads};
    double most_parts = sqrt(mrp_client_count(&whole->trails)) / MRP_TRAIL_SUBPROBLEM_SIZE;
    while (2 * team->part_count <= most_parts)
        team->part_count *= 2;
    double cache_size = fmin(MRP_TRAIL_CACHE_SIZE, work / WORK_A_PLACEMENT) / team->part_count;
    team->parts = MRP_NEW(MrpSubproblem, team->part_count);
    for (MrpSubproblem *part = team->parts; part < team->parts + team->part_count; part++) {
        mrp_subproblem_init(part, whole->table, whole->services, &whole->tally, (int)cache_size);
        part->random = (MrpRandom){mrp_random_bits(&whole->random)};
        part->skips_count = true;
    }
}

/* The trails may go on using the placements that the parts have made. */
void mrp_team_free(MrpTrailTeam *team)
{
    for (int p = 0; p < team->part_count; p++) {
        mrp_arena_absorb(&team->whole->placements.arena, &team->parts[p].placements.arena);
        mrp_subproblem_free(&team->parts[p]);
    }
    free(team->parts);
}
