/* Shared-risk groups and repair figures, from a column of a sheet or an attribute of a graph. */
#ifndef MRP_IMPORT_RISKS_H
#define MRP_IMPORT_RISKS_H

#include "import/raw_network.h"

/* Whether it heads groups (srlg, duct), an MTTF or an MTTR. */
bool mrp_heads_risk(const char *heading);

/* A figure that the network can do without, or 0. `separator` is its sheet's, or 0. One that is no
 * number gets a warning, once a file. */
double mrp_read_figure(MrpRawNetwork *raw, const char *what, const char *value, char separator,
                       MrpWhere where, const MrpDiag *diag);

/* Adds to `risk` what a value under such a heading says. */
void mrp_read_risk(MrpRawNetwork *raw, MrpRawRisk *risk, const char *heading, const char *value,
                   char separator, MrpWhere where, const MrpDiag *diag);

/* The step after mrp_raw_simplify. A group with figures and one member stands for the failure of
 * that member alone, as in Net2Plan, and so gives it the figures and goes. */
bool mrp_raw_settle_groups(MrpRawNetwork *raw, MrpDiag *diag);

#endif
