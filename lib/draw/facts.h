/* What a map shows of a design, which may be empty or unfinished: loads, regenerators, and the
 * ways round what has failed. */
#ifndef MRP_DRAW_FACTS_H
#define MRP_DRAW_FACTS_H

#include "design/restoration.h"

typedef struct {
    /* The circuits that cross it, either way. */
    int working, spare;
    int hit, lost; /* of the lightpaths */
    bool down;
} MrpLinkLoad;

typedef struct {
    int of[MRP_REGEN_KINDS];
} MrpRegenCount;

/* Owns its arrays. */
typedef struct {
    int lightpaths, pcycles, ptrails, backups;
    double energy;
    int most_load; /* working and spare, on one link */
    MrpLinkLoad *links;
    MrpRegenCount *sites;
    MrpRegenCount regenerators; /* in all */

    bool has_failure;
    bool *node_down;
    int restored, lost, ended;
    int *rerouted;     /* the signals that each fibre carries round the failures */
    int most_affected; /* signals rerouted on one fibre, or hit each way on a link that is up */
} MrpMapFacts;

/* The failures, of which there may be none, happen together. */
void mrp_map_facts_init(MrpMapFacts *facts, const MrpProblem *problem, const MrpDesign *design,
                        const MrpInts *failures);
void mrp_map_facts_free(MrpMapFacts *facts);

/* A restored signal takes one way round, its backup, or else one for each diversion. */
static inline int mrp_way_count(const MrpRestoration *restoration)
{
    return restoration->on_backup ? 1 : restoration->diversion_count;
}

/* Replaces `fibres` with those of one of these ways, in order. */
void mrp_way_fibres(const MrpRestorer *restorer, const MrpRestoration *restoration, int way,
                    MrpInts *fibres);

#endif
