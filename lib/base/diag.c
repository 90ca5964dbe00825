#include "base/diag.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"

enum { MOST_WORDS_LISTED = 20 };

MRP_PRINTF(3, 0)
static void compose(char *message, MrpWhere where, const char *format, va_list arguments)
{
    /* Composed apart from `message`, since a caller may be quoting it. */
    MrpText text = {0};
    if (where.file && where.line > 0)
        mrp_text_printf(&text, "%s:%d: ", where.file, where.line);
    else if (where.file)
        mrp_text_printf(&text, "%s: ", where.file);
    mrp_text_vprintf(&text, format, arguments);
    if (text.count < MRP_MESSAGE_BYTES) {
        snprintf(message, MRP_MESSAGE_BYTES, "%s", text.at);
    } else { /* The place comes first and the cure last, so the middle gives way. */
        int half = MRP_MESSAGE_BYTES / 2 - 4;
        snprintf(message, MRP_MESSAGE_BYTES, "%.*s...%s", half, text.at,
                 text.at + text.count - half);
    }
    free(text.at);
}

void mrp_set_error(MrpDiag *diag, MrpStatus status, MrpWhere where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    compose(diag->message, where, format, arguments);
    va_end(arguments);
    diag->status = status;
}

bool mrp_fail_unknown(MrpDiag *diag, MrpWhere where, const char *what, const char *word,
                      const char *const *known, int known_count)
{
    MrpText cure = {0};
    const char *nearest = mrp_nearest_word(word, known, known_count);
    if (nearest) {
        mrp_text_printf(&cure, "did you mean '%s'?", nearest);
    } else {
        mrp_text_add(&cure, "use one of:");
        for (int i = 0; i < MRP_MIN(known_count, MOST_WORDS_LISTED); i++)
            mrp_text_printf(&cure, " %s", known[i]);
        mrp_text_add(&cure, known_count > MOST_WORDS_LISTED ? " ..." : "");
    }
    mrp_set_error(diag, MRP_BAD, where, "unknown %s '%.200s'\n%s", what, word, cure.at);
    free(cure.at);
    return false;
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

void mrp_progress(const MrpDiag *diag, const char *task, double fraction)
{
    if (diag->on_progress)
        diag->on_progress(diag->listener, task, fraction);
}
