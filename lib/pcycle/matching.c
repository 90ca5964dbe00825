/* The flow between a matching's classes, its augmenting paths, and the journal. */
#include "pcycle/matching.h"

#include <stdlib.h>
#include <string.h>

/* What working out one fit costs, in the journal's steps. */
enum { FIT_WORK = 6 };

static void put_bit(MrpBits *set, int bit, bool value)
{
    set[bit >> 6] = (set[bit >> 6] & ~mrp_bit(bit)) | (value ? mrp_bit(bit) : 0);
}

static void change_spare(MrpClasses *side, int index, int change)
{
    side->spare += change;
    side->last_spared = change > 0 ? index : side->last_spared;
    side->classes[index].spare += change;
    put_bit(side->with_spare, index, side->classes[index].spare > 0);
}

static void change_members(MrpClasses *side, int index, int change)
{
    side->count += change;
    side->classes[index].count += change;
    put_bit(side->with_members, index, side->classes[index].count > 0);
    change_spare(side, index, change);
}

static void change_pairing(MrpClasses *side, int index, int mate, int change)
{
    MrpClass *class = &side->classes[index];
    int at = class->pairings.count - 1;
    while (at >= 0 && class->pairings.at[at].mate != mate)
        at--;
    if (at < 0) {
        MRP_PUSH(&class->pairings, (MrpPairing){mate, change});
    } else {
        class->pairings.at[at].count += change;
        if (class->pairings.at[at].count == 0)
            class->pairings.at[at] = class->pairings.at[--class->pairings.count];
    }
    change_spare(side, index, -change);
}

static void apply(MrpMatchingEdit edit)
{
    MrpClasses *side = edit.matching->side;
    if (edit.is_pairing) {
        change_pairing(&side[MRP_CASES], edit.first, edit.second, edit.change);
        change_pairing(&side[MRP_DETOURS], edit.second, edit.first, edit.change);
    } else {
        change_members(&side[edit.first], edit.second, edit.change);
    }
}

static void record(MrpMatchingEdit edit)
{
    MRP_PUSH(&edit.matching->journal->edits, edit);
    edit.matching->journal->work++;
    apply(edit);
}

void mrp_matching_pair(MrpMatching *matching, int case_class, int detour_class, int change)
{
    record((MrpMatchingEdit){matching, true, case_class, detour_class, change});
}

void mrp_matching_add(MrpMatching *matching, MrpSide side, int class_index)
{
    record((MrpMatchingEdit){matching, false, (int)side, class_index, 1});
}

int mrp_matching_remove(MrpMatching *matching, MrpSide side, int class_index)
{
    MrpClass *class = &matching->side[side].classes[class_index];
    class->last_trial = matching->journal->trial;
    int mate = class->spare > 0 ? -1 : class->pairings.at[class->pairings.count - 1].mate;
    if (mate >= 0) {
        mrp_matching_pair(matching, side == MRP_CASES ? class_index : mate,
                          side == MRP_CASES ? mate : class_index, -1);
    }
    record((MrpMatchingEdit){matching, false, (int)side, class_index, -1});
    return mate;
}

static bool may_fit(const MrpScreen *of_case, const MrpScreen *of_detour)
{
    return (of_case->errors + of_detour->errors <= 1) &
           (of_case->entry_noise + of_detour->entry_noise <= 1) &
           (of_case->exit_noise + of_detour->exit_noise <= 1) &
           mrp_arc_rules_agree(of_case->rules, of_detour->rules);
}

/* Those of the `wanted` detour classes, in one word of the set, that fit a case class. */
static inline MrpBits fitting(MrpMatching *matching, int case_class, int word, MrpBits wanted)
{
    const MrpClasses *detours = &matching->side[MRP_DETOURS];
    size_t words = (size_t)mrp_bits_words(detours->capacity);
    struct MrpFits *fits = &matching->fits[(size_t)case_class * words + (size_t)word];
    for (MrpBits unknown = wanted & ~fits->known; unknown; unknown &= unknown - 1) {
        int detour = 64 * word + mrp_bits_lowest(unknown);
        bool fit =
            may_fit(&matching->side[MRP_CASES].screens[case_class], &detours->screens[detour]);
        matching->journal->work += fit ? FIT_WORK : 1;
        fit = fit && mrp_restores(matching->model, &matching->cases[case_class],
                                  &matching->detours[detour]);
        put_bit(&fits->fit, detour % 64, fit);
    }
    fits->known |= wanted;
    return fits->fit & wanted;
}

bool mrp_matching_fits(MrpMatching *matching, int case_class, int detour_class)
{
    return fitting(matching, case_class, detour_class >> 6, mrp_bit(detour_class)) != 0;
}

bool mrp_matching_swap(MrpMatching *matching, MrpSide side, int old_class, int new_class)
{
    int mate = mrp_matching_remove(matching, side, old_class);
    mrp_matching_add(matching, side, new_class);
    int case_class = side == MRP_CASES ? new_class : mate;
    int detour_class = side == MRP_CASES ? mate : new_class;
    if (mate < 0 || !mrp_matching_fits(matching, case_class, detour_class))
        return false;
    mrp_matching_pair(matching, case_class, detour_class, 1);
    return true;
}

/* Takes a member out together with its mate, whose class it returns; or -1. */
static int take_pair(MrpMatching *matching, MrpSide side, int class_index)
{
    const MrpClass *class = &matching->side[side].classes[class_index];
    int mate = class->spare > 0 ? -1 : class->pairings.at[class->pairings.count - 1].mate;
    if (mate >= 0) {
        change_pairing(&matching->side[side], class_index, mate, -1);
        change_pairing(&matching->side[mrp_other_side(side)], mate, class_index, -1);
        change_members(&matching->side[mrp_other_side(side)], mate, -1);
    }
    change_members(&matching->side[side], class_index, -1);
    return mate;
}

static int put_pair(MrpMatching *matching, MrpSide side, int class_index, int mate)
{
    change_members(&matching->side[side], class_index, 1);
    if (mate >= 0) {
        change_members(&matching->side[mrp_other_side(side)], mate, 1);
        change_pairing(&matching->side[side], class_index, mate, 1);
        change_pairing(&matching->side[mrp_other_side(side)], mate, class_index, 1);
    }
    return class_index;
}

static int counterpart(MrpMatching *whole, MrpMatching *part, MrpSide side, int class_index)
{
    MrpClass *class = &whole->side[side].classes[class_index];
    int index = class->counterpart - 1;
    if (index < 0 || index >= part->side[side].capacity ||
        part->side[side].classes[index].counterpart != class_index + 1) {
        index = mrp_matching_copy_class(part, whole, side, class_index, true);
        part->side[side].classes[index].counterpart = class_index + 1;
        class->counterpart = index + 1;
    }
    return index;
}

int mrp_matching_lend(MrpMatching *whole, MrpMatching *part, MrpSide side, int class_index)
{
    int mate = take_pair(whole, side, class_index);
    return put_pair(part, side, mrp_matching_copy_class(part, whole, side, class_index, false),
                    mate < 0 ? -1 : counterpart(whole, part, mrp_other_side(side), mate));
}

int mrp_matching_return(MrpMatching *whole, MrpMatching *part, MrpSide side, int class_index)
{
    int mate = take_pair(part, side, class_index);
    return put_pair(whole, side, mrp_matching_copy_class(whole, part, side, class_index, false),
                    mate < 0 ? -1 : part->side[mrp_other_side(side)].classes[mate].counterpart - 1);
}

void mrp_matching_lend_spare(MrpMatching *whole, MrpMatching *part, MrpSide other, int class_index)
{
    change_members(&whole->side[other], class_index, -1);
    change_members(&part->side[other], counterpart(whole, part, other, class_index), 1);
}

void mrp_matching_return_spares(MrpMatching *whole, const MrpMatching *part, MrpSide other)
{
    for (int c = 0; c < part->side[other].capacity; c++) {
        const MrpClass *class = &part->side[other].classes[c];
        if (class->count > 0)
            change_members(&whole->side[other], class->counterpart - 1, class->count);
    }
}

/* A search that may give up starts from another word of a set each time. */
static int nth_word(const MrpMatching *matching, MrpSide side, int n)
{
    const MrpJournal *journal = matching->journal;
    int64_t first = journal->patience > 0 ? journal->trial : 0;
    return (int)((first + n) & (mrp_bits_words(matching->side[side].capacity) - 1));
}

static bool is_patient(const MrpMatching *matching)
{
    return matching->journal->work < matching->journal->give_up_at;
}

/* A detour class with a member to spare that fits, or -1. */
static int find_spare(MrpMatching *matching, int case_class)
{
    const MrpClasses *detours = &matching->side[MRP_DETOURS];
    if (detours->classes[detours->last_spared].spare > 0 &&
        mrp_matching_fits(matching, case_class, detours->last_spared))
        return detours->last_spared;
    for (int n = 0;
         n < mrp_bits_words(detours->capacity) &&
         matching->journal->work < matching->journal->give_up_at - matching->journal->patience / 2;
         n++) {
        int w = nth_word(matching, MRP_DETOURS, n);
        MrpBits found =
            detours->with_spare[w] ? fitting(matching, case_class, w, detours->with_spare[w]) : 0;
        if (found)
            return 64 * w + mrp_bits_lowest(found);
    }
    return -1;
}

/* Adds a case class to the search. If a spare detour fits it, shifts every case along the path that
 * led here, which matches one more. */
static bool reach(MrpMatching *matching, int case_class, int from_detour)
{
    MrpClass *cases = matching->side[MRP_CASES].classes;
    mrp_bits_add(matching->side[MRP_CASES].reached, case_class);
    cases[case_class].reached_from = from_detour;
    MRP_PUSH(&matching->journal->queue, case_class);
    matching->journal->work++;
    int detour = find_spare(matching, case_class);
    if (detour < 0)
        return false;
    for (;;) {
        int vacated = cases[case_class].reached_from;
        if (vacated >= 0)
            mrp_matching_pair(matching, case_class, vacated, -1);
        mrp_matching_pair(matching, case_class, detour, 1);
        if (vacated < 0)
            return true;
        detour = vacated;
        case_class = matching->side[MRP_DETOURS].classes[vacated].reached_from;
    }
}

/* Reaches the cases that hold the detours which this one could take. */
static bool expand(MrpMatching *matching, int case_class)
{
    MrpClasses *detours = &matching->side[MRP_DETOURS];
    for (int n = 0; n < mrp_bits_words(detours->capacity) && is_patient(matching); n++) {
        int w = nth_word(matching, MRP_DETOURS, n);
        matching->journal->work += n % 2;
        MrpBits fresh = detours->with_members[w] & ~detours->reached[w];
        fresh = fresh ? fitting(matching, case_class, w, fresh) : 0;
        detours->reached[w] |= fresh;
        for (; fresh; fresh &= fresh - 1) {
            int index = 64 * w + mrp_bits_lowest(fresh);
            MrpClass *detour = &detours->classes[index];
            detour->reached_from = case_class;
            for (int i = 0; i < detour->pairings.count; i++) {
                int holder = detour->pairings.at[i].mate;
                if (!mrp_bits_has(matching->side[MRP_CASES].reached, holder) &&
                    reach(matching, holder, index))
                    return true;
            }
        }
    }
    return false;
}

bool mrp_matching_has_usable_spare(const MrpMatching *matching)
{
    const MrpClasses *detours = &matching->side[MRP_DETOURS];
    for (int w = 0; w < mrp_bits_words(detours->capacity); w++)
        for (MrpBits spare = detours->with_spare[w]; spare; spare &= spare - 1)
            if (detours->screens[64 * w + mrp_bits_lowest(spare)].errors <= 1)
                return true;
    return false;
}

/* One breadth-first search from all unmatched cases at once. */
bool mrp_matching_augment(MrpMatching *matching)
{
    if (matching->side[MRP_CASES].spare == 0 || !mrp_matching_has_usable_spare(matching))
        return false;
    MrpJournal *journal = matching->journal;
    journal->give_up_at = journal->patience > 0 ? journal->work + journal->patience : INT64_MAX;
    MrpInts *queue = &journal->queue;
    queue->count = 0;
    for (int s = 0; s < MRP_COUNT(matching->side); s++)
        memset(matching->side[s].reached, 0,
               (size_t)mrp_bits_words(matching->side[s].capacity) * sizeof(MrpBits));
    const MrpClasses *cases = &matching->side[MRP_CASES];
    if (cases->classes[cases->last_spared].spare > 0 && reach(matching, cases->last_spared, -1))
        return true;
    for (int n = 0; n < mrp_bits_words(cases->capacity) && is_patient(matching); n++) {
        int w = nth_word(matching, MRP_CASES, n);
        for (MrpBits spare = cases->with_spare[w] & ~cases->reached[w]; spare; spare &= spare - 1)
            if (reach(matching, 64 * w + mrp_bits_lowest(spare), -1))
                return true;
    }
    for (int next = 0; next < queue->count && is_patient(matching); next++)
        if (expand(matching, queue->at[next]))
            return true;
    return false;
}

void mrp_matching_settle(MrpMatching *matching)
{
    while (mrp_matching_augment(matching))
        continue;
}

void mrp_journal_commit(MrpJournal *journal)
{
    journal->edits.count = 0;
    journal->trial++;
}

void mrp_journal_undo(MrpJournal *journal)
{
    for (int i = journal->edits.count - 1; i >= 0; i--) {
        MrpMatchingEdit edit = journal->edits.at[i];
        edit.change = -edit.change;
        apply(edit);
    }
    mrp_journal_commit(journal);
}

void mrp_journal_free(MrpJournal *journal)
{
    free(journal->edits.at);
    free(journal->queue.at);
}
