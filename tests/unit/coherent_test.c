/* The coherent model against GNPy's figures, and against sums worked by hand. */
#include <math.h>

#include "support.h"

enum { MOST_SITES = 64 };

/* The SNR at which QPSK has the BER of this route with no regenerator. */
static double snr_db(const char *keys, const char *links, const char *nodes)
{
    MrpArena arena = {0};
    Fixture fixture;
    fixture_read(&fixture, mrp_arena_printf(&arena, "model coherent %s\n%s\n", keys, links));
    MrpRegen none[MOST_SITES] = {0};
    double ber = mrp_path_ber(&fixture.problem.model, fixture_route(&fixture, nodes, false), none);
    fixture_free(&fixture);
    mrp_arena_free(&arena);
    double low = -10;
    double high = 31;
    while (high - low > 1e-9) {
        double middle = (low + high) / 2;
        *(erfc(sqrt(pow(10, middle / 10) / 2)) / 2 > ber ? &low : &high) = middle;
    }
    return low;
}

/* On the worst channel, at GNPy's commit d65865b with its stock equipment and automatic design. */
static void one_hop_is_just_below_gnpy(void **state)
{
    (void)state;
    static const struct {
        const char *link;
        double gnpy_db;
    } ROWS[] = {
        {"link A B 67.1", 24.55},
        {"link A B 179.2", 21.70},
        {"link A B 337", 20.12},
        {"link A B 439.2", 19.01},
        {"link A B 240 spans=80,80,80", 21.33},
        {"link A B 360 spans=120,120,120", 17.55},
        {"link A B 360 sections=120,120,120", 17.55},
        {"link A B 240 spans=80,80,80 loss=0.3", 18.05},
        {"link A B 240 spans=80,80,80 fibre=NZDF", 18.96},
    };
    for (int i = 0; i < MRP_COUNT(ROWS); i++)
        assert_near(snr_db("snr_margin=0", ROWS[i].link, "A,B"), ROWS[i].gnpy_db - 0.04, 0.06);
}

/* One channel with no nonlinearity, flat amplifiers of 6 dB and perfect terminals. */
#define LINEAR                                                                                     \
    "snr_margin=0 channels=1 first=193.5 n2=0 tx_osnr=200 add_drop_osnr=200 trim_slope=0 "         \
    "low_nf_min=6 low_nf_max=6 high_nf_max=6 "

static double amplifier(double in_dbm, double nf_db)
{
    return 6.62607015e-34 * 193.5e12 * 32e9 * pow(10, (nf_db - in_dbm + 30) / 10);
}

static double db_of(double noise)
{
    return -10 * log10(expm1(noise));
}

static void each_hop_has_a_booster_and_each_section_an_amplifier(void **state)
{
    (void)state;
    double booster = amplifier(-20, 6);
    assert_near(snr_db(LINEAR, "link A B 100\nlink B C 270", "A,B,C"),
                db_of(2 * booster + amplifier(-20, 6) + 3 * amplifier(-18, 6)), 1e-6);
    /* A short section is padded to 10 dB, and connectors add to a long one. */
    assert_near(snr_db(LINEAR, "link A B 5", "A,B"), db_of(booster + amplifier(-10, 6)), 1e-6);
    assert_near(snr_db(LINEAR "connector=1", "link A B 100", "A,B"),
                db_of(booster + amplifier(-22, 6)), 1e-6);
    /* sections= is never divided. */
    assert_near(snr_db(LINEAR "raman=no", "link A B 200 sections=200", "A,B"),
                db_of(booster + amplifier(-40, 6)), 1e-6);
    double pumped_db = 10 * log10(pow(10, -0.1) + pow(10, 0.6 - 1.2));
    assert_near(snr_db(LINEAR, "link A B 140", "A,B"), db_of(booster + amplifier(-28, pumped_db)),
                1e-6);
}

static void a_missing_booster_harms_one_direction(void **state)
{
    (void)state;
    const char *link = "link A B 50 booster=no,yes";
    assert_near(snr_db(LINEAR "raman=no", link, "A,B"), db_of(amplifier(-30, 6)), 1e-6);
    assert_near(snr_db(LINEAR, link, "B,A"), db_of(amplifier(-20, 6) + amplifier(-10, 6)), 1e-6);
}

static void lists_run_from_the_first_node_of_the_record(void **state)
{
    (void)state;
    const char *forward = "link A B 200 spans=60,140 loss=0.3,- fibre=NZDF,LOF";
    const char *backward = "link B A 200 spans=140,60 loss=-,0.3 fibre=lof,nzdf";
    assert_near(snr_db("", forward, "A,B"), snr_db("", backward, "A,B"), 1e-6);
    assert_near(snr_db("", forward, "B,A"), snr_db("", backward, "B,A"), 1e-6);
    assert_near(snr_db(LINEAR, "link A B 160 spans=60,100 loss=0.25,0.18", "B,A"),
                db_of(amplifier(-20, 6) + amplifier(-18, 6) + amplifier(-15, 6)), 1e-6);
}

static void sites_for_regenerators_add_no_noise(void **state)
{
    (void)state;
    double whole = snr_db("span=2000", "link A B 1234", "A,B");
    assert_near(snr_db("span=600", "link A B 1234", "A,B"), whole, 1e-6);
    assert_near(snr_db("span=25", "link A B 1234", "A,B"), whole, 1e-6);
    assert_near(snr_db("", "link A B 300 sections=100,80,120 spans=0,130,170", "B,A"),
                snr_db("", "link A B 300 sections=100,80,120", "B,A"), 1e-6);
}

static void the_margin_is_2_db(void **state)
{
    (void)state;
    assert_near(snr_db("", "link A B 900", "A,B"),
                snr_db("snr_margin=0", "link A B 900", "A,B") - 2, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_hop_is_just_below_gnpy),
        cmocka_unit_test(each_hop_has_a_booster_and_each_section_an_amplifier),
        cmocka_unit_test(a_missing_booster_harms_one_direction),
        cmocka_unit_test(lists_run_from_the_first_node_of_the_record),
        cmocka_unit_test(sites_for_regenerators_add_no_noise),
        cmocka_unit_test(the_margin_is_2_db),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
