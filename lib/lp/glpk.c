#include "lp/glpk.h"

#include <glpk.h>
#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The work of a simplex iteration, for each entry, and for each row or column. */
static const double WORK_PER_ENTRY = 1.5e-9;
static const double WORK_PER_LINE = 2.5e-8;
/* What other steps cost, in iterations. */
enum { LOAD_ITERATIONS = 20, NODE_ITERATIONS = 15, PSEUDOCOST_ITERATIONS = 80 };

/* One use of GLPK. All that must be freed after a jump out of it is reached from here. */
typedef struct {
    MrpProgram *program;
    MrpBudget *budget;
    MrpSolution *solution;
    MrpDiag *diag;
    bool branch;
    glp_prob *glpk;         /* NULL until it is loaded */
    bool pivoted, feasible; /* as in MrpGlpk */

    int *index;    /* scratch, counted from 1 as GLPK does */
    double *value; /* the same */
    bool *has_pseudocost;
    bool start_offered;
    int iterations_charged;
    jmp_buf escape;
    char complaint[200];
} Call;

static int swallow_output(void *context, const char *text)
{
    Call *call = context;
    if (glp_at_error() && !call->complaint[0])
        snprintf(call->complaint, sizeof call->complaint, "%.*s", (int)strcspn(text, "\n"), text);
    return 1;
}

static void escape(void *context)
{
    longjmp(((Call *)context)->escape, 1);
}

static _Noreturn void break_down(Call *call, const char *cause)
{
    snprintf(call->complaint, sizeof call->complaint, "%s", cause);
    longjmp(call->escape, 1);
}

static int bound_type(Call *call, double min, double max)
{
    if (!(min <= max))
        break_down(call, "a min is above its max");
    if (isinf(min))
        return isinf(max) ? GLP_FR : GLP_UP;
    if (isinf(max))
        return GLP_LO;
    return min == max ? GLP_FX : GLP_DB;
}

static const int GLPK_STATUS[] = {
    [MRP_AT_MIN] = GLP_NL, [MRP_AT_MAX] = GLP_NU, [MRP_BASIC] = GLP_BS};

static MrpBasis basis_of(int status)
{
    if (status == GLP_BS)
        return MRP_BASIC;
    return status == GLP_NU ? MRP_AT_MAX : MRP_AT_MIN;
}

static void load_column(Call *call, int c)
{
    const MrpColumn *column = &call->program->columns.at[c];
    bool finite = isfinite(column->cost);
    int count = 0;
    MRP_EACH_ENTRY (entry, call->program, c) {
        finite = finite && isfinite(entry->value);
        call->index[++count] = entry->row + 1;
        call->value[count] = entry->value;
    }
    if (!finite)
        break_down(call, "a cost or an entry is not a finite number");
    glp_set_obj_coef(call->glpk, c + 1, column->cost);
    glp_set_mat_col(call->glpk, c + 1, count, call->index, call->value);
    if (call->branch)
        glp_set_col_kind(call->glpk, c + 1, GLP_IV);
}

static void load(Call *call)
{
    const MrpProgram *program = call->program;
    int size = MRP_MAX(program->rows.count, program->columns.count) + 1;
    call->index = MRP_NEW(int, size);
    call->value = MRP_NEW(double, size);
    call->glpk = glp_create_prob();
    if (program->rows.count > 0)
        glp_add_rows(call->glpk, program->rows.count);
    if (program->columns.count > 0)
        glp_add_cols(call->glpk, program->columns.count);
    for (int c = 0; c < program->columns.count; c++)
        load_column(call, c);
}

static void set_bounds_and_basis(Call *call)
{
    const MrpProgram *program = call->program;
    for (int r = 0; r < program->rows.count; r++) {
        const MrpRow *row = &program->rows.at[r];
        glp_set_row_bnds(call->glpk, r + 1, bound_type(call, row->min, row->max), row->min,
                         row->max);
        glp_set_row_stat(call->glpk, r + 1, GLPK_STATUS[row->basis]);
    }
    for (int c = 0; c < program->columns.count; c++) {
        const MrpColumn *column = &program->columns.at[c];
        glp_set_col_bnds(call->glpk, c + 1, bound_type(call, column->min, column->max), column->min,
                         column->max);
        glp_set_col_stat(call->glpk, c + 1, GLPK_STATUS[column->basis]);
    }
}

/* Charges the iterations since the last call, and `extra` more. */
static bool charge(Call *call, int extra)
{
    glp_prob *glpk = call->glpk;
    int iterations = glp_get_it_cnt(glpk) - call->iterations_charged;
    call->iterations_charged += iterations;
    double each = WORK_PER_ENTRY * glp_get_num_nz(glpk) +
                  WORK_PER_LINE * (glp_get_num_rows(glpk) + glp_get_num_cols(glpk));
    return mrp_budget_spend(call->budget, each * (iterations + extra), call->diag);
}

static int milliseconds_left(const MrpBudget *budget)
{
    return (int)fmax(1, fmin(ceil(1000 * mrp_budget_seconds(budget)), INT_MAX));
}

static MrpOutcome run_simplex(Call *call)
{
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tm_lim = milliseconds_left(call->budget);
    glp_set_it_cnt(call->glpk, 0);
    /* Factors that pivots have updated would round otherwise than those of a new load. */
    int error = call->pivoted ? glp_factorize(call->glpk) : 0;
    /* New columns leave the old basis primal feasible, and new bounds leave it dual feasible. */
    if (error == 0 && !call->feasible) {
        error = glp_warm_up(call->glpk);
        if (glp_get_prim_stat(call->glpk) != GLP_FEAS && glp_get_dual_stat(call->glpk) == GLP_FEAS)
            settings.meth = GLP_DUALP;
    }
    error = error ? error : glp_simplex(call->glpk, &settings);
    if (error != 0 && error != GLP_ETMLIM) {
        glp_std_basis(call->glpk);
        settings.meth = GLP_PRIMAL;
        error = glp_simplex(call->glpk, &settings);
    }
    call->pivoted = glp_get_it_cnt(call->glpk) > 0;
    charge(call, LOAD_ITERATIONS);
    if (error == GLP_ETMLIM) {
        call->budget->timed_out = true;
        return MRP_UNSOLVED;
    }
    int status = glp_get_status(call->glpk);
    if (error != 0 || (status != GLP_OPT && status != GLP_NOFEAS))
        break_down(call,
                   status == GLP_UNBND ? "the cost is unbounded" : "the simplex method failed");
    return status == GLP_OPT ? MRP_OPTIMAL : MRP_INFEASIBLE;
}

static void read_relaxation(Call *call)
{
    MrpProgram *program = call->program;
    MrpSolution *solution = call->solution;
    for (int r = 0; r < program->rows.count; r++) {
        program->rows.at[r].basis = basis_of(glp_get_row_stat(call->glpk, r + 1));
        solution->dual[r] = glp_get_row_dual(call->glpk, r + 1);
    }
    for (int c = 0; c < program->columns.count; c++) {
        program->columns.at[c].basis = basis_of(glp_get_col_stat(call->glpk, c + 1));
        solution->value[c] = glp_get_col_prim(call->glpk, c + 1);
    }
    if (solution->outcome == MRP_OPTIMAL)
        solution->objective = solution->bound = glp_get_obj_val(call->glpk);
}

/* The first time that GLPK might branch on a column it tries both ways on a copy of the program,
 * which its count of iterations does not show. */
static int pseudocost_iterations(Call *call, glp_tree *tree)
{
    int iterations = 0;
    for (int c = 0; c < call->program->columns.count; c++) {
        if (!call->has_pseudocost[c] && glp_ios_can_branch(tree, c + 1)) {
            call->has_pseudocost[c] = true;
            iterations += PSEUDOCOST_ITERATIONS;
        }
    }
    return iterations;
}

static void on_search_event(glp_tree *tree, void *context)
{
    Call *call = context;
    MrpSolution *solution = call->solution;
    int reason = glp_ios_reason(tree);
    if (reason == GLP_IHEUR && !call->start_offered && mrp_is_answer(solution->outcome)) {
        call->start_offered = true;
        memcpy(call->value + 1, solution->value,
               (size_t)call->program->columns.count * sizeof(double));
        glp_ios_heur_sol(tree, call->value);
    }
    if (reason != GLP_IROWGEN && reason != GLP_IBRANCH)
        return;
    int best = glp_ios_best_node(tree);
    if (best != 0)
        solution->bound = fmax(solution->bound, glp_ios_node_bound(tree, best));
    if (!charge(call, reason == GLP_IROWGEN ? NODE_ITERATIONS : pseudocost_iterations(call, tree)))
        glp_ios_terminate(tree);
}

static void branch_and_cut(Call *call)
{
    MrpSolution *solution = call->solution;
    solution->bound = glp_get_obj_val(call->glpk);
    call->has_pseudocost = MRP_NEW(bool, call->program->columns.count);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.br_tech = GLP_BR_PCH;
    settings.gmi_cuts = GLP_ON;
    settings.tol_obj = 1e-9;
    settings.tm_lim = milliseconds_left(call->budget);
    settings.cb_func = on_search_event;
    settings.cb_info = call;
    int error = glp_intopt(call->glpk, &settings);
    call->budget->timed_out |= error == GLP_ETMLIM;

    int status = glp_mip_status(call->glpk);
    if (status == GLP_OPT || status == GLP_FEAS) {
        for (int c = 0; c < call->program->columns.count; c++)
            call->value[c] = round(glp_mip_col_val(call->glpk, c + 1));
        mrp_solution_offer(solution, call->program, call->value);
    }
    if (status == GLP_OPT && solution->objective <= glp_mip_obj_val(call->glpk) + 1e-6) {
        solution->outcome = MRP_OPTIMAL;
        solution->bound = solution->objective;
    } else if (status == GLP_NOFEAS && solution->outcome == MRP_UNSOLVED) {
        solution->outcome = MRP_INFEASIBLE;
    }
}

static bool run_guarded(Call *call)
{
    if (setjmp(call->escape) != 0)
        return false;
    glp_term_hook(swallow_output, call);
    glp_error_hook(escape, call);
    if (!call->glpk)
        load(call);
    set_bounds_and_basis(call);
    MrpOutcome outcome = run_simplex(call);
    if (!call->branch) {
        call->solution->outcome = outcome;
        read_relaxation(call);
    } else if (outcome == MRP_OPTIMAL) {
        branch_and_cut(call);
    } else if (call->solution->outcome == MRP_UNSOLVED) {
        call->solution->outcome = outcome;
    }
    return true;
}

static bool run(Call *call)
{
    bool ok = run_guarded(call);
    if (!ok || call->branch) {
        glp_free_env(); /* all that this thread has of GLPK, the program too */
        call->glpk = NULL;
    }
    free(call->index);
    free(call->value);
    free(call->has_pseudocost);
    if (call->solution->outcome == MRP_INFEASIBLE)
        call->solution->bound = HUGE_VAL;
    return ok || mrp_fail(call->diag, MRP_GAVE_UP,
                          "the solver GLPK broke down: %s\n"
                          "try fewer candidates, or energies of a more even size",
                          call->complaint);
}

void mrp_glpk_unload(MrpGlpk *glpk)
{
    if (glpk->loaded)
        glp_free_env();
    *glpk = (MrpGlpk){0};
}

bool mrp_glpk_relax(MrpGlpk *glpk, MrpProgram *program, MrpBudget *budget, MrpSolution *solution,
                    MrpDiag *diag)
{
    mrp_solution_reset(solution, program);
    Call call = {program,
                 budget,
                 solution,
                 diag,
                 .glpk = glpk->loaded,
                 .pivoted = glpk->pivoted,
                 .feasible = glpk->feasible};
    bool ok = run(&call);
    *glpk = (MrpGlpk){call.glpk, call.pivoted};
    return ok;
}

bool mrp_glpk_branch(MrpProgram *program, const double *start, MrpBudget *budget,
                     MrpSolution *solution, MrpDiag *diag)
{
    mrp_solution_reset(solution, program);
    if (start)
        mrp_solution_offer(solution, program, start);
    return run(&(Call){program, budget, solution, diag, .branch = true});
}
