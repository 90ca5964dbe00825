#include "base/diag.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

MRP_PRINTF(3, 0)
static void compose(char *message, MrpWhere where, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t room = MRP_MESSAGE_BYTES + (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *text = mrp_alloc(room, 1); /* apart from `message`, since a caller may be quoting it */
    int length = 0;
    if (where.file)
        length = where.line > 0 ? sprintf(text, "%.4000s:%d: ", where.file, where.line)
                                : sprintf(text, "%.4000s: ", where.file);
    length += vsnprintf(text + length, room - (size_t)length, format, arguments);
    int half = MRP_MESSAGE_BYTES / 2 - 4;
    if (length < MRP_MESSAGE_BYTES)
        snprintf(message, MRP_MESSAGE_BYTES, "%s", text);
    else /* The place comes first and the cure last, so the middle gives way. */
        snprintf(message, MRP_MESSAGE_BYTES, "%.*s...%s", half, text, text + length - half);
    free(text);
}

void mrp_set_error(MrpDiag *diag, MrpStatus status, MrpWhere where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    compose(diag->message, where, format, arguments);
    va_end(arguments);
    diag->status = status;
}

void mrp_clear_error(MrpDiag *diag)
{
    diag->status = MRP_OK;
    diag->message[0] = '\0';
}

MRP_PRINTF(4, 0)
static void tell(const MrpDiag *diag, MrpSeverity severity, MrpWhere where, const char *format,
                 va_list arguments)
{
    if (!diag->on_message)
        return;
    char message[MRP_MESSAGE_BYTES];
    compose(message, where, format, arguments);
    diag->on_message(diag->listener, severity, message);
}

void mrp_warn(const MrpDiag *diag, MrpWhere where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(diag, MRP_WARNING, where, format, arguments);
    va_end(arguments);
}

void mrp_note(const MrpDiag *diag, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(diag, MRP_NOTE, MRP_NOWHERE, format, arguments);
    va_end(arguments);
}

void mrp_report_defect(MrpDiag *diag, const char *what)
{
    mrp_set_error(diag, MRP_OK, MRP_NOWHERE,
                  "internal fault: %s\n%s\nplease report this, with the input and the command",
                  what, diag->message);
    if (diag->on_message)
        diag->on_message(diag->listener, MRP_DEFECT, diag->message);
    mrp_clear_error(diag);
}

void mrp_progress(const MrpDiag *diag, const char *task, double fraction)
{
    if (diag->on_progress)
        diag->on_progress(diag->listener, task, fraction);
}
