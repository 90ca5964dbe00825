#include "draw/map.h"

#include <stdlib.h>

#include "draw/cut.h"
#include "draw/parts.h"

#define FONT "font-family=\"Helvetica, Arial, sans-serif\""

static const double NAMED_NODE_RADIUS = 12;
static const double PLAIN_NODE_RADIUS = 6;

/* A page's map must be legible whole on a laptop's screen. */
enum { MOST_NODES_WITH_COUNTS = 24 };
static const double PAGE_SCALE_WITH_COUNTS = 0.9;
static const double PAGE_SCALE = 0.62;

/* A failure that is named twice counts once. */
static bool add_cut(MrpMap *map, const char *name, MrpDiag *diag)
{
    int failure = 0;
    MrpName title;
    if (!mrp_find_cut(map->network, name, &failure, &title, diag))
        return false;
    for (int i = 0; i < map->failures.count; i++)
        if (map->failures.at[i] == failure)
            return true;
    MRP_PUSH(&map->failures, failure);
    MRP_PUSH(&map->failure_titles, mrp_arena_string(&map->words, title.text));
    return true;
}

static bool names_fit_inside(const MrpNetwork *network)
{
    for (int n = 0; n < network->node_count; n++)
        if (mrp_svg_text_width(network->nodes[n].name, 1) > 2)
            return false;
    return true;
}

static bool lay_out(MrpMap *map, const MrpProblem *problem, const MrpDesign *design, double scale,
                    MrpDiag *diag)
{
    map->names_inside = names_fit_inside(map->network);
    mrp_map_facts_init(&map->facts, problem, design, &map->failures);
    return mrp_map_lay_out(&map->layout, map->network,
                           map->names_inside ? NAMED_NODE_RADIUS : PLAIN_NODE_RADIUS, scale, diag);
}

static void free_map(MrpMap *map)
{
    mrp_map_facts_free(&map->facts);
    mrp_map_layout_free(&map->layout);
    free(map->failures.at);
    free(map->failure_titles.at);
    mrp_arena_free(&map->words);
}

static void draw_layers(MrpMap *map)
{
    mrp_space_init(&map->space, map->layout.width, map->layout.height);
    mrp_map_draw_links(map);
    mrp_map_draw_sites(map);
    mrp_map_draw_crosses(map);
    mrp_map_draw_labels(map);
    mrp_space_free(&map->space);
}

/* The document's size is known only once its legend is laid out, so the body is drawn first. */
static void draw_document(MrpMap *map, MrpText *svg)
{
    MrpText body = {0};
    map->svg = &body;
    double top = mrp_map_draw_heading(map);
    mrp_text_printf(&body, "<g transform=\"translate(0 %.0f)\">\n", top);
    draw_layers(map);
    double height = top + map->layout.height + mrp_map_draw_legend(map);
    mrp_svg_close_group(&body);
    mrp_text_printf(svg,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                    "viewBox=\"0 0 %.0f %.0f\" " FONT ">\n"
                    "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                    map->layout.width, height, map->layout.width, height);
    mrp_text_add(svg, body.at);
    mrp_text_add(svg, "</svg>\n");
    free(body.at);
    map->svg = NULL;
}

bool mrp_map_draw(MrpText *svg, const MrpProblem *problem, const MrpDesign *design,
                  const MrpWords *cuts, MrpDiag *diag)
{
    MrpMap map = {.network = &problem->network, .counts_shown = true};
    bool ok = true;
    for (int i = 0; ok && i < cuts->count; i++)
        ok = add_cut(&map, cuts->at[i], diag);
    int misfits = design->misfits.count;
    if (ok && misfits > 0)
        mrp_warn(diag, design->misfits.at->where,
                 "left out %d faulty record%s of the design, such as this\nmrp-verify says more",
                 misfits, mrp_plural(misfits));
    ok = ok && lay_out(&map, problem, design, 1, diag);
    if (ok)
        draw_document(&map, svg);
    if (map.omitted > 0)
        mrp_note(diag, "%d label%s found no room, and can be read only in the tooltips",
                 map.omitted, mrp_plural(map.omitted));
    free_map(&map);
    return ok;
}

bool mrp_map_has_room_for_counts(const MrpNetwork *network)
{
    return network->node_count <= MOST_NODES_WITH_COUNTS;
}

bool mrp_map_draw_for_page(MrpText *html, const MrpProblem *problem, const MrpDesign *design,
                           MrpDiag *diag)
{
    MrpMap map = {.network = &problem->network,
                  .counts_shown = mrp_map_has_room_for_counts(&problem->network),
                  .svg = html};
    bool ok = lay_out(&map, problem, design, map.counts_shown ? PAGE_SCALE_WITH_COUNTS : PAGE_SCALE,
                      diag);
    if (ok) {
        mrp_text_printf(
            html, "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"Map\" " FONT ">\n",
            map.layout.width, map.layout.height);
        draw_layers(&map);
        mrp_text_add(html, "</svg>\n");
    }
    free_map(&map);
    return ok;
}
