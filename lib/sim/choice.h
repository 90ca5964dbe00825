/* Choices: the best placement of a route under a few terms, worked out once and then looked up.
 *
 * A request starts from its route's choice under no terms. If the network cannot supply that
 * placement, the reason becomes a term, and leads to the next choice. Every term is true of the
 * network as it stands, so the first placement that it can supply is as cheap as if all of the
 * network's state had been taken into account. States hardly ever recur, but reasons do. */
#ifndef MRP_SIM_CHOICE_H
#define MRP_SIM_CHOICE_H

#include "qot/place_cycle.h"
#include "resources/sharing.h"
#include "sim/placement_cache.h"

typedef enum {
    MRP_TERM_NONE,
    MRP_TERM_EMPTY,    /* at position `at`, the pool of kind `what` is empty */
    MRP_TERM_AT_LEAST, /* position `at` must have a regenerator of kind `what`, or a stronger */
    MRP_TERM_OPAQUE,   /* no wavelength is free on all of the `what` spans from position `at` */
    MRP_TERM_DUTY,     /* a cycle must restore hop `at` of the placement numbered `what` */
} MrpTermKind;

typedef struct {
    MrpTermKind kind;
    int at, what;
} MrpTerm;

typedef struct MrpChoice MrpChoice;

/* The choices that have been worked out for one route. The best placement of a path is the one of
 * least energy, and that of a cycle the one that differs least, in energy site by site, from its
 * plan. */
typedef struct {
    const MrpRoute *route;
    const MrpRegen *planned; /* NULL for a path */
    const MrpRoute *reverse; /* if set, a path's regenerators must serve this way too */
    const MrpChoice *first;  /* holds only while `era` is that of the MrpChoices */
    int era;
} MrpChoiceTree;

struct MrpChoice {
    MrpPlacement *placement; /* NULL if none meets the terms */
    const MrpChoiceTree *tree;
    const MrpChoice *parent; /* has all of its terms but the last */
    MrpChoice *older;        /* in its bucket */
    MrpTerm term;
    int number;
    bool solved; /* always, for those that callers are given */
};

/* Owns every choice and placement. */
typedef struct {
    MrpPlacementCache cache;
    MrpChoice **buckets; /* by parent and term; too hot a look-up for an MrpIndex */
    MrpArena arena;
    int count, capacity, era;
    /* Room for one placement's terms. */
    MRP_ARRAY(MrpPrices) price;
    MRP_ARRAY(MrpRegen) regen;
    MRP_ARRAY(MrpCase) cases;
    MRP_ARRAY(MrpDuty) duties;
    MrpInts until;
} MrpChoices;

void mrp_choices_init(MrpChoices *choices, const MrpProblem *problem, int capacity);
void mrp_choices_free(MrpChoices *choices);

/* Forgets every choice, and the placements that are not in use. That changes no answer, and doing
 * it whenever `count` passes `capacity` keeps memory from growing with the run. */
void mrp_choices_forget(MrpChoices *choices);

/* For mrp_choice_first, when the tree has no choice of this era. */
const MrpChoice *mrp_choice_start(MrpChoices *choices, MrpChoiceTree *tree);

/* The choice under no terms. */
static inline const MrpChoice *mrp_choice_first(MrpChoices *choices, MrpChoiceTree *tree)
{
    return tree->era == choices->era ? tree->first : mrp_choice_start(choices, tree);
}

/* The choice under one term more. */
const MrpChoice *mrp_choice_next(MrpChoices *choices, const MrpChoice *choice, MrpTerm term);

/* The choice under a term for every empty pool on a cycle. */
const MrpChoice *mrp_choice_within_pools(MrpChoices *choices, const MrpChoice *choice,
                                         const MrpPools *pools);

/* Moves a path's choice on to one whose signal is stronger at a hop: by its regenerator where the
 * signal leaves for a carrier; failing that, where it returns, and then anywhere. False if all are
 * 3Rs already. */
bool mrp_choice_strengthen(MrpChoices *choices, const MrpChoice **choice, int hop);

bool mrp_choice_has_kind(const MrpChoice *choice, MrpTermKind kind);

#endif
