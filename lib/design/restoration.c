#include "design/restoration.h"

#include <stdlib.h>

#include "base/bits.h"
#include "design/channels.h"
#include "design/usage.h"

/* A stretch's way round, or a backup, with its signal once that has been followed. */
typedef struct {
    MrpDiversion diversion;
    bool leads_round, followed;
    MrpReception reception;
} Way;

typedef struct {
    Way *stretches; /* each at its first hop; NULL if the lightpath has no carrier */
    Way backup;
    MrpInts wants; /* the spares of a shared backup that others want too */
} Protection;

/* What one or a few signals may have at a time: a hop of a carrier, a shared wavelength on a span,
 * or a site's shared regenerators of one kind. */
typedef struct {
    int64_t round; /* in which `taken` and `holder` were set */
    int size, taken, holder;
} Spare;

typedef struct MrpRestorerState {
    MrpInts *over_link; /* the lightpaths */
    Protection *protection;
    MRP_ARRAY(Spare) spares;
    int *first_spare;               /* by carrier: that of its first hop */
    int64_t round;                  /* counts the calls of mrp_restore */
    int64_t *link_down, *node_down; /* the last round in which each was */
    MrpBits *touched;
    MrpInts wanted; /* by the signal in hand */
    MrpArena arena;
} State;

static int add_spare(State *state, int size)
{
    MRP_PUSH(&state->spares, (Spare){.size = size});
    return state->spares.count - 1;
}

static void list_stretches(State *state, const MrpDesign *design, int index)
{
    const MrpLightpath *lightpath = &design->lightpaths.at[index];
    const MrpRoute *route = lightpath->working.route;
    bool has_carrier = false;
    for (int h = 0; h < route->hop_count; h++) {
        MRP_PUSH(&state->over_link[mrp_fibre_link(route->fibre[h])], index);
        has_carrier |= lightpath->cover[h] >= 0;
    }
    if (!has_carrier)
        return;
    Way *ways = MRP_ARENA_NEW(&state->arena, Way, route->hop_count);
    for (int h = 0; h < route->hop_count; h += ways[h].diversion.stretch.hop_count)
        ways[h].leads_round = mrp_find_diversion(design, route, mrp_lightpath_stretch(lightpath, h),
                                                 &ways[h].diversion);
    state->protection[index].stretches = ways;
}

static void list_shared_channels(State *state, const MrpDesign *design)
{
    MrpUses uses = mrp_design_uses(design);
    for (int first = 0, count = 0; first < uses.count; first += count) {
        count = mrp_channel_use_count(&uses, first);
        int spare = count > 1 ? add_spare(state, 1) : -1;
        for (int i = first; count > 1 && i < first + count; i++)
            if (mrp_user_shares(design, uses.at[i].user))
                MRP_PUSH(&state->protection[uses.at[i].user.index].wants, spare);
    }
    free(uses.at);
}

static void list_shared_regenerators(State *state, const MrpProblem *problem,
                                     const MrpDesign *design)
{
    MrpSiteUsage *usage = mrp_site_usage(problem, design);
    int first = state->spares.count;
    for (int pool = 0; pool < mrp_pool_count(&problem->network); pool++)
        add_spare(state, usage[mrp_pool_site(pool)].shared[mrp_pool_regen(pool)]);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpCircuit *backup = &design->lightpaths.at[l].backup;
        if (!backup->regen || design->lightpaths.at[l].dedicated)
            continue;
        for (int p = 0; p < backup->route->span_count; p++)
            if (backup->regen[p] != MRP_NO_REGEN)
                MRP_PUSH(&state->protection[l].wants,
                         first + mrp_pool_number(backup->route->site[p], backup->regen[p]));
    }
    free(usage);
}

void mrp_restorer_init(MrpRestorer *restorer, const MrpProblem *problem, const MrpDesign *design)
{
    const MrpNetwork *network = &problem->network;
    State *state = MRP_NEW(State, 1);
    MrpArena *arena = &state->arena;
    *restorer = (MrpRestorer){.problem = problem, .design = design, .state = state};
    state->over_link = MRP_ARENA_NEW(arena, MrpInts, network->link_count);
    state->protection = MRP_ARENA_NEW(arena, Protection, design->lightpaths.count);
    state->first_spare = MRP_ARENA_NEW(arena, int, design->carriers.count);
    state->link_down = MRP_ARENA_NEW(arena, int64_t, network->link_count);
    state->node_down = MRP_ARENA_NEW(arena, int64_t, network->node_count);
    state->touched = MRP_ARENA_NEW(arena, MrpBits, mrp_bits_words(design->lightpaths.count));
    bool shares = false;
    for (int l = 0; l < design->lightpaths.count; l++) {
        list_stretches(state, design, l);
        shares |= design->lightpaths.at[l].backup.route && !design->lightpaths.at[l].dedicated;
    }
    for (int c = 0; c < design->carriers.count; c++) {
        state->first_spare[c] = state->spares.count;
        for (int h = 0; h < design->carriers.at[c].route->hop_count; h++)
            add_spare(state, 1);
    }
    if (shares) {
        list_shared_channels(state, design);
        list_shared_regenerators(state, problem, design);
    }
}

void mrp_restorer_free(MrpRestorer *restorer)
{
    State *state = restorer->state;
    for (int l = 0; l < restorer->problem->network.link_count; l++)
        free(state->over_link[l].at);
    for (int l = 0; l < restorer->design->lightpaths.count; l++)
        free(state->protection[l].wants.at);
    free(state->spares.at);
    free(state->wanted.at);
    mrp_arena_free(&state->arena);
    free(state);
    free(restorer->restorations.at);
    free(restorer->diversions.at);
}

static bool is_down(const State *state, int fibre)
{
    return state->link_down[mrp_fibre_link(fibre)] == state->round;
}

/* The first of these hops that has failed, or -1. */
static int first_down(const State *state, const MrpRoute *route, int first_hop, int hop_count)
{
    for (int h = first_hop; h < first_hop + hop_count; h++)
        if (is_down(state, route->fibre[h]))
            return h;
    return -1;
}

/* Takes all of the spares, or else none. */
static bool take(State *state, const MrpInts *wanted, MrpRestoration *restoration)
{
    for (int i = 0; i < wanted->count; i++) {
        Spare *spare = &state->spares.at[wanted->at[i]];
        if (spare->round != state->round)
            *spare = (Spare){state->round, spare->size};
        if (spare->taken == spare->size) {
            restoration->rival = spare->holder;
            while (i-- > 0)
                state->spares.at[wanted->at[i]].taken--;
            return false;
        }
        spare->taken++;
        spare->holder = restoration->lightpath;
    }
    return true;
}

static MrpReception follow_once(const MrpProblem *problem, Way *way, const MrpCircuit *path)
{
    if (!way->followed)
        way->reception = mrp_replay(problem, path, &way->diversion, way->leads_round ? 1 : 0);
    way->followed = true;
    return way->reception;
}

/* Adds a stretch's diversion and the spares that it wants, unless some of it is down. */
static bool divert(MrpRestorer *restorer, const MrpDiversion *diversion)
{
    State *state = restorer->state;
    for (int step = 0; step < diversion->hop_count; step++) {
        int hop = mrp_diversion_hop(diversion, step);
        if (is_down(state, diversion->carrier->route->fibre[hop]))
            return false;
        MRP_PUSH(&state->wanted, state->first_spare[diversion->stretch.carrier] + hop);
    }
    MRP_PUSH(&restorer->diversions, *diversion);
    return true;
}

static MrpFate take_carriers(MrpRestorer *restorer, MrpRestoration *restoration)
{
    State *state = restorer->state;
    const MrpLightpath *lightpath = &restorer->design->lightpaths.at[restoration->lightpath];
    const MrpCircuit *working = &lightpath->working;
    MrpFate lacking = lightpath->backup.route ? MRP_WAY_IS_DOWN : MRP_NO_WAY_ROUND;
    Way *ways = state->protection[restoration->lightpath].stretches;
    if (!ways)
        return lacking;
    Way *last = ways;
    state->wanted.count = 0;
    for (int h = 0; h < working->route->hop_count; h += ways[h].diversion.stretch.hop_count) {
        int down = first_down(state, working->route, h, ways[h].diversion.stretch.hop_count);
        if (down < 0)
            continue;
        last = &ways[h];
        if (!last->leads_round || !divert(restorer, &last->diversion)) {
            restoration->hop = down;
            return last->leads_round ? MRP_WAY_IS_DOWN : MRP_NO_WAY_ROUND;
        }
    }
    int count = restorer->diversions.count - restoration->first_diversion;
    restoration->diversion_count = count;
    restoration->reception =
        count == 1 ? follow_once(restorer->problem, last, working)
                   : mrp_replay(restorer->problem, working,
                                &restorer->diversions.at[restoration->first_diversion], count);
    return take(state, &state->wanted, restoration) ? MRP_RESTORED : MRP_SPARE_TAKEN;
}

static MrpFate take_backup(MrpRestorer *restorer, MrpRestoration *restoration)
{
    Protection *protection = &restorer->state->protection[restoration->lightpath];
    restoration->on_backup = true;
    restoration->reception =
        follow_once(restorer->problem, &protection->backup,
                    &restorer->design->lightpaths.at[restoration->lightpath].backup);
    return take(restorer->state, &protection->wants, restoration) ? MRP_RESTORED : MRP_SPARE_TAKEN;
}

static MrpFate decide(MrpRestorer *restorer, MrpRestoration *restoration, const int *failures,
                      int count)
{
    const State *state = restorer->state;
    const MrpLightpath *lightpath = &restorer->design->lightpaths.at[restoration->lightpath];
    const MrpRoute *route = lightpath->working.route;
    const MrpRoute *backup = lightpath->backup.route;
    restoration->hop = first_down(state, route, 0, route->hop_count);
    if (state->node_down[mrp_route_source(route)] == state->round ||
        state->node_down[mrp_route_destination(route)] == state->round)
        return MRP_ENDED;
    if (lightpath->unprotected)
        return MRP_UNPROTECTED;
    for (int i = 0; i < count; i++)
        if (mrp_lightpath_is_exposed(lightpath, failures[i]))
            return MRP_IS_EXPOSED;
    MrpFate fate = backup && first_down(state, backup, 0, backup->hop_count) < 0
                       ? take_backup(restorer, restoration)
                       : take_carriers(restorer, restoration);
    bool is_weak = restoration->reception.ber > restorer->problem->model.threshold;
    return fate == MRP_RESTORED && is_weak ? MRP_TOO_WEAK : fate;
}

static void take_down(State *state, const MrpFailure *failure)
{
    for (int i = 0; i < failure->node_count; i++)
        state->node_down[failure->node[i]] = state->round;
    for (int i = 0; i < failure->link_count; i++) {
        const MrpInts *lightpaths = &state->over_link[failure->link[i]];
        state->link_down[failure->link[i]] = state->round;
        for (int k = 0; k < lightpaths->count; k++)
            mrp_bits_add(state->touched, lightpaths->at[k]);
    }
}

void mrp_restore(MrpRestorer *restorer, const int *failures, int count)
{
    State *state = restorer->state;
    state->round++;
    restorer->restorations.count = restorer->diversions.count = 0;
    for (int i = 0; i < count; i++)
        take_down(state, &restorer->problem->network.failures[failures[i]]);
    for (int w = 0; w < mrp_bits_words(restorer->design->lightpaths.count); w++) {
        for (MrpBits *word = &state->touched[w]; *word; *word &= *word - 1) {
            MrpRestoration restoration = {.lightpath = 64 * w + mrp_bits_lowest(*word),
                                          .first_diversion = restorer->diversions.count};
            restoration.fate = decide(restorer, &restoration, failures, count);
            restorer->diversions.count = restoration.first_diversion + restoration.diversion_count;
            MRP_PUSH(&restorer->restorations, restoration);
        }
    }
}
