/* The annealing schedule: how much work a design gets, and the settings of each round. */
#ifndef MRP_PCYCLE_SCHEDULE_H
#define MRP_PCYCLE_SCHEDULE_H

#include "pcycle/draft.h"

enum { MRP_ROUNDS = 200 };

typedef struct {
    double work;            /* in the steps of a draft's journal */
    double lightpath_share; /* of the work; the rest goes to the cycles */
    double temperature;
    double least_price;     /* of an unmatched case */
    double rise, fall;      /* of a fibre's price, if it is short of cycles and if it is not */
    bool follows_unmatched; /* any unmatched case makes it rise */
    double shortage_price;  /* on top, for each case that a fibre has more than it has cycles */
    double hop_price;
    double excess_rise; /* of the price of going over a limit, while the draft does */
    double aim;         /* how often a visit is aimed at an unmatched case or a full fibre */
    int patience;       /* as the journal has it */
} MrpRound;

typedef struct {
    const MrpModel *model;
    double work;
    double cooling_share; /* of that work, which this network needs */
    double mean_energy;   /* of a circuit */
    bool lenient;         /* for the caller to set: prices start so low that cycles come and go */
    double haste;   /* from 0 for a design that has time to settle, to 1 for a very large one */
    int run_count;  /* how many runs of this work an effort pays for */
    int part_count; /* that threads can share */
} MrpSchedule;

MrpSchedule mrp_schedule(const MrpProblem *problem, const MrpDesign *design, double effort);

/* A round that lowers the energy, when the share `done` of them lies behind. */
MrpRound mrp_cooling_round(const MrpSchedule *schedule, double done);

/* The last of those, with every visit aimed at an unmatched case, whose price climbs. */
MrpRound mrp_closing_round(const MrpSchedule *schedule);

/* The same but hot, so that whatever keeps a draft from being whole is outbid. */
MrpRound mrp_rescue_round(const MrpSchedule *schedule);

/* One that accepts no change for the worse, with unmatched cases at this price. */
MrpRound mrp_descent_round(const MrpSchedule *schedule, double price);

#endif
