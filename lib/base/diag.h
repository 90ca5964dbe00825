/* Diagnostics: the error that a call hands back, and the warnings and progress on its way.
 *
 * A function that can fail takes an MrpDiag and returns false. A message is the cause, then the
 * cure on a line of its own. All zeros is a diag that keeps errors and ignores the rest. */
#ifndef MRP_BASE_DIAG_H
#define MRP_BASE_DIAG_H

#include <stdbool.h>

#define MRP_PRINTF(string, first) __attribute__((format(printf, string, first)))

/* The values are the tools' exit codes. */
typedef enum {
    MRP_OK = 0,
    MRP_NO = 1,      /* no design exists, or a design fails */
    MRP_BAD = 2,     /* bad usage, bad input or I/O */
    MRP_GAVE_UP = 3, /* a design may still exist */
} MrpStatus;

typedef enum { MRP_NOTE, MRP_WARNING, MRP_DEFECT } MrpSeverity;

/* A place in the input. No file means nowhere, and line 0 the file as a whole. */
typedef struct {
    const char *file;
    int line;
} MrpWhere;
#define MRP_NOWHERE ((MrpWhere){0})

enum { MRP_MESSAGE_BYTES = 4096 };

typedef struct {
    MrpStatus status;
    char message[MRP_MESSAGE_BYTES];
    void (*on_message)(void *listener, MrpSeverity severity, const char *message);
    void (*on_progress)(void *listener, const char *task, double fraction);
    void *listener;
} MrpDiag;

void mrp_set_error(MrpDiag *diag, MrpStatus status, MrpWhere where, const char *format, ...)
    MRP_PRINTF(4, 5);

/* These record an error and are false, so that `return mrp_fail(...)` passes it up. They are macros
 * so that static analysis sees the false. */
#define mrp_fail_at(diag, status, where, ...)                                                      \
    (mrp_set_error(diag, status, where, __VA_ARGS__), false)
#define mrp_fail(diag, status, ...) mrp_fail_at(diag, status, MRP_NOWHERE, __VA_ARGS__)
#define mrp_bad_input(diag, where, ...) mrp_fail_at(diag, MRP_BAD, where, __VA_ARGS__)

/* Forgets an error that the caller has dealt with. */
void mrp_clear_error(MrpDiag *diag);

/* A warning is always shown. A note is a summary, which -q silences. */
void mrp_warn(const MrpDiag *diag, MrpWhere where, const char *format, ...) MRP_PRINTF(3, 4);
void mrp_note(const MrpDiag *diag, const char *format, ...) MRP_PRINTF(2, 3);

/* Turns the error in hand into a warning that mrp itself is at fault, for a caller that has a valid
 * result to fall back on. `what` says what went wrong, and what is done instead. */
void mrp_report_defect(MrpDiag *diag, const char *what);

/* Reports how far a long task has come, from 0 to 1. Call it from one thread only. */
void mrp_progress(const MrpDiag *diag, const char *task, double fraction);

#endif
