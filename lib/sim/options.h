/* What a run of the simulator is asked to do. */
#ifndef MRP_SIM_OPTIONS_H
#define MRP_SIM_OPTIONS_H

#include "design/problem.h"

enum { MRP_SIM_NOT_GIVEN = -1 };

/* What a reoptimisation lowers, in the order of --objective's words. */
enum { MRP_LEAST_ENERGY, MRP_LEAST_BLOCKING };

typedef struct {
    int scheme;  /* its position, as mrp_scheme takes it */
    double load; /* of the whole network, in Erlangs; 0 if not given */
    int64_t seed;
    int routes; /* how many of a pair's candidates a request tries */
    int objective;
    double interval;    /* between scheduled reoptimisations, in mean holding times */
    bool bidirectional; /* a request is two lightpaths, one each way */
    bool weighted;      /* draw pairs by the demands */
    bool snapshot;      /* add the final state to the stream */
    bool trace;         /* add the requests to it */
    /* Each of these may be MRP_SIM_NOT_GIVEN. */
    int64_t requests; /* that are counted */
    int64_t warmup;   /* requests before those that are counted */
    int wavelengths;
    double budget;    /* energy, to spread over the pools */
    const char *pool; /* "N2R,N3R", or NULL */
} MrpSimOptions;

/* The defaults, and no load. */
MrpSimOptions mrp_sim_options(void);

/* Fails on options that are malformed or at odds, whatever the input. */
bool mrp_sim_check_options(const MrpSimOptions *options, MrpDiag *diag);

/* These take options that have passed that check, and fill in those that were not given. */

/* `listed` is how many `request` records the input has. */
bool mrp_sim_settle_requests(MrpSimOptions *options, int64_t listed, MrpDiag *diag);

/* Overrides the problem's limits with those that were given. If neither gives the wavelengths,
 * there are at least `highest_wavelength`. */
bool mrp_sim_settle_limits(MrpSimOptions *options, MrpProblem *problem, int highest_wavelength,
                           MrpDiag *diag);

#endif
