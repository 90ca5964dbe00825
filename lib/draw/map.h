/* An SVG map of a network, and of any design on it. mrp-draw(1) says what it shows. */
#ifndef MRP_DRAW_MAP_H
#define MRP_DRAW_MAP_H

#include "design/design.h"

/* Adds a whole SVG document to `svg`. `cut` names a link as "A,B", by its nodes' names or labels,
 * or is NULL. */
bool mrp_map_draw(MrpText *svg, const MrpProblem *problem, const MrpDesign *design, const char *cut,
                  MrpDiag *diag);

#endif
