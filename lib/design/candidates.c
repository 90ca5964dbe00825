/* Writing candidates. */
#include "design/candidates.h"

#include <stdio.h>
#include <stdlib.h>

void mrp_candidates_add(MrpStream *stream, MrpKind kind, const MrpRoutes *routes,
                        const MrpNetwork *network)
{
    for (int i = 0; i < routes->count; i++) {
        char id[16];
        snprintf(id, sizeof id, "%c%d", kind == MRP_PATH ? 'p' : 'c', i + 1);
        mrp_circuit_write(&(MrpCircuit){.id = id, .route = routes->at[i]}, kind, network, NULL,
                          stream);
    }
}

typedef struct {
    MrpSink *sink;
    const MrpNetwork *network;
    MrpText line;
    int64_t count;
} Pour;

static bool pour_cycle(void *context, const int *fibres, int hop_count)
{
    Pour *pour = context;
    const MrpNetwork *network = pour->network;
    MrpText *line = &pour->line;
    mrp_text_clear(line);
    mrp_text_add(line, "cycle c");
    mrp_text_add_int(line, ++pour->count);
    double km = 0;
    for (int h = 0; h < hop_count; h++) {
        mrp_text_add(line, h == 0 ? " " : ",");
        mrp_text_add(line, network->nodes[network->fibres[fibres[h]].from].name);
        km += network->links[mrp_fibre_link(fibres[h])].km;
    }
    mrp_text_printf(line, " km=" MRP_REAL "\n", km);
    return mrp_sink_write(pour->sink, line->at, (size_t)line->count);
}

int64_t mrp_candidates_pour_cycles(MrpSink *sink, const MrpNetwork *network, MrpCycleBounds bounds)
{
    Pour pour = {.sink = sink, .network = network};
    mrp_cycles_walk(network, bounds, pour_cycle, &pour);
    free(pour.line.at);
    return pour.count;
}

void mrp_candidates_check_cover(const MrpRoutes *cycles, const MrpNetwork *network,
                                const MrpDiag *diag)
{
    bool *covered = MRP_NEW(bool, network->link_count);
    MrpArcs arcs = {0};
    for (int c = 0; c < cycles->count; c++) {
        mrp_cycle_arcs(network, cycles->at[c], &arcs);
        for (int a = 0; a < arcs.count; a++)
            covered[mrp_fibre_link(arcs.at[a].fibre)] = true;
    }
    int count = 0;
    int first = 0;
    for (int l = 0; l < network->link_count; l++)
        if (!covered[l] && !network->links[l].bridge && count++ == 0)
            first = l;
    if (count > 0)
        mrp_warn(diag, MRP_NOWHERE,
                 "%d link%s, such as %s, can be protected by none of these cycles\n"
                 "raise --max-hops or --max-km if traffic must cross there",
                 count, mrp_plural(count), mrp_fibre_name(network, 2 * first).text);
    free(arcs.at);
    free(covered);
}

void mrp_candidates_rewrite(const MrpProblem *problem, MrpStream *stream)
{
    mrp_stream_drop(stream, MRP_PATH);
    mrp_stream_drop(stream, MRP_CYCLE);
    int first_new = stream->records.count;
    for (int i = 0; i < problem->paths.count; i++)
        mrp_circuit_write(&problem->paths.at[i], MRP_PATH, &problem->network, &problem->model,
                          stream);
    for (int i = 0; i < problem->cycles.count; i++)
        mrp_circuit_write(&problem->cycles.at[i], MRP_CYCLE, &problem->network, &problem->model,
                          stream);
    mrp_stream_inherit_keys(stream, first_new);
}
