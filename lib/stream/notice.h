/* The comment by which a stage that fails tells those after it in a pipe, so that its message is
 * the only one. */
#ifndef MRP_STREAM_NOTICE_H
#define MRP_STREAM_NOTICE_H

#include "base/diag.h"

/* Writes the comment, if standard output is a pipe. */
void mrp_notice_send(const char *tool);

/* Fails if the line is such a comment. The message is empty if it comes down a pipe from this
 * process's own job, whose user has then seen the cause. */
bool mrp_notice_check(const char *line, MrpWhere where, MrpDiag *diag);

#endif
