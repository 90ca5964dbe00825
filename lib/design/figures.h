/* The figures of a design: in all, for each fibre and for each site. mrp-stats(1) defines them. */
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
    double lightpaths, pcycles, backups; /* that run over it */
    double wavelengths;                  /* in use, averaged over its spans */
    double highest_wavelength;
} MrpFibreFigures;

/* Owns its arrays. A mean over nothing is 0. */
typedef struct {
    double lightpaths, pcycles, exposed;
    MrpEnergy energy;
    double wavelengths_per_link, highest_wavelength;
    double pe, worst_ber, reconfigurations, access_conversions;
    MrpFibreFigures *fibres;
    MrpSiteFigures *sites;
} MrpFigures;

/* The design must have all its regenerators and wavelengths, but need not be valid. */
void mrp_figures_init(MrpFigures *figures, const MrpProblem *problem, const MrpDesign *design);
void mrp_figures_free(MrpFigures *figures);

#endif
