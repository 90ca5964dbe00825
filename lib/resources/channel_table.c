#include "resources/channel_table.h"

#include <stdlib.h>
#include <string.h>

bool mrp_spectrum_has_room(MrpSpectrum taken, const MrpRoute *route)
{
    for (int s = 0; s < route->span_count; s++)
        if (mrp_first_fit(taken, &route->span[s], 1) < 0)
            return false;
    return true;
}

void mrp_channels_init(MrpChannelTable *channels, const MrpNetwork *network)
{
    *channels = (MrpChannelTable){.taken.span_count = network->span_count,
                                  .failure_count = network->failure_count};
}

void mrp_channels_free(MrpChannelTable *channels)
{
    for (int i = 0; i < channels->taken.band_count * channels->taken.span_count; i++)
        free(channels->shared[i]);
    free(channels->shared);
    free(channels->taken.bits);
    *channels = (MrpChannelTable){0};
}

static void widen(MrpChannelTable *channels, int band_count)
{
    MrpSpectrum *taken = &channels->taken;
    size_t old = (size_t)taken->band_count * (size_t)taken->span_count;
    size_t count = (size_t)band_count * (size_t)taken->span_count;
    taken->band_count = band_count;
    taken->bits = mrp_resize(taken->bits, count, sizeof(MrpBits));
    channels->shared = mrp_resize(channels->shared, count, sizeof(MrpSharedBand *));
    memset(taken->bits + old, 0, (count - old) * sizeof(MrpBits));
    memset(channels->shared + old, 0, (count - old) * sizeof(MrpSharedBand *));
}

void mrp_channels_limit(MrpChannelTable *channels, int wavelengths)
{
    widen(channels, MRP_MAX(1, mrp_bits_words(wavelengths)));
    for (int span = 0; span < channels->taken.span_count; span++)
        for (int wave = wavelengths; wave < 64 * channels->taken.band_count; wave++)
            mrp_channels_take_own(channels->taken, span, wave);
}

bool mrp_channels_take(MrpChannelTable *channels, int span, int wave, const MrpRoute *working)
{
    int band = wave >> 6;
    if (band >= channels->taken.band_count)
        widen(channels, MRP_MAX(band + 1, 2 * channels->taken.band_count));
    mrp_channels_take_own(channels->taken, span, wave);
    if (!working)
        return true;
    MrpSharedBand **place = &channels->shared[band * channels->taken.span_count + span];
    if (!*place)
        *place = mrp_alloc(1, sizeof **place + (size_t)channels->failure_count * sizeof(MrpBits));
    MrpSharedBand *shared = *place;
    shared->held |= mrp_bit(wave);
    for (int r = 0; r < working->risk_count; r++)
        shared->called[working->risk[r]] |= mrp_bit(wave);
    return ++shared->backups[wave & 63] == 1;
}

bool mrp_channels_release(MrpChannelTable *channels, int span, int wave, const MrpRoute *working)
{
    if (working) {
        MrpSharedBand *shared = channels->shared[(wave >> 6) * channels->taken.span_count + span];
        for (int r = 0; r < working->risk_count; r++)
            shared->called[working->risk[r]] &= ~mrp_bit(wave);
        if (--shared->backups[wave & 63] > 0)
            return false;
        shared->held &= ~mrp_bit(wave);
    }
    mrp_channels_release_own(channels->taken, span, wave);
    return true;
}
