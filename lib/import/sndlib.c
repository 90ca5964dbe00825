/* SNDlib's native format, with its demands: sections in brackets, with one item a line. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"

enum { MOST_WORDS = 8 };

/* A line without its comment. Brackets are words of their own. */
typedef struct {
    const char *word[MOST_WORDS]; /* the first ones, then "" */
    int count;
    int balance; /* opening brackets less closing ones */
    MrpWhere where;
} Line;

static Line split_line(char *text, MrpWhere where)
{
    Line line = {.where = where};
    text[strcspn(text, "#")] = '\0';
    for (char *at = text; *at;) {
        char first = *at;
        const char *word = first == '(' ? "(" : first == ')' ? ")" : at;
        size_t length = strcspn(at, " \t()");
        if (length == 0)
            *at = '\0'; /* which ends the word before */
        at += MRP_MAX(length, 1);
        line.balance += (first == '(') - (first == ')');
        if (first != ' ' && first != '\t' && line.count++ < MOST_WORDS)
            line.word[line.count - 1] = word;
    }
    for (int i = line.count; i < MOST_WORDS; i++)
        line.word[i] = "";
    return line;
}

/* NAME ( FIRST SECOND ) ... */
static bool has_pair(const Line *line)
{
    return *line->word[1] == '(' && *line->word[4] == ')' && line->balance == 0;
}

static bool fail_shape(const Line *line, const char *shape, MrpDiag *diag)
{
    return mrp_bad_input(diag, line->where, "the line does not fit its SNDlib section\nwrite: %s",
                         shape);
}

static bool read_node(MrpRawNetwork *raw, const Line *line, MrpDiag *diag)
{
    if (line->count > 1 && !(has_pair(line) && line->count == 5))
        return fail_shape(line, "NAME ( LONGITUDE LATITUDE )", diag);
    return mrp_raw_add_node(raw, line->word[0], NULL, line->word[2], line->word[3], line->where,
                            diag);
}

static bool read_link(MrpRawNetwork *raw, const Line *line, MrpDiag *diag)
{
    if (!has_pair(line))
        return fail_shape(line, "NAME ( SOURCE TARGET ) ...", diag);
    return mrp_raw_add_link(raw, line->word[2], line->word[3],
                            (MrpRawLink){.length = NAN, .where = line->where}, diag);
}

static bool read_demand(MrpRawNetwork *raw, const Line *line, MrpDiag *diag)
{
    if (!has_pair(line) || line->count != 8)
        return fail_shape(line, "NAME ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH", diag);
    return mrp_raw_add_traffic(raw, line->word[2], line->word[3], line->word[6], line->where, diag);
}

typedef struct {
    const char *name;
    bool (*read)(MrpRawNetwork *raw, const Line *line, MrpDiag *diag); /* NULL to skip its lines */
    bool nests;
} Section;

static const Section SECTIONS[] = {
    {"NODES", read_node},
    {"LINKS", read_link},
    {"DEMANDS", read_demand},
    {"META"},
    {"ADMISSIBLE_PATHS", NULL, true},
};

typedef struct {
    const Section *section; /* NULL before the first */
    int depth;
    int opened_at;
} Place;

static bool open_section(Place *place, const Line *line, MrpDiag *diag)
{
    bool is_empty = line->count == 3 && *line->word[2] == ')';
    for (int s = 0; s < MRP_COUNT(SECTIONS); s++) {
        if (strcasecmp(line->word[0], SECTIONS[s].name) == 0 && *line->word[1] == '(' &&
            (line->count == 2 || is_empty)) {
            *place = (Place){&SECTIONS[s], line->balance, line->where.line};
            return true;
        }
    }
    return !place->section || /* the format's own first line, or a title */
           mrp_bad_input(diag, line->where,
                         "'%.80s' is outside every SNDlib section\n"
                         "open one with a line such as: LINKS (",
                         line->word[0]);
}

static bool read_line(MrpRawNetwork *raw, Place *place, const Line *line, MrpDiag *diag)
{
    if (line->count == 0)
        return true;
    if (place->depth <= 0)
        return open_section(place, line, diag);
    if (place->section->nests || (line->count == 1 && *line->word[0] == ')')) {
        place->depth += line->balance;
        place->depth = MRP_MIN(place->depth, MRP_MAX_NESTING);
        return true;
    }
    return !place->section->read || place->section->read(raw, line, diag);
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    MrpText text = {0};
    Place place = {0};
    bool ok = true;
    while (ok && !mrp_source_at_end(source)) {
        ok = mrp_source_read_line(source, &text, diag);
        Line line = ok ? split_line(text.at, mrp_source_where(source)) : (Line){0};
        ok = ok && read_line(raw, &place, &line, diag);
    }
    free(text.at);
    return ok && (place.depth <= 0 ||
                  mrp_bad_input(diag, mrp_raw_where(raw, place.opened_at),
                                "the %s section is not closed, so the file may be cut short\n"
                                "copy it again, or end the section with a line of: )",
                                place.section->name));
}

static bool recognise(const char *text)
{
    for (const char *line = text; *line; line += strspn(line, " \t\n")) {
        if (strncasecmp(line, "?SNDlib", 7) == 0)
            return true;
        const char *bracket =
            strncasecmp(line, "NODES", 5) == 0 ? line + 5 + strspn(line + 5, " \t") : "";
        if (*bracket == '(' && strchr("\n#)", bracket[1 + strspn(bracket + 1, " \t")]))
            return true;
        line = mrp_find_or_end(line, '\n');
    }
    return false;
}

const MrpFormat MRP_SNDLIB = {"sndlib", recognise, read_file};
