/* The requests that an input lists as `request` records, read one at a time. */
#ifndef MRP_SIM_REQUEST_LIST_H
#define MRP_SIM_REQUEST_LIST_H

#include "sim/pairs.h"

/* Borrows the spool and the pairs, and owns the rest. */
typedef struct {
    MrpSpoolReader reader;
    MrpPairs *pairs;
    MrpStream scratch; /* holds the latest few records */
    /* The latest request. */
    const MrpRecord *record;
    int pair;
    double arrival, departure;
} MrpRequestList;

void mrp_request_list_init(MrpRequestList *list, const MrpSpool *records, MrpPairs *pairs);
void mrp_request_list_free(MrpRequestList *list);

/* Reads the next request, and adds its pair if that is new. Fails, with its line, on one that is
 * malformed or out of order. */
bool mrp_request_list_next(MrpRequestList *list, MrpDiag *diag);

/* Checks all the records and adds their pairs, so that a bad one stops the run before it starts.
 * `load` is the traffic that they offer, in Erlangs: the time that all of them hold, over the time
 * until the last arrives. It is NAN if they all arrive together. */
bool mrp_request_list_survey(const MrpSpool *records, MrpPairs *pairs, double *load, MrpDiag *diag);

#endif
