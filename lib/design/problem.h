/* All that a stream says before any design: network, model, demands, limits and candidates. */
#ifndef MRP_DESIGN_PROBLEM_H
#define MRP_DESIGN_PROBLEM_H

#include <limits.h>

#include "design/circuit.h"
#include "net/demands.h"

enum { MRP_UNLIMITED = INT_MAX };

typedef struct {
    int wavelengths;           /* a fibre */
    int pool[MRP_REGEN_KINDS]; /* regenerators a site; that of MRP_NO_REGEN is unlimited */
} MrpLimits;

/* Borrows from its stream, which must outlive it. All zeros may be freed. */
typedef struct {
    MrpNetwork network; /* with its sites laid */
    MrpModel model;
    MrpDemands demands;
    MrpLimits limits;
    MrpCircuits paths;  /* by source, then destination; a pair's preferred route first */
    MrpCircuits cycles; /* in the stream's order */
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

/* Makes the stream's `limit` record say what `limits` does, and keeps its other keys. */
void mrp_limits_write(const MrpLimits *limits, MrpStream *stream);

static inline bool mrp_limits_have_pools(const MrpLimits *limits)
{
    return limits->pool[MRP_2R] != MRP_UNLIMITED || limits->pool[MRP_3R] != MRP_UNLIMITED;
}

/* A pool is a site's regenerators of one kind. Pools are numbered by site, then kind. */
static inline int mrp_pool_number(int site, MrpRegen regen)
{
    return site * MRP_REGEN_KINDS + regen;
}

static inline int mrp_pool_count(const MrpNetwork *network)
{
    return network->site_count * MRP_REGEN_KINDS;
}

static inline int mrp_pool_site(int pool)
{
    return pool / MRP_REGEN_KINDS;
}

static inline MrpRegen mrp_pool_regen(int pool)
{
    return (MrpRegen)(pool % MRP_REGEN_KINDS);
}

#endif
