/* Where a map's nodes, links and sites go. */
#ifndef MRP_DRAW_LAYOUT_H
#define MRP_DRAW_LAYOUT_H

#include "draw/geometry.h"
#include "net/network.h"

/* Owns its arrays. All zeros may be freed. */
typedef struct {
    double width, height; /* of the area, which leaves a margin for labels */
    double node_radius;
    MrpPoint *sites;
    MrpCurve *links; /* from a to b */
} MrpMapLayout;

/* Nodes stand at their coordinates, or else where igraph puts them, and are then spread out where
 * they are crowded. A link bends round any node in its way. A `scale` of 1 leaves room for names
 * and counts at every node. The network's sites must be laid. */
bool mrp_map_lay_out(MrpMapLayout *layout, const MrpNetwork *network, double node_radius,
                     double scale, MrpDiag *diag);
void mrp_map_layout_free(MrpMapLayout *layout);

/* Fills `at` with a place for each node, at any scale, with y upwards. In nodes.c. */
bool mrp_map_locate_nodes(const MrpNetwork *network, MrpPoint *at, MrpDiag *diag);

#endif
