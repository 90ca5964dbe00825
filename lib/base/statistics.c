#include "base/statistics.h"

#include <math.h>

/* Past this many degrees of freedom, two terms in 1 / freedom give t to eight places. */
enum { SERIES_FREEDOM = 1000 };
static const double NORMAL_95 = 1.959963984540054;

/* Welford's update, which does not lose the variance of large values to rounding. */
void mrp_sample_add(MrpSample *sample, double value)
{
    double deviation = value - sample->mean;
    sample->count++;
    sample->mean += deviation / (double)sample->count;
    sample->squares += deviation * (value - sample->mean);
}

double mrp_sample_ci95(const MrpSample *sample)
{
    if (sample->count < 2)
        return (double)NAN;
    double variance = sample->squares / (double)(sample->count - 1);
    return mrp_student_t95(sample->count - 1) * sqrt(variance / (double)sample->count);
}

/* The chance that |t| is below sqrt(freedom) tan(angle): a finite series in the cosine. */
static double chance_within(double angle, int freedom)
{
    int odd = freedom % 2;
    double cosine = cos(angle);
    double term = odd ? cosine : 1;
    double sum = 0;
    for (int power = odd; power <= freedom - 2; power += 2) {
        sum += term;
        term *= cosine * cosine * (power + 1) / (power + 2);
    }
    return odd ? (angle + sin(angle) * sum) / M_PI_2 : sin(angle) * sum;
}

double mrp_student_t95(int64_t freedom)
{
    double n = (double)freedom;
    if (freedom > SERIES_FREEDOM) { /* the Cornish-Fisher expansion */
        double square = NORMAL_95 * NORMAL_95;
        return NORMAL_95 * (1 + (square + 1) / (4 * n) +
                            (5 * square * square + 16 * square + 3) / (96 * n * n));
    }
    double low = 0;
    double high = M_PI_2;
    for (int step = 0; step < 52; step++) {
        double middle = (low + high) / 2;
        if (chance_within(middle, (int)freedom) < 0.95)
            low = middle;
        else
            high = middle;
    }
    return sqrt(n) * tan(low);
}
