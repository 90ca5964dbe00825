#include "sim/standing.h"

#include <stdlib.h>

#include "verify/verify.h"

void mrp_standing_reset_stage(MrpStream *stream, MrpStage stage, bool keep_carriers)
{
    MrpInts kept = {0};
    for (int at = 0; keep_carriers && at < stream->records.count; at++) {
        const MrpRecord *record = &stream->records.at[at];
        if (!record->dropped && (record->kind == MRP_PCYCLE || record->kind == MRP_PTRAIL))
            MRP_PUSH(&kept, at);
    }
    mrp_stream_reset_stage(stream, stage);
    for (int i = 0; i < kept.count; i++)
        stream->records.at[kept.at[i]].dropped = false;
    free(kept.at);
}

static int highest_of(const MrpCircuit *circuit, int highest)
{
    for (int s = 0; circuit->wave && s < circuit->route->span_count; s++)
        highest = MRP_MAX(highest, circuit->wave[s]);
    return highest;
}

static bool read_design(MrpDesign *design, const MrpProblem *problem, const MrpStream *stream,
                        int *highest, MrpDiag *diag)
{
    mrp_design_free(design);
    bool ok = mrp_design_read(design, problem, stream, diag);
    for (int l = 0; ok && l < design->lightpaths.count; l++) {
        *highest = highest_of(&design->lightpaths.at[l].working, *highest);
        *highest = highest_of(&design->lightpaths.at[l].backup, *highest);
    }
    for (int c = 0; ok && c < design->carriers.count; c++)
        *highest = highest_of(&design->carriers.at[c], *highest);
    return ok;
}

static bool check_complete(const MrpCircuit *circuit, MrpDiag *diag)
{
    return !circuit->route || (circuit->regen && circuit->wave) ||
           mrp_bad_input(diag, circuit->where,
                         "this circuit stands throughout the run, and has no %s\n"
                         "add it, or let mrp-refine complete the design",
                         circuit->regen ? "waves=" : "regen=");
}

bool mrp_standing_read(MrpDesign *standing, const MrpProblem *problem, MrpStream *stream,
                       bool keep_carriers, int *highest_wavelength, MrpDiag *diag)
{
    *standing = (MrpDesign){0};
    *highest_wavelength = 0;
    if (keep_carriers && !read_design(standing, problem, stream, highest_wavelength, diag))
        return false;
    mrp_standing_reset_stage(stream, MRP_STAGE_PLAN, keep_carriers);
    bool ok = read_design(standing, problem, stream, highest_wavelength, diag);
    if (ok && standing->misfits.count > 0)
        return mrp_bad_input(diag, standing->misfits.at[0].where, "%s",
                             standing->misfits.at[0].message);
    for (int l = 0; ok && l < standing->lightpaths.count; l++)
        ok = check_complete(&standing->lightpaths.at[l].working, diag) &&
             check_complete(&standing->lightpaths.at[l].backup, diag);
    for (int c = 0; ok && c < standing->carriers.count; c++)
        ok = check_complete(&standing->carriers.at[c], diag);
    return ok;
}

bool mrp_standing_verify(const MrpDesign *standing, const MrpProblem *problem, MrpDiag *diag)
{
    if (standing->lightpaths.count + standing->carriers.count == 0)
        return true;
    MrpProblem alone = *problem;
    alone.demands = mrp_demands_of_design(standing);
    MrpDiag verdict = {0};
    bool ok = mrp_verify(&alone, standing, &verdict);
    free(alone.demands.at);
    return ok || mrp_fail(diag, MRP_NO,
                          "the circuits that stand throughout the run break a rule\n"
                          "mend them, or give more with -W or --pool; mrp-verify would say:\n%s",
                          verdict.message);
}

MrpDemands mrp_demands_of_design(const MrpDesign *design)
{
    MrpDemands demands = {0};
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        MRP_PUSH(&demands, (MrpDemand){mrp_route_source(route), mrp_route_destination(route), 1,
                                       .unprotected = lightpath->unprotected});
    }
    mrp_demands_tidy(&demands);
    return demands;
}
