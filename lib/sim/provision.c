#include "sim/provision.h"

/* The shortest stretch of a segment on which every wavelength is taken somewhere, given that the
 * whole segment is one. A stretch of one span is full. */
static MrpTerm opaque_stretch(MrpSpectrum taken, const MrpLayout *layout, int segment)
{
    int start = layout->segment[segment];
    int end = start + 1;
    while (mrp_first_fit(taken, layout->span + start, end - start) >= 0)
        end++;
    start = end - 1;
    while (mrp_first_fit(taken, layout->span + start, end - start) >= 0)
        start--;
    return (MrpTerm){MRP_TERM_OPAQUE, (layout->origin + start) % layout->route->span_count,
                     end - start};
}

MrpLack mrp_choice_lack(const MrpChoice *choice, MrpSpectrum taken)
{
    if (mrp_choice_has_kind(choice, MRP_TERM_OPAQUE))
        return MRP_LACKS_WAVELENGTHS;
    if (!mrp_choice_has_kind(choice, MRP_TERM_EMPTY))
        return MRP_LACKS_QUALITY;
    return mrp_spectrum_has_room(taken, choice->subject->route) ? MRP_LACKS_REGENERATORS
                                                                : MRP_LACKS_WAVELENGTHS;
}

/* Why the ledger cannot supply the booking's layout; or else no term, and its wavelengths. */
static MrpTerm objection(const MrpLedger *ledger, MrpBooking *booking)
{
    const MrpLayout *layout = booking->layout;
    for (int r = 0; r < layout->regen_count; r++)
        if (ledger->free[layout->pool[r]] == 0)
            return (MrpTerm){MRP_TERM_EMPTY, layout->position[r], mrp_pool_regen(layout->pool[r])};
    for (int s = 0; s < layout->segment_count; s++) {
        booking->wave[s] = mrp_first_fit(ledger->busy, layout->span + layout->segment[s],
                                         layout->segment[s + 1] - layout->segment[s]);
        if (booking->wave[s] < 0)
            return opaque_stretch(ledger->busy, layout, s);
    }
    return (MrpTerm){MRP_TERM_NONE};
}

MrpLack mrp_provision(MrpChoices *choices, const MrpLedger *ledger, const MrpChoice **choice,
                      MrpBooking *booking)
{
    while ((booking->layout = (*choice)->layout)) {
        MrpTerm term = objection(ledger, booking);
        if (term.kind == MRP_TERM_NONE)
            return MRP_NOTHING_LACKS;
        if (term.kind == MRP_TERM_OPAQUE && term.what == 1)
            return MRP_LACKS_WAVELENGTHS;
        /* A cycle is dear to place, and seldom meets the same terms twice. */
        *choice = term.kind == MRP_TERM_EMPTY && booking->layout->route->closed
                      ? mrp_choice_within_pools(choices, *choice, ledger->free)
                      : mrp_choice_next(choices, *choice, term);
    }
    return mrp_choice_lack(*choice, ledger->busy);
}
