/* Wavelength assignment for a whole design. */
#ifndef MRP_RESOURCES_WAVELENGTHS_H
#define MRP_RESOURCES_WAVELENGTHS_H

#include "design/design.h"

/* Gives every lightpath, p-cycle and backup new wavelengths, changing them freely at regenerators,
 * sharing them between backups where it may, and keeping the highest low. Only to get within the
 * problem's limit does it add a regenerator as a converter, and then the pools and every signal
 * still hold. Fails with MRP_GAVE_UP if it runs out of wavelengths, and may then leave converters
 * in the design. */
bool mrp_assign_wavelengths(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

#endif
