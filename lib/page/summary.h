/* What the page says first of a design: the verifier's verdict, its figures and its rules. */
#ifndef MRP_PAGE_SUMMARY_H
#define MRP_PAGE_SUMMARY_H

#include "report/runs.h"

typedef enum {
    MRP_HEADLINE, /* stands in a box of its own */
    MRP_SETTING,  /* what the design was planned under */
    MRP_DETAIL,   /* shown only beside other designs */
} MrpAnswerKind;

/* Which way a figure is better, for a comparison. */
typedef enum { MRP_NEITHER, MRP_LESS_IS_BETTER, MRP_MORE_IS_BETTER } MrpBetter;

typedef struct {
    const char *question;
    MrpAnswerKind kind;
    MrpBetter better;
    const char *text, *remark; /* the remark may be empty */
    double figure;
} MrpAnswer;

/* Owns its text, and outlives its run. Every summary answers the same questions in one order. */
typedef struct {
    const char *name;
    const char *about; /* its network and its size */
    bool holds;
    const char *verdict; /* what was proved, or the verifier's message, a fault a line */
    MRP_ARRAY(MrpAnswer) answers;
    MrpArena words;
} MrpSummary;

/* `figures` is the run's one row of mrp-stats, and `failures` its rows for --per failure. */
void mrp_summary_init(MrpSummary *summary, const MrpRun *run, const MrpTable *figures,
                      const MrpTable *failures);
void mrp_summary_free(MrpSummary *summary);

/* In summary_write.c. */
void mrp_summary_write(MrpText *html, const MrpSummary *summary);

/* A table with a column for each design, in which what differs from the first is marked. */
void mrp_summaries_compare(MrpText *html, const MrpSummary *summaries, int count);

#endif
