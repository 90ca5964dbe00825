/* The class matching against a plain matching of single cases, and the quick model against the
 * exact one. */
#include "support.h"

#include "base/random.h"
#include "pcycle/matching.h"

enum { MOST = 12, STEPS = 4000 };

/* Under `reach`, a case that has come x km fits a detour of y km if x + y is within the reach. */
enum { REACH_KM = 1000 };

typedef struct {
    int count[2];
    int km[2][MOST];
    int class_of[2][MOST];
} Members;

/* For such a rule the longest case that can be matched at all may as well take the shortest detour.
 */
static int most_matched(const Members *members)
{
    bool used[2][MOST] = {{false}};
    int matched = 0;
    for (int round = 0; round < members->count[MRP_CASES]; round++) {
        int pick[2] = {-1, -1};
        for (int side = 0; side < 2; side++) {
            int sign = side == MRP_CASES ? -1 : 1;
            for (int i = 0; i < members->count[side]; i++)
                if (!used[side][i] && (pick[side] < 0 || sign * members->km[side][i] <
                                                             sign * members->km[side][pick[side]]))
                    pick[side] = i;
        }
        if (pick[0] < 0 || pick[1] < 0)
            break;
        used[0][pick[0]] = true;
        used[1][pick[1]] = members->km[0][pick[0]] + members->km[1][pick[1]] <= REACH_KM;
        matched += used[1][pick[1]];
    }
    return matched;
}

static int class_for(MrpMatching *matching, MrpSide side, int km)
{
    MrpCase restoration = {.before.noise = km, .at_receiver = true};
    MrpDetour detour = {.leg.loss[0].noise = km};
    return side == MRP_CASES ? mrp_matching_case_class(matching, &restoration, (MrpArcRules){0})
                             : mrp_matching_detour_class(matching, &detour, (MrpArcRules){0});
}

static void change_at_random(MrpMatching *matching, Members *members, MrpRandom *random)
{
    MrpSide side = (MrpSide)mrp_random_below(random, 2);
    int at = mrp_random_below(random, MOST);
    int *count = &members->count[side];
    if (at < *count && mrp_random_chance(random, 0.4)) {
        mrp_matching_remove(matching, side, members->class_of[side][at]);
        --*count;
        members->km[side][at] = members->km[side][*count];
        members->class_of[side][at] = members->class_of[side][*count];
        return;
    }
    /* Half are round numbers, so that classes have several members. The rest fill the tables. */
    int km = mrp_random_chance(random, 0.5) ? 200 * mrp_random_below(random, 5)
                                            : mrp_random_below(random, REACH_KM);
    int class = class_for(matching, side, km);
    if (at < *count) {
        mrp_matching_swap(matching, side, members->class_of[side][at], class);
    } else {
        at = (*count)++;
        mrp_matching_add(matching, side, class);
    }
    members->km[side][at] = km;
    members->class_of[side][at] = class;
}

static void stays_maximum_through_changes_and_undoing(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "link A B 1\nmodel reach km=1000\n");
    MrpJournal journal = {0};
    MrpMatching matching;
    mrp_matching_init(&matching, &fixture.problem.model, &journal);
    MrpRandom random = mrp_random_start(1, 0);
    Members kept = {{0}, {{0}}, {{0}}};
    for (int step = 0; step < STEPS; step++) {
        Members tried = kept;
        for (int i = mrp_random_below(&random, 3); i >= 0; i--)
            change_at_random(&matching, &tried, &random);
        mrp_matching_settle(&matching);
        assert_int_equal(mrp_matching_unmatched(&matching),
                         tried.count[MRP_CASES] - most_matched(&tried));
        if (mrp_random_chance(&random, 0.5)) {
            mrp_journal_commit(&journal);
            kept = tried;
        } else {
            mrp_journal_undo(&journal);
        }
        assert_int_equal(mrp_matching_unmatched(&matching),
                         kept.count[MRP_CASES] - most_matched(&kept));
    }
    mrp_matching_free(&matching);
    mrp_journal_free(&journal);
    fixture_free(&fixture);
}

static void quick_model_is_close_and_never_kinder(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "link A B 1\n");
    const MrpModel *exact = &fixture.problem.model;
    MrpModel quick = mrp_model_quick(exact, &fixture.problem.arena);
    MrpRandom random = mrp_random_start(2, 0);
    for (int step = 0; step < STEPS; step++) {
        MrpSignal signal = {0.1 * mrp_random_real(&random), 0.025 * mrp_random_real(&random), 0};
        double truth = mrp_signal_ber(exact, signal);
        double estimate = mrp_signal_ber(&quick, signal);
        if (truth > exact->threshold) {
            assert_true(estimate > exact->threshold);
        } else {
            assert_true(estimate >= truth);
            assert_near(estimate, truth, 1e-4 * exact->threshold);
        }
    }
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stays_maximum_through_changes_and_undoing),
        cmocka_unit_test(quick_model_is_close_and_never_kinder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
