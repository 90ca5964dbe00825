/* Links from a table, typed, saved from a spreadsheet or in a workbook: a list with two nodes and a
 * length a row, or a matrix of distances. */
#include <stdlib.h>
#include <string.h>

#include "import/formats.h"
#include "import/line_sites.h"
#include "import/link_columns.h"
#include "sheet/square.h"
#include "sheet/words.h"
#include "stream/unicode.h"

typedef struct {
    int uses;
    int node; /* the number of its lower-case form */
} Spelling;

/* "Berlin", "BERLIN" and "Berlin." are one node, under the spelling that is used most. */
typedef struct {
    MrpIndex spelt, lower;
    MRP_ARRAY(Spelling) spellings; /* by their number in `spelt` */
    MrpInts usual;                 /* for each node, a spelling */
    MrpText key;
} Spellings;

static void count_spelling(Spellings *all, const char *name)
{
    int number = mrp_index_add_name(&all->spelt, name);
    if (number == all->spellings.count) {
        mrp_text_clear(&all->key);
        if (strlen(name) > 1) /* but a and A are two */
            mrp_text_add_lower(&all->key, name);
        else
            mrp_text_add(&all->key, name);
        size_t length = (size_t)all->key.count - (all->key.at[all->key.count - 1] == '.');
        int node = mrp_index_add(&all->lower, all->key.at, length);
        MRP_PUSH(&all->spellings, (Spelling){0, node});
        if (node == all->usual.count)
            MRP_PUSH(&all->usual, number);
    }
    Spelling *spelling = &all->spellings.at[number];
    if (++spelling->uses > all->spellings.at[all->usual.at[spelling->node]].uses)
        all->usual.at[spelling->node] = number;
}

static const char *usual_spelling(const Spellings *all, const char *name)
{
    int node = all->spellings.at[mrp_index_find_name(&all->spelt, name)].node;
    return all->spelt.keys.at[all->usual.at[node]].bytes;
}

static int by_name(const void *a, const void *b)
{
    return mrp_compare_names(*(const char *const *)a, *(const char *const *)b);
}

static bool add_nodes(MrpRawNetwork *raw, const Spellings *all, MrpDiag *diag)
{
    const char **names = MRP_ARENA_NEW(&raw->arena, const char *, all->usual.count);
    for (int n = 0; n < all->usual.count; n++)
        names[n] = all->spelt.keys.at[all->usual.at[n]].bytes;
    mrp_sort(names, all->usual.count, sizeof *names, by_name);
    for (int n = 0; n < all->usual.count; n++)
        if (!mrp_raw_add_node(raw, names[n], NULL, NULL, NULL, mrp_raw_where(raw, 0), diag))
            return false;
    return true;
}

/* Puts each name in its usual spelling. */
static void respell(MrpPairs *pairs, const Spellings *all, const MrpDiag *diag)
{
    bool warned = false;
    for (int p = 0; p < pairs->rows.count; p++) {
        MrpPairRow *pair = &pairs->rows.at[p];
        const char *from = usual_spelling(all, pair->from);
        const char *to = usual_spelling(all, pair->to);
        bool from_differs = strcmp(from, pair->from) != 0;
        if (!warned && (from_differs || strcmp(to, pair->to) != 0)) {
            mrp_warn(diag, pair->row->where,
                     "took '%.80s' as '%.80s', and so with any names that differ only in letter "
                     "case or a last full stop\nif they are two nodes, rename one",
                     from_differs ? pair->from : pair->to, from_differs ? from : to);
            warned = true;
        }
        pair->from = from;
        pair->to = to;
    }
}

/* Some lists open with the number of nodes and the number of links, on one line or on two. */
static void check_counts(const MrpRawNetwork *raw, const MrpSheet *sheet, const MrpPairs *pairs,
                         const MrpDiag *diag)
{
    int64_t counts[2];
    int found = 0;
    int r = pairs->title_rows;
    while (found < 2 && --r >= 0 && sheet->rows.at[r].width <= 2 - found)
        for (int c = sheet->rows.at[r].width - 1; c >= 0; c--, found++)
            if (!mrp_parse_whole(sheet->rows.at[r].cell[c], &counts[1 - found]))
                return;
    int64_t links = pairs->rows.count;
    if (found == 2 && (counts[0] != raw->nodes.count ||
                       (counts[1] != links && counts[1] != 2 * links && counts[1] != links / 2)))
        mrp_warn(diag, sheet->rows.at[r].where,
                 "took this as a count of %lld nodes and %lld links, but the list has %d and %d\n"
                 "check that no row is missing, or lacks its length",
                 (long long)counts[0], (long long)counts[1], raw->nodes.count, pairs->rows.count);
}

static bool read_pairs(MrpPairs *pairs, MrpSheet *table, const char *column, MrpDiag *diag)
{
    MrpSquare square;
    if (!column && mrp_square_find(&square, table))
        return mrp_square_read_lengths(pairs, &square, table, diag);
    if (!mrp_check_not_nodes(table, diag))
        return false;
    if (mrp_header_of_pairs(table) < 0)
        mrp_drop_positions(table, diag);
    bool ok = mrp_pairs_read(pairs, table, (MrpWanted){MRP_HEADS_LENGTH, column}, diag);
    if (!ok && !column)
        mrp_square_explain(table, diag);
    return ok;
}

static bool is_gnpy_sheet(const MrpSheet *table, const MrpColumns *columns)
{
    return table->name && mrp_says_only(table->name, "links") && columns->header &&
           strcmp(columns->header->cell[columns->to], "Node Z") == 0;
}

static bool add_links(MrpRawNetwork *raw, MrpTables *all, const MrpSheet *table,
                      const MrpPairs *pairs, MrpDiag *diag)
{
    const MrpColumns *columns = &pairs->columns;
    if (columns->passed_over >= 0)
        raw->passed_over = mrp_raw_trim(raw, columns->header->cell[columns->passed_over]);
    check_counts(raw, table, pairs, diag);
    MrpSiteType *types = mrp_node_table_read(raw, all, diag);
    bool has_line_sites = types && is_gnpy_sheet(table, columns);
    for (int n = 0; types && n < raw->nodes.count; n++)
        has_line_sites |= types[n] == MRP_AMPLIFIER_SITE || types[n] == MRP_SPLICE_SITE;
    return mrp_add_listed_links(raw, table, pairs, has_line_sites || columns->back >= 0, diag) &&
           (!has_line_sites ||
            mrp_join_line_sites(raw, types, is_gnpy_sheet(table, columns), all, diag));
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    MrpTables tables;
    MrpSheet *table = NULL;
    MrpPairs pairs = {0};
    Spellings all = {0};
    bool ok = mrp_tables_read(&tables, source, raw->lasting, diag) &&
              mrp_tables_choose(&tables, MRP_OF_LINKS, raw->choice.sheet, &table, diag) &&
              read_pairs(&pairs, table, raw->choice.column, diag);
    for (int p = 0; ok && p < pairs.rows.count && all.usual.count <= MRP_MAX_NODES; p++) {
        count_spelling(&all, pairs.rows.at[p].from);
        count_spelling(&all, pairs.rows.at[p].to);
    }
    ok = ok && add_nodes(raw, &all, diag);
    if (ok)
        respell(&pairs, &all, diag);
    ok = ok && add_links(raw, &tables, table, &pairs, diag);
    if (ok)
        mrp_tables_report_unused(&tables, diag);
    mrp_index_free(&all.spelt);
    mrp_index_free(&all.lower);
    free(all.spellings.at);
    free(all.usual.at);
    free(all.key.at);
    free(pairs.rows.at);
    mrp_tables_free(&tables);
    return ok;
}

static bool recognise(const char *text)
{
    (void)text;
    return true;
}

const MrpFormat MRP_EDGE_LIST = {"edges", recognise, read_file};
