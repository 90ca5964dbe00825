#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"

typedef struct {
    MrpJob *job;
    void *context;
    int job_count;
    atomic_int next;
} Queue;

static void drain(Queue *queue, bool on_caller)
{
    for (int index = queue->next++; index < queue->job_count; index = queue->next++)
        queue->job(queue->context, index, on_caller);
}

static void *work(void *queue)
{
    drain(queue, false);
    return NULL;
}

/* A batch system or taskset may allow only a few of the machine's cores. */
static int usable_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

void mrp_parallel(int job_count, int threads, MrpJob *job, void *context)
{
    if (threads <= 0)
        threads = usable_cores();
    int wanted = MRP_MAX(MRP_MIN(threads, job_count) - 1, 0);
    Queue queue = {.job = job, .context = context, .job_count = job_count};
    pthread_t *workers = MRP_NEW(pthread_t, wanted);
    int started = 0; /* A thread that cannot start leaves its share to the others. */
    while (started < wanted && pthread_create(&workers[started], NULL, work, &queue) == 0)
        started++;
    drain(&queue, true);
    for (int i = 0; i < started; i++)
        pthread_join(workers[i], NULL);
    free(workers);
}
