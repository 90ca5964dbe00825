#include "tool.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/clock.h"
#include "base/version.h"
#include "net/network.h"
#include "stream/notice.h"

enum { BAR_WIDTH = 30 };
static const double PROGRESS_DELAY_SECONDS = 0.5;
static const double PROGRESS_PERIOD_SECONDS = 0.1;

static void clear_progress(Tool *tool)
{
    if (tool->progress_shown)
        fputs("\r\033[K", stderr);
    tool->progress_shown = false;
}

static void show_progress(void *listener, const char *task, double fraction)
{
    static const char BAR[BAR_WIDTH + 1] = "##############################";
    Tool *tool = listener;
    double now = mrp_clock_seconds();
    if (tool->task && strcmp(tool->task, task) == 0) /* the bar never goes back */
        fraction = MRP_MAX(fraction, tool->progress);
    tool->task = fraction < 1 ? task : NULL;
    tool->progress = fraction;
    if (fraction >= 1) {
        clear_progress(tool);
    } else if (now >= tool->progress_due) {
        fprintf(stderr, "\r%s: %s [%-*.*s] %3.0f%%\033[K", tool->spec->name, task, BAR_WIDTH,
                (int)(fraction * BAR_WIDTH), BAR, 100 * fraction);
        tool->progress_shown = true;
        tool->progress_due = now + PROGRESS_PERIOD_SECONDS;
    }
}

/* One write, so that the stages of a pipeline do not mix their lines. Control bytes from the input
 * must not reach the terminal. */
static void show_lines(Tool *tool, const char *label, const char *message)
{
    MrpText text = {0};
    mrp_text_printf(&text, "%s: %s", tool->spec->name, label);
    for (const char *c = message; *c; c++) {
        if (*c == '\n')
            mrp_text_printf(&text, "\n%s: ", tool->spec->name);
        else if ((unsigned char)*c < ' ' || *c == 0x7f)
            mrp_text_printf(&text, "\\x%02x", (unsigned)*c);
        else
            mrp_text_add_bytes(&text, c, 1);
    }
    mrp_text_add(&text, "\n");
    clear_progress(tool);
    fputs(text.at, stderr);
    free(text.at);
}

static void show_message(void *listener, MrpSeverity severity, const char *message)
{
    Tool *tool = listener;
    if (severity != MRP_NOTE || !tool->quiet)
        show_lines(tool, severity == MRP_NOTE ? "" : "warning: ", message);
    /* The test runner reads this log, so a test fails on a defect even if it ignores warnings. */
    const char *path = severity == MRP_DEFECT ? getenv("MRP_FAULT_LOG") : NULL;
    FILE *log = path ? fopen(path, "a") : NULL;
    if (log) {
        fprintf(log, "%s: %s\n", tool->spec->name, message);
        fclose(log);
    }
}

static void describe(const ToolSpec *spec, const MrpOption *options, int count, MrpText *text)
{
    mrp_text_printf(text, "Usage: %s [OPTION...] %s\n%s\n\nOptions:\n", spec->name,
                    spec->operands ? spec->operands : "[FILE...]", spec->summary);
    mrp_options_describe(options, count, text);
    mrp_text_printf(text, "\nExample:\n  %s\n\nSee %s(1), and mrp(5) for the stream.\n",
                    spec->example, spec->name);
}

/* GLPK takes and frees all its memory for each small solve, and glibc makes that slow in two ways.
 * It returns memory to the kernel beyond twice the largest block that it has seen freed, and it
 * merges its lists of small blocks at every large request. */
static void tune_allocator(void)
{
#ifdef __GLIBC__
    free(mrp_resize(NULL, 1 << 20, 1));
    mallopt(M_MXFAST, 0);
#endif
}

void tool_start(Tool *tool, const ToolSpec *spec, int argc, char **argv)
{
    *tool = (Tool){.spec = spec,
                   .writes_text = spec->writes_text,
                   .diag = {.on_message = show_message, .listener = tool}};
    signal(SIGPIPE, SIG_DFL); /* a closed pipe ends the tool quietly, whatever started it */
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is an error like a full disk */
    tune_allocator();
    bool help = false;
    bool version = false;
    const MrpOption common[] = {
        {"--survive", NULL, "KINDS", "survive these besides links: nodes, srlgs or nodes,srlgs",
         .text = &tool->survive},
        {"--output", "-o", "FILE", "write FILE, whole or not at all; gzip if it ends in .gz",
         .text = &tool->output, .unrecorded = true},
        {"--quiet", "-q", NULL, "show no summary or progress", .flag = &tool->quiet,
         .unrecorded = true},
        {"--help", "-h", NULL, "show this help", .flag = &help},
        {"--version", NULL, NULL, "show the version", .flag = &version},
    };
    int skipped = spec->takes_survive ? 0 : 1;
    int count = spec->option_count + MRP_COUNT(common) - skipped;
    MrpOption *options = MRP_NEW(MrpOption, count);
    for (int i = 0; i < count; i++)
        options[i] =
            i < spec->option_count ? spec->options[i] : common[i - spec->option_count + skipped];
    bool ok = mrp_options_parse(options, count, argc, argv, &tool->arguments, &tool->diag);
    if (ok && (help || version)) {
        MrpText text = {0};
        if (help)
            describe(spec, options, count, &text);
        else
            mrp_text_printf(&text, "%s %s\n", spec->name, MRP_VERSION);
        ok = mrp_write_text(NULL, &text, &tool->diag);
        free(text.at);
    }
    free(options);
    ok = ok && (help || version || mrp_sink_check(tool->output, &tool->diag));
    if (!ok || help || version)
        exit(tool_finish(tool, ok));
    if (!tool->quiet && isatty(STDERR_FILENO)) {
        tool->diag.on_progress = show_progress;
        tool->progress_due = mrp_clock_seconds() + PROGRESS_DELAY_SECONDS;
    }
}

bool tool_spare_file(Tool *tool, const char *output, const char *input)
{
    return !mrp_sink_is_input(output, input) ||
           mrp_fail(&tool->diag, MRP_BAD,
                    "%s is an input too, and could not be read back from what would be written "
                    "there\nwrite to another file",
                    output && strcmp(output, "-") != 0 ? output : "standard output");
}

bool tool_spare_inputs(Tool *tool, const char *output)
{
    const MrpWords *files = &tool->arguments.operands;
    for (int i = 0; i < files->count; i++)
        if (!tool_spare_file(tool, output, files->at[i]))
            return false;
    return files->count > 0 || tool_spare_file(tool, output, "-");
}

bool tool_expect_input(Tool *tool)
{
    if (tool->writes_text && !tool_spare_inputs(tool, tool->output))
        return false;
    if (tool->arguments.operands.count > 0)
        return true;
    MRP_PUSH(&tool->arguments.operands, "-");
    return !isatty(STDIN_FILENO) ||
           mrp_fail(&tool->diag, MRP_BAD,
                    "no input: it reads %s, from a pipe or a file\ntry: %s\nor: %s --help",
                    tool->spec->expects, tool->spec->example, tool->spec->name);
}

bool tool_read(Tool *tool)
{
    const MrpWords *files = &tool->arguments.operands;
    return tool_expect_input(tool) &&
           mrp_stream_read(&tool->stream, files->at, files->count, &tool->diag) &&
           tool_apply_survive(tool);
}

bool tool_apply_survive(Tool *tool)
{
    return !tool->survive || mrp_survive_write(&tool->stream, tool->survive, &tool->diag);
}

void tool_sign(Tool *tool)
{
    const MrpWords *recorded = &tool->arguments.recorded;
    MrpText line = {0};
    mrp_text_printf(&line, "%s %s", tool->spec->name, MRP_VERSION);
    for (int i = 0; i < recorded->count; i++) {
        mrp_text_add(&line, " ");
        mrp_text_add_encoded(&line, recorded->at[i]);
    }
    mrp_stream_add_line(&tool->stream, MRP_RUN, line.at);
    free(line.at);
}

bool tool_write(Tool *tool)
{
    clear_progress(tool);
    tool_sign(tool);
    return mrp_stream_write(&tool->stream, tool->output, &tool->diag);
}

bool tool_write_text(Tool *tool, const MrpText *text)
{
    clear_progress(tool);
    tool->writes_text = true;
    return tool_spare_inputs(tool, tool->output) && mrp_write_text(tool->output, text, &tool->diag);
}

int tool_finish(Tool *tool, bool ok)
{
    clear_progress(tool);
    if (!ok && tool->diag.message[0]) /* or else an earlier stage has said why */
        show_lines(tool, "", tool->diag.message);
    if (!ok && !tool->writes_text && (!tool->output || strcmp(tool->output, "-") == 0))
        mrp_notice_send(tool->spec->name);
    free(tool->arguments.operands.at);
    free(tool->arguments.recorded.at);
    mrp_stream_free(&tool->stream);
    if (ok)
        return MRP_OK;
    return tool->diag.status == MRP_OK ? MRP_BAD : (int)tool->diag.status;
}
