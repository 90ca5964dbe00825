#include "report/groups.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/statistics.h"
#include "report/keys.h"

typedef struct {
    const MrpTable *runs;
    const MrpWords *by;
    int row;
} Member;

typedef struct {
    const Member *members;
    int count;
} Group;

typedef MRP_ARRAY(Group) Groups;

static MrpCell cell_of(const Member *member, const char *key)
{
    return mrp_table_find(member->runs, member->row, key);
}

static int compare_keys(const Member *a, const Member *b)
{
    int order = 0;
    for (int k = 0; order == 0 && k < a->by->count; k++)
        order = mrp_compare_cells(cell_of(a, a->by->at[k]), cell_of(b, a->by->at[k]));
    return order;
}

static int by_keys_then_row(const void *a, const void *b)
{
    int order = compare_keys(a, b);
    return order ? order : MRP_COMPARE(((const Member *)a)->row, ((const Member *)b)->row);
}

static Groups split(Member *members, int count)
{
    Groups groups = {0};
    mrp_sort(members, count, sizeof *members, by_keys_then_row);
    for (int i = 0; i < count; i++) {
        if (i == 0 || compare_keys(&members[i - 1], &members[i]) != 0)
            MRP_PUSH(&groups, (Group){&members[i], 0});
        groups.at[groups.count - 1].count++;
    }
    return groups;
}

/* The first run that differs in `key` from the run before it in its group, or NULL. */
static const Member *find_odd_one(const Groups *groups, const char *key)
{
    for (int g = 0; g < groups->count; g++)
        for (const Member *member = groups->at[g].members + 1;
             member < groups->at[g].members + groups->at[g].count; member++)
            if (mrp_compare_cells(cell_of(member - 1, key), cell_of(member, key)) != 0)
                return member;
    return NULL;
}

static void warn_if_mixed(const Groups *groups, const char *key, const MrpDiag *diag)
{
    const Member *odd = find_odd_one(groups, key);
    if (!odd || mrp_statistic_find(key)->role != MRP_PARAMETER)
        return;
    /* How many lightpaths a simulation ends with is chance. */
    if (strcmp(key, "lightpaths") == 0 && cell_of(odd, "requests").text)
        return;
    MrpCell first = cell_of(odd - 1, key);
    MrpCell second = cell_of(odd, key);
    mrp_warn(diag, MRP_NOWHERE,
             "runs %d and %d are averaged together, but differ in %s (%s and %s)\n"
             "add %s to --by to keep them apart",
             odd[-1].row + 1, odd->row + 1, key, first.text ? first.text : "none",
             second.text ? second.text : "none", key);
}

static bool holds_numbers(const MrpTable *runs, const char *key)
{
    for (int row = 0; row < runs->rows.count; row++) {
        MrpCell cell = mrp_table_find(runs, row, key);
        if (cell.text && !cell.is_number)
            return false;
    }
    return true;
}

/* Runs that block nothing do not differ, but together they bound the blocking, as each does alone.
 * NAN for any other runs. */
static double bound_blocking(Group group)
{
    double requests = 0;
    for (int i = 0; i < group.count; i++) {
        MrpCell blocking = cell_of(&group.members[i], "blocking");
        MrpCell counted = cell_of(&group.members[i], "requests");
        if (blocking.is_number && (blocking.number != 0 || !counted.is_number))
            return NAN;
        requests += blocking.is_number ? counted.number : 0;
    }
    return requests > 0 ? mrp_unseen_chance95(requests) : NAN;
}

/* Over the runs that have the key. */
static void set_mean(MrpTable *table, Group group, const char *key)
{
    MrpSample sample = {0};
    for (int i = 0; i < group.count; i++)
        if (cell_of(&group.members[i], key).is_number)
            mrp_sample_add(&sample, cell_of(&group.members[i], key).number);
    MrpText interval = {0};
    mrp_text_printf(&interval, "%s_ci95", key);
    mrp_table_set_number(table, key, sample.count > 0 ? sample.mean : NAN);
    double bound = strcmp(key, "blocking") == 0 ? bound_blocking(group) : NAN;
    mrp_table_set_number(table, interval.at, isnan(bound) ? mrp_sample_ci95(&sample) : bound);
    free(interval.at);
}

static void set_list(MrpTable *table, Group group, const char *key)
{
    MrpIndex seen = {0};
    MrpText list = {0};
    for (int i = 0; i < group.count; i++) {
        const char *word = cell_of(&group.members[i], key).text;
        int known = seen.keys.count;
        if (word && mrp_index_add_name(&seen, word) == known)
            mrp_text_printf(&list, "%s%s", known ? "|" : "", word);
    }
    mrp_table_set_name(table, key, list.at);
    mrp_index_free(&seen);
    free(list.at);
}

static void set_first(MrpTable *table, Group group, const char *key)
{
    mrp_table_set(table, key, cell_of(group.members, key));
}

typedef void Setter(MrpTable *table, Group group, const char *key);

/* NULL for a key that the row has already. */
static Setter *choose_setter(const Groups *groups, const char *key)
{
    const Member *any = groups->at[0].members;
    MrpKeyRole role = mrp_statistic_find(key)->role;
    for (int k = 0; k < any->by->count; k++)
        if (strcmp(key, any->by->at[k]) == 0)
            return NULL;
    if (mrp_index_find_name(&any->runs->columns, key) < 0 && role == MRP_PARAMETER &&
        !mrp_key_is_listed(key))
        return NULL;
    bool measured = role == MRP_MEASUREMENT || role == MRP_RUN_ERROR;
    if (!measured && !find_odd_one(groups, key))
        return set_first;
    return role != MRP_SEED && holds_numbers(any->runs, key) ? set_mean : set_list;
}

static void add_rows(MrpTable *table, const Groups *groups, const MrpWords *by,
                     const MrpWords *keys)
{
    Setter **setters = MRP_NEW(Setter *, keys->count);
    for (int k = 0; k < keys->count; k++)
        setters[k] = choose_setter(groups, keys->at[k]);
    for (int g = 0; g < groups->count; g++) {
        mrp_table_add_row(table);
        for (int k = 0; k < by->count; k++)
            set_first(table, groups->at[g], by->at[k]);
        mrp_table_set_number(table, "runs", groups->at[g].count);
        for (int k = 0; k < keys->count; k++)
            if (setters[k])
                setters[k](table, groups->at[g], keys->at[k]);
    }
    free(setters);
}

void mrp_group_runs(MrpTable *groups, const MrpTable *runs, const MrpWords *by,
                    const MrpWords *keys, const MrpDiag *diag)
{
    Member *members = MRP_NEW(Member, runs->rows.count);
    for (int row = 0; row < runs->rows.count; row++)
        members[row] = (Member){runs, by, row};
    Groups found = split(members, runs->rows.count);
    for (int column = 0; column < mrp_table_column_count(runs); column++)
        warn_if_mixed(&found, mrp_table_key(runs, column), diag);
    if (found.count > 0)
        add_rows(groups, &found, by, keys);
    free(found.at);
    free(members);
}

bool mrp_runs_differ(const MrpTable *runs, int column)
{
    for (int row = 1; row < runs->rows.count; row++)
        if (mrp_compare_cells(mrp_table_cell(runs, 0, column), mrp_table_cell(runs, row, column)))
            return true;
    return false;
}
