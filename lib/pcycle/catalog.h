/* The routes that the fit and the refiner choose from: a problem's candidates and a design's own,
 * each once, with the fibres that it needs protected or can protect. */
#ifndef MRP_PCYCLE_CATALOG_H
#define MRP_PCYCLE_CATALOG_H

#include "design/design.h"

/* A lightpath or a p-cycle with what matching adds to a circuit: its arcs, and their classes. The
 * catalog has a candidate for each route, and a draft has copies with regenerators of their own. */
typedef struct MrpDraftCircuit {
    const MrpRoute *route;
    /* A cycle's arcs. For a path, its hops that are no bridge, with the hop's number as `entry`. */
    const MrpArc *arcs;
    int arc_count;
    const MrpRegen *regen;
    double energy;
    const struct MrpDraftCircuit *next_route; /* round the candidates that join the same nodes */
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
    MrpArena arena;
} MrpCatalog;

void mrp_catalog_init(MrpCatalog *catalog, const MrpProblem *problem);
void mrp_catalog_free(MrpCatalog *catalog);

/* The first circuit to be added on a route gives the candidate its placement. Of many, those that
 * have none are left out. */
void mrp_catalog_add(MrpCatalog *catalog, const MrpCircuit *circuit);
void mrp_catalog_add_all(MrpCatalog *catalog, const MrpCircuits *circuits);
void mrp_catalog_add_design(MrpCatalog *catalog, const MrpDesign *design);

/* The candidate of a route that was added. A cycle's may start at another of its nodes. */
const MrpDraftCircuit *mrp_catalog_candidate(const MrpCatalog *catalog, const MrpRoute *route);

/* The candidate that runs over these fibres, or NULL. Turns a cycle's to start at the lowest. */
const MrpDraftCircuit *mrp_catalog_find(const MrpCatalog *catalog, MrpInts *fibres);

/* Copies regenerators from one route to another, site by site as far as they share sites, and
 * leaves the rest of `to_regen` alone. `scratch` has a zero for each site, before and after. */
void mrp_copy_regen(const MrpRoute *from, const MrpRegen *from_regen, const MrpRoute *to,
                    MrpRegen *to_regen, MrpRegen *scratch);

#endif
