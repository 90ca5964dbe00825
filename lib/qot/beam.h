/* The partial placements that a sweep holds at one site, and which of them it may forget.
 * Private to placement.
 *
 * An exact beam drops a label only for one that is as good for every duty. That front grows
 * exponentially with the duties, so the others compare four sums: noise, jitter, and the price
 * with the errors so far charged at a low and at a high rate. The charge goes by the logarithm of
 * the headroom left under the threshold, because that is about how reach falls with it. */
#ifndef MRP_QOT_BEAM_H
#define MRP_QOT_BEAM_H

#include "qot/model.h"

typedef enum { MRP_KEEP_ALL, MRP_KEEP_PARETO, MRP_KEEP_DISTINCT } MrpKeep;

typedef struct {
    MrpKeep keep;
    int most; /* labels, beyond which the dearest go; 0 for no limit */
    /* For MRP_KEEP_DISTINCT. The rates are in 3Rs, for each factor e of headroom that is lost. */
    double low_rate, high_rate;
    double penalty_slack; /* in those factors */
    double signal_slack;  /* as a share of the highest noise or jitter at the site before */
} MrpBeamWidth;

/* Fixed rates suit routes of up to this many sites. */
enum { MRP_LONG_ROUTE_SITES = 64 };

/* Adapts a width to a longer route: fewer labels, and rates that suit the 3Rs that it will need. A
 * `caution` above 1 spends more to keep errors down. Raise it by steps until there is a placement.
 */
MrpBeamWidth mrp_width_for_long_route(MrpBeamWidth usual, const MrpModel *model,
                                      const MrpRoute *route, int duty_count, double caution);
enum { MRP_CAUTION_STEP = 4, MRP_MOST_CAUTION = 256 };

/* Two of the sums that labels are compared by, which the processor takes in one step. */
typedef double MrpKeyPair __attribute__((vector_size(2 * sizeof(double))));

typedef struct {
    MrpKeyPair charged; /* the price, with the errors at the low and at the high rate */
    MrpKeyPair shape;   /* noise and jitter */
} MrpLabelKeys;

/* A placement of the sites so far. */
typedef struct {
    MrpLabelKeys keys; /* set by mrp_beam_advance */
    double price;
    const MrpSignal *signals; /* one a duty, in its layer */
    int last_choice;          /* the sweep's own */
    MrpRegen regen;           /* at the latest site */
} MrpLabel;

typedef struct {
    MRP_ARRAY(MrpLabel) labels;
    MRP_ARRAY(MrpSignal) signals;
} MrpLayer;

/* Owns its layers. Set `model` and `duty_count`, and leave the rest zero. */
typedef struct {
    const MrpModel *model;
    int duty_count;
    MrpLayer now, next; /* those that have left the last site, and those offered at this one */
    MrpBeamWidth width;
    double threshold_share;   /* of one error */
    double root_duties, unit; /* the width's rates are divided by one, and given in the other */
    MrpKeyPair rates;         /* at this site */
    MrpLabelKeys slack;
} MrpBeam;

void mrp_beam_free(MrpBeam *beam);

/* Drops all labels. */
void mrp_beam_start(MrpBeam *beam, MrpBeamWidth width);

/* Room for this many drafts, each of one signal a duty, and for offering them. It holds until the
 * beam advances. */
MrpSignal *mrp_beam_drafts(MrpBeam *beam, int count);

/* Adds a label with the signals of a draft. Offer drafts in their order. */
static inline void mrp_beam_offer(MrpBeam *beam, const MrpSignal *draft, double price,
                                  int last_choice, MrpRegen regen)
{
    MrpLabel *label = &beam->next.labels.at[beam->next.labels.count++];
    label->price = price;
    label->signals = draft;
    label->last_choice = last_choice;
    label->regen = regen;
}

/* Makes the offered labels the current ones, but for those that another is as good as. Headroom is
 * worth less with few spans left to go. */
void mrp_beam_advance(MrpBeam *beam, int spans_left);

/* Puts the current labels in order of price. */
void mrp_beam_sort(MrpBeam *beam);

#endif
