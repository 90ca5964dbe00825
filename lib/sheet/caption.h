/* What the text round a table says about its numbers: titles, footnotes, comments and the name of
 * its sheet. */
#ifndef MRP_SHEET_CAPTION_H
#define MRP_SHEET_CAPTION_H

#include "sheet/headings.h"
#include "sheet/sheet.h"

/* A line of the caption. Its text is NULL if no line says the thing. */
typedef struct {
    const char *text;
    MrpWhere where;
} MrpQuote;

/* What the lines say of the unit of one quantity. Sizes are in km or in Gb/s. */
typedef struct {
    double size, mentioned_size;
    MrpQuote stated;    /* the first line that states the unit */
    MrpQuote contrary;  /* one that states another */
    MrpQuote mentioned; /* one whose unit may be that of something else */
    MrpQuote unknown;   /* one that states a unit of no known size */
} MrpCaptionUnit;

/* Borrows from the table. */
typedef struct {
    MrpCaptionUnit km, gbps;
    MrpQuote length_unit, traffic_unit; /* the first that states or mentions one */
    MrpQuote length, traffic, other;    /* the first that mentions such a quantity */
    MrpQuote other_unit;                /* "in dB" */
} MrpCaption;

/* Reads the table's name and comments, and its rows before `first` and from `end` on. */
MrpCaption mrp_caption_read(const MrpSheet *table, int first, int end);

/* Adds the heading in the corner of a matrix, where a unit may stand alone. */
void mrp_caption_add_heading(MrpCaption *caption, const char *heading, MrpWhere where);

/* For a line that says that the numbers are something else than is wanted, or for none. A title
 * above `first_line` is an error and gives true, and any other remark gets a warning. */
bool mrp_caption_objects(MrpQuote contrary, int first_line, const char *wanted, const char *cure,
                         MrpDiag *diag);

/* Refuses a caption that states two units. */
bool mrp_caption_check_unit(const MrpCaptionUnit *unit, MrpDiag *diag);

/* The caption's unit, for lengths whose heading gives none. Warns if that is not km. */
MrpUnit mrp_caption_unit(const MrpCaption *caption, const MrpDiag *diag);

/* The bit rate that the caption states, or else mentions, in Gb/s; or 0. */
double mrp_caption_gbps(const MrpCaption *caption);

/* Warns of traffic in another bit rate than Gb/s, which is not converted. 0 is no bit rate. */
void mrp_warn_of_traffic_unit(double gbps_per_unit, MrpWhere where, const MrpDiag *diag);

#endif
