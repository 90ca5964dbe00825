#include "plan/ilp_planner.h"

#include <math.h>
#include <stdlib.h>

#include "bound/bound.h"
#include "design/candidates.h"
#include "design/checks.h"
#include "design/usage.h"
#include "ilp/column_generation.h"
#include "pcycle/fit.h"
#include "plan/ilp_limits.h"
#include "stream/stage.h"

/* The fixed amounts of work, in units of about a second. */
static const double SEARCH_WORK = 3;
static const double RETRY_WORK = 0.3;
static const double GENERATION_WORK = 10;
enum { RETRIES = 4 };

typedef struct {
    MrpProblem *problem;
    const MrpIlpRequest *request;
    MrpJoint joint;
    MrpSolution solution;
    MrpBudget budget;
    double objective;  /* of the answer that was fitted */
    double bound;      /* on the model as it was given */
    bool pools_lifted; /* the model has done without their rows */
    bool cut_short;    /* the time limit stopped the generation of cycles */
    int given_cycles;  /* how many of the problem's came with the input */
    MrpDiag *diag;
} Planner;

static bool read_margin(const MrpStream *stream, double *margin_km, MrpDiag *diag)
{
    const char *word = mrp_stream_result(stream, "margin");
    *margin_km = MRP_DEFAULT_MARGIN_KM;
    return !word ||
           (mrp_parse_real(word, margin_km) && *margin_km >= 0 && *margin_km <= MRP_MAX_LINK_KM) ||
           mrp_fail(diag, MRP_BAD,
                    "result margin=%s is not a length, so new cycles cannot be placed for it\n"
                    "run mrp-qot again",
                    word);
}

/* The input needs no cycles of its own, so those checks come after the first new ones. */
static bool generate(Planner *planner, const MrpStream *stream)
{
    MrpProblem *problem = planner->problem;
    const MrpIlpRequest *request = planner->request;
    double margin_km = 0;
    if (!read_margin(stream, &margin_km, planner->diag))
        return false;
    mrp_generate_cover(problem, margin_km);
    if (!mrp_check_pcycle_input(problem, request->partial, planner->diag))
        return false;
    MrpBudget budget = {.work = GENERATION_WORK, .task = "generating cycles"};
    if (request->seconds > 0)
        budget.deadline = mrp_deadline(request->seconds / 2);
    bool ok = mrp_generate_cycles(problem, request->objective, margin_km, &budget, planner->diag);
    planner->cut_short = budget.timed_out;
    mrp_circuits_name(problem->cycles.at, problem->cycles.count, sizeof(MrpCircuit), "c",
                      &problem->arena);
    return ok;
}

static bool write_lp(Planner *planner)
{
    MrpText text = {0};
    mrp_joint_format(&planner->joint, &text);
    bool ok = mrp_write_text(planner->request->lp_path, &text, planner->diag);
    free(text.at);
    return ok;
}

static bool search(Planner *planner)
{
    return mrp_ilp_search(&planner->joint, planner->request->solver, &planner->budget,
                          &planner->solution, planner->diag);
}

/* If no choice of the candidates as they are placed fits the pools, the fit may still get there by
 * moving regenerators, from an answer that ignores them. */
static bool solve(Planner *planner)
{
    if (!search(planner))
        return false;
    MrpProblem problem = *planner->problem;
    while (planner->solution.outcome == MRP_INFEASIBLE) {
        if (!mrp_ilp_check_limits(&problem, &planner->budget, planner->diag))
            return false;
        problem.limits.pool[MRP_2R] = problem.limits.pool[MRP_3R] = MRP_UNLIMITED;
        planner->pools_lifted = true;
        mrp_ilp_lift_pools(&planner->joint);
        if (!search(planner))
            return false;
    }
    planner->bound = planner->solution.bound;
    return mrp_is_answer(planner->solution.outcome) ||
           mrp_fail(planner->diag, MRP_GAVE_UP,
                    "stopped at the %s limit before it found a design within the limits\n"
                    "allow more time with --time-limit, or more wavelengths or larger pools",
                    planner->budget.timed_out ? "time" : "work");
}

static bool search_again(Planner *planner)
{
    planner->budget.spent = 0;
    planner->budget.work = RETRY_WORK;
    return search(planner) && mrp_is_answer(planner->solution.outcome);
}

static bool fit_answer(Planner *planner, MrpDesign *design)
{
    mrp_design_free(design);
    mrp_clear_error(planner->diag);
    mrp_joint_design(&planner->joint, planner->solution.value, design);
    planner->objective = 0;
    for (int c = 0; c < planner->joint.candidates.count; c++)
        if (planner->solution.value[c] > 0)
            planner->objective += planner->solution.value[c] *
                                  mrp_joint_cost(planner->problem, planner->request->objective,
                                                 &planner->joint.candidates.at[c]);
    return mrp_fit(planner->problem, design, planner->diag);
}

/* The model leaves the fit no room for its own regenerators, or for wavelengths that do not line
 * up. If the fit runs out, this makes room where it did and solves again. Its last resort is the
 * answer that takes the fewest wavelengths. */
static bool fit(Planner *planner, MrpDesign *design)
{
    if (fit_answer(planner, design))
        return true;
    if (planner->diag->status != MRP_GAVE_UP || planner->pools_lifted)
        return false;
    for (int retry = 0;
         retry < RETRIES && mrp_ilp_tighten(&planner->joint, planner->solution.value) &&
         search_again(planner);
         retry++) {
        mrp_note(planner->diag, "the fit ran out, so it tries an answer that leaves it more room");
        if (fit_answer(planner, design))
            return true;
    }
    if (planner->joint.capacity_rows < 0 || planner->request->objective == MRP_LEAST_CAPACITY)
        return false;
    mrp_joint_free(&planner->joint);
    mrp_ilp_build(&planner->joint, planner->problem,
                  &(MrpIlpOptions){.objective = MRP_LEAST_CAPACITY});
    mrp_note(planner->diag, "the fit ran out, so it tries the answer of the fewest wavelengths");
    return search_again(planner) && fit_answer(planner, design);
}

static void write_new_cycles(const Planner *planner, MrpStream *stream)
{
    const MrpProblem *problem = planner->problem;
    for (int c = planner->given_cycles; c < problem->cycles.count; c++)
        mrp_circuit_write(&problem->cycles.at[c], MRP_CYCLE, &problem->network, &problem->model,
                          stream);
    if (problem->cycles.count > planner->given_cycles) { /* what was said of them is now untrue */
        mrp_stream_drop_results(stream, "cycles max_hops max_km");
        mrp_stream_add_line(stream, MRP_RESULT, "cycles=selected");
    }
}

static void write_results(const Planner *planner, const MrpDesign *design, MrpStream *stream)
{
    const MrpProblem *problem = planner->problem;
    double objective = planner->objective;
    bool optimal = objective <= planner->bound * (1 + 1e-12);
    bool timed_out = planner->cut_short || planner->budget.timed_out;
    MrpText line = {0};
    mrp_text_printf(&line,
                    "scheme=ilp ilp_status=%s ilp_objective=" MRP_REAL " ilp_bound=" MRP_REAL
                    " ilp_bound_cycles=%s ilp_goal=%s",
                    optimal ? "optimal" : "feasible", objective, planner->bound,
                    mrp_bound_coverage(problem),
                    planner->request->objective == MRP_LEAST_CAPACITY ? "capacity" : "energy");
    if (planner->request->generate)
        mrp_text_printf(&line, " ilp_generated=%d", problem->cycles.count - planner->given_cycles);
    if (planner->pools_lifted)
        mrp_text_add(&line, " ilp_pools=lifted");
    if (timed_out)
        mrp_text_add(&line, " ilp_time_limit=hit");
    mrp_stream_add_line(stream, MRP_RESULT, line.at);

    mrp_text_clear(&line);
    if (optimal)
        mrp_text_add(&line, "optimal");
    else
        mrp_text_printf(&line, "with a bound of " MRP_REAL, planner->bound);
    mrp_note(planner->diag,
             "%d lightpath%s on %d p-cycle%s, energy " MRP_REAL
             "; before the fit the ILP had " MRP_REAL ", %s over %d cycle%s",
             design->lightpaths.count, mrp_plural(design->lightpaths.count), design->carriers.count,
             mrp_plural(design->carriers.count), mrp_design_energy(problem, design), objective,
             line.at, problem->cycles.count, mrp_plural(problem->cycles.count));
    free(line.at);
}

bool mrp_ilp_plan(MrpProblem *problem, const MrpIlpRequest *request, MrpDesign *design,
                  MrpStream *stream, MrpDiag *diag)
{
    Planner planner = {problem, request, .given_cycles = problem->cycles.count, .diag = diag};
    planner.budget = request->seconds > 0 ? (MrpBudget){.deadline = mrp_deadline(request->seconds)}
                                          : (MrpBudget){.work = SEARCH_WORK};
    planner.budget.task = "solving the ILP";
    if (request->generate ? !generate(&planner, stream)
                          : !mrp_check_pcycle_input(problem, request->partial, diag))
        return false;
    mrp_ilp_build(&planner.joint, problem, &(MrpIlpOptions){.objective = request->objective});
    bool ok = (!request->lp_path || write_lp(&planner)) && solve(&planner) && fit(&planner, design);
    if (ok) {
        mrp_stream_reset_stage(stream, MRP_STAGE_PLAN);
        write_new_cycles(&planner, stream);
        mrp_limits_write(&problem->limits, stream);
        mrp_design_write(design, problem, stream);
        write_results(&planner, design, stream);
    }
    mrp_solution_free(&planner.solution);
    mrp_joint_free(&planner.joint);
    return ok;
}
