/* A report on runs: which rows and columns it has, and in what form. See mrp-stats(1). */
#ifndef MRP_REPORT_REPORT_H
#define MRP_REPORT_REPORT_H

#include "report/runs.h"

typedef struct {
    bool tsv, json; /* neither means for people */
    int per;        /* an MrpRowKind */
    const char *by; /* keys split by commas, or NULL */
    const char *fields;
} MrpReportOptions;

/* Reads the runs in the files, where "-" is standard input, and adds the report to `text`. */
bool mrp_report(const MrpReportOptions *options, const MrpWords *paths, MrpText *text,
                MrpDiag *diag);

#endif
