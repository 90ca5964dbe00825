#include "sim/reoptimise.h"

#include <math.h>
#include <stdlib.h>

enum { NOBODY = -1 };

/* A p-cycle that the program asks for, before it is set up. */
typedef struct {
    MrpCandidateCycle *candidate;
    const MrpChoice *planned;
    MrpHopNeeds needs;
} Copy;

/* A unit of spare capacity for the fibre in hand: a copy that can protect it. */
typedef struct {
    Copy *copy;
    const MrpPlacement *planned;
    int run_end; /* the next spare that is planned otherwise */
    int need;   /* the one that it is matched to, or NOBODY */
    int search; /* the last that came by */
} Spare;

typedef struct {
    MrpSim *sim;
    MrpConnections connections; /* those that are protected */
    MrpHopNeeds *needs;         /* by fibre */
    MRP_ARRAY(Copy) copies;
    MRP_ARRAY(Spare) spares;
    MrpInts unmatched;
} Fit;

static void swap_covers(const Fit *fit)
{
    for (int i = 0; i < fit->connections.count; i++) {
        MrpConnection *connection = fit->connections.at[i];
        int *cover = connection->cover;
        connection->cover = connection->old_cover;
        connection->old_cover = cover;
    }
}

/* Sets the covers aside, lists every hop by fibre, and leaves them all uncovered. */
static void fit_init(Fit *fit, MrpSim *sim)
{
    *fit = (Fit){.sim = sim, .needs = MRP_NEW(MrpHopNeeds, sim->problem->network.fibre_count)};
    for (int i = 0; i < sim->present.count; i++)
        if (sim->present.at[i] && !sim->present.at[i]->pair->unprotected)
            MRP_EACH_WAY (way, sim->present.at[i])
                MRP_PUSH(&fit->connections, way);
    swap_covers(fit);
    for (int i = 0; i < fit->connections.count; i++) {
        MrpConnection *connection = fit->connections.at[i];
        for (int hop = 0; hop < connection->working.placement->route->hop_count; hop++) {
            MrpHopNeed need = {connection, hop};
            MRP_PUSH(&fit->needs[mrp_need_fibre(need)], need);
            connection->cover[hop] = MRP_NO_CARRIER;
        }
    }
}

static void fit_free(Fit *fit)
{
    for (int fibre = 0; fibre < fit->sim->problem->network.fibre_count; fibre++)
        free(fit->needs[fibre].at);
    for (int c = 0; c < fit->copies.count; c++)
        free(fit->copies.at[c].needs.at);
    free(fit->connections.at);
    free(fit->needs);
    free(fit->copies.at);
    free(fit->spares.at);
    free(fit->unmatched.at);
}

/* Finds a need a spare that restores it as planned, moving others along an augmenting path. It goes
 * no deeper than a fibre has wavelengths. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool find_spare(Fit *fit, const MrpHopNeeds *needs, int n, int search)
{
    const MrpPlacement *working = needs->at[n].connection->working.placement;
    int hop = needs->at[n].hop;
    Spare *spares = fit->spares.at;
    for (int taken = 0; taken < 2; taken++) {
        for (int s = 0; s < fit->spares.count; s++) {
            Spare *spare = &spares[s];
            if ((spare->need != NOBODY) != taken || spare->search == search)
                continue;
            if (!mrp_placement_restores(&fit->sim->choices.cache, spare->planned, working, hop)) {
                s = spare->run_end - 1;
                continue;
            }
            spare->search = search;
            if (!taken || find_spare(fit, needs, spare->need, search)) {
                spare->need = n;
                return true;
            }
        }
    }
    return false;
}

/* The vacant spare whose cycle takes the least energy more to meet a need, or NULL. */
static Spare *cheapest_spare(Fit *fit, MrpHopNeed need)
{
    Spare *best = NULL;
    double least = HUGE_VAL;
    for (int s = 0; s < fit->spares.count; s++) {
        Spare *spare = &fit->spares.at[s];
        if (spare->need != NOBODY)
            continue;
        const MrpChoice *planned = spare->copy->planned;
        const MrpPlacement *placement =
            mrp_choice_meeting(&fit->sim->choices, planned, need)->placement;
        if (placement && placement->energy - planned->placement->energy < least) {
            least = placement->energy - planned->placement->energy;
            best = spare;
        }
        s = spare->run_end - 1;
    }
    return best;
}

/* Shares a fibre's needs out among the copies. */
static void match_fibre(Fit *fit, int fibre)
{
    const MrpHopNeeds *needs = &fit->needs[fibre];
    if (needs->count == 0)
        return;
    fit->spares.count = fit->unmatched.count = 0;
    for (int c = 0; c < fit->copies.count; c++)
        if (mrp_bits_has(fit->copies.at[c].candidate->protects, fibre))
            MRP_PUSH(&fit->spares, (Spare){&fit->copies.at[c], fit->copies.at[c].planned->placement, .need = NOBODY, .search = NOBODY});
    for (int s = fit->spares.count - 1, end = s + 1; s >= 0; s--) {
        fit->spares.at[s].run_end = end;
        end = s > 0 && fit->spares.at[s - 1].planned != fit->spares.at[s].planned ? s : end;
    }
    /* The spares that a failed search has been by lead nowhere, until one succeeds. */
    for (int n = 0, search = 0; n < needs->count; n++) {
        if (find_spare(fit, needs, n, search))
            search++;
        else
            MRP_PUSH(&fit->unmatched, n);
    }
    for (int i = 0; i < fit->unmatched.count; i++) {
        Spare *spare = cheapest_spare(fit, needs->at[fit->unmatched.at[i]]);
        if (spare)
            spare->need = fit->unmatched.at[i];
    }
    for (int s = 0; s < fit->spares.count; s++)
        if (fit->spares.at[s].need != NOBODY)
            MRP_PUSH(&fit->spares.at[s].copy->needs, needs->at[fit->spares.at[s].need]);
}

/* Sets up new p-cycles in `proposal`, and says whether they cover every hop. Needs that the chosen
 * cycles leave unmet are covered as a new request's are. */
static bool propose(Fit *fit, MrpPcycles *proposal)
{
    MrpSim *sim = fit->sim;
    MrpProtection *protection = sim->protection;
    MrpInts chosen = {0};
    if (!mrp_choose_cycles(sim, fit->needs, &chosen))
        sim->failed = true;
    for (int i = chosen.count - 1; i >= 0; i--) { /* the largest first, while there is most room */
        MrpCandidateCycle *candidate = &protection->candidates.at[chosen.at[i]];
        Copy copy = {candidate, mrp_choice_first(&sim->choices, &candidate->tree)};
        MRP_RESERVE(&copy.needs, candidate->fibre_count);
        MRP_PUSH(&fit->copies, copy);
    }
    free(chosen.at);
    for (int fibre = 0; fibre < sim->problem->network.fibre_count; fibre++)
        match_fibre(fit, fibre);
    for (int c = 0; c < fit->copies.count; c++)
        if (fit->copies.at[c].needs.count > 0)
            mrp_protect_assemble(sim, proposal, fit->copies.at[c].candidate,
                                 &fit->copies.at[c].needs);
    for (int i = 0; i < fit->connections.count; i++)
        if (mrp_protect_cover(sim, proposal, fit->connections.at[i]) != MRP_NOTHING_LACKS)
            return false;
    return true;
}

static bool holds_less(const MrpSim *sim, const MrpHoldings *a, const MrpHoldings *b)
{
    const MrpModel *model = &sim->problem->model;
    int by_energy = MRP_COMPARE(mrp_holdings_energy(a, model), mrp_holdings_energy(b, model));
    int by_fibres = MRP_COMPARE(a->fibres, b->fibres);
    if (sim->options.objective == MRP_LEAST_BLOCKING)
        return (by_fibres ? by_fibres : by_energy) < 0;
    return (by_energy ? by_energy : by_fibres) < 0;
}

bool mrp_reoptimise(MrpSim *sim)
{
    if (sim->accepted_count == 0 || sim->failed)
        return false;
    MrpProtection *protection = sim->protection;
    const MrpModel *model = &sim->problem->model;
    const MrpHoldings *held = &sim->ledger.held[MRP_PROTECTING];
    MrpHoldings before = *held;
    Fit fit;
    fit_init(&fit, sim);
    mrp_pcycles_suspend(&protection->pcycles);
    bool adopted = propose(&fit, &protection->proposal) && holds_less(sim, held, &before);
    if (adopted) {
        MrpPcycles old = protection->pcycles;
        protection->pcycles = protection->proposal;
        protection->proposal = old;
    } else {
        mrp_pcycles_suspend(&protection->proposal);
        mrp_pcycles_resume(&protection->pcycles);
        swap_covers(&fit);
    }
    mrp_pcycles_clear(&protection->proposal);
    fit_free(&fit);

    MrpReoptimisations *sums = &sim->reoptimisations;
    sums->tried++;
    sums->adopted += adopted;
    sums->energy_before += mrp_holdings_energy(&before, model);
    sums->energy_after += mrp_holdings_energy(held, model);
    sums->fibres_before += before.fibres;
    sums->fibres_after += held->fibres;
    return adopted;
}
