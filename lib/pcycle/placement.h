/* Regenerators for one circuit of a p-cycle design, within what the sites may hold. */
#ifndef MRP_PCYCLE_PLACEMENT_H
#define MRP_PCYCLE_PLACEMENT_H

#include "design/design.h"
#include "qot/place_cycle.h"

/* The least energy that one regenerator costs, and above zero: the scale of prices. */
double mrp_energy_step(const MrpModel *model);

/* Whether a placed circuit has a regenerator at a site that may hold none of that kind. */
bool mrp_needs_empty_pool(const MrpProblem *problem, const MrpCircuit *circuit);

/* Whether a stated wavelength changes at a position, which takes a regenerator. `wave` may be NULL.
 */
bool mrp_wave_changes(const MrpRoute *route, const int *wave, int position);

/* What a regenerator costs at each site of a circuit. Empty pools are barred, and so are those that
 * `full` marks, which may be NULL. The caller frees the prices. */
MrpPrices *mrp_site_prices(const MrpProblem *problem, const MrpCircuit *circuit, const bool *full);

/* Fills a cycle's `regen` so that every arc has this margin. Returns false, and
 * leaves it alone, if it finds no placement at those prices. */
bool mrp_place_for_margin(MrpPlaceEffort effort, const MrpModel *model, const MrpNetwork *network,
                          MrpCircuit *cycle, const MrpPrices *price, double margin_km);

/* Fills the circuit's `regen` at the prices above. If that fails it returns false, and only takes
 * out the regenerators that are barred. */
bool mrp_place_within_pools(const MrpProblem *problem, MrpCircuit *circuit, const bool *full);

/* Copies regenerators from one route to another, site by site as far as they share sites, and
 * leaves the rest of `to_regen` alone. `scratch` has a zero for each site, before and after. */
void mrp_copy_regen(const MrpRoute *from, const MrpRegen *from_regen, const MrpRoute *to,
                    MrpRegen *to_regen, MrpRegen *scratch);

#endif
