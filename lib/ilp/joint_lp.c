/* The joint model as an LP file for people to read. The names in a network may hold what the format
 * forbids, so rows and columns are numbered, and a key in comments says what each stands for. */
#include <ctype.h>
#include <stdlib.h>

#include "ilp/joint.h"

/* CBC's reader takes neither a long word nor a long line, even in a comment. */
enum { MAX_COMMENT_BYTES = 200 };

static const char *name(MrpJoint *joint, const char *kind, int index, const char *meaning,
                        MrpText *text)
{
    const char *word = mrp_arena_printf(&joint->program.arena, "%s%d", kind, index + 1);
    mrp_text_printf(text, "\\ %s ", word);
    int length = 0;
    for (; meaning[length] && length < MAX_COMMENT_BYTES; length++)
        mrp_text_add_bytes(text, iscntrl((unsigned char)meaning[length]) ? "?" : &meaning[length],
                           1);
    mrp_text_add(text, meaning[length] ? "...\n" : "\n");
    return word;
}

static void name_rows(MrpJoint *joint, const char *kind, int first, int count,
                      MrpName (*meaning)(const MrpNetwork *, int), MrpText *text)
{
    for (int i = 0; first >= 0 && i < count; i++)
        joint->program.rows.at[first + i].name =
            name(joint, kind, i, meaning(&joint->problem->network, i).text, text);
}

static void name_detour_rows(MrpJoint *joint, MrpText *meaning, MrpText *text)
{
    const MrpNetwork *network = &joint->problem->network;
    for (int f = 0, named = 0; joint->detour_rows && f < network->fibre_count; f++) {
        for (int i = 0; i + 1 < joint->detour_rows[f].count; i++) {
            MrpDetourRow row = joint->detour_rows[f].at[i];
            mrp_text_clear(meaning);
            mrp_text_printf(meaning, "%s within %.0f km", mrp_fibre_name(network, f).text, row.km);
            joint->program.rows.at[row.row].name =
                name(joint, "detour", named++, meaning->at, text);
        }
    }
}

static void name_symmetry_rows(MrpJoint *joint, MrpText *meaning, MrpText *text)
{
    const MrpNetwork *network = &joint->problem->network;
    for (int i = 0; i < joint->symmetry_rows.count; i++) {
        MrpKey fibres = joint->two_way_routes.keys.at[i];
        mrp_text_clear(meaning);
        mrp_route_format(meaning, network,
                         mrp_route_new(&joint->program.arena, network, fibres.bytes,
                                       (int)(fibres.size / sizeof(int))));
        joint->program.rows.at[joint->symmetry_rows.at[i]].name =
            name(joint, "symmetric", i, meaning->at, text);
    }
}

void mrp_joint_format(MrpJoint *joint, MrpText *text)
{
    const MrpNetwork *network = &joint->problem->network;
    MrpText meaning = {0};
    mrp_text_printf(text, "\\ Working paths and p-cycles of the least %s. The names stand for:\n",
                    joint->objective == MRP_LEAST_CAPACITY ? "capacity" : "energy");
    for (int d = 0; d < joint->problem->demands.count; d++) {
        const MrpDemand *demand = &joint->problem->demands.at[d];
        mrp_text_clear(&meaning);
        mrp_text_printf(&meaning, "%s,%s", network->nodes[demand->source].name,
                        network->nodes[demand->destination].name);
        joint->program.rows.at[d].name = name(joint, "demand", d, meaning.at, text);
        if (joint->unprotected_rows >= 0)
            joint->program.rows.at[joint->unprotected_rows + d].name =
                name(joint, "unprotected", d, meaning.at, text);
    }
    name_rows(joint, "cover", joint->cover_rows, network->fibre_count, mrp_fibre_name, text);
    name_rows(joint, "waves", joint->capacity_rows, network->fibre_count, mrp_fibre_name, text);
    name_rows(joint, "pool2r_", joint->pool_rows[MRP_2R], network->site_count, mrp_site_name, text);
    name_rows(joint, "pool3r_", joint->pool_rows[MRP_3R], network->site_count, mrp_site_name, text);
    name_detour_rows(joint, &meaning, text);
    name_symmetry_rows(joint, &meaning, text);
    int named[2] = {0};
    for (int c = 0; c < joint->candidates.count; c++) {
        const MrpCircuit *candidate = &joint->candidates.at[c];
        bool closed = candidate->route->closed;
        mrp_text_clear(&meaning);
        if (candidate->id)
            mrp_text_printf(&meaning, "%s ", candidate->id);
        mrp_route_format(&meaning, network, candidate->route);
        if (mrp_joint_demand_row(joint, c) >= joint->problem->demands.count)
            mrp_text_add(&meaning, " protect=no");
        joint->program.columns.at[c].name =
            name(joint, closed ? "cycle" : "path", named[closed]++, meaning.at, text);
    }
    free(meaning.at);
    mrp_program_format(&joint->program, text);
}
