/* Tests of a reader as a table: an input, and what must come of it. */
#ifndef MRP_TESTS_EXPECT_H
#define MRP_TESTS_EXPECT_H

#include <stdlib.h>
#include <string.h>

#include "reading.h"
#include "support.h"

typedef struct {
    const char *input;
    const char *result; /* NULL if the input must be refused */
    const char *said;   /* a part of the error or warning; NULL if there must be none */
} Case;

/* Reads the source, and on success gives the result as text. */
typedef bool CaseReader(MrpSource *source, const void *context, MrpText *result, MrpDiag *diag);

static inline void expect_bytes(const Case *row, size_t size, CaseReader *read, const void *context)
{
    MrpText warnings = {0};
    MrpText result = {0};
    MrpDiag diag = listen_to(&warnings);
    MrpSource source;
    bool ok = mrp_source_from_bytes(&source, "in", row->input, size, &diag) &&
              read(&source, context, &result, &diag);
    const char *said = ok ? warnings.at : diag.message;
    const char *got = ok && result.at ? result.at : "";
    bool is_right = row->result ? ok && strcmp(got, row->result) == 0
                                : !ok && diag.status == MRP_BAD && strchr(said, '\n');
    if (!is_right || (row->said ? !strstr(said, row->said) : *said != '\0'))
        fail_msg("input:\n%s\ngave:\n%s\nand said:\n%s", row->input, got, said);
    mrp_source_close(&source);
    free(warnings.at);
    free(result.at);
}

#define EXPECT(cases, read, context)                                                               \
    for (int row_ = 0; row_ < MRP_COUNT(cases); row_++)                                            \
    expect_bytes(&(cases)[row_], strlen((cases)[row_].input), read, context)

#endif
