#include "sim/reoptimise.h"

#include <math.h>
#include <stdlib.h>

enum { NOBODY = -1 };

/* A p-cycle that the program asks for, before it is set up. */
typedef struct {
    MrpCandidateCycle *candidate;
    MrpHopNeeds needs;
} Copy;

/* A unit of spare capacity for the fibre in hand: a copy that can protect it. */
typedef struct {
    int need;   /* the one that it is matched to, once it is taken */
    int search; /* the last that came by */
} Spare;

/* The copies of one candidate. They are alike, and are taken in order. */
typedef struct {
    const MrpCandidateCycle *candidate;
    const MrpChoice *planned;
    int first, end; /* in `copies`, and in `spares` */
    int vacant;     /* the first that is not taken on the fibre in hand */
} Batch;

typedef struct {
    MrpSim *sim;
    MrpConnections connections; /* those that are protected */
    MrpHopNeeds *needs;         /* by fibre */
    MRP_ARRAY(Copy) copies;
    MRP_ARRAY(Batch) batches;
    MRP_ARRAY(Batch) serving; /* those that can protect the fibre in hand */
    Spare *spares;            /* by copy */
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
    for (int fibre = 0; fibre < sim->problem->network.fibre_count; fibre++)
        MRP_RESERVE(&fit->needs[fibre],
                    MRP_MIN(fit->connections.count, sim->problem->limits.wavelengths));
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
    free(fit->batches.at);
    free(fit->serving.at);
    free(fit->spares);
    free(fit->unmatched.at);
}

static bool restores(const Fit *fit, const Batch *batch, MrpHopNeed need)
{
    return mrp_placement_restores(&fit->sim->choices.cache, batch->planned->placement,
                                  need.connection->working.placement, need.hop);
}

static void take_spare(const Fit *fit, Batch *batch, int n)
{
    fit->spares[batch->vacant++] = (Spare){n, NOBODY};
}

/* Finds a need a spare that restores it as planned, moving others along an augmenting path. It goes
 * no deeper than a fibre has wavelengths. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool find_spare(Fit *fit, const MrpHopNeeds *needs, int n, int search)
{
    for (int b = 0; b < fit->serving.count; b++) {
        Batch *batch = &fit->serving.at[b];
        if (batch->vacant < batch->end && restores(fit, batch, needs->at[n])) {
            take_spare(fit, batch, n);
            return true;
        }
    }
    for (int b = 0; b < fit->serving.count; b++) {
        const Batch *batch = &fit->serving.at[b];
        for (int s = batch->first; s < batch->vacant; s++) {
            Spare *spare = &fit->spares[s];
            if (spare->search == search)
                continue;
            if (!restores(fit, batch, needs->at[n]))
                break;
            spare->search = search;
            if (find_spare(fit, needs, spare->need, search)) {
                spare->need = n;
                return true;
            }
        }
    }
    return false;
}

/* The batch with a vacant spare whose cycle takes the least energy more to meet a need, or NULL. */
static Batch *cheapest_batch(Fit *fit, MrpHopNeed need)
{
    Batch *best = NULL;
    double least = HUGE_VAL;
    for (int b = 0; b < fit->serving.count; b++) {
        Batch *batch = &fit->serving.at[b];
        if (batch->vacant == batch->end)
            continue;
        const MrpChoice *planned = batch->planned;
        const MrpPlacement *placement =
            mrp_choice_meeting(&fit->sim->choices, planned, need)->placement;
        if (placement && placement->energy - planned->placement->energy < least) {
            least = placement->energy - planned->placement->energy;
            best = batch;
        }
    }
    return best;
}

/* Shares a fibre's needs out among the copies. */
static void match_fibre(Fit *fit, int fibre)
{
    const MrpHopNeeds *needs = &fit->needs[fibre];
    fit->serving.count = fit->unmatched.count = 0;
    for (int b = 0; needs->count > 0 && b < fit->batches.count; b++)
        if (mrp_bits_has(fit->batches.at[b].candidate->protects, fibre))
            MRP_PUSH(&fit->serving, fit->batches.at[b]);
    /* The spares that a failed search has been by lead nowhere, until one succeeds. */
    for (int n = 0, search = 0; n < needs->count; n++) {
        if (find_spare(fit, needs, n, search))
            search++;
        else
            MRP_PUSH(&fit->unmatched, n);
    }
    for (int i = 0; i < fit->unmatched.count; i++) {
        Batch *batch = cheapest_batch(fit, needs->at[fit->unmatched.at[i]]);
        if (batch)
            take_spare(fit, batch, fit->unmatched.at[i]);
    }
    for (int b = 0; b < fit->serving.count; b++)
        for (int s = fit->serving.at[b].first; s < fit->serving.at[b].vacant; s++)
            MRP_PUSH(&fit->copies.at[s].needs, needs->at[fit->spares[s].need]);
}

/* The largest cycles come first, to be set up while there is most room. */
static void list_copies(Fit *fit, const MrpInts *chosen)
{
    MrpProtection *protection = fit->sim->protection;
    for (int i = chosen->count - 1; i >= 0; i--) {
        Copy copy = {&protection->candidates.at[chosen->at[i]]};
        int index = fit->copies.count;
        if (index == 0 || fit->copies.at[index - 1].candidate != copy.candidate)
            MRP_PUSH(&fit->batches,
                     (Batch){copy.candidate,
                             mrp_choice_first(&fit->sim->choices, &copy.candidate->tree),
                             .first = index, .vacant = index});
        fit->batches.at[fit->batches.count - 1].end = index + 1;
        MRP_RESERVE(&copy.needs, copy.candidate->fibre_count);
        MRP_PUSH(&fit->copies, copy);
    }
    fit->spares = MRP_NEW(Spare, fit->copies.count);
}

/* Sets up new p-cycles in `proposal`, and says whether they cover every hop. Needs that the chosen
 * cycles leave unmet are covered as a new request's are. */
static bool propose(Fit *fit, MrpPcycles *proposal)
{
    MrpSim *sim = fit->sim;
    MrpInts chosen = {0};
    if (!mrp_choose_cycles(sim, fit->needs, &chosen))
        sim->failed = true;
    list_copies(fit, &chosen);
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
