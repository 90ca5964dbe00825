#include "plan/ilp_planner.h"

#include <math.h>
#include <stdlib.h>

#include "bound/bound.h"
#include "design/candidates.h"
#include "design/checks.h"
#include "design/usage.h"
#include "ilp/column_generation.h"
#include "plan/fixed_carriers.h"
#include "plan/ilp_design.h"
#include "plan/limit_advice.h"
#include "resources/rerouting.h"
#include "stream/stage.h"
#include "verify/verify.h"

/* In units of about a second. */
static const double GENERATION_WORK = 10;

typedef struct {
    MrpProblem *problem;
    const MrpIlpRequest *request;
    MrpIlpTask task;
    MrpIlpAccount account;
    bool cut_short;   /* the time limit stopped the generation of cycles */
    int given_cycles; /* how many of the problem's came with the input */
    MrpDiag *diag;
} Planner;

static bool read_margin(const MrpStream *stream, double *margin_km, MrpDiag *diag)
{
    const char *word = mrp_stream_result(stream, "margin");
    *margin_km = MRP_DEFAULT_MARGIN_KM;
    return !word ||
           (mrp_parse_real(word, margin_km) && *margin_km >= 0 && *margin_km <= MRP_MAX_LINK_KM) ||
           mrp_fail(diag, MRP_BAD,
                    "result margin=%s is not a length, so cycles cannot be placed for it\n"
                    "run mrp-qot again",
                    word);
}

/* Puts it after the others of its pair, unless it is there or cannot be placed. */
static void add_reverse_path(MrpProblem *problem, const MrpRoute *route)
{
    if (mrp_reverse_candidate(problem, route))
        return;
    MrpCircuit path = {.route = mrp_route_reverse(&problem->arena, &problem->network, route)};
    mrp_circuits_place(&path, 1, problem, 0, 1, &problem->arena, &(MrpDiag){0});
    int first = 0;
    int count =
        mrp_problem_paths(problem, mrp_route_destination(route), mrp_route_source(route), &first);
    if (!path.regen || count == 0)
        return;
    MrpCircuits *paths = &problem->paths;
    MRP_PUSH(paths, path);
    for (int p = paths->count - 1; p > first + count; p--)
        paths->at[p] = paths->at[p - 1];
    paths->at[first + count] = path;
}

/* Ties among routes fall differently each way, and a route in service may be no candidate. */
static void add_reverse_paths(MrpProblem *problem, const MrpDesign *fixed)
{
    for (int l = 0; l < fixed->lightpaths.count; l++)
        add_reverse_path(problem, fixed->lightpaths.at[l].working.route);
    for (int p = 0; p < problem->paths.count; p++)
        add_reverse_path(problem, problem->paths.at[p].route);
}

static bool generate(Planner *planner)
{
    MrpProblem *problem = planner->problem;
    MrpBudget budget = {.work = GENERATION_WORK, .task = "generating cycles"};
    if (planner->request->seconds > 0)
        budget.deadline = mrp_deadline(planner->request->seconds / 2);
    bool ok = mrp_generate_cycles(problem, &planner->task.options, planner->task.margin_km, &budget,
                                  planner->diag);
    planner->cut_short = budget.timed_out;
    mrp_circuits_name(problem->cycles.at, problem->cycles.count, sizeof(MrpCircuit), "c",
                      &problem->arena);
    return ok;
}

/* Under --generate the input needs no cycles, so the checks come after the first new ones. */
static bool prepare_candidates(Planner *planner, const MrpStream *stream)
{
    MrpProblem *problem = planner->problem;
    const MrpIlpRequest *request = planner->request;
    if ((request->generate || mrp_limits_have_pools(&problem->limits)) &&
        !read_margin(stream, &planner->task.margin_km, planner->diag))
        return false;
    if (request->generate)
        mrp_generate_cover(problem, planner->task.margin_km);
    if (!mrp_check_pcycle_input(problem, request->partial, planner->diag))
        return false;
    if (problem->limits.symmetric)
        add_reverse_paths(problem, planner->task.options.fixed);
    return !request->generate || generate(planner);
}

static bool probe(const MrpProblem *problem, void *context, MrpDesign *design, MrpDiag *diag)
{
    MrpIlpTask task = *(const MrpIlpTask *)context;
    task.lp_path = NULL;
    task.probing = true;
    return mrp_ilp_design(problem, &task, design, &(MrpIlpAccount){0}, diag);
}

static bool plan(Planner *planner, MrpDesign *design)
{
    const MrpProblem *problem = planner->problem;
    if (mrp_ilp_design(problem, &planner->task, design, &planner->account, planner->diag))
        return true;
    if (planner->account.timed_out || planner->diag->status == MRP_BAD)
        return false;
    MrpNeed need = {0};
    if (problem->limits.wavelengths != MRP_UNLIMITED)
        need = mrp_need_of_pcycles(problem, planner->task.options.fixed);
    mrp_advise_on_limits(problem, probe, &planner->task, &need, planner->diag);
    return false;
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

static bool is_optimal(const MrpIlpAccount *account)
{
    return account->objective <= account->bound * (1 + 1e-12);
}

/* The difference of two sums of energies, without their rounding. */
static double difference(double a, double b)
{
    return fabs(a - b) <= 1e-9 * fmax(a, b) ? 0 : a - b;
}

static void write_results(const Planner *planner, const MrpDesign *design, MrpStream *stream)
{
    const MrpProblem *problem = planner->problem;
    const MrpIlpAccount *account = &planner->account;
    MrpText line = {0};
    mrp_text_printf(&line,
                    "scheme=ilp ilp_status=%s ilp_objective=" MRP_REAL " ilp_bound=" MRP_REAL
                    " ilp_bound_cycles=%s ilp_goal=%s",
                    is_optimal(account) ? "optimal" : "feasible", account->objective,
                    account->bound, mrp_bound_coverage(problem),
                    planner->request->objective == MRP_LEAST_CAPACITY ? "capacity" : "energy");
    if (planner->request->generate)
        mrp_text_printf(&line, " ilp_generated=%d", problem->cycles.count - planner->given_cycles);
    if (account->pools_lifted)
        mrp_text_add(&line, " ilp_pools=lifted");
    if (planner->cut_short || account->timed_out)
        mrp_text_add(&line, " ilp_time_limit=hit");
    mrp_text_printf(&line, " fit_energy=" MRP_REAL " fit_converter_energy=" MRP_REAL,
                    difference(mrp_design_energy(problem, design), account->energy),
                    design->converter_energy);
    mrp_stream_add_line(stream, MRP_RESULT, line.at);
    free(line.at);
}

static void note_fit(const Planner *planner, const MrpDesign *design, double energy)
{
    double added = difference(energy, planner->account.energy);
    double converters = design->converter_energy;
    double for_signals = difference(energy, planner->account.energy + converters);
    if (added <= 0 && converters == 0)
        return;
    MrpText line = {0};
    mrp_text_clear(&line);
    if (for_signals > 0)
        mrp_text_printf(&line, MRP_REAL " so that every restored signal passes%s%s", for_signals,
                        planner->account.pools_lifted ? " within the pools" : "",
                        converters > 0 ? ", and " : "");
    if (converters > 0)
        mrp_text_printf(&line, MRP_REAL " for converters, to get within %d wavelengths", converters,
                        planner->problem->limits.wavelengths);
    mrp_note(planner->diag, "the fit added energy: %s", line.at);
    free(line.at);
}

static void summarise(const Planner *planner, const MrpDesign *design)
{
    const MrpProblem *problem = planner->problem;
    double energy = mrp_design_energy(problem, design);
    MrpText status = {0};
    if (is_optimal(&planner->account))
        mrp_text_add(&status, "optimal");
    else
        mrp_text_printf(&status, "with a bound of " MRP_REAL, planner->account.bound);
    mrp_note(planner->diag,
             "%d lightpath%s on %d p-cycle%s, energy " MRP_REAL
             "; before the fit the ILP had " MRP_REAL "%s, %s over %d cycle%s",
             design->lightpaths.count, mrp_plural(design->lightpaths.count), design->carriers.count,
             mrp_plural(design->carriers.count), energy, planner->account.objective,
             mrp_design_has_fixed(design) ? " for the new circuits" : "", status.at,
             problem->cycles.count, mrp_plural(problem->cycles.count));
    free(status.at);
    note_fit(planner, design, energy);
}

bool mrp_ilp_plan(MrpProblem *problem, const MrpIlpRequest *request, MrpDesign *design,
                  MrpStream *stream, MrpDiag *diag)
{
    Planner planner = {problem, request, .given_cycles = problem->cycles.count, .diag = diag};
    planner.task = (MrpIlpTask){
        .options = {.objective = request->objective, .solver = request->solver, .fixed = design},
        .deadline = request->seconds > 0 ? mrp_deadline(request->seconds) : 0,
        .lp_path = request->lp_path};
    mrp_complete_trails_in_service(problem, design);
    MrpDesign planned = {0};
    bool ok = prepare_candidates(&planner, stream) && plan(&planner, &planned) &&
              mrp_verify_fixed(problem, &planned, diag);
    if (ok) {
        mrp_design_replace(design, &planned);
        mrp_stream_reset_stage(stream, MRP_STAGE_PLAN);
        write_new_cycles(&planner, stream);
        mrp_limits_write(&problem->limits, stream);
        mrp_design_write(design, problem, stream);
        write_results(&planner, design, stream);
        summarise(&planner, design);
    }
    mrp_design_free(&planned);
    return ok;
}
