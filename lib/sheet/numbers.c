#include "sheet/numbers.h"

#include <string.h>

#include "base/text.h"

enum { LONGEST_NUMBER = 64 };
static const char DIGITS[] = "0123456789";

static bool parse_with(const char *cell, char decimal_mark, double *value)
{
    char plain[LONGEST_NUMBER + 1];
    if (strnlen(cell, sizeof plain) == sizeof plain)
        return false;
    size_t sign = *cell == '-' || *cell == '+';
    size_t lead = strspn(cell + sign, DIGITS);
    const char *at = cell + sign + lead;
    char *out = (char *)memcpy(plain, cell, sign + lead) + sign + lead;
    char group = *at;
    if (lead >= 1 && lead <= 3 && cell[sign] != '0' && group && group != decimal_mark &&
        strchr(".,' ", group))
        for (; *at == group && strspn(at + 1, DIGITS) == 3; at += 4, out += 3)
            memcpy(out, at + 1, 3);
    if (*at == '.' && decimal_mark != '.')
        return false;
    memcpy(out, at, strlen(at) + 1);
    if (*out == decimal_mark)
        *out = '.';
    return mrp_parse_real(plain, value);
}

bool mrp_is_number(const char *cell)
{
    double value = 0;
    return parse_with(cell, '.', &value) || parse_with(cell, ',', &value);
}

void mrp_notation_learn(MrpNotation *notation, const char *cell, MrpWhere where)
{
    size_t lead = strspn(cell, DIGITS);
    notation->has_ungrouped |= lead > 3;
    notation->has_hundreds |= lead == 3 && !cell[lead];
    if (!strpbrk(cell, ".,"))
        return;
    double value = 0;
    bool fits_point = parse_with(cell, '.', &value);
    bool fits_comma = parse_with(cell, ',', &value);
    MrpWitness *witness = fits_point == fits_comma ? &notation->ambiguous
                          : fits_point             ? &notation->needs_point
                                                   : &notation->needs_comma;
    if ((fits_point || fits_comma) && !witness->text)
        *witness = (MrpWitness){cell, where};
    if (fits_point && fits_comma && strchr(cell, ',')) /* the graver doubt */
        notation->ambiguous = strchr(witness->text, ',') ? *witness : (MrpWitness){cell, where};
}

bool mrp_notation_settle(MrpNotation *notation, char separator, MrpDiag *diag)
{
    const MrpWitness *point = &notation->needs_point;
    const MrpWitness *comma = &notation->needs_comma;
    const MrpWitness *doubt = &notation->ambiguous;
    if (point->text && comma->text)
        return mrp_bad_input(diag, comma->where,
                             "'%s' has a decimal comma, but '%s' on line %d a decimal point\n"
                             "write all numbers in one way",
                             comma->text, point->text, point->where.line);
    notation->decimal_mark = comma->text ? ',' : '.';
    if (point->text || comma->text || !doubt->text)
        return true;
    /* Semicolons part the cells where the comma is the decimal mark. */
    char mark = strchr(doubt->text, ',') ? ',' : '.';
    notation->decimal_mark = mark;
    if (!notation->has_ungrouped && (mark == ',') != (separator == ';'))
        return mrp_bad_input(diag, doubt->where,
                             "'%s' is ambiguous: its %s may mark decimals or thousands\n"
                             "save the numbers with no thousands separator, or with other than "
                             "three decimals",
                             doubt->text, mark == ',' ? "comma" : "point");
    if (!notation->has_ungrouped && notation->has_hundreds)
        mrp_warn(diag, doubt->where,
                 "took '%s' as a number with decimals\n"
                 "if it is in the thousands, save the numbers with no thousands separator",
                 doubt->text);
    return true;
}

bool mrp_notation_parse(const MrpNotation *notation, const char *cell, const char *what,
                        MrpWhere where, double *value, MrpDiag *diag)
{
    return (parse_with(cell, notation->decimal_mark, value) && *value >= 0) ||
           mrp_bad_input(diag, where, "%s cannot be '%.80s'\ngive a number of 0 or more, alone",
                         what, cell);
}

bool mrp_parse_lone_number(const char *cell, char separator, double *value)
{
    MrpNotation notation = {0};
    MrpDiag ignored = {0};
    mrp_notation_learn(&notation, cell, MRP_NOWHERE);
    return mrp_notation_settle(&notation, separator, &ignored) &&
           mrp_notation_parse(&notation, cell, "", MRP_NOWHERE, value, &ignored);
}
