/* Points and curves on a page. */
#ifndef MRP_DRAW_GEOMETRY_H
#define MRP_DRAW_GEOMETRY_H

#include <math.h>

/* In pixels, with y downwards. */
typedef struct {
    double x, y;
} MrpPoint;

/* A quadratic Bezier curve. */
typedef struct {
    MrpPoint from, control, to;
} MrpCurve;

typedef struct {
    MrpPoint centre;
    double width, height;
} MrpBox;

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

/* The smallest box that holds the points, of which there is at least one. */
MrpBox mrp_box_around(const MrpPoint *points, int count);

/* The point of the box that is nearest to another. */
MrpPoint mrp_box_nearest(MrpBox box, MrpPoint point);

#endif
