/* What the files that draw a map share: its state, its look, and its layers. */
#ifndef MRP_DRAW_PARTS_H
#define MRP_DRAW_PARTS_H

#include "draw/facts.h"
#include "draw/layout.h"
#include "draw/space.h"
#include "draw/svg.h"

typedef struct {
    const MrpNetwork *network;
    MrpMapFacts facts;
    MrpMapLayout layout;
    MrpMapSpace space;
    bool names_inside; /* they are all short enough to stand within their nodes */
    int omitted;       /* labels that found no room */
    MrpText *svg;
    MrpArena words;
} MrpMap;

/* The hues stay apart for people who confuse red and green. */
#define MRP_INK "#1d2733"
#define MRP_FAINT_INK "#66727f"
#define MRP_IDLE "#aab4bf"
#define MRP_WORKING "#2f4a68"
#define MRP_SPARE "#a9cdee"
#define MRP_UNHIT "#d5dbe2"
#define MRP_CUT "#d7263d"
#define MRP_DETOUR "#a233b8"
#define MRP_2R_FILL "#bfe8d9"
#define MRP_3R_FILL "#ffd391"

#define MRP_CENTRED " text-anchor=\"middle\""

/* How wide a line is for so many circuits, and for so many rerouted signals. */
double mrp_map_load_width(const MrpMap *map, int circuits);
double mrp_map_detour_width(const MrpMap *map, int signals);

/* Symbols that the legend repeats. A badge shows the texts that are not NULL, for 2R and 3R. */
void mrp_map_bypass_site(MrpText *svg, MrpPoint at);
void mrp_map_cross(MrpText *svg, MrpPoint at);
void mrp_map_detour_arrow(MrpText *svg, MrpPoint at, MrpPoint heading, double line_width);
MrpBox mrp_map_badge_box(const char *const text[2]);
void mrp_map_badge(MrpText *svg, MrpPoint centre, const char *const text[2]);

/* A number with its thousands set off, which lasts as long as the map. */
const char *mrp_map_number(MrpMap *map, double value);

/* The layers, from the bottom up. Each notes in `space` the room that it takes. */
void mrp_map_draw_links(MrpMap *map);
void mrp_map_draw_sites(MrpMap *map);
void mrp_map_draw_labels(MrpMap *map);

/* These go above and below the layout's area, and return their heights. */
double mrp_map_draw_heading(MrpMap *map);
double mrp_map_draw_legend(MrpMap *map);

#endif
