#include "report/runs.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "report/rows.h"

static bool has_records(const MrpStream *stream, MrpKind first, MrpKind last)
{
    for (int kind = (int)first; kind <= (int)last; kind++)
        if (mrp_stream_next(stream, (MrpKind)kind, NULL))
            return true;
    return false;
}

/* Figures that left a record out would pass for those of the whole design. */
static bool check_nothing_left_out(const MrpDesign *design, MrpDiag *diag)
{
    return design->misfits.count == 0 ||
           mrp_bad_input(diag, design->misfits.at[0].where, "%s", design->misfits.at[0].message);
}

static bool add_run(MrpTable *table, MrpStream *stream, MrpRowKind kind, int number, MrpDiag *diag)
{
    MrpProblem problem = {0};
    MrpDesign design = {0};
    MrpFigures figures = {0};
    bool has_design = kind != MRP_PER_RUN || has_records(stream, MRP_LIGHTPATH, MRP_EXPOSED);
    bool has_network = has_design || has_records(stream, MRP_NODE, MRP_LIMIT);
    bool ok = mrp_stream_merge(stream, diag) &&
              (!has_network || mrp_problem_read(&problem, stream, MRP_NO_CANDIDATES, diag)) &&
              (!has_design ||
               (mrp_design_read(&design, &problem, stream, diag) &&
                check_nothing_left_out(&design, diag) && mrp_design_check_complete(&design, diag)));
    if (ok && has_design)
        mrp_figures_init(&figures, &problem, &design);
    if (ok && kind == MRP_PER_RUN)
        mrp_add_run_row(table, stream, has_network ? &problem : NULL, has_design ? &figures : NULL);
    else if (ok)
        (kind == MRP_PER_LINK ? mrp_add_link_rows : mrp_add_site_rows)(table, number,
                                                                       &problem.network, &figures);
    mrp_figures_free(&figures);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    return ok;
}

static bool another_run_opens(const MrpSource *source)
{
    for (const char *line = source->text.at + source->at; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        if (strncasecmp(line, "mrp", 3) == 0 && (line[3] == ' ' || line[3] == '\t'))
            return true;
    }
    return false;
}

/* Records outside `mrp 1` ... `end`, such as a label that a script has added, go with the run that
 * follows, or with the file's only run. */
static bool parse_run(MrpStream *stream, MrpSource *source, MrpDiag *diag)
{
    bool is_first = source->at == 0;
    if (!mrp_stream_parse_run(stream, source, diag))
        return false;
    if (!mrp_source_at_end(source) && another_run_opens(source))
        return true;
    int own_count = stream->records.count;
    if (own_count == 0)
        return mrp_stream_parse(stream, source, diag); /* which knows what to say of no input */
    while (!mrp_source_at_end(source))
        if (!mrp_stream_parse_run(stream, source, diag))
            return false;
    return is_first || stream->records.count == own_count ||
           mrp_bad_input(diag, stream->records.at[own_count].where,
                         "this record follows the last of several runs, and may be meant for any\n"
                         "put a run's own records before its 'end' line, or each run in a file");
}

static bool read_file(MrpTable *table, const char *path, MrpRowKind kind, int *run_count,
                      MrpDiag *diag)
{
    MrpSource source;
    bool ok = mrp_source_open(&source, path, diag);
    for (bool more = ok; more; more = ok && !mrp_source_at_end(&source)) {
        MrpStream stream = {0};
        ok = parse_run(&stream, &source, diag) && add_run(table, &stream, kind, ++*run_count, diag);
        mrp_stream_free(&stream);
    }
    mrp_source_close(&source);
    return ok;
}

bool mrp_runs_read(MrpTable *table, const MrpWords *paths, MrpRowKind kind, int *run_count,
                   MrpDiag *diag)
{
    *run_count = 0;
    for (int i = 0; i < paths->count; i++)
        if (!read_file(table, paths->at[i], kind, run_count, diag))
            return false;
    return true;
}
