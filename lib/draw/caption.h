/* Names and numbers as people read them, on a map or a page. */
#ifndef MRP_DRAW_CAPTION_H
#define MRP_DRAW_CAPTION_H

#include "net/network.h"

/* A node's label, or else its name, with spaces for the underscores within it. */
const char *mrp_caption_node(MrpArena *arena, const MrpNode *node);

/* The same for a node, and "A - B, site 1" for the first by-pass site from A to B. */
const char *mrp_caption_site(MrpArena *arena, const MrpNetwork *network, int site);

/* A number that is not negative, with its thousands set off. Below 1,000 it has three digits. */
const char *mrp_caption_number(MrpArena *arena, double value);

/* "1 link", "1,200 links". */
const char *mrp_caption_count(MrpArena *arena, double count, const char *noun);

#endif
