/* Builds a design from its records. */
#include "design/design.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    MrpDesign *design;
    const MrpProblem *problem;
    MrpIndex lightpath_ids, pcycle_ids; /* numbered as in the design */
    MrpDiag *diag;
} Reader;

static void add_misfit(Reader *reader, MrpRule rule, const MrpRecord *record, const char *message)
{
    MRP_PUSH(&reader->design->misfits,
             (MrpFault){rule, record->where, mrp_arena_string(&reader->design->arena, message)});
}

static void reject_cover(Reader *reader, const MrpRecord *record, const char *cause,
                         const char *name)
{
    MrpText message = {0};
    mrp_text_printf(&message, "%s %s %s: %s %s\nremove or correct the record", record->word[0],
                    record->word[1], record->word[2], cause, name);
    add_misfit(reader, MRP_RULE_COVER, record, message.at);
    free(message.at);
}

/* Leaves the circuit without a route if that is misshapen. */
static bool read_circuit(Reader *reader, const MrpRecord *record, MrpCircuit *circuit)
{
    MrpArena *arena = &reader->design->arena;
    if (mrp_circuit_read_route(circuit, record, &reader->problem->network, arena, reader->diag))
        return mrp_circuit_read_fields(circuit, record, &reader->problem->model, arena,
                                       reader->diag);
    add_misfit(reader, MRP_RULE_SHAPE, record, reader->diag->message);
    mrp_clear_error(reader->diag);
    return true;
}

static bool read_lightpath(Reader *reader, const MrpRecord *record)
{
    MrpCircuit circuit;
    if (reader->design->lightpaths.count == MRP_MAX_LIGHTPATHS)
        return mrp_bad_input(reader->diag, record->where,
                             "more than the limit of %d lightpaths\nplan less traffic",
                             MRP_MAX_LIGHTPATHS);
    if (!read_circuit(reader, record, &circuit))
        return false;
    if (circuit.route) {
        mrp_index_add_name(&reader->lightpath_ids, circuit.id);
        mrp_design_add_lightpath(reader->design, circuit.route, NULL)->working = circuit;
    }
    return true;
}

static bool read_pcycle(Reader *reader, const MrpRecord *record)
{
    MrpCircuit circuit;
    if (!read_circuit(reader, record, &circuit))
        return false;
    if (circuit.route) {
        mrp_index_add_name(&reader->pcycle_ids, circuit.id);
        MRP_PUSH(&reader->design->carriers, circuit);
    }
    return true;
}

static MrpLightpath *find_lightpath(Reader *reader, const MrpRecord *record)
{
    int index = mrp_index_find_name(&reader->lightpath_ids, record->word[1]);
    if (index < 0)
        reject_cover(reader, record, "there is no lightpath", record->word[1]);
    return index < 0 ? NULL : &reader->design->lightpaths.at[index];
}

/* The hop that "A,B" names, in the direction of travel, or -1. */
static int find_hop(const MrpNetwork *network, const MrpRoute *route, const char *ends)
{
    size_t length = strcspn(ends, ",");
    int from = mrp_index_find(&network->names, ends, length);
    int to = ends[length] ? mrp_network_find_node(network, ends + length + 1) : -1;
    int hop = mrp_route_find_node(route, from);
    return hop >= 0 && hop < route->hop_count && route->node[hop + 1] == to ? hop : -1;
}

/* Reads a `protect` or an `exposed` record. */
static bool read_cover(Reader *reader, const MrpRecord *record)
{
    MrpLightpath *lightpath = find_lightpath(reader, record);
    if (!lightpath)
        return true;
    int hop = find_hop(&reader->problem->network, lightpath->working.route, record->word[2]);
    bool exposed = record->kind == MRP_EXPOSED;
    int cover =
        exposed ? MRP_HOP_EXPOSED : mrp_index_find_name(&reader->pcycle_ids, record->word[3]);
    if (hop < 0)
        reject_cover(reader, record, "the lightpath does not run over", record->word[2]);
    else if (!exposed && cover < 0)
        reject_cover(reader, record, "there is no pcycle", record->word[3]);
    else if (lightpath->cover[hop] != MRP_NO_CARRIER)
        reject_cover(reader, record, "another record already covers", record->word[2]);
    else
        lightpath->cover[hop] = cover;
    return true;
}

static bool read_backup(Reader *reader, const MrpRecord *record)
{
    MrpCircuit circuit;
    bool shared = true;
    if (!read_circuit(reader, record, &circuit) ||
        !mrp_record_yes_no(record, "shared", &shared, reader->diag))
        return false;
    MrpLightpath *lightpath = find_lightpath(reader, record);
    if (!lightpath || !circuit.route)
        return true;
    const MrpRoute *working = lightpath->working.route;
    if (mrp_route_source(circuit.route) != mrp_route_source(working) ||
        mrp_route_destination(circuit.route) != mrp_route_destination(working)) {
        reject_cover(reader, record, "it does not join the ends of", record->word[1]);
    } else if (lightpath->backup.route) {
        reject_cover(reader, record, "another backup already covers", record->word[1]);
    } else {
        lightpath->backup = circuit;
        lightpath->dedicated = !shared;
    }
    return true;
}

static bool read_each(Reader *reader, const MrpStream *stream, MrpKind kind,
                      bool (*read)(Reader *, const MrpRecord *))
{
    MRP_EACH_RECORD (record, stream, kind)
        if (!read(reader, record))
            return false;
    return true;
}

bool mrp_design_read(MrpDesign *design, const MrpProblem *problem, const MrpStream *stream,
                     MrpDiag *diag)
{
    *design = (MrpDesign){0};
    Reader reader = {.design = design, .problem = problem, .diag = diag};
    bool ok = read_each(&reader, stream, MRP_LIGHTPATH, read_lightpath) &&
              read_each(&reader, stream, MRP_PCYCLE, read_pcycle) &&
              read_each(&reader, stream, MRP_PROTECT, read_cover) &&
              read_each(&reader, stream, MRP_EXPOSED, read_cover) &&
              read_each(&reader, stream, MRP_BACKUP, read_backup);
    mrp_index_free(&reader.lightpath_ids);
    mrp_index_free(&reader.pcycle_ids);
    return ok;
}
