/* The table of failures: every link, node and shared-risk group, and which are to be survived. */
#include "net/network.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

/* A shared-risk group, while its members are being found. */
typedef struct {
    MrpInts links, nodes;
    MrpRecord record;
} Group;

typedef struct {
    MrpNetwork *network;
    MrpIndex names;
    MRP_ARRAY(Group) groups; /* numbered as the names */
    bool warned;
    MrpDiag *diag;
} Groups;

static bool read_kinds(const char *list, MrpWhere where, bool *nodes, bool *groups, MrpDiag *diag)
{
    static const char *const KINDS[] = {"links", "nodes", "srlgs"};
    MrpText copy = {0};
    MrpWords words = {0};
    mrp_split_list(list, &copy, &words);
    bool ok = true;
    for (int i = 0; ok && i < words.count; i++) {
        int kind = 0;
        while (kind < MRP_COUNT(KINDS) && strcasecmp(words.at[i], KINDS[kind]) != 0)
            kind++;
        *nodes |= kind == MRP_NODE_FAILURE;
        *groups |= kind == MRP_GROUP_FAILURE;
        ok = kind < MRP_COUNT(KINDS) || mrp_fail_unknown(diag, where, "kind of failure to survive",
                                                         words.at[i], KINDS, MRP_COUNT(KINDS));
    }
    free(copy.at);
    free(words.at);
    return ok;
}

const char *mrp_survive_kinds(const MrpNetwork *network)
{
    if (network->survives_nodes)
        return network->survives_groups ? "nodes,srlgs" : "nodes";
    return network->survives_groups ? "srlgs" : NULL;
}

bool mrp_survive_write(MrpStream *stream, const char *kinds, MrpDiag *diag)
{
    MrpNetwork asked = {0};
    if (!read_kinds(kinds, MRP_NOWHERE, &asked.survives_nodes, &asked.survives_groups, diag))
        return false;
    mrp_stream_drop(stream, MRP_SURVIVE);
    if (mrp_survive_kinds(&asked))
        mrp_stream_add_line(stream, MRP_SURVIVE, mrp_survive_kinds(&asked));
    return true;
}

/* The group of this name, or NULL if it cannot be one. That is an error only under `survive`, as a
 * stored stream may use srlg= in a way of its own. */
static Group *enter_group(Groups *groups, const char *name, MrpWhere where)
{
    const char *fault = NULL;
    if (!*name || strchr(name, '=') || strlen(name) > MRP_MAX_NAME_BYTES)
        fault = "use names of 1 to 255 bytes with no =, split by commas";
    else if (mrp_network_find_node(groups->network, name) >= 0)
        fault = "a node has that name: rename the group";
    if (fault && !groups->warned) {
        groups->warned = true;
        if (groups->network->survives_groups)
            mrp_set_error(groups->diag, MRP_BAD, where, "'%.80s' cannot be a group's name\n%s",
                          name, fault);
        else
            mrp_warn(groups->diag, where, "'%.80s' cannot be a group's name\n%s", name, fault);
    }
    if (fault)
        return NULL;
    int number = mrp_index_add_name(&groups->names, name);
    if (number == groups->groups.count)
        MRP_PUSH(&groups->groups, (Group){0});
    return &groups->groups.at[number];
}

static void join_groups(Groups *groups, const MrpRecord *record, int member)
{
    const char *list = mrp_record_value(record, "srlg");
    if (!list)
        return;
    MrpText copy = {0};
    MrpWords names = {0};
    mrp_split_list(list, &copy, &names);
    for (int i = 0; i < names.count; i++) {
        Group *group = enter_group(groups, names.at[i], record->where);
        if (group)
            MRP_PUSH(record->kind == MRP_LINK ? &group->links : &group->nodes, member);
    }
    free(copy.at);
    free(names.at);
}

static void find_groups(Groups *groups, const MrpStream *stream)
{
    const MrpNetwork *network = groups->network;
    for (int l = 0; l < network->link_count; l++)
        join_groups(groups, &network->links[l].record, l);
    MRP_EACH_RECORD (record, stream, MRP_NODE)
        join_groups(groups, record, mrp_network_find_node(network, record->word[1]));
    MRP_EACH_RECORD (record, stream, MRP_SRLG) {
        int number = mrp_index_find_name(&groups->names, record->word[1]);
        if (number >= 0 && number < groups->groups.count)
            groups->groups.at[number].record = *record;
        else
            mrp_warn(
                groups->diag, record->where,
                "the group %.80s has no members\nput srlg=%.80s on each of its links and nodes",
                record->word[1], record->word[1]);
    }
}

static int by_number(const void *a, const void *b)
{
    return MRP_COMPARE(*(const int *)a, *(const int *)b);
}

/* Sorts the numbers, and returns a copy with each once. */
static const int *distinct(MrpArena *arena, MrpInts *numbers, int *count)
{
    MRP_SORT(numbers, by_number);
    int *kept = MRP_ARENA_NEW(arena, int, numbers->count);
    for (int i = 0; i < numbers->count; i++)
        if (i == 0 || numbers->at[i] != numbers->at[i - 1])
            kept[(*count)++] = numbers->at[i];
    return kept;
}

static void add_failure(MrpNetwork *network, MrpFailureKind kind, const char *name, Group *members)
{
    for (int i = 0; i < members->nodes.count; i++) {
        const MrpNode *node = &network->nodes[members->nodes.at[i]];
        for (int f = 0; f < node->degree; f++)
            MRP_PUSH(&members->links, mrp_fibre_link(node->fibre[f]));
    }
    MrpFailure *failure = &network->failures[network->all_failure_count++];
    *failure =
        (MrpFailure){kind, mrp_arena_string(&network->arena, name), .record = members->record};
    failure->link = distinct(&network->arena, &members->links, &failure->link_count);
    failure->node = distinct(&network->arena, &members->nodes, &failure->node_count);
    mrp_index_add_name(&network->failure_names, name);
}

static void add_nodes(MrpNetwork *network, const MrpStream *stream)
{
    MrpFailure *first = &network->failures[network->all_failure_count];
    Group members = {0};
    for (int n = 0; n < network->node_count; n++) {
        members.links.count = members.nodes.count = 0;
        MRP_PUSH(&members.nodes, n);
        add_failure(network, MRP_NODE_FAILURE, network->nodes[n].name, &members);
    }
    MRP_EACH_RECORD (record, stream, MRP_NODE)
        first[mrp_network_find_node(network, record->word[1])].record = *record;
    free(members.links.at);
    free(members.nodes.at);
}

static int by_name(const void *a, const void *b)
{
    return mrp_compare_names(*(const char *const *)a, *(const char *const *)b);
}

/* In the order of their names, so that nothing depends on the order of the records. */
static void add_groups(Groups *groups)
{
    MrpWords names = {0};
    for (int g = 0; g < groups->groups.count; g++)
        MRP_PUSH(&names, groups->names.keys.at[g].bytes);
    MRP_SORT(&names, by_name);
    for (int g = 0; g < names.count; g++)
        add_failure(groups->network, MRP_GROUP_FAILURE, names.at[g],
                    &groups->groups.at[mrp_index_find_name(&groups->names, names.at[g])]);
    free(names.at);
}

static void add_links(MrpNetwork *network)
{
    int *number = MRP_ARENA_NEW(&network->arena, int, network->link_count);
    for (int l = 0; l < network->link_count; l++) {
        const MrpLink *link = &network->links[l];
        number[l] = l;
        network->failures[network->all_failure_count++] = (MrpFailure){
            .link = &number[l], .link_count = 1, .bridge = link->bridge, .record = link->record};
    }
}

static void tell_links_their_failures(MrpNetwork *network)
{
    MrpInts *of_link = MRP_NEW(MrpInts, network->link_count);
    for (int f = 0; f < network->failure_count; f++)
        for (int i = 0; i < network->failures[f].link_count; i++)
            MRP_PUSH(&of_link[network->failures[f].link[i]], f);
    for (int l = 0; l < network->link_count; l++) {
        MrpLink *link = &network->links[l];
        link->failure = distinct(&network->arena, &of_link[l], &link->failure_count);
        free(of_link[l].at);
    }
    free(of_link);
}

static void fill_table(MrpNetwork *network, const MrpStream *stream, Groups *groups)
{
    int group_count = groups->groups.count;
    network->failures = MRP_ARENA_NEW(&network->arena, MrpFailure,
                                      network->link_count + network->node_count + group_count);
    network->failure_count = network->link_count +
                             (network->survives_nodes ? network->node_count : 0) +
                             (network->survives_groups ? group_count : 0);
    bool groups_first = network->survives_groups && !network->survives_nodes;
    add_links(network);
    if (groups_first)
        add_groups(groups);
    add_nodes(network, stream);
    if (!groups_first)
        add_groups(groups);
    tell_links_their_failures(network);
}

bool mrp_list_failures(MrpNetwork *network, const MrpStream *stream, MrpDiag *diag)
{
    MRP_EACH_RECORD (record, stream, MRP_SURVIVE)
        if (!read_kinds(record->word[1], record->where, &network->survives_nodes,
                        &network->survives_groups, diag))
            return false;
    Groups groups = {.network = network, .diag = diag};
    find_groups(&groups, stream);
    bool ok = !(groups.warned && network->survives_groups) &&
              (groups.groups.count <= MRP_MAX_GROUPS ||
               mrp_fail_too_many("shared-risk groups", MRP_MAX_GROUPS, MRP_NOWHERE, diag));
    if (ok)
        fill_table(network, stream, &groups);
    for (int g = 0; g < groups.groups.count; g++) {
        free(groups.groups.at[g].links.at);
        free(groups.groups.at[g].nodes.at);
    }
    free(groups.groups.at);
    mrp_index_free(&groups.names);
    return ok;
}

bool mrp_failure_takes_node(const MrpFailure *failure, int node)
{
    return failure->node_count > 0 &&
           bsearch(&node, failure->node, (size_t)failure->node_count, sizeof node, by_number);
}

int mrp_count_failures(const MrpNetwork *network, MrpFailureKind kind)
{
    int count = 0;
    for (int f = 0; f < network->all_failure_count; f++)
        count += network->failures[f].kind == kind;
    return count;
}

int mrp_network_find_failure(const MrpNetwork *network, const char *name)
{
    int fibre = mrp_network_find_named_fibre(network, name);
    if (fibre >= 0)
        return mrp_fibre_link(fibre);
    int number = mrp_index_find_name(&network->failure_names, name);
    return number < 0 ? -1 : network->link_count + number;
}

MrpName mrp_failure_name(const MrpNetwork *network, int failure)
{
    if (failure < network->link_count)
        return mrp_fibre_name(network, 2 * failure);
    MrpName name;
    snprintf(name.text, sizeof name.text, "%s", network->failures[failure].name);
    return name;
}

MrpName mrp_failure_title(const MrpNetwork *network, int failure)
{
    static const char *const KINDS[] = {"link", "node", "group"};
    MrpName title;
    snprintf(title.text, sizeof title.text, "%s %.*s", KINDS[network->failures[failure].kind],
             2 * MRP_MAX_NAME_BYTES + 1, mrp_failure_name(network, failure).text);
    return title;
}
