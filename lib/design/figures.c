#include "design/figures.h"

#include <stdlib.h>

#include "design/channels.h"
#include "design/replay.h"
#include "design/usage.h"

static double mean(double sum, double count)
{
    return count > 0 ? sum / count : 0;
}

static void add_site(MrpEnergy *energy, const MrpSiteUsage *usage, const MrpModel *model)
{
    for (int kind = MRP_2R; kind <= MRP_3R; kind++) {
        energy->working += usage->working[kind] * model->energy[kind];
        energy->backup += usage->backup[kind] * model->energy[kind];
    }
    energy->all = energy->working + energy->backup;
    energy->regen2r += usage->working[MRP_2R] + usage->backup[MRP_2R];
    energy->regen3r += usage->working[MRP_3R] + usage->backup[MRP_3R];
}

static void count_energy(MrpFigures *figures, const MrpProblem *problem, const MrpDesign *design)
{
    MrpSiteUsage *usage = mrp_site_usage(problem, design);
    for (int site = 0; site < problem->network.site_count; site++) {
        add_site(&figures->sites[site].energy, &usage[site], &problem->model);
        add_site(&figures->energy, &usage[site], &problem->model);
    }
    free(usage);
}

static void count_circuits(MrpFigures *figures, const MrpDesign *design)
{
    MrpUsers users = mrp_design_users(design);
    for (int u = 0; u < users.count; u++) {
        const MrpRoute *route = mrp_user_circuit(design, users.at[u])->route;
        for (int hop = 0; hop < route->hop_count; hop++) {
            MrpFibreFigures *fibre = &figures->fibres[route->fibre[hop]];
            fibre->lightpaths += users.at[u].kind == MRP_USE_WORKING;
            fibre->pcycles += users.at[u].kind == MRP_USE_CARRIER;
            fibre->backups += users.at[u].kind == MRP_USE_BACKUP;
        }
    }
    free(users.at);
}

static void count_wavelengths(MrpFigures *figures, const MrpNetwork *network, const MrpUses *uses)
{
    for (int first = 0; first < uses->count; first += mrp_channel_use_count(uses, first)) {
        MrpFibreFigures *fibre = &figures->fibres[network->spans[uses->at[first].span].fibre];
        fibre->wavelengths++;
        fibre->highest_wavelength = MRP_MAX(fibre->highest_wavelength, uses->at[first].wave);
    }
    double sum = 0;
    for (int f = 0; f < network->fibre_count; f++) {
        MrpFibreFigures *fibre = &figures->fibres[f];
        fibre->wavelengths /= network->links[mrp_fibre_link(f)].span_count;
        sum += fibre->wavelengths;
        figures->highest_wavelength =
            MRP_MAX(figures->highest_wavelength, fibre->highest_wavelength);
    }
    figures->wavelengths_per_link = mean(sum, network->fibre_count);
}

/* Whether the users of a channel all come from (step -1) or go on to (+1) the same channel, or
 * else all end there. */
static bool stay_together(const MrpDesign *design, const MrpUse *uses, int count, int step)
{
    int first_span = 0;
    int first_wave = 0;
    for (int i = 0; i < count; i++) {
        const MrpCircuit *circuit = mrp_user_circuit(design, uses[i].user);
        int p = uses[i].position + step;
        bool ends = p < 0 || p == circuit->route->span_count;
        int span = ends ? -1 : circuit->route->span[p];
        int wave = ends ? 0 : circuit->wave[p];
        if (i > 0 && (span != first_span || wave != first_wave))
            return false;
        first_span = span;
        first_wave = wave;
    }
    return true;
}

/* For each lightpath, the switching nodes that must act to set its backup up. The caller frees. */
static int *count_switches(const MrpDesign *design, const MrpUses *uses)
{
    MrpArena arena = {0};
    bool **forks = MRP_ARENA_NEW(&arena, bool *, design->lightpaths.count); /* by position */
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpRoute *backup = design->lightpaths.at[l].backup.route;
        forks[l] = MRP_ARENA_NEW(&arena, bool, backup ? backup->span_count + 1 : 1);
    }
    for (int first = 0, count = 0; first < uses->count; first += count) {
        count = mrp_channel_use_count(uses, first);
        const MrpUse *use = &uses->at[first];
        bool joins = !stay_together(design, use, count, -1);
        bool parts = !stay_together(design, use, count, +1);
        for (int i = 0; i < count; i++) {
            if (use[i].user.kind == MRP_USE_BACKUP) {
                forks[use[i].user.index][use[i].position] |= joins;
                forks[use[i].user.index][use[i].position + 1] |= parts;
            }
        }
    }
    int *switches = MRP_NEW(int, design->lightpaths.count);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpRoute *backup = design->lightpaths.at[l].backup.route;
        switches[l] = 2;
        for (int n = 1; backup && n < backup->hop_count; n++)
            switches[l] += forks[l][backup->position[n]];
    }
    mrp_arena_free(&arena);
    return switches;
}

static void count_protection(MrpFigures *figures, const MrpDesign *design, const MrpUses *uses)
{
    int *switches = count_switches(design, uses);
    double efficiency = 0;
    double actions = 0;
    double cases = 0;
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        for (int hop = 0; hop < lightpath->working.route->hop_count; hop++) {
            int cover = lightpath->cover[hop];
            figures->exposed += cover == MRP_HOP_EXPOSED;
            if (cover >= 0)
                efficiency += 1.0 / design->carriers.at[cover].route->hop_count;
            if (cover >= 0 || mrp_backup_avoids(lightpath, hop)) {
                actions += cover >= 0 ? 2 : switches[l];
                cases++;
            }
        }
    }
    figures->pe = mean(efficiency, design->carriers.count);
    figures->reconfigurations = mean(actions, cases);
    free(switches);
}

static void note_ber(MrpFigures *figures, MrpReception reception)
{
    figures->worst_ber = MRP_MAX(figures->worst_ber, reception.ber);
}

/* Adds the wavelength changes that no regenerator makes, where the signal gets on and off
 * its cycle. A transmitter tunes to the cycle, and a receiver takes what comes. */
static void count_access(const MrpCircuit *path, int hop, const MrpCircuit *cycle, MrpAccess access,
                         int *changes_on, int *changes_off)
{
    int leaves = path->route->position[hop];
    int returns = path->route->position[hop + 1];
    int last_span = (access.exit ? access.exit : cycle->route->span_count) - 1;
    *changes_on += leaves > 0 && path->regen[leaves] == MRP_NO_REGEN &&
                   path->wave[leaves - 1] != cycle->wave[access.entry];
    *changes_off += returns < path->route->span_count && path->regen[returns] == MRP_NO_REGEN &&
                    cycle->regen[access.exit] == MRP_NO_REGEN &&
                    path->wave[returns] != cycle->wave[last_span];
}

static void replay_cut(MrpFigures *figures, const MrpProblem *problem, const MrpDesign *design,
                       int link, const MrpHits *hits)
{
    const int ends[2] = {problem->network.links[link].a, problem->network.links[link].b};
    int changes[2] = {0};
    for (int i = 0; i < hits->count; i++) {
        int hop = hits->at[i].hop;
        const MrpLightpath *lightpath = &design->lightpaths.at[hits->at[i].lightpath];
        const MrpCircuit *path = &lightpath->working;
        const MrpCircuit *cycle =
            lightpath->cover[hop] >= 0 ? &design->carriers.at[lightpath->cover[hop]] : NULL;
        MrpAccess access;
        if (!cycle || !mrp_find_access(cycle->route, path->route, hop, &access))
            continue;
        note_ber(figures, mrp_replay_restored(problem, path, hop, cycle, access));
        int from = path->route->node[hop] == ends[1];
        count_access(path, hop, cycle, access, &changes[from], &changes[!from]);
    }
    for (int end = 0; end < 2; end++) {
        MrpSiteFigures *site = &figures->sites[ends[end]];
        site->access_conversions = MRP_MAX(site->access_conversions, changes[end]);
    }
}

static void replay_all(MrpFigures *figures, const MrpProblem *problem, const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        note_ber(figures, mrp_replay_path(problem, &lightpath->working));
        if (lightpath->backup.route)
            note_ber(figures, mrp_replay_path(problem, &lightpath->backup));
    }
    MrpHits *hits = mrp_hits_by_failure(&problem->network, design);
    for (int link = 0; link < problem->network.link_count; link++)
        replay_cut(figures, problem, design, link, &hits[link]);
    mrp_hits_free(hits, &problem->network);
    for (int node = 0; node < problem->network.node_count; node++)
        figures->access_conversions += figures->sites[node].access_conversions;
}

void mrp_figures_init(MrpFigures *figures, const MrpProblem *problem, const MrpDesign *design)
{
    *figures = (MrpFigures){
        .lightpaths = design->lightpaths.count,
        .pcycles = design->carriers.count,
        .fibres = MRP_NEW(MrpFibreFigures, problem->network.fibre_count),
        .sites = MRP_NEW(MrpSiteFigures, problem->network.site_count),
    };
    MrpUses uses = mrp_design_uses(design);
    count_energy(figures, problem, design);
    count_circuits(figures, design);
    count_wavelengths(figures, &problem->network, &uses);
    count_protection(figures, design, &uses);
    replay_all(figures, problem, design);
    free(uses.at);
}

void mrp_figures_free(MrpFigures *figures)
{
    free(figures->fibres);
    free(figures->sites);
    *figures = (MrpFigures){0};
}
