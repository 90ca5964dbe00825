/* A map's nodes and by-pass sites, with their names and counts of regenerators. */
#include <stdlib.h>

#include "draw/labels.h"
#include "draw/parts.h"

/* In pixels. */
static const double BYPASS_RADIUS = 3;
static const double NAME_SIZE = 12;
static const double COUNT_SIZE = 10;
static const double BADGE_HEIGHT = 14;
static const double NAME_HEIGHT = 15;

#define WHITE_RIM                                                                                  \
    " stroke=\"white\" stroke-width=\"3\" stroke-linejoin=\"round\" paint-order=\"stroke\""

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
        text = mrp_arena_printf(&map->words, "%s (%s)", text,
                                mrp_caption_node(&map->words, &network->nodes[site]));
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
        if (map->names_inside && !map->facts.node_down[n])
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

/* The text beside a site, or NULL. */
static const char *name_beside(MrpMap *map, int site)
{
    if (site >= map->network->node_count)
        return NULL;
    const MrpNode *node = &map->network->nodes[site];
    bool is_inside = map->names_inside && !map->facts.node_down[site]; /* else a cross hides it */
    return node->label || !is_inside ? shorten(map, mrp_caption_node(&map->words, node)) : NULL;
}

/* A name and a badge move as one. The box has no height if the site has neither. */
static MrpLabel measure_label(MrpMap *map, int site)
{
    const char *name = name_beside(map, site);
    const char *counts[2];
    count_texts(map, site, counts);
    double badge_width = map->counts_shown || !name ? mrp_map_badge_box(counts).width : 0;
    return (MrpLabel){
        .site = site,
        .anchor = map->layout.sites[site],
        .radius = site < map->network->node_count ? map->layout.node_radius : BYPASS_RADIUS,
        .box = {map->layout.sites[site],
                fmax(name ? mrp_svg_text_width(name, NAME_SIZE) : 0, badge_width),
                (name ? NAME_HEIGHT : 0) + (badge_width > 0 ? BADGE_HEIGHT : 0)},
    };
}

static void draw_leader(MrpMap *map, const MrpLabel *label)
{
    MrpPoint end = mrp_box_nearest(label->box, label->anchor);
    MrpPoint start =
        mrp_point_step(label->anchor, mrp_point_towards(label->anchor, end), label->radius);
    mrp_svg_curve(map->svg, (MrpCurve){start, start, end}, 0.8, MRP_FAINT_INK, "");
}

/* Text is narrower than its box in most fonts, so it keeps to the side where its site is. The name
 * is nearer to the site than the badge is. A white rim keeps it legible where it crosses a line. */
static void draw_label(MrpMap *map, const MrpLabel *label)
{
    static const char *const ALIGNED[] = {" text-anchor=\"start\"" WHITE_RIM, MRP_CENTRED WHITE_RIM,
                                          " text-anchor=\"end\"" WHITE_RIM};
    MrpBox box = label->box;
    double off_centre = (label->anchor.x - box.centre.x) / box.width;
    int side = off_centre > 0.25 ? 1 : off_centre < -0.25 ? -1 : 0;
    double outwards = box.centre.y + box.height / 2 < label->anchor.y ? -1 : 1;
    MrpPoint at = {box.centre.x + side * box.width / 2, box.centre.y};
    mrp_text_printf(map->svg, "<g class=\"label\" data-site=\"%d\">\n", label->site);
    if (label->needs_leader)
        draw_leader(map, label);
    const char *name = name_beside(map, label->site);
    if (name) {
        at.y -= outwards * (box.height - NAME_HEIGHT) / 2;
        mrp_svg_text(map->svg, at, NAME_SIZE, MRP_INK, ALIGNED[side + 1], name);
        at.y += outwards * (NAME_HEIGHT + BADGE_HEIGHT) / 2;
    }
    const char *counts[2];
    count_texts(map, label->site, counts);
    if (counts[0] || counts[1]) {
        at.x -= side * mrp_map_badge_box(counts).width / 2;
        mrp_svg_open_group(map->svg, "count", describe_site(map, label->site));
        mrp_map_badge(map->svg, at, counts);
        mrp_svg_close_group(map->svg);
    }
    mrp_svg_close_group(map->svg);
}

/* A bare network has room for its lengths. Each stands on its link, clear of any crossing. */
static void label_length(MrpMap *map, int link)
{
    static const double PLACES[] = {0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74};
    const char *km = mrp_caption_number(&map->words, map->network->links[link].km);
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
    mrp_text_printf(
        map->svg,
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%g\" rx=\"4\" fill=\"white\"/>\n",
        box.centre.x - box.width / 2, box.centre.y - box.height / 2, box.width, box.height);
    mrp_svg_text(map->svg, box.centre, COUNT_SIZE, MRP_FAINT_INK, MRP_CENTRED, km);
}

/* A by-pass site's badge stands on the site if there is room, and all other labels beside theirs.
 */
void mrp_map_draw_labels(MrpMap *map)
{
    const MrpNetwork *network = map->network;
    MRP_ARRAY(MrpLabel) beside = {0};
    for (int site = 0; site < network->site_count; site++) {
        MrpLabel label = measure_label(map, site);
        bool is_bypass = site >= network->node_count;
        if (label.box.height == 0)
            continue;
        if (is_bypass && (!map->counts_shown || mrp_space_take(&map->space, label.box)))
            draw_label(map, &label);
        else
            MRP_PUSH(&beside, label);
    }
    for (int site = network->node_count; site < network->site_count; site++)
        mrp_space_claim(&map->space,
                        (MrpBox){map->layout.sites[site], BYPASS_RADIUS, BYPASS_RADIUS});
    mrp_labels_place(&map->space, beside.at, beside.count, map->layout.sites, network->node_count);
    for (int i = 0; i < beside.count; i++) {
        MrpLabel *label = &beside.at[i];
        label->needs_leader |= label->site >= network->node_count;
        if (label->placed)
            draw_label(map, label);
        else
            map->omitted++;
    }
    for (int link = 0; map->facts.most_load == 0 && link < network->link_count; link++)
        label_length(map, link);
    free(beside.at);
}
