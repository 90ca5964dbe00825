/* Which wavelengths are held on each span, and which cuts call on those that backups share.
 *
 * Wavelengths count from 0, and wavelength w is bit w % 64 of band w / 64. `working` is as in
 * sharing.h. */
#ifndef MRP_RESOURCES_CHANNEL_TABLE_H
#define MRP_RESOURCES_CHANNEL_TABLE_H

#include "base/bits.h"
#include "net/route.h"

typedef struct {
    MrpBits taken;   /* by anyone */
    MrpBits shared;  /* by shared backups */
    MrpBits *called; /* by link: held for a lightpath that runs over it; NULL until one is shared */
} MrpBand;

typedef struct {
    int span_count, link_count, band_count;
    MrpBand *bands; /* band b of a span is at b * span_count + span */
} MrpChannelTable;

void mrp_channels_init(MrpChannelTable *channels, const MrpNetwork *network);
void mrp_channels_free(MrpChannelTable *channels);

/* The wavelengths of a band that nobody holds on a span. */
static inline MrpBits mrp_channels_idle(const MrpChannelTable *channels, int span, int band)
{
    return band < channels->band_count ? ~channels->bands[band * channels->span_count + span].taken
                                       : ~(MrpBits)0;
}

/* Those that are held only by backups whose lightpaths have no link in common with `working`. */
MrpBits mrp_channels_sharable(const MrpChannelTable *channels, int span, int band,
                              const MrpRoute *working);

/* Takes a channel that is idle or sharable, or gives it back. */
void mrp_channels_take(MrpChannelTable *channels, int span, int wave, const MrpRoute *working);
void mrp_channels_release(MrpChannelTable *channels, int span, int wave, const MrpRoute *working);

#endif
