/* The `gn` model of coherent links: equal sections of one fibre, and nodes that add no noise.
 * A signal's noise is its inverse SNR. share/doc/signal-models.md gives the equations. */
#include <math.h>

#include "qot/gaussian_noise.h"
#include "qot/model.h"

enum {
    LOSS,
    DISPERSION,
    AREA,
    N2,
    CONNECTOR,
    SECTION,
    NF,
    CHANNELS,
    FIRST,
    GRID,
    BAUD,
    POWER,
    MODULATION,
    CHANNEL,
};

static const MrpModelKey KEYS[] = {
    [LOSS] = {"loss", 0.2, 0.01, 2, NULL},               /* dB/km */
    [DISPERSION] = {"dispersion", 16.7, 0.1, 100, NULL}, /* ps/nm/km */
    [AREA] = {"area", 83, 10, 200, NULL},                /* square micrometres */
    [N2] = {"n2", 2.6e-20, 0, 1e-18, NULL},              /* m^2/W */
    [CONNECTOR] = {"connector", 0.5, 0, 20, NULL},       /* dB at each end of a section */
    [SECTION] = {"section", 80, 1, 500, NULL},           /* km between amplifiers, at most */
    [NF] = {"nf", 5, -10, 30, NULL},                     /* dB */
    [CHANNELS] = {"channels", 96, 1, 10000, NULL},
    [FIRST] = {"first", 191.35, 170, 240, NULL}, /* THz */
    [GRID] = {"grid", 50, 1, 1000, NULL},        /* GHz */
    [BAUD] = {"baud", 32, 1, 1000, NULL},        /* GBd */
    [POWER] = {"power", 0, -30, 30, NULL},       /* dBm a channel */
    [MODULATION] = {"modulation", MRP_QPSK, MRP_QPSK, MRP_16QAM, MRP_MODULATIONS},
    [CHANNEL] = {"channel", 0, 0, 10000, NULL}, /* from 1, or 0 for the worst */
};

/* What `derived` holds. */
enum {
    ALPHA,        /* attenuation of power, a metre */
    INTERFERENCE, /* a section's inverse SNR, for each square metre of effective length */
    AMPLIFIER,    /* an amplifier's inverse SNR, were there no fibre before it */
};

static bool prepare(MrpModel *model, MrpDiag *diag)
{
    const double *key = model->value;
    MrpBand band = {key[CHANNELS], key[FIRST], key[GRID], key[BAUD], key[CHANNEL]};
    if (!mrp_band_check(&band, model->type->name, diag))
        return false;
    MrpFibreType fibre = {key[LOSS], key[DISPERSION], key[AREA], key[N2]};
    double launch_w = 1e-3 * mrp_from_db(key[POWER] - key[CONNECTOR]);
    model->derived[ALPHA] = mrp_attenuation_per_m(&fibre);
    model->derived[INTERFERENCE] = mrp_interference(&band, &fibre, launch_w);
    model->derived[AMPLIFIER] =
        mrp_quantum_noise_w(&band) * mrp_from_db(key[NF] + key[CONNECTOR]) / launch_w;
    return true;
}

/* Equal sections, each with an amplifier at its end that makes up its loss. */
static MrpSignal fibre(const MrpModel *model, double km)
{
    if (km <= 0)
        return (MrpSignal){0};
    const double *derived = model->derived;
    double sections = fmax(ceil(km / model->value[SECTION] - 1e-9), 1);
    double gain = exp(derived[ALPHA] * 1000 * km / sections);
    double effective_m = (1 - 1 / gain) / derived[ALPHA];
    return (MrpSignal){.noise = sections * (derived[INTERFERENCE] * effective_m * effective_m +
                                            derived[AMPLIFIER] * gain)};
}

static void regenerate(const MrpModel *model, MrpRegen regen, MrpSignal *signal)
{
    if (regen != MRP_3R || signal->noise <= 0)
        return;
    double ber = mrp_ber_at((MrpModulation)model->value[MODULATION], 1 / signal->noise);
    *signal = (MrpSignal){.errors = signal->errors + ber};
}

const MrpModelType MRP_MODEL_GN = {"gn", KEYS, MRP_COUNT(KEYS), prepare, fibre, regenerate};
