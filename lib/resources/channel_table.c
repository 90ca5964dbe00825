#include "resources/channel_table.h"

#include <stdlib.h>
#include <string.h>

void mrp_channels_init(MrpChannelTable *channels, const MrpNetwork *network)
{
    *channels =
        (MrpChannelTable){.span_count = network->span_count, .link_count = network->link_count};
}

void mrp_channels_free(MrpChannelTable *channels)
{
    for (int i = 0; i < channels->band_count * channels->span_count; i++)
        free(channels->bands[i].called);
    free(channels->bands);
    *channels = (MrpChannelTable){0};
}

static MrpBand *band_of(MrpChannelTable *channels, int span, int wave)
{
    if (wave / 64 >= channels->band_count) {
        size_t old = (size_t)channels->band_count * (size_t)channels->span_count;
        channels->band_count = MRP_MAX(wave / 64 + 1, 2 * channels->band_count);
        size_t count = (size_t)channels->band_count * (size_t)channels->span_count;
        channels->bands = mrp_resize(channels->bands, count, sizeof(MrpBand));
        memset(channels->bands + old, 0, (count - old) * sizeof(MrpBand));
    }
    return &channels->bands[wave / 64 * channels->span_count + span];
}

MrpBits mrp_channels_sharable(const MrpChannelTable *channels, int span, int band,
                              const MrpRoute *working)
{
    if (!working || band >= channels->band_count)
        return 0;
    const MrpBand *held = &channels->bands[band * channels->span_count + span];
    MrpBits sharable = held->shared;
    for (int h = 0; sharable && h < working->hop_count; h++)
        sharable &= ~held->called[mrp_fibre_link(working->fibre[h])];
    return sharable;
}

void mrp_channels_take(MrpChannelTable *channels, int span, int wave, const MrpRoute *working)
{
    MrpBand *band = band_of(channels, span, wave);
    band->taken |= mrp_bit(wave);
    if (!working)
        return;
    if (!band->called)
        band->called = MRP_NEW(MrpBits, channels->link_count);
    band->shared |= mrp_bit(wave);
    for (int h = 0; h < working->hop_count; h++)
        band->called[mrp_fibre_link(working->fibre[h])] |= mrp_bit(wave);
}

void mrp_channels_release(MrpChannelTable *channels, int span, int wave, const MrpRoute *working)
{
    MrpBand *band = band_of(channels, span, wave);
    if (working) {
        for (int h = 0; h < working->hop_count; h++)
            band->called[mrp_fibre_link(working->fibre[h])] &= ~mrp_bit(wave);
        for (int link = 0; link < channels->link_count; link++)
            if (band->called[link] & mrp_bit(wave))
                return;
        band->shared &= ~mrp_bit(wave);
    }
    band->taken &= ~mrp_bit(wave);
}
