/* A map's heading, and a legend of just those symbols that it has. */
#include <ctype.h>
#include <stdlib.h>

#include "draw/parts.h"

/* In pixels. */
static const double EDGE = 24;
static const double LINE_HEIGHT = 24;
static const double TEXT_SIZE = 12;
static const double SYMBOL_WIDTH = 26;

static void describe_network(MrpMap *map, MrpText *text)
{
    const MrpNetwork *network = map->network;
    mrp_text_printf(text, "%s, %s, %s km",
                    mrp_caption_count(&map->words, network->node_count, "node"),
                    mrp_caption_count(&map->words, network->link_count, "link"),
                    mrp_caption_number(&map->words, mrp_network_km(network)));
}

static void describe_design(MrpMap *map, MrpText *text)
{
    const MrpMapFacts *facts = &map->facts;
    mrp_text_add(text, mrp_caption_count(&map->words, facts->lightpaths, "lightpath"));
    if (facts->pcycles > 0)
        mrp_text_printf(text, ", %s", mrp_caption_count(&map->words, facts->pcycles, "p-cycle"));
    if (facts->ptrails > 0)
        mrp_text_printf(text, ", %s", mrp_caption_count(&map->words, facts->ptrails, "trail"));
    if (facts->backups > 0)
        mrp_text_printf(text, ", %s", mrp_caption_count(&map->words, facts->backups, "backup"));
    mrp_text_printf(text, ", energy %s (%s \u00d7 2R, %s \u00d7 3R)",
                    mrp_caption_number(&map->words, facts->energy),
                    mrp_caption_number(&map->words, facts->regenerators.of[MRP_2R]),
                    mrp_caption_number(&map->words, facts->regenerators.of[MRP_3R]));
}

static void describe_cut(MrpMap *map, MrpText *text)
{
    const MrpMapFacts *facts = &map->facts;
    int count = map->failures.count;
    for (int i = 0; i < count; i++)
        mrp_text_printf(text, "%s%s",
                        i == 0          ? ""
                        : i + 1 < count ? "; "
                                        : " and ",
                        map->failure_titles.at[i]);
    text->at[0] = (char)toupper(text->at[0]);
    mrp_text_add(text, count > 1                                        ? " fail"
                       : map->failures.at[0] < map->network->link_count ? " is cut"
                                                                        : " fails");
    if (facts->lightpaths > 0)
        mrp_text_printf(text, ": %s rerouted, %s lost",
                        mrp_caption_count(&map->words, facts->restored, "lightpath"),
                        facts->lost > 0 ? mrp_caption_number(&map->words, facts->lost) : "none");
    if (facts->ended > 0)
        mrp_text_printf(text, ", %s ended", mrp_caption_number(&map->words, facts->ended));
}

/* The size, up to `size`, at which a line of text fits in `room`. */
static double fitting_size(const char *text, double size, double room)
{
    return fmin(size, room / mrp_svg_text_width(text, 1));
}

double mrp_map_draw_heading(MrpMap *map)
{
    void (*const describe[])(MrpMap *, MrpText *) = {
        map->facts.has_failure ? describe_cut : NULL,
        map->facts.most_load > 0 ? describe_design : NULL,
        describe_network,
    };
    MrpText text = {0};
    double y = 0;
    for (int i = 0; i < MRP_COUNT(describe); i++) {
        if (!describe[i])
            continue;
        bool first = y == 0;
        y += first ? 28 : 20;
        mrp_text_clear(&text);
        describe[i](map, &text);
        mrp_svg_text(map->svg, (MrpPoint){EDGE, y},
                     fitting_size(text.at, first ? 17 : TEXT_SIZE, 0.8 * map->layout.width),
                     first ? MRP_INK : MRP_FAINT_INK, first ? " font-weight=\"bold\"" : "",
                     text.at);
    }
    free(text.at);
    return y + 12;
}

typedef struct {
    MrpMap *map;
    MrpPoint next;
} Legend;

/* Writes an entry's text, on a new line if need be, and returns the centre of its symbol. */
static MrpPoint add_entry(Legend *legend, const char *text)
{
    double room = legend->map->layout.width - 2 * EDGE;
    double size = fitting_size(text, TEXT_SIZE, room - 2 * SYMBOL_WIDTH);
    double width = SYMBOL_WIDTH + 6 + mrp_svg_text_width(text, size);
    if (legend->next.x + width > EDGE + room)
        legend->next = (MrpPoint){EDGE, legend->next.y + LINE_HEIGHT};
    MrpPoint at = legend->next;
    mrp_svg_text(legend->map->svg, (MrpPoint){at.x + SYMBOL_WIDTH + 6, at.y}, size, MRP_INK, "",
                 text);
    legend->next.x += width + 16;
    return (MrpPoint){at.x + SYMBOL_WIDTH / 2, at.y};
}

static MrpCurve line_through(MrpPoint at)
{
    return (MrpCurve){{at.x - SYMBOL_WIDTH / 2, at.y}, at, {at.x + SYMBOL_WIDTH / 2, at.y}};
}

static MrpPoint add_line(Legend *legend, const char *text, double width, const char *colour)
{
    MrpPoint at = add_entry(legend, text);
    mrp_svg_curve(legend->map->svg, line_through(at), width, colour, "");
    return at;
}

/* A round count to show the scale by: 1, 2 or 5 times a power of ten, and at most `most`. */
static int sample_count(double most)
{
    double power = pow(10, floor(log10(fmax(most, 1))));
    return (int)(power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1));
}

/* The count is a scale, and must not read as a total. */
static const char *to_scale(MrpMap *map, const char *things, int sample)
{
    return mrp_arena_printf(&map->words, "%s (this width = %s)", things,
                            mrp_caption_number(&map->words, sample));
}

static void add_loads(Legend *legend)
{
    MrpMap *map = legend->map;
    const MrpMapFacts *facts = &map->facts;
    int most = facts->has_failure ? facts->most_affected : facts->most_load;
    int sample = sample_count(most * 0.6);
    double width = mrp_map_load_width(map, sample);
    if (facts->has_failure) {
        add_line(legend, to_scale(map, "lightpaths hit", sample), width, MRP_WORKING);
        add_line(legend, "other links", mrp_map_load_width(map, 0), MRP_IDLE);
        return;
    }
    add_line(legend, to_scale(map, "lightpaths", sample), width, MRP_WORKING);
    int spare = facts->pcycles + facts->ptrails + facts->backups;
    if (spare > 0)
        add_line(legend,
                 spare == facts->pcycles   ? "p-cycles"
                 : spare == facts->ptrails ? "trails"
                 : spare == facts->backups ? "backups"
                                           : "spare circuits",
                 width, MRP_SPARE);
}

static void add_cut(Legend *legend)
{
    MrpMap *map = legend->map;
    mrp_map_cross(map->svg, add_entry(legend, "failed"));
    if (map->facts.lost > 0)
        mrp_map_lost_line(map->svg, line_through(add_entry(legend, "lightpaths lost")), 4);
    if (map->facts.restored == 0)
        return;
    int sample = sample_count(map->facts.most_affected * 0.6);
    double width = mrp_map_load_width(map, sample);
    MrpPoint at = add_line(legend, to_scale(map, "rerouted", sample), width, MRP_DETOUR);
    mrp_map_detour_arrow(map->svg, at, (MrpPoint){1, 0}, width);
}

static void add_sites(Legend *legend)
{
    MrpMap *map = legend->map;
    mrp_svg_circle(map->svg, add_entry(legend, "switching node"), 7, MRP_INK, "white");
    if (map->network->site_count > map->network->node_count)
        mrp_map_bypass_site(map->svg, add_entry(legend, "by-pass site"));
    if (map->facts.regenerators.of[MRP_2R] > 0)
        mrp_map_badge(map->svg, add_entry(legend, "2Rs"), (const char *[]){"n", NULL});
    if (map->facts.regenerators.of[MRP_3R] > 0)
        mrp_map_badge(map->svg, add_entry(legend, "3Rs"), (const char *[]){NULL, "n"});
}

double mrp_map_draw_legend(MrpMap *map)
{
    double top = map->layout.height;
    MrpPoint left = {EDGE, top};
    Legend legend = {map, {EDGE, top + LINE_HEIGHT - 4}};
    mrp_svg_open_group(map->svg, "legend", "legend");
    mrp_svg_curve(map->svg, (MrpCurve){left, left, {map->layout.width - EDGE, top}}, 1, MRP_UNHIT,
                  "");
    add_sites(&legend);
    if (map->facts.most_load > 0)
        add_loads(&legend);
    else
        add_line(&legend, "link, with its km", mrp_map_load_width(map, 0), MRP_IDLE);
    if (map->facts.has_failure)
        add_cut(&legend);
    mrp_svg_close_group(map->svg);
    return legend.next.y + LINE_HEIGHT - top;
}
