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
