#include "qot/gaussian_noise.h"

#include <math.h>

static const double LIGHT_M_PER_S = 299792458;
static const double PLANCK_J_S = 6.62607015e-34;
static const double REFERENCE_M = 1550e-9; /* where dispersion and area are given */
static const double CORE_RADIUS_M = 4.2e-6;

double mrp_from_db(double db)
{
    return pow(10, db / 10);
}

bool mrp_band_check(const MrpBand *band, const char *model, MrpDiag *diag)
{
    if (band->channels != floor(band->channels))
        return mrp_fail(diag, MRP_BAD, "the %s model cannot have channels=%g\nuse a whole number",
                        model, band->channels);
    if (band->channel != floor(band->channel) || band->channel > band->channels)
        return mrp_fail(diag, MRP_BAD,
                        "the %s model cannot have channel=%g of channels=%g\n"
                        "use whole numbers, with channel from 1 to channels, or 0 for the worst",
                        model, band->channel, band->channels);
    if (band->baud_gbd > band->grid_ghz && band->channels > 1)
        return mrp_fail(diag, MRP_BAD,
                        "the %s model's channels overlap: baud=%g is wider than grid=%g\n"
                        "raise grid, or lower baud",
                        model, band->baud_gbd, band->grid_ghz);
    return true;
}

static double frequency_hz(const MrpBand *band, double channel)
{
    return band->first_thz * 1e12 + (channel - 1) * band->grid_ghz * 1e9;
}

double mrp_quantum_noise_w(const MrpBand *band)
{
    return PLANCK_J_S * frequency_hz(band, band->channel > 0 ? band->channel : band->channels) *
           (band->baud_gbd * 1e9);
}

double mrp_attenuation_per_m(const MrpFibreType *fibre)
{
    return log(mrp_from_db(fibre->loss)) / 1000;
}

static double gamma_per_w_m(const MrpFibreType *fibre, double hz)
{
    double inverse_area = 1e12 / fibre->area + log(hz * REFERENCE_M / LIGHT_M_PER_S) /
                                                   (M_PI * CORE_RADIUS_M * CORE_RADIUS_M);
    return 2 * M_PI * fibre->n2 * hz * inverse_area / LIGHT_M_PER_S;
}

/* The psi of a channel that is `apart` places away, over the square of the effective length.
 * `spread` is |beta2| over the attenuation. */
static double coupling(const MrpBand *band, double spread, int apart)
{
    double rate = band->baud_gbd * 1e9;
    double k = M_PI * M_PI * spread * rate;
    double offset = apart * band->grid_ghz * 1e9;
    return (asinh(k * (offset + rate / 2)) - asinh(k * (offset - rate / 2))) / (4 * M_PI * spread);
}

double mrp_interference(const MrpBand *band, const MrpFibreType *fibre, double launch_w)
{
    double beta2 =
        fibre->dispersion * 1e-6 * REFERENCE_M * REFERENCE_M / (2 * M_PI * LIGHT_M_PER_S);
    double spread = beta2 / mrp_attenuation_per_m(fibre);
    int count = (int)band->channels;
    double own = coupling(band, spread, 0);
    double neighbours = 0;
    for (int apart = 1; apart < count; apart++)
        neighbours += coupling(band, spread, apart);
    double worst = 0;
    for (int channel = 1; channel <= count; channel++) {
        if (band->channel == 0 || band->channel == channel) {
            double drive = gamma_per_w_m(fibre, frequency_hz(band, channel)) * launch_w /
                           (band->baud_gbd * 1e9);
            worst = fmax(worst, drive * drive * (16 * own + 32 * neighbours) / 27);
        }
        neighbours += coupling(band, spread, channel) - coupling(band, spread, count - channel);
    }
    return worst;
}

double mrp_ber_at(MrpModulation modulation, double snr)
{
    return modulation == MRP_QPSK ? erfc(sqrt(snr / 2)) / 2 : erfc(sqrt(snr / 10)) * 3 / 8;
}
