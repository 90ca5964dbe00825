/* A place for each node: from its coordinates, its neighbours', or a layout by igraph. */
#include <stdlib.h>

#include "base/random.h"
#include "draw/layout.h"
#include "net/graph.h"

enum {
    MOST_SPRUNG_NODES = 1000, /* the layout takes the square of this in memory */
    FEW_LINKS = 100,          /* up to here the best of several layouts is taken */
    ATTEMPTS = 12,
    SETTLING_ROUNDS = 200,
};

static int ascending(const void *a, const void *b)
{
    return MRP_COMPARE(*(const double *)a, *(const double *)b);
}

/* The longitude east of the widest gap between nodes, where the map's left edge goes. */
static double western_edge(const MrpNetwork *network)
{
    MrpReals longitudes = {0};
    for (int n = 0; n < network->node_count; n++)
        if (network->nodes[n].coordinates == MRP_GEOGRAPHIC)
            MRP_PUSH(&longitudes, remainder(network->nodes[n].x, 360));
    MRP_SORT(&longitudes, ascending);
    double edge = 0;
    double widest = -1;
    for (int i = 0; i < longitudes.count; i++) {
        double west = i > 0 ? longitudes.at[i - 1] : longitudes.at[longitudes.count - 1] - 360;
        if (longitudes.at[i] - west > widest) {
            widest = longitudes.at[i] - west;
            edge = longitudes.at[i];
        }
    }
    free(longitudes.at);
    return edge;
}

/* Mercator's projection, which keeps shapes as people know them. */
static MrpPoint project(const MrpNode *node, double edge)
{
    double latitude = fmax(-85, fmin(node->y, 85)) * M_PI / 180;
    return (MrpPoint){fmod(remainder(node->x, 360) - edge + 360, 360) * M_PI / 180,
                      asinh(tan(latitude))};
}

/* A node with no coordinates of this kind settles amid its neighbours. */
static void use_coordinates(const MrpNetwork *network, MrpCoordinates kind, MrpPoint *at)
{
    const MrpNode *nodes = network->nodes;
    double edge = western_edge(network);
    MrpPoint somewhere = {0};
    for (int n = 0; n < network->node_count; n++)
        if (nodes[n].coordinates == kind)
            somewhere = at[n] = kind == MRP_GEOGRAPHIC ? project(&nodes[n], edge)
                                                       : (MrpPoint){nodes[n].x, nodes[n].y};
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
        for (int n = 0; n < network->node_count; n++) {
            if (nodes[n].coordinates == kind)
                continue;
            MrpPoint mean = {0};
            for (int i = 0; i < nodes[n].degree; i++)
                mean = mrp_point_step(mean, at[network->fibres[nodes[n].fibre[i]].to],
                                      1.0 / nodes[n].degree);
            at[n] = round > 0 && nodes[n].degree > 0 ? mean : somewhere;
        }
    }
}

static double turn(MrpPoint a, MrpPoint b, MrpPoint c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static int count_crossings(const MrpNetwork *network, const MrpPoint *at)
{
    int count = 0;
    for (const MrpLink *p = network->links; p < network->links + network->link_count; p++)
        for (const MrpLink *q = network->links; q < p; q++)
            count += turn(at[p->a], at[p->b], at[q->a]) * turn(at[p->a], at[p->b], at[q->b]) < 0 &&
                     turn(at[q->a], at[q->b], at[p->a]) * turn(at[q->a], at[q->b], at[p->b]) < 0;
    return count;
}

/* Kamada and Kawai's springs, from our own start, as igraph's random numbers vary by version. */
static bool spring(MrpGraph *graph, int node_count, int attempt, MrpPoint *at)
{
    igraph_matrix_t places;
    if (igraph_matrix_init(&places, node_count, 2) != IGRAPH_SUCCESS)
        return false;
    MrpRandom random = mrp_random_start(attempt, 0);
    for (int n = 0; n < node_count; n++)
        for (int axis = 0; axis < 2; axis++)
            MATRIX(places, n, axis) = sqrt(node_count) * mrp_random_real(&random);
    bool ok = igraph_layout_kamada_kawai(&graph->graph, &places, true,
                                         (igraph_integer_t)50 * node_count, 0, node_count,
                                         &graph->weights, NULL, NULL, NULL, NULL) == IGRAPH_SUCCESS;
    for (int n = 0; n < node_count; n++)
        at[n] = (MrpPoint){MATRIX(places, n, 0), MATRIX(places, n, 1)};
    igraph_matrix_destroy(&places);
    return ok;
}

/* Turns the nodes so that their longest axis lies across the page. */
static void lay_flat(MrpPoint *at, int count)
{
    MrpPoint mean = {0};
    for (int n = 0; n < count; n++)
        mean = mrp_point_step(mean, at[n], 1.0 / count);
    double skew = 0;
    double excess = 0;
    for (int n = 0; n < count; n++) {
        at[n] = mrp_point_step(at[n], mean, -1);
        skew += 2 * at[n].x * at[n].y;
        excess += at[n].x * at[n].x - at[n].y * at[n].y;
    }
    double angle = atan2(skew, excess) / 2;
    for (int n = 0; n < count; n++)
        at[n] = (MrpPoint){at[n].x * cos(angle) + at[n].y * sin(angle),
                           at[n].y * cos(angle) - at[n].x * sin(angle)};
}

/* Springs are as long as the root of their km, so that short links stay legible. */
static bool use_springs(const MrpNetwork *network, MrpPoint *at)
{
    MrpGraph graph;
    bool ok = mrp_graph_open(&graph, network);
    for (int l = 0; ok && l < network->link_count; l++)
        VECTOR(graph.weights)[l] = sqrt(network->links[l].km + 1);
    MrpPoint *trial = MRP_NEW(MrpPoint, network->node_count);
    int attempts = network->link_count <= FEW_LINKS ? ATTEMPTS : 1;
    for (int attempt = 0, fewest = 0; ok && attempt < attempts; attempt++) {
        ok = spring(&graph, network->node_count, attempt, trial);
        int crossings = attempts > 1 ? count_crossings(network, trial) : 0;
        if (attempt > 0 && crossings >= fewest)
            continue;
        fewest = crossings;
        for (int n = 0; n < network->node_count; n++)
            at[n] = trial[n];
    }
    lay_flat(at, network->node_count);
    free(trial);
    mrp_graph_close(&graph);
    return ok;
}

bool mrp_map_locate_nodes(const MrpNetwork *network, MrpPoint *at, MrpDiag *diag)
{
    int count[MRP_PLANAR + 1] = {0};
    for (int n = 0; n < network->node_count; n++)
        count[network->nodes[n].coordinates]++;
    MrpCoordinates kind = count[MRP_PLANAR] > count[MRP_GEOGRAPHIC] ? MRP_PLANAR : MRP_GEOGRAPHIC;
    int missing = network->node_count - count[kind];
    if (missing < count[kind]) {
        if (missing > 0)
            mrp_note(diag, "%d node%s without coordinates, drawn amid the neighbours", missing,
                     mrp_plural(missing));
        use_coordinates(network, kind, at);
        return true;
    }
    if (network->node_count > MOST_SPRUNG_NODES)
        return mrp_fail(diag, MRP_BAD,
                        "cannot lay out more than %d nodes, and this network has %d\n"
                        "give most of them lon= and lat=, or x= and y=",
                        MOST_SPRUNG_NODES, network->node_count);
    if (count[kind] > 0)
        mrp_note(diag, "only %d of %d nodes have coordinates, so none are used", count[kind],
                 network->node_count);
    return use_springs(network, at) ||
           mrp_fail(diag, MRP_BAD,
                    "igraph could not lay out the network\ngive the nodes lon= and lat=");
}
