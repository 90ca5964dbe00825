/* Reads runs, one at a time. A run is one file, or each `mrp 1` ... `end` in it. */
#ifndef MRP_REPORT_RUNS_H
#define MRP_REPORT_RUNS_H

#include "design/figures.h"
#include "report/table.h"

/* All of it lasts only until its visitor returns. The stream's `request` records are left out. */
typedef struct {
    const char *path;
    int number; /* from 1, over all the files */
    MrpStream *stream;
    const MrpProblem *problem; /* NULL if the run has no network */
    const MrpDesign *design;   /* NULL if it has none; it may be partial, or have misfits */
    MrpFigures *figures;       /* NULL unless every circuit has regenerators and wavelengths */
} MrpRun;

typedef bool MrpRunVisitor(void *context, const MrpRun *run, MrpDiag *diag);

/* Visits each run in the files, where "-" is standard input, until a visit fails. */
bool mrp_runs_visit(const MrpWords *paths, MrpRunVisitor *visit, void *context, MrpDiag *diag);

#endif
