#include "qot/line.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The share of a link's length, or the km a section, by which sections= may miss it in rounding. */
static const double SUM_TOLERANCE = 1e-3;
/* In dB/km. Splices that are spread over a short fibre can make it high. */
static const double LEAST_LOSS = 0.001;
static const double MOST_LOSS = 1000;

/* GNPy's stock fibres. */
static const struct {
    const char *name;
    double dispersion, area;
} FIBRES[] = {{"SSMF", 16.7, 83}, {"NZDF", 5, 72}, {"LOF", 22, 125}};

typedef struct {
    MrpLine *line;
    const MrpLink *link;
    MrpText copy;
    MrpWords items; /* of the key at hand */
    MrpDiag *diag;
} Reader;

static bool split_key(Reader *reader, const char *key)
{
    const char *list = mrp_record_value(&reader->link->record, key);
    if (list)
        mrp_split_list(list, &reader->copy, &reader->items);
    return list != NULL;
}

static bool read_sections(Reader *reader, MrpFibreType usual)
{
    const MrpLink *link = reader->link;
    double sum = 0;
    for (int i = 0; i < reader->items.count; i++) {
        MrpLinePart part = {.fibre = usual};
        if (!mrp_record_real(&link->record, reader->items.at[i], "a section's length", 0,
                             MRP_MAX_LINK_KM, &part.km, reader->diag))
            return false;
        MRP_PUSH(&reader->line->parts, part);
        sum += part.km;
    }
    return fabs(sum - link->km) <= SUM_TOLERANCE * fmax(link->km, reader->items.count) ||
           mrp_bad_input(reader->diag, link->where,
                         "the sections add up to " MRP_REAL " km, but the link is " MRP_REAL
                         " km\ncorrect one of them",
                         sum, link->km);
}

static bool read_parts(Reader *reader, MrpFibreType usual)
{
    const MrpLink *link = reader->link;
    MrpLine *line = reader->line;
    line->parts.count = 0;
    line->divisible = !split_key(reader, "sections");
    if (!line->divisible)
        return read_sections(reader, usual);
    for (int i = 0; i < (link->span_km ? link->span_count : 1); i++)
        MRP_PUSH(&line->parts, (MrpLinePart){link->span_km ? link->span_km[i] : link->km, usual});
    return true;
}

static bool read_loss(Reader *reader, const char *word, MrpFibreType *fibre)
{
    return mrp_record_real(&reader->link->record, word, "a loss in dB/km", LEAST_LOSS, MOST_LOSS,
                           &fibre->loss, reader->diag);
}

static bool read_type(Reader *reader, const char *word, MrpFibreType *fibre)
{
    for (int f = 0; f < MRP_COUNT(FIBRES); f++) {
        if (strcasecmp(word, FIBRES[f].name) == 0) {
            fibre->dispersion = FIBRES[f].dispersion;
            fibre->area = FIBRES[f].area;
            return true;
        }
    }
    reader->line->has_unknown_fibre = true;
    return true;
}

/* The key has one value for all parts or one for each, and - leaves a part as it is. */
static bool read_for_each_part(Reader *reader, const char *key,
                               bool (*read)(Reader *, const char *word, MrpFibreType *))
{
    if (!split_key(reader, key))
        return true;
    MrpLine *line = reader->line;
    int count = reader->items.count;
    if (count != 1 && count != line->parts.count)
        return mrp_bad_input(reader->diag, reader->link->where,
                             "%s= has %d values, but the link lists %d sections or spans\n"
                             "give one value, or one for each entry of sections= or else spans=",
                             key, count, line->parts.count > 1 ? line->parts.count : 0);
    for (int i = 0; i < line->parts.count; i++) {
        const char *word = reader->items.at[count > 1 ? i : 0];
        if (strcmp(word, "-") != 0 && !read(reader, word, &line->parts.at[i].fibre))
            return false;
    }
    return true;
}

static bool read_boosters(Reader *reader)
{
    bool *booster = reader->line->booster;
    booster[0] = booster[1] = true;
    if (!split_key(reader, "booster"))
        return true;
    const MrpWords *items = &reader->items;
    return (items->count <= 2 && mrp_parse_yes_no(items->at[0], &booster[0]) &&
            mrp_parse_yes_no(items->at[items->count - 1], &booster[1])) ||
           mrp_bad_input(reader->diag, reader->link->where,
                         "booster cannot be '%.80s'\n"
                         "write yes or no, or one for each end of the link, as in booster=no,yes",
                         mrp_record_value(&reader->link->record, "booster"));
}

bool mrp_line_read(MrpLine *line, const MrpLink *link, MrpFibreType usual, MrpDiag *diag)
{
    Reader reader = {.line = line, .link = link, .diag = diag};
    line->has_unknown_fibre = false;
    bool ok = read_parts(&reader, usual) && read_for_each_part(&reader, "loss", read_loss) &&
              read_for_each_part(&reader, "fibre", read_type) && read_boosters(&reader);
    free(reader.copy.at);
    free(reader.items.at);
    return ok;
}
