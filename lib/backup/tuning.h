/* The constants that steer the search for backups. Work is counted, never timed, in units of about
 * a nanosecond. */
#ifndef MRP_BACKUP_TUNING_H
#define MRP_BACKUP_TUNING_H

/* Alternatives. Each step prices every working circuit with every backup, so the lists are short.
 * Backups gain most from choice, as it is they that share. */
enum { MRP_MAX_WORKINGS = 4, MRP_MAX_BACKUPS = 20 };

/* A new circuit is remembered if it loses by less than this, in 3Rs: prices move about as much. */
#define MRP_NEAR_MISS 0.2
/* Too small to outweigh any energy, it breaks ties for short routes. */
#define MRP_ENERGY_A_KM 1e-8
/* Placing at the current prices must tell apart many placements that are nearly alike, so it treats
 * BERs as equal within this share of the threshold. */
#define MRP_SEARCH_BER_GRAIN 0.1
/* With so many pairs of nodes, steps are worth more than precision. The grain is then coarser, and
 * prices are rounded up to this share of a 3R. That gains 2% there, and loses 1% on small designs.
 */
enum { MRP_COARSE_PAIRS = 2000 };
#define MRP_COARSE_BER_GRAIN 0.25
#define MRP_COARSE_PRICE_GRAIN 0.02

/* Exploring. A fibre looks longer by up to the square of this, times its length, which reaches
 * routes a few hops longer than the shortest. */
#define MRP_MAX_PERTURBATION 2.0
/* How often it keeps the working route, or else takes a known one. Most gains are in backups. */
#define MRP_SAME_WORKING 0.4
#define MRP_KNOWN_WORKING 0.3
/* How often a new shared backup is drawn to the nodes where a 3R is cheap, and what share of its
 * length a fibre from a node with a free one still weighs, so that it does not tour them all. */
#define MRP_GUIDED 0.7
#define MRP_GUIDED_FLOOR 0.1

/* Limits. A penalty starts at this share of a 3R, below any real saving, and is multiplied each
 * time that its limit is found exceeded: slowly, so that the cheapest moves are made first. */
#define MRP_FIRST_PENALTY 0.125
#define MRP_PENALTY_RISE 1.15
#define MRP_MAX_PENALTY 1e12 /* beyond it, energies would be lost in rounding */
/* The search for a design within the limits ends after so much work, or so many sweeps with no new
 * low in the excess. By then the penalties outweigh all energy. */
#define MRP_LIMITS_WORK 1.5e9
enum { MRP_MAX_STALE_SWEEPS = 150 };
/* Where wavelengths need converters, the highest load allowed is lowered by one and a fiftieth, at
 * most this often. Each time costs a wavelength assignment. */
enum { MRP_MAX_LOWERINGS = 7, MRP_LOWERING_SHARE = 50 };

/* Annealing. An effort of 1 may spend this work, and more in proportion to the pairs of nodes from
 * MRP_PAIRS_FOR_WORK on, up to a limit: a few CPU seconds, or thirty on the largest networks. */
#define MRP_ANNEALING_WORK 2.5e9
#define MRP_PAIRS_FOR_WORK 600.0
#define MRP_MAX_WORK_FACTOR 8.0
/* A small design has no use for more sweeps than this, and needs far fewer if no lightpath's choice
 * affects another's. */
#define MRP_SWEEPS 300.0
#define MRP_SWEEPS_A_LIGHTPATH 8.0
#define MRP_SWEEPS_ALONE 60.0
/* Noise, in 3Rs, falls from about the price of a 2R to a ninth of that. */
#define MRP_FIRST_NOISE 0.12
#define MRP_LAST_NOISE 0.015
/* Every step explores at first, while the lists are empty. The share that do halves in this many
 * sweeps, down to a floor. */
#define MRP_EXPLORING_SWEEPS 30.0
#define MRP_LEAST_EXPLORING 0.2
/* Under a lower load the annealing runs again from this point of its schedule, with this share of
 * the effort, since only the lightpaths that were moved need it. */
#define MRP_REHEAT_FROM 0.7
#define MRP_REHEAT_EFFORT 0.0625

/* Smoothness, as prices.h defines it: at the start and the end of annealing, for the last sweeps
 * that take the true energy, and for meeting limits, which has no schedule. */
#define MRP_FIRST_SMOOTHNESS ((MrpSmoothness){.sharpness = 0.5, .taper = 0.6, .clustering = 1})
#define MRP_LAST_SMOOTHNESS ((MrpSmoothness){.sharpness = 20, .taper = 0.9, .clustering = 0.4})
#define MRP_TRUE_ENERGY ((MrpSmoothness){.sharpness = 40, .taper = 1})
#define MRP_LIMITS_SMOOTHNESS ((MrpSmoothness){.sharpness = 3, .taper = 0.8, .clustering = 0.5})

/* Threads. A worker needs this many lightpaths to be worth starting, and each must count in what
 * all the others change, which limits their number. They take in the moves so often in a sweep:
 * with a quarter as many exchanges, stale prices cost 1.5% in energy. */
enum { MRP_LIGHTPATHS_A_WORKER = 500, MRP_MAX_WORKERS = 4, MRP_EXCHANGES_A_SWEEP = 48 };

/* Balancing. It may spend this work and so much more a lightpath, up to a limit, which keeps it to
 * about the time that planning takes. */
#define MRP_BALANCE_WORK 2e7
#define MRP_BALANCE_WORK_A_LIGHTPATH 6e4
#define MRP_MAX_BALANCE_WORK 1e9
/* After annealing it may spend this share of that work. Two thirds of either go to the peak. */
#define MRP_BALANCE_SHARE 0.1
#define MRP_FLATTENING_SHARE 0.67
/* The price of a channel falls by a factor of e over this share of the peak load, at first. The
 * share then shrinks with each sweep, until only the busiest fibres count. */
#define MRP_FIRST_LOAD_SCALE 0.15
#define MRP_LOAD_SCALE_SHRINK 0.8
#define MRP_LEAST_LOAD_SCALE 0.7 /* in channels */
/* Lightpaths whose channels cost less than this all told, where one at the peak costs 1, stay. */
#define MRP_BUSY_PRICE 0.15
/* Balancing ends after this many sweeps that lower nothing. */
enum { MRP_IDLE_BALANCE_SWEEPS = 12, MRP_IDLE_SHORTENING_SWEEPS = 2 };

#endif
