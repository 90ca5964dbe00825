/* The book of wavelengths, for planners and simulator alike: which are held on each span, and which
 * failures call on those that backups share.
 *
 * Wavelengths count from 0, and wavelength w is bit w % 64 of band w / 64. `working` is as in
 * sharing.h. */
#ifndef MRP_RESOURCES_CHANNEL_TABLE_H
#define MRP_RESOURCES_CHANNEL_TABLE_H

#include "base/bits.h"
#include "net/route.h"

/* A set of wavelengths for each span. */
typedef struct {
    MrpBits *bits; /* by band, then span */
    int span_count, band_count;
} MrpSpectrum;

static inline MrpBits *mrp_spectrum_band(MrpSpectrum spectrum, int band)
{
    return spectrum.bits + (ptrdiff_t)band * spectrum.span_count;
}

/* The lowest wavelength that is taken on none of the spans, or -1. */
static inline int mrp_first_fit(MrpSpectrum taken, const int *span, int span_count)
{
    for (int band = 0; band < taken.band_count; band++) {
        MrpBits anywhere = 0;
        for (int s = 0; s < span_count; s++)
            anywhere |= mrp_spectrum_band(taken, band)[span[s]];
        if (~anywhere)
            return 64 * band + mrp_bits_lowest(~anywhere);
    }
    return -1;
}

/* Whether each span of the route has some wavelength that is not taken. */
bool mrp_spectrum_has_room(MrpSpectrum taken, const MrpRoute *route);

/* What shared backups hold of one band on one span. */
typedef struct {
    MrpBits held;
    int backups[64];  /* on each wavelength */
    MrpBits called[]; /* by failure: held for a lightpath that it hits */
} MrpSharedBand;

MrpSharedBand *mrp_shared_band_new(int failure_count);

/* Owns its arrays, and gains bands as higher wavelengths are taken. */
typedef struct {
    MrpSpectrum taken;      /* by anyone */
    MrpSharedBand **shared; /* in the same order; NULL until a backup has used one */
    int failure_count;
} MrpChannelTable;

void mrp_channels_init(MrpChannelTable *channels, const MrpNetwork *network);
void mrp_channels_free(MrpChannelTable *channels);

/* Gives a new table the bands for this many wavelengths, with the rest of the last one taken. */
void mrp_channels_limit(MrpChannelTable *channels, int wavelengths);

/* The wavelengths of a band that nobody holds on a span. */
static inline MrpBits mrp_channels_idle(const MrpChannelTable *channels, int span, int band)
{
    return band < channels->taken.band_count ? ~mrp_spectrum_band(channels->taken, band)[span]
                                             : ~(MrpBits)0;
}

/* Those that are held only by backups whose lightpaths no failure hits together with `working`. */
static inline MrpBits mrp_channels_sharable(const MrpChannelTable *channels, int span, int band,
                                            const MrpRoute *working)
{
    if (!working || band >= channels->taken.band_count)
        return 0;
    const MrpSharedBand *shared = channels->shared[band * channels->taken.span_count + span];
    MrpBits called = 0;
    for (int r = 0; shared && r < working->risk_count; r++)
        called |= shared->called[working->risk[r]];
    return shared ? shared->held & ~called : 0;
}

/* Takes a channel that is idle or sharable, or gives it back. Each returns whether that changed
 * the number of channels in use. */
bool mrp_channels_take(MrpChannelTable *channels, int span, int wave, const MrpRoute *working);
bool mrp_channels_release(MrpChannelTable *channels, int span, int wave, const MrpRoute *working);

/* The two cases of each, for inner loops. The table must have the band. */

static inline void mrp_channels_take_own(MrpSpectrum taken, int span, int wave)
{
    mrp_spectrum_band(taken, wave >> 6)[span] |= mrp_bit(wave);
}

static inline void mrp_channels_release_own(MrpSpectrum taken, int span, int wave)
{
    mrp_spectrum_band(taken, wave >> 6)[span] &= ~mrp_bit(wave);
}

static inline bool mrp_channels_take_shared(MrpChannelTable *channels, int span, int wave,
                                            const MrpRoute *working)
{
    MrpSharedBand **place = &channels->shared[(wave >> 6) * channels->taken.span_count + span];
    MrpSharedBand *shared =
        *place ? *place : (*place = mrp_shared_band_new(channels->failure_count));
    mrp_channels_take_own(channels->taken, span, wave);
    shared->held |= mrp_bit(wave);
    for (int r = 0; r < working->risk_count; r++)
        shared->called[working->risk[r]] |= mrp_bit(wave);
    return ++shared->backups[wave & 63] == 1;
}

static inline bool mrp_channels_release_shared(MrpChannelTable *channels, int span, int wave,
                                               const MrpRoute *working)
{
    int band = wave >> 6;
    MrpSharedBand *shared = channels->shared[band * channels->taken.span_count + span];
    for (int r = 0; r < working->risk_count; r++)
        shared->called[working->risk[r]] &= ~mrp_bit(wave);
    bool was_last = --shared->backups[wave & 63] == 0;
    MrpBits freed = was_last * mrp_bit(wave); /* no branch, which would be mispredicted */
    shared->held &= ~freed;
    mrp_spectrum_band(channels->taken, band)[span] &= ~freed;
    return was_last;
}

#endif
