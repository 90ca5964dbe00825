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

/* Borrows from the table. */
typedef struct {
    MrpUnit unit; /* of length */
    double gbps_per_unit;
    MrpQuote length_unit, traffic_unit;
    MrpQuote length, traffic, other; /* the first that mentions such a quantity */
    MrpQuote other_unit;             /* "in dB" */
} MrpCaption;

/* Reads the table's name and comments, and its rows before `first` and from `end` on. */
MrpCaption mrp_caption_read(const MrpSheet *table, int first, int end);

/* Adds the heading in the corner of a matrix, where a unit may stand alone. */
void mrp_caption_add_heading(MrpCaption *caption, const char *heading, MrpWhere where);

/* The unit of length that a sentence gives, as "all in miles" does and "5 miles away" does not. */
MrpUnit mrp_unit_in_text(const char *text);

/* For a line that says that the numbers are something else than is wanted, or for none. A title
 * above `first_line` is an error and gives true, and any other remark gets a warning. */
bool mrp_caption_objects(MrpQuote contrary, int first_line, const char *wanted, const char *cure,
                         MrpDiag *diag);

/* The caption's unit, for lengths whose heading gives none. Warns if that is not km. */
MrpUnit mrp_caption_unit(const MrpCaption *caption, const MrpDiag *diag);

/* Warns of traffic in another bit rate than Gb/s, which is not converted. 0 is no bit rate. */
void mrp_warn_of_traffic_unit(double gbps_per_unit, MrpWhere where, const MrpDiag *diag);

#endif
