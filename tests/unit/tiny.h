/* Networks so small that every design of them can be tried: the truth for the planners and the
 * bound. The search shares nothing with them but the routes and the signal model's steps. */
#ifndef MRP_TESTS_TINY_H
#define MRP_TESTS_TINY_H

#include "support.h"

/* A random network of four or five nodes with three lightpaths, and with its candidates placed: two
 * paths a pair, and all its cycles. The seed also picks the model. `more` is added to its text. */
void tiny_read(Fixture *fixture, int seed, const char *more);

/* The least energy of a valid p-cycle design on the candidates' routes, over every choice of
 * routes, regenerators, cycles and covers. It ignores the limits. */
double tiny_least_energy(const MrpProblem *problem);

/* The optimum of the joint model, over every choice of the candidates as they are placed, within
 * the limits; HUGE_VAL if there is none. The cost is the energy, or else the hops. */
double tiny_joint_optimum(const MrpProblem *problem, bool by_hops);

#endif
