/* The simulated network as it stands, and the events that change it. */
#ifndef MRP_SIM_STATE_H
#define MRP_SIM_STATE_H

#include "sim/pairs.h"
#include "sim/provision.h"

/* A lightpath that holds resources, or is about to, with its protection. */
typedef struct MrpConnection {
    const MrpPair *pair;
    struct MrpConnection *reverse; /* a bidirectional request's second, which itself has none */
    MrpBooking working, backup;
    int *cover;     /* under carriers, each hop's in the scheme's own numbers, or MRP_NO_CARRIER */
    int *old_cover; /* the same, set aside during a reoptimisation */
} MrpConnection;

typedef MRP_ARRAY(MrpConnection *) MrpConnections;

/* The one or two connections of a request, from its first, which may be NULL. */
#define MRP_EACH_WAY(way, first) for (MrpConnection *way = (first); way; way = way->reverse)

/* A request is accepted if nothing lacks. Otherwise `role` is the part of it that failed. */
typedef struct {
    MrpLack lack;
    MrpRole role;
} MrpAnswer;

/* Sums over reoptimisations, of what the cycles held. One that is not adopted changes nothing. */
typedef struct {
    int64_t tried, adopted;
    double energy_before, energy_after;
    double fibres_before, fibres_after;
} MrpReoptimisations;

typedef struct MrpSim MrpSim;

/* A protection scheme. Any function but `admit` may be NULL. It never sees unprotected requests. */
typedef struct {
    const char *name;
    /* Checks the input, and sets the simulator's `protection` to any state of its own. */
    bool (*start)(MrpSim *sim);
    void (*stop)(MrpSim *sim); /* called if `protection` is set */
    /* Books a request's lightpaths on this routing, with their protection, or else nothing. */
    MrpAnswer (*admit)(MrpSim *sim, MrpRouting *routing, MrpConnection *request);
    /* Gives back one connection's protection. Its lightpath is not the scheme's concern. */
    void (*release)(MrpSim *sim, MrpConnection *connection);
    bool (*on_block)(MrpSim *sim);    /* true if the request is then worth another try */
    bool (*on_schedule)(MrpSim *sim); /* every `interval` */
    /* For a snapshot: the first adds the carriers that the scheme has set up, and the second a
     * connection's protection. That is NULL for a scheme that protects nothing. */
    void (*describe_carriers)(const MrpSim *sim, MrpDesign *design);
    void (*describe)(const MrpSim *sim, const MrpConnection *connection, MrpLightpath *lightpath,
                     MrpDesign *design);
    bool survives;       /* it keeps `survive` */
    bool takes_carriers; /* the input's carriers stand throughout */
    bool long_memory;    /* what it sets up may last for hundreds of holding times */
} MrpScheme;

/* Borrows the problem, the design, the pairs and the diag, and owns the rest. */
struct MrpSim {
    const MrpProblem *problem;
    const MrpDesign *standing; /* circuits that are there from start to end; complete and valid */
    MrpPairs *pairs;
    MrpSimOptions options; /* settled */
    const MrpScheme *scheme;
    MrpDiag *diag;

    void *protection; /* the scheme's own */
    MrpChoices choices;
    MrpLedger ledger;
    double due; /* the time of the scheme's next scheduled work */
    /* The requests that have come and not yet left. One that was blocked stays, as NULL, so that
     * the events are the same under every scheme. */
    MrpConnections present;
    MrpConnections spare;
    int accepted_count; /* of those present */
    int longest_route;  /* in spans */
    MrpArena arena;

    MrpReoptimisations reoptimisations;
    bool failed; /* the run cannot go on, and `diag` says why */
};

/* Starts a simulator of which only the first group of fields is set. Call mrp_sim_free whatever
 * this returns. */
bool mrp_sim_start(MrpSim *sim);
void mrp_sim_free(MrpSim *sim);

/* Does what the scheme has scheduled up to the time of the next event. */
void mrp_sim_pass_time(MrpSim *sim, double now);

/* Serves a request, which becomes the last of `present`. */
MrpAnswer mrp_sim_arrive(MrpSim *sim, const MrpPair *pair);

/* Ends the request at this index of `present`, whose last entry takes its place. */
void mrp_sim_depart(MrpSim *sim, int index);

static inline int mrp_sim_lightpath_count(const MrpSim *sim)
{
    return sim->standing->lightpaths.count +
           sim->accepted_count * (sim->options.bidirectional ? 2 : 1);
}

/* For schemes: books a request's lightpaths on the best placement that is free. */
MrpLack mrp_sim_book_working(MrpSim *sim, MrpRouting *routing, MrpConnection *request);

/* For schemes: each enters a request's lightpaths, as they are provisioned, in the ledger. */
void mrp_sim_take_working(MrpSim *sim, MrpConnection *request);
void mrp_sim_release_working(MrpSim *sim, MrpConnection *request);

/* Makes `design` the standing circuits and the connections, with their protection. It borrows
 * routes from the simulator. */
void mrp_sim_snapshot(const MrpSim *sim, MrpDesign *design);

#endif
