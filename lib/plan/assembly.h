/* What the two p-cycle heuristics have in common: setting up a lightpath, assembling the cycle of
 * highest protection efficiency (PE), handing out its room, and the fit at the end. */
#ifndef MRP_PLAN_ASSEMBLY_H
#define MRP_PLAN_ASSEMBLY_H

#include "design/design.h"

/* A design in the making. */
typedef struct MrpAssembly MrpAssembly;

/* Sets up and protects the lightpaths that are not in service yet. */
typedef void MrpBuild(const MrpDemands *demands, MrpAssembly *assembly);

/* Has `build` add to the circuits in service with the calls below, and then fits it. While it does
 * not keep to the limits, it has it built again, with tolls on the links that were full. */
bool mrp_assemble(const MrpProblem *problem, MrpBuild *build, MrpDesign *design, MrpDiag *diag);

/* Adds lightpath `number` of a demand, on its first route that has room and that the rules allow.
 * The unprotected ones come last. */
void mrp_assembly_set_up(MrpAssembly *assembly, const MrpDemand *demand, int number);

/* Protects all the lightpaths that were set up since the last call: from free room on the cycles
 * that are there, and then by adding the cycle of highest PE over what is still unprotected, until
 * nothing is. Of cycles with equal PE it takes that of least energy. */
void mrp_assembly_protect(MrpAssembly *assembly);

#endif
