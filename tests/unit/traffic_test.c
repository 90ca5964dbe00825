/* Traffic: the layouts of a matrix, and scaling to whole lightpaths. */
#include <math.h>

#include "base/random.h"
#include "expect.h"
#include "import/matrix.h"

typedef struct {
    const char *network;
    MrpScaling scaling;
} Setting;

/* The result is "S>D=N " for each demand. */
static bool read_demands(MrpSource *source, const void *context, MrpText *result, MrpDiag *diag)
{
    const Setting *setting = context;
    Fixture fixture;
    fixture_read(&fixture, setting->network);
    const MrpNetwork *network = &fixture.problem.network;
    MrpTraffic traffic = {0};
    MrpDemands demands = {0};
    bool ok =
        mrp_matrix_read(&traffic, network, &fixture.stream, source, (MrpSheetChoice){0}, diag) &&
        mrp_traffic_scale(&traffic, setting->scaling, &demands, diag);
    for (int d = 0; d < demands.count; d++)
        mrp_text_printf(result, "%s>%s=%d ", network->nodes[demands.at[d].source].name,
                        network->nodes[demands.at[d].destination].name, demands.at[d].count);
    free(traffic.at);
    free(demands.at);
    fixture_free(&fixture);
    return ok;
}

#define ABC "link A B 9\nlink B C 9\n"
#define ABC_DEMANDS "A>B=5 B>C=6 C>A=7 "

static void layouts(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {",A,B,C\nA,0,5,0\nB,0,0,6\nC,7,0,0\n", ABC_DEMANDS},
        {"Traffic in 2024\n\nfrom/to;c;a;b\nB;5,5;;\nA;;-;5\nC;;7;\n", ABC_DEMANDS},
        {"A B C\nA 0 5 0\nB 0 0 6\nC 7 0 0\n", ABC_DEMANDS},
        {"A B C\n0 5 0\n0 0 6\n7 0 0\n", ABC_DEMANDS},
        {"A 0 5 0\nB 0 0 6\nC 7 0 0\n", ABC_DEMANDS},
        {"0 5 0\n0 0 6\n7 0 0\n", ABC_DEMANDS, "in the order of their names, from A to C"},
        {",A,B,C,Total\nA,0,5,0,5\nB,0,0,6,6\nC,7,0,0,7\nTotal,7,5,6,18\n", ABC_DEMANDS},
        {",A,B,C\nA,9,5,0\nB,0,0,6\nC,7,0,0\n", ABC_DEMANDS, "in:2: left out 1 value"},
        {"A B 5\nB C 6\nC A 7\n", ABC_DEMANDS},
        {"A B 2\nB C 6\nC A 7\nA B 3\n", ABC_DEMANDS},
        {"S,D,N\nA,B,5\nB,C,6\nC,A,7\n", ABC_DEMANDS, "took the column 'N'"},
        {"A,B,5,video\nB,C,6,\nC,A,7,\n", ABC_DEMANDS},
        {"id,Gb/s,to,from\n1,5,B,A\n2,6,C,B\n3,7,A,C\n", ABC_DEMANDS},
        {",A,C\nA,0,5\nC,7,0\n", "A>C=5 C>A=7 "},
        {"A B 5\n", "A>B=5 "},
        {",A,B,C\nA,0,5,0\nB,0,0,6\n", NULL, "no square matrix"},
        {"0 5 0 1\n0 0 6 1\n7 0 0 1\n1 1 1 0\n", NULL, "the network's 3 nodes"},
        {",A,B,C\nA,0,5,0\nB,0,6\nC,7,0,0\n", NULL, "in:3: the row has 3 cells"},
        {",A,B,B\nA,0,5,0\nB,0,0,6\nC,7,0,0\n", NULL, "node B has two columns"},
        {",A,B,C\nA,0,5,0\nB,0,0,6\nD,7,0,0\n", NULL, "in:4: unknown node 'D'"},
        {",A,B,C\nA,0,-5,0\nB,0,0,6\nC,7,0,0\n", NULL, "traffic cannot be '-5'"},
        {"D B 5\nB C 6\n", NULL, "in:1: unknown node 'D'"},
        {"A B 5\nB C\n", NULL, "in:2: the traffic is missing"},
        {"A B 0\n", NULL, "zero between all nodes"},
    };
    EXPECT(CASES, read_demands, (&(Setting){ABC, {.per_lightpath = 1}}));
}

static void other_columns(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"Demand ID,Source,Destination\n7,A,B\n9,B,C\n", NULL, "'Demand ID' names something else"},
        {"from,to,Order no\nA,B,4711\n", NULL, "--column"},
        {"from;to;Ready date\nA;B;45123\n", NULL, "'Ready date'"},
        {"from,to,Fibre count\nA,B,48\n", NULL, "'Fibre count'"},
        {"from,to,Priority,Year\nA,B,1,2026\n", NULL, "names something else"},
        {"Demand,from,to,Year 1\n1,A,B,5\n2,B,C,6\n3,C,A,7\n", ABC_DEMANDS, "'Year 1'"},
        {"No,from,to,Number\n4,A,B,5\n2,B,C,6\n9,C,A,7\n", ABC_DEMANDS},
        {"Ref,A-end site,Z-end site,No. of wavelengths\n1,A,B,5\n2,B,C,6\n3,C,A,7\n", ABC_DEMANDS},
        {"from,to,Quantity,Rate (Gb/s)\nA,B,2,2.5\nB,C,3,2\nC,A,,7\n", ABC_DEMANDS},
        {"from,to,rate,number of circuits\nA,B,1,5\nB,C,2,3\nC,A,7,1\n", ABC_DEMANDS},
        {"from,to,qty,Total bandwidth\nA,B,9,5\nB,C,9,6\nC,A,9,7\n", ABC_DEMANDS},
        {"from,to,rate,# of circuits\nA,B,1,5\nB,C,2,3\nC,A,7,1\n", ABC_DEMANDS},
        {"from,to,Gbps,note\nA,B,100,x4\n", NULL, "may or may not multiply"},
        {"from,to,rate,channels\nA,B,100,4\n", NULL, "or that times 'channels'"},
        {"from,to,km,,from,to,traffic\nA,B,9,,A,B,5\nB,C,9,,B,C,6\n,,,,C,A,7\n", ABC_DEMANDS,
         "side by side"},
        {"A B 90\nB C 90\n\n# demands\nA B 5\nB C 6\nC A 7\n", ABC_DEMANDS, "in:1: left out"},
        {"from,to,Gbps\nA,B,5\nB,C,6\nC,A,7\nTotal,all pairs,18\n", ABC_DEMANDS, "as a total"},
        {"# traffic to from\n5 B A\n6 C B\n7 A C\n", ABC_DEMANDS},
        {"# C A B\n0 7 0\n0 0 5\n6 0 0\n", ABC_DEMANDS},
        {"km,A,B,C\nA,0,5,0\nB,0,0,6\nC,7,0,0\n", NULL, "are not traffic"},
        {"# latency (ms)\nA B 5\n", NULL, "are not traffic"},
    };
    EXPECT(CASES, read_demands, (&(Setting){ABC, {.per_lightpath = 1}}));
}

static void units(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"from,to,UoM,traffic\nA,B,Mbit/s,5000\nB,C,Gb/s,6\nC,A,Tbps,0.007\n", ABC_DEMANDS},
        {"A B 5 Gbps\nB C 6000 Mbps\nC A 7 Gbps\n", ABC_DEMANDS},
        {"from,to,rate\nA,B,5G\nB,C,6 Gb/s\nC,A,0.007T\n", ABC_DEMANDS},
        {"from,to,Gb/s,note\nA,B,5,\nB,C,6,old\nC,A,0.007 Tb/s,new\n", ABC_DEMANDS},
        {"from,to,Tb/s\nA,B,5\nB,C,6\nC,A,7\n", ABC_DEMANDS},
        {"# in Tb/s\nA B 5\nB C 6\nC A 7\n", ABC_DEMANDS, "units of 1000 Gb/s"},
        {"from,to,traffic,unit\nA,B,5,Gbps\nB,C,6,ODU4\n", NULL, "in 'ODU4' here"},
    };
    EXPECT(CASES, read_demands, (&(Setting){ABC, {.per_lightpath = 1}}));
}

#define REQUEST(from, to, bits, more)                                                              \
    "{\"source\": \"trx " #from "\", \"destination\": \"trx " #to "\", " more                      \
    "\"path-constraints\": {\"te-bandwidth\": {\"path_bandwidth\": " #bits "}}}"
#define N2P(a, b, c)                                                                               \
    "<network><node id='0' name='" a "'/><node id='1' name='" b "'/><node id='2' name='" c         \
    "'/><layer><demand ingressNodeId='0' egressNodeId='2' offeredTraffic='5'/></layer></network>"

static void files_of_other_programs(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"{\"path-request\": [" REQUEST(A, B, 2e9, "") "," REQUEST(A, B, 3e9, "") "]}", "A>B=5 "},
        {"{\"gnpy-path-computation:services\": {\"path-request\": [" REQUEST(
             A, C, "4000000000", "\"bidirectional\": true, ") "]}}",
         "A>C=4 C>A=4 "},
        {"{\"path-request\": [" REQUEST(A, B, 1e9, "\"explicit-route-objects\": {}, ") "]}",
         "A>B=1 ", "explicit routes"},
        {"{\"path-request\": [" REQUEST(A, B, null, "") "]}", NULL, "path_bandwidth"},
        {"{\"path-request\": [" REQUEST(A, D, 1e9, "") "]}", NULL, "unknown node 'D'"},
        {N2P("c", "b", "a"), "C>A=5 "},
        {N2P("Node 0", "Node 1", "Node 2"), "B>C=5 ", "took them in order"},
        {N2P("A", "B", "X"), NULL, "unknown node 'X'"},
        {"NODES (\nA\nC\n)\nLINKS (\n)\nDEMANDS (\nD ( C A ) 1 7 UNLIMITED\n)\n", "C>A=7 "},
        {"graph [ node [ id 1 ] ]", NULL, "read as gml, it has no traffic"},
    };
    EXPECT(CASES, read_demands, (&(Setting){"node B\nnode A\nnode C\n" ABC, {.per_lightpath = 1}}));
}

static void nodes_that_are_numbers(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"0 5 0\n0 0 6\n7 0 0\n", "1>2=5 2>10=6 10>1=7 "},
        {"1 2 5\n2 10 6\n10 1 7\n", "1>2=5 2>10=6 10>1=7 "},
        {"Node 10 2 1\n1 0 5 0\n2 6 0 0\n10 0 0 7\n", "1>2=5 2>10=6 10>1=7 "},
        {"0 1 2 10\n1 0 5 0\n2 0 0 6\n10 7 0 0\n", "1>2=5 2>10=6 10>1=7 "},
        {"X 2 10\n1 2 5\n2 10 6\n", NULL, "unknown node"},
        {",1,2\n1,,5\n2,6,\n", NULL, "may be names of nodes, or traffic"},
        {"0,1,2\n1,,5\n2,6,\n", "1>2=1 1>10=2 2>1=1 2>10=5 10>1=2 10>2=6 "},
    };
    EXPECT(CASES, read_demands, (&(Setting){"link 10 2 9\nlink 2 1 9\n", {.per_lightpath = 1}}));
}

static void labels_and_order(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"KÖLN,le mans,5\n", "Z>A=5 "},
        {"0 5\n7 0\n", NULL, "the matrix names no nodes"},
    };
    EXPECT(CASES, read_demands,
           (&(Setting){"node Z label=Köln\nnode A label=Le%20Mans\nlink A Z 9\n",
                       {.per_lightpath = 1}}));
}

static void scaling(void **state)
{
    (void)state;
    static const Case ROUNDED_UP[] = {
        {"A B 2.1\nB C 2.11\nC A 1e-9\n", "A>B=7 B>C=8 C>A=1 "},
        {"A B 1e9\n", NULL, "--total"},
    };
    EXPECT(ROUNDED_UP, read_demands, (&(Setting){ABC, {.per_lightpath = 0.3}}));
    static const Case SHARED_OUT[] = {
        {"A B 47\nB C 36\nC A 17\n", "A>B=5 B>C=3 C>A=2 "},
        {"C A 1\nB C 1\nA B 1\n", "A>B=4 B>C=3 C>A=3 "},
    };
    EXPECT(SHARED_OUT, read_demands, (&(Setting){ABC, {.total = 10}}));
    static const Case BOTH_WAYS[] = {{"A B 3\nB A 1\nC B 2\n", "A>B=3 B>A=3 B>C=2 C>B=2 "}};
    EXPECT(BOTH_WAYS, read_demands, (&(Setting){ABC, {.per_lightpath = 1, .both_ways = true}}));
    EXPECT(BOTH_WAYS, read_demands, (&(Setting){ABC, {.total = 10, .both_ways = true}}));
}

/* The total is met, each pair is within one of its quota, and no pair that was rounded down had a
 * larger remainder than one that was rounded up. */
static void largest_remainders(void **state)
{
    (void)state;
    enum { PAIRS = 30 };
    for (int seed = 0; seed < 200; seed++) {
        MrpRandom random = mrp_random_start(seed, 0);
        MrpTraffic traffic = {0};
        MrpDemands demands = {0};
        double value[PAIRS];
        double sum = 0;
        for (int p = 0; p < PAIRS; p++) {
            sum += value[p] = exp(10 * mrp_random_real(&random));
            MRP_PUSH(&traffic, (MrpOffer){p, PAIRS, value[p]});
        }
        int total = 1 + mrp_random_below(&random, 2000);
        assert_true(
            mrp_traffic_scale(&traffic, (MrpScaling){.total = total}, &demands, &(MrpDiag){0}));
        assert_int_equal(mrp_demands_total(&demands), total);
        double least = 0;
        double most = 0;
        for (int p = 0; p < PAIRS; p++) {
            int d = mrp_demands_find(&demands, p, PAIRS);
            double excess = (d < 0 ? 0 : demands.at[d].count) - total * value[p] / sum;
            least = fmin(least, excess);
            most = fmax(most, excess);
        }
        assert_true(most - least <= 1);
        free(traffic.at);
        free(demands.at);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(layouts),
        cmocka_unit_test(other_columns),
        cmocka_unit_test(units),
        cmocka_unit_test(files_of_other_programs),
        cmocka_unit_test(nodes_that_are_numbers),
        cmocka_unit_test(labels_and_order),
        cmocka_unit_test(scaling),
        cmocka_unit_test(largest_remainders),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
