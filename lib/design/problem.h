/* All that a stream says before any design: network, model, demands, limits and candidates. */
#ifndef MRP_DESIGN_PROBLEM_H
#define MRP_DESIGN_PROBLEM_H

#include "design/circuit.h"
#include "design/limits.h"
#include "net/demands.h"

/* Borrows from its stream, which must outlive it. All zeros may be freed. */
typedef struct {
    MrpNetwork network; /* with its sites laid */
    MrpModel model;
    MrpDemands demands;
    MrpLimits limits;
    MrpCircuits paths;  /* by source, then destination; a pair's preferred route first */
    MrpCircuits cycles; /* in the stream's order */
    bool lost_cycles;   /* mrp-qot dropped some, as no placement carries a signal round them */
    MrpArena arena;
} MrpProblem;

typedef enum {
    MRP_NO_CANDIDATES,     /* skip the `path` and `cycle` records */
    MRP_CANDIDATE_ROUTES,  /* read their routes, and not regen= */
    MRP_PLACED_CANDIDATES, /* read regen= too, where it is given */
} MrpCandidateDetail;

/* Call mrp_problem_free whatever this returns. */
bool mrp_problem_read(MrpProblem *problem, MrpStream *stream, MrpCandidateDetail detail,
                      MrpDiag *diag);
void mrp_problem_free(MrpProblem *problem);

/* The candidate routes of a pair: returns how many, and sets `first` to its preferred one. */
int mrp_problem_paths(const MrpProblem *problem, int source, int destination, int *first);

#endif
