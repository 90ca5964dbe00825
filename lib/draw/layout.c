#include "draw/layout.h"

#include <stdlib.h>

#include "draw/spread.h"

/* In pixels. */
static const double LEAST_WIDTH = 760;
static const double MOST_SIDE = 4000;
static const double MARGIN_X = 90;
static const double MARGIN_Y = 56;
static const double CLEARANCE = 14; /* between a node and a link that passes it */
static const double SITE_ROOM = 20;
static const double LEAST_SPACING = 44; /* between two nodes; more in a small network */
static const double MOST_SPACING = 76;
static const double CROWDED_WITHIN = 80;
static const double BEND_STEP = 8;

static const double SLIDE_STEP = 0.1; /* of a span */

enum { MOST_BENDS = 12, MOST_SLIDES = 8, SAMPLES = 32, SAMPLE_BUDGET = 5000000 };

/* The area grows with the nodes, so that a large network is no more crowded than a small one. */
static void scale_to_pixels(MrpPoint *at, int count, double scale)
{
    for (int n = 0; n < count; n++) /* so that no difference can overflow */
        at[n] = (MrpPoint){at[n].x / 2, at[n].y / 2};
    MrpBox box = mrp_box_around(at, count);
    double longer = fmax(fmax(box.width, box.height), 1e-300);
    double shape = fmax(fmin(box.width, box.height) / longer, fmin(18.0 / count, 0.45));
    double area = fmin(30000.0 * count, 300000 + 13000.0 * count);
    double side = fmin(scale * sqrt(area / shape), MOST_SIDE);
    for (int n = 0; n < count; n++)
        at[n] = (MrpPoint){(at[n].x - box.centre.x) / longer * side,
                           (box.centre.y - at[n].y) / longer * side};
}

static void centre(MrpMapLayout *layout, int count, double scale)
{
    MrpBox box = mrp_box_around(layout->sites, count);
    layout->width = ceil(fmax(box.width + 2 * MARGIN_X, scale * LEAST_WIDTH));
    layout->height = ceil(box.height + 2 * scale * MARGIN_Y);
    MrpPoint shift = {layout->width / 2 - box.centre.x, layout->height / 2 - box.centre.y};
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
                     double scale, MrpDiag *diag)
{
    int count = network->node_count;
    *layout = (MrpMapLayout){.node_radius = node_radius,
                             .sites = MRP_NEW(MrpPoint, network->site_count),
                             .links = MRP_NEW(MrpCurve, network->link_count)};
    if (!mrp_map_locate_nodes(network, layout->sites, diag))
        return false;
    scale_to_pixels(layout->sites, count, scale);
    mrp_magnify_crowds(layout->sites, count, scale * CROWDED_WITHIN);
    double spacing = scale * fmax(fmin(1200.0 / count, MOST_SPACING), LEAST_SPACING);
    mrp_ease_apart(layout->sites, network, 2 * node_radius + spacing);
    centre(layout, count, scale);
    bool fine = (double)network->site_count * network->link_count * SAMPLES < SAMPLE_BUDGET;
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
