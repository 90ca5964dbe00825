/* What the tests of placement share: random spans and prices, and plain walks to check against. */
#ifndef MRP_TESTS_PLACEMENT_H
#define MRP_TESTS_PLACEMENT_H

#include "base/random.h"
#include "qot/place.h"
#include "support.h"

/* Adds a `model` record. The trials take every model in turn, and `mixed` under several keys. */
void add_model(MrpText *text, int trial);

/* Adds a link between two numbered nodes, with spans of up to `longest_km`. */
void add_link(MrpText *text, MrpRandom *random, int a, int b, int span_count, int longest_km);

/* Some choices are barred, some free, and the rest near the default energies. */
void draw_prices(MrpRandom *random, MrpPrices *price, int site_count);
void draw_regens(MrpRandom *random, const MrpModel *model, MrpRegen *regen, int site_count);

/* Counts through every placement of some sites. False once it is back at none. */
bool next_placement(const MrpModel *model, MrpRegen *regen, int site_count);

/* `price` may be NULL for the model's energies. */
double placement_price(const MrpModel *model, const MrpPrices *price, const MrpRegen *regen,
                       int site_count);

/* The BER of a lightpath, followed span by span. If `cycle` is not NULL, the link of `hop` is cut
 * and the signal goes round by the cycle. */
double walk_ber(const MrpProblem *problem, const MrpCircuit *lightpath, int hop,
                const MrpCircuit *cycle);

#endif
