/* The master problem of column generation: cover every demand with trails from a pool, at the least
 * cost and within the limits, where a trail may be taken in any fraction. Its dual prices say what
 * each demand is worth and what each limit costs, and so which new trails would pay. */
#ifndef MRP_TRAIL_MASTER_H
#define MRP_TRAIL_MASTER_H

#include "trail/subproblem.h"

/* Lightpaths that are alike. In a column, the first stands for any of them. */
typedef struct {
    MrpInts lightpaths;
    int left; /* those that have no trail yet, which are the first in the list */
    double price;
} MrpTrailRow;

typedef struct {
    MrpTrail *trail;
    uint64_t key; /* the same for columns that have the same entries */
    double cost, amount;
    double reduced_cost; /* at the last solve */
    /* Its entries: a row for each client, and from `limits` on a stock for each unit that it uses.
     */
    int first, limits, end;
} MrpTrailColumn;

/* Owns its arrays and the columns' trails, and borrows the tally. */
typedef struct {
    MRP_ARRAY(MrpTrailRow) rows;
    int *row_of; /* by lightpath */
    /* Counts all that is not a column. The master sets the prices of its stocks. */
    MrpTrailTally *tally;
    bool *is_tight; /* by stock: the master keeps to its limit */
    int tight_count;
    MRP_ARRAY(MrpTrailColumn) columns;
    MrpInts entries;
    MrpIndex keys; /* numbers the columns */
} MrpTrailMaster;

/* Starts with no rows or columns. The tally must still count the trails that are to be columns, as
 * it shows which limits are near enough to matter. */
void mrp_master_init(MrpTrailMaster *master, MrpTrailTally *tally, int lightpath_count);
void mrp_master_free(MrpTrailMaster *master);

/* Takes over a trail as a column. Where two have the same entries, the cheaper stays. Returns the
 * trail that is left over, or NULL. */
MrpTrail *mrp_master_add(MrpTrailMaster *master, MrpTrail *trail, double cost, double amount);

/* Sorts the columns, by amount and then by reduced cost, and keeps the first `most`. The trails of
 * the others go to `spare`. */
void mrp_master_trim(MrpTrailMaster *master, int most, MrpTrails *spare);

/* Whether a client is one more than its row has left, counting those before it on the trail. */
bool mrp_is_surplus(const MrpTrailMaster *master, const MrpTrail *trail, int client);

/* The sum of the prices of a trail's clients, less those that are surplus. */
double mrp_trail_worth(const MrpTrailMaster *master, const MrpTrail *trail);

#endif
