#include "draw/caption.h"

#include <math.h>
#include <stdlib.h>

#include "stream/label.h"

const char *mrp_caption_node(MrpArena *arena, const MrpNode *node)
{
    MrpText label = {0};
    if (node->label)
        mrp_label_decode(node->label, &label);
    char *caption = mrp_arena_string(arena, label.count > 0 ? label.at : node->name);
    for (char *c = caption; *c; c++)
        if (*c == '_' && c > caption && c[1])
            *c = ' ';
    free(label.at);
    return caption;
}

const char *mrp_caption_site(MrpArena *arena, const MrpNetwork *network, int site)
{
    if (site < network->node_count)
        return mrp_caption_node(arena, &network->nodes[site]);
    const MrpLink *link = network->links;
    while (site < link->first_site || site >= link->first_site + link->span_count - 1)
        link++;
    return mrp_arena_printf(
        arena, "%s \u2013 %s, site %d", mrp_caption_node(arena, &network->nodes[link->a]),
        mrp_caption_node(arena, &network->nodes[link->b]), site - link->first_site + 1);
}

const char *mrp_caption_number(MrpArena *arena, double value)
{
    int64_t whole = llround(value);
    if (whole < 1000)
        return mrp_arena_printf(arena, "%.3g", value);
    const char *digits = "";
    for (; whole >= 1000; whole /= 1000)
        digits = mrp_arena_printf(arena, ",%03d%s", (int)(whole % 1000), digits);
    return mrp_arena_printf(arena, "%d%s", (int)whole, digits);
}

const char *mrp_caption_count(MrpArena *arena, double count, const char *noun)
{
    return mrp_arena_printf(arena, "%s %s%s", mrp_caption_number(arena, count), noun,
                            mrp_plural(llround(count)));
}
