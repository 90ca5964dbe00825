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

bool mrp_notice_check(const char *line, MrpWhere where, MrpDiag *diag)
{
    if (line[0] != '#' || strncmp(line, OPENING, strlen(OPENING)) != 0)
        return true;
    char *tool = NULL;
    long job = strtol(line + strlen(OPENING), &tool, 10);
    struct stat input;
    bool found = (strcmp(where.file, "stdin") == 0 ? fstat(STDIN_FILENO, &input)
                                                   : stat(where.file, &input)) == 0;
    if (found && is_pipe(&input) && job == getpgrp())
        return mrp_fail(diag, MRP_BAD, "%s", "");
    return mrp_bad_input(diag, where,
                         "the input is empty or cut short, as %.40s failed to write it\n"
                         "run that stage again, and see its message",
                         tool + strspn(tool, ": "));
}
