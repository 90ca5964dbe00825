/* The cycles that a reoptimisation chooses, against brute force. */
#include <math.h>
#include <stdlib.h>

#include "sim/reoptimise.h"
#include "sim/scheme.h"
#include "support.h"

enum { FIBRES = 10, CYCLES = 6, MOST_COPIES = 3, WAVELENGTHS = 6 };

/* A square with one diagonal, and all its cycles. Only their energies matter here. */
static const char INPUT[] = "link A B 100\nlink B C 100\nlink C D 100\nlink D A 100\nlink A C 100\n"
                            "demand A B 1\npath p A,B\nlimit wavelengths=6\n"
                            "cycle c1 A,B,C regen=3..\ncycle c2 A,C,B regen=32.\n"
                            "cycle c3 A,C,D regen=22.\ncycle c4 A,D,C regen=322\n"
                            "cycle c5 A,B,C,D regen=33..\ncycle c6 A,D,C,B regen=3222\n";

/* Equation 10, or INFINITY if 12 or 13 does not hold. */
static double energy_of(const MrpSim *sim, const MrpHopNeeds *needs, const int *copies)
{
    const MrpCandidateCycles *candidates = &((const MrpProtection *)sim->protection)->candidates;
    int room[FIBRES] = {0};
    int used[FIBRES] = {0};
    double energy = 0;
    for (int c = 0; c < CYCLES; c++) {
        const MrpChoiceTree *cycle = &candidates->at[c].tree;
        energy += copies[c] * mrp_route_energy(&sim->problem->model, cycle->route, cycle->planned);
        for (int h = 0; h < cycle->route->hop_count; h++)
            used[cycle->route->fibre[h]] += copies[c];
        MrpArc arc;
        for (int f = 0; f < FIBRES; f++)
            room[f] += copies[c] * mrp_cycle_arc(&sim->problem->network, cycle->route, f, &arc);
    }
    for (int f = 0; f < FIBRES; f++)
        if (room[f] < needs[f].count || used[f] + needs[f].count > WAVELENGTHS)
            return HUGE_VAL;
    return energy;
}

static double least_energy(const MrpSim *sim, const MrpHopNeeds *needs)
{
    double least = HUGE_VAL;
    int copies[CYCLES + 1] = {0};
    while (copies[CYCLES] == 0) {
        least = fmin(least, energy_of(sim, needs, copies));
        for (int c = 0; ++copies[c] > MOST_COPIES; c++)
            copies[c] = 0;
    }
    return least;
}

static void finds_the_least_energy_within_the_wavelengths(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, INPUT);
    MrpSimOptions options = mrp_sim_options();
    MrpPairs pairs;
    mrp_pairs_init(&pairs, &fixture.problem, 1);
    assert_true(mrp_pairs_add_drawn(&pairs, true, &fixture.diag));
    MrpDesign standing = {0};
    MrpSim sim = {&fixture.problem, &standing, &pairs, options, &MRP_SIM_NRO, &fixture.diag};
    assert_true(mrp_sim_start(&sim));
    MrpRandom random = mrp_random_start(1, 0);
    int feasible = 0;
    for (int trial = 0; trial < 40; trial++) {
        MrpHopNeeds needs[FIBRES] = {0};
        for (int f = 0; f < FIBRES; f++) {
            needs[f].count = mrp_random_below(&random, MOST_COPIES + 1);
            int span = fixture.problem.network.fibres[f].first_span;
            for (int wave = 0; wave < MOST_COPIES; wave++) /* the lightpaths' own */
                (wave < needs[f].count ? mrp_channels_take : mrp_channels_release)(
                    &sim.ledger.channels, span, wave, NULL);
        }
        MrpInts chosen = {0};
        assert_true(mrp_choose_cycles(&sim, needs, &chosen));
        int copies[CYCLES] = {0};
        for (int i = 0; i < chosen.count; i++)
            copies[chosen.at[i]]++;
        free(chosen.at);
        double least = least_energy(&sim, needs);
        feasible += !isinf(least);
        if (!isinf(least))
            assert_near(energy_of(&sim, needs, copies), least, 0);
    }
    assert_true(feasible >= 30);
    mrp_sim_free(&sim);
    mrp_pairs_free(&pairs);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_least_energy_within_the_wavelengths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
