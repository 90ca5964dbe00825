/* The comment by which a stage that fails tells those after it in a pipe, so that its message is
 * the only one. */
#ifndef MRP_STREAM_NOTICE_H
#define MRP_STREAM_NOTICE_H

#include "base/diag.h"

/* Writes the comment, if standard output is a pipe. */
void mrp_notice_send(const char *tool);

/* The last such comment in an input. It is no fault by itself, as a loop or a fallback may go on to
 * write a whole stream. All zeros is none. */
typedef struct {
    MrpWhere where;
    long job; /* the process group of its writer */
    char tool[32];
} MrpNotice;

/* Keeps the line, if it is such a comment. */
void mrp_notice_read(MrpNotice *notice, const char *line, MrpWhere where);

/* Fails, for an input that is empty or cut short and has a notice. The message is empty if that
 * came down a pipe from this process's own job, whose user has then seen the cause. */
bool mrp_notice_fail(const MrpNotice *notice, MrpDiag *diag);

#endif
