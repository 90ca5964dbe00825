/* A report on runs: which rows and columns it has, and in what form. See mrp-stats(1). */
#ifndef MRP_REPORT_REPORT_H
#define MRP_REPORT_REPORT_H

#include "report/runs.h"

/* What a row stands for. */
typedef enum {
    MRP_PER_RUN = -1,
    MRP_PER_LINK,
    MRP_PER_SITE,
    MRP_PER_LIGHTPATH,
    MRP_PER_FAILURE
} MrpRowKind;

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
