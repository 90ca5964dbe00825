/* One progress bar for a task whose parts are not all known in advance. It never goes back. */
#ifndef MRP_BACKUP_PROGRESS_H
#define MRP_BACKUP_PROGRESS_H

#include <math.h>

#include "base/diag.h"

typedef struct {
    const MrpDiag *diag;
    const char *task;
    double done;
    double from, to; /* the part in hand */
} MrpProgress;

/* Gives the next part this share of what is left of the bar. */
static inline void mrp_progress_begin(MrpProgress *progress, double share)
{
    progress->from = progress->done;
    progress->to = progress->done + share * (1 - progress->done);
}

/* Reports how far the part in hand has come. */
static inline void mrp_progress_reach(MrpProgress *progress, double fraction)
{
    double done = progress->from + (progress->to - progress->from) * fmin(fraction, 1);
    progress->done = fmax(progress->done, done);
    mrp_progress(progress->diag, progress->task, progress->done);
}

#endif
