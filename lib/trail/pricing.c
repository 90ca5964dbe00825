/* It copies a batch of the best columns and ruins each a little. Then it offers lightpaths to the
 * whole batch, one row at a time, and where that pays the longer trail joins the batch too.
 *
 * In a large problem most rows have nothing to do with most trails. A batch then has a centre,
 * which is one row, and draws the columns and the rows that lie near it. */
#include "trail/pricing.h"

#include <stdlib.h>

#include "trail/insert.h"
#include "trail/moves.h"
#include "trail/remove.h"
#include "trail/tuning.h"

typedef struct {
    MrpSubproblem *sub;
    const MrpTrailMaster *master;
    double unit;
    MrpInts open; /* a lightpath for each row that has some left */
    int tries;    /* each draw takes the nearest of so many */
    const MrpPairRoutes *centre;
    double boldness; /* of the batch, from 0 to 1 */
    MrpTrails found;
} Pricer;

void mrp_add_column(MrpSubproblem *sub, const MrpTrailMaster *master, int column)
{
    MrpTrail *draft = mrp_blank_trail(sub);
    mrp_trail_assign(draft, master->columns.at[column].trail, &sub->table->problem->network);
    mrp_count_work(sub, 4 * draft->route.span_count);
    int count = draft->clients.count;
    for (int c = count - 1; c >= 0; c--)
        if (mrp_is_surplus(master, draft, c))
            mrp_drop_client(sub, draft, c);
    if (draft->clients.count < count)
        mrp_add_trimmed(sub, draft);
    else
        mrp_add_trail(sub, draft);
}

static double reduced_cost(const Pricer *pricer, const MrpTrail *trail)
{
    return mrp_price_trail(pricer->sub, trail, 1) - mrp_trail_worth(pricer->master, trail);
}

static void set_handicap(const Pricer *pricer, MrpTrail *trail)
{
    trail->handicap =
        MRP_TRAIL_HANDICAP * (1 - pricer->boldness) * fmax(reduced_cost(pricer, trail), 0);
}

static double km_from_centre(const Pricer *pricer, int lightpath)
{
    mrp_count_work(pricer->sub, 4);
    return mrp_km_apart(pricer->sub->table, pricer->centre, pricer->sub->services[lightpath].pair);
}

static int draw_lightpath(const Pricer *pricer, int tries)
{
    int nearest = -1;
    double least_km = HUGE_VAL;
    for (int i = 0; i < tries; i++) {
        int lightpath = pricer->open.at[mrp_random_below(&pricer->sub->random, pricer->open.count)];
        double km = tries > 1 ? km_from_centre(pricer, lightpath) : 0;
        nearest = km <= least_km ? lightpath : nearest;
        least_km = MRP_MIN(km, least_km);
    }
    return nearest;
}

static int draw_column(const Pricer *pricer, int among)
{
    MrpRandom *random = &pricer->sub->random;
    int nearest = -1;
    double least_km = HUGE_VAL;
    for (int i = 0; i < pricer->tries; i++) {
        int column = mrp_random_below(random, among);
        const MrpTrail *trail = pricer->master->columns.at[column].trail;
        int client = mrp_random_below(random, trail->clients.count);
        double km = km_from_centre(pricer, trail->clients.at[client].lightpath);
        nearest = km <= least_km ? column : nearest;
        least_km = MRP_MIN(km, least_km);
    }
    return nearest;
}

static void draw_batch(const Pricer *pricer)
{
    MrpSubproblem *sub = pricer->sub;
    int among = MRP_MIN(pricer->master->columns.count, MRP_TRAIL_PARENTS * pricer->open.count);
    for (int i = 0; i < MRP_MIN(MRP_TRAIL_BATCH, among); i++) {
        int count = sub->trails.count;
        mrp_add_column(sub, pricer->master, draw_column(pricer, among));
        while (sub->trails.count > count && mrp_random_chance(&sub->random, MRP_TRAIL_RUIN_CHANCE))
            mrp_ruin_trail(sub, sub->trails.at[sub->trails.count - 1]);
        mrp_accept_move(sub);
    }
    for (int t = 0; t < sub->trails.count; t++)
        set_handicap(pricer, sub->trails.at[t]);
}

/* A bold batch overpays, and weighs working routes as annealing does at first. It so builds trails
 * that lose with their first lightpaths, and may gain with later ones. */
static void offer_lightpath(const Pricer *pricer, int lightpath)
{
    const MrpTrailMaster *master = pricer->master;
    MrpSubproblem *sub = pricer->sub;
    double price = master->rows.at[master->row_of[lightpath]].price;
    double bound = price * (1 + MRP_TRAIL_OVERPAY * pricer->boldness) -
                   MRP_TRAIL_LEAST_PROFIT * pricer->unit - mrp_least_insertion_cost(sub, lightpath);
    sub->prices.working = 1 + (MRP_TRAIL_WORKING_WEIGHT - 1) * pricer->boldness;
    bound += mrp_least_insertion_cost(sub, lightpath);
    MrpTrail *trail = mrp_best_insertion(sub, lightpath, bound, false).trail;
    sub->prices.working = 1;
    if (trail) {
        mrp_add_trail(pricer->sub, trail);
        mrp_accept_move(pricer->sub);
        set_handicap(pricer, trail);
    }
}

/* A batch that finds nothing worth having makes the next one bold. */
static void price_batch(Pricer *pricer)
{
    MrpSubproblem *sub = pricer->sub;
    pricer->boldness = sub->is_stuck ? mrp_random_real(&sub->random) : 0;
    sub->is_stuck = true;
    pricer->centre = sub->services[draw_lightpath(pricer, 1)].pair;
    draw_batch(pricer);
    for (int i = 0; i < MRP_MIN(pricer->open.count, MRP_TRAIL_BATCH_ROWS); i++)
        offer_lightpath(pricer, draw_lightpath(pricer, pricer->tries));
    for (int t = 0; t < sub->trails.count; t++) {
        MrpTrail *trail = sub->trails.at[t];
        double cost = reduced_cost(pricer, trail);
        sub->is_stuck = sub->is_stuck && cost > -MRP_TRAIL_STUCK * pricer->unit;
        if (cost < MRP_TRAIL_COLUMN_SLACK * pricer->unit)
            MRP_PUSH(&pricer->found, trail);
        else
            mrp_discard_trail(sub, trail);
    }
    sub->trails.count = 0;
}

void mrp_price_trails(MrpSubproblem *sub, const MrpTrailMaster *master, int64_t work)
{
    Pricer pricer = {sub, master, mrp_energy_unit(&sub->table->model)};
    for (int r = 0; r < master->rows.count; r++)
        if (master->rows.at[r].left > 0)
            MRP_PUSH(&pricer.open, master->rows.at[r].lightpaths.at[0]);
    pricer.tries = MRP_MIN(1 + pricer.open.count / MRP_TRAIL_NEAR_ROWS, MRP_TRAIL_MOST_TRIES);
    while (pricer.open.count > 0 && *mrp_work_of(sub) < work)
        price_batch(&pricer);
    mrp_settle_work(sub, work);
    for (int t = 0; t < pricer.found.count; t++)
        mrp_adopt_trail(sub, pricer.found.at[t]);
    free(pricer.found.at);
    free(pricer.open.at);
}
