/* Turns a design into records. */
#include "design/design.h"

#include <stdlib.h>

typedef struct {
    const MrpDesign *design;
    const MrpProblem *problem;
    MrpStream *stream;
    MrpIndex standing; /* the records in service, by their type and what they are about */
    MrpInts position;  /* of each of those in the stream */
    MrpText key;
} Writer;

static const char *make_key(Writer *writer, MrpKind kind, const char *id, const char *part)
{
    mrp_text_clear(&writer->key);
    mrp_text_printf(&writer->key, "%d %s %s", kind, id, part);
    return writer->key.at;
}

static void list_standing(Writer *writer)
{
    for (int at = 0; at < writer->stream->records.count; at++) {
        const MrpRecord *record = &writer->stream->records.at[at];
        if (record->dropped || record->kind < MRP_LIGHTPATH || record->kind > MRP_EXPOSED)
            continue;
        const char *part = mrp_kind_info(record->kind)->identity_count > 1 ? record->word[2] : "";
        const char *key = make_key(writer, record->kind, record->word[1], part);
        if (mrp_index_add_name(&writer->standing, key) == writer->position.count)
            MRP_PUSH(&writer->position, at);
    }
}

static MrpRecord *find_standing(Writer *writer, MrpKind kind, const char *id, const char *part)
{
    if (writer->position.count == 0)
        return NULL;
    int number = mrp_index_find_name(&writer->standing, make_key(writer, kind, id, part));
    return number < 0 ? NULL : &writer->stream->records.at[writer->position.at[number]];
}

/* `key` is one more for a new record, or NULL. */
static void write_circuit(Writer *writer, const MrpCircuit *circuit, MrpKind kind, const char *key)
{
    MrpRecord *record = find_standing(writer, kind, circuit->id, "");
    if (record) {
        mrp_circuit_complete_record(circuit, record, writer->stream);
        return;
    }
    record = mrp_circuit_write(circuit, kind, &writer->problem->network, &writer->problem->model,
                               writer->stream);
    if (key)
        mrp_stream_set_key(writer->stream, record, key);
}

static void write_cover(Writer *writer, MrpKind kind, const char *id, const char *part,
                        const char *carrier)
{
    if (!find_standing(writer, kind, id, part))
        mrp_stream_add(writer->stream, kind, "%s %s %s", id, part, carrier);
}

static void write_covers(Writer *writer, const MrpLightpath *lightpath)
{
    const MrpNetwork *network = &writer->problem->network;
    const MrpRoute *route = lightpath->working.route;
    const char *id = lightpath->working.id;
    MrpText ends = {0};
    for (int h = 0; h < route->hop_count;) {
        MrpStretch stretch = mrp_lightpath_stretch(lightpath, h);
        h += stretch.hop_count;
        if (stretch.carrier == MRP_NO_CARRIER)
            continue;
        mrp_text_clear(&ends);
        mrp_text_add(&ends, network->nodes[route->node[stretch.first_hop]].name);
        mrp_text_add(&ends, ",");
        mrp_text_add(&ends, network->nodes[route->node[h]].name);
        write_cover(writer, MRP_PROTECT, id, ends.at,
                    writer->design->carriers.at[stretch.carrier].id);
    }
    free(ends.at);
    for (int h = 0; h < route->hop_count; h++)
        if (lightpath->cover[h] == MRP_HOP_EXPOSED)
            write_cover(writer, MRP_EXPOSED, id, mrp_fibre_name(network, route->fibre[h]).text, "");
    for (int i = 0; i < lightpath->exposure_count; i++)
        write_cover(writer, MRP_EXPOSED, id, network->failures[lightpath->exposed_to[i]].name, "");
}

static void write_lightpath(Writer *writer, const MrpLightpath *lightpath)
{
    write_circuit(writer, &lightpath->working, MRP_LIGHTPATH,
                  lightpath->unprotected ? "protect=no" : NULL);
    write_covers(writer, lightpath);
    MrpCircuit backup = lightpath->backup;
    backup.id = lightpath->working.id;
    if (backup.route)
        write_circuit(writer, &backup, MRP_BACKUP, lightpath->dedicated ? "shared=no" : NULL);
}

/* P-cycles are called P1, P2... and trails T1, T2... */
static void name_carriers(MrpDesign *design)
{
    MrpIndex taken = {0};
    for (int c = 0; c < design->carriers.count; c++)
        if (design->carriers.at[c].id)
            mrp_index_add_name(&taken, design->carriers.at[c].id);
    int last[2] = {0};
    for (int c = 0; c < design->carriers.count; c++) {
        MrpCircuit *carrier = &design->carriers.at[c];
        bool closed = carrier->route->closed;
        if (!carrier->id)
            carrier->id =
                mrp_next_free_id(&taken, closed ? "P" : "T", &last[closed], &design->arena);
    }
    mrp_index_free(&taken);
}

void mrp_design_write(MrpDesign *design, const MrpProblem *problem, MrpStream *stream)
{
    if (design->lightpaths.count > 0)
        mrp_circuits_name(&design->lightpaths.at->working, design->lightpaths.count,
                          sizeof(MrpLightpath), "L", &design->arena);
    name_carriers(design);
    Writer writer = {.design = design, .problem = problem, .stream = stream};
    list_standing(&writer);
    for (int l = 0; l < design->lightpaths.count; l++)
        write_lightpath(&writer, &design->lightpaths.at[l]);
    for (int c = 0; c < design->carriers.count; c++) {
        const MrpCircuit *carrier = &design->carriers.at[c];
        write_circuit(&writer, carrier, carrier->route->closed ? MRP_PCYCLE : MRP_PTRAIL, NULL);
    }
    mrp_index_free(&writer.standing);
    free(writer.position.at);
    free(writer.key.at);
}
