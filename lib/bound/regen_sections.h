/* The fewest errors with which a signal can cross a stretch from one 3R to the next, for each
 * number of 2Rs. Routes share most of their stretches, so each is worked out once and kept in a
 * tree.
 *
 * It is for lower bounds: where there are too many placements to follow, it merges them into one
 * that is as good as each. So it may say fewer errors than any placement has, and never more. */
#ifndef MRP_BOUND_REGEN_SECTIONS_H
#define MRP_BOUND_REGEN_SECTIONS_H

#include "qot/model.h"

/* Placements with more 2Rs than this count as having this many. */
enum { MRP_STRETCH_2RS = 4 };

typedef struct {
    /* By the number of 2Rs. HUGE_VAL if that is over the threshold, or no better than fewer. */
    double errors[MRP_STRETCH_2RS + 1];
    bool lost;          /* no signal gets this far, so none gets further */
    int span;           /* its last */
    int child, sibling; /* a stretch that is a span longer, and another of those; 0 for none */
} MrpStretch;

/* Borrows the model. */
typedef struct {
    const MrpModel *model;
    double threshold;
    MRP_ARRAY(MrpStretch) tree; /* item s, for each span of the network, is that span's root */
    double steps;               /* how many signals it has worked out */
} MrpStretches;

void mrp_stretches_init(MrpStretches *stretches, const MrpModel *model, const MrpNetwork *network);
void mrp_stretches_free(MrpStretches *stretches);

/* Appends to `found` the index in the tree of each stretch of 1, 2... `most` spans that starts at
 * position `from` of a route, as far as a signal can get. */
void mrp_stretches_from(MrpStretches *stretches, const MrpRoute *route, int from, int most,
                        MrpInts *found);

#endif
