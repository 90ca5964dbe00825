#include "pcycle/schedule.h"

#include <math.h>

#include "design/usage.h"

/* An effort of 1 is this much work, a few seconds, from FEW_CASES to MANY_CASES. A smaller design
 * needs less, and spends the rest on more runs. A larger one gets more, by a power below 1. */
static const double USUAL_WORK = 8e7;
static const double FEW_CASES = 800;
static const double TINY_SHARE = 0.004; /* of that work, the most for one case */
static const double MANY_CASES = 8000;
static const double WORK_POWER = 0.6;

/* A network with fewer links than this, and fewer candidate cycles, gets at most the greater of its
 * two shares of that work, though never under the least. It settles sooner: twice the work saves
 * 0.5% of nsfnet's energy, and 3% of nobel-eu's. */
static const double MANY_LINKS = 48;
static const double MANY_CYCLES = 640;
static const double LEAST_SHARE = 0.4;

/* Between these sizes the haste goes from 0 to 1, as there is ever less work for each circuit. */
static const double UNHURRIED_CASES = 4000;
static const double HURRIED_CASES = 30000;

/* The fewest cases that are divided in two. Each fourfold size doubles the parts, as a case has
 * fewer cycles to choose from in a small part. */
static const double DIVIDED_CASES = 5000;

/* A setting with no haste, and with the most. Prices are in 3Rs, and temperatures in the energy of
 * the cheapest regenerator. */
typedef struct {
    double unhurried, hurried;
} Setting;

/* A hurried run has no time to undo what a high temperature does. */
static const Setting FIRST_TEMPERATURE = {0.8, 0.12};
static const Setting LAST_TEMPERATURE = {0.13, 0.05};

/* The price of an unmatched case. A low one lets cycles come and go, and a high one keeps those of
 * the start. It must end above a 3R, or the cases that need one would stay unmatched. It gets there
 * by this power of the time, since the cheap cures have to be found first. */
static const Setting LENIENT_PRICE = {0.15, 0.6};
static const Setting STRICT_PRICE = {1, 0.55};
static const Setting LAST_PRICE = {2, 2};
static const Setting PRICE_POWER = {1.3, 3};

/* How far a fibre's price follows its unmatched cases in a round. A hurried run has some on nearly
 * every fibre, so it follows only those that lack a cycle altogether, and pays extra for them. */
static const Setting PRICE_STEP = {0.08, 0.05};
static const Setting SHORTAGE_PRICE = {0, 1};

/* A hurried run goes where cases are unmatched. */
static const Setting AIM = {0.2, 0.7};

/* The steps that the most hurried run may spend on finding one case a new cycle. Below LEAST_HASTE
 * the search always runs to its end. */
static const double PATIENCE = 300;
static const double LEAST_HASTE = 0.2;

/* Of the work. A lightpath's move is far cheaper than a cycle's, so this gives it most moves. */
static const double LIGHTPATH_SHARE = 0.35;

/* As a share of the first temperature: enough to keep a design compact, and no bar to a new cycle.
 */
static const double HOP_PRICE = 0.02;

/* How far, in 3Rs, a round raises the price of what must be outbid. */
static const double OUTBIDDING = 0.25;

/* With 3Rs alone, moves that cost nothing are many, and the temperature is this share of a 3R. */
static const double MOST_DEGREE = 2.0 / 15;

static double count_cases(const MrpDesign *design)
{
    double cases = 1;
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!design->lightpaths.at[l].backup.route)
            cases += design->lightpaths.at[l].working.route->hop_count;
    return cases;
}

MrpSchedule mrp_schedule(const MrpProblem *problem, const MrpDesign *design, double effort)
{
    double cases = count_cases(design);
    double haste = log(cases / UNHURRIED_CASES) / log(HURRIED_CASES / UNHURRIED_CASES);
    double size = cases < FEW_CASES ? fmin(sqrt(cases / FEW_CASES), TINY_SHARE * cases)
                                    : pow(fmax(cases / MANY_CASES, 1), WORK_POWER);
    double most_share =
        fmax(fmax(problem->network.link_count / MANY_LINKS, problem->cycles.count / MANY_CYCLES),
             LEAST_SHARE);
    MrpSchedule schedule = {
        .model = &problem->model,
        .work = effort * USUAL_WORK * size,
        .cooling_share = fmin(most_share / fmin(size, 1), 1),
        .mean_energy = mrp_design_energy(problem, design) /
                       (design->lightpaths.count + design->carriers.count + 1),
        .haste = fmin(fmax(haste, 0), 1),
        .run_count = (int)fmax(1 / size, 1),
        .part_count = 1,
    };
    while (cases >= DIVIDED_CASES * schedule.part_count * schedule.part_count)
        schedule.part_count *= 2;
    return schedule;
}

static double price_unit(const MrpModel *model)
{
    return fmax(model->energy[MRP_3R], mrp_energy_step(model));
}

static double degree(const MrpModel *model)
{
    return fmin(mrp_energy_step(model), MOST_DEGREE * price_unit(model));
}

static double value(const MrpSchedule *schedule, Setting setting)
{
    return setting.unhurried + (setting.hurried - setting.unhurried) * schedule->haste;
}

static double between(const MrpSchedule *schedule, Setting first, Setting last, double share)
{
    return value(schedule, first) * pow(value(schedule, last) / value(schedule, first), share);
}

/* A temperature above a circuit's mean energy would add more regenerators than the design has.
 * Such a design has cycles for nothing, so they may as well come and go. */
MrpRound mrp_cooling_round(const MrpSchedule *schedule, double done)
{
    double unit = price_unit(schedule->model);
    double scale =
        fmin(degree(schedule->model), schedule->mean_energy / value(schedule, FIRST_TEMPERATURE));
    bool lenient = schedule->lenient || scale < degree(schedule->model);
    return (MrpRound){
        .work = schedule->work * schedule->cooling_share / MRP_ROUNDS,
        .lightpath_share = LIGHTPATH_SHARE,
        .temperature = scale * between(schedule, FIRST_TEMPERATURE, LAST_TEMPERATURE, done),
        .least_price = unit * between(schedule, lenient ? LENIENT_PRICE : STRICT_PRICE, LAST_PRICE,
                                      pow(done, value(schedule, PRICE_POWER))),
        .rise = unit * value(schedule, PRICE_STEP),
        .fall = unit * value(schedule, PRICE_STEP),
        .follows_unmatched = schedule->haste < LEAST_HASTE,
        .shortage_price = unit * value(schedule, SHORTAGE_PRICE),
        .hop_price = HOP_PRICE * scale * value(schedule, FIRST_TEMPERATURE),
        .excess_rise = unit * OUTBIDDING,
        .aim = value(schedule, AIM),
        .patience = schedule->haste < LEAST_HASTE ? 0 : (int)(PATIENCE / schedule->haste),
    };
}

MrpRound mrp_closing_round(const MrpSchedule *schedule)
{
    MrpRound round = mrp_cooling_round(schedule, 1);
    round.work /= 2;
    round.rise = round.excess_rise;
    round.fall = 0;
    round.follows_unmatched = true;
    round.aim = 1;
    return round;
}

MrpRound mrp_rescue_round(const MrpSchedule *schedule)
{
    MrpRound round = mrp_closing_round(schedule);
    round.work /= schedule->cooling_share; /* tight limits are no easier on a small network */
    round.temperature = degree(schedule->model);
    round.aim = value(schedule, AIM);
    return round;
}

MrpRound mrp_descent_round(const MrpSchedule *schedule, double price)
{
    MrpRound round = mrp_cooling_round(schedule, 1);
    round.work /= schedule->part_count; /* as it has one thread */
    round.temperature = round.rise = round.fall = 0;
    round.least_price = price;
    round.hop_price = HOP_PRICE * degree(schedule->model);
    return round;
}
