/* A program as text in the CPLEX LP format, which every solver reads. */
#include <math.h>
#include <stdlib.h>

#include "lp/program.h"

enum { TERMS_PER_LINE = 6 };

typedef struct {
    int column;
    double value;
} Term;

typedef MRP_ARRAY(Term) Terms;

static void add_name(MrpText *text, const char *name, const char *prefix, int index)
{
    mrp_text_add(text, " ");
    mrp_text_add(text, name ? name : prefix);
    if (!name)
        mrp_text_add_int(text, index + 1);
}

static void add_column_name(MrpText *text, const MrpProgram *program, int column)
{
    add_name(text, program->columns.at[column].name, "x", column);
}

static void add_sum(MrpText *text, const MrpProgram *program, const Terms *terms)
{
    for (int i = 0; i < terms->count; i++) {
        Term term = terms->at[i];
        if (i > 0 && i % TERMS_PER_LINE == 0)
            mrp_text_add(text, "\n   ");
        mrp_text_add(text, term.value < 0 ? " -" : " +");
        if (fabs(term.value) != 1)
            mrp_text_printf(text, " %.15g", fabs(term.value));
        add_column_name(text, program, term.column);
    }
    if (terms->count == 0) { /* the format has no empty sum */
        mrp_text_add(text, " 0");
        add_column_name(text, program, 0);
    }
}

/* Nor has it a row with two bounds, so each gets a line. */
static void add_row(MrpText *text, const MrpProgram *program, int r, const Terms *terms)
{
    const MrpRow *row = &program->rows.at[r];
    bool is_equation = row->min == row->max;
    if (!isinf(row->min)) {
        add_name(text, row->name, "r", r);
        mrp_text_add(text, ":");
        add_sum(text, program, terms);
        mrp_text_printf(text, " %s %.15g\n", is_equation ? "=" : ">=", row->min);
    }
    if (!isinf(row->max) && !is_equation) {
        add_name(text, row->name, "r", r);
        mrp_text_add(text, isinf(row->min) ? ":" : "_max:");
        add_sum(text, program, terms);
        mrp_text_printf(text, " <= %.15g\n", row->max);
    }
}

static void add_bounds(MrpText *text, const MrpProgram *program)
{
    mrp_text_add(text, "Bounds\n");
    for (int c = 0; c < program->columns.count; c++) {
        const MrpColumn *column = &program->columns.at[c];
        if (column->min == 0 && isinf(column->max))
            continue;
        mrp_text_printf(text, " %.15g <=", column->min);
        add_column_name(text, program, c);
        if (!isinf(column->max))
            mrp_text_printf(text, " <= %.15g", column->max);
        mrp_text_add(text, "\n");
    }
    mrp_text_add(text, "Generals");
    for (int c = 0; c < program->columns.count; c++) {
        if (c % TERMS_PER_LINE == 0)
            mrp_text_add(text, "\n");
        add_column_name(text, program, c);
    }
    mrp_text_add(text, "\n");
}

void mrp_program_format(const MrpProgram *program, MrpText *text)
{
    /* The cost names every column, so that a reader numbers them as the program does. */
    Terms cost = {0};
    Terms *rows = MRP_NEW(Terms, program->rows.count);
    for (int c = 0; c < program->columns.count; c++) {
        MRP_PUSH(&cost, (Term){c, program->columns.at[c].cost});
        MRP_EACH_ENTRY (entry, program, c)
            MRP_PUSH(&rows[entry->row], (Term){c, entry->value});
    }
    mrp_text_add(text, "Minimize\n cost:");
    add_sum(text, program, &cost);
    mrp_text_add(text, "\nSubject To\n");
    for (int r = 0; r < program->rows.count; r++) {
        add_row(text, program, r, &rows[r]);
        free(rows[r].at);
    }
    add_bounds(text, program);
    mrp_text_add(text, "End\n");
    free(rows);
    free(cost.at);
}
