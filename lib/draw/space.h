/* The free space of a map, in which labels find room. Nothing overlaps a claim, and labels keep off
 * lines where they can. */
#ifndef MRP_DRAW_SPACE_H
#define MRP_DRAW_SPACE_H

#include <stdbool.h>
#include <stdint.h>

#include "draw/geometry.h"

/* Owns its cells. */
typedef struct {
    int columns, rows;
    uint8_t *cells;
} MrpMapSpace;

void mrp_space_init(MrpMapSpace *space, double width, double height);
MrpMapSpace mrp_space_copy(const MrpMapSpace *space);
void mrp_space_free(MrpMapSpace *space);

void mrp_space_claim(MrpMapSpace *space, MrpBox box);
void mrp_space_add_line(MrpMapSpace *space, MrpCurve curve, double width);

/* How much line is under a box, or INFINITY if it cannot go there. */
double mrp_space_clutter(const MrpMapSpace *space, MrpBox box);

/* Claims the box if it is within the map and overlaps no claim. */
bool mrp_space_take(MrpMapSpace *space, MrpBox box);

#endif
