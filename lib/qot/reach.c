/* The `reach` model: no two 3Rs in a row may be more than `km` apart. A signal's noise is the km
 * since the last 3R, and its BER is 0 within reach and that of a coin toss beyond. */
#include "qot/model.h"

/* Equal spans that add up to exactly the reach must pass despite rounding. */
static const double ROUNDING_KM = 1e-6;

enum { KM };

static const MrpModelKey KEYS[] = {
    [KM] = {"km", 1500, 0.001, 1e9, NULL},
};

static MrpSignal fibre(const MrpModel *model, double km)
{
    (void)model;
    return (MrpSignal){.noise = km};
}

static void regenerate(const MrpModel *model, MrpRegen regen, MrpSignal *signal)
{
    if (regen == MRP_3R) {
        bool lost = signal->noise > model->value[KM] + ROUNDING_KM;
        *signal = (MrpSignal){.errors = signal->errors + (lost ? 0.5 : 0)};
    }
}

const MrpModelType MRP_MODEL_REACH = {"reach", KEYS, MRP_COUNT(KEYS), NULL, fibre, regenerate};
