/* The routes that the fit and the refiner choose from: a problem's candidates and a design's own,
 * each once, with the fibres that it needs protected or can protect. */
#ifndef MRP_PCYCLE_CATALOG_H
#define MRP_PCYCLE_CATALOG_H

#include "design/design.h"
#include "pcycle/matching.h"

typedef enum { MRP_FREE, MRP_ROUTE_FIXED, MRP_ALL_FIXED } MrpFreedom;

/* A lightpath or a p-cycle with what matching adds to a circuit: its arcs, and their classes. The
 * catalog has a candidate for each route, and a draft has copies with regenerators of their own. */
typedef struct MrpDraftCircuit {
    const MrpRoute *route;
    /* A cycle's arcs. For a path, its hops that are no bridge, with the hop's number as `entry`. */
    const MrpArc *arcs;
    const MrpArcRules *rules; /* for each arc, or NULL */
    int arc_count;
    MrpFreedom freedom;
    bool unprotected; /* a lightpath that has no arcs on any route */
    const int *wave;  /* where it is stated: each change needs a regenerator */
    const MrpRegen *regen;
    double energy;
    const struct MrpDraftCircuit *next_route; /* round the candidates that join the same nodes */
    const struct MrpDraftCircuit *reverse;    /* of a path, under symmetric=yes */
    int class_of[]; /* in a draft: for each arc, its class in that fibre's matching */
} MrpDraftCircuit;

typedef MRP_ARRAY(MrpDraftCircuit *) MrpDraftCircuits;

/* Borrows routes and placements. Threads may share it once it is built. */
typedef struct {
    const MrpProblem *problem;
    MrpModel model; /* the problem's, in its quick form */
    MrpDraftCircuits candidates;
    MrpIndex routes; /* by their fibres, a cycle's from its lowest; numbered as the candidates */
    MrpDraftCircuits *protectors; /* for each fibre, the cycles that can protect it */
    MrpIndex pairs;               /* that the paths join */
    MrpDraftCircuits first_route; /* by pair */
    double *shortest_detour_km;   /* by fibre; 0 with no limit on lengths, INFINITY with no cycle */
    MrpIndex unplaced; /* the addresses of the routes of fixed circuits that came with no regen= */
    MrpArena arena;
} MrpCatalog;

void mrp_catalog_init(MrpCatalog *catalog, const MrpProblem *problem);
void mrp_catalog_free(MrpCatalog *catalog);

/* Frees the catalog, but leaves the routes that it made to a design that may have them. */
void mrp_catalog_hand_over(MrpCatalog *catalog, MrpDesign *design);

/* The first circuit to be added on a route gives the candidate its placement, unless that needs an
 * empty pool. Then it is placed anew, and a path for which that fails has an infinite energy. Of
 * many circuits, those that have no placement are left out. */
void mrp_catalog_add(MrpCatalog *catalog, const MrpCircuit *circuit);
void mrp_catalog_add_all(MrpCatalog *catalog, const MrpCircuits *circuits);

/* Call this last. It also adds each path's reverse where the problem is symmetric, and places the
 * design's fixed circuits that lack regen=, which a draft may then go on changing. */
bool mrp_catalog_add_design(MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag);

/* A circuit on the route, with its arcs and their rules in the arena, and no regenerators. */
MrpDraftCircuit mrp_catalog_describe(const MrpCatalog *catalog, const MrpRoute *route,
                                     MrpArena *arena);

/* The candidate of a route that was added. A cycle's may start at another of its nodes. */
const MrpDraftCircuit *mrp_catalog_candidate(const MrpCatalog *catalog, const MrpRoute *route);

/* The candidate that runs over these fibres, or NULL. Turns a cycle's to start at the lowest. */
const MrpDraftCircuit *mrp_catalog_find(const MrpCatalog *catalog, MrpInts *fibres);

static inline MrpArcRules mrp_circuit_rules(const MrpDraftCircuit *circuit, int arc)
{
    return circuit->rules ? circuit->rules[arc] : (MrpArcRules){0};
}

#endif
