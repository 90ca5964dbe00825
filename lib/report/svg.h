/* Writing SVG: points and curves, and text that stays text. */
#ifndef MRP_REPORT_SVG_H
#define MRP_REPORT_SVG_H

#include <math.h>

#include "base/text.h"

/* In pixels, with y downwards. */
typedef struct {
    double x, y;
} MrpPoint;

/* A quadratic Bezier curve. */
typedef struct {
    MrpPoint from, control, to;
} MrpCurve;

static inline MrpPoint mrp_point_step(MrpPoint point, MrpPoint direction, double distance)
{
    return (MrpPoint){point.x + direction.x * distance, point.y + direction.y * distance};
}

static inline double mrp_point_distance(MrpPoint a, MrpPoint b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* A quarter turn to the right. */
static inline MrpPoint mrp_point_right(MrpPoint direction)
{
    return (MrpPoint){-direction.y, direction.x};
}

/* The unit vector from one point to another, or eastwards if they are the same. */
MrpPoint mrp_point_towards(MrpPoint from, MrpPoint to);

/* The point and the direction of travel at `t`, from 0 to 1. */
MrpPoint mrp_curve_at(MrpCurve curve, double t);
MrpPoint mrp_curve_heading(MrpCurve curve, double t);

/* A curve that runs beside this one, to its right. */
MrpCurve mrp_curve_beside(MrpCurve curve, double distance);

/* Adds UTF-8 text so that it is safe as content or in an attribute. */
void mrp_svg_escape(MrpText *svg, const char *text);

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
