/* Writing SVG: shapes, and text that stays text. */
#ifndef MRP_DRAW_SVG_H
#define MRP_DRAW_SVG_H

#include "base/text.h"
#include "draw/geometry.h"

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

/* Adds text so that it is safe as content or in an attribute, in SVG or HTML. */
void mrp_markup_add_text(MrpText *svg, const char *text);

/* The most that text takes in the usual sans-serif fonts. */
double mrp_svg_text_width(const char *text, double size);

/* Each of these adds one element. `attributes` is markup, and may be empty. */
void mrp_svg_curve(MrpText *svg, MrpCurve curve, double width, const char *colour,
                   const char *attributes);
void mrp_svg_circle(MrpText *svg, MrpPoint centre, double radius, const char *fill,
                    const char *stroke);
void mrp_svg_arrow(MrpText *svg, MrpPoint centre, MrpPoint heading, double size,
                   const char *colour);
void mrp_svg_text(MrpText *svg, MrpPoint centre, double size, const char *colour,
                  const char *attributes, const char *text);

/* Opens a group of one class, whose tooltip is `title`. */
void mrp_svg_open_group(MrpText *svg, const char *class_name, const char *title);
void mrp_svg_close_group(MrpText *svg);

#endif
