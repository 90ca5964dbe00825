/* The `mixed` model: amplitude noise and timing jitter, with 2R and 3R regenerators.
 * share/doc/signal-models.md gives the equations. */
#include <math.h>

#include "qot/model.h"

/* The length of fibre that q and jitter describe, whatever the model's span. */
static const double REFERENCE_KM = 600;

enum { E2R, Q, JITTER, SUPPRESS, NOISE2R, JITTER2R, CONVERT, USE2R };

static const MrpModelKey KEYS[] = {
    [E2R] = {"e2r", 2, 0, 1e6, NULL},           [Q] = {"q", 6, 0.001, 1e6, NULL},
    [JITTER] = {"jitter", 0.03, 0, 1, NULL},    [SUPPRESS] = {"suppress", 0.4, 0, 1, NULL},
    [NOISE2R] = {"noise2r", 0.002, 0, 1, NULL}, [JITTER2R] = {"jitter2r", 0.03, 0, 1, NULL},
    [CONVERT] = {"convert", 0.3, 0, 10, NULL},  [USE2R] = {"use2r", 1, 0, 1, "no|yes"},
};

static bool prepare(MrpModel *model, MrpDiag *diag)
{
    (void)diag;
    model->energy[MRP_2R] = model->value[E2R];
    model->has_2r = model->value[USE2R] != 0;
    return true;
}

static double square(double x)
{
    return x * x;
}

/* The chance that Gaussian noise of this variance exceeds 1: T(1 / sqrt(variance)). */
static double tail(const MrpModel *model, double variance)
{
    (void)model;
    return variance > 0 ? erfc(sqrt(0.5 / variance)) / 2 : 0;
}

static MrpSignal fibre(const MrpModel *model, double km)
{
    double lengths = km / REFERENCE_KM;
    return (MrpSignal){.noise = lengths / square(model->value[Q]),
                       .jitter = lengths * square(model->value[JITTER])};
}

static inline void regenerate_by(const MrpModel *model, MrpRegen regen, MrpSignal *signal,
                                 double (*errors_at)(const MrpModel *, double variance))
{
    const double *key = model->value;
    signal->errors += errors_at(model, signal->noise);
    if (regen == MRP_2R) {
        signal->jitter += square(key[CONVERT]) * signal->noise + square(key[JITTER2R]);
        signal->noise = square(key[SUPPRESS]) * signal->noise + key[NOISE2R];
    } else { /* A bit is lost when it slips by half a period. */
        *signal = (MrpSignal){.errors = signal->errors + errors_at(model, 4 * signal->jitter)};
    }
}

static void regenerate(const MrpModel *model, MrpRegen regen, MrpSignal *signal)
{
    regenerate_by(model, regen, signal, tail);
}

/* The quick form reads the tail off a table that ends just past the threshold. The tail is convex
 * up to there, so a chord never lies below it. */
enum { TABLE_STEPS = 1024 };
enum { STEPS_PER_VARIANCE, LAST_STEP };

static inline double tail_from_table(const MrpModel *model, double variance)
{
    double at = variance * model->derived[STEPS_PER_VARIANCE];
    double within = MRP_MIN(at, model->derived[LAST_STEP]); /* a constant would make it branch */
    int step = (int)within;
    return model->table[step] + (at - step) * (model->table[step + 1] - model->table[step]);
}

static void regenerate_quickly(const MrpModel *model, MrpRegen regen, MrpSignal *signal)
{
    regenerate_by(model, regen, signal, tail_from_table);
}

/* The two share their first look at the table. */
static void regenerate_both_quickly(const MrpModel *model, MrpSignal *by_2r, MrpSignal *by_3r)
{
    MrpSignal weak = *by_2r;
    MrpSignal strong = weak;
    regenerate_by(model, MRP_2R, &weak, tail_from_table);
    regenerate_by(model, MRP_3R, &strong, tail_from_table);
    *by_2r = weak;
    *by_3r = strong;
}

static void quicken(MrpModel *copy, MrpArena *arena)
{
    static const MrpModelType QUICK = {.name = "mixed",
                                       .fibre = fibre,
                                       .regenerate = regenerate_quickly,
                                       .regenerate_both = regenerate_both_quickly};
    double last = 1e-3;
    while (tail(copy, last) <= copy->threshold)
        last *= 1.01;
    double *table = MRP_ARENA_NEW(arena, double, TABLE_STEPS + 1);
    for (int step = 0; step <= TABLE_STEPS; step++)
        table[step] = tail(copy, last * step / TABLE_STEPS);
    copy->type = &QUICK;
    copy->table = table;
    copy->derived[STEPS_PER_VARIANCE] = TABLE_STEPS / last;
    copy->derived[LAST_STEP] = TABLE_STEPS - 1;
}

const MrpModelType MRP_MODEL_MIXED = {
    .name = "mixed",
    .keys = KEYS,
    .key_count = MRP_COUNT(KEYS),
    .prepare = prepare,
    .fibre = fibre,
    .regenerate = regenerate,
    .quicken = quicken,
};
