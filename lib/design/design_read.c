/* Builds a design from its records. */
#include "design/design.h"

#include <stdlib.h>
#include <string.h>

#include "stream/fixed.h"
#include "stream/stage.h"

typedef struct {
    MrpDesign *design;
    const MrpProblem *problem;
    MrpIndex lightpath_ids, carrier_ids; /* numbered as in the design */
    MrpInService in_service;
    MrpDiag *diag;
    MrpDiag once; /* for a warning that every record might repeat */
} Reader;

static void add_misfit(Reader *reader, MrpRule rule, const MrpRecord *record, const char *message)
{
    MRP_PUSH(&reader->design->misfits,
             (MrpFault){rule, record->where, mrp_arena_string(&reader->design->arena, message),
                        mrp_is_in_service(&reader->in_service, record)});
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

/* Warns of the first value that is neither yes nor no. */
static bool read_answer(Reader *reader, const MrpRecord *record, const char *key, bool usual)
{
    bool answer = usual;
    if (!mrp_record_value(record, key))
        return usual;
    mrp_record_try_yes_no(record, key, &answer, &reader->once);
    if (!mrp_record_says(record, key, answer))
        reader->once.on_message = NULL;
    return answer;
}

/* Leaves the circuit without a route if that is misshapen. */
static bool read_circuit(Reader *reader, const MrpRecord *record, MrpCircuit *circuit)
{
    MrpArena *arena = &reader->design->arena;
    if (mrp_circuit_read_route(circuit, record, &reader->problem->network, arena, reader->diag)) {
        read_answer(reader, record, "fixed", false);
        circuit->fixed = mrp_is_in_service(&reader->in_service, record);
        return mrp_circuit_read_fields(circuit, record, &reader->problem->model, arena,
                                       reader->diag);
    }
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
        MrpLightpath *lightpath = mrp_design_add_lightpath(reader->design, circuit.route, NULL);
        lightpath->working = circuit;
        lightpath->unprotected = !read_answer(reader, record, "protect", true);
    }
    return true;
}

static bool read_carrier(Reader *reader, const MrpRecord *record)
{
    MrpCircuit circuit;
    if (mrp_index_find_name(&reader->carrier_ids, record->word[1]) >= 0)
        return mrp_bad_input(reader->diag, record->where,
                             "a pcycle and a ptrail are both called %s\nrename one of them",
                             record->word[1]);
    if (!read_circuit(reader, record, &circuit))
        return false;
    if (circuit.route) {
        mrp_index_add_name(&reader->carrier_ids, circuit.id);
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

/* The hops between the nodes that "A,B" names, in the direction of travel. None if it lacks them.
 */
static MrpStretch find_stretch(const MrpNetwork *network, const MrpRoute *route, const char *ends)
{
    size_t length = strcspn(ends, ",");
    int from = mrp_route_find_node(route, mrp_index_find(&network->names, ends, length));
    int to = ends[length] ? mrp_network_find_node(network, ends + length + 1) : -1;
    to = mrp_route_find_node(route, to);
    return (MrpStretch){from, from >= 0 && to > from ? to - from : 0, MRP_NO_CARRIER};
}

static bool is_bare(const MrpLightpath *lightpath, MrpStretch stretch)
{
    for (int h = stretch.first_hop; h < stretch.first_hop + stretch.hop_count; h++)
        if (lightpath->cover[h] != MRP_NO_CARRIER)
            return false;
    return true;
}

static bool read_protect(Reader *reader, const MrpRecord *record)
{
    MrpLightpath *lightpath = find_lightpath(reader, record);
    if (!lightpath)
        return true;
    const char *ends = record->word[2];
    MrpStretch stretch = find_stretch(&reader->problem->network, lightpath->working.route, ends);
    int carrier = mrp_index_find_name(&reader->carrier_ids, record->word[3]);
    if (stretch.hop_count == 0)
        reject_cover(reader, record, "the lightpath does not run over", ends);
    else if (carrier < 0)
        reject_cover(reader, record, "there is no pcycle or ptrail", record->word[3]);
    else if (!is_bare(lightpath, stretch))
        reject_cover(reader, record, "another record already covers", ends);
    else
        mrp_lightpath_protect(reader->design, lightpath, stretch.first_hop, stretch.hop_count,
                              carrier);
    return true;
}

/* A link may be exposed within a stretch, so long as some other link of that is not. */
static void read_exposed_link(Reader *reader, const MrpRecord *record, MrpLightpath *lightpath)
{
    const char *ends = record->word[2];
    MrpStretch link = find_stretch(&reader->problem->network, lightpath->working.route, ends);
    if (link.hop_count != 1) {
        reject_cover(reader, record, "the lightpath does not run over", ends);
        return;
    }
    int *cover = &lightpath->cover[link.first_hop];
    int before = *cover;
    *cover = MRP_HOP_EXPOSED;
    if (before != MRP_NO_CARRIER && mrp_lightpath_stretch(lightpath, link.first_hop).carrier < 0) {
        *cover = before;
        reject_cover(reader, record, "another record already covers", ends);
    }
}

static bool read_exposed(Reader *reader, const MrpRecord *record)
{
    const MrpNetwork *network = &reader->problem->network;
    MrpLightpath *lightpath = find_lightpath(reader, record);
    const char *name = record->word[2];
    int failure = mrp_network_find_failure(network, name);
    if (!lightpath)
        return true;
    if (strchr(name, ','))
        read_exposed_link(reader, record, lightpath);
    else if (failure < 0)
        reject_cover(reader, record, "there is no node or group", name);
    else if (!mrp_failure_hits(&network->failures[failure], lightpath->working.route))
        reject_cover(reader, record, "the lightpath is not hit by a failure of", name);
    else
        mrp_lightpath_expose_to(reader->design, lightpath, failure);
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
    Reader reader = {.design = design,
                     .problem = problem,
                     .diag = diag,
                     .once = *diag,
                     .in_service = mrp_find_in_service(stream)};
    bool ok = read_each(&reader, stream, MRP_LIGHTPATH, read_lightpath) &&
              read_each(&reader, stream, MRP_PCYCLE, read_carrier) &&
              read_each(&reader, stream, MRP_PTRAIL, read_carrier) &&
              read_each(&reader, stream, MRP_PROTECT, read_protect) &&
              read_each(&reader, stream, MRP_EXPOSED, read_exposed) &&
              read_each(&reader, stream, MRP_BACKUP, read_backup);
    mrp_index_free(&reader.lightpath_ids);
    mrp_index_free(&reader.carrier_ids);
    mrp_in_service_free(&reader.in_service);
    return ok;
}

bool mrp_design_read_fixed(MrpDesign *design, MrpProblem *problem, MrpStream *stream, MrpDiag *diag)
{
    mrp_stream_reset_stage(stream, MRP_STAGE_PLAN);
    if (!mrp_design_read(design, problem, stream, diag))
        return false;
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        int d = mrp_demands_find(&problem->demands, mrp_route_source(route),
                                 mrp_route_destination(route));
        if (d >= 0 && !lightpath->unprotected && mrp_lightpath_has_protection(lightpath))
            problem->demands.at[d].in_service++;
    }
    return true;
}
