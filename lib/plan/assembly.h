/* What the two p-cycle heuristics have in common: setting up a lightpath, assembling the cycle of
 * highest protection efficiency (PE), handing out its room, and the fit at the end. */
#ifndef MRP_PLAN_ASSEMBLY_H
#define MRP_PLAN_ASSEMBLY_H

#include "design/design.h"

/* A design in the making. */
typedef struct MrpAssembly MrpAssembly;

/* Has `build` make the design with the calls below, and then fits it. While it does not keep to the
 * limits, it has it built again, with tolls on the links that were full. */
bool mrp_assemble(const MrpProblem *problem, void (*build)(const MrpProblem *, MrpAssembly *),
                  MrpDesign *design, MrpDiag *diag);

/* Adds a lightpath on the demand's first route that has room and that cycles can protect. */
void mrp_assembly_set_up(MrpAssembly *assembly, const MrpDemand *demand);

/* Protects all the lightpaths that were set up since the last call: from free room on the cycles
 * that are there, and then by adding the cycle of highest PE over what is still unprotected, until
 * nothing is. Of cycles with equal PE it takes that of least energy. */
void mrp_assembly_protect(MrpAssembly *assembly);

#endif
