/* What the refiner is asked to do, as each scheme's search takes it. */
#ifndef MRP_DESIGN_REFINE_OPTIONS_H
#define MRP_DESIGN_REFINE_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double effort; /* work, not seconds; 0 only completes the design */
    int64_t seed;
    int threads;  /* 0 for one a core; the result is the same on any number */
    bool partial; /* leave lightpaths exposed on bridges */
} MrpRefineOptions;

#endif
