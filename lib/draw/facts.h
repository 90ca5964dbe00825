/* What a map shows of a design, which may be empty or unfinished: loads, regenerators, and the
 * ways round a cut. */
#ifndef MRP_DRAW_FACTS_H
#define MRP_DRAW_FACTS_H

#include "design/design.h"

enum { MRP_NO_CUT = -1 };

typedef struct {
    /* The circuits that cross it, either way. */
    int working, spare;
    int hit; /* of the lightpaths that the cut hits */
} MrpLinkLoad;

typedef struct {
    int of[MRP_REGEN_KINDS];
} MrpRegenCount;

/* Owns its arrays. */
typedef struct {
    int lightpaths, pcycles, backups;
    double energy;
    int most_load; /* working and spare, on one link */
    MrpLinkLoad *links;
    MrpRegenCount *sites;
    MrpRegenCount regenerators; /* in all */

    int cut; /* a fibre of the link, or MRP_NO_CUT */
    int restored, lost;
    int *rerouted; /* the signals that each fibre carries round the cut */
    int most_rerouted;
} MrpMapFacts;

void mrp_map_facts_init(MrpMapFacts *facts, const MrpProblem *problem, const MrpDesign *design,
                        int cut);
void mrp_map_facts_free(MrpMapFacts *facts);

#endif
