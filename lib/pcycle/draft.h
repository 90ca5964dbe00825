/* A p-cycle design that is being worked on. It always knows its energy, how many cases no cycle can
 * carry, and how far it is over the limits, and it can try a change and take it back.
 *
 * Lightpaths that have a backup are not part of it, but for what they take from the limits. */
#ifndef MRP_PCYCLE_DRAFT_H
#define MRP_PCYCLE_DRAFT_H

#include "pcycle/catalog.h"
#include "pcycle/matching.h"

typedef struct {
    double energy;
    int unmatched; /* cases */
    int excess;    /* wavelengths and regenerators over the limits */
    double cost;   /* of the open trial: its change in those three and in hops, at their prices */
} MrpTotals;

typedef struct {
    int index;
    MrpDraftCircuit *circuit;
} MrpReplaced;

typedef struct {
    const MrpProblem *problem;
    const MrpCatalog *catalog;
    const MrpDesign *origin;
    MrpDraftCircuits circuits; /* the lightpaths, then the cycles with NULL for a dropped one */
    int lightpath_count;
    MrpTotals totals;

    MrpMatching *matchings; /* by fibre */
    MrpJournal journal;
    /* By side and fibre, the circuits that have an arc there, among others that once had. */
    MrpInts *users[2];

    /* These may be changed between trials. */
    double *unmatched_price; /* by fibre */
    double shortage_price;   /* on top, for each case that a fibre has more than it has cycles */
    double excess_price, hop_price;
    int focus; /* the fibre where an impatient trial looks for new matches, or -1 */

    MrpLimits limits;
    int *fibre_load;
    int (*site_load)[MRP_REGEN_KINDS];

    /* The open trial. */
    MRP_ARRAY(MrpReplaced) replaced;
    MrpTotals committed;
    int *old_class; /* scratch, by fibre */
    MRP_ARRAY(MrpSignal) trace;
    MrpRegen *site_scratch; /* for mrp_copy_regen */
} MrpDraft;

/* The least energy that one regenerator costs, and above zero: the scale of prices. */
double mrp_energy_step(const MrpModel *model);

/* Starts from a design whose circuits all have regenerators and are in the catalog, and whose
 * lightpaths pass while no link is cut. Borrows both. The draft must not be moved. It keeps
 * `spare_wavelengths` below the limit. */
void mrp_draft_init(MrpDraft *draft, const MrpCatalog *catalog, const MrpDesign *design,
                    int spare_wavelengths);
void mrp_draft_free(MrpDraft *draft);

/* For mrp_draft_init: adds a circuit, whose members are all unmatched. */
void mrp_draft_append(MrpDraft *draft, const MrpCircuit *given);

/* Makes a new design of a draft that has no unmatched case, with no idle cycle and no wavelengths.
 * Circuits keep the IDs that they came with, and lightpaths their covers where they can. */
void mrp_draft_finish(MrpDraft *draft, MrpDesign *design);

/* Replaces circuit `index`, as part of a trial, by one on the route of `like`; NULL drops a cycle.
 * Returns false, and the trial must then be undone, as soon as it is clear that the cost would pass
 * `ceiling`, or if a lightpath would fail with no link cut. */
bool mrp_draft_set(MrpDraft *draft, int index, const MrpDraftCircuit *like, const MrpRegen *regen,
                   double ceiling);
void mrp_draft_commit(MrpDraft *draft);
void mrp_draft_undo(MrpDraft *draft);

/* An index at which a cycle can be added. */
int mrp_draft_vacancy(MrpDraft *draft);

/* Between trials only: matches all that it can, and drops the users that are out of date. */
void mrp_draft_settle(MrpDraft *draft);
void mrp_draft_tidy_users(MrpDraft *draft);

/* Which of the circuit's arcs is on the fibre, or -1; also for a NULL circuit. */
int mrp_circuit_arc(const MrpDraftCircuit *circuit, int fibre);

/* Whether the circuit's class on its arc `k` has an unmatched member. */
bool mrp_draft_has_spare(const MrpDraft *draft, const MrpDraftCircuit *circuit, int k);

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
