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
    }
    name_rows(joint, "cover", joint->cover_rows, network->fibre_count, mrp_fibre_name, text);
    name_rows(joint, "waves", joint->capacity_rows, network->fibre_count, mrp_fibre_name, text);
    name_rows(joint, "pool2r_", joint->pool_rows[MRP_2R], network->site_count, mrp_site_name, text);
    name_rows(joint, "pool3r_", joint->pool_rows[MRP_3R], network->site_count, mrp_site_name, text);
    int named[2] = {0};
    for (int c = 0; c < joint->candidates.count; c++) {
        const MrpCircuit *candidate = &joint->candidates.at[c];
        bool closed = candidate->route->closed;
        mrp_text_clear(&meaning);
        if (candidate->id)
            mrp_text_printf(&meaning, "%s ", candidate->id);
        mrp_route_format(&meaning, network, candidate->route);
        joint->program.columns.at[c].name =
            name(joint, closed ? "cycle" : "path", named[closed]++, meaning.at, text);
    }
    free(meaning.at);
    mrp_program_format(&joint->program, text);
}
