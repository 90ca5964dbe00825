#include "resources/wavelengths.h"

#include <math.h>
#include <stdlib.h>

#include "design/usage.h"
#include "resources/converters.h"
#include "resources/wavelength_search.h"

/* A search's work, in units of about a second, grows with the design up to a cap. */
typedef struct {
    double a_segment, most;
} Effort;

/* To lower the highest wavelength, where the limit is met already. */
static const Effort COMPACTING = {2e-5, 0.15};
/* To get within the limit before any converter is bought, and again after each batch of them. */
static const Effort FITTING = {5e-4, 1};
static const Effort REFITTING = {5e-5, 0.1};
static const Effort FITTING_PATIENTLY = {3e-2, 20};

enum {
    MAX_ROUNDS = 40,          /* of converting and then searching */
    MAX_FRUITLESS_ROUNDS = 4, /* in which the converters got no further */
    THRIFTY_ROUNDS = 4,       /* in which a dear converter is put off, in hope of a cheap one */
    COMPACTING_STEPS = 6,     /* a step goes this fraction of the way down to the peak load */
};

static double work_for(Effort effort, const MrpAssignment *assignment)
{
    return fmin(effort.a_segment * assignment->segments.count, effort.most);
}

static int highest_free_wave(const MrpAssignment *assignment)
{
    int highest = 0;
    for (int s = 0; s < assignment->segments.count; s++)
        if (!assignment->segments.at[s].stated)
            highest = MRP_MAX(highest, assignment->segments.at[s].wave + 1);
    return highest;
}

/* Lowers the highest wavelength step by step, and writes each assignment that is whole. */
static void compact(MrpAssignment *assignment, int peak_load)
{
    MrpWaveSearch terms = {.all_or_none = true,
                           .work = work_for(COMPACTING, assignment),
                           .random = mrp_random_start(0, 0)};
    do {
        mrp_assignment_write(assignment);
        int gap = highest_free_wave(assignment) - peak_load;
        if (gap <= 0 || terms.work <= 0)
            return;
        terms.limit = peak_load + gap - 1 - gap / COMPACTING_STEPS;
    } while (mrp_search_wavelengths(assignment, &terms) == 0);
}

static bool fail_for_waiting(const MrpAssignment *assignment, MrpDiag *diag)
{
    const MrpProblem *problem = assignment->problem;
    const MrpSegment *segment = assignment->segments.at;
    while (segment->wave != MRP_NO_WAVE)
        segment++;
    int fibre = problem->network.spans[mrp_segment_span(segment, 0)].fibre;
    return mrp_fail(diag, MRP_GAVE_UP,
                    "ran out of wavelengths: none of the %d is free for a signal on the fibre %s, "
                    "even with converters\nraise -W%s, or plan less traffic",
                    problem->limits.wavelengths, mrp_fibre_name(&problem->network, fibre).text,
                    mrp_limits_have_pools(&problem->limits) ? " or the pools" : "");
}

static bool has_some_pool(const MrpProblem *problem)
{
    for (int site = 0; site < problem->network.site_count; site++)
        if (mrp_pool_limit(&problem->limits, site, MRP_3R) > 0 ||
            (problem->model.has_2r && mrp_pool_limit(&problem->limits, site, MRP_2R) > 0))
            return true;
    return false;
}

/* Converters come a few at a time, as each gives the search more room than its own segment needs.
 */
static bool fit_the_rest(MrpAssignment *assignment, Effort effort, MrpDiag *diag)
{
    MrpWaveSearch terms = {.limit = assignment->problem->limits.wavelengths,
                           .reroute = true,
                           .all_or_none = !has_some_pool(assignment->problem),
                           .work = work_for(effort, assignment),
                           .listener = effort.most > FITTING.most ? diag : NULL,
                           .random = mrp_random_start(0, 0)};
    int waiting = mrp_search_wavelengths(assignment, &terms);
    double energy = mrp_design_energy(assignment->problem, assignment->design);
    terms.reroute = false;
    terms.listener = NULL;
    for (int round = 0, fruitless = 0; waiting > 0; round++) {
        if (terms.all_or_none || round == MAX_ROUNDS || fruitless == MAX_FRUITLESS_ROUNDS)
            return fail_for_waiting(assignment, diag);
        fruitless += !mrp_add_converters(assignment, (waiting + 1) / 2, round < THRIFTY_ROUNDS);
        terms.work = work_for(REFITTING, assignment);
        waiting = mrp_search_wavelengths(assignment, &terms);
    }
    assignment->design->converter_energy =
        mrp_design_energy(assignment->problem, assignment->design) - energy;
    mrp_assignment_write(assignment);
    return true;
}

/* Works on a copy, which takes the design's place only if it fits. */
static bool assign_in_tight_band(const MrpProblem *problem, MrpDesign *design, Effort effort,
                                 MrpDiag *diag)
{
    MrpDesign trial;
    mrp_design_copy(&trial, design);
    MrpAssignment assignment;
    mrp_assignment_init(&assignment, problem, &trial, problem->limits.wavelengths);
    bool ok = fit_the_rest(&assignment, effort, diag);
    free(assignment.segments.at);
    if (ok)
        mrp_design_replace(design, &trial);
    mrp_design_free(&trial);
    return ok;
}

static bool assign(const MrpProblem *problem, MrpDesign *design, Effort effort, MrpDiag *diag)
{
    MrpAssignment assignment;
    mrp_assignment_init(&assignment, problem, design, problem->limits.wavelengths);
    MrpLoads loads;
    mrp_loads_init(&loads, problem);
    mrp_loads_count_design(&loads, design);
    bool ok = true;
    if (mrp_assignment_waiting(&assignment) == 0) {
        compact(&assignment, mrp_loads_peak(&loads));
        design->converter_energy = 0;
    } else { /* Converters cannot help a fibre that has too many circuits. */
        ok = mrp_loads_check(&loads, diag) && assign_in_tight_band(problem, design, effort, diag);
    }
    mrp_loads_free(&loads);
    free(assignment.segments.at);
    return ok;
}

bool mrp_assign_wavelengths(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    return assign(problem, design, FITTING, diag);
}

bool mrp_assign_wavelengths_patiently(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    return assign(problem, design, FITTING_PATIENTLY, diag);
}
