/* The pairs of nodes that requests are drawn for, and their routes. */
#ifndef MRP_SIM_PAIRS_H
#define MRP_SIM_PAIRS_H

#include "sim/state.h"

/* Fills the simulator's `pairs` with their preferred routes, and its `tickets`. */
bool mrp_sim_list_pairs(MrpSim *sim);

/* Fails with MRP_NO if some pair's route crosses a bridge, where no scheme can protect it. */
bool mrp_sim_check_bridges(const MrpSim *sim);

/* Gives each pair its shortest backup route, over links that a signal can cross if it has one.
 * A pair whose preferred route leaves no backup gets the shortest two disjoint routes. Fails as
 * mrp_sim_check_bridges does. */
bool mrp_sim_route_backups(MrpSim *sim);

/* Adds each connection's backup to a design that mrp_sim_snapshot has begun. */
void mrp_sim_describe_backups(const MrpSim *sim, MrpDesign *design, bool dedicated);

#endif
