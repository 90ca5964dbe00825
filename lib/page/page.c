#include "page/page.h"

#include <stdlib.h>
#include <string.h>

#include "base/version.h"
#include "draw/caption.h"
#include "draw/map.h"
#include "page/data.h"
#include "page/html.h"
#include "page/simulations.h"
#include "page/summary.h"
#include "report/rows.h"

/* A design takes about 120 bytes of the page for each hop of a lightpath. */
enum { MOST_HOPS = 500000 };

static const char LEGEND[] =
    "<figcaption class=\"legend\">"
    "<span class=\"if-idle\"><i></i>lightpaths, as wide as their number</span>"
    "<span class=\"if-idle\"><i class=\"spare\"></i>spare circuits</span>"
    "<span class=\"if-failure\"><i class=\"down\"></i>failed</span>"
    "<span class=\"if-hits\"><i></i>routes that are hit</span>"
    "<span class=\"if-hits\"><i class=\"band\"></i>their ways round</span>"
    "<span class=\"if-lightpath\"><i></i>its route</span>"
    "<span class=\"if-lightpath\"><i class=\"detour\"></i>its way round</span>"
    "<span class=\"if-failure\"><i class=\"lost\"></i>lost</span>"
    "<span><i class=\"bypass\"></i>by-pass site</span>"
    "<span class=\"if-counts\"><span class=\"badge r2\">n</span>2Rs</span>"
    "<span class=\"if-counts\"><span class=\"badge r3\">n</span>3Rs</span></figcaption>\n";

typedef struct {
    const char *path;
    bool is_snapshot;
    MrpText explorer; /* its map and its data */
} Section;

typedef struct {
    MRP_ARRAY(MrpSummary) summaries; /* one for each design */
    MRP_ARRAY(Section) sections;     /* likewise */
    MrpTable simulations;
    MrpArena words;
} Page;

/* A network that cannot be drawn still has its summary and its tables. */
static void write_explorer(MrpText *html, const MrpRun *run, const MrpTable *failures,
                           const MrpDiag *diag)
{
    MrpDiag drawing = *diag;
    bool with_counts = mrp_map_has_room_for_counts(&run->problem->network);
    mrp_html(html, "<div class=\"explorer%s\"><figure class=\"map\">\n",
             with_counts ? " with-counts" : "");
    if (mrp_map_draw_for_page(html, run->problem, run->design, &drawing)) {
        mrp_text_add(html, LEGEND);
    } else {
        mrp_html(html, "<p>There is no map: %s.</p>\n", drawing.message);
        mrp_warn(diag, (MrpWhere){run->path}, "the page has no map: %s", drawing.message);
    }
    mrp_html(html, "</figure></div>\n");
    mrp_page_write_data(html, run, failures);
}

static bool check_size(const MrpRun *run, MrpDiag *diag)
{
    int64_t hops = 0;
    for (int l = 0; l < run->design->lightpaths.count; l++)
        hops += run->design->lightpaths.at[l].working.route->hop_count;
    return hops <= MOST_HOPS ||
           mrp_bad_input(diag, (MrpWhere){run->path},
                         "its lightpaths have %lld hops in all, and a page can hold %d\n"
                         "use mrp-stats and mrp-draw on a design of this size",
                         (long long)hops, MOST_HOPS);
}

static bool add_design(Page *page, const MrpRun *run, bool is_snapshot, MrpDiag *diag)
{
    if (!check_size(run, diag))
        return false;
    MrpTable figures = {0};
    MrpTable failures = {0};
    mrp_figures_add_signals(run->figures, run->problem, run->design);
    mrp_figures_add_availability(run->figures, run->problem, run->design, diag);
    mrp_add_run_row(&figures, run->stream, run->problem, run->figures);
    mrp_add_failure_rows(&failures, run->number, run->problem, run->design);
    MrpSummary summary;
    Section section = {mrp_arena_string(&page->words, run->path), is_snapshot};
    mrp_summary_init(&summary, run, &figures, &failures);
    write_explorer(&section.explorer, run, &failures, diag);
    MRP_PUSH(&page->summaries, summary);
    MRP_PUSH(&page->sections, section);
    mrp_table_free(&failures);
    mrp_table_free(&figures);
    return true;
}

/* Only the first simulation's snapshot is looked at, as those of a sweep are not shown. */
static bool add_run(void *context, const MrpRun *run, MrpDiag *diag)
{
    Page *page = context;
    bool simulated = mrp_is_simulation(run->stream);
    if (simulated)
        mrp_add_run_row(&page->simulations, run->stream, run->problem, NULL);
    else if (!run->design)
        return mrp_bad_input(diag, (MrpWhere){run->path},
                             "this holds no design and no simulation\n"
                             "run mrp-heur, mrp-ilp or mrp-dynsim first, or mrp-draw for a map");
    else if (!run->figures)
        return mrp_design_check_complete(run->design, diag);
    bool is_shown = run->figures && (!simulated || page->simulations.rows.count == 1);
    return !is_shown || add_design(page, run, simulated, diag);
}

static void drop_snapshots(Page *page)
{
    int kept = 0;
    for (int i = 0; i < page->sections.count; i++) {
        if (page->sections.at[i].is_snapshot) {
            mrp_summary_free(&page->summaries.at[i]);
            free(page->sections.at[i].explorer.at);
        } else {
            page->summaries.at[kept] = page->summaries.at[i];
            page->sections.at[kept++] = page->sections.at[i];
        }
    }
    page->summaries.count = page->sections.count = kept;
}

/* A file's name without its folder, its .gz or its .mrp. */
static const char *name_after(MrpArena *words, const char *path)
{
    static const char *const ENDINGS[] = {".gz", ".mrp"};
    if (strcmp(path, "-") == 0)
        return "Design";
    char *name = mrp_arena_string(words, strrchr(path, '/') ? strrchr(path, '/') + 1 : path);
    for (int i = 0; i < MRP_COUNT(ENDINGS); i++) {
        char *ending = strrchr(name, '.');
        if (ending && ending > name && strcmp(ending, ENDINGS[i]) == 0)
            *ending = '\0';
    }
    return name;
}

/* Designs that would share a name are numbered. */
static void name_designs(Page *page, const MrpDiag *diag)
{
    for (int i = 0; i < page->sections.count; i++) {
        const char *path = page->sections.at[i].path;
        const char *name = name_after(&page->words, path);
        bool shared = false;
        for (int other = 0; other < page->sections.count && !shared; other++)
            shared = other != i &&
                     strcmp(name, name_after(&page->words, page->sections.at[other].path)) == 0;
        page->summaries.at[i].name =
            shared ? mrp_arena_printf(&page->words, "%s %d", name, i + 1) : name;
        if (!page->summaries.at[i].holds)
            mrp_warn(diag, MRP_NOWHERE,
                     "%s does not hold, and the page says so first\nmrp-verify lists its faults",
                     page->summaries.at[i].name);
    }
}

static const char *default_title(Page *page)
{
    int count = page->summaries.count;
    return count > 1    ? mrp_arena_printf(&page->words, "%d designs compared", count)
           : count == 1 ? page->summaries.at[0].name
                        : "Simulation results";
}

static void write_files(MrpText *html, const char *tag, const MrpBuiltin *files)
{
    for (const MrpBuiltin *file = files; file->text; file++)
        mrp_text_printf(html, "<%s>\n%s</%s>\n", tag, file->text, tag);
}

/* The policy has the browser refuse any request, should the page ever make one. */
static void write_document(MrpText *html, const Page *page, const char *title)
{
    mrp_html(html,
             "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
             "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
             "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>%s</title>\n",
             title);
    write_files(html, "style", MRP_PAGE_STYLES);
    mrp_html(html, "</head>\n<body>\n<header><h1>%s</h1></header>\n<main>\n", title);
    if (page->summaries.count > 1)
        mrp_summaries_compare(html, page->summaries.at, page->summaries.count);
    for (int i = 0; i < page->summaries.count; i++) {
        const MrpSummary *summary = &page->summaries.at[i];
        mrp_html(html, "<section class=\"design\" data-name=\"%s\">\n", summary->name);
        if (page->summaries.count > 1)
            mrp_html(html, "<h2>%s</h2>\n", summary->name);
        mrp_summary_write(html, summary);
        mrp_text_add(html, page->sections.at[i].explorer.at);
        mrp_html(html, "</section>\n");
    }
    if (page->simulations.rows.count > 0)
        mrp_simulations_write(html, &page->simulations);
    mrp_html(html, "</main>\n<footer>Written by mrp-report " MRP_VERSION ".");
    if (page->summaries.count > 0) {
        mrp_html(html, "<noscript> Allow scripts to try failures and to see the tables.</noscript>"
                       "</footer>\n");
        write_files(html, "script", MRP_PAGE_SCRIPTS);
    } else {
        mrp_html(html, "</footer>\n");
    }
    mrp_html(html, "</body>\n</html>\n");
}

bool mrp_page_write(MrpText *html, const MrpWords *paths, const char *title, MrpDiag *diag)
{
    Page page = {0};
    bool ok = mrp_runs_visit(paths, add_run, &page, diag);
    if (ok) {
        if (page.simulations.rows.count > 1)
            drop_snapshots(&page);
        name_designs(&page, diag);
        write_document(html, &page, title ? title : default_title(&page));
        mrp_note(diag, "a page of %s kB on %s and %s",
                 mrp_caption_number(&page.words, html->count / 1e3),
                 mrp_caption_count(&page.words, page.summaries.count, "design"),
                 mrp_caption_count(&page.words, page.simulations.rows.count, "simulation"));
    }
    for (int i = 0; i < page.sections.count; i++) {
        mrp_summary_free(&page.summaries.at[i]);
        free(page.sections.at[i].explorer.at);
    }
    free(page.summaries.at);
    free(page.sections.at);
    mrp_table_free(&page.simulations);
    mrp_arena_free(&page.words);
    return ok;
}
