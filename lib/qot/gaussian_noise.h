/* The physics that the `gn` and `coherent` models share: amplifier noise, and fibre nonlinearity as
 * Gaussian noise (Poggiolini et al., arXiv:1209.0394, equations 120 and 123), with the whole band
 * lit. Each kind of noise is that of its own worst channel, so a design holds on any wavelength. */
#ifndef MRP_QOT_GAUSSIAN_NOISE_H
#define MRP_QOT_GAUSSIAN_NOISE_H

#include "base/diag.h"

typedef struct {
    double channels, first_thz, grid_ghz, baud_gbd;
    double channel; /* the one that signals are judged on, from 1; or 0 for the worst */
} MrpBand;

typedef struct {
    double loss;       /* dB/km */
    double dispersion; /* ps/nm/km, at 1550 nm */
    double area;       /* square micrometres, at 1550 nm */
    double n2;         /* m^2/W */
} MrpFibreType;

typedef enum { MRP_QPSK, MRP_16QAM } MrpModulation;
#define MRP_MODULATIONS "qpsk|16qam"

double mrp_from_db(double db);

/* Fails, naming the model, unless the channels are whole in number and do not overlap. */
bool mrp_band_check(const MrpBand *band, const char *model, MrpDiag *diag);

/* h f R: the noise of an amplifier whose noise figure is 0 dB, referred to its input. */
double mrp_quantum_noise_w(const MrpBand *band);

double mrp_attenuation_per_m(const MrpFibreType *fibre);

/* The inverse SNR that a section adds, for each square metre of its effective length, with
 * `launch_w` in each channel. It takes time in proportion to the channels. */
double mrp_interference(const MrpBand *band, const MrpFibreType *fibre, double launch_w);

double mrp_ber_at(MrpModulation modulation, double snr);

#endif
