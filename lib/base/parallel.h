/* Runs independent jobs on several threads. */
#ifndef MRP_BASE_PARALLEL_H
#define MRP_BASE_PARALLEL_H

#include <stdbool.h>

typedef void MrpJob(void *context, int index, bool on_caller);

/* Calls the job once for each index i below job_count, and returns when all are done. Zero
 * threads means one a core. Results do not depend on the thread count if job i writes only what
 * belongs to i. `on_caller` is true on the calling thread, which alone may report progress. */
void mrp_parallel(int job_count, int threads, MrpJob *job, void *context);

#endif
