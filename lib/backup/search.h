/* The search over working and backup routes and their regenerators, which both lowers the energy of
 * a design and brings it within its limits. Only the files behind backups.h use this.
 *
 * A step takes one lightpath out of the books, and puts it back on the two ways from its pair's
 * menu that cost least at the prices of the moment. Now and then it first looks for new ways. */
#ifndef MRP_BACKUP_SEARCH_H
#define MRP_BACKUP_SEARCH_H

#include "backup/prices.h"
#include "base/bits.h"
#include "base/random.h"

/* A route with its regenerators. The search owns it, and keeps it to the end. */
typedef struct {
    MrpCircuit circuit;
    const MrpBits *risks; /* its links that are no bridges */
    const int *stock;     /* its regenerators, as the numbers of their pools */
    int stock_count;
    double energy;
    int64_t chosen_at; /* the step at which a lightpath last took it, or it was last offered */
} MrpWay;

typedef MRP_ARRAY(MrpWay *) MrpWays;

/* The ways that a pair's lightpaths choose from. Those that go unchosen make room for new ones. */
typedef struct {
    MrpWays workings, backups;
} MrpMenu;

/* A lightpath that may move, and where it is. */
typedef struct {
    int lightpath, menu;
    bool dedicated;
    MrpWay *working, *backup;
} MrpPick;

typedef MRP_ARRAY(MrpPick) MrpPicks;

/* A route that the search has met. */
typedef struct {
    const MrpRoute *route;
    const MrpBits *risks;
    bool placed;   /* whether `least` has been worked out */
    MrpWay *least; /* its placement of least energy, or NULL if it has none */
} MrpKnownRoute;

/* A regenerator's price, which holds for one round of quotes. */
typedef struct {
    double price;
    int64_t round;
} MrpQuote;

/* Borrows the problem and the design, which stays as it is until mrp_search_adopt. */
typedef struct {
    const MrpProblem *problem;
    MrpDesign *design;
    MrpModel quick; /* see mrp_model_quick */
    MrpMarket market;
    MrpPicks picks;
    MRP_ARRAY(MrpMenu) menus;
    MrpRandom random;
    double noise; /* the most energy that chance adds to the price of a choice */
    int64_t step, quote_round;
    MrpQuote *quotes; /* by stock */
    int lowerings;    /* of the market's ceiling */

    MrpIndex route_keys, way_keys;
    MRP_ARRAY(MrpKnownRoute) routes; /* by key */
    MrpWays ways;                    /* by key */
    double *km;                      /* see mrp_passable_lengths */
    MrpArena arena;
} MrpBackupSearch;

/* In search.c. */

/* Takes a design whose circuits are all placed. */
void mrp_search_init(MrpBackupSearch *search, const MrpProblem *problem, MrpDesign *design,
                     int64_t seed);
void mrp_search_free(MrpBackupSearch *search);

/* Counts a pick in (`change` is 1) or out (-1). */
void mrp_search_count(MrpBackupSearch *search, const MrpPick *pick, int change);

void mrp_search_step(MrpBackupSearch *search, MrpPick *pick, bool explore);

/* Moves lightpaths off whatever is over its limit. False if it gives up. */
bool mrp_search_relieve(MrpBackupSearch *search);

/* Leaves wavelength assignment a little more room on the fullest fibres. False if it cannot. */
bool mrp_search_lower_ceiling(MrpBackupSearch *search);

/* Makes the picks the design, with wavelengths, if that works and costs less than `energy`, which
 * it then lowers. Fails if the wavelengths run out. */
bool mrp_search_adopt(MrpBackupSearch *search, double *energy, MrpDiag *diag);

/* Puts a lightpath on these circuits under its own ID, exposed on bridges and with no p-cycle. */
void mrp_lightpath_reroute(const MrpProblem *problem, MrpDesign *design, MrpLightpath *lightpath,
                           MrpCircuit working, MrpCircuit backup);

/* Brings a design whose signals all pass within the limits, and assigns its wavelengths. */
bool mrp_settle_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

/* In alternatives.c. */

/* The one way that has this circuit's route and regenerators. */
MrpWay *mrp_search_way(MrpBackupSearch *search, const MrpCircuit *circuit);

/* Puts both ways of a pick on its menu, if they are not there, as freshly chosen. */
void mrp_menu_offer(MrpBackupSearch *search, const MrpPick *pick);

/* Makes up another pair of ways for a pick that is counted out, with its regenerators placed at
 * today's prices. False if this try came to nothing. */
bool mrp_search_explore(MrpBackupSearch *search, MrpPick *pick);

/* The route whose cuts call on the pick's backup, or NULL if that shares nothing. */
static inline const MrpRoute *mrp_pick_shared_for(const MrpPick *pick)
{
    return pick->dedicated ? NULL : pick->working->circuit.route;
}

#endif
