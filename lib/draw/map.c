#include "draw/map.h"

#include <stdlib.h>
#include <string.h>

#include "draw/parts.h"
#include "import/finder.h"

static const double NAMED_NODE_RADIUS = 12;
static const double PLAIN_NODE_RADIUS = 6;

/* A label may have commas of its own, so each comma is tried as the one between the nodes. */
static bool find_ends(MrpFinder *finder, const char *link, int *a, int *b, MrpDiag *diag)
{
    if (!strchr(link, ','))
        return mrp_fail(diag, MRP_BAD,
                        "cannot cut '%s'\nname the link's two nodes, as in --cut A,B", link);
    MrpText first = {0};
    bool found = false;
    for (const char *comma = strchr(link, ','); comma && !found; comma = strchr(comma + 1, ',')) {
        mrp_text_clear(&first);
        mrp_text_add_bytes(&first, link, (size_t)(comma - link));
        found = mrp_finder_need(finder, first.at, MRP_NOWHERE, a, diag) &&
                mrp_finder_need(finder, comma + 1, MRP_NOWHERE, b, diag);
    }
    if (found)
        mrp_clear_error(diag);
    free(first.at);
    return found;
}

static bool find_cut(const MrpNetwork *network, const char *link, int *fibre, MrpDiag *diag)
{
    MrpFinder finder = mrp_finder_make(network);
    int a = 0;
    int b = 0;
    bool found = find_ends(&finder, link, &a, &b, diag);
    mrp_finder_free(&finder);
    if (!found)
        return false;
    *fibre = mrp_network_find_fibre(network, a, b);
    const MrpNode *node = &network->nodes[a];
    return *fibre >= 0 ||
           mrp_fail(diag, MRP_BAD,
                    "cannot cut %s: no link joins these nodes\nname a link, such as %s", link,
                    mrp_fibre_name(network, node->degree > 0 ? node->fibre[0] : 0).text);
}

static bool names_fit_inside(const MrpNetwork *network)
{
    for (int n = 0; n < network->node_count; n++)
        if (mrp_svg_text_width(network->nodes[n].name, 1) > 2)
            return false;
    return true;
}

const char *mrp_map_number(MrpMap *map, double value)
{
    int64_t whole = llround(value);
    if (whole < 1000)
        return mrp_arena_printf(&map->words, "%.3g", value);
    const char *digits = "";
    for (; whole >= 1000; whole /= 1000)
        digits = mrp_arena_printf(&map->words, ",%03d%s", (int)(whole % 1000), digits);
    return mrp_arena_printf(&map->words, "%d%s", (int)whole, digits);
}

/* The document's size is known only once its legend is laid out, so the body is drawn first. */
static void draw_document(MrpMap *map, MrpText *svg)
{
    MrpText body = {0};
    map->svg = &body;
    double top = mrp_map_draw_heading(map);
    mrp_text_printf(&body, "<g transform=\"translate(0 %.0f)\">\n", top);
    mrp_space_init(&map->space, map->layout.width, map->layout.height);
    mrp_map_draw_links(map);
    mrp_map_draw_sites(map);
    mrp_map_draw_labels(map);
    mrp_space_free(&map->space);
    double height = top + map->layout.height + mrp_map_draw_legend(map);
    mrp_svg_close_group(&body);
    mrp_text_printf(svg,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                    "viewBox=\"0 0 %.0f %.0f\" font-family=\"Helvetica, Arial, sans-serif\">\n"
                    "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                    map->layout.width, height, map->layout.width, height);
    mrp_text_add(svg, body.at);
    mrp_text_add(svg, "</svg>\n");
    free(body.at);
    map->svg = NULL;
}

bool mrp_map_draw(MrpText *svg, const MrpProblem *problem, const MrpDesign *design, const char *cut,
                  MrpDiag *diag)
{
    const MrpNetwork *network = &problem->network;
    int cut_fibre = MRP_NO_CUT;
    if (cut && !find_cut(network, cut, &cut_fibre, diag))
        return false;
    int misfits = design->misfits.count;
    if (misfits > 0)
        mrp_warn(diag, design->misfits.at->where,
                 "left out %d faulty record%s of the design, such as this\nmrp-verify says more",
                 misfits, mrp_plural(misfits));
    MrpMap map = {.network = network, .names_inside = names_fit_inside(network)};
    bool ok = mrp_map_lay_out(&map.layout, network,
                              map.names_inside ? NAMED_NODE_RADIUS : PLAIN_NODE_RADIUS, diag);
    if (ok) {
        mrp_map_facts_init(&map.facts, problem, design, cut_fibre);
        draw_document(&map, svg);
        mrp_map_facts_free(&map.facts);
    }
    if (map.omitted > 0)
        mrp_note(diag, "%d label%s found no room, and can be read only in the tooltips",
                 map.omitted, mrp_plural(map.omitted));
    mrp_map_layout_free(&map.layout);
    mrp_arena_free(&map.words);
    return ok;
}
