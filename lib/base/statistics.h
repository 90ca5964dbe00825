/* The mean of a sample and its 95% confidence interval, by Student's t. */
#ifndef MRP_BASE_STATISTICS_H
#define MRP_BASE_STATISTICS_H

#include <math.h>
#include <stdint.h>

/* Running sums, in constant memory. All zeros is an empty sample. */
typedef struct {
    int64_t count;
    double mean;
    double squares; /* of the deviations from the mean */
} MrpSample;

void mrp_sample_add(MrpSample *sample, double value);

/* Half the width of the two-sided 95% interval of the mean, for values that are independent and
 * about normal. NAN if there are fewer than two. */
double mrp_sample_ci95(const MrpSample *sample);

/* The 95% upper bound on the chance of an event that none of these independent trials showed: the
 * chance at which one such run in twenty would not. It is about 3 / trials. */
static inline double mrp_unseen_chance95(double trials)
{
    return -expm1(log(0.05) / trials);
}

/* The t for which 95% of Student's distribution lies within -t and t. `freedom` is at least 1. */
double mrp_student_t95(int64_t freedom);

#endif
