/* What a run reports. */
#ifndef MRP_SIM_RESULT_H
#define MRP_SIM_RESULT_H

#include "sim/measure.h"

/* Adds the `result` record. */
void mrp_sim_write_result(const MrpEvents *events, const MrpMeasures *measures, MrpStream *stream);

/* Gives the summary, and any warning that the figures call for. */
void mrp_sim_summarise(const MrpSim *sim, const MrpMeasures *measures);

#endif
