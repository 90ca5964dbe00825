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

static inline MrpSide mrp_other_side(MrpSide side)
{
    return side == MRP_CASES ? MRP_DETOURS : MRP_CASES;
}

/* What the operator's rules ask of a match, beside the signal's quality. All zeros asks nothing. */
typedef struct {
    double km; /* a detour's length, or the longest that a case may take */
    int pin;   /* the two must have the same, which ties a fixed lightpath to its cycle */
} MrpArcRules;

static inline bool mrp_arc_rules_agree(MrpArcRules of_case, MrpArcRules of_detour)
{
    return of_detour.km <= of_case.km && of_case.pin == of_detour.pin;
}

/* A few numbers of a class, whose sums tell most pairs that cannot fit from those that may. */
typedef struct {
    MrpArcRules rules;
    float errors; /* as a share of the threshold; INFINITY for a detour that no case can use */
    float entry_noise,
        exit_noise; /* next to each end of the arc, as shares of the most that passes */
} MrpScreen;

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
    int counterpart;     /* while members are lent: its number in the other matching, plus 1 */
    MrpRegen *own_regen; /* a copy, for a leg that is followed site by site */
} MrpClass;

typedef struct {
    int capacity;
    int count, spare; /* over all classes */
    MrpClass *classes;
    MrpScreen *screens; /* by class */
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
    MrpCase *cases;     /* by class */
    MrpDetour *detours; /* by class */
    struct MrpFits {
        MrpBits known, fit;
    } * fits;          /* for each case class, sets of detour classes */
    double most_noise; /* that a signal can have and still pass */
};

/* Borrows the model and the journal. */
void mrp_matching_init(MrpMatching *matching, const MrpModel *model, MrpJournal *journal);
void mrp_matching_free(MrpMatching *matching);

/* The class of a case or a detour, whose errors so far are first rounded up a little, so that more
 * are alike. A class's number holds while it has members, and else until the next commit. */
int mrp_matching_case_class(MrpMatching *matching, MrpCase *restoration, MrpArcRules rules);
int mrp_matching_detour_class(MrpMatching *matching, MrpDetour *detour, MrpArcRules rules);

/* The class here that is like one of another matching. With `apart`, two classes there never
 * become one here. */
int mrp_matching_copy_class(MrpMatching *matching, const MrpMatching *from, MrpSide side,
                            int class_index, bool apart);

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

/* Whether some unmatched detour could carry a perfect signal. Many are unmatched as they cannot. */
bool mrp_matching_has_usable_spare(const MrpMatching *matching);

/* Matches one more case, if it finds a way. */
bool mrp_matching_augment(MrpMatching *matching);

/* For sharing a matching out among threads. These are not journalled, so call them between trials.
 * The first moves a member of `side`, with its mate, from `whole` to `part`, and the second moves
 * one back. Each returns the member's new class. The other side's classes keep their numbers in
 * `whole`, so neither matching may look for a class of that side meanwhile. */
int mrp_matching_lend(MrpMatching *whole, MrpMatching *part, MrpSide side, int class_index);
int mrp_matching_return(MrpMatching *whole, MrpMatching *part, MrpSide side, int class_index);

/* The same for an unmatched member of the other side, and for all that are left of them. */
void mrp_matching_lend_spare(MrpMatching *whole, MrpMatching *part, MrpSide other, int class_index);
void mrp_matching_return_spares(MrpMatching *whole, const MrpMatching *part, MrpSide other);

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
