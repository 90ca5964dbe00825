/* The `gn` model of coherent links: amplifier noise, and fibre nonlinearity as Gaussian noise
 * (Poggiolini et al., arXiv:1209.0394, equations 120 and 123), with the whole band lit.
 * A signal's noise is its inverse SNR. share/doc/signal-models.md gives the equations. */
#include <math.h>

#include "qot/model.h"

static const double LIGHT_M_PER_S = 299792458;
static const double PLANCK_J_S = 6.62607015e-34;
static const double REFERENCE_M = 1550e-9; /* where dispersion and area are given */
static const double CORE_RADIUS_M = 4.2e-6;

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
enum { QPSK, QAM16 };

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
    [MODULATION] = {"modulation", QPSK, QPSK, QAM16, "qpsk|16qam"},
    [CHANNEL] = {"channel", 0, 0, 10000, NULL}, /* from 1, or 0 for the worst */
};

/* What `derived` holds. */
enum {
    ALPHA,        /* attenuation of power, a metre */
    INTERFERENCE, /* a section's inverse SNR, for each square metre of effective length */
    AMPLIFIER,    /* an amplifier's inverse SNR, were there no fibre before it */
};

static double from_db(double db)
{
    return pow(10, db / 10);
}

static double frequency_hz(const double *key, int channel)
{
    return key[FIRST] * 1e12 + (channel - 1) * key[GRID] * 1e9;
}

static double gamma_per_w_m(const double *key, double hz)
{
    double inverse_area = 1e12 / key[AREA] + log(hz * REFERENCE_M / LIGHT_M_PER_S) /
                                                 (M_PI * CORE_RADIUS_M * CORE_RADIUS_M);
    return 2 * M_PI * key[N2] * hz * inverse_area / LIGHT_M_PER_S;
}

/* The psi of a channel that is `apart` places away, over the square of the effective length. */
static double coupling(const MrpModel *model, int apart)
{
    const double *key = model->value;
    double beta2 = key[DISPERSION] * 1e-6 * REFERENCE_M * REFERENCE_M / (2 * M_PI * LIGHT_M_PER_S);
    double reach = beta2 / model->derived[ALPHA];
    double rate = key[BAUD] * 1e9;
    double k = M_PI * M_PI * reach * rate;
    double offset = apart * key[GRID] * 1e9;
    return (asinh(k * (offset + rate / 2)) - asinh(k * (offset - rate / 2))) / (4 * M_PI * reach);
}

/* Takes the worst channel for each kind of noise, so that a placement holds on any wavelength. */
static void weigh_channels(MrpModel *model)
{
    const double *key = model->value;
    int count = (int)key[CHANNELS];
    double rate = key[BAUD] * 1e9;
    double launch_w = 1e-3 * from_db(key[POWER] - key[CONNECTOR]);
    double neighbours = 0;
    for (int apart = 1; apart < count; apart++)
        neighbours += coupling(model, apart);
    for (int channel = 1; channel <= count; channel++) {
        if (key[CHANNEL] == 0 || key[CHANNEL] == channel) {
            double hz = frequency_hz(key, channel);
            double drive = gamma_per_w_m(key, hz) * launch_w / rate;
            double interference = drive * drive * (16 * coupling(model, 0) + 32 * neighbours) / 27;
            model->derived[INTERFERENCE] = fmax(model->derived[INTERFERENCE], interference);
            model->derived[AMPLIFIER] =
                PLANCK_J_S * hz * rate * from_db(key[NF] + key[CONNECTOR]) / launch_w;
        }
        neighbours += coupling(model, channel) - coupling(model, count - channel);
    }
}

static bool prepare(MrpModel *model, MrpDiag *diag)
{
    const double *key = model->value;
    if (key[CHANNELS] != floor(key[CHANNELS]) || key[CHANNEL] != floor(key[CHANNEL]) ||
        key[CHANNEL] > key[CHANNELS])
        return mrp_fail(diag, MRP_BAD,
                        "the gn model cannot have channel=%g of channels=%g\n"
                        "use whole numbers, with channel from 1 to channels, or 0 for the worst",
                        key[CHANNEL], key[CHANNELS]);
    if (key[BAUD] > key[GRID] && key[CHANNELS] > 1)
        return mrp_fail(diag, MRP_BAD,
                        "the gn model's channels overlap: baud=%g is wider than grid=%g\n"
                        "raise grid, or lower baud",
                        key[BAUD], key[GRID]);
    model->derived[ALPHA] = log(from_db(key[LOSS])) / 1000;
    weigh_channels(model);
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
    double snr = 1 / signal->noise;
    double ber =
        model->value[MODULATION] == QPSK ? erfc(sqrt(snr / 2)) / 2 : erfc(sqrt(snr / 10)) * 3 / 8;
    *signal = (MrpSignal){.errors = signal->errors + ber};
}

const MrpModelType MRP_MODEL_GN = {"gn", KEYS, MRP_COUNT(KEYS), prepare, fibre, regenerate};
