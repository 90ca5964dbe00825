/* Energies that no placement on a path, or on an arc taken alone as a path, goes below. They are
 * needed for every arc of every cycle, so this chains known regenerator sections, where
 * mrp_place_path would start afresh for each. */
#ifndef MRP_BOUND_PATH_BOUNDS_H
#define MRP_BOUND_PATH_BOUNDS_H

#include "bound/regen_sections.h"

typedef enum {
    MRP_ROUGH_BOUND, /* lets each section have all the errors that the whole may */
    MRP_TIGHT_BOUND, /* adds their errors up: the least energy, or seldom a little less */
} MrpBoundKind;

/* Sections end to end, with a 3R between each two. */
typedef struct {
    double energy, errors;
} MrpChain;

typedef MRP_ARRAY(MrpChain) MrpChains;

/* Borrows the model. */
typedef struct {
    MrpRegenSections sections;
    double work;      /* so far, in the units of MrpBudget */
    double most_work; /* no limit, until the caller sets one */
    /* Scratch. */
    MrpInts found, first_found;  /* the sections from each position of the route */
    MRP_ARRAY(MrpChains) chains; /* by spans from the start: cheapest first, with falling errors */
    MrpReals least;              /* the energy, likewise */
} MrpPathBounds;

void mrp_path_bounds_init(MrpPathBounds *bounds, const MrpModel *model, const MrpNetwork *network);
void mrp_path_bounds_free(MrpPathBounds *bounds);

/* Whether the work allowed is spent. From then on every bound is 0. */
bool mrp_path_bounds_are_spent(const MrpPathBounds *bounds);

/* A bound is HUGE_VAL where there is no placement. */
double mrp_bound_path(MrpPathBounds *bounds, const MrpRoute *path);

/* Fills `energy`, one for each of the arcs, which are in the order of entry. Returns false, and
 * leaves the rest as they were, once the work is spent. */
bool mrp_bound_arcs(MrpPathBounds *bounds, MrpBoundKind kind, const MrpRoute *cycle,
                    const MrpArcs *arcs, double *energy);

/* The steps of those, for a search of its own. The first takes up a route, unless the work is
 * spent. The second gives the section of `span_count` spans from one of its positions, or NULL if
 * no signal gets that far. The third sets `chains` for the next `span_count` sites after a
 * position. */
bool mrp_path_bounds_take(MrpPathBounds *bounds, const MrpRoute *route);
const MrpRegenSection *mrp_path_bounds_section(const MrpPathBounds *bounds, int from,
                                               int span_count);
void mrp_path_bounds_chain(MrpPathBounds *bounds, const MrpRoute *route, int start, int span_count);

#endif
