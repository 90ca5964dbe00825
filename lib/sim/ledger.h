/* The ledger: which wavelengths and regenerators are free, and how much is in use for what. */
#ifndef MRP_SIM_LEDGER_H
#define MRP_SIM_LEDGER_H

#include "base/bits.h"
#include "sim/layout.h"

typedef enum { MRP_WORKING, MRP_PROTECTING, MRP_ROLE_COUNT } MrpRole;

/* A layout with a wavelength for each segment, counted from 0. */
typedef struct {
    MrpLayout *layout;
    int *wave;
} MrpBooking;

/* A set of wavelengths for each span, `words` apart. */
typedef struct {
    MrpBits *bits;
    int words;
} MrpSpectrum;

typedef struct {
    int regens[MRP_REGEN_KINDS];
    double fibres; /* wavelengths in use, summed over the fibres; a span counts for its share */
} MrpHoldings;

/* Owns its arrays. */
typedef struct {
    MrpSpectrum busy; /* the bits past the last wavelength are set */
    int *free;        /* by pool */
    MrpHoldings held[MRP_ROLE_COUNT];
} MrpLedger;

/* Everything within the problem's limits is free. Its wavelengths must be limited. */
void mrp_ledger_init(MrpLedger *ledger, const MrpProblem *problem);
void mrp_ledger_free(MrpLedger *ledger);

/* For a booking that shares nothing. */
void mrp_ledger_take(MrpLedger *ledger, const MrpBooking *booking, MrpRole role);
void mrp_ledger_release(MrpLedger *ledger, const MrpBooking *booking, MrpRole role);

double mrp_holdings_energy(const MrpHoldings *holdings, const MrpModel *model);

static inline MrpBits *mrp_spectrum_at(MrpSpectrum spectrum, int span)
{
    return spectrum.bits + (ptrdiff_t)span * spectrum.words;
}

/* The lowest wavelength that is taken on none of the spans, or -1. */
static inline int mrp_first_fit(MrpSpectrum taken, const int *span, int span_count)
{
    for (int w = 0; w < taken.words; w++) {
        MrpBits anywhere = 0;
        for (int s = 0; s < span_count; s++)
            anywhere |= mrp_spectrum_at(taken, span[s])[w];
        if (~anywhere)
            return 64 * w + mrp_bits_lowest(~anywhere);
    }
    return -1;
}

/* Whether each span of the route has some wavelength that is not taken. */
bool mrp_spectrum_has_room(MrpSpectrum taken, const MrpRoute *route);

#endif
