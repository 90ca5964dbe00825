/* A design: working lightpaths, and the carriers and backups that protect them. It may be partial
 * or invalid; verify/verify.h says whether it holds. */
#ifndef MRP_DESIGN_DESIGN_H
#define MRP_DESIGN_DESIGN_H

#include "design/problem.h"

/* What a hop's `cover` is when it is not the index of a carrier. */
enum { MRP_NO_CARRIER = -1, MRP_HOP_EXPOSED = -2 };

/* Whoever gives a lightpath another route must also clear its `continues` and its exposures. */
typedef struct {
    MrpCircuit working;
    int *cover;        /* one a hop */
    MrpCircuit backup; /* its route is NULL if there is none */
    bool dedicated;    /* the backup shares nothing */
    bool unprotected;  /* it needs no protection, and no failure is replayed on it */
    /* For each hop, whether it lies in the same stretch as the hop before. NULL if none does. A
     * bridge within a longer stretch has MRP_HOP_EXPOSED as its cover. */
    bool *continues;
    int exposure_count;
    int *exposed_to; /* the nodes and groups, as failures, that it does not survive */
} MrpLightpath;

/* The part of a lightpath that one carrier leads round. */
typedef struct {
    int first_hop, hop_count;
    int carrier; /* MRP_NO_CARRIER for a hop that lies in no stretch */
} MrpStretch;

/* The rules of a valid design, as mrp-verify(1) lists them. */
typedef enum {
    MRP_RULE_DEMAND,
    MRP_RULE_SHAPE,
    MRP_RULE_CONTINUITY,
    MRP_RULE_CLASH,
    MRP_RULE_COVER,
    MRP_RULE_QUALITY,
    MRP_RULE_LIMIT,
    MRP_RULE_COUNT,
} MrpRule;

typedef struct {
    MrpRule rule;
    MrpWhere where;
    const char *message;
    bool fixed; /* its record is in service */
} MrpFault;

typedef MRP_ARRAY(MrpFault) MrpFaults;

/* Owns its arrays. Routes may be borrowed from its problem, which must outlive it.
 * All zeros is an empty design. */
typedef struct {
    MRP_ARRAY(MrpLightpath) lightpaths;
    MrpCircuits carriers; /* p-cycles, which are closed, and trails */
    MrpFaults misfits; /* records that were left out on reading, as they break `shape` or `cover` */
    double converter_energy; /* what the last wavelength assignment spent on converters */
    MrpArena arena;
} MrpDesign;

void mrp_design_free(MrpDesign *design);

/* Each adds a circuit with a copy of `regen`, which may be NULL. The lightpath has no cover, and
 * the pointer to it lasts until the next is added. A carrier's index is returned. */
MrpLightpath *mrp_design_add_lightpath(MrpDesign *design, const MrpRoute *route,
                                       const MrpRegen *regen);
int mrp_design_add_carrier(MrpDesign *design, const MrpRoute *route, const MrpRegen *regen);

/* Marks the lightpath as exposed on each bridge of its route. */
void mrp_lightpath_expose(MrpLightpath *lightpath, const MrpNetwork *network);

/* Makes these hops one stretch on the carrier. Bridges that are marked as exposed stay so. */
void mrp_lightpath_protect(MrpDesign *design, MrpLightpath *lightpath, int first_hop, int hop_count,
                           int carrier);

/* The stretch that a hop lies in. */
MrpStretch mrp_lightpath_stretch(const MrpLightpath *lightpath, int hop);

/* Whether a failure that is to be survived takes down a link of the stretch. */
bool mrp_stretch_is_hit(const MrpNetwork *network, const MrpRoute *route, MrpStretch stretch,
                        int failure);

/* Marks it as exposed to a failure that hits it: a bridge, a node or a group. */
void mrp_lightpath_expose_to(MrpDesign *design, MrpLightpath *lightpath, int failure);
bool mrp_lightpath_is_exposed(const MrpLightpath *lightpath, int failure);

/* Whether one of its risks calls on its backup: it is protected, has a backup that avoids the
 * failure, and is not exposed to it. */
bool mrp_lightpath_calls_backup(const MrpLightpath *lightpath, int failure);

/* Whether every hop has a cover, or a backup that avoids it. */
bool mrp_lightpath_has_protection(const MrpLightpath *lightpath);

/* Makes `copy` a design of its own, with the same IDs and routes, which it borrows. */
void mrp_design_copy(MrpDesign *copy, const MrpDesign *design);

bool mrp_design_has_backups(const MrpDesign *design);
bool mrp_design_has_fixed(const MrpDesign *design);

/* Moves `successor` into the place of `design`, whose routes and IDs it may go on borrowing. */
void mrp_design_replace(MrpDesign *design, MrpDesign *successor);

/* Reads the design's records; there may be none. Fails only on a malformed record. Call
 * mrp_design_free whatever this returns. */
bool mrp_design_read(MrpDesign *design, const MrpProblem *problem, const MrpStream *stream,
                     MrpDiag *diag);

/* For a planner: drops the stream's design but for the circuits in service, reads those, and sets
 * each demand's `in_service`. They may be incomplete; verify/verify.h checks what they state. */
bool mrp_design_read_fixed(MrpDesign *design, MrpProblem *problem, MrpStream *stream,
                           MrpDiag *diag);

/* A copy of the problem's demands, less the design's lightpaths. It has the same pairs in the same
 * order, so a count may be 0. The caller frees `at`. */
MrpDemands mrp_demands_left(const MrpProblem *problem, const MrpDesign *design);

/* Fails, naming the stage that is missing, unless there is a design with regen= and waves= on all
 * its circuits. */
bool mrp_design_check_complete(const MrpDesign *design, MrpDiag *diag);

/* Adds the design's records to the stream, and first names the circuits that have no ID. Records
 * in service stay as they are, but for the keys that they lacked. */
void mrp_design_write(MrpDesign *design, const MrpProblem *problem, MrpStream *stream);

#endif
