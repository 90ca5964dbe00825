/* Numbers as spreadsheets write them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 or 1'234.5.
 *
 * 1,234 alone could be either of two numbers, so a sheet's numbers are all shown to
 * mrp_notation_learn first, and the others settle it. */
#ifndef MRP_SHEET_NUMBERS_H
#define MRP_SHEET_NUMBERS_H

#include "base/diag.h"

typedef struct {
    const char *text; /* borrowed; NULL if there is no such cell */
    MrpWhere where;
} MrpWitness;

/* All zeros has learnt nothing. */
typedef struct {
    MrpWitness needs_point, needs_comma; /* the first cell that only this decimal mark fits */
    MrpWitness ambiguous;
    bool has_ungrouped; /* a number of four digits with nothing between them */
    bool has_hundreds;  /* a whole number of three digits */
    char decimal_mark;  /* set by mrp_notation_settle */
} MrpNotation;

/* Whether the cell is a number in some notation. */
bool mrp_is_number(const char *cell);

void mrp_notation_learn(MrpNotation *notation, const char *cell, MrpWhere where);

/* Fails if the cells leave the decimal mark in doubt. `separator` is the sheet's. */
bool mrp_notation_settle(MrpNotation *notation, char separator, MrpDiag *diag);

/* Parses a cell that must be a number of 0 or more. `what` names it in an error. */
bool mrp_notation_parse(const MrpNotation *notation, const char *cell, const char *what,
                        MrpWhere where, double *value, MrpDiag *diag);

/* The same for a cell with no others to learn from. False if it is in doubt. */
bool mrp_parse_lone_number(const char *cell, char separator, double *value);

#endif
