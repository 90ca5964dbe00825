/* A design: working lightpaths, and the p-cycles and backups that protect them. It may be partial
 * or invalid; verify/verify.h says whether it holds. */
#ifndef MRP_DESIGN_DESIGN_H
#define MRP_DESIGN_DESIGN_H

#include "design/problem.h"

/* What a hop's `cover` is when it is not the index of a p-cycle. */
enum { MRP_NO_CARRIER = -1, MRP_HOP_EXPOSED = -2 };

typedef struct {
    MrpCircuit working;
    int *cover;        /* one a hop */
    MrpCircuit backup; /* its route is NULL if there is none */
    bool dedicated;    /* the backup shares nothing */
} MrpLightpath;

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
} MrpFault;

typedef MRP_ARRAY(MrpFault) MrpFaults;

/* Owns its arrays. Routes may be borrowed from its problem, which must outlive it.
 * All zeros is an empty design. */
typedef struct {
    MRP_ARRAY(MrpLightpath) lightpaths;
    MrpCircuits carriers; /* the p-cycles */
    MrpFaults misfits; /* records that were left out on reading, as they break `shape` or `cover` */
    MrpArena arena;
} MrpDesign;

void mrp_design_free(MrpDesign *design);

/* Each adds a circuit with a copy of `regen`, which may be NULL. The lightpath has no cover, and
 * the pointer to it lasts until the next is added. A p-cycle's index is returned. */
MrpLightpath *mrp_design_add_lightpath(MrpDesign *design, const MrpRoute *route,
                                       const MrpRegen *regen);
int mrp_design_add_carrier(MrpDesign *design, const MrpRoute *route, const MrpRegen *regen);

/* Marks the lightpath as exposed on each bridge of its route. */
void mrp_lightpath_expose(MrpLightpath *lightpath, const MrpNetwork *network);

/* Makes `copy` a design of its own, with the same IDs and routes, which it borrows. */
void mrp_design_copy(MrpDesign *copy, const MrpDesign *design);

bool mrp_design_has_backups(const MrpDesign *design);

/* Moves `successor` into the place of `design`, whose routes and IDs it may go on borrowing. */
void mrp_design_replace(MrpDesign *design, MrpDesign *successor);

/* Reads the design's records; there may be none. Fails only on a malformed record. Call
 * mrp_design_free whatever this returns. */
bool mrp_design_read(MrpDesign *design, const MrpProblem *problem, const MrpStream *stream,
                     MrpDiag *diag);

/* Fails, naming the stage that is missing, unless there is a design with regen= and waves= on all
 * its circuits. */
bool mrp_design_check_complete(const MrpDesign *design, MrpDiag *diag);

/* Adds the design's records to the stream, and first names the circuits that have no ID. */
void mrp_design_write(MrpDesign *design, const MrpProblem *problem, MrpStream *stream);

#endif
