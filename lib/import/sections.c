#include "import/sections.h"

#include <math.h>

/* GNPy adds amplifiers to a fibre this long, and never to spliced fibres that are each shorter. */
static const double LONG_FIBRE_KM = 150;

void mrp_section_add_fibre(MrpSection *section, double km, double db_per_km, const char *type)
{
    section->km += km;
    section->loss_db += km * (db_per_km > 0 ? db_per_km : MRP_FIBRE_DB_PER_KM);
    section->states_loss = section->states_loss || db_per_km > 0;
    if (km >= section->longest_km) {
        section->longest_km = km;
        section->type = type;
    }
}

void mrp_section_add_loss(MrpSection *section, double db)
{
    section->loss_db += db;
    section->states_loss = section->states_loss || db > 0;
}

void mrp_raw_set_spans(MrpRawNetwork *raw, MrpRawLink *link, const MrpSections *sections)
{
    bool has_long_section = false;
    bool has_long_fibre = false;
    link->span_count = sections->count;
    link->spans = MRP_ARENA_NEW(&raw->arena, MrpRawSpan, link->span_count);
    for (int s = 0; s < link->span_count; s++) {
        const MrpSection *section = &sections->at[s];
        link->spans[s] = (MrpRawSpan){.length = section->km, .fibre = section->type};
        if (section->states_loss && section->km > 0)
            link->spans[s].loss = fmin(section->loss_db / section->km, MRP_MOST_DB_PER_KM);
        has_long_section = has_long_section || section->km >= LONG_FIBRE_KM;
        has_long_fibre = has_long_fibre || section->longest_km >= LONG_FIBRE_KM;
    }
    link->amplified = has_long_section && !has_long_fibre;
}
