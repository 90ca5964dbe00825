#include "lp/row_pricing.h"

#include <stdlib.h>
#include <string.h>

enum { USES_BEFORE_SORTING = 16 };

void mrp_row_pricing_free(MrpRowPricing *pricing)
{
    free(pricing->first);
    free(pricing->column);
    free(pricing->value);
    free(pricing->by_dual);
    *pricing = (MrpRowPricing){0};
}

static void sort_by_row(MrpRowPricing *pricing, const MrpProgram *program)
{
    int *end = pricing->first = MRP_NEW(int, program->rows.count + 1);
    pricing->column = MRP_NEW(int, program->entries.count);
    pricing->value = MRP_NEW(double, program->entries.count);
    pricing->by_dual = MRP_NEW(double, program->columns.count);
    for (int c = 0; c < program->columns.count; c++)
        MRP_EACH_ENTRY (entry, program, c)
            end[entry->row]++;
    for (int r = 0; r < program->rows.count; r++)
        end[r + 1] += end[r];
    for (int c = program->columns.count - 1; c >= 0; c--) {
        MRP_EACH_ENTRY (entry, program, c) {
            int at = --end[entry->row];
            pricing->column[at] = c;
            pricing->value[at] = entry->value;
        }
    }
}

const double *mrp_price_by_rows(MrpRowPricing *pricing, const MrpProgram *program,
                                const double *dual)
{
    if (pricing->uses < USES_BEFORE_SORTING) {
        pricing->uses++;
        return NULL;
    }
    if (!pricing->first)
        sort_by_row(pricing, program);
    double *sum = memset(pricing->by_dual, 0, (size_t)program->columns.count * sizeof *sum);
    for (int r = 0; r < program->rows.count; r++) {
        double price = dual[r];
        for (int at = pricing->first[r], end = price != 0 ? pricing->first[r + 1] : at; at < end;
             at++)
            sum[pricing->column[at]] += price * pricing->value[at];
    }
    return sum;
}
