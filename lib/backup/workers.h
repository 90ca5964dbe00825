/* Sweeps of the search for backups on several threads.
 *
 * Each worker moves the lightpaths of its own pairs of nodes, against its own copy of the books.
 * Several times in a sweep, all take in each other's moves. The number of workers follows from the
 * design and not from the threads, so the result is the same on any number of those. */
#ifndef MRP_BACKUP_WORKERS_H
#define MRP_BACKUP_WORKERS_H

#include "backup/search.h"

/* Borrows the search, which is the first worker. */
typedef struct {
    MrpBackupSearch *worker[MRP_MAX_WORKERS];
    int count, threads;
    MrpRouting *agreed; /* where each routing was when the workers last took in the moves */
} MrpWorkers;

void mrp_workers_init(MrpWorkers *workers, MrpBackupSearch *search, int threads);
void mrp_workers_free(MrpWorkers *workers);

/* Steps each routing once, and explores in this share of the steps. It stops early once it has done
 * `most_work`, and returns what it did. Afterwards every worker has all the moves. */
double mrp_workers_sweep(MrpWorkers *workers, double exploring, double most_work);

#endif
