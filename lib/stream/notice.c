#include "stream/notice.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char OPENING[] = "# mrp: a stage has failed, in job ";

static bool is_pipe(const struct stat *file)
{
    return S_ISFIFO(file->st_mode) || S_ISSOCK(file->st_mode);
}

void mrp_notice_send(const char *tool)
{
    struct stat output;
    if (fstat(STDOUT_FILENO, &output) != 0 || !is_pipe(&output))
        return;
    signal(SIGPIPE, SIG_IGN); /* the exit code is that of the failure, even if nobody listens */
    dprintf(STDOUT_FILENO, "%s%ld: %s\n", OPENING, (long)getpgrp(), tool);
}

void mrp_notice_read(MrpNotice *notice, const char *line, MrpWhere where)
{
    if (line[0] != '#' || strncmp(line, OPENING, strlen(OPENING)) != 0)
        return;
    char *tool = NULL;
    *notice = (MrpNotice){where, strtol(line + strlen(OPENING), &tool, 10)};
    snprintf(notice->tool, sizeof notice->tool, "%s", tool + strspn(tool, ": "));
}

bool mrp_notice_fail(const MrpNotice *notice, MrpDiag *diag)
{
    const char *file = notice->where.file;
    struct stat input;
    bool found =
        (strcmp(file, "stdin") == 0 ? fstat(STDIN_FILENO, &input) : stat(file, &input)) == 0;
    if (found && is_pipe(&input) && notice->job == getpgrp())
        return mrp_fail(diag, MRP_BAD, "%s", "");
    return mrp_bad_input(diag, notice->where,
                         "the input is empty or cut short, as %s failed to write it\n"
                         "run that stage again, and see its message",
                         notice->tool);
}
