/* The circuits that stand throughout a run: those in service, and under `given` the carriers. */
#ifndef MRP_SIM_STANDING_H
#define MRP_SIM_STANDING_H

#include "design/design.h"
#include "stream/stage.h"

/* As mrp_stream_reset_stage, but it may also keep the stream's carriers. */
void mrp_standing_reset_stage(MrpStream *stream, MrpStage stage, bool keep_carriers);

/* Drops the rest of the stream's design, and reads what stands. `highest_wavelength` is of those
 * circuits or, with `keep_carriers`, of the whole design that they were planned in. Fails if one
 * lacks regen= or waves=. Call mrp_design_free whatever this returns. */
bool mrp_standing_read(MrpDesign *standing, const MrpProblem *problem, MrpStream *stream,
                       bool keep_carriers, int *highest_wavelength, MrpDiag *diag);

/* Fails unless they keep every rule, under the limits of the run. */
bool mrp_standing_verify(const MrpDesign *standing, const MrpProblem *problem, MrpDiag *diag);

/* The demands that a design's lightpaths meet exactly. The caller frees `at`. */
MrpDemands mrp_demands_of_design(const MrpDesign *design);

#endif
