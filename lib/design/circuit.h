/* A route with its regenerators and wavelengths: what the records `path`, `cycle`, `lightpath`,
 * `pcycle`, `ptrail` and `backup` have in common. */
#ifndef MRP_DESIGN_CIRCUIT_H
#define MRP_DESIGN_CIRCUIT_H

#include "qot/model.h"

/* Owns nothing: its arrays live in the arena of its problem or design. */
typedef struct {
    const char *id; /* NULL until it is written, if a planner made it */
    const MrpRoute *route;
    MrpRegen *regen; /* one a site, or NULL if not placed */
    int *wave;       /* one a span, from 1, or NULL if not assigned */
    MrpWhere where;
    bool fixed; /* in service: its route, and the regen and wave that it came with, must stay */
} MrpCircuit;

typedef MRP_ARRAY(MrpCircuit) MrpCircuits;

/* Reads the record's ID and route. Fails, with no place in the message, on a route of bad shape. */
bool mrp_circuit_read_route(MrpCircuit *circuit, const MrpRecord *record, const MrpNetwork *network,
                            MrpArena *arena, MrpDiag *diag);

/* Reads regen= and, unless the record is a candidate, waves=. Either may be missing. */
bool mrp_circuit_read_fields(MrpCircuit *circuit, const MrpRecord *record, const MrpModel *model,
                             MrpArena *arena, MrpDiag *diag);

/* Adds the circuit to the stream as a record of this kind. A candidate gets km= and energy=.
 * `model` may be NULL if the circuit is not placed. */
MrpRecord *mrp_circuit_write(const MrpCircuit *circuit, MrpKind kind, const MrpNetwork *network,
                             const MrpModel *model, MrpStream *stream);

/* Gives the record of a circuit in service the regen= and waves= that it lacks. */
void mrp_circuit_complete_record(const MrpCircuit *circuit, MrpRecord *record, MrpStream *stream);

/* A circuit on `route` with a copy of `regen`, which may be NULL, and no ID or wavelengths. */
MrpCircuit mrp_circuit_new(MrpArena *arena, const MrpRoute *route, const MrpRegen *regen);

/* The first ID after PREFIX`*number` that is not taken. It moves `number` on to that. */
const char *mrp_next_free_id(const MrpIndex *taken, const char *prefix, int *number,
                             MrpArena *arena);

/* Gives each circuit that has no ID the first of PREFIX1, PREFIX2... that is free. The circuits
 * are `stride` bytes apart. */
void mrp_circuits_name(MrpCircuit *first, int count, size_t stride, const char *prefix,
                       MrpArena *arena);

#endif
