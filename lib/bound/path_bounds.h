/* Floors: energies that no placement on a path, or on an arc taken alone as a path, goes below.
 * A bound needs those of every arc of every cycle, and not the placements, so this chains the known
 * stretches between 3Rs where mrp_place_path would start afresh for each. */
#ifndef MRP_BOUND_PATH_BOUNDS_H
#define MRP_BOUND_PATH_BOUNDS_H

#include "bound/regen_sections.h"

typedef enum {
    MRP_ROUGH_FLOOR, /* lets each stretch have all the errors that the whole may */
    MRP_TIGHT_FLOOR, /* adds their errors up: the least energy, or seldom a little less */
} MrpFloorKind;

typedef struct {
    double energy, errors;
} MrpChain;

typedef MRP_ARRAY(MrpChain) MrpChains;

/* Borrows the model. */
typedef struct {
    MrpStretches stretches;
    double work; /* so far, in the units of MrpBudget */
    /* Scratch. */
    MrpInts found, first_found;  /* the stretches from each position of the route */
    MRP_ARRAY(MrpChains) chains; /* by spans from the start: cheapest first, with falling errors */
} MrpFloors;

void mrp_floors_init(MrpFloors *floors, const MrpModel *model, const MrpNetwork *network);
void mrp_floors_free(MrpFloors *floors);

/* A floor is HUGE_VAL where there is no placement. */
double mrp_path_floor(MrpFloors *floors, const MrpRoute *path);

/* Fills `floor`, one for each of the arcs, which are in the order of entry. */
void mrp_arc_floors(MrpFloors *floors, MrpFloorKind kind, const MrpRoute *cycle,
                    const MrpArcs *arcs, double *floor);

/* The steps of those, for a search of its own. The first takes up a route. The second gives the
 * stretch of `span_count` spans from one of its positions, or NULL if no signal gets that far. The
 * third sets `chains` for each of the next `span_count` sites after a position. */
void mrp_floors_take(MrpFloors *floors, const MrpRoute *route);
const MrpStretch *mrp_floors_stretch(const MrpFloors *floors, int from, int span_count);
void mrp_floors_chain(MrpFloors *floors, MrpFloorKind kind, const MrpRoute *route, int start,
                      int span_count);

#endif
