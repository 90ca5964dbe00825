/* What the files that draw a map share: its state, its look, and its layers. */
#ifndef MRP_DRAW_PARTS_H
#define MRP_DRAW_PARTS_H

#include "draw/caption.h"
#include "draw/facts.h"
#include "draw/layout.h"
#include "draw/space.h"
#include "draw/svg.h"

typedef struct {
    const MrpNetwork *network;
    MrpInts failures;
    MrpWords failure_titles; /* "link A,B" */
    MrpMapFacts facts;
    MrpMapLayout layout;
    MrpMapSpace space;
    bool names_inside; /* they are all short enough to stand within their nodes */
    bool counts_shown; /* else the badges take no room, and a page shows them when asked */
    int omitted;       /* labels that found no room */
    MrpText *svg;
    MrpArena words;
} MrpMap;

#define MRP_DOWN_DASHES " stroke-dasharray=\"9 5\""

/* How wide a line is for so many circuits. */
double mrp_map_load_width(const MrpMap *map, int circuits);

/* Symbols that the legend repeats. A badge shows the texts that are not NULL, for 2R and 3R. */
void mrp_map_bypass_site(MrpText *svg, MrpPoint at);
void mrp_map_lost_line(MrpText *svg, MrpCurve curve, double width);
void mrp_map_cross(MrpText *svg, MrpPoint at);
void mrp_map_detour_arrow(MrpText *svg, MrpPoint at, MrpPoint heading, double line_width);
MrpBox mrp_map_badge_box(const char *const text[2]);
void mrp_map_badge(MrpText *svg, MrpPoint centre, const char *const text[2]);

/* The layers, from the bottom up. Each notes in `space` the room that it takes. */
void mrp_map_draw_links(MrpMap *map);
void mrp_map_draw_sites(MrpMap *map);
void mrp_map_draw_crosses(MrpMap *map);
void mrp_map_draw_labels(MrpMap *map);

/* These go above and below the layout's area, and return their heights. */
double mrp_map_draw_heading(MrpMap *map);
double mrp_map_draw_legend(MrpMap *map);

#endif
