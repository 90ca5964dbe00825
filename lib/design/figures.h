/* The figures of a design: in all, and for each fibre, site and lightpath. mrp-stats(1) defines
 * them. */
#ifndef MRP_DESIGN_FIGURES_H
#define MRP_DESIGN_FIGURES_H

#include "design/design.h"

/* Counts are doubles too, so that one table can list any figure by its offset. */
typedef struct {
    double all, working, backup;
    double regen2r, regen3r;
} MrpEnergy;

typedef struct {
    MrpEnergy energy;
    double access_conversions;
} MrpSiteFigures;

typedef struct {
    double lightpaths, pcycles, ptrails, backups; /* that run over it */
    double wavelengths;                           /* in use, averaged over its spans */
    double highest_wavelength;
} MrpFibreFigures;

typedef struct {
    double km, ber;
    double worst_km, worst_ber; /* over the failures that the design is to survive */
    double availability;        /* NAN until mrp_figures_add_availability */
} MrpLightpathFigures;

/* Owns its arrays. A mean over nothing is 0. */
typedef struct {
    double lightpaths, pcycles, ptrails, exposed;
    MrpEnergy energy;
    double wavelengths_per_link, highest_wavelength;
    double pe, worst_ber, reconfigurations, access_conversions, energy_access;
    double worst_km, worst_detour_km;
    double restored; /* signals, over all the failures that the design is to survive */
    double worst_availability, availability_left_out; /* NAN until mrp_figures_add_availability */
    MrpFibreFigures *fibres;
    MrpSiteFigures *sites;
    MrpLightpathFigures *services; /* by lightpath */
} MrpFigures;

/* The design must have all its regenerators and wavelengths, but need not be valid. */
void mrp_figures_init(MrpFigures *figures, const MrpProblem *problem, const MrpDesign *design);
void mrp_figures_free(MrpFigures *figures);

/* Replays every failure, for the figures of signals: their lengths and BERs, how many are restored,
 * and the access conversions. Those are 0 until then. */
void mrp_figures_add_signals(MrpFigures *figures, const MrpProblem *problem,
                             const MrpDesign *design);

/* A step after that, as it replays every pair of failures. */
void mrp_figures_add_availability(MrpFigures *figures, const MrpProblem *problem,
                                  const MrpDesign *design, const MrpDiag *diag);

#endif
