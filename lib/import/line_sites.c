#include "import/line_sites.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/sections.h"
#include "sheet/columns.h"
#include "sheet/words.h"

static const double GNPY_FIBRE_KM = 80; /* of a row that gives no distance */

typedef struct {
    MrpRawNetwork *raw;
    MrpSiteType *types;
    MrpRawLink *fibres; /* the rows' directions */
    int fibre_count;
    int *degree;
    int (*leaving)[2]; /* for each node, its first two fibres */
    bool *passed;      /* by some link, for each fibre */
    MrpSections sections;
} Joiner;

/* The fibre that carries a signal on from a site on the line. */
static int next_fibre(const Joiner *joiner, int fibre)
{
    const int *leaving = joiner->leaving[joiner->fibres[fibre].b];
    return leaving[leaving[0] == (fibre ^ 1)];
}

static void settle_types(Joiner *joiner, bool is_gnpy, const MrpDiag *diag)
{
    const MrpRawNetwork *raw = joiner->raw;
    MrpSiteType *types = joiner->types;
    bool has_switch = false;
    bool warned = false;
    for (int n = 0; n < raw->nodes.count; n++) {
        if (joiner->degree[n] != 2 && types[n] != MRP_SWITCHING_SITE &&
            types[n] != MRP_UNTYPED_SITE && !warned) {
            mrp_warn(diag, raw->nodes.at[n].where,
                     "took '%.80s' as a ROADM, since it is not on exactly two fibres\n"
                     "correct its type or its links",
                     raw->nodes.at[n].label);
            warned = true;
        }
        types[n] = joiner->degree[n] == 2 ? types[n] : MRP_SWITCHING_SITE;
        has_switch |= types[n] == MRP_SWITCHING_SITE;
    }
    warned = false;
    for (int n = 0; n < raw->nodes.count; n++) {
        if (types[n] != MRP_UNTYPED_SITE)
            continue;
        types[n] = is_gnpy && has_switch ? MRP_AMPLIFIER_SITE : MRP_SWITCHING_SITE;
        if (types[n] == MRP_AMPLIFIER_SITE && !warned)
            mrp_warn(diag, raw->nodes.at[n].where,
                     "took the sites with two fibres and no type, such as '%.80s', as amplifier "
                     "sites, as GNPy does\ngive the type ROADM to those that are nodes",
                     raw->nodes.at[n].label);
        warned |= types[n] == MRP_AMPLIFIER_SITE;
    }
}

static bool heads_amplifier(const char *heading)
{
    return mrp_mentions(heading, "amp") && mrp_mentions(heading, "type");
}

/* A row of the sheet gives the amplifier that leaves A for Z, and then the one that comes back. The
 * type "fused" is none. `no_booster[0]` of a fibre says so for the site that it leaves. */
static void read_equipment(Joiner *joiner, MrpSheet *table, const MrpIndex *by_ends,
                           const MrpInts *fibre_of)
{
    int header_row =
        table->name && mrp_says_only(table->name, "eqpt") ? mrp_header_of_pairs(table) : -1;
    if (header_row < 0)
        return;
    const MrpSheetRow *header = &table->rows.at[header_row];
    MrpColumns columns = {header, .right = header->width, .value = -1,
                          .from = mrp_header_find(header, MRP_HEADS_SOURCE),
                          .to = mrp_header_find(header, MRP_HEADS_TARGET)};
    int east = mrp_columns_next(&columns, -1, heads_amplifier);
    int west = mrp_columns_next(&columns, east, heads_amplifier);
    table->used = true;
    for (const MrpSheetRow *row = header + 1; row < table->rows.at + table->rows.count; row++) {
        int ends[2] = {mrp_index_find_name(&joiner->raw->ids, mrp_sheet_cell(row, columns.from)),
                       mrp_index_find_name(&joiner->raw->ids, mrp_sheet_cell(row, columns.to))};
        int number = mrp_index_find(by_ends, ends, sizeof ends);
        if (number < 0 || number >= fibre_of->count)
            continue;
        int fibre = fibre_of->at[number];
        joiner->fibres[fibre].no_booster[0] |= mrp_says_only(mrp_sheet_cell(row, east), "fused");
        if (joiner->types[ends[0]] == MRP_AMPLIFIER_SITE)
            joiner->fibres[next_fibre(joiner, fibre ^ 1)].no_booster[0] |=
                mrp_says_only(mrp_sheet_cell(row, west), "fused");
    }
}

static void apply_gnpy_sheets(Joiner *joiner, MrpTables *all, const MrpDiag *diag)
{
    MrpIndex by_ends = {0};
    MrpInts fibre_of = {0};
    bool warned = false;
    for (int f = 0; f < joiner->fibre_count; f++) {
        MrpRawLink *fibre = &joiner->fibres[f];
        if (mrp_index_add(&by_ends, (int[]){fibre->a, fibre->b}, sizeof(int[2])) == fibre_of.count)
            MRP_PUSH(&fibre_of, f);
        if (isnan(fibre->length) && !warned)
            mrp_warn(diag, fibre->where,
                     "took %g km for each fibre that has no distance, as GNPy does\nfill in the "
                     "distances",
                     GNPY_FIBRE_KM);
        warned |= isnan(fibre->length);
        fibre->length = isnan(fibre->length) ? GNPY_FIBRE_KM : fibre->length;
        fibre->spans->fibre = fibre->spans->fibre ? fibre->spans->fibre : "SSMF";
        fibre->spans->loss = fibre->spans->loss > 0 ? fibre->spans->loss : MRP_FIBRE_DB_PER_KM;
    }
    for (int t = 0; t < all->tables.count; t++)
        read_equipment(joiner, &all->tables.at[t], &by_ends, &fibre_of);
    mrp_index_free(&by_ends);
    free(fibre_of.at);
}

/* The link that starts with this fibre, up to the next switching node. */
static MrpRawLink follow_line(Joiner *joiner, int f)
{
    MrpRawNetwork *raw = joiner->raw;
    MrpRawLink link = joiner->fibres[f];
    MrpSection section = {0};
    joiner->sections.count = 0;
    joiner->passed[f] = true;
    link.length = 0;
    link.km_per_unit = link.km_per_unit > 0 ? 1 : 0;
    for (;;) {
        const MrpRawLink *fibre = &joiner->fibres[f];
        double km = fibre->length * (fibre->km_per_unit > 0 ? fibre->km_per_unit : 1);
        mrp_section_add_fibre(&section, km, fibre->spans->loss, fibre->spans->fibre);
        link.length += km;
        link.b = fibre->b;
        if (joiner->types[link.b] == MRP_SWITCHING_SITE)
            break;
        f = next_fibre(joiner, f);
        joiner->passed[f] = true;
        mrp_raw_join_in_series(raw, &link.risk, &raw->nodes.at[link.b].risk);
        mrp_raw_join_in_series(raw, &link.risk, &joiner->fibres[f].risk);
        if (joiner->types[link.b] == MRP_SPLICE_SITE) {
            mrp_section_add_loss(&section, MRP_SPLICE_DB);
        } else if (!joiner->fibres[f].no_booster[0]) {
            MRP_PUSH(&joiner->sections, section);
            section = (MrpSection){0};
        }
    }
    MRP_PUSH(&joiner->sections, section);
    if (!isnan(link.length))
        mrp_raw_set_spans(raw, &link, &joiner->sections);
    return link;
}

static void keep_switching_nodes(MrpRawNetwork *raw, const MrpSiteType *types)
{
    int *number = MRP_ARENA_NEW(&raw->arena, int, raw->nodes.count);
    MrpIndex ids = {0};
    for (int n = 0; n < raw->nodes.count; n++) {
        if (types[n] == MRP_SWITCHING_SITE) {
            number[n] = mrp_index_add_name(&ids, raw->ids.keys.at[n].bytes);
            raw->nodes.at[number[n]] = raw->nodes.at[n];
        }
    }
    mrp_index_free(&raw->ids);
    raw->ids = ids;
    raw->nodes.count = ids.keys.count;
    for (int l = 0; l < raw->links.count; l++) {
        raw->links.at[l].a = number[raw->links.at[l].a];
        raw->links.at[l].b = number[raw->links.at[l].b];
    }
}

bool mrp_join_line_sites(MrpRawNetwork *raw, MrpSiteType *types, bool is_gnpy, MrpTables *all,
                         MrpDiag *diag)
{
    MrpArena *arena = &raw->arena;
    int count = raw->links.count;
    Joiner joiner = {raw,
                     types,
                     mrp_arena_copy(arena, raw->links.at, (size_t)count, sizeof(MrpRawLink)),
                     count,
                     MRP_ARENA_NEW(arena, int, raw->nodes.count),
                     mrp_arena_alloc(arena, (size_t)raw->nodes.count, sizeof(int[2])),
                     MRP_ARENA_NEW(arena, bool, count)};
    for (int f = 0; f < count; f++) {
        int from = joiner.fibres[f].a;
        if (joiner.degree[from]++ < 2)
            joiner.leaving[from][joiner.degree[from] - 1] = f;
    }
    settle_types(&joiner, is_gnpy, diag);
    if (is_gnpy)
        apply_gnpy_sheets(&joiner, all, diag);
    raw->links.count = 0;
    for (int f = 0; f < count; f++)
        if (types[joiner.fibres[f].a] == MRP_SWITCHING_SITE)
            raw->links.at[raw->links.count++] = follow_line(&joiner, f);
    free(joiner.sections.at);
    for (int f = 0; f < count; f++)
        if (!joiner.passed[f])
            return mrp_bad_input(diag, joiner.fibres[f].where,
                                 "this fibre is on a ring of amplifier sites and splices alone\n"
                                 "give the type ROADM to those of its sites that are nodes");
    keep_switching_nodes(raw, types);
    return true;
}
