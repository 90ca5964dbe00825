/* The constants that steer the trail search. share/doc/trails.md describes the method.
 *
 * Energies are in units of the dearest regenerator, and lengths in units of a fresh signal's reach,
 * so that they suit any model. Work is counted, never timed, in steps of about ten nanoseconds. */
#ifndef MRP_TRAIL_TUNING_H
#define MRP_TRAIL_TUNING_H

#include "qot/model.h"

static inline double mrp_energy_unit(const MrpModel *model)
{
    double unit = MRP_MAX(model->energy[MRP_3R], model->has_2r ? model->energy[MRP_2R] : 0);
    return unit > 0 ? unit : 1;
}

/* Work. An effort of 1 buys this much for a thousand lightpaths. It grows by this power of their
 * number, as more lightpaths find partners more easily, and a small design is done far sooner. */
#define MRP_TRAIL_WORK 1e9
#define MRP_TRAIL_WORK_POWER 0.55
#define MRP_TRAIL_SMALL_WORK 1e4 /* times the square of the lightpaths */
#define MRP_TRAIL_LEAST_WORK 3e5 /* a lightpath */
/* mrp-heur spends this effort, which gets most of the way. */
#define MRP_TRAIL_PLANNING_EFFORT 0.03

/* Routes. Each doubling of a pair's routes saves less than the one before. The search for them is
 * bounded by pairs times routes times fibres. */
#define MRP_TRAIL_MOST_ROUTES 48
#define MRP_TRAIL_FEWEST_ROUTES 8
#define MRP_TRAIL_ROUTE_WORK 1.8e7
/* A route is the shortest that avoids up to this many links. More give routes too long to pay. */
#define MRP_TRAIL_MOST_BANS 5
/* Trails are extended to at most so many nearby ends of lightpaths, by the best few routes; fewer
 * still where both ends grow at once, as every combination is tried. */
#define MRP_TRAIL_NEIGHBOURS 100
#define MRP_TRAIL_PIECES 8
#define MRP_TRAIL_PIECES_AT_BOTH_ENDS 3

/* Annealing. The temperature falls from about one 2R to a sixth of one. */
#define MRP_TRAIL_HOT 0.13
#define MRP_TRAIL_COLD 0.02
/* A working route's energy first counts this much more than a trail's, since only the trail's can
 * be shared. With equal weights the search ends some 4% dearer. */
#define MRP_TRAIL_WORKING_WEIGHT 2.0
/* Energy rises in steps, and a price on length shows the way across the flats between them. The
 * linear program needs less of that. */
#define MRP_TRAIL_LENGTH_PRICE 0.02
#define MRP_TRAIL_COLUMN_LENGTH_PRICE 0.006
/* An offer's new hops count this much more, for the regenerators that its estimate overlooks. */
#define MRP_TRAIL_NEW_LENGTH_PRICE 0.03

/* Moves. The shares that clear one hop of a trail and that lead a trail another way; the rest take
 * out one lightpath. The first and the last also take up to so many neighbours, each the nearest in
 * a sample of trails. */
#define MRP_TRAIL_CLEAR_SHARE 0.3
#define MRP_TRAIL_REROUTE_SHARE 0.2
#define MRP_TRAIL_MOST_NEIGHBOURS 3
#define MRP_TRAIL_SAMPLE 16
/* A trail is led another way over at most so many hops. */
#define MRP_TRAIL_REROUTE_HOPS 4
/* So many of the best offers are placed and priced. */
#define MRP_TRAIL_OFFERS 3

/* The schedule. Annealing has this share of the work before column generation, and as much after
 * it, or the larger share where it has more to do, as with fewer lightpaths than this. The second
 * time it starts from this point between cold and hot. */
#define MRP_TRAIL_ANNEALING_SHARE 0.04
#define MRP_TRAIL_MOST_ANNEALING_SHARE 0.2
#define MRP_TRAIL_FEW_LIGHTPATHS 100
#define MRP_TRAIL_REHEAT 0.1
/* With work for fewer rounds than this, annealing alone does better. */
#define MRP_TRAIL_ROUNDS_FOR_COLUMNS 24

/* The master problem. It keeps so many columns a row, and a solve takes so many steps. In a step, a
 * price moves by the stiffness for each unit that is short: less for a limit, as a column has many.
 */
#define MRP_TRAIL_COLUMNS 7
#define MRP_TRAIL_MASTER_STEPS 15
#define MRP_TRAIL_STIFFNESS 0.06
#define MRP_TRAIL_LIMIT_STIFFNESS 0.006
/* A limit is a constraint if so many units more would take up this share of it. */
#define MRP_TRAIL_TIGHT_UNITS 4
#define MRP_TRAIL_TIGHT_SHARE 0.75
/* The dive takes this share of the rounds, and leaves this share of the lightpaths to its last
 * step.
 */
#define MRP_TRAIL_DIVE_SHARE 0.4
#define MRP_TRAIL_DIVE_END 0.06

/* Pricing. A batch has so many trails, from the best so many columns a row, and is offered so many
 * lightpaths. Each trail is ruined again and again with this chance. */
#define MRP_TRAIL_BATCH 100
#define MRP_TRAIL_PARENTS 3
#define MRP_TRAIL_BATCH_ROWS 400
#define MRP_TRAIL_RUIN_CHANCE 0.55
/* A batch draws from about so many rows round its centre, by taking the nearest of a few tries. */
#define MRP_TRAIL_NEAR_ROWS 400
#define MRP_TRAIL_MOST_TRIES 32
/* A lightpath joins a trail if its price pays for that, for this share of the trail's reduced cost,
 * and for this much more, which stops it from merely rejoining the trail that it has left. */
#define MRP_TRAIL_HANDICAP 0.5
#define MRP_TRAIL_LEAST_PROFIT 0.07
/* After a batch with no reduced cost below minus the first, the next may overpay by the second. */
#define MRP_TRAIL_STUCK 0.4
#define MRP_TRAIL_OVERPAY 0.5
/* A trail with a reduced cost below this becomes a column, as the prices are never exact. */
#define MRP_TRAIL_COLUMN_SLACK 0.1

/* Threads. They meet at the end of each of so many rounds. A subproblem holds about this
 * many times the square root of all the lightpaths: a larger one offers more partners, but takes
 * longer to look through. */
#define MRP_TRAIL_ROUNDS 160
#define MRP_TRAIL_SUBPROBLEM_SIZE 4.5
/* Placements that are remembered, in all subproblems together. */
#define MRP_TRAIL_CACHE_SIZE 1e6

/* The finish. This share of the work goes to choosing among designs of equal energy, or up to the
 * second share if the energy reaches zero. Its prices are too small to outweigh a regenerator. */
#define MRP_TRAIL_FINISH_SHARE 0.06
#define MRP_TRAIL_MOST_FINISH_SHARE 0.5
#define MRP_TRAIL_FINISH_LENGTH_PRICE 2e-4
#define MRP_TRAIL_PEAK_TOLL 2e-3
#define MRP_TRAIL_MOST_PEAK_SHARE 1.5 /* a fibre's toll stops growing at this load */

/* Limits. The penalty for a unit over a limit, and the factor by which it grows in each round that
 * ends with one, up to a cap beyond which energies would be lost in rounding. */
#define MRP_TRAIL_PENALTY 0.5
#define MRP_TRAIL_PENALTY_RISE 1.1
#define MRP_TRAIL_MOST_PENALTY 1e4
/* A search that ends over a limit is run again with four times the work, up to the first effort. A
 * small design gets the second, as long as that stays below this work. */
#define MRP_TRAIL_LIMITS_EFFORT 0.5
#define MRP_TRAIL_SMALL_LIMITS_EFFORT 3.0
#define MRP_TRAIL_LIMITS_WORK 3e7
/* Where wavelengths cannot be assigned, the load allowed on a fibre is lowered by one and a
 * fiftieth, at most so many times. */
#define MRP_TRAIL_MOST_LOWERINGS 3
#define MRP_TRAIL_LOWERING_SHARE 50

#endif
