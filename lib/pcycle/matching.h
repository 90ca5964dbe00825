/* Which cycle carries which lightpath round the cut of one fibre: a maximum matching between the
 * fibre's cases and its detours, kept up as they come and go.
 *
 * Cases that behave alike form a class, and so do detours. The matching is a flow between classes,
 * and whether two classes fit is worked out once, when first asked. So the cost follows the variety
 * in a design, and not its size. */
#ifndef MRP_PCYCLE_MATCHING_H
#define MRP_PCYCLE_MATCHING_H

#include "base/bits.h"
#include "qot/restore.h"

typedef enum { MRP_CASES, MRP_DETOURS } MrpSide;

typedef struct {
    int mate; /* a class of the other side */
    int count;
} MrpPairing;

typedef struct {
    uint64_t hash;
    int64_t last_trial; /* a class that the open trial has seen must stay, for its undoing */
    int count, spare;   /* its members, and how many of them are unmatched */
    MRP_ARRAY(MrpPairing) pairings;
    int reached_from;    /* in the current search */
    MrpRegen *own_regen; /* a copy, for a leg that is followed site by site */
} MrpClass;

typedef struct {
    int capacity;
    int count, spare; /* over all classes */
    MrpClass *classes;
    MrpInts unused;
    int last_spared; /* the class that last had a member left unmatched */
    int *recent;     /* by hash, the class that last had it */
    MrpBits *with_members, *with_spare, *reached;
} MrpClasses;

/* The changes since the last commit, to any number of matchings. */
typedef struct MrpMatching MrpMatching;
typedef struct {
    MrpMatching *matching;
    bool is_pairing;
    int first, second; /* a side and its class, or a case class and a detour class */
    int change;
} MrpMatchingEdit;

typedef struct {
    MRP_ARRAY(MrpMatchingEdit) edits;
    MrpInts queue;
    int64_t trial;
    int64_t work; /* elementary steps so far, for callers that ration their effort */
    int patience; /* the steps after which a search for an augmenting path gives up; 0 for never */
    int64_t give_up_at;
} MrpJournal;

struct MrpMatching {
    const MrpModel *model;
    MrpJournal *journal;
    MrpClasses side[2];
    MrpCase *cases;        /* by class */
    MrpDetour *detours;    /* by class */
    MrpBits *known, *fits; /* for each case class, a set of detour classes */
};

/* Borrows the model and the journal. */
void mrp_matching_init(MrpMatching *matching, const MrpModel *model, MrpJournal *journal);
void mrp_matching_free(MrpMatching *matching);

/* The class of a case or a detour, whose errors so far are first rounded up a little, so that more
 * are alike. A class's number holds while it has members, and else until the next commit. */
int mrp_matching_case_class(MrpMatching *matching, MrpCase *restoration);
int mrp_matching_detour_class(MrpMatching *matching, MrpDetour *detour);

/* A BER that passes despite that rounding. */
double mrp_matching_budget(const MrpModel *model);

/* A new member is unmatched. Taking one out may leave its mate so, whose class is then returned in
 * place of -1. */
void mrp_matching_add(MrpMatching *matching, MrpSide side, int class_index);
int mrp_matching_remove(MrpMatching *matching, MrpSide side, int class_index);

/* Replaces a member of one class by one of another. Returns whether that took over a mate. */
bool mrp_matching_swap(MrpMatching *matching, MrpSide side, int old_class, int new_class);

bool mrp_matching_fits(MrpMatching *matching, int case_class, int detour_class);

/* Matches `change` more members of two classes to each other, or fewer. */
void mrp_matching_pair(MrpMatching *matching, int case_class, int detour_class, int change);

/* Makes the matching a maximum one again, by augmenting paths, as far as the journal's patience
 * goes. */
void mrp_matching_settle(MrpMatching *matching);

/* Matches one more case, if it finds a way. */
bool mrp_matching_augment(MrpMatching *matching);

static inline int mrp_matching_unmatched(const MrpMatching *matching)
{
    return matching->side[MRP_CASES].spare;
}

static inline int mrp_matching_shortage(const MrpMatching *matching)
{
    return MRP_MAX(matching->side[MRP_CASES].count - matching->side[MRP_DETOURS].count, 0);
}

/* Each ends a trial: the first keeps its changes, and the second takes them back. */
void mrp_journal_commit(MrpJournal *journal);
void mrp_journal_undo(MrpJournal *journal);
void mrp_journal_free(MrpJournal *journal);

#endif
