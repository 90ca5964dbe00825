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

MrpSharedBand *mrp_shared_band_new(int failure_count)
{
    return mrp_alloc(1, sizeof(MrpSharedBand) + (size_t)failure_count * sizeof(MrpBits));
}

bool mrp_channels_take(MrpChannelTable *channels, int span, int wave, const MrpRoute *working)
{
    if (wave / 64 >= channels->taken.band_count)
        widen(channels, MRP_MAX(wave / 64 + 1, 2 * channels->taken.band_count));
    if (working)
        return mrp_channels_take_shared(channels, span, wave, working);
    mrp_channels_take_own(channels->taken, span, wave);
    return true;
}

bool mrp_channels_release(MrpChannelTable *channels, int span, int wave, const MrpRoute *working)
{
    if (working)
        return mrp_channels_release_shared(channels, span, wave, working);
    mrp_channels_release_own(channels->taken, span, wave);
    return true;
}
