/* The simulator as a stage of the pipeline. share/doc/simulator.md describes it. */
#ifndef MRP_SIM_SIMULATE_H
#define MRP_SIM_SIMULATE_H

#include "sim/options.h"

/* Simulates the problem that was read from the stream, whose limits the options may override.
 * Replaces the stream's design and its results with a `result` record and, if asked, a snapshot.
 * Its `request` records are served, and give way to the trace or to nothing.
 * The options must have passed mrp_sim_check_options. */
bool mrp_simulate(MrpProblem *problem, MrpSimOptions options, MrpStream *stream, MrpDiag *diag);

#endif
