/* A p-cycle design that is being worked on. It always knows its energy, how many cases no cycle can
 * carry, and how far it is over the limits, and it can try a change and take it back.
 *
 * What is in service, or belongs to another scheme, counts against the limits and does not change.
 */
#ifndef MRP_PCYCLE_DRAFT_H
#define MRP_PCYCLE_DRAFT_H

#include "pcycle/catalog.h"
#include "pcycle/placement.h"

typedef struct {
    double energy;
    int unmatched; /* cases */
    int excess;    /* wavelengths and regenerators over the limits */
    double cost;   /* of the open trial: its change in those three and in hops, at their prices */
} MrpTotals;

typedef struct {
    int used, limit;
} MrpLoad;

typedef struct {
    int index;
    MrpDraftCircuit *circuit;
} MrpReplaced;

typedef struct {
    const MrpProblem *problem;
    const MrpCatalog *catalog;
    const MrpDesign *origin;
    MrpDraftCircuits circuits; /* the lightpaths, then the carriers; NULL for a dropped one */
    int lightpath_count;
    const int *twin; /* by lightpath, as design/twins.h has it */
    MrpTotals totals;

    MrpMatching *matchings; /* by fibre */
    MrpJournal journal;
    /* By side and fibre, the circuits that have an arc there, among others that once had. */
    MrpInts *users[2];
    MrpInts *spare_users[2]; /* of those, the ones whose class lately had an unmatched member */
    MrpInts changeable[2];   /* by side, the circuits that may change; likewise */

    /* These may be changed between trials. */
    double *unmatched_price; /* by fibre */
    double shortage_price;   /* on top, for each case that a fibre has more than it has cycles */
    double excess_price, hop_price;
    int load_goal; /* each wavelength of a fibre beyond this many has a price too */
    double load_price;
    int focus; /* the fibre where an impatient trial looks for new matches, or -1 */

    MrpLoad *fibres, *pools;

    /* The open trial. */
    MRP_ARRAY(MrpReplaced) replaced;
    MrpTotals committed;
    int *old_class; /* scratch, by fibre */
    MRP_ARRAY(MrpSignal) trace;
    MrpRegen *site_scratch; /* for mrp_copy_regen */
    MrpArena arena;
} MrpDraft;

/* Starts from a design whose circuits all have regenerators and are in the catalog, and whose
 * lightpaths pass while no link is cut. Borrows both. The draft must not be moved. It keeps
 * `spare_wavelengths` below the limit. */
void mrp_draft_init(MrpDraft *draft, const MrpCatalog *catalog, const MrpDesign *design,
                    int spare_wavelengths);
void mrp_draft_free(MrpDraft *draft);

/* For making drafts. The first gives one that has no circuit, no limit, and matchings that are yet
 * to be initialised. The second counts a circuit in (1) or out (-1) of all but the matchings. The
 * third puts a copy of one at an empty index, with all its members unmatched. */
void mrp_draft_init_empty(MrpDraft *draft, const MrpCatalog *catalog, int circuit_count);
void mrp_draft_count(MrpDraft *draft, const MrpDraftCircuit *circuit, int sign);
void mrp_draft_put(MrpDraft *draft, int index, const MrpDraftCircuit *like, const MrpRegen *regen);

/* What the matchings can do to the cost when one circuit gives way to another. */
typedef struct {
    double hope;       /* the most that new matches can take off it */
    double most_hope;  /* that an impatient search allows for */
    double least_cost; /* that they add, which may be below zero */
} MrpProspect;

/* The parts of mrp_draft_put and mrp_draft_set that concern the matchings, in draft_rematch.c. The
 * second changes nothing, and is false if the least cost is above `room`. The third must follow it.
 */
void mrp_draft_add_members(MrpDraft *draft, MrpDraftCircuit *circuit);
bool mrp_draft_foresee(const MrpDraft *draft, const MrpDraftCircuit *old,
                       const MrpDraftCircuit *like, double room, MrpProspect *prospect);
bool mrp_draft_rematch(MrpDraft *draft, const MrpDraftCircuit *old, MrpDraftCircuit *circuit,
                       MrpProspect prospect, double ceiling);

/* Makes a new design of a draft that has no unmatched case, with no idle cycle but fixed ones, and
 * wavelengths still to be assigned. Circuits keep the IDs that they came with, and lightpaths their
 * covers where they can. */
void mrp_draft_finish(MrpDraft *draft, MrpDesign *design);

/* Replaces circuit `index`, as part of a trial, by one on the route of `like`; NULL drops a cycle.
 * Returns false, and the trial must then be undone, as soon as it is clear that the cost would pass
 * `ceiling`, or if a lightpath would fail with no link cut, or the circuit may not change so. */
bool mrp_draft_set(MrpDraft *draft, int index, const MrpDraftCircuit *like, const MrpRegen *regen,
                   double ceiling);

/* The same for a lightpath that goes to a candidate route, and takes its twin along. */
bool mrp_draft_reroute(MrpDraft *draft, int index, const MrpDraftCircuit *path,
                       const MrpRegen *regen, double ceiling);

/* Keeps the trial's changes or takes them back, and returns `keep`. */
bool mrp_draft_end_trial(MrpDraft *draft, bool keep);

/* An index at which a cycle can be added. */
int mrp_draft_vacancy(MrpDraft *draft);

/* Between trials only: matches all that it can, and drops the users that are out of date. */
void mrp_draft_settle(MrpDraft *draft);
void mrp_draft_tidy_users(MrpDraft *draft);

/* Which of the circuit's arcs is on the fibre, or -1; also for a NULL circuit. */
int mrp_circuit_arc(const MrpDraftCircuit *circuit, int fibre);

/* Whether the circuit's class on its arc `k` has an unmatched member. */
bool mrp_draft_has_spare(const MrpDraft *draft, const MrpDraftCircuit *circuit, int k);

/* Whether a site may hold one more regenerator of a kind. */
static inline bool mrp_draft_has_room(const MrpDraft *draft, int site, MrpRegen kind)
{
    MrpLoad pool = draft->pools[mrp_pool_number(site, kind)];
    return pool.used < pool.limit;
}

/* A difference in energy that is only the rounding of the draft's running sum. */
static inline double mrp_energy_noise(const MrpDraft *draft)
{
    return 1e-4 * mrp_energy_step(&draft->problem->model);
}

/* Every case is matched, and every limit kept. */
static inline bool mrp_draft_is_whole(const MrpDraft *draft)
{
    return draft->totals.unmatched == 0 && draft->totals.excess == 0;
}

static inline MrpSide mrp_circuit_side(const MrpDraftCircuit *circuit)
{
    return circuit->route->closed ? MRP_DETOURS : MRP_CASES;
}

#endif
