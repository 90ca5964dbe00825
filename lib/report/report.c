#include "report/report.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "report/groups.h"
#include "report/keys.h"
#include "report/rows.h"

#define NO_DESIGN_CURE "run mrp-ilp, mrp-heur or mrp-dynsim first"

/* The keys that an option names. `words` point into `copy`. */
typedef struct {
    MrpText copy;
    MrpWords words;
} KeyList;

typedef struct {
    const MrpReportOptions *options;
    MrpTable rows;
    int run_count;
    KeyList by, fields;
    MrpDiag *diag;
} Report;

static bool check_options(const MrpReportOptions *options, MrpDiag *diag)
{
    if (options->tsv && options->json)
        return mrp_fail(diag, MRP_BAD, "--tsv and --json ask for two forms\ngive one of them");
    return !options->by || options->per == MRP_PER_RUN ||
           mrp_fail(diag, MRP_BAD,
                    "--by groups whole runs, and --per splits them\ngive one of them");
}

/* Figures that left a record out would pass for those of the whole design. */
static bool check_whole(const MrpDesign *design, MrpDiag *diag)
{
    if (design->misfits.count > 0)
        return mrp_bad_input(diag, design->misfits.at[0].where, "%s",
                             design->misfits.at[0].message);
    return mrp_design_check_complete(design, diag);
}

/* Whether the table may need a key that has this word in it. */
static bool asks_for(const MrpReportOptions *options, const char *word)
{
    return !options->fields || strstr(options->fields, word) ||
           (options->by && strstr(options->by, word));
}

/* Each of these takes longer than all the figures before it together. */
static void add_slow_figures(const MrpReportOptions *options, const MrpRun *run, MrpDiag *diag)
{
    int per = options->per;
    if (per != MRP_PER_RUN || asks_for(options, "worst") || asks_for(options, "access"))
        mrp_figures_add_signals(run->figures, run->problem, run->design);
    if ((per == MRP_PER_RUN || per == MRP_PER_LIGHTPATH) && asks_for(options, "availability"))
        mrp_figures_add_availability(run->figures, run->problem, run->design, diag);
}

static bool add_rows(void *context, const MrpRun *run, MrpDiag *diag)
{
    Report *report = context;
    MrpTable *rows = &report->rows;
    int per = report->options->per;
    report->run_count = run->number;
    if ((run->design || per != MRP_PER_RUN) &&
        !check_whole(run->design ? run->design : &(MrpDesign){0}, diag))
        return false;
    if (run->design)
        add_slow_figures(report->options, run, diag);
    if (per == MRP_PER_RUN)
        mrp_add_run_row(rows, run->stream, run->problem, run->figures);
    else if (per == MRP_PER_LINK)
        mrp_add_link_rows(rows, run->number, &run->problem->network, run->figures);
    else if (per == MRP_PER_SITE)
        mrp_add_site_rows(rows, run->number, &run->problem->network, run->figures);
    else if (per == MRP_PER_LIGHTPATH)
        mrp_add_lightpath_rows(rows, run->number, &run->problem->network, run->design,
                               run->figures);
    else
        mrp_add_failure_rows(rows, run->number, run->problem, run->design);
    return true;
}

static MrpWords all_keys(const MrpTable *table)
{
    MrpWords keys = {0};
    for (int column = 0; column < mrp_table_column_count(table); column++)
        MRP_PUSH(&keys, mrp_table_key(table, column));
    return keys;
}

static bool check_not_empty(const Report *report)
{
    return mrp_table_column_count(&report->rows) > 0 ||
           mrp_fail(report->diag, MRP_BAD,
                    "the input has no network and no result records\n" NO_DESIGN_CURE);
}

static bool has_key(const Report *report, const char *key)
{
    return mrp_index_find_name(&report->rows.columns, key) >= 0;
}

/* Whether it is one of the columns that --by adds. */
static bool is_group_key(const Report *report, const char *key)
{
    const char *ending = strrchr(key, '_');
    return strcmp(key, "runs") == 0 ||
           (ending && strcmp(ending, "_ci95") == 0 &&
            mrp_index_find(&report->rows.columns, key, (size_t)(ending - key)) >= 0);
}

/* A listed key that no run has is an empty column, so that one command serves all schemes. */
static bool check_key(const Report *report, const char *key, bool is_field)
{
    const MrpStatistic *statistic = mrp_statistic_find(key);
    bool per_run = report->options->per == MRP_PER_RUN;
    if (has_key(report, key) || (is_field && report->options->by && is_group_key(report, key)))
        return true;
    if (per_run && statistic->of_design)
        return mrp_fail(report->diag, MRP_BAD,
                        "%s is a figure of a design, and the input has no lightpath records\n"
                        "run mrp-ilp or mrp-heur first, or mrp-dynsim with --snapshot",
                        key);
    if (per_run && is_field && mrp_key_is_listed(key))
        return true;
    MrpWords known = all_keys(&report->rows);
    mrp_fail_unknown(report->diag, MRP_NOWHERE, "key", key, known.at, known.count);
    free(known.at);
    return false;
}

static bool read_keys(const Report *report, const char *option, KeyList *list)
{
    if (option)
        mrp_split_list(option, &list->copy, &list->words);
    for (int k = 0; k < list->words.count; k++)
        if (!check_key(report, list->words.at[k], list == &report->fields))
            return false;
    return true;
}

/* Whether the runs that have the key agree on a usual value. That the others lack it says only that
 * they did not pass its tool, which `scheme` or `refined` shows. */
static bool goes_without_saying(const MrpTable *runs, int column, const char *usual)
{
    MrpCell first = {0};
    for (int row = 0; usual && row < runs->rows.count; row++) {
        MrpCell cell = mrp_table_cell(runs, row, column);
        first = first.text ? first : cell;
        if (cell.text && (fnmatch(usual, cell.text, 0) != 0 || mrp_compare_cells(first, cell) != 0))
            return false;
    }
    return usual != NULL;
}

/* People get few columns: what sets the rows apart, and the headline figures. */
static bool shows_unasked(const Report *report, int column)
{
    const MrpReportOptions *options = report->options;
    const char *key = mrp_table_key(&report->rows, column);
    const MrpStatistic *statistic = mrp_statistic_find(key);
    if (options->per != MRP_PER_RUN)
        return report->run_count > 1 || strcmp(key, "run") != 0;
    if (options->by && (statistic->role == MRP_SEED || statistic->role == MRP_RUN_ERROR))
        return false;
    if (options->tsv || options->json || statistic->headline)
        return true;
    return (statistic->role == MRP_PARAMETER || statistic->role == MRP_SEED) &&
           mrp_runs_differ(&report->rows, column) &&
           !goes_without_saying(&report->rows, column, statistic->usual);
}

static void write_table(const Report *report, const MrpTable *table, const MrpWords *keys,
                        MrpText *text)
{
    const MrpReportOptions *options = report->options;
    if (options->json)
        mrp_table_write_json(table, keys, !options->by && options->per == MRP_PER_RUN, text);
    else if (options->tsv)
        mrp_table_write_tsv(table, keys, text);
    else
        mrp_table_write_aligned(table, keys, text);
}

static void write_groups(const Report *report, MrpText *text)
{
    MrpTable groups = {0};
    mrp_group_runs(&groups, &report->rows, &report->by.words, &report->fields.words, report->diag);
    MrpWords keys = all_keys(&groups);
    write_table(report, &groups, &keys, text);
    free(keys.at);
    mrp_table_free(&groups);
}

static void write_summary_line(const MrpTable *run, int column, const char *meaning, MrpText *text)
{
    MrpText value = {0};
    mrp_cell_describe(mrp_table_cell(run, 0, column), &value);
    if (meaning)
        mrp_text_printf(text, "%-25s %-10s %s\n", mrp_table_key(run, column), value.at, meaning);
    else
        mrp_text_printf(text, "%-25s %s\n", mrp_table_key(run, column), value.at);
    free(value.at);
}

/* A line a key: first what was run, then what came of it, in the order of the statistics. */
static void write_summary(const Report *report, MrpText *text)
{
    const MrpTable *run = &report->rows;
    for (int column = 0; column < mrp_table_column_count(run); column++)
        if (mrp_statistic_is_setting(mrp_statistic_find(mrp_table_key(run, column))))
            write_summary_line(run, column, NULL, text);
    int settings_end = text->count;
    const MrpStatistic *statistic = NULL;
    for (int i = 0; (statistic = mrp_statistic_at(i)); i++) {
        for (int column = 0; column < mrp_table_column_count(run); column++) {
            if (mrp_statistic_is_setting(statistic) ||
                mrp_statistic_find(mrp_table_key(run, column)) != statistic)
                continue;
            mrp_text_add(text, text->count == settings_end && settings_end > 0 ? "\n" : "");
            write_summary_line(run, column, statistic->meaning, text);
        }
    }
    if (text->count == settings_end)
        mrp_note(report->diag,
                 "the input holds no design or simulation, so it has no figures\n" NO_DESIGN_CURE);
}

static void write_report(Report *report, MrpText *text)
{
    const MrpReportOptions *options = report->options;
    for (int column = 0; !options->fields && column < mrp_table_column_count(&report->rows);
         column++)
        if (shows_unasked(report, column))
            MRP_PUSH(&report->fields.words, mrp_table_key(&report->rows, column));
    mrp_text_add(text, "");
    if (options->by)
        write_groups(report, text);
    else if (options->tsv || options->json || options->fields || options->per != MRP_PER_RUN ||
             report->run_count > 1)
        write_table(report, &report->rows, &report->fields.words, text);
    else
        write_summary(report, text);
}

bool mrp_report(const MrpReportOptions *options, const MrpWords *paths, MrpText *text,
                MrpDiag *diag)
{
    Report report = {.options = options, .diag = diag};
    bool ok = check_options(options, diag) && mrp_runs_visit(paths, add_rows, &report, diag) &&
              check_not_empty(&report) && read_keys(&report, options->by, &report.by) &&
              read_keys(&report, options->fields, &report.fields);
    if (ok)
        write_report(&report, text);
    free(report.by.copy.at);
    free(report.by.words.at);
    free(report.fields.copy.at);
    free(report.fields.words.at);
    mrp_table_free(&report.rows);
    return ok;
}
