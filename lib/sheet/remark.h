/* What a title, a comment or a row's note says of the unit of a table's numbers. */
#ifndef MRP_SHEET_REMARK_H
#define MRP_SHEET_REMARK_H

#include "sheet/headings.h"

/* Sizes are in km for lengths and in Gb/s for traffic, or 0 for none. */
typedef struct {
    double stated;    /* a unit that stands alone, or that the words tie to the numbers */
    double mentioned; /* one that may be theirs, as in "Texas (miles)" */
    bool is_unknown;  /* it states a unit of length that has no known size, or two */
} MrpRemark;

/* "All in miles" states a unit. "5 miles away", "last mile" and "depth in feet" do not. */
MrpRemark mrp_read_remark(const char *text, MrpHeads wanted);

/* Whether a cell is like MI, FT, M or GB, which are more often a state, a firm or a country. */
bool mrp_is_initials(const char *cell);

/* Whether the text names another file, and so may be about that one. */
bool mrp_names_a_file(const char *text);

#endif
