#include "report/runs.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool has_records(const MrpStream *stream, MrpKind first, MrpKind last)
{
    for (int kind = (int)first; kind <= (int)last; kind++)
        if (mrp_stream_next(stream, (MrpKind)kind, NULL))
            return true;
    return false;
}

typedef struct {
    MrpRunVisitor *visit;
    void *context;
    int run_count;
} Visitor;

/* A simulation may pass on the carriers that it was given, which alone are no design. */
static bool has_design(const MrpStream *stream)
{
    return has_records(stream, MRP_LIGHTPATH,
                       mrp_stream_result(stream, "blocked") ? MRP_LIGHTPATH : MRP_EXPOSED);
}

static bool visit_run(Visitor *visitor, const char *path, MrpStream *stream, MrpDiag *diag)
{
    MrpProblem problem = {0};
    MrpDesign design = {0};
    MrpFigures figures = {0};
    MrpRun run = {path, ++visitor->run_count, stream};
    run.design = has_design(stream) ? &design : NULL;
    run.problem = run.design || has_records(stream, MRP_NODE, MRP_LIMIT) ? &problem : NULL;
    bool ok = mrp_stream_merge(stream, diag) &&
              (!run.problem || mrp_problem_read(&problem, stream, MRP_NO_CANDIDATES, diag)) &&
              (!run.design || mrp_design_read(&design, &problem, stream, diag));
    if (ok && run.design && mrp_design_check_complete(&design, &(MrpDiag){0})) {
        mrp_figures_init(&figures, &problem, &design);
        run.figures = &figures;
    }
    ok = ok && visitor->visit(visitor->context, &run, diag);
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
    bool is_first = source->line == 0;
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

static bool visit_file(Visitor *visitor, const char *path, MrpDiag *diag)
{
    MrpSource source;
    bool ok = mrp_source_open_stream(&source, path, diag);
    for (bool more = ok; more; more = ok && !mrp_source_at_end(&source)) {
        MrpStream stream = {.requests.discards = true};
        ok = parse_run(&stream, &source, diag) && visit_run(visitor, path, &stream, diag);
        mrp_stream_free(&stream);
    }
    mrp_source_close(&source);
    return ok;
}

bool mrp_runs_visit(const MrpWords *paths, MrpRunVisitor *visit, void *context, MrpDiag *diag)
{
    Visitor visitor = {visit, context};
    for (int i = 0; i < paths->count; i++)
        if (!visit_file(&visitor, paths->at[i], diag))
            return false;
    return true;
}
