#include "page/simulations.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "draw/caption.h"
#include "page/chart.h"
#include "page/html.h"
#include "report/groups.h"
#include "report/keys.h"

static const double MOST_LOAD = 1e15; /* beyond this a result record is not a simulation's */

static double number_at(const MrpTable *table, int row, const char *key)
{
    MrpCell cell = mrp_table_find(table, row, key);
    return cell.is_number ? cell.number : NAN;
}

static bool has_result(const MrpStream *stream, const char *key, double most)
{
    const char *word = mrp_stream_result(stream, key);
    double value = 0;
    return word && mrp_parse_real(word, &value) && value >= 0 && value <= most;
}

bool mrp_is_simulation(const MrpStream *stream)
{
    return has_result(stream, "load", MOST_LOAD) && has_result(stream, "blocking", 1);
}

/* Whether the key says what was simulated, and not at which load or for how long. */
static bool is_curve_setting(const char *key)
{
    const MrpStatistic *statistic = mrp_statistic_find(key);
    return statistic->role == MRP_PARAMETER && mrp_statistic_is_setting(statistic) &&
           strcmp(key, "load") != 0 && strcmp(key, "warmup") != 0 && strcmp(key, "requests") != 0;
}

/* "sbpp, wavelengths=40". */
static const char *name_settings(MrpArena *words, const MrpTable *table, int row,
                                 const MrpWords *keys)
{
    const char *name = "";
    for (int k = 0; k < keys->count; k++) {
        const char *value = mrp_table_find(table, row, keys->at[k]).text;
        bool bare = strcmp(keys->at[k], "scheme") == 0;
        if (value)
            name = mrp_arena_printf(words, "%s%s%s%s%s", name, *name ? ", " : "",
                                    bare ? "" : keys->at[k], bare ? "" : "=", value);
    }
    return name;
}

static int count_curves(const MrpTable *runs, const MrpWords *keys)
{
    MrpArena words = {0};
    MrpIndex names = {0};
    for (int row = 0; row < runs->rows.count; row++)
        mrp_index_add_name(&names, name_settings(&words, runs, row, keys));
    int count = names.keys.count;
    mrp_index_free(&names);
    mrp_arena_free(&words);
    return count;
}

/* `apart` gets the scheme, and each other setting that tells more curves apart. `common` gets the
 * settings that all runs share. */
static void sort_settings(const MrpTable *runs, MrpWords *apart, MrpWords *common)
{
    MRP_PUSH(apart, "scheme");
    for (int column = 0; column < mrp_table_column_count(runs); column++) {
        const char *key = mrp_table_key(runs, column);
        if (!is_curve_setting(key) || strcmp(key, "scheme") == 0)
            continue;
        if (!mrp_runs_differ(runs, column)) {
            MRP_PUSH(common, key);
            continue;
        }
        int before = count_curves(runs, apart);
        MRP_PUSH(apart, key);
        if (count_curves(runs, apart) == before)
            apart->count--;
    }
}

/* Several runs have Student's interval over their seeds, and a single run has its own. */
static MrpBlockingPoint read_point(const MrpTable *groups, int row)
{
    MrpBlockingPoint point = {.load = number_at(groups, row, "load"),
                              .blocking = number_at(groups, row, "blocking"),
                              .runs = (int)number_at(groups, row, "runs")};
    double half = number_at(groups, row, point.runs > 1 ? "blocking_ci95" : "ci95");
    point.low = half > point.blocking ? 0 : point.blocking - half;
    point.high = point.blocking + half;
    if (point.runs == 1 || point.blocking == 0)
        point.high = fmax(point.high, number_at(groups, row, "blocking_upper"));
    point.high = point.high > 1 ? 1 : point.high;
    return point;
}

static void write_table(MrpText *html, const MrpBlockingPoint *points, int count,
                        const MrpWords *curve_names)
{
    mrp_html(html, "<div class=\"card scroller\"><table><thead><tr><th>Curve</th><th>Load</th>"
                   "<th>Runs</th><th>Blocking</th><th>95&#37; interval</th></tr></thead><tbody>\n");
    for (const MrpBlockingPoint *point = points; point < points + count; point++) {
        mrp_html(html, "<tr><td>%s</td>", curve_names->at[point->curve]);
        mrp_text_printf(html, "<td>%g</td><td>%d</td><td>%.4g</td><td>", point->load, point->runs,
                        point->blocking);
        if (point->high >= point->low)
            mrp_text_printf(html, "%.3g to %.3g", point->low, point->high);
        mrp_html(html, "</td></tr>\n");
    }
    mrp_html(html, "</tbody></table></div>\n");
}

/* The keys `apart` name the curves. */
static void write_curves(MrpText *html, const MrpTable *groups, const MrpWords *apart)
{
    MrpArena words = {0};
    MrpWords names = {0};
    MrpBlockingPoint *points = MRP_NEW(MrpBlockingPoint, groups->rows.count);
    for (int row = 0; row < groups->rows.count; row++) {
        const char *name = name_settings(&words, groups, row, apart);
        if (names.count == 0 || strcmp(name, names.at[names.count - 1]) != 0)
            MRP_PUSH(&names, name);
        points[row] = read_point(groups, row);
        points[row].curve = names.count - 1;
    }
    mrp_chart_write(html, points, groups->rows.count, &names);
    write_table(html, points, groups->rows.count, &names);
    free(points);
    free(names.at);
    mrp_arena_free(&words);
}

void mrp_simulations_write(MrpText *html, const MrpTable *runs)
{
    const char *figures[] = {"blocking", "ci95", "blocking_upper"};
    MrpArena words = {0};
    MrpWords keys = {0};
    MrpWords common = {0};
    sort_settings(runs, &keys, &common);
    mrp_html(html,
             "<section class=\"simulations\"><h2>Blocking against load</h2>\n"
             "<p class=\"about\">%s%s%s. The bars are 95&#37; intervals.</p>\n",
             mrp_caption_count(&words, runs->rows.count, "simulation"),
             common.count > 0 ? ", with " : "", name_settings(&words, runs, 0, &common));

    MrpTable groups = {0};
    MRP_PUSH(&keys, "load");
    mrp_group_runs(&groups, runs, &keys, &(MrpWords){figures, MRP_COUNT(figures)}, &(MrpDiag){0});
    write_curves(html, &groups, &(MrpWords){keys.at, keys.count - 1});
    mrp_html(html, "</section>\n");
    mrp_table_free(&groups);
    free(keys.at);
    free(common.at);
    mrp_arena_free(&words);
}
