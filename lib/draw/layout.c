#include "draw/layout.h"

#include <stdlib.h>

/* In pixels. */
static const double LEAST_WIDTH = 760;
static const double MOST_SIDE = 4000;
static const double MARGIN_X = 90;
static const double MARGIN_Y = 56;
static const double CLEARANCE = 14; /* between a node and a link that passes it */
static const double SITE_ROOM = 20;
static const double LEAST_SPACING = 30; /* between two nodes; more in a small network */
static const double MOST_SPACING = 76;
static const double BEND_STEP = 8;

static const double SLIDE_STEP = 0.1; /* of a span */

enum { MOST_BENDS = 12, MOST_SLIDES = 8, SAMPLES = 32, MOST_ROUNDS = 100, PAIR_BUDGET = 50000000 };

typedef struct {
    MrpPoint low, high;
} Extent;

static Extent extent_of(const MrpPoint *points, int count)
{
    Extent extent = {points[0], points[0]};
    for (int i = 1; i < count; i++) {
        extent.low = (MrpPoint){fmin(extent.low.x, points[i].x), fmin(extent.low.y, points[i].y)};
        extent.high =
            (MrpPoint){fmax(extent.high.x, points[i].x), fmax(extent.high.y, points[i].y)};
    }
    return extent;
}

/* The area grows with the nodes, so that a large network is no more crowded than a small one. */
static void scale_to_pixels(MrpPoint *at, int count)
{
    Extent extent = extent_of(at, count);
    double across = extent.high.x / 2 - extent.low.x / 2; /* halves cannot overflow */
    double down = extent.high.y / 2 - extent.low.y / 2;
    double longer = fmax(fmax(across, down), 1e-300);
    double shape = fmax(fmin(across, down) / longer, fmin(18.0 / count, 0.45));
    double side = fmin(sqrt(fmin(30000.0 * count, 300000 + 11000.0 * count) / shape), MOST_SIDE);
    for (int n = 0; n < count; n++)
        at[n] = (MrpPoint){(at[n].x / 2 - extent.low.x / 2) / longer * side,
                           (extent.high.y / 2 - at[n].y / 2) / longer * side};
}

/* Nodes in one place part in directions that differ from pair to pair. */
static bool ease_apart(MrpPoint *at, int count, double least)
{
    bool moved = false;
    for (int a = 0; a < count; a++) {
        for (int b = 0; b < a; b++) {
            double distance = mrp_point_distance(at[a], at[b]);
            if (distance >= least - 0.5)
                continue;
            MrpPoint away = distance > 0.01 ? mrp_point_towards(at[b], at[a])
                                            : (MrpPoint){cos(a + 2.0 * b), sin(a + 2.0 * b)};
            at[a] = mrp_point_step(at[a], away, (least - distance) / 2);
            at[b] = mrp_point_step(at[b], away, (distance - least) / 2);
            moved = true;
        }
    }
    return moved;
}

static void centre(MrpMapLayout *layout, int count)
{
    Extent extent = extent_of(layout->sites, count);
    double across = extent.high.x - extent.low.x;
    layout->width = ceil(fmax(across + 2 * MARGIN_X, LEAST_WIDTH));
    layout->height = ceil(extent.high.y - extent.low.y + 2 * MARGIN_Y);
    MrpPoint shift = {(layout->width - across) / 2 - extent.low.x, MARGIN_Y - extent.low.y};
    for (int n = 0; n < count; n++)
        layout->sites[n] = mrp_point_step(layout->sites[n], shift, 1);
}

/* How far a curve comes into the room of nodes that are not its own ends. */
static double intrusion(const MrpMapLayout *layout, int node_count, const MrpLink *link,
                        MrpCurve curve)
{
    double room = layout->node_radius + CLEARANCE;
    MrpPoint middle = mrp_curve_at(curve, 0.5);
    double reach = mrp_point_distance(curve.from, middle) + room;
    double total = 0;
    for (int n = 0; n < node_count; n++) {
        if (n == link->a || n == link->b || mrp_point_distance(layout->sites[n], middle) > reach)
            continue;
        double nearest = room;
        for (int i = 1; i < SAMPLES; i++)
            nearest = fmin(nearest, mrp_point_distance(layout->sites[n],
                                                       mrp_curve_at(curve, (double)i / SAMPLES)));
        total += (room - nearest) * (room - nearest);
    }
    return total;
}

/* 0, 1, -1, 2, -2... */
static int alternating(int i)
{
    return i % 2 ? (i + 1) / 2 : -i / 2;
}

/* Tries ever wider bends, to either side in turn. */
static MrpCurve route_link(const MrpMapLayout *layout, int node_count, const MrpLink *link,
                           int bends)
{
    MrpPoint from = layout->sites[link->a];
    MrpPoint to = layout->sites[link->b];
    MrpPoint middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
    MrpPoint right = mrp_point_right(mrp_point_towards(from, to));
    MrpCurve best = {from, middle, to};
    double least = bends > 0 ? intrusion(layout, node_count, link, best) : 0;
    for (int bend = 1; bend <= bends && least > 0; bend++) {
        double swing = 2 * BEND_STEP * alternating(bend);
        if (fabs(swing) > 0.4 * mrp_point_distance(from, to))
            break;
        MrpCurve curve = {from, mrp_point_step(middle, right, swing), to};
        double cost = intrusion(layout, node_count, link, curve);
        if (cost < least) {
            least = cost;
            best = curve;
        }
    }
    return best;
}

/* How near a point is to any other link or earlier site, up to the room that a badge needs. */
static double clearance(const MrpMapLayout *layout, const MrpNetwork *network, int own_link,
                        int site, MrpPoint at)
{
    double nearest = SITE_ROOM;
    for (int l = 0; l < network->link_count; l++)
        for (int i = 0; i <= 2 * SAMPLES && l != own_link; i++)
            nearest = fmin(
                nearest, mrp_point_distance(at, mrp_curve_at(layout->links[l], 0.5 * i / SAMPLES)));
    for (int other = 0; other < site; other++)
        nearest = fmin(nearest, mrp_point_distance(at, layout->sites[other]) / 2);
    return nearest;
}

/* By-pass sites divide the part of the link that its nodes leave visible. Each may slide a little,
 * so that it does not seem to be on another link. */
static void place_bypass_sites(MrpMapLayout *layout, const MrpNetwork *network, int l, int slides)
{
    const MrpLink *link = &network->links[l];
    const MrpSpan *spans = &network->spans[network->fibres[l + l].first_span];
    MrpCurve curve = layout->links[l];
    double hidden = fmin(layout->node_radius / (mrp_point_distance(curve.from, curve.to) + 1), 0.4);
    double km = 0;
    for (int s = 0; s + 1 < link->span_count; s++) {
        km += spans[s].km;
        double share = link->km > 0 ? km / link->km : 0.5;
        double widest = -1;
        for (int slide = 0; slide <= slides && widest < SITE_ROOM; slide++) {
            double slid = share + alternating(slide) * SLIDE_STEP / link->span_count;
            MrpPoint at = mrp_curve_at(curve, hidden + (1 - 2 * hidden) * fmax(0, fmin(slid, 1)));
            double room = slides > 0 ? clearance(layout, network, l, spans[s].to_site, at) : 0;
            if (room > widest + 1 || slide == 0) {
                widest = room;
                layout->sites[spans[s].to_site] = at;
            }
        }
    }
}

bool mrp_map_lay_out(MrpMapLayout *layout, const MrpNetwork *network, double node_radius,
                     MrpDiag *diag)
{
    int count = network->node_count;
    *layout = (MrpMapLayout){.node_radius = node_radius,
                             .sites = MRP_NEW(MrpPoint, network->site_count),
                             .links = MRP_NEW(MrpCurve, network->link_count)};
    if (!mrp_map_locate_nodes(network, layout->sites, diag))
        return false;
    scale_to_pixels(layout->sites, count);
    double spacing = fmax(fmin(1200.0 / count, MOST_SPACING), LEAST_SPACING);
    int rounds = MRP_MIN(PAIR_BUDGET / count / count, MOST_ROUNDS);
    while (rounds > 0 && ease_apart(layout->sites, count, 2 * node_radius + spacing))
        rounds--;
    centre(layout, count);
    bool fine = (double)network->site_count * network->link_count * SAMPLES < PAIR_BUDGET / 10.0;
    for (int l = 0; l < network->link_count; l++)
        layout->links[l] = route_link(layout, count, &network->links[l], fine ? MOST_BENDS : 0);
    for (int l = 0; l < network->link_count; l++)
        place_bypass_sites(layout, network, l, fine ? MOST_SLIDES : 0);
    return true;
}

void mrp_map_layout_free(MrpMapLayout *layout)
{
    free(layout->sites);
    free(layout->links);
    *layout = (MrpMapLayout){0};
}
