/* The one table of statistics: what each key of a run is, and where its value comes from. A new
 * statistic is a member of MrpFigures and a row in keys.c, and a new `result` key is a row. */
#ifndef MRP_REPORT_KEYS_H
#define MRP_REPORT_KEYS_H

#include "report/table.h"

/* What it means when runs differ in a key. */
typedef enum {
    MRP_PARAMETER,   /* they are not repeats of one experiment; so is any key that is not listed */
    MRP_SEED,        /* they are independent repeats */
    MRP_MEASUREMENT, /* chance, which a mean evens out */
    MRP_RUN_ERROR,   /* the same, but it is one run's own interval, and has no useful mean */
} MrpKeyRole;

typedef struct {
    const char *key; /* as fnmatch takes it */
    MrpKeyRole role;
    const char *meaning; /* for the summary, or NULL */
    bool headline;       /* worth a column when there is room for few */
    bool of_design;      /* then `offset` is its place in MrpFigures */
    size_t offset;
    /* Or works it out from the row's other keys, as NAN if they are missing. May be NULL. */
    double (*derive)(const MrpTable *runs, int row);
    /* For a detail of one tool: its values that go without saying, as fnmatch takes them. Or NULL.
     */
    const char *usual;
} MrpStatistic;

/* The statistics in the order that they are shown, and NULL past the last. */
const MrpStatistic *mrp_statistic_at(int index);

/* Never NULL: a key that is not listed is a parameter with no meaning. */
const MrpStatistic *mrp_statistic_find(const char *key);

/* Whether the key has a row of its own, as each that the tools write does. */
bool mrp_key_is_listed(const char *key);

/* Whether it says what was run, and not what came of it. */
static inline bool mrp_statistic_is_setting(const MrpStatistic *statistic)
{
    return !statistic->of_design &&
           (statistic->role == MRP_PARAMETER || statistic->role == MRP_SEED);
}

#endif
