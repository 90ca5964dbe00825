#include "lp/presolve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What a row has of the columns, as they are taken out. */
typedef struct {
    int free_count;
    int column; /* the last of the free ones, and its entry */
    double entry;
} Tally;

/* A basic column stays whatever its bounds, as the basis would be lost with it. */
static bool is_free(const MrpColumn *column)
{
    return column->basis == MRP_BASIC || (!column->lazy && column->min != column->max);
}

static void hold(MrpPresolved *part, const MrpProgram *whole, int column, double value,
                 double *held_sum)
{
    part->column[column] = -1;
    part->held[column] = value;
    if (value == 0)
        return;
    part->held_cost += whole->columns.at[column].cost * value;
    mrp_program_add_to_sums(whole, column, value, held_sum);
}

/* Takes out a row that has no free column and holds, or that decides its only one. */
static void reduce_row(MrpPresolved *part, const MrpProgram *whole, int r, Tally tally,
                       double *held_sum)
{
    const MrpRow *row = &whole->rows.at[r];
    part->decides[r] = -1;
    if (tally.free_count == 0 && held_sum[r] >= row->min && held_sum[r] <= row->max)
        part->row[r] = -1;
    if (tally.free_count != 1 || row->min != row->max || part->column[tally.column] < 0)
        return;
    const MrpColumn *column = &whole->columns.at[tally.column];
    double value = (row->min - held_sum[r]) / tally.entry;
    if (value != floor(value) || value < column->min || value > column->max ||
        (row->basis == MRP_BASIC) == (column->basis == MRP_BASIC))
        return;
    part->row[r] = -1;
    part->decides[r] = tally.column;
    hold(part, whole, tally.column, value, held_sum);
}

static void number_rest(int *index, int count)
{
    for (int i = 0, kept = 0; i < count; i++)
        index[i] = index[i] < 0 ? -1 : kept++;
}

static void copy_matrix(MrpPresolved *part, const MrpProgram *whole)
{
    MrpProgram *program = &part->program;
    program->rows.count = program->columns.count = program->entries.count = 0;
    for (int r = 0; r < whole->rows.count; r++)
        program->rows.count += part->row[r] >= 0;
    MRP_RESERVE(&program->rows, program->rows.count);
    for (int c = 0; c < whole->columns.count; c++) {
        if (part->column[c] < 0)
            continue;
        int first = program->entries.count;
        int end = first;
        MRP_RESERVE(&program->entries, first + whole->columns.at[c].entry_count);
        MRP_EACH_ENTRY (entry, whole, c)
            if (entry->value != 0)
                program->entries.at[end++] = (MrpEntry){part->row[entry->row], entry->value};
        program->entries.count = end;
        MRP_PUSH(&program->columns, (MrpColumn){.cost = whole->columns.at[c].cost,
                                                .first_entry = first,
                                                .entry_count = end - first});
    }
}

static void copy_bounds_and_basis(MrpPresolved *part, const MrpProgram *whole,
                                  const double *held_sum)
{
    for (int r = 0; r < whole->rows.count; r++) {
        const MrpRow *row = &whole->rows.at[r];
        if (part->row[r] >= 0)
            part->program.rows.at[part->row[r]] = (MrpRow){
                .min = row->min - held_sum[r], .max = row->max - held_sum[r], .basis = row->basis};
    }
    for (int c = 0; c < whole->columns.count; c++) {
        if (part->column[c] < 0)
            continue;
        MrpColumn *column = &part->program.columns.at[part->column[c]];
        column->min = whole->columns.at[c].min;
        column->max = whole->columns.at[c].max;
        column->basis = whole->columns.at[c].basis;
    }
}

static bool is_same(const int *before, const int *index, int count)
{
    return before && memcmp(before, index, (size_t)count * sizeof *index) == 0;
}

bool mrp_presolve(MrpPresolved *part, const MrpProgram *whole)
{
    MrpPresolved before = *part;
    *part = (MrpPresolved){.program = before.program,
                           .row = MRP_NEW(int, whole->rows.count),
                           .column = MRP_NEW(int, whole->columns.count),
                           .decides = MRP_NEW(int, whole->rows.count),
                           .held = MRP_NEW(double, whole->columns.count)};
    Tally *tally = MRP_NEW(Tally, whole->rows.count);
    double *held_sum = MRP_NEW(double, whole->rows.count);
    for (int c = 0; c < whole->columns.count; c++) {
        if (!is_free(&whole->columns.at[c])) {
            hold(part, whole, c, whole->columns.at[c].min, held_sum);
            continue;
        }
        MRP_EACH_ENTRY (entry, whole, c)
            if (entry->value != 0)
                tally[entry->row] = (Tally){tally[entry->row].free_count + 1, c, entry->value};
    }
    for (int r = 0; r < whole->rows.count; r++)
        reduce_row(part, whole, r, tally[r], held_sum);
    number_rest(part->row, whole->rows.count);
    number_rest(part->column, whole->columns.count);
    bool same = is_same(before.row, part->row, whole->rows.count) &&
                is_same(before.column, part->column, whole->columns.count);
    if (!same)
        copy_matrix(part, whole);
    copy_bounds_and_basis(part, whole, held_sum);
    before.program = (MrpProgram){0};
    mrp_presolved_free(&before);
    free(tally);
    free(held_sum);
    return same;
}

void mrp_presolved_free(MrpPresolved *part)
{
    mrp_program_free(&part->program);
    free(part->row);
    free(part->column);
    free(part->decides);
    free(part->held);
    *part = (MrpPresolved){0};
}

void mrp_postsolve(const MrpPresolved *part, const MrpProgram *whole, const double *part_value,
                   double *value)
{
    for (int c = 0; c < whole->columns.count; c++)
        value[c] = part->column[c] < 0 ? part->held[c] : part_value[part->column[c]];
}
