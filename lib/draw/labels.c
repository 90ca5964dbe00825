#include "draw/labels.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { DIRECTIONS = 24, MOST_ATTEMPTS = 12, LABEL_BUDGET = 1500 /* placings, over all attempts */ };

/* In pixels. */
enum { GAP = 3, RING = 5, REACH = 60, LEADER_FROM = 8 };
static const double RIVAL_MARGIN = 18; /* another node should be this much further than its own */

/* Costs, in cells of line under a label. */
static const double DISTANCE_COST = 5; /* of a pixel further from its site */
static const double RIVAL_COST = 7;    /* of a pixel within the margin */
static const double OMISSION_COST = 2000;

typedef struct {
    MrpMapSpace *space;
    const MrpPoint *nodes;
    int node_count;
    MRP_ARRAY(MrpPoint) rivals; /* the nodes near the label that is being placed */
} Ground;

/* The box in one direction from the anchor, with its nearest point `distance` away. */
static MrpBox box_towards(MrpBox box, MrpPoint anchor, double angle, double distance)
{
    MrpPoint way = {sin(angle), -cos(angle)};
    box.centre = mrp_point_step(anchor, way, distance);
    box.centre.x += box.width / 2 * fmax(-1, fmin(1.5 * way.x, 1));
    box.centre.y += box.height / 2 * fmax(-1, fmin(1.5 * way.y, 1));
    return box;
}

static void find_rivals(Ground *ground, const MrpLabel *label)
{
    double furthest = label->radius + GAP + REACH;
    double near = 2 * furthest + label->box.width + label->box.height + RIVAL_MARGIN;
    ground->rivals.count = 0;
    for (int n = 0; n < ground->node_count; n++)
        if (n != label->site && mrp_point_distance(ground->nodes[n], label->anchor) < near)
            MRP_PUSH(&ground->rivals, ground->nodes[n]);
}

/* How far the nearest other node comes within the margin. */
static double rivalry(const Ground *ground, MrpBox box, double distance)
{
    double nearest = distance + RIVAL_MARGIN;
    for (int i = 0; i < ground->rivals.count; i++) {
        MrpPoint node = ground->rivals.at[i];
        nearest = fmin(nearest, mrp_point_distance(node, mrp_box_nearest(box, node)));
    }
    return distance + RIVAL_MARGIN - nearest;
}

/* Takes the cheapest free place, and returns its cost. */
static double place(Ground *ground, MrpLabel *label)
{
    double least = OMISSION_COST;
    label->placed = false;
    find_rivals(ground, label);
    for (int ring = 0; ring <= REACH && ring * DISTANCE_COST < least; ring += RING) {
        double distance = label->radius + GAP + ring;
        for (int way = 0; way < DIRECTIONS; way++) {
            MrpBox box =
                box_towards(label->box, label->anchor, 2 * M_PI * way / DIRECTIONS, distance);
            /* Straight above, below or beside looks tidier. */
            double cost = mrp_space_clutter(ground->space, box) + ring * DISTANCE_COST +
                          (way % (DIRECTIONS / 4) != 0);
            if (cost >= least)
                continue;
            double rival = rivalry(ground, box, distance);
            if (cost + rival * RIVAL_COST >= least)
                continue;
            least = cost + rival * RIVAL_COST;
            label->box = box;
            label->placed = true;
            label->needs_leader = ring > LEADER_FROM || (ring > 0 && rival > RIVAL_MARGIN * 2 / 3);
        }
    }
    if (label->placed)
        mrp_space_claim(ground->space, label->box);
    return least;
}

typedef struct {
    int label;
    double cost; /* over the attempts so far */
} Turn;

static int dearest_first(const void *a, const void *b)
{
    const Turn *first = a;
    const Turn *second = b;
    int order = MRP_COMPARE(second->cost, first->cost);
    return order ? order : MRP_COMPARE(first->label, second->label);
}

/* Labels are placed one by one. Those that fare badly choose earlier in the next attempt, and the
 * best attempt is kept (Joslin and Clements's "squeaky wheel" optimisation). */
void mrp_labels_place(MrpMapSpace *space, MrpLabel *labels, int count, const MrpPoint *nodes,
                      int node_count)
{
    if (count == 0)
        return;
    MrpLabel *trial = mrp_copy(labels, (size_t)count, sizeof *labels);
    Turn *turns = MRP_NEW(Turn, count);
    for (int i = 0; i < count; i++)
        turns[i].label = i;
    double least = HUGE_VAL;
    for (int left = MRP_MIN(1 + LABEL_BUDGET / count, MOST_ATTEMPTS); left > 0; left--) {
        MrpMapSpace scratch = mrp_space_copy(space);
        Ground ground = {&scratch, nodes, node_count};
        double total = 0;
        for (Turn *turn = turns; turn < turns + count; turn++) {
            double cost = place(&ground, &trial[turn->label]);
            turn->cost += cost;
            total += cost;
        }
        if (total < least) {
            least = total;
            memcpy(labels, trial, (size_t)count * sizeof *labels);
        }
        mrp_sort(turns, count, sizeof *turns, dearest_first);
        free(ground.rivals.at);
        mrp_space_free(&scratch);
    }
    for (int i = 0; i < count; i++)
        if (labels[i].placed)
            mrp_space_claim(space, labels[i].box);
    free(turns);
    free(trial);
}
