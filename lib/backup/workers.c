#include "backup/workers.h"

#include <stdlib.h>

#include "backup/step.h"
#include "base/parallel.h"

void mrp_workers_init(MrpWorkers *workers, MrpBackupSearch *search, int threads)
{
    *workers =
        (MrpWorkers){{search}, search->worker_count, threads, mrp_search_copy_routings(search)};
    for (int w = 1; w < workers->count; w++) {
        MrpBackupSearch *worker = workers->worker[w] = mrp_copy(search, 1, sizeof *search);
        worker->routings.at = mrp_search_copy_routings(search);
        worker->random = (MrpRandom){mrp_random_bits(&search->random)};
        mrp_pricing_copy(&worker->pricing, &search->pricing);
    }
}

void mrp_workers_free(MrpWorkers *workers)
{
    for (int w = 1; w < workers->count; w++) {
        MrpBackupSearch *worker = workers->worker[w];
        workers->worker[0]->step = MRP_MAX(workers->worker[0]->step, worker->step);
        mrp_pricing_free(&worker->pricing);
        free(worker->routings.at);
        free(worker);
    }
    free(workers->agreed);
}

/* The part of a sweep between two exchanges: every `stride`th routing from `first`. Neighbours in
 * the list often share a source, and so are the likeliest to be misled by each other's moves. */
typedef struct {
    MrpWorkers *workers;
    int first, stride;
    double exploring;
    double most_work; /* of one worker */
} Slice;

static int owner_of(const MrpBackupSearch *search, const MrpRouting *routing)
{
    return (int)(mrp_alternatives_of(search, routing)->cache - search->caches);
}

static void run_slice(void *context, int index, bool on_caller)
{
    (void)on_caller;
    const Slice *slice = context;
    MrpBackupSearch *worker = slice->workers->worker[index];
    mrp_search_follow(worker, slice->workers->agreed);
    double until = (double)worker->pricing.work + slice->most_work;
    for (int i = slice->first; i < worker->routings.count && (double)worker->pricing.work < until;
         i += slice->stride) {
        MrpRouting *routing = &worker->routings.at[i];
        if (owner_of(worker, routing) == index)
            mrp_search_step(worker, routing, mrp_random_chance(&worker->random, slice->exploring));
    }
}

static double work_done(const MrpWorkers *workers)
{
    double work = 0;
    for (int w = 0; w < workers->count; w++)
        work += (double)workers->worker[w]->pricing.work;
    return work;
}

double mrp_workers_sweep(MrpWorkers *workers, double exploring, double most_work)
{
    const MrpBackupSearch *search = workers->worker[0];
    double start = work_done(workers);
    Slice slice = {workers, 0, workers->count > 1 ? MRP_EXCHANGES_A_SWEEP : 1, exploring};
    for (; slice.first < slice.stride; slice.first++) {
        slice.most_work = (most_work - (work_done(workers) - start)) / workers->count;
        mrp_parallel(workers->count, workers->threads, run_slice, &slice);
        for (int i = 0; i < search->routings.count; i++)
            workers->agreed[i] =
                workers->worker[owner_of(search, &workers->agreed[i])]->routings.at[i];
    }
    for (int w = 0; w < workers->count; w++)
        mrp_search_follow(workers->worker[w], workers->agreed);
    return work_done(workers) - start;
}
