/* Finds each label a place beside its site: clear of other labels, off the lines where it can be,
 * and nearer to its own site than to any other. */
#ifndef MRP_DRAW_LABELS_H
#define MRP_DRAW_LABELS_H

#include "draw/space.h"

typedef struct {
    int site;
    MrpPoint anchor;
    double radius; /* of the site's symbol */
    MrpBox box;    /* its size is given, and its centre is found */
    bool placed;
    bool needs_leader; /* a line must tie it to its site */
} MrpLabel;

/* Places the labels and claims their room. `nodes` are the points that a label could be taken to
 * belong to. */
void mrp_labels_place(MrpMapSpace *space, MrpLabel *labels, int count, const MrpPoint *nodes,
                      int node_count);

#endif
