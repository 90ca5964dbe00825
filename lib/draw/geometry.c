#include "draw/geometry.h"

MrpPoint mrp_point_towards(MrpPoint from, MrpPoint to)
{
    double length = mrp_point_distance(from, to);
    return length > 0 ? (MrpPoint){(to.x - from.x) / length, (to.y - from.y) / length}
                      : (MrpPoint){1, 0};
}

static MrpPoint between(MrpPoint a, MrpPoint b, double t)
{
    return (MrpPoint){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

MrpPoint mrp_curve_at(MrpCurve curve, double t)
{
    return between(between(curve.from, curve.control, t), between(curve.control, curve.to, t), t);
}

MrpPoint mrp_curve_heading(MrpCurve curve, double t)
{
    return mrp_point_towards(between(curve.from, curve.control, t),
                             between(curve.control, curve.to, t));
}

MrpCurve mrp_curve_beside(MrpCurve curve, double distance)
{
    return (MrpCurve){
        mrp_point_step(curve.from, mrp_point_right(mrp_curve_heading(curve, 0)), distance),
        mrp_point_step(curve.control, mrp_point_right(mrp_curve_heading(curve, 0.5)), distance),
        mrp_point_step(curve.to, mrp_point_right(mrp_curve_heading(curve, 1)), distance),
    };
}

MrpBox mrp_box_around(const MrpPoint *points, int count)
{
    MrpPoint low = points[0];
    MrpPoint high = points[0];
    for (int i = 1; i < count; i++) {
        low = (MrpPoint){fmin(low.x, points[i].x), fmin(low.y, points[i].y)};
        high = (MrpPoint){fmax(high.x, points[i].x), fmax(high.y, points[i].y)};
    }
    return (MrpBox){between(low, high, 0.5), high.x - low.x, high.y - low.y};
}

MrpPoint mrp_box_nearest(MrpBox box, MrpPoint point)
{
    return (MrpPoint){
        fmax(box.centre.x - box.width / 2, fmin(point.x, box.centre.x + box.width / 2)),
        fmax(box.centre.y - box.height / 2, fmin(point.y, box.centre.y + box.height / 2))};
}
