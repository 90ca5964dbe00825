#include "draw/space.h"

#include <stdlib.h>

#include "base/memory.h"

enum { FREE, LINE, CLAIMED };
enum { CELL = 2 }; /* pixels */

typedef struct {
    int left, right, top, bottom; /* inclusive, and not clipped */
} Cells;

void mrp_space_init(MrpMapSpace *space, double width, double height)
{
    space->columns = (int)(width / CELL);
    space->rows = (int)(height / CELL);
    space->cells = mrp_alloc((size_t)space->columns, (size_t)space->rows);
}

MrpMapSpace mrp_space_copy(const MrpMapSpace *space)
{
    return (MrpMapSpace){space->columns, space->rows,
                         mrp_copy(space->cells, (size_t)space->columns, (size_t)space->rows)};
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
