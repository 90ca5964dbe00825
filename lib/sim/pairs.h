/* The pairs of nodes that requests are drawn for, and their routes. */
#ifndef MRP_SIM_PAIRS_H
#define MRP_SIM_PAIRS_H

#include "sim/choice.h"

/* An ordered pair of nodes. */
typedef struct {
    MrpChoiceTree working;
    MrpChoiceTree backup; /* has a route only under end-to-end protection */
} MrpPair;

/* Borrows routes from the problem, and owns the rest. All zeros is empty. */
typedef struct {
    MrpPair *at;
    int count, capacity;
    MrpInts draws; /* pairs, each as often as it is likely */
    MrpArena arena;
} MrpPairs;

/* Lists the demanded pairs if `weighted`, and else all, each with its preferred route. */
bool mrp_pairs_list(MrpPairs *pairs, const MrpProblem *problem, bool weighted, MrpDiag *diag);
void mrp_pairs_free(MrpPairs *pairs);

/* Fails with MRP_NO if some pair's route crosses a bridge, where no scheme can protect it. */
bool mrp_pairs_check_bridges(const MrpPairs *pairs, const MrpNetwork *network, MrpDiag *diag);

/* Gives each pair its shortest backup route, over links that a signal can cross if it has one.
 * A pair whose preferred route leaves no backup gets the shortest two disjoint routes. Fails as
 * mrp_pairs_check_bridges does. */
bool mrp_pairs_route_backups(MrpPairs *pairs, const MrpProblem *problem, MrpDiag *diag);

#endif
