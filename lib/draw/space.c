#include "draw/space.h"

#include <stdlib.h>

#include "base/memory.h"

enum { FREE, LINE, CLAIMED };
enum { CELL = 2, DIRECTIONS = 16, RING = 6 }; /* CELL and RING are in pixels */

/* What a pixel further from its anchor costs a label, in cells of line under it. */
static const double DISTANCE_COST = 4;

typedef struct {
    int left, right, top, bottom; /* inclusive, and not clipped */
} Cells;

void mrp_space_init(MrpMapSpace *space, double width, double height)
{
    space->columns = (int)(width / CELL);
    space->rows = (int)(height / CELL);
    space->cells = mrp_alloc((size_t)space->columns, (size_t)space->rows);
}

void mrp_space_free(MrpMapSpace *space)
{
    free(space->cells);
}

static Cells cells_of(MrpBox box)
{
    return (Cells){(int)floor((box.centre.x - box.width / 2) / CELL),
                   (int)floor((box.centre.x + box.width / 2) / CELL),
                   (int)floor((box.centre.y - box.height / 2) / CELL),
                   (int)floor((box.centre.y + box.height / 2) / CELL)};
}

static void mark(MrpMapSpace *space, MrpBox box, uint8_t use)
{
    Cells cells = cells_of(box);
    for (int row = MRP_MAX(cells.top, 0); row <= cells.bottom && row < space->rows; row++) {
        uint8_t *cell = space->cells + (size_t)row * (size_t)space->columns;
        for (int x = MRP_MAX(cells.left, 0); x <= cells.right && x < space->columns; x++)
            cell[x] = MRP_MAX(cell[x], use);
    }
}

void mrp_space_claim(MrpMapSpace *space, MrpBox box)
{
    mark(space, box, CLAIMED);
}

void mrp_space_add_line(MrpMapSpace *space, MrpCurve curve, double width)
{
    int steps = 1 + (int)(mrp_point_distance(curve.from, curve.to) / fmax(width / 2, CELL));
    for (int step = 0; step <= steps; step++)
        mark(space, (MrpBox){mrp_curve_at(curve, (double)step / steps), width, width}, LINE);
}

double mrp_space_clutter(const MrpMapSpace *space, MrpBox box)
{
    Cells cells = cells_of(box);
    if (cells.left < 0 || cells.top < 0 || cells.right >= space->columns ||
        cells.bottom >= space->rows)
        return HUGE_VAL;
    int lines = 0;
    for (int row = cells.top; row <= cells.bottom; row++) {
        const uint8_t *cell = space->cells + (size_t)row * (size_t)space->columns;
        for (int x = cells.left; x <= cells.right; x++) {
            if (cell[x] == CLAIMED)
                return HUGE_VAL;
            lines += cell[x] == LINE;
        }
    }
    return lines;
}

bool mrp_space_take(MrpMapSpace *space, MrpBox box)
{
    if (isinf(mrp_space_clutter(space, box)))
        return false;
    mrp_space_claim(space, box);
    return true;
}

/* The box in one direction from the anchor, with its nearest point `distance` away. */
static MrpBox box_towards(MrpBox box, MrpPoint anchor, double angle, double distance)
{
    MrpPoint way = {sin(angle), -cos(angle)};
    box.centre = mrp_point_step(anchor, way, distance);
    box.centre.x += box.width / 2 * fmax(-1, fmin(1.5 * way.x, 1));
    box.centre.y += box.height / 2 * fmax(-1, fmin(1.5 * way.y, 1));
    return box;
}

double mrp_space_take_near(MrpMapSpace *space, MrpPoint anchor, double gap, double reach,
                           MrpBox *box)
{
    double least = HUGE_VAL;
    double beyond = -1;
    for (int ring = 0; ring <= reach && ring * DISTANCE_COST < least; ring += RING) {
        for (int way = 0; way < DIRECTIONS; way++) {
            MrpBox trial = box_towards(*box, anchor, 2 * M_PI * way / DIRECTIONS, gap + ring);
            /* Straight above, below or beside looks tidier. */
            double cost = mrp_space_clutter(space, trial) + ring * DISTANCE_COST + (way % 4 != 0);
            if (cost < least) {
                least = cost;
                beyond = ring;
                *box = trial;
            }
        }
    }
    if (beyond >= 0)
        mrp_space_claim(space, *box);
    return beyond;
}
