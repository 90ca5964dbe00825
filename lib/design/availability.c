#include "design/availability.h"

#include <math.h>
#include <stdlib.h>

#include "design/restoration.h"

static const double HOURS_A_YEAR = 8760;
static const double CUTS_A_YEAR_PER_KM = 2.0 / 1000;
static const double REPAIR_HOURS = 12;
/* The most work for the states of two failures, in hops of the lightpaths that they touch. It comes
 * to about a minute. */
static const double MOST_PAIR_WORK = 5e9;

/* A link, node or group that fails now and then. */
typedef struct {
    int failure;
    double odds; /* of being down: MTTR / MTTF */
} Part;

typedef MRP_ARRAY(Part) Parts;

static double odds_of_failure(const MrpNetwork *network, int index, const MrpDiag *diag)
{
    const MrpFailure *failure = &network->failures[index];
    double mttf = HUGE_VAL;
    double mttr = REPAIR_HOURS;
    if (failure->kind == MRP_LINK_FAILURE && network->links[index].km > 0)
        mttf = HOURS_A_YEAR / (CUTS_A_YEAR_PER_KM * network->links[index].km);
    if (!failure->record.word)
        return 0;
    double given = mttf;
    mrp_record_try_amount(&failure->record, "mttf", "hours", &given, diag);
    mrp_record_try_amount(&failure->record, "mttr", "hours", &mttr, diag);
    if (isfinite(mttr / given))
        mttf = given;
    else
        mrp_warn(diag, failure->record.where,
                 "mttf=0 has no effect\ngive the hours between failures");
    if (failure->kind != MRP_LINK_FAILURE && isinf(mttf) &&
        mrp_record_value(&failure->record, "mttr"))
        mrp_warn(diag, failure->record.where,
                 "%s has mttr= and no mttf=, so it never fails\ngive both",
                 mrp_failure_title(network, index).text);
    return mttr / mttf;
}

static Parts list_parts(const MrpNetwork *network, const MrpDiag *diag)
{
    Parts parts = {0};
    for (int f = 0; f < network->all_failure_count; f++) {
        double odds = odds_of_failure(network, f, diag);
        if (odds > 0)
            MRP_PUSH(&parts, (Part){f, odds});
    }
    return parts;
}

/* Each part is in a state with every other, and touches the same lightpaths each time. */
static double pair_work(MrpRestorer *restorer, const Parts *parts)
{
    const MrpDesign *design = restorer->design;
    double work = (double)parts->count * (1 + design->lightpaths.count / 64.0);
    for (int i = 0; i < parts->count; i++) {
        mrp_restore(restorer, &parts->at[i].failure, 1);
        for (int r = 0; r < restorer->restorations.count; r++)
            work += design->lightpaths.at[restorer->restorations.at[r].lightpath]
                        .working.route->hop_count;
    }
    return work * parts->count;
}

typedef struct {
    MrpRestorer restorer;
    double counted; /* the weight of the states so far */
    double *down;   /* by lightpath, the weight of those in which it is lost */
} Tally;

static void count_state(Tally *tally, const int *failures, int count, double weight)
{
    mrp_restore(&tally->restorer, failures, count);
    tally->counted += weight;
    for (int r = 0; r < tally->restorer.restorations.count; r++) {
        const MrpRestoration *restoration = &tally->restorer.restorations.at[r];
        if (restoration->fate != MRP_RESTORED)
            tally->down[restoration->lightpath] += weight;
    }
}

static void count_states(Tally *tally, const Parts *parts, const MrpDiag *diag)
{
    double all_up = 1;
    for (int i = 0; i < parts->count; i++)
        all_up /= 1 + parts->at[i].odds;
    tally->counted = all_up;
    bool pairs = pair_work(&tally->restorer, parts) <= MOST_PAIR_WORK;
    if (!pairs)
        mrp_warn(diag, MRP_NOWHERE,
                 "the design is too large to replay every two of its %d failures, so availability "
                 "counts those states as down\nsee availability_left_out for their weight",
                 parts->count);
    for (int i = 0; i < parts->count; i++) {
        Part first = parts->at[i];
        count_state(tally, &first.failure, 1, all_up * first.odds);
        for (int k = 0; pairs && k < i; k++)
            count_state(tally, (int[]){parts->at[k].failure, first.failure}, 2,
                        all_up * first.odds * parts->at[k].odds);
        mrp_progress(diag, "replaying pairs of failures", pow((i + 1.0) / parts->count, 2));
    }
}

double mrp_availability(const MrpProblem *problem, const MrpDesign *design, double *availability,
                        const MrpDiag *diag)
{
    Parts parts = list_parts(&problem->network, diag);
    Tally tally = {.down = MRP_NEW(double, design->lightpaths.count)};
    mrp_restorer_init(&tally.restorer, problem, design);
    count_states(&tally, &parts, diag);
    double counted = fmin(tally.counted, 1);
    for (int l = 0; l < design->lightpaths.count; l++) {
        double ber = mrp_replay(problem, &design->lightpaths.at[l].working, NULL, 0).ber;
        availability[l] = ber <= problem->model.threshold ? fmax(counted - tally.down[l], 0) : 0;
    }
    mrp_restorer_free(&tally.restorer);
    free(tally.down);
    free(parts.at);
    return 1 - counted;
}
