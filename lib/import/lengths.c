/* Gives each link its length in km: from the file, from coordinates, or from a flag. */
#include <math.h>
#include <stdlib.h>

#include "import/raw_network.h"

static const double EARTH_RADIUS_KM = 6371;

/* Signs of metres: a link round the Earth, most links a quarter of the way round, or links that are
 * hundreds of times the distance between their ends. */
static const double IMPOSSIBLE_KM = 40000;
static const double UNUSUAL_KM = 10000;
static const double IMPOSSIBLE_DETOUR = 300;
static const double POSSIBLE_DETOUR = 10;

/* Causes for a warning: a link longer than any two places are apart, or most links longer than any
 * on land. */
static const double ANTIPODES_KM = 20015;
static const double OCEAN_KM = 5000;

static double great_circle_km(const MrpRawNode *a, const MrpRawNode *b)
{
    double radians = M_PI / 180;
    double north = sin((b->y - a->y) * radians / 2);
    double east = sin((b->x - a->x) * radians / 2);
    double haversine = north * north + cos(a->y * radians) * cos(b->y * radians) * east * east;
    return 2 * EARTH_RADIUS_KM * asin(sqrt(fmin(haversine, 1)));
}

/* Files call pixels longitudes too, so the values have the last word. Returns whether they are
 * taken as degrees with cause for doubt. */
static bool settle_axes(MrpRawNetwork *raw, const MrpImportOptions *options)
{
    double widest = 0;
    double highest = 0;
    bool all_whole = true;
    for (int n = 0; n < raw->nodes.count; n++) {
        const MrpRawNode *node = &raw->nodes.at[n];
        widest = fmax(widest, fabs(node->x));
        highest = fmax(highest, fabs(node->y));
        all_whole &= isnan(node->x) || (node->x == floor(node->x) && node->y == floor(node->y));
    }
    for (int n = 0; n < raw->nodes.count && widest == 0 && highest == 0; n++)
        raw->nodes.at[n].x = raw->nodes.at[n].y = NAN; /* an editor's default for them all */
    bool unknown = raw->axes == MRP_AXES_UNKNOWN;
    bool is_unit_square = widest <= 1 && highest <= 1; /* what layout programs give */
    if (highest > 90 || widest > (unknown ? 180 : 360))
        raw->axes = MRP_AXES_PLANAR;
    else if (unknown)
        raw->axes = is_unit_square ? MRP_AXES_PLANAR : MRP_AXES_DEGREES;
    bool any_stated = false;
    for (int l = 0; l < raw->links.count; l++)
        any_stated |= !isnan(raw->links.at[l].length);
    if (unknown && options->km_per_unit > 0 && !any_stated)
        raw->axes = MRP_AXES_PLANAR;
    return unknown && all_whole && raw->axes == MRP_AXES_DEGREES;
}

/* networkx calls any number on a link its weight. No length is far below the great circle. */
static void settle_weights(MrpRawNetwork *raw, const MrpDiag *diag)
{
    int taken = 0;
    int too_small = 0;
    for (int l = 0; l < raw->links.count; l++) {
        MrpRawLink *link = &raw->links.at[l];
        const MrpRawNode *a = &raw->nodes.at[link->a];
        const MrpRawNode *b = &raw->nodes.at[link->b];
        if (!link->is_weight)
            continue;
        taken++;
        too_small += raw->axes == MRP_AXES_DEGREES && link->length < great_circle_km(a, b) / 2;
    }
    bool are_lengths = 2 * too_small <= taken;
    for (int l = 0; l < raw->links.count && !are_lengths; l++)
        if (raw->links.at[l].is_weight)
            raw->links.at[l].length = NAN;
    if (taken > 0)
        mrp_warn(diag, mrp_raw_where(raw, 0), "%s\nto say that they are lengths, call them km",
                 are_lengths ? "took the links' weights as their lengths"
                             : "left out the links' weights, which are too small to be km");
}

static void warn_of_unknown_unit(const MrpRawNetwork *raw, const MrpDiag *diag)
{
    for (int l = 0; l < raw->links.count; l++) {
        const MrpRawLink *link = &raw->links.at[l];
        if (link->unknown_unit && !isnan(link->length)) {
            mrp_warn(
                diag, link->where,
                "took the lengths in '%.80s' as km: the known units are km, m, feet and miles\n"
                "give the unit with --km-per-unit KM, which is 1 if they are km",
                link->unknown_unit);
            return;
        }
    }
}

static void warn_of_absurd_lengths(const MrpRawNetwork *raw, const MrpDiag *diag)
{
    const MrpRawLink *longest = NULL;
    int oceanic = 0;
    int on_globe = 0; /* links whose length is the great circle between two pixels */
    for (int l = 0; l < raw->links.count; l++) {
        const MrpRawLink *link = &raw->links.at[l];
        double direct_km = great_circle_km(&raw->nodes.at[link->a], &raw->nodes.at[link->b]);
        bool is_placed = !isnan(raw->nodes.at[link->a].x + raw->nodes.at[link->b].x);
        bool is_borne_out = is_placed && raw->axes == MRP_AXES_DEGREES &&
                            link->length < POSSIBLE_DETOUR * direct_km;
        longest = !longest || link->length > longest->length ? link : longest;
        oceanic += link->length > OCEAN_KM && !is_borne_out;
        on_globe += is_placed && raw->axes == MRP_AXES_PLANAR &&
                    fabs(link->length - direct_km) < direct_km / 100;
    }
    if (2 * on_globe > raw->links.count)
        mrp_warn(
            diag, mrp_raw_where(raw, 0),
            "the lengths are great circles between positions that are not degrees, and so mean "
            "nothing\nscale them with --km-per-unit KM, or remove them from the file");
    else if (longest && (longest->length > ANTIPODES_KM || 2 * oceanic > raw->links.count))
        mrp_warn(diag, longest->where,
                 "the lengths are hard to believe: '%.80s' to '%.80s' is " MRP_REAL " km\n"
                 "use --km-per-unit 0.001 if they are metres, or --km-per-unit 1 if they are km",
                 raw->nodes.at[longest->a].label, raw->nodes.at[longest->b].label, longest->length);
}

static bool check_not_metres(const MrpRawNetwork *raw, MrpDiag *diag)
{
    const MrpRawLink *longest = NULL;
    int count = 0;
    int unusual = 0;
    double stated = 0;
    double direct_km = 0;
    for (int l = 0; l < raw->links.count; l++) {
        const MrpRawLink *link = &raw->links.at[l];
        if (isnan(link->length) || link->km_per_unit > 0)
            continue;
        longest = !longest || link->length > longest->length ? link : longest;
        count++;
        unusual += link->length > UNUSUAL_KM;
        const MrpRawNode *a = &raw->nodes.at[link->a];
        const MrpRawNode *b = &raw->nodes.at[link->b];
        if (raw->axes == MRP_AXES_DEGREES && !isnan(a->x + b->x)) {
            stated += link->length;
            direct_km += great_circle_km(a, b);
        }
    }
    bool is_borne_out = direct_km > 0 && stated < POSSIBLE_DETOUR * direct_km;
    bool is_belied = direct_km > 0 && stated > IMPOSSIBLE_DETOUR * direct_km;
    if (!longest ||
        !(longest->length > IMPOSSIBLE_KM || is_belied || (2 * unusual > count && !is_borne_out)))
        return true;
    return mrp_bad_input(diag, longest->where,
                         "the lengths look like metres: this link has " MRP_REAL
                         ", and the file states no unit\n"
                         "use --km-per-unit 0.001 if they are, or --km-per-unit 1 if they are km",
                         longest->length);
}

typedef enum { STATED, FROM_COORDINATES, FROM_FLAG, UNKNOWN, ORIGIN_COUNT } Origin;

static Origin measure_link(const MrpRawNetwork *raw, MrpRawLink *link,
                           const MrpImportOptions *options)
{
    const MrpRawNode *a = &raw->nodes.at[link->a];
    const MrpRawNode *b = &raw->nodes.at[link->b];
    double stretch = options->stretch > 0 ? options->stretch : 1;
    if (!isnan(link->length)) {
        double scale = options->km_per_unit > 0 ? options->km_per_unit : link->km_per_unit;
        link->length *= scale > 0 ? scale : 1;
        for (int i = 0; i < link->span_count && scale > 0; i++)
            link->spans[i].length *= scale;
        return STATED;
    }
    if (!isnan(a->x + b->x) && (raw->axes == MRP_AXES_DEGREES || options->km_per_unit > 0)) {
        link->length = stretch * (raw->axes == MRP_AXES_DEGREES
                                      ? great_circle_km(a, b)
                                      : options->km_per_unit * hypot(a->x - b->x, a->y - b->y));
        return FROM_COORDINATES;
    }
    link->length = options->link_km;
    return options->link_km > 0 ? FROM_FLAG : UNKNOWN;
}

static bool fail_unmeasured(const MrpRawNetwork *raw, const MrpRawLink *link, int count,
                            MrpDiag *diag)
{
    const MrpRawNode *a = &raw->nodes.at[link->a];
    const MrpRawNode *b = &raw->nodes.at[link->b];
    int unplaced = 0;
    for (int n = 0; n < raw->nodes.count; n++)
        unplaced += isnan(raw->nodes.at[n].x) != 0;
    MrpText cause = {0};
    mrp_text_printf(&cause, "no length for %d of the %d links, such as '%.80s' to '%.80s', and ",
                    count, raw->links.count, a->label, b->label);
    if (raw->passed_over)
        mrp_text_printf(&cause,
                        "the column '%.80s' is headed as something else\n"
                        "name the column of lengths with --column NAME, or give each link one with "
                        "--link-km KM",
                        raw->passed_over);
    else if (!isnan(a->x + b->x))
        mrp_text_add(&cause, "the coordinates are pixels or the like, not degrees\n"
                             "give their scale with --km-per-unit KM, or one length for each such "
                             "link with --link-km KM");
    else if (unplaced < raw->nodes.count)
        mrp_text_printf(&cause,
                        "no coordinates for %d of the %d nodes\n"
                        "give those links a length with --link-km KM; the others keep their own",
                        unplaced, raw->nodes.count);
    else
        mrp_text_add(&cause, "no node has coordinates\n"
                             "give those links a length with --link-km KM, or in the file as km");
    mrp_set_error(diag, MRP_BAD, link->where, "%s", cause.at);
    free(cause.at);
    return false;
}

static void report_origins(const MrpRawNetwork *raw, const MrpImportOptions *options,
                           const int *count, const MrpDiag *diag)
{
    MrpWhere file = mrp_raw_where(raw, 0);
    if (count[STATED] > 0 && count[FROM_COORDINATES] > 0)
        mrp_warn(diag, file, "no length for %d of the %d links: took the distance between the ends",
                 count[FROM_COORDINATES], raw->links.count);
    if (raw->passed_over && count[FROM_COORDINATES] > 0)
        mrp_warn(
            diag, file,
            "the column '%.80s' is not headed as a length: took the distance between the ends\n"
            "to take it, give --column NAME",
            raw->passed_over);
    if (count[FROM_FLAG] > 0)
        mrp_note(diag, "--link-km gave " MRP_REAL " km to %d of the %d links", options->link_km,
                 count[FROM_FLAG], raw->links.count);
    else if (options->link_km > 0)
        mrp_warn(diag, file, "--link-km has no effect: every link has a length or coordinates");
    if (options->stretch > 0 && count[FROM_COORDINATES] == 0)
        mrp_warn(diag, file,
                 "--stretch has no effect: no length comes from coordinates\n"
                 "--km-per-unit scales the lengths that a file states");
    if (options->km_per_unit > 0 && count[STATED] == 0 &&
        (raw->axes == MRP_AXES_DEGREES || count[FROM_COORDINATES] == 0))
        mrp_warn(diag, file, "--km-per-unit has no effect: the file has no lengths and no pixels");
}

bool mrp_raw_measure(MrpRawNetwork *raw, const MrpImportOptions *options, MrpDiag *diag)
{
    bool doubtful = settle_axes(raw, options);
    settle_weights(raw, diag);
    if (options->km_per_unit == 0 && !check_not_metres(raw, diag))
        return false;
    if (options->km_per_unit == 0)
        warn_of_unknown_unit(raw, diag);
    int count[ORIGIN_COUNT] = {0};
    const MrpRawLink *unmeasured = NULL;
    for (int l = 0; l < raw->links.count; l++) {
        MrpRawLink *link = &raw->links.at[l];
        if (link->a == link->b) { /* it will be dropped, so it needs no length */
            link->length = 0;
            continue;
        }
        Origin origin = measure_link(raw, link, options);
        if (link->span_count == 1)
            link->spans[0].length = link->length;
        if (count[origin]++ == 0 && origin == UNKNOWN)
            unmeasured = link;
        if (link->length > MRP_MAX_LINK_KM)
            return mrp_bad_input(diag, link->where,
                                 "a link comes to " MRP_REAL " km, and the limit is %d\n"
                                 "give the unit of the lengths with --km-per-unit",
                                 link->length, MRP_MAX_LINK_KM);
    }
    if (unmeasured)
        return fail_unmeasured(raw, unmeasured, count[UNKNOWN], diag);
    if (doubtful && count[FROM_COORDINATES] > 0)
        mrp_warn(diag, mrp_raw_where(raw, 0),
                 "took the coordinates as degrees, though they are all whole numbers\n"
                 "if they are pixels, give their scale with --km-per-unit KM");
    if (options->km_per_unit == 0 && count[STATED] > 0)
        warn_of_absurd_lengths(raw, diag);
    report_origins(raw, options, count, diag);
    return true;
}
