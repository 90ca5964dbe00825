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

enum { MRP_MOST_CHAINS = 6 };

/* Those along one run of spans, the cheapest first, with falling errors. If they are the most, the
 * last stands for all dearer ones too, with no errors. */
typedef struct {
    int count;
    int span, child, sibling; /* in a tree of runs, as for MrpRegenSection */
    MrpChain at[MRP_MOST_CHAINS + 1];
} MrpChains;

/* Borrows the model. */
typedef struct {
    MrpRegenSections sections;
    double work;      /* so far, in the units of MrpBudget */
    double most_work; /* no limit, until the caller sets one */
    int span_count;   /* of the network */
    /* Routes share most runs of spans. Item s, for each span, is the empty run before it. */
    MRP_ARRAY(MrpChains) chains;
    /* Scratch. */
    MrpInts found, first_found; /* the sections from each position of the route */
    int longest_section;        /* of those, in spans */
    MrpInts runs;               /* in `chains`, by spans from the start */
    MrpReals least;             /* the energy, likewise */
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
 * no signal gets that far. The third sets `run[s]` to the index in `chains` of the s spans after a
 * position, for s from 0 to `span_count`. An index holds until the next route is taken up. */
bool mrp_path_bounds_take(MrpPathBounds *bounds, const MrpRoute *route);
const MrpRegenSection *mrp_path_bounds_section(const MrpPathBounds *bounds, int from,
                                               int span_count);
void mrp_path_bounds_chain(MrpPathBounds *bounds, const MrpRoute *route, int start, int span_count,
                           int *run);

#endif
