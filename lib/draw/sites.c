/* A map's nodes and by-pass sites, with their names and counts of regenerators. */
#include <stdlib.h>

#include "draw/parts.h"
#include "stream/label.h"

/* In pixels. */
static const double BYPASS_RADIUS = 3;
static const double NAME_SIZE = 12;
static const double COUNT_SIZE = 10;
static const double BADGE_HEIGHT = 14;
static const double LABEL_REACH = 60;
static const double LEADER_FROM = 8; /* a label further off than this is tied to its site */

enum { LONGEST_LABEL = 28 }; /* characters */

void mrp_map_bypass_site(MrpText *svg, MrpPoint at)
{
    mrp_svg_circle(svg, at, BYPASS_RADIUS, "white", MRP_FAINT_INK);
}

static double cell_width(const char *text)
{
    return text ? mrp_svg_text_width(text, COUNT_SIZE) + 7 : 0;
}

MrpBox mrp_map_badge_box(const char *const text[2])
{
    return (MrpBox){.width = cell_width(text[0]) + cell_width(text[1]), .height = BADGE_HEIGHT};
}

/* A 2R's cell is round and a 3R's square, so that they differ in grey too. */
void mrp_map_badge(MrpText *svg, MrpPoint centre, const char *const text[2])
{
    double left = centre.x - mrp_map_badge_box(text).width / 2;
    for (int i = 0; i < 2; i++) {
        if (!text[i])
            continue;
        double width = cell_width(text[i]);
        mrp_text_printf(svg,
                        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%g\" rx=\"%d\" "
                        "fill=\"%s\" stroke=\"%s\" stroke-width=\"0.7\"/>\n",
                        left, centre.y - BADGE_HEIGHT / 2, width, BADGE_HEIGHT, i == 0 ? 6 : 1,
                        i == 0 ? MRP_2R_FILL : MRP_3R_FILL, MRP_FAINT_INK);
        mrp_svg_text(svg, (MrpPoint){left + width / 2, centre.y}, COUNT_SIZE, MRP_INK, MRP_CENTRED,
                     text[i]);
        left += width;
    }
}

/* A node's label, or else its name, with spaces for underscores. */
static char *caption(MrpMap *map, const MrpNode *node)
{
    MrpText text = {0};
    mrp_text_clear(&text);
    if (node->label)
        mrp_label_decode(node->label, &text);
    char *copy = mrp_arena_string(&map->words, text.count > 0 ? text.at : node->name);
    for (char *c = copy; node->label && *c; c++)
        if (*c == '_')
            *c = ' ';
    free(text.at);
    return copy;
}

static const char *shorten(MrpMap *map, const char *text)
{
    for (int at = 0, characters = 0; text[at]; at++)
        if ((text[at] & 0xc0) != 0x80 && ++characters > LONGEST_LABEL)
            return mrp_arena_printf(&map->words, "%.*s...", at, text);
    return text;
}

static const char *describe_site(MrpMap *map, int site)
{
    const MrpNetwork *network = map->network;
    const int *count = map->facts.sites[site].of;
    const char *text = mrp_arena_string(&map->words, mrp_site_name(network, site).text);
    if (site < network->node_count && network->nodes[site].label)
        text = mrp_arena_printf(&map->words, "%s (%s)", text, caption(map, &network->nodes[site]));
    return map->facts.most_load == 0 ? text
                                     : mrp_arena_printf(&map->words, "%s: %d 2R, %d 3R", text,
                                                        count[MRP_2R], count[MRP_3R]);
}

void mrp_map_draw_sites(MrpMap *map)
{
    const MrpNetwork *network = map->network;
    double radius = map->layout.node_radius;
    for (int site = network->node_count; site < network->site_count; site++) {
        mrp_svg_open_group(map->svg, "site", describe_site(map, site));
        mrp_map_bypass_site(map->svg, map->layout.sites[site]);
        mrp_svg_close_group(map->svg);
    }
    for (int n = 0; n < network->node_count; n++) {
        const MrpNode *node = &network->nodes[n];
        MrpPoint at = map->layout.sites[n];
        mrp_svg_open_group(map->svg, "node", describe_site(map, n));
        mrp_svg_circle(map->svg, at, radius, node->transit ? MRP_IDLE : MRP_INK, "white");
        if (map->names_inside)
            mrp_svg_text(map->svg, at, mrp_svg_text_width(node->name, 1) > 1.5 ? 10 : NAME_SIZE,
                         "white", MRP_CENTRED, node->name);
        mrp_svg_close_group(map->svg);
        mrp_space_claim(&map->space, (MrpBox){at, 1.6 * radius, 1.6 * radius});
    }
}

static void count_texts(MrpMap *map, int site, const char *text[2])
{
    for (int i = 0; i < 2; i++) {
        int count = map->facts.sites[site].of[MRP_2R + i];
        text[i] = count > 0 ? mrp_arena_printf(&map->words, "%d", count) : NULL;
    }
}

/* Finds room for a box beside a site, and ties it to the site if it is far. */
static bool place_beside(MrpMap *map, int site, MrpBox *box)
{
    MrpPoint at = map->layout.sites[site];
    double radius = site < map->network->node_count ? map->layout.node_radius : BYPASS_RADIUS;
    double beyond = mrp_space_take_near(&map->space, at, radius + 3, LABEL_REACH, box);
    map->omitted += beyond < 0;
    if (beyond > LEADER_FROM || (beyond >= 0 && site >= map->network->node_count)) {
        MrpPoint end = {
            fmax(box->centre.x - box->width / 2, fmin(at.x, box->centre.x + box->width / 2)),
            fmax(box->centre.y - box->height / 2, fmin(at.y, box->centre.y + box->height / 2))};
        MrpPoint start = mrp_point_step(at, mrp_point_towards(at, end), radius);
        mrp_svg_curve(map->svg, (MrpCurve){start, start, end}, 0.8, MRP_FAINT_INK, "");
        mrp_space_add_line(&map->space, (MrpCurve){start, start, end}, 4);
    }
    return beyond >= 0;
}

/* A pale ground keeps text legible where it crosses a line. */
static void draw_ground(MrpMap *map, MrpBox box, double opacity)
{
    mrp_text_printf(map->svg,
                    "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%g\" rx=\"4\" "
                    "fill=\"white\" fill-opacity=\"%g\"/>\n",
                    box.centre.x - box.width / 2, box.centre.y - box.height / 2, box.width,
                    box.height, opacity);
}

/* A node's caption stands over its badge, and the two move as one. */
static void label_node(MrpMap *map, int n)
{
    const MrpNode *node = &map->network->nodes[n];
    const char *name = node->label || !map->names_inside ? shorten(map, caption(map, node)) : NULL;
    const char *counts[2];
    count_texts(map, n, counts);
    double badge_width = mrp_map_badge_box(counts).width;
    double name_height = name ? NAME_SIZE + 3 : 0;
    MrpBox box = {.width = fmax(name ? mrp_svg_text_width(name, NAME_SIZE) : 0, badge_width),
                  .height = name_height + (badge_width > 0 ? BADGE_HEIGHT : 0)};
    if (box.height == 0 || !place_beside(map, n, &box))
        return;
    MrpPoint first_line = {box.centre.x, box.centre.y - (box.height - name_height) / 2};
    if (name) {
        draw_ground(map, (MrpBox){first_line, box.width, name_height}, 0.8);
        mrp_svg_text(map->svg, first_line, NAME_SIZE, MRP_INK, MRP_CENTRED, name);
    }
    mrp_map_badge(map->svg, (MrpPoint){box.centre.x, box.centre.y + name_height / 2}, counts);
}

/* A by-pass site's badge stands on the site. Returns false if there is no room there. */
static bool label_bypass_site(MrpMap *map, int site, bool beside)
{
    const char *counts[2];
    count_texts(map, site, counts);
    MrpBox box = mrp_map_badge_box(counts);
    box.centre = map->layout.sites[site];
    if (box.width == 0)
        return true;
    if (!(beside ? place_beside(map, site, &box) : mrp_space_take(&map->space, box)))
        return false;
    mrp_svg_open_group(map->svg, "count", describe_site(map, site));
    mrp_map_badge(map->svg, box.centre, counts);
    mrp_svg_close_group(map->svg);
    return true;
}

/* A bare network has room for its lengths. Each stands on its link, clear of any crossing. */
static void label_length(MrpMap *map, int link)
{
    static const double PLACES[] = {0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74};
    const char *km = mrp_map_number(map, map->network->links[link].km);
    MrpBox box = {.width = mrp_svg_text_width(km, COUNT_SIZE) + 4, .height = COUNT_SIZE + 2};
    double least = HUGE_VAL;
    for (int i = 0; i < MRP_COUNT(PLACES); i++) {
        MrpPoint at = mrp_curve_at(map->layout.links[link], PLACES[i]);
        double clutter =
            mrp_space_clutter(&map->space, (MrpBox){at, box.width + 4, box.height + 4});
        if (clutter < 0.8 * least) {
            least = clutter;
            box.centre = at;
        }
    }
    if (isinf(least))
        return;
    mrp_space_claim(&map->space, box);
    draw_ground(map, box, 1);
    mrp_svg_text(map->svg, box.centre, COUNT_SIZE, MRP_FAINT_INK, MRP_CENTRED, km);
}

void mrp_map_draw_labels(MrpMap *map)
{
    const MrpNetwork *network = map->network;
    MrpInts crowded = {0};
    for (int site = network->node_count; site < network->site_count; site++)
        if (!label_bypass_site(map, site, false))
            MRP_PUSH(&crowded, site);
    for (int site = network->node_count; site < network->site_count; site++)
        mrp_space_claim(&map->space,
                        (MrpBox){map->layout.sites[site], BYPASS_RADIUS, BYPASS_RADIUS});
    for (int n = 0; n < network->node_count; n++)
        label_node(map, n);
    for (int i = 0; i < crowded.count; i++)
        label_bypass_site(map, crowded.at[i], true);
    for (int link = 0; map->facts.most_load == 0 && link < network->link_count; link++)
        label_length(map, link);
    free(crowded.at);
}
