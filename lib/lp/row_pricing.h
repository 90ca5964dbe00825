/* Every column's dual value at once, from the rows whose dual is not zero, which are few. */
#ifndef MRP_LP_ROW_PRICING_H
#define MRP_LP_ROW_PRICING_H

#include "lp/program.h"

/* The entries of one program by row. All zeros is the start. */
typedef struct {
    int uses;
    int *first;      /* by row, in the next two */
    int *column;     /* of each entry */
    double *value;   /* the same */
    double *by_dual; /* the last answer */
} MrpRowPricing;

void mrp_row_pricing_free(MrpRowPricing *pricing);

/* What mrp_program_dual_value gives for each column, but for rounding. The first few calls return
 * NULL, as sorting the entries pays only if a program is priced often. */
const double *mrp_price_by_rows(MrpRowPricing *pricing, const MrpProgram *program,
                                const double *dual);

#endif
