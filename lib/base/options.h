/* Command-line options: one table gives both the parser and the text of --help. */
#ifndef MRP_BASE_OPTIONS_H
#define MRP_BASE_OPTIONS_H

#include <stdint.h>

#include "base/diag.h"
#include "base/text.h"

/* Exactly one of the targets is set, and says what the option takes. An option that is not given
 * leaves its target alone. */
typedef struct {
    const char *name;     /* "--time-limit" */
    const char *letter;   /* "-W", or NULL */
    const char *argument; /* "SECONDS" in the help; for a choice, "glpk|cbc" */
    const char *help;

    bool *flag;
    int *integer;
    int64_t *whole;
    double *real;
    int *choice;       /* the position of the word in `argument` */
    const char **text; /* points into argv */
    MrpWords *list;    /* one word each time that it is given; the caller frees list->at */

    double min, max; /* for a number, inclusive; a max of 0 means none */
    bool positive;   /* for a real: above zero */
    bool *given;     /* set if the option was given; may be NULL */
    bool unrecorded; /* cannot change the result, so the `run` record leaves it out */
} MrpOption;

/* The caller frees both arrays. Their words point into argv. */
typedef struct {
    MrpWords operands; /* what is not an option */
    MrpWords recorded; /* every argument but the unrecorded options */
} MrpArguments;

/* Takes --name VALUE, --name=VALUE, -k VALUE, -kVALUE and `--`, in any order with operands. */
bool mrp_options_parse(const MrpOption *options, int option_count, int argc, char *const *argv,
                       MrpArguments *arguments, MrpDiag *diag);

/* Adds a line or two for each option. */
void mrp_options_describe(const MrpOption *options, int option_count, MrpText *text);

#endif
