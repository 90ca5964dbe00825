/* A map's lines: the links by their load, what has failed, and the ways round it. */
#include "draw/parts.h"

/* In pixels. */
static const double THINNEST = 1.1;
static const double THINNEST_LOST = 2;
static const double WIDEST_LOAD = 13;
static const double WIDEST_BY_FAILURE = 5.5; /* for one direction */
static const double MOST_PER_CIRCUIT = 4;
static const double CROSS_SIZE = 8;

double mrp_map_load_width(const MrpMap *map, int circuits)
{
    const MrpMapFacts *facts = &map->facts;
    double each = facts->has_failure ? WIDEST_BY_FAILURE / MRP_MAX(facts->most_affected, 1)
                                     : WIDEST_LOAD / MRP_MAX(facts->most_load, 1);
    return fmax(circuits * fmin(each, MOST_PER_CIRCUIT), THINNEST);
}

/* With a failure, only the lightpaths that it hits count. */
static double link_width(const MrpMap *map, int link)
{
    MrpLinkLoad load = map->facts.links[link];
    return mrp_map_load_width(map, map->facts.has_failure ? load.hit : load.working + load.spare);
}

static const char *describe_link(MrpMap *map, int link)
{
    MrpLinkLoad load = map->facts.links[link];
    const char *text =
        mrp_arena_printf(&map->words, "link %s: %s km", mrp_fibre_name(map->network, 2 * link).text,
                         mrp_caption_number(&map->words, map->network->links[link].km));
    if (map->facts.most_load > 0)
        text = mrp_arena_printf(&map->words, "%s, %d working, %d spare", text, load.working,
                                load.spare);
    return load.lost > 0 ? mrp_arena_printf(&map->words, "%s, %d lost", text, load.lost) : text;
}

void mrp_map_lost_line(MrpText *svg, MrpCurve curve, double width)
{
    mrp_svg_curve(svg, curve, fmax(width, THINNEST_LOST), "white", "");
    mrp_svg_curve(svg, curve, fmax(width, THINNEST_LOST), MRP_CUT, " stroke-dasharray=\"2.5 2.5\"");
}

/* A band for all the circuits, with a core for the working ones, or for those that are hit. */
static void draw_link(MrpMap *map, int link)
{
    const MrpMapFacts *facts = &map->facts;
    MrpLinkLoad load = facts->links[link];
    MrpCurve curve = map->layout.links[link];
    bool with_cut = facts->has_failure;
    int core = with_cut ? load.hit : load.working;
    double width = link_width(map, link);
    mrp_svg_open_group(map->svg, "link", describe_link(map, link));
    if (load.down) {
        mrp_svg_curve(map->svg, curve, 2.5, MRP_CUT, MRP_DOWN_DASHES);
    } else {
        const char *band = with_cut || load.working + load.spare == 0 ? MRP_IDLE : MRP_SPARE;
        mrp_svg_curve(map->svg, curve, width, band, "");
        if (core > 0)
            mrp_svg_curve(map->svg, curve, mrp_map_load_width(map, core), MRP_WORKING, "");
        if (load.lost > 0)
            mrp_map_lost_line(map->svg, curve, mrp_map_load_width(map, load.lost));
    }
    mrp_svg_close_group(map->svg);
    mrp_space_add_line(&map->space, curve, width + 2);
}

/* Where a mark goes on a link: amid one of its spans, so that no site hides it. */
static double amid_a_span(const MrpLink *link)
{
    return (floor((link->span_count - 1) / 2.0) + 0.5) / link->span_count;
}

void mrp_map_detour_arrow(MrpText *svg, MrpPoint at, MrpPoint heading, double line_width)
{
    mrp_svg_arrow(svg, at, heading, 3.5 + 0.85 * line_width, MRP_DETOUR);
}

/* Rerouted signals run in a lane on the right of their link. */
static void draw_detour(MrpMap *map, int fibre)
{
    int link = mrp_fibre_link(fibre);
    int signals = map->facts.rerouted[fibre];
    MrpCurve curve = map->layout.links[link];
    if (fibre != 2 * link)
        curve = (MrpCurve){curve.to, curve.control, curve.from};
    double width = mrp_map_load_width(map, signals);
    MrpCurve lane = mrp_curve_beside(curve, (link_width(map, link) + width) / 2 + 1);
    const MrpLink *spanned = &map->network->links[link];
    double t = amid_a_span(spanned) - 0.1 / spanned->span_count; /* clear of the other lane's */
    mrp_svg_open_group(map->svg, "detour",
                       mrp_arena_printf(&map->words, "%s: %d rerouted",
                                        mrp_fibre_name(map->network, fibre).text, signals));
    mrp_svg_curve(map->svg, lane, width, MRP_DETOUR, "");
    mrp_map_detour_arrow(map->svg, mrp_curve_at(lane, t), mrp_curve_heading(lane, t), width);
    mrp_svg_close_group(map->svg);
    mrp_space_add_line(&map->space, lane, width + 2);
}

void mrp_map_cross(MrpText *svg, MrpPoint at)
{
    for (int pass = 0; pass < 4; pass++) {
        MrpPoint way = {1, pass % 2 ? 1 : -1};
        MrpCurve stroke = {mrp_point_step(at, way, -CROSS_SIZE), at,
                           mrp_point_step(at, way, CROSS_SIZE)};
        mrp_svg_curve(svg, stroke, pass < 2 ? 9 : 4, pass < 2 ? "white" : MRP_CUT,
                      " stroke-linecap=\"round\"");
    }
}

void mrp_map_draw_links(MrpMap *map)
{
    for (int link = 0; link < map->network->link_count; link++)
        draw_link(map, link);
    for (int fibre = 0; fibre < map->network->fibre_count; fibre++)
        if (map->facts.rerouted[fibre] > 0)
            draw_detour(map, fibre);
}

static void draw_cross(MrpMap *map, MrpPoint at)
{
    mrp_map_cross(map->svg, at);
    mrp_space_claim(&map->space, (MrpBox){at, 2 * CROSS_SIZE + 4, 2 * CROSS_SIZE + 4});
}

/* A failed node's cross stands for its links too. */
void mrp_map_draw_crosses(MrpMap *map)
{
    const bool *node_down = map->facts.node_down;
    for (int l = 0; l < map->network->link_count; l++) {
        const MrpLink *link = &map->network->links[l];
        if (map->facts.links[l].down && !node_down[link->a] && !node_down[link->b])
            draw_cross(map, mrp_curve_at(map->layout.links[l], amid_a_span(link)));
    }
    for (int n = 0; n < map->network->node_count; n++)
        if (node_down[n])
            draw_cross(map, map->layout.sites[n]);
}
