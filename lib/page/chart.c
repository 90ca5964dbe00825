#include "page/chart.h"

#include "draw/svg.h"
#include "page/html.h"

/* In pixels. */
static const double WIDTH = 720, HEIGHT = 400;
static const double LEFT = 66, RIGHT = 700, TOP = 14, BOTTOM = 350;
static const double TEXT_SIZE = 12;

enum { LOAD_TICKS = 6, LOWEST_DECADE = -12 };

/* Curves differ in marker and dash as well as in colour. The lists' lengths have no common factor,
 * so that a look is seldom repeated. */
static const char *const COLOURS[] = {"#0072b2", "#d55e00", "#009e73", "#a233b8",
                                      "#1d2733", "#b97a00", "#56b4e9"};
static const char *const DASHES[] = {"none", "7 4", "2 3"};
static const char *const MARKERS[] = {"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "m-4-4h8v8h-8z",
                                      "m0-5 5 9h-10z", "m0-5 5 5-5 5-5-5z", "m0 5 5-9h-10z"};

typedef struct {
    MrpText *html;
    double load_step, first_load, last_load;
    double low_decade, high_decade;
    MrpArena words;
} Chart;

/* The least of 1, 2 or 5 times a power of ten that is at least `least`. */
static double round_step(double least)
{
    double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static void choose_axes(Chart *chart, const MrpBlockingPoint *points, int count)
{
    double lightest = points[0].load, heaviest = points[0].load;
    double least = 1, most = 0;
    for (const MrpBlockingPoint *point = points; point < points + count; point++) {
        lightest = fmin(lightest, point->load);
        heaviest = fmax(heaviest, point->load);
        most = fmax(most, fmax(point->blocking, point->high));
        double shown = point->blocking > 0 ? point->blocking : point->high;
        least = shown > 0 ? fmin(least, shown) : least;
    }
    double range = fmax(heaviest - lightest, fmax(heaviest / 10, 1e-6));
    chart->load_step = round_step(range / LOAD_TICKS);
    chart->first_load = fmax(lightest - range / 20, 0);
    chart->last_load = heaviest + range / 20;
    chart->high_decade = most > 0 ? fmax(fmin(ceil(log10(most)), 0), LOWEST_DECADE + 1) : 0;
    chart->low_decade = fmin(fmax(floor(log10(least)), LOWEST_DECADE), chart->high_decade - 1);
}

/* Blocking below the scale, such as none at all, lies on the bottom edge. */
static MrpPoint locate(const Chart *chart, double load, double blocking)
{
    double across = (load - chart->first_load) / (chart->last_load - chart->first_load);
    double up = blocking > 0 ? (log10(blocking) - chart->low_decade) /
                                   (chart->high_decade - chart->low_decade)
                             : 0;
    return (MrpPoint){LEFT + across * (RIGHT - LEFT),
                      BOTTOM - fmax(0, fmin(up, 1)) * (BOTTOM - TOP)};
}

static void draw_line(Chart *chart, MrpPoint from, MrpPoint to, double width, const char *colour)
{
    mrp_svg_curve(chart->html, (MrpCurve){from, from, to}, width, colour, "");
}

static void draw_axes(Chart *chart)
{
    for (int decade = (int)chart->low_decade; decade <= chart->high_decade; decade++) {
        for (int digit = 1; digit <= (decade < chart->high_decade ? 9 : 1); digit++) {
            double y = locate(chart, 0, digit * pow(10, decade)).y;
            draw_line(chart, (MrpPoint){LEFT, y}, (MrpPoint){RIGHT, y}, digit == 1 ? 1 : 0.3,
                      MRP_UNHIT);
        }
        mrp_svg_text(chart->html, (MrpPoint){LEFT - 6, locate(chart, 0, pow(10, decade)).y},
                     TEXT_SIZE, MRP_FAINT_INK, " text-anchor=\"end\"",
                     mrp_arena_printf(&chart->words, "%g", pow(10, decade)));
    }
    double first = ceil(chart->first_load / chart->load_step) * chart->load_step;
    for (int tick = 0; first + tick * chart->load_step <= chart->last_load; tick++) {
        double load = first + tick * chart->load_step;
        double x = locate(chart, load, 0).x;
        draw_line(chart, (MrpPoint){x, TOP}, (MrpPoint){x, BOTTOM + 4}, 0.6, MRP_UNHIT);
        mrp_svg_text(chart->html, (MrpPoint){x, BOTTOM + 14}, TEXT_SIZE, MRP_FAINT_INK, MRP_CENTRED,
                     mrp_arena_printf(&chart->words, "%g", load));
    }
    mrp_svg_text(chart->html, (MrpPoint){(LEFT + RIGHT) / 2, HEIGHT - 12}, TEXT_SIZE, MRP_INK,
                 MRP_CENTRED, "Load (Erlangs)");
    mrp_svg_text(chart->html, (MrpPoint){-(TOP + BOTTOM) / 2, 9}, TEXT_SIZE, MRP_INK,
                 MRP_CENTRED " transform=\"rotate(-90)\"", "Share of requests blocked");
}

static const char *colour_of(int curve)
{
    return COLOURS[curve % MRP_COUNT(COLOURS)];
}

static void draw_segment(Chart *chart, int curve, MrpPoint from, MrpPoint to)
{
    mrp_svg_curve(chart->html, (MrpCurve){from, from, to}, 1.8, colour_of(curve),
                  mrp_arena_printf(&chart->words, " stroke-dasharray=\"%s\"",
                                   DASHES[curve % MRP_COUNT(DASHES)]));
}

static void draw_marker(Chart *chart, int curve, MrpPoint at)
{
    mrp_text_printf(chart->html, "<path d=\"M%.1f %.1f%s\" fill=\"%s\"/>\n", at.x, at.y,
                    MARKERS[curve % MRP_COUNT(MARKERS)], colour_of(curve));
}

/* A point with no blocking has no place on the scale, so only its interval is drawn. */
static void draw_point(Chart *chart, const MrpBlockingPoint *point, const MrpBlockingPoint *before)
{
    MrpPoint at = locate(chart, point->load, point->blocking);
    if (before && before->curve == point->curve && before->blocking > 0 && point->blocking > 0)
        draw_segment(chart, point->curve, locate(chart, before->load, before->blocking), at);
    if (point->high > point->low) {
        MrpPoint ends[] = {locate(chart, point->load, point->low),
                           locate(chart, point->load, point->high)};
        draw_line(chart, ends[0], ends[1], 1, colour_of(point->curve));
        for (int i = ends[0].y < BOTTOM ? 0 : 1; i < 2; i++)
            draw_line(chart, (MrpPoint){at.x - 4, ends[i].y}, (MrpPoint){at.x + 4, ends[i].y}, 1,
                      colour_of(point->curve));
    }
    if (point->blocking > 0)
        draw_marker(chart, point->curve, at);
}

void mrp_chart_write(MrpText *html, const MrpBlockingPoint *points, int count,
                     const MrpWords *curve_names)
{
    Chart chart = {.html = html};
    choose_axes(&chart, points, count);
    mrp_text_printf(html,
                    "<figure class=\"chart card scroller\"><svg viewBox=\"0 0 %g %g\" role=\"img\" "
                    "aria-label=\"Blocking against load. The table below has its figures.\">\n",
                    WIDTH, HEIGHT);
    draw_axes(&chart);
    for (int i = 0; i < count; i++)
        draw_point(&chart, &points[i], i > 0 ? &points[i - 1] : NULL);
    mrp_html(html, "</svg><figcaption class=\"legend\">\n");
    for (int curve = 0; curve < curve_names->count; curve++) {
        mrp_html(html, "<span><svg width=\"36\" height=\"12\" aria-hidden=\"true\">");
        draw_segment(&chart, curve, (MrpPoint){0, 6}, (MrpPoint){36, 6});
        draw_marker(&chart, curve, (MrpPoint){18, 6});
        mrp_html(html, "</svg>%s</span>\n", curve_names->at[curve]);
    }
    mrp_html(html, "</figcaption></figure>\n");
    mrp_arena_free(&chart.words);
}
