#include "trail/dive.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "trail/insert.h"
#include "trail/multipliers.h"
#include "trail/pricing.h"
#include "trail/remove.h"
#include "trail/tuning.h"

/* Returns the lightpath that stands for the row. */
static int add_to_row(MrpTrailDive *dive, MrpIndex *keys, const MrpClient *client)
{
    MrpTrailMaster *master = &dive->master;
    MrpService *service = &dive->team->whole->services[client->lightpath];
    if (service->twin >= 0)
        service->only = client->option;
    service->twin = -1;
    const void *key[] = {service->pair, service->only};
    int number = mrp_index_add(keys, key, sizeof key);
    if (number == master->rows.count)
        MRP_PUSH(&master->rows, (MrpTrailRow){0});
    MrpTrailRow *row = &master->rows.at[number];
    MRP_PUSH(&row->lightpaths, client->lightpath);
    row->left++;
    master->row_of[client->lightpath] = number;
    return row->lightpaths.at[0];
}

static void add_column(MrpTrailDive *dive, MrpSubproblem *owner, MrpTrail *trail, double amount)
{
    double cost = mrp_trail_cost(trail, &owner->table->model, owner->prices);
    MrpTrail *loser = mrp_master_add(&dive->master, trail, cost, amount);
    if (loser)
        mrp_discard_trail(owner, loser);
}

/* A lightpath's first price is its own energy, and a share of its trail's by its length. */
static void start_prices(MrpTrailMaster *master, const MrpTrailColumn *column)
{
    const MrpTrail *trail = column->trail;
    double shared = column->cost;
    double km = 0;
    for (int c = 0; c < trail->clients.count; c++) {
        shared -= trail->clients.at[c].energy;
        km += trail->clients.at[c].option->km;
    }
    for (int c = 0; c < trail->clients.count; c++) {
        const MrpClient *client = &trail->clients.at[c];
        MrpTrailRow *row = &master->rows.at[master->row_of[client->lightpath]];
        double share = km > 0 ? client->option->km / km : 1.0 / trail->clients.count;
        row->price += column->amount * (client->energy + shared * share) / row->left;
    }
}

static void publish_rows(const MrpTrailDive *dive)
{
    for (int r = 0; r < dive->master.rows.count; r++) {
        const MrpTrailRow *row = &dive->master.rows.at[r];
        dive->team->whole->services[row->lightpaths.at[0]].copies = row->left;
    }
}

void mrp_dive_start(MrpTrailDive *dive, MrpTrailTeam *team)
{
    MrpSubproblem *whole = team->whole;
    *dive = (MrpTrailDive){team};
    for (int t = 0; t < whole->trails.count; t++)
        for (int c = 0; c < whole->trails.at[t]->clients.count; c++)
            dive->service_count =
                MRP_MAX(dive->service_count, whole->trails.at[t]->clients.at[c].lightpath + 1);
    dive->services = mrp_copy(whole->services, (size_t)dive->service_count, sizeof(MrpService));
    mrp_master_init(&dive->master, &whole->tally, dive->service_count);
    MrpIndex keys = {0};
    int count = whole->trails.count;
    whole->trails.count = 0;
    for (int t = 0; t < count; t++) {
        MrpTrail *trail = whole->trails.at[t];
        if (trail->held || trail->route.hop_count == 0) {
            mrp_adopt_trail(whole, trail);
            continue;
        }
        mrp_count_trail(&whole->tally, trail, -1);
        for (int c = 0; c < trail->clients.count; c++)
            trail->clients.at[c].lightpath = add_to_row(dive, &keys, &trail->clients.at[c]);
        add_column(dive, whole, trail, 1);
    }
    mrp_index_free(&keys);
    for (int j = 0; j < dive->master.columns.count; j++)
        start_prices(&dive->master, &dive->master.columns.at[j]);
    publish_rows(dive);
}

typedef struct {
    const MrpTrailDive *dive;
    int64_t work;
} Round;

static void price_part(void *context, int index, bool on_caller)
{
    (void)on_caller;
    const Round *round = context;
    const MrpTrailTeam *team = round->dive->team;
    MrpSubproblem *part = &team->parts[index];
    part->prices = team->whole->prices;
    mrp_tally_take_prices(&part->tally, &team->whole->tally);
    mrp_price_trails(part, &round->dive->master, round->work);
}

/* The trails of the columns that go are shared out, to be built on again. */
static int64_t solve(MrpTrailDive *dive)
{
    MrpTrailMaster *master = &dive->master;
    int64_t work = mrp_solve_master(master);
    int open_rows = 1;
    for (int r = 0; r < master->rows.count; r++)
        open_rows += master->rows.at[r].left > 0;
    MrpTrails spare = {0};
    mrp_master_trim(master, MRP_TRAIL_COLUMNS * open_rows + master->tight_count, &spare);
    for (int t = 0; t < spare.count; t++)
        mrp_discard_trail(&dive->team->parts[t % dive->team->part_count], spare.at[t]);
    free(spare.at);
    return work;
}

/* However long the solve takes, half the work goes to finding columns. */
void mrp_dive_generate(MrpTrailDive *dive, double work)
{
    MrpTrailTeam *team = dive->team;
    work = fmax(work - (double)solve(dive), work / 2);
    Round round = {dive, (int64_t)(work / team->part_count) + 1};
    mrp_parallel(team->part_count, team->threads, price_part, &round);
    for (MrpSubproblem *part = team->parts; part < team->parts + team->part_count; part++) {
        for (int t = 0; t < part->trails.count; t++)
            add_column(dive, part, part->trails.at[t], 0);
        part->trails.count = 0;
    }
}

/* Gives the column's clients lightpaths of their own, and returns how many. */
static int fix_column(MrpTrailDive *dive, int column)
{
    MrpTrailMaster *master = &dive->master;
    MrpSubproblem *whole = dive->team->whole;
    int first = whole->trails.count;
    int count = 0;
    mrp_add_column(whole, master, column);
    for (int t = first; t < whole->trails.count; t++) {
        for (int c = 0; c < whole->trails.at[t]->clients.count; c++, count++) {
            MrpClient *client = &whole->trails.at[t]->clients.at[c];
            MrpTrailRow *row = &master->rows.at[master->row_of[client->lightpath]];
            client->lightpath = row->lightpaths.at[--row->left];
            row->price = row->left > 0 ? row->price : 0;
        }
    }
    mrp_accept_move(whole);
    master->columns.at[column].amount = fdim(master->columns.at[column].amount, 1);
    return count;
}

static int surplus_count(const MrpTrailMaster *master, int column)
{
    const MrpTrail *trail = master->columns.at[column].trail;
    int count = 0;
    for (int c = 0; c < trail->clients.count; c++)
        count += mrp_is_surplus(master, trail, c);
    return count;
}

/* A column that has lost a client to one fixed in this same step waits for the next solve. */
void mrp_dive_fix(MrpTrailDive *dive, double share)
{
    MrpTrailMaster *master = &dive->master;
    solve(dive);
    double wanted = 0;
    for (int r = 0; r < master->rows.count; r++)
        wanted += share * master->rows.at[r].left;
    MrpInts surplus = {0};
    for (int j = 0; j < master->columns.count && master->columns.at[j].amount > 0; j++)
        MRP_PUSH(&surplus, surplus_count(master, j));
    for (int j = 0; j < surplus.count && wanted > 0; j++) {
        for (bool again = true; again && surplus_count(master, j) == surplus.at[j];) {
            wanted -= fix_column(dive, j);
            again = master->columns.at[j].amount >= 1 && wanted > 0;
        }
    }
    free(surplus.at);
    publish_rows(dive);
}

/* Returns false if some lightpath finds no trail, which a closed pool or a limit on length can
 * cause where it had one only as part of a longer trail. */
static bool insert_the_rest(MrpTrailDive *dive)
{
    MrpSubproblem *whole = dive->team->whole;
    bool ok = true;
    for (int r = 0; r < dive->master.rows.count; r++) {
        const MrpTrailRow *row = &dive->master.rows.at[r];
        for (int i = 0; ok && i < row->left; i++)
            ok = mrp_insert_lightpath(whole, row->lightpaths.at[i], HUGE_VAL, false);
        mrp_accept_move(whole);
    }
    return ok;
}

bool mrp_dive_finish(MrpTrailDive *dive)
{
    MrpSubproblem *whole = dive->team->whole;
    mrp_dive_fix(dive, 1);
    bool ok = insert_the_rest(dive);
    memcpy(whole->services, dive->services, (size_t)dive->service_count * sizeof(MrpService));
    free(dive->services);
    mrp_master_free(&dive->master);
    return ok;
}
