#include "import/link_columns.h"

#include <math.h>
#include <stdlib.h>

#include "import/risks.h"
#include "import/sections.h"
#include "sheet/words.h"

typedef enum { FIBRE_TYPE, ATTENUATION, CONNECTOR_IN, CONNECTOR_OUT, PROPERTY_COUNT } Property;

typedef struct {
    MrpRawNetwork *raw;
    const MrpSheet *table;
    int column[PROPERTY_COUNT][2]; /* for the way out and the way back, or -1 */
    MrpInts risks;                 /* columns */
} Reader;

static bool heads_fibre_type(const char *heading)
{
    return mrp_mentions(heading, "fibre fiber") && mrp_mentions(heading, "type");
}

static bool heads_attenuation(const char *heading)
{
    return mrp_mentions(heading, "lineic") ||
           (mrp_mentions(heading, "db") && mrp_mentions(heading, "km"));
}

static bool heads_connector_in(const char *heading)
{
    return mrp_mentions(heading, "con") && mrp_mentions(heading, "in");
}

static bool heads_connector_out(const char *heading)
{
    return mrp_mentions(heading, "con") && mrp_mentions(heading, "out");
}

static void find_columns(Reader *reader, const MrpColumns *columns)
{
    static bool (*const TESTS[PROPERTY_COUNT])(const char *) = {
        heads_fibre_type, heads_attenuation, heads_connector_in, heads_connector_out};
    for (int p = 0; p < PROPERTY_COUNT; p++) {
        reader->column[p][0] = mrp_columns_next(columns, -1, TESTS[p]);
        reader->column[p][1] =
            columns->back >= 0 ? mrp_columns_next(columns, columns->back, TESTS[p]) : -1;
    }
    for (int c = -1; (c = mrp_columns_next(columns, c, mrp_heads_risk)) >= 0;)
        MRP_PUSH(&reader->risks, c);
}

static const char *cell_of(const Reader *reader, const MrpSheetRow *row, Property property,
                           bool back)
{
    const char *cell = mrp_sheet_cell(row, reader->column[property][back]);
    return *cell ? cell : mrp_sheet_cell(row, reader->column[property][0]);
}

static double db_of(const Reader *reader, const MrpSheetRow *row, Property property, bool back,
                    const MrpDiag *diag)
{
    return mrp_read_figure(reader->raw, "loss", cell_of(reader, row, property, back),
                           reader->table->separator, row->where, diag);
}

static MrpRawSpan describe_fibre(const Reader *reader, const MrpSheetRow *row, double km, bool back,
                                 const MrpDiag *diag)
{
    const char *type = cell_of(reader, row, FIBRE_TYPE, back);
    MrpRawSpan span = {.loss = db_of(reader, row, ATTENUATION, back, diag),
                       .fibre = *type ? mrp_raw_trim(reader->raw, type) : NULL};
    double connectors_db = db_of(reader, row, CONNECTOR_IN, back, diag) +
                           db_of(reader, row, CONNECTOR_OUT, back, diag);
    if (connectors_db > 0 && km > 0)
        span.loss = (span.loss > 0 ? span.loss : MRP_FIBRE_DB_PER_KM) + connectors_db / km;
    span.loss = fmin(span.loss, MRP_MOST_DB_PER_KM);
    return span;
}

static bool add_link(const Reader *reader, const MrpPairs *pairs, const MrpPairRow *pair, bool back,
                     MrpDiag *diag)
{
    MrpRawNetwork *raw = reader->raw;
    const MrpSheetRow *row = pair->row;
    MrpRawLink link = {.length = (back || isnan(pair->value)) && !isnan(pair->back) ? pair->back
                                                                                    : pair->value,
                       .km_per_unit = pair->unit.km_per_unit,
                       .unknown_unit = pair->unit.unknown,
                       .span_count = 1,
                       .is_weight = pairs->columns.heading.heads == MRP_HEADS_WEIGHT,
                       .where = row->where};
    MrpRawSpan span = describe_fibre(
        reader, row, link.length * (link.km_per_unit > 0 ? link.km_per_unit : 1), back, diag);
    link.spans = mrp_arena_copy(&raw->arena, &span, 1, sizeof span);
    for (int i = 0; i < reader->risks.count; i++)
        mrp_read_risk(raw, &link.risk, pairs->columns.header->cell[reader->risks.at[i]],
                      mrp_sheet_cell(row, reader->risks.at[i]), reader->table->separator,
                      row->where, diag);
    return mrp_raw_add_link(raw, back ? pair->to : pair->from, back ? pair->from : pair->to, link,
                            diag);
}

bool mrp_add_listed_links(MrpRawNetwork *raw, const MrpSheet *table, const MrpPairs *pairs,
                          bool both_directions, MrpDiag *diag)
{
    Reader reader = {raw, table};
    find_columns(&reader, &pairs->columns);
    bool ok = true;
    for (int p = 0; ok && p < pairs->rows.count; p++)
        ok = add_link(&reader, pairs, &pairs->rows.at[p], false, diag) &&
             (!both_directions || add_link(&reader, pairs, &pairs->rows.at[p], true, diag));
    free(reader.risks.at);
    return ok;
}
