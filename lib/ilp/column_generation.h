/* Column generation: new cycles for the joint model, found where its duals point. */
#ifndef MRP_ILP_COLUMN_GENERATION_H
#define MRP_ILP_COLUMN_GENERATION_H

#include "ilp/ilp.h"

/* The shortest cycle that runs against a fibre, and so protects it, or NULL. `km` is from
 * mrp_passable_lengths, and ends as it was. */
const MrpRoute *mrp_shortest_protector(const MrpNetwork *network, double *km, int fibre,
                                       MrpArena *arena);

/* Appends to the problem's cycles, for each link that none of them can protect, the shortest
 * through it whose spans a signal can cross, placed for the margin. Under a limit on lengths
 * it does so for every link, unless that cycle is there. */
void mrp_generate_cover(MrpProblem *problem, double margin_km);

/* Appends cycles that lower the relaxation, or nearly do, to the problem's cycles, until it finds
 * no more or the budget is spent. The search is a heuristic, so it proves nothing about the cycles
 * that it leaves out. Fails only if the solver does. */
bool mrp_generate_cycles(MrpProblem *problem, const MrpIlpOptions *options, double margin_km,
                         MrpBudget *budget, MrpDiag *diag);

#endif
