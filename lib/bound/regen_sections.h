/* The fewest errors with which a signal can cross a regenerator section, from one 3R to the next,
 * for each number of 2Rs. Routes share most sections, so each is worked out once, into a tree.
 *
 * It is for lower bounds: where there are too many placements to follow, it merges them into one
 * that is as good as each. So it may say fewer errors than any placement has, and never more. */
#ifndef MRP_BOUND_REGEN_SECTIONS_H
#define MRP_BOUND_REGEN_SECTIONS_H

#include "qot/model.h"

/* Placements with more 2Rs than this count as having this many. */
enum { MRP_SECTION_2RS = 4 };

typedef struct {
    /* By the number of 2Rs. HUGE_VAL if that is over the threshold, or no better than fewer. */
    double errors[MRP_SECTION_2RS + 1];
    double least_energy; /* of its 2Rs */
    bool lost;           /* no signal gets this far, so none gets further */
    int span;            /* its last */
    int child, sibling;  /* a section that is a span longer, and another of those; 0 for none */
} MrpRegenSection;

/* Borrows the model. */
typedef struct {
    const MrpModel *model;
    double threshold;
    MRP_ARRAY(MrpRegenSection) tree; /* item s, for each span of the network, is that span's root */
    double steps;                    /* its work, in signals worked out */
} MrpRegenSections;

void mrp_regen_sections_init(MrpRegenSections *sections, const MrpModel *model,
                             const MrpNetwork *network);
void mrp_regen_sections_free(MrpRegenSections *sections);

/* Appends to `found` the index in the tree of each section of 1, 2... `most` spans that starts at
 * position `from` of a route, as far as a signal can get. */
void mrp_regen_sections_from(MrpRegenSections *sections, const MrpRoute *route, int from, int most,
                             MrpInts *found);

#endif
