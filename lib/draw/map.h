/* An SVG map of a network, and of any design on it. mrp-draw(1) says what it shows. */
#ifndef MRP_DRAW_MAP_H
#define MRP_DRAW_MAP_H

#include "design/design.h"

/* Adds a whole SVG document to `svg`. `cuts` names the links, nodes and groups that fail together,
 * as draw/cut.h takes them. There may be none. */
bool mrp_map_draw(MrpText *svg, const MrpProblem *problem, const MrpDesign *design,
                  const MrpWords *cuts, MrpDiag *diag);

/* Adds an svg element for a page: a smaller map, with no heading or legend. Its groups of class
 * `link`, `node` and `site` are in the network's order, and each `label` names its site. */
bool mrp_map_draw_for_page(MrpText *html, const MrpProblem *problem, const MrpDesign *design,
                           MrpDiag *diag);

/* Whether that map leaves room for the counts of regenerators. If not, its groups of class `count`
 * may overlap, and the page should hide them until it has zoomed in. */
bool mrp_map_has_room_for_counts(const MrpNetwork *network);

#endif
