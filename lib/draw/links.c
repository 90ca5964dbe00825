/* A map's lines: the links by their load, the cut, and the ways round it. */
#include "draw/parts.h"

/* In pixels. */
static const double THINNEST = 1.1;
static const double WIDEST_LOAD = 20;
static const double WIDEST_LOAD_BY_CUT = 9; /* leaves room for the detours */
static const double WIDEST_DETOUR = 7;
static const double MOST_PER_CIRCUIT = 4;
static const double CROSS_SIZE = 8;

static double width_for(int count, int most, double widest)
{
    return fmax(count * fmin(widest / MRP_MAX(most, 1), MOST_PER_CIRCUIT), THINNEST);
}

double mrp_map_load_width(const MrpMap *map, int circuits)
{
    return width_for(circuits, map->facts.most_load,
                     map->facts.cut == MRP_NO_CUT ? WIDEST_LOAD : WIDEST_LOAD_BY_CUT);
}

double mrp_map_detour_width(const MrpMap *map, int signals)
{
    return width_for(signals, map->facts.most_rerouted, WIDEST_DETOUR);
}

static double link_width(const MrpMap *map, int link)
{
    MrpLinkLoad load = map->facts.links[link];
    return mrp_map_load_width(map, load.working + load.spare);
}

static const char *describe_link(MrpMap *map, int link)
{
    MrpLinkLoad load = map->facts.links[link];
    const char *text =
        mrp_arena_printf(&map->words, "link %s: %s km", mrp_fibre_name(map->network, 2 * link).text,
                         mrp_map_number(map, map->network->links[link].km));
    return map->facts.most_load == 0 ? text
                                     : mrp_arena_printf(&map->words, "%s, %d working, %d spare",
                                                        text, load.working, load.spare);
}

/* A band for all the circuits, with a core for the working ones, or for those that the cut hits. */
static void draw_link(MrpMap *map, int link)
{
    const MrpMapFacts *facts = &map->facts;
    MrpLinkLoad load = facts->links[link];
    MrpCurve curve = map->layout.links[link];
    bool with_cut = facts->cut != MRP_NO_CUT;
    int core = with_cut ? load.hit : load.working;
    double width = link_width(map, link);
    mrp_svg_open_group(map->svg, "link", describe_link(map, link));
    if (with_cut && link == mrp_fibre_link(facts->cut)) {
        mrp_svg_curve(map->svg, curve, fmax(mrp_map_load_width(map, core), 3), MRP_CUT,
                      " stroke-dasharray=\"7 5\"");
    } else {
        const char *band = load.working + load.spare == 0 ? MRP_IDLE
                           : with_cut                     ? MRP_UNHIT
                                                          : MRP_SPARE;
        mrp_svg_curve(map->svg, curve, width, band, "");
        if (core > 0)
            mrp_svg_curve(map->svg, curve, mrp_map_load_width(map, core), MRP_WORKING, "");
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
    double width = mrp_map_detour_width(map, signals);
    MrpCurve lane = mrp_curve_beside(curve, (link_width(map, link) + width) / 2 + 0.5);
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
    if (map->facts.cut == MRP_NO_CUT)
        return;
    for (int fibre = 0; fibre < map->network->fibre_count; fibre++)
        if (map->facts.rerouted[fibre] > 0)
            draw_detour(map, fibre);
    int link = mrp_fibre_link(map->facts.cut);
    MrpPoint at = mrp_curve_at(map->layout.links[link], amid_a_span(&map->network->links[link]));
    mrp_map_cross(map->svg, at);
    mrp_space_claim(&map->space, (MrpBox){at, 2 * CROSS_SIZE + 4, 2 * CROSS_SIZE + 4});
}
