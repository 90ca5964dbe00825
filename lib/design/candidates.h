/* Candidate paths and cycles: into the stream, and with their regenerators placed. */
#ifndef MRP_DESIGN_CANDIDATES_H
#define MRP_DESIGN_CANDIDATES_H

#include "design/problem.h"
#include "net/cycles.h"

/* The margin that candidate cycles are placed for, unless the user says otherwise. */
#define MRP_DEFAULT_MARGIN_KM 600.0

/* Adds a `path` or `cycle` record for each route, named p1, p2... or c1, c2... */
void mrp_candidates_add(MrpStream *stream, MrpKind kind, const MrpRoutes *routes,
                        const MrpNetwork *network);

/* Writes a `cycle` record for each cycle straight to a sink, in steady memory, until they run out
 * or a write fails. Returns how many. */
int64_t mrp_candidates_pour_cycles(MrpSink *sink, const MrpNetwork *network, MrpCycleBounds bounds);

/* Warns if some link that is not a bridge has none of these cycles to protect it. */
void mrp_candidates_check_cover(const MrpRoutes *cycles, const MrpNetwork *network,
                                const MrpDiag *diag);

/* Gives each circuit a new `regen` in `arena`: paths for themselves, and cycles for the margin.
 * One that has no placement gets NULL. Returns how many cycles were placed for no margin, as they
 * cannot meet this one. The result is the same on any number of threads; 0 means one a core. */
int mrp_circuits_place(MrpCircuit *circuits, int count, const MrpProblem *problem, double margin_km,
                       int threads, MrpArena *arena, const MrpDiag *diag);

/* Places anew, in the same way, each circuit that has a regenerator at a site whose pool of that
 * kind is empty. It keeps clear of all such pools, or gets NULL. The others stay as they are. */
void mrp_circuits_place_within_pools(MrpCircuit *circuits, int count, const MrpProblem *problem,
                                     double margin_km, int threads, MrpArena *arena);

/* Places the problem's candidates, and drops those that have no placement, with a warning. Fails
 * if that leaves a demand with no route, or nothing at all. */
bool mrp_candidates_place(MrpProblem *problem, double margin_km, int threads, MrpDiag *diag);

/* Replaces the stream's candidates with the problem's, which keep their IDs and users' keys. */
void mrp_candidates_rewrite(const MrpProblem *problem, MrpStream *stream);

#endif
