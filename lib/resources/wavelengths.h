/* Wavelength assignment for a whole design. share/doc/wavelengths.md describes it. */
#ifndef MRP_RESOURCES_WAVELENGTHS_H
#define MRP_RESOURCES_WAVELENGTHS_H

#include "design/design.h"

/* Gives new wavelengths to every lightpath, carrier and backup, but for fixed ones that state
 * theirs. It changes them freely at regenerators, shares them between backups where it may, and
 * keeps the highest low.
 *
 * Only to get within the problem's limit does it move lightpaths to other candidate paths, as
 * rerouting.h says, and after that add regenerators as converters. Every rule that the design kept
 * still holds. Pointers into the design do not last across the call.
 *
 * Fails with MRP_GAVE_UP if it runs out of wavelengths, and leaves the design as it was. */
bool mrp_assign_wavelengths(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

/* The same, with many times the work before a converter is bought: up to 20 seconds or so, whose
 * progress it reports. */
bool mrp_assign_wavelengths_patiently(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

#endif
