#include "sim/simulate.h"

#include <stdlib.h>

#include "design/rules.h"
#include "sim/result.h"
#include "sim/scheme.h"
#include "sim/standing.h"
#include "verify/verify.h"

/* The simulator keeps every rule but these two. */
static bool check_rules(const MrpSim *sim)
{
    const MrpProblem *problem = sim->problem;
    if (mrp_rules_present(problem, NULL) & MRP_KEEPS_SURVIVE && !sim->scheme->survives)
        return mrp_fail(
            sim->diag, MRP_BAD,
            "the scheme %s cannot keep to `survive`, as it %s\n"
            "use --scheme sbpp or dedicated, or given with trails; or give --survive links",
            sim->scheme->name,
            sim->scheme->describe ? "protects each link alone" : "protects nothing");
    if (problem->limits.symmetric && !sim->options.bidirectional)
        return mrp_fail(sim->diag, MRP_BAD,
                        "one-way requests cannot keep to symmetric=yes\n"
                        "give --bidirectional, or remove it from the limit record");
    return mrp_check_rules_kept(problem, NULL, MRP_KEEPS_ALL, "the simulator", sim->diag);
}

/* Sets `load` to the traffic that is offered. */
static bool list_pairs(MrpSim *sim, const MrpSpool *requests, double *load)
{
    const MrpSimOptions *options = &sim->options;
    if (requests->count > 0 ? !mrp_request_list_survey(requests, sim->pairs, load, sim->diag)
                            : !mrp_pairs_add_drawn(sim->pairs, options->weighted, sim->diag))
        return false;
    *load = options->load > 0 ? options->load : *load;
    int routes = mrp_pairs_route_count(sim->pairs);
    if (routes < options->routes)
        mrp_warn(
            sim->diag, MRP_NOWHERE,
            "-k asks for %d routes, and no pair has more than %d to try\nrun mrp-paths -k %d first",
            options->routes, routes, options->routes);
    return true;
}

/* For a scheme that protects nothing. */
static bool verify_but_for_cover(const MrpSim *sim, const MrpDesign *snapshot)
{
    MrpDesign design = {0};
    mrp_design_copy(&design, snapshot);
    for (int l = sim->standing->lightpaths.count; l < design.lightpaths.count; l++)
        design.lightpaths.at[l].unprotected = true;
    MrpProblem problem = *sim->problem;
    problem.demands = mrp_demands_of_design(&design);
    bool ok = mrp_verify(&problem, &design, sim->diag);
    if (ok && !mrp_verify(sim->problem, snapshot, &(MrpDiag){0}))
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "the snapshot has no protection, so mrp-verify fails it under 'cover'\n"
                 "mrp-refine can add some");
    free(problem.demands.at);
    mrp_design_free(&design);
    return ok;
}

/* The snapshot's lightpaths become the demands. */
static bool write_snapshot(const MrpSim *sim, MrpProblem *problem, MrpStream *stream)
{
    if (mrp_sim_lightpath_count(sim) == 0) {
        mrp_warn(sim->diag, MRP_NOWHERE,
                 "no lightpath is up at the end, so there is no snapshot\n"
                 "give more wavelengths or regenerators");
        return true;
    }
    MrpDesign design = {0};
    mrp_sim_snapshot(sim, &design);
    free(problem->demands.at);
    problem->demands = mrp_demands_of_design(&design);
    bool ok = sim->scheme->describe ? mrp_verify(problem, &design, sim->diag)
                                    : verify_but_for_cover(sim, &design);
    mrp_standing_reset_stage(stream, MRP_STAGE_DEMANDS, sim->scheme->takes_carriers);
    mrp_demands_write(&problem->demands, &problem->network, stream);
    mrp_design_write(&design, problem, stream);
    mrp_design_free(&design);
    return ok;
}

static bool run(MrpSim *sim, MrpProblem *problem, double load, MrpStream *stream)
{
    MrpEvents events;
    MrpMeasures measures;
    mrp_events_init(&events, sim, &stream->requests);
    bool ok = mrp_sim_measure(&events, load, &measures) &&
              (!sim->options.snapshot || write_snapshot(sim, problem, stream));
    if (ok) {
        mrp_limits_write(&problem->limits, stream);
        mrp_sim_write_result(&events, &measures, stream);
        mrp_sim_summarise(sim, &measures);
        mrp_spool_free(&stream->requests);
        stream->requests = events.trace.records;
        events.trace.records = (MrpSpool){0};
    }
    mrp_events_free(&events);
    return ok;
}

bool mrp_simulate(MrpProblem *problem, MrpSimOptions options, MrpStream *stream, MrpDiag *diag)
{
    MrpDesign standing = {0};
    MrpPairs pairs;
    mrp_pairs_init(&pairs, problem, options.routes);
    MrpSim sim = {problem, &standing, &pairs, options, mrp_scheme(options.scheme), diag};
    int highest_wavelength = 0;
    double load = 0;
    bool ok = mrp_sim_settle_requests(&sim.options, stream->requests.count, diag) &&
              check_rules(&sim) &&
              mrp_standing_read(&standing, problem, stream, sim.scheme->takes_carriers,
                                &highest_wavelength, diag) &&
              mrp_sim_settle_limits(&sim.options, problem, highest_wavelength, diag) &&
              mrp_standing_verify(&standing, problem, diag) &&
              list_pairs(&sim, &stream->requests, &load) && mrp_sim_start(&sim) &&
              run(&sim, problem, load, stream);
    mrp_sim_free(&sim);
    mrp_pairs_free(&pairs);
    mrp_design_free(&standing);
    return ok;
}
