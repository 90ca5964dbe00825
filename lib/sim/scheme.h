/* The protection schemes. A new one is a file, and a row of the table in scheme.c. */
#ifndef MRP_SIM_SCHEME_H
#define MRP_SIM_SCHEME_H

#include "sim/state.h"

/* Any function but `admit` may be NULL. */
struct MrpScheme {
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
};

/* The first is the default. */
const MrpScheme *mrp_scheme(int position);

/* Adds their names as "a|b|c", in the order of their positions. */
void mrp_scheme_names(MrpText *text);

extern const MrpScheme MRP_SIM_NRO, MRP_SIM_ODRO, MRP_SIM_OSRO;
extern const MrpScheme MRP_SIM_SBPP, MRP_SIM_DEDICATED, MRP_SIM_NONE;

#endif
