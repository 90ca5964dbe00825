/* The simulated network as it stands, and the events that change it.
 *
 * Holding times are exponential, so no departure needs to be scheduled: with n requests present,
 * the next event is an arrival with chance load / (load + n), and otherwise any one of them leaves.
 * A blocked request stays present, holding nothing. The events therefore depend on the seed alone,
 * and every scheme sees the same ones. */
#ifndef MRP_SIM_STATE_H
#define MRP_SIM_STATE_H

#include "design/design.h"
#include "sim/options.h"
#include "sim/pairs.h"
#include "sim/provision.h"

/* A request that holds resources, or is about to. */
typedef struct {
    MrpPair *pair;
    MrpBooking working, backup;
    int *cover;     /* under p-cycles, each hop's, or MRP_NO_CARRIER */
    int *old_cover; /* the same, set aside during a reoptimisation */
} MrpConnection;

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

/* A protection scheme. Any function but `admit` may be NULL. */
typedef struct {
    const char *name;
    /* Checks the input, and sets the simulator's `protection` to any state of its own. */
    bool (*start)(MrpSim *sim);
    void (*stop)(MrpSim *sim); /* called if `protection` is set */
    /* Books the lightpath of `connection->pair` and its protection, or else nothing. */
    MrpAnswer (*admit)(MrpSim *sim, MrpConnection *connection);
    /* Gives back the connection's protection. Its lightpath is not the scheme's concern. */
    void (*release)(MrpSim *sim, MrpConnection *connection);
    void (*on_schedule)(MrpSim *sim); /* every `interval` */
    /* Adds the protection to a design that has a lightpath for each connection in `present`.
     * NULL for a scheme that protects nothing. */
    void (*describe)(const MrpSim *sim, MrpDesign *design);
    bool reoptimises;
    bool long_memory; /* what it sets up may last for hundreds of holding times */
} MrpScheme;

/* Borrows the problem and the diag, and owns the rest. */
struct MrpSim {
    const MrpProblem *problem;
    MrpSimOptions options;
    const MrpScheme *scheme;
    void *protection; /* the scheme's own */
    MrpPairs pairs;
    MrpChoices choices;
    MrpLedger ledger;

    MrpRandom events, clock;
    double until_due;                   /* the time left until the scheme's scheduled work */
    MRP_ARRAY(MrpConnection *) present; /* NULL for a request that was blocked */
    MRP_ARRAY(MrpConnection *) spare;
    int connection_count;
    int longest_route; /* in spans, of any pair */
    MrpArena arena;

    MrpReoptimisations reoptimisations;
    MrpDiag *diag;
    bool failed; /* the solver broke down, and `diag` says how */
};

/* An empty network. The options must be settled. Call mrp_sim_free whatever this returns. */
bool mrp_sim_init(MrpSim *sim, const MrpProblem *problem, const MrpScheme *scheme,
                  const MrpSimOptions *options, MrpDiag *diag);
void mrp_sim_free(MrpSim *sim);

/* Does what the scheme has scheduled before the next event, and the event if it is a departure.
 * Returns true if it is an arrival, which mrp_sim_arrive must then serve. */
bool mrp_sim_advance(MrpSim *sim);
MrpAnswer mrp_sim_arrive(MrpSim *sim);

/* Ends the request at this index of `present`, whose last entry takes its place. */
void mrp_sim_depart(MrpSim *sim, int index);

/* For schemes: each books a path that shares nothing, on the best placement that is free. */
MrpLack mrp_sim_book(MrpSim *sim, MrpChoiceTree *path, MrpBooking *booking, MrpRole role);
MrpLack mrp_sim_book_working(MrpSim *sim, MrpConnection *connection);

/* Fills an empty design with the connections and their protection, and `demands` with their pairs.
 * The design borrows routes from the simulator. */
void mrp_sim_snapshot(const MrpSim *sim, MrpDesign *design, MrpDemands *demands);

/* For schemes: a booking as a circuit of a design. */
MrpCircuit mrp_booking_circuit(const MrpBooking *booking, MrpDesign *design);

/* For schemes: adds each connection's backup to a design that mrp_sim_snapshot has begun. */
void mrp_sim_describe_backups(const MrpSim *sim, MrpDesign *design, bool dedicated);

#endif
