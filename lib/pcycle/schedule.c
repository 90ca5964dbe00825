#include "pcycle/schedule.h"

#include <math.h>

/* The work of an effort of 1 on a design of this many cases. Larger ones get more, by the square
 * root, and so do smaller ones less. */
static const double USUAL_WORK = 8e7;
static const double USUAL_CASES = 2000;
static const double WORK_POWER = 0.4;

/* Between these numbers of cases, each setting moves from its first value to its second. */
static const double UNHURRIED_CASES = 4000;
static const double HURRIED_CASES = 30000;

/* The fewest cases that make a part. Smaller parts leave a case too few cycles to choose from. */
static const double PART_CASES = 5000;
static const double MOST_PARTS = 2;

static const double HOT0 = 1;
static const double HOT1 = 0.15;
static const double COLD0 = 0.2;
static const double COLD1 = 0.1;
static const double PA0 = 0.15;
static const double PA1 = 0.6;
static const double PB0 = 1.3;
static const double PB1 = 2.5;
static const double PW = 2;
static const double PS0 = 0.1;
static const double PS1 = 0;
static const double SH0 = 0;
static const double SH1 = 1;
static const double AIM0 = 0.2;
static const double AIM1 = 0.7;
static const double ST0 = 1;
static const double ST1 = 8;
static const double LS0 = 0.3;
static const double LS1 = 0.5;
static const double PAT = 300;

MrpSchedule mrp_schedule(const MrpDraft *draft, double effort)
{
    double cases = 1;
    for (int l = 0; l < draft->lightpath_count; l++)
        cases += MRP_MAX(draft->circuits.at[l]->arc_count, draft->circuits.at[l]->unprotected);
    double haste = log(cases / UNHURRIED_CASES) / log(HURRIED_CASES / UNHURRIED_CASES);
    MrpSchedule schedule = {
        .model = &draft->problem->model,
        .work = effort * USUAL_WORK * fmin(pow(cases / USUAL_CASES, WORK_POWER), cases / 400),
        .haste = fmin(fmax(haste, 0), 1),
        .part_count = 1,
    };
    while (2 * schedule.part_count <= fmin(cases / PART_CASES, MOST_PARTS))
        schedule.part_count *= 2;
    return schedule;
}

static double price_unit(const MrpModel *model)
{
    return fmax(model->energy[MRP_3R], mrp_energy_step(model));
}

static double temperature_unit(const MrpModel *model)
{
    return fmin(mrp_energy_step(model), price_unit(model) / 7.5);
}

static double blend(const MrpSchedule *schedule, double a, double b)
{
    return a + (b - a) * schedule->haste;
}

static double between(double from, double to, double share)
{
    return from * pow(to / from, share);
}

MrpRound mrp_cooling_round(const MrpSchedule *schedule, double done)
{
    double unit = price_unit(schedule->model);
    return (MrpRound){
        .work = schedule->work / MRP_ROUNDS,
        .lightpath_share = blend(schedule, LS0, LS1),
        .temperature = temperature_unit(schedule->model) *
                       between(blend(schedule, HOT0, HOT1), blend(schedule, COLD0, COLD1), done),
        .least_price =
            unit * between(blend(schedule, PA0, PA1), blend(schedule, PB0, PB1), pow(done, PW)),
        .rise = unit * blend(schedule, PS0, PS1),
        .fall = unit * blend(schedule, PS0, PS1),
        .shortage_price = unit * blend(schedule, SH0, SH1),
        .excess_rise = unit / 4,
        .aim = blend(schedule, AIM0, AIM1),
        .moves_a_visit = (int)blend(schedule, ST0, ST1),
        .patience = schedule->haste > 0.2 ? (int)(PAT / schedule->haste) : 0,
    };
}

MrpRound mrp_rescue_round(const MrpSchedule *schedule)
{
    MrpRound round = mrp_cooling_round(schedule, 0);
    round.work /= 2;
    round.temperature = temperature_unit(schedule->model);
    round.least_price = 2 * price_unit(schedule->model);
    round.rise = round.excess_rise;
    round.fall = 0;
    return round;
}

MrpRound mrp_descent_round(const MrpSchedule *schedule, double price)
{
    MrpRound round = mrp_cooling_round(schedule, 1);
    round.temperature = round.rise = round.fall = 0;
    round.least_price = price;
    return round;
}
