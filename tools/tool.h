/* What every program shares: the common flags, messages, progress, and the stream in and out.
 * This is the only code that prints or exits. */
#ifndef MRP_TOOLS_TOOL_H
#define MRP_TOOLS_TOOL_H

#include "base/options.h"
#include "stream/stream.h"

typedef struct {
    const char *name;
    const char *operands; /* "[FILE...]" if NULL */
    const char *summary;  /* a sentence or two, with line breaks */
    const char *expects;  /* completes "it reads ...", for a start with no input */
    const char *example;
    const MrpOption *options;
    int option_count;
    bool takes_survive; /* it has the flag --survive */
    bool writes_text;   /* its output is no stream */
} ToolSpec;

typedef struct {
    const ToolSpec *spec;
    MrpArguments arguments;
    const char *output;  /* from -o, or NULL */
    const char *survive; /* from --survive, or NULL */
    bool quiet;
    bool writes_text; /* as in the spec, unless a flag makes it so */
    MrpDiag diag;     /* shows warnings, notes and progress on standard error */
    MrpStream stream;
    double progress_due; /* when the progress bar may next be drawn, in seconds */
    bool progress_shown;
    const char *task; /* that is under way, and how far it has come */
    double progress;
} Tool;

/* Parses the command line. Exits after --help, --version, bad usage, or a -o that cannot be
 * written. */
void tool_start(Tool *tool, const ToolSpec *spec, int argc, char **argv);

/* For an output that is no stream of the input: each fails if writing it would destroy that one
 * file, or any operand. A tool that `writes_text` has this done for it. */
bool tool_spare_file(Tool *tool, const char *output, const char *input);
bool tool_spare_inputs(Tool *tool, const char *output);

/* Makes "-" the operand if there is none, and then fails if the input would have to be typed at a
 * terminal. tool_read calls it. */
bool tool_expect_input(Tool *tool);

/* Reads the operands, or standard input, into the tool's stream, and calls the next. */
bool tool_read(Tool *tool);

/* Puts --survive, if it was given, in the place of the stream's `survive` record. */
bool tool_apply_survive(Tool *tool);

/* Adds the `run` record. tool_write calls it. */
void tool_sign(Tool *tool);

/* Writes the tool's stream, or other text, to where -o says. */
bool tool_write(Tool *tool);
bool tool_write_text(Tool *tool, const MrpText *text);

/* Shows the error unless `ok`, and tells the later stages of a pipe. Then frees the tool, and
 * returns the exit code. */
int tool_finish(Tool *tool, bool ok);

#endif
