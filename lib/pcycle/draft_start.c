/* From a design to a draft. */
#include "pcycle/draft.h"

#include <math.h>
#include <stdlib.h>

#include "design/usage.h"

/* Matches the cases of the last circuit as the lightpath's covers say, where those hold. */
static void adopt_covers(MrpDraft *draft, const MrpLightpath *lightpath,
                         MrpDraftCircuit *const *cycles)
{
    const MrpDraftCircuit *circuit = draft->circuits.at[draft->circuits.count - 1];
    for (int k = 0; k < circuit->arc_count; k++) {
        MrpArc hop = circuit->arcs[k];
        MrpMatching *matching = &draft->matchings[hop.fibre];
        int cover = lightpath->cover[hop.entry];
        int arc = cover < 0 ? -1 : mrp_circuit_arc(cycles[cover], hop.fibre);
        if (arc >= 0 && mrp_draft_has_spare(draft, cycles[cover], arc) &&
            mrp_matching_fits(matching, circuit->class_of[k], cycles[cover]->class_of[arc]))
            mrp_matching_pair(matching, circuit->class_of[k], cycles[cover]->class_of[arc], 1);
    }
}

static void append_circuits(MrpDraft *draft, const MrpDesign *design)
{
    for (int c = 0; c < design->carriers.count; c++)
        mrp_draft_append(draft, &design->carriers.at[c]);
    MrpDraftCircuit **cycles =
        mrp_copy(draft->circuits.at, (size_t)draft->circuits.count, sizeof(MrpDraftCircuit *));
    draft->circuits.count = 0;
    for (int l = 0; l < design->lightpaths.count; l++) {
        if (!design->lightpaths.at[l].backup.route) {
            mrp_draft_append(draft, &design->lightpaths.at[l].working);
            adopt_covers(draft, &design->lightpaths.at[l], cycles);
        }
    }
    draft->lightpath_count = draft->circuits.count;
    for (int c = 0; c < design->carriers.count; c++)
        MRP_PUSH(&draft->circuits, cycles[c]);
    free(cycles);
}

/* Shared backups may need fewer wavelengths than they are counted for here, and never more. */
static void reserve_for_backups(MrpDraft *draft, const MrpDesign *design)
{
    MrpDesign others = {0};
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        if (!lightpath->backup.route)
            continue;
        MRP_PUSH(&others.lightpaths, *lightpath);
        for (int h = 0; h < lightpath->working.route->hop_count; h++)
            draft->fibre_load[lightpath->working.route->fibre[h]]++;
        for (int h = 0; h < lightpath->backup.route->hop_count; h++)
            draft->fibre_load[lightpath->backup.route->fibre[h]]++;
    }
    MrpSiteUsage *usage = mrp_site_usage(draft->problem, &others);
    for (int site = 0; site < draft->problem->network.site_count; site++)
        for (int kind = MRP_2R; kind < MRP_REGEN_KINDS; kind++)
            draft->site_load[site][kind] = usage[site].working[kind] + usage[site].backup[kind];
    free(usage);
    mrp_design_free(&others);
}

double mrp_energy_step(const MrpModel *model)
{
    double step = model->energy[MRP_3R];
    if (model->has_2r && model->energy[MRP_2R] > 0)
        step = fmin(step, model->energy[MRP_2R]);
    return step > 0 ? step : 1;
}

void mrp_draft_init(MrpDraft *draft, const MrpCatalog *catalog, const MrpDesign *design,
                    int spare_wavelengths)
{
    const MrpProblem *problem = catalog->problem;
    int fibre_count = problem->network.fibre_count;
    double step = mrp_energy_step(&problem->model);
    *draft = (MrpDraft){
        .problem = problem,
        .catalog = catalog,
        .origin = design,
        .matchings = MRP_NEW(MrpMatching, fibre_count),
        .users = {MRP_NEW(MrpInts, fibre_count), MRP_NEW(MrpInts, fibre_count)},
        .unmatched_price = MRP_NEW(double, fibre_count),
        .excess_price = 3 * fmax(step, problem->model.energy[MRP_3R]),
        .hop_price = step / 1024,
        .limits = problem->limits,
        .fibre_load = MRP_NEW(int, fibre_count),
        .site_load = mrp_alloc((size_t)problem->network.site_count, sizeof *draft->site_load),
        .old_class = MRP_NEW(int, fibre_count),
        .site_scratch = MRP_NEW(MrpRegen, problem->network.site_count),
    };
    if (draft->limits.wavelengths != MRP_UNLIMITED)
        draft->limits.wavelengths -= spare_wavelengths;
    for (int f = 0; f < fibre_count; f++)
        mrp_matching_init(&draft->matchings[f], &catalog->model, &draft->journal);
    reserve_for_backups(draft, design);
    append_circuits(draft, design);
    mrp_draft_settle(draft);
    mrp_draft_tidy_users(draft);
}

void mrp_draft_free(MrpDraft *draft)
{
    for (int i = 0; i < draft->circuits.count; i++)
        free(draft->circuits.at[i]);
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        mrp_matching_free(&draft->matchings[f]);
        free(draft->users[MRP_CASES][f].at);
        free(draft->users[MRP_DETOURS][f].at);
    }
    mrp_journal_free(&draft->journal);
    free(draft->circuits.at);
    free(draft->matchings);
    free(draft->users[MRP_CASES]);
    free(draft->users[MRP_DETOURS]);
    free(draft->unmatched_price);
    free(draft->fibre_load);
    free(draft->site_load);
    free(draft->replaced.at);
    free(draft->old_class);
    free(draft->trace.at);
    free(draft->site_scratch);
}
