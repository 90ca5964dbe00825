/* A chart of blocking against load, on a logarithmic scale, with intervals. */
#ifndef MRP_PAGE_CHART_H
#define MRP_PAGE_CHART_H

#include "base/text.h"

typedef struct {
    int curve;
    double load, blocking;
    double low, high; /* the 95% interval, or NAN */
    int runs;
} MrpBlockingPoint;

/* Adds a figure with its legend. The points, at least one, are in the order of curve and load. */
void mrp_chart_write(MrpText *html, const MrpBlockingPoint *points, int count,
                     const MrpWords *curve_names);

#endif
