/* What a planner asks of its input before it starts. Each check stands alone, and a planner calls
 * those that it needs, in the order below.
 *
 * They fail with MRP_BAD for a missing stage or a bad record, and with MRP_NO only where no design
 * can be made of the input. */
#ifndef MRP_DESIGN_CHECKS_H
#define MRP_DESIGN_CHECKS_H

#include "design/problem.h"

/* There are demands, and some route joins the nodes of each. Under symmetric=yes each has its like
 * the other way. */
bool mrp_check_demands(const MrpProblem *problem, MrpDiag *diag);

/* No lightpath that is to be protected has to cross a bridge. Leave this out under --partial. */
bool mrp_check_bridges(const MrpProblem *problem, MrpDiag *diag);

/* Each demand has a candidate path, and one that is within max_km. */
bool mrp_check_paths(const MrpProblem *problem, MrpDiag *diag);

/* Each candidate path of a demand has a regen= that meets the threshold. */
bool mrp_check_paths_placed(const MrpProblem *problem, MrpDiag *diag);

/* Each candidate cycle has a regen=. */
bool mrp_check_cycles_placed(const MrpProblem *problem, MrpDiag *diag);

/* All of the above, and that each demand has a candidate path whose links are all bridges or
 * protectable. */
bool mrp_check_pcycle_input(const MrpProblem *problem, bool partial, MrpDiag *diag);

/* Each fibre's length, or INFINITY if no signal can cross it. The caller frees them. */
double *mrp_passable_lengths(const MrpProblem *problem);

/* For each fibre, whether some candidate cycle can protect it. The caller frees the array. */
bool *mrp_protectable_fibres(const MrpProblem *problem);

/* The first fibre of a route that is neither a bridge nor protectable, or -1. */
int mrp_first_unprotectable(const MrpNetwork *network, const bool *protectable,
                            const MrpRoute *route);

#endif
