/* The line system of a link, as its record gives it: where its amplifiers stand, and what fibre
 * lies between them. The keys are sections=, loss=, fibre= and booster=; mrp(5) describes them. */
#ifndef MRP_QOT_LINE_H
#define MRP_QOT_LINE_H

#include "net/network.h"
#include "qot/gaussian_noise.h"

/* Fibre of one kind, with an amplifier at its end. */
typedef struct {
    double km;
    MrpFibreType fibre;
} MrpLinePart;

/* All zeros may be read into. free(line.parts.at) releases it. */
typedef struct {
    /* From a to b: one for each of the link's sections=, or else of its spans=, or else one. */
    MRP_ARRAY(MrpLinePart) parts;
    bool divisible;  /* a long part may be given more amplifiers, as there is no sections= */
    bool booster[2]; /* on leaving a, and on leaving b */
    bool has_unknown_fibre;
} MrpLine;

/* What the record leaves out, and a type of fibre that is not known, is as in `usual`. */
bool mrp_line_read(MrpLine *line, const MrpLink *link, MrpFibreType usual, MrpDiag *diag);

#endif
