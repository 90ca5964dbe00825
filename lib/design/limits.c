#include "design/limits.h"

#include <math.h>
#include <stdio.h>

/* A millimetre: far above what the order of a sum can change, and far below any real length. */
static const double ROUNDING_KM = 1e-6;

static bool read_count(const MrpRecord *record, const char *key, int max, int *count, MrpDiag *diag)
{
    const char *word = mrp_record_value(record, key);
    return !word || mrp_record_int(record, word, key, 0, max, count, diag);
}

static bool read_pools(const MrpRecord *record, int *pool, MrpDiag *diag)
{
    return read_count(record, "pool2r=", MRP_UNLIMITED - 1, &pool[MRP_2R], diag) &&
           read_count(record, "pool3r=", MRP_UNLIMITED - 1, &pool[MRP_3R], diag);
}

static void warn_of_other_keys(const MrpRecord *record, const char *keys, const MrpDiag *diag)
{
    for (int i = mrp_record_first_key(record); i < record->word_count; i++)
        if (!mrp_kind_has_key(record->kind, record->word[i]))
            mrp_warn(diag, record->where, "%s limits nothing: the keys are %s", record->word[i],
                     keys);
}

static bool read_limit(MrpLimits *limits, const MrpRecord *record, MrpDiag *diag)
{
    warn_of_other_keys(record, "wavelengths, pool2r, pool3r, max_km, max_detour_km and symmetric",
                       diag);
    mrp_record_try_amount(record, "max_km", "km", &limits->max_km, diag);
    mrp_record_try_amount(record, "max_detour_km", "km", &limits->max_detour_km, diag);
    mrp_record_try_yes_no(record, "symmetric", &limits->symmetric, diag);
    return read_count(record, "wavelengths=", MRP_MAX_WAVELENGTH, &limits->wavelengths, diag) &&
           read_pools(record, limits->pool, diag);
}

static bool fail_unknown_site(const MrpNetwork *network, const MrpRecord *record, MrpDiag *diag)
{
    const char *name = record->word[1];
    const char *comma = strrchr(name, ',');
    int node = 0;
    if (!comma)
        return mrp_network_need_node(network, name, record->where, &node, diag);
    MrpName ends;
    snprintf(ends.text, sizeof ends.text, "%.*s", (int)(comma - name), name);
    int fibre = mrp_network_find_named_fibre(network, ends.text);
    if (fibre < 0)
        return mrp_bad_input(diag, record->where,
                             "there is no site %.200s\nname a node, or a by-pass site as A,B,1 for "
                             "the first on link A B",
                             name);
    int link = mrp_fibre_link(fibre);
    int count = network->links[link].span_count - 1;
    MrpName title = mrp_fibre_name(network, 2 * link);
    return mrp_bad_input(diag, record->where,
                         "there is no site %s: at the model's span, link %s has %d by-pass site%s\n"
                         "they are called %s,1 and so on, in the direction of the link record",
                         name, title.text, count, mrp_plural(count), title.text);
}

static bool read_sites(MrpLimits *limits, const MrpNetwork *network, const MrpStream *stream,
                       MrpArena *arena, MrpDiag *diag)
{
    if (!mrp_stream_next(stream, MRP_SITE, NULL))
        return true;
    int *pool = MRP_ARENA_NEW(arena, int, mrp_pool_count(network));
    for (int p = 0; p < mrp_pool_count(network); p++)
        pool[p] = MRP_AS_EVERY_SITE;
    limits->site_pool = pool;
    MRP_EACH_RECORD (record, stream, MRP_SITE) {
        int site = mrp_network_find_site(network, record->word[1]);
        if (site < 0)
            return fail_unknown_site(network, record, diag);
        warn_of_other_keys(record, "pool2r and pool3r", diag);
        if (!read_pools(record, &pool[mrp_pool_number(site, MRP_NO_REGEN)], diag))
            return false;
    }
    return true;
}

bool mrp_limits_read(MrpLimits *limits, const MrpNetwork *network, const MrpStream *stream,
                     MrpArena *arena, MrpDiag *diag)
{
    *limits = (MrpLimits){.wavelengths = MRP_UNLIMITED,
                          .pool = {MRP_UNLIMITED, MRP_UNLIMITED, MRP_UNLIMITED},
                          .max_km = HUGE_VAL,
                          .max_detour_km = HUGE_VAL};
    const MrpRecord *record = mrp_stream_next(stream, MRP_LIMIT, NULL);
    return (!record || read_limit(limits, record, diag)) &&
           read_sites(limits, network, stream, arena, diag);
}

static void write_limit(MrpStream *stream, const char *key, int limit)
{
    if (limit == MRP_UNLIMITED)
        return;
    MrpRecord *record = mrp_stream_next(stream, MRP_LIMIT, NULL);
    mrp_stream_set_key(stream, record ? record : mrp_stream_add_line(stream, MRP_LIMIT, ""),
                       mrp_arena_printf(&stream->arena, "%s=%d", key, limit));
}

void mrp_limits_write(const MrpLimits *limits, MrpStream *stream)
{
    write_limit(stream, "wavelengths", limits->wavelengths);
    write_limit(stream, "pool2r", limits->pool[MRP_2R]);
    write_limit(stream, "pool3r", limits->pool[MRP_3R]);
}

bool mrp_limits_have_lengths(const MrpLimits *limits)
{
    return isfinite(limits->max_km) || isfinite(limits->max_detour_km);
}

double mrp_furthest_km(const MrpLimits *limits, double working_km)
{
    return MRP_MIN(limits->max_km, working_km + limits->max_detour_km) + ROUNDING_KM;
}

MrpName mrp_length_rule(const MrpLimits *limits, double working_km)
{
    bool is_total = limits->max_km <= working_km + limits->max_detour_km;
    MrpName rule;
    snprintf(rule.text, sizeof rule.text, "%s=" MRP_REAL, is_total ? "max_km" : "max_detour_km",
             is_total ? limits->max_km : limits->max_detour_km);
    return rule;
}
