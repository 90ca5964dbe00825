/* What a run of the simulator is asked to do. */
#ifndef MRP_SIM_OPTIONS_H
#define MRP_SIM_OPTIONS_H

#include "design/problem.h"

enum { MRP_SIM_NOT_GIVEN = -1 };

typedef struct {
    int scheme;       /* its position, as mrp_scheme takes it */
    double load;      /* of the whole network, in Erlangs */
    int64_t requests; /* that are counted */
    int64_t seed;
    bool weighted; /* draw pairs by the demands */
    bool snapshot; /* add the final state to the stream */
    /* Each of these may be MRP_SIM_NOT_GIVEN. */
    int64_t warmup;  /* requests before those that are counted */
    double interval; /* between scheduled reoptimisations, in mean holding times */
    int wavelengths;
    double budget;    /* energy, to spread over the pools */
    const char *pool; /* "N2R,N3R", or NULL */
} MrpSimOptions;

/* The defaults, and no load. */
MrpSimOptions mrp_sim_options(void);

/* Fails on options that are missing, malformed or at odds, whatever the input. */
bool mrp_sim_check_options(const MrpSimOptions *options, MrpDiag *diag);

/* Takes options that have passed that check, fills in those that were not given, and overrides the
 * problem's limits with those that were. */
bool mrp_sim_settle_options(MrpSimOptions *options, MrpProblem *problem, MrpDiag *diag);

#endif
