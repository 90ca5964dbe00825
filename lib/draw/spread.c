#include "draw/spread.h"

#include <stdlib.h>

enum {
    MAGNIFYING_ROUNDS = 40,
    EASING_ROUNDS = 100,
    PAIR_BUDGET = 50000000, /* a large network gets fewer rounds */
};

/* The most that a round magnifies. Small steps cannot fold the plane. */
static const double GROWTH = 0.09;

static int affordable_rounds(double pairs, int most)
{
    return (int)fmin(PAIR_BUDGET / pairs, most);
}

/* How much of a lens's power reaches a distance: all at its centre, and half at its radius. */
static double falloff(double distance, double radius)
{
    return radius * radius / (distance * distance + radius * radius);
}

/* The power of the lens at a node. The nodes of a crowd share one lens's worth between them. */
static double lens_power(const MrpPoint *at, int count, int node, double radius)
{
    double nearest = radius;
    double crowd = 0;
    for (int n = 0; n < count; n++) {
        double distance = mrp_point_distance(at[n], at[node]);
        double reach = falloff(distance, radius);
        crowd += reach * reach;
        if (n != node)
            nearest = fmin(nearest, distance);
    }
    return GROWTH * (1 - nearest / radius) / crowd;
}

/* Half the way round the points' bounding box, which is not zero even if they lie in a line. */
static double girth(const MrpPoint *at, int count)
{
    MrpBox box = mrp_box_around(at, count);
    return box.width + box.height;
}

void mrp_magnify_crowds(MrpPoint *at, int count, double radius)
{
    double size = girth(at, count);
    if (size < 1)
        return;
    MrpPoint *next = mrp_copy(at, (size_t)count, sizeof *at);
    for (int left = affordable_rounds(2.0 * count * count, MAGNIFYING_ROUNDS); left > 0; left--) {
        for (int lens = 0; lens < count; lens++) {
            double power = lens_power(at, count, lens, radius);
            for (int n = 0; n < count && power > 0; n++) {
                MrpPoint away = {at[n].x - at[lens].x, at[n].y - at[lens].y};
                double distance = mrp_point_distance(at[n], at[lens]);
                next[n] = mrp_point_step(next[n], away, power * falloff(distance, radius));
            }
        }
        double shrink = size / girth(next, count);
        for (int n = 0; n < count; n++)
            at[n] = next[n] = (MrpPoint){next[n].x * shrink, next[n].y * shrink};
    }
    free(next);
}

/* Nodes in one place part in directions that differ from pair to pair. */
static bool part_nodes(MrpPoint *at, int count, double least)
{
    bool moved = false;
    for (int a = 0; a < count; a++) {
        for (int b = 0; b < a; b++) {
            double distance = mrp_point_distance(at[a], at[b]);
            if (distance >= least - 0.5)
                continue;
            MrpPoint away = distance > 0.01 ? mrp_point_towards(at[b], at[a])
                                            : (MrpPoint){cos(a + 2.0 * b), sin(a + 2.0 * b)};
            at[a] = mrp_point_step(at[a], away, (least - distance) / 2);
            at[b] = mrp_point_step(at[b], away, (distance - least) / 2);
            moved = true;
        }
    }
    return moved;
}

/* A node and a link that passes it step back from each other, each on its own side. */
static bool clear_link(MrpPoint *at, int count, const MrpLink *link, double least)
{
    MrpPoint along = mrp_point_towards(at[link->a], at[link->b]);
    MrpPoint right = mrp_point_right(along);
    double length = mrp_point_distance(at[link->a], at[link->b]);
    bool moved = false;
    for (int n = 0; n < count; n++) {
        MrpPoint offset = {at[n].x - at[link->a].x, at[n].y - at[link->a].y};
        double ahead = offset.x * along.x + offset.y * along.y;
        double aside = offset.x * right.x + offset.y * right.y;
        if (n == link->a || n == link->b || ahead <= 0 || ahead >= length ||
            fabs(aside) >= least - 0.5)
            continue;
        double step = copysign(least - fabs(aside), aside) / 4;
        at[n] = mrp_point_step(at[n], right, step);
        at[link->a] = mrp_point_step(at[link->a], right, -step * (1 - ahead / length));
        at[link->b] = mrp_point_step(at[link->b], right, -step * ahead / length);
        moved = true;
    }
    return moved;
}

/* Links give way in the first half of the rounds only, as in a dense mesh they never settle. */
void mrp_ease_apart(MrpPoint *at, const MrpNetwork *network, double spacing)
{
    int count = network->node_count;
    int rounds = affordable_rounds((double)count * count, EASING_ROUNDS);
    int link_rounds = affordable_rounds((double)count * network->link_count, rounds) / 2;
    bool moved = true;
    for (int round = 0; round < rounds && moved; round++) {
        moved = false;
        for (int l = 0; l < network->link_count && round < link_rounds; l++)
            moved |= clear_link(at, count, &network->links[l], spacing / 2);
        moved |= part_nodes(at, count, spacing);
    }
}
