/* Importing networks. tests/networks has a whole file of each format; these are the odd cases. */
#include "importing.h"

#define AB_BC "link A B 1200.5\nlink B C 30\n"

static void lists_as_people_save_them(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"A B 1200.5 # why\nB\tC  30", AB_BC},
        {"3\n2\nA B 1200.5\nB C 30\n", AB_BC},
        {"3 2\nA B 1200.5\nB C 30\n", AB_BC},
        {"A, B, 1200.5, leased\nB, C, 3E+01,\n", AB_BC},
        {"Links\nSaved:;2024\n\nFROM;TO;Length (km)\nA;B;1.200,5\n;;\nB;C;30\nTotal;;1230,5\n",
         AB_BC},
        {"sep=;\nA;B;1 200,5\nB;C;30\n", AB_BC},
        {"\"km\",\"Node Z\",\"Node A\"\n\"1,200.5\",\"B\",\"A\"\n\"30\",\"C\",\"B\"\n", AB_BC},
        {",,,\n,A,B,1200.5\n,B,C,30\n", AB_BC},
        {"link,src,dst,cost,distance\n1,A,B,7,1200.5\n2,B,C,7,30\n", AB_BC},
        {"A end|Z end|length\n||m\nA|B|1200500\nB|C|30000\n", AB_BC},
        {"A B 1200500 m\nB C 30 km\n", AB_BC},
        {"Von;Nach;Strecke\nA;B;1200,5\nB;C;30\n", AB_BC, "took the column 'Strecke'"},
        {"Backbone links 2024\n\nA B 1200.5\nB C 30\n", AB_BC, "took this row as a title"},
        {"3\n5\nA B 1200.5\nB C 30\n", AB_BC, "5 links, but the list has 3 and 2"},
        {"Table 1\n1.0 2.0 5\n2 3 6\n", "link 1 2 5\nlink 2 3 6\n"},
        {"Ems Ulm 5\nULM Hof 6\nUlm Aue 7\n", "link Ems Ulm 5\nlink Ulm Hof 6\nlink Ulm Aue 7\n",
         "took 'ULM' as 'Ulm'"},
        {"1\t1,000\t5\n", "node 1_000 label=1,000\nlink 1 1_000 5\n"},
        {"a A 5\n", "link a A 5\n"},
        {"A;B;1,200\n", "link A B 1.2\n"},
        {"Node 1\tNode 2\t5\n",
         "node Node_1 label=Node%201\nnode Node_2 label=Node%202\nlink Node_1 Node_2 5\n"},
    };
    EXPECT(CASES, import, NULL);
}

static void lists_in_doubt(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"A;B;1.200\nB;C;300\n", NULL, "in:1: '1.200' is ambiguous"},
        {"A\tB\t1,200\nB\tC\t300\n", NULL, "'1,200' is ambiguous"},
        {"A\tB\t1.200\nB\tC\t300\n", "link A B 1.2\nlink B C 300\n", "with decimals"},
        {"A;B;1,5\nB;C;2.5\n", NULL, "a decimal comma, but '2.5' on line 2"},
        {"A,B,1,5\nB,C,2\n", NULL, "'5' is a cell too many"},
        {"1 1 2 300\n2 2 3 400\n", NULL, "a cell too many"},
        {"New York Boston 300\nBoston Albany 200\n", NULL, "in:1: '300' is a cell too many"},
        {"A B n/a\nB C 5\n", NULL, "in:1: a link's length cannot be 'n/a'"},
        {"A,B,5\n#REF!,,5\n", NULL, "in:2:"},
        {"A B nan\n", NULL, "'nan'"},
        {"A B 1e309\n", NULL, "'1e309'"},
        {"A B -5\n", NULL, "'-5'"},
        {"A,B,5\n\"B,C,5\n", NULL, "in:2: a cell opens a quote"},
        {"from,to,length,distance\nA,B,1,2\n", NULL, "'length' or in 'distance'"},
        {"from,to,capacity\nA,B,100\n", NULL, "--link-km"},
        {"source,km\nA,5\nB,6\n", NULL, "in:1: the header has a column for only one node"},
        {"from,to,km\n", NULL, "no link"},
        {"A A 5\n", NULL, "no link"},
    };
    EXPECT(CASES, import, NULL);
}

#define GML(nodes, edges) "graph [ " nodes " " edges " ]"
#define NODE(id, keys) "node [ id " #id " " keys " ] "
#define EDGE(from, to, keys) "edge [ source " #from " target " #to " " keys " ] "
#define SNDLIB(a, b) "NODES (\nA ( " a " )\nB ( " b " )\n)\nLINKS (\nL ( A B )\n)\n"

/* A quarter of a great circle is 6371 pi / 2 = 10007.543398 km. */
static void lengths(void **state)
{
    (void)state;
    static const Case PLAIN[] = {
        {GML(NODE(1, "lon 135 lat 0") NODE(2, "lon -135 lat 0"), EDGE(1, 2, "")),
         "node 1 lon=135 lat=0\nnode 2 lon=-135 lat=0\nlink 1 2 10007.543398\n"},
        {SNDLIB("7.5 50", "7.5 50"), "node A lon=7.5 lat=50\nnode B lon=7.5 lat=50\nlink A B 0\n"},
        {SNDLIB("10 0", "10 90"),
         "node A lon=10 lat=0\nnode B lon=10 lat=90\nlink A B 10007.543398\n", "all whole numbers"},
        {SNDLIB("100 100", "130 140"), NULL, "pixels"},
        {GML(NODE(1, "lon 5 lat 5") NODE(2, ""), EDGE(1, 2, "")), NULL, "1 of the 2 nodes"},
        {GML(NODE(1, "lon 5 lat 400") NODE(2, "lon 5 lat 5"), EDGE(1, 2, "dist 9")),
         "node 1 x=5 y=400\nnode 2 x=5 y=5\nlink 1 2 9\n"},
        {GML(NODE(1, "") NODE(2, ""), EDGE(1, 2, "weight 9")), "link 1 2 9\n", "took the links'"},
        {GML(NODE(1, "lon 0 lat 0") NODE(2, "lon 90 lat 0"), EDGE(1, 2, "weight 1")),
         "node 1 lon=0 lat=0\nnode 2 lon=90 lat=0\nlink 1 2 10007.543398\n", "too small"},
        {"A B 80000\nB C 300\n", NULL, "--km-per-unit 0.001"},
        {"A B 12000\nB C 15000\n", NULL, "look like metres"},
        {GML(NODE(1, "lon 5 lat 5") NODE(2, "lon 5 lat 5.01"), EDGE(1, 2, "length 1200")), NULL,
         "look like metres"},
        {"from to km\nA B 80000\n", "link A B 80000\n", "hard to believe"},
        {"from,to,length,unit\nA,B,10000,ft\n", "link A B 3.048\n"},
        {"from to miles\nA B 1000\n", "link A B 1609.344\n"},
    };
    EXPECT(PLAIN, import, NULL);
    static const Case SCALED[] = {
        {SNDLIB("10 10", "13 14"), "node A x=10 y=10\nnode B x=13 y=14\nlink A B 3.75\n"},
        {"A B 80000\n", "link A B 40000\n", "--stretch has no effect"},
        {"link A B 10 spans=4,6\n", "link A B 5 spans=2,3\n", "no effect on a stream"},
    };
    EXPECT(SCALED, import, (&(MrpImportOptions){.km_per_unit = 0.5, .stretch = 1.5}));
    static const Case FILLED[] = {
        {"A B\nC D\n", "link A B 70\nlink C D 70\n"},
        {"A,B,\nB,C,30\n", "link A B 70\nlink B C 30\n"},
    };
    EXPECT(FILLED, import, &(MrpImportOptions){.link_km = 70});
}

#define THREE_NODES "\"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 3}]"
#define LINK(from, to, km) "{\"source\": " #from ", \"target\": " #to ", \"km\": " #km "}"

static void parallel_links(void **state)
{
    (void)state;
    static const Case MERGED[] = {
        {"A B 5\nB A 5\n", "link A B 5\n"},
        {"A B 5\nB A 6\n", "link B A 6\n", "took the longer"},
        {"A B 6\nA B 5\n", "link A B 5\n", "merged 1 parallel link"},
        {"A B 5\nB B 6\n", "link A B 5\n", "in:2: dropped 1 loop"},
        {"{\"directed\": false, " THREE_NODES
         ", \"links\": [" LINK(1, 2, 5) ", " LINK(2, 1, 5) "]}",
         "link 1 2 5\n"},
        {"{\"directed\": false, " THREE_NODES
         ", \"links\": [" LINK(1, 2, 5) ", " LINK(2, 1, 6) ", " LINK(2, 3, 7) "]}",
         "link 1 2 5\nlink 2 3 7\n", "merged"},
    };
    EXPECT(MERGED, import, NULL);
    static const Case SPLIT[] = {
        {GML(NODE(1, "") NODE(2, ""), EDGE(2, 1, "km 5") EDGE(1, 2, "km 5")), "link 2 1 5\n"},
        {"A B 5\nB A 5\nA B 8\nB A 8\nA B 9\n",
         "node A~B transit=yes\nnode A~B_2 transit=yes\nlink A B 5\nlink A A~B 4\n"
         "link A A~B_2 4.5\nlink A~B B 4\nlink A~B_2 B 4.5\n"},
    };
    EXPECT(SPLIT, import, &(MrpImportOptions){.parallel = MRP_PARALLEL_SPLIT});
}

static void names(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {GML(NODE(1, "label \"Le Mans\"") NODE(2, "label \"Le_Mans\"") NODE(3, "label \"Le_Mans\"")
                 NODE(4, "label \"\"") NODE(5, "label \"?\""),
             EDGE(1, 2, "km 1") EDGE(3, 4, "km 1")),
         "node Le_Mans_2 label=Le%20Mans\nnode Le_Mans_3 label=Le_Mans\nnode 5 label=?\n"
         "link Le_Mans_2 Le_Mans 1\nlink Le_Mans_3 4 1\n"},
        {GML(NODE(1, "label \"Gie&szlig;en\"") NODE(2, "label \"&#x141;&#243;d&#378;\""),
             EDGE(1, 2, "km 1")),
         "node Giessen label=Gießen\nnode Lodz label=Łódź\nlink Giessen Lodz 1\n"},
        {"東京,\"a,b=#\nc\",5\n",
         "node a_b_c label=a,b%3D%23%0Ac\nnode 東京 label=東京\nlink 東京 a_b_c 5\n"},
    };
    EXPECT(CASES, import, NULL);
}

#define GRAPHML(body) "<graphml><graph>" body "</graph></graphml>"
#define GNPY(elements, connections)                                                                \
    "{\"elements\": [{\"uid\": \"A\", \"type\": \"Roadm\"}, {\"uid\": \"B\", \"type\": "           \
    "\"Roadm\"}, " elements "], \"connections\": [" connections "]}"
#define FIBRE "{\"uid\": \"f\", \"type\": \"Fiber\", \"params\": {\"length\": 5}}"
#define FEEDS(from, to) "{\"from_node\": \"" #from "\", \"to_node\": \"" #to "\"}"

static void faults_of_each_format(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"NODES (\nA\nB\n)\nLINKS (\nL ( A B )\n", NULL, "in:5: the LINKS section is not closed"},
        {SNDLIB("1,5 2", "3 4"), NULL, "in:2: a coordinate cannot be '1,5'"},
        {SNDLIB("1 2", "3 4") "DEMANDS (\nD ( A C ) 1 5 UNLIMITED\n)\n", NULL,
         "in:9: a demand ends"},
        {"graph [\nnode [ id 1 ]\nedge [", NULL, "in:3: bad GML"},
        {GML(NODE(1, ""), EDGE(1, 2, "")), NULL, "bad GML"},
        {"<?xml version='1.0'?>\n<graphml>\n<graph>", NULL, "in:3: bad XML"},
        {"<?xml version='1.0'?><svg/>", NULL, "starts with <svg>"},
        {GRAPHML("<node id='a'/><node id='a'/>"), NULL, "two nodes have the id 'a'"},
        {GRAPHML("<node id='a'><graph/></node><edge source='a' target='a'/>"), NULL,
         "a group of nodes"},
        {"<!DOCTYPE graphml [<!ENTITY x 'y'>]>" GRAPHML(""), NULL, "never loaded"},
        {"<?xml version='1.0' encoding='ISO-8859-2'?>" GRAPHML(
             "<node id='\xa3'/><node id='B'/>"
             "<edge source='\xa3' target='B'><data key='km'>5</data></edge>"),
         "node L label=Ł\nlink L B 5\n"},
        {"{" THREE_NODES ",\n\"links\": [", NULL, "in:2: bad JSON"},
        {"{" THREE_NODES ", \"links\": [" LINK(1, 2, 5) ", " LINK(1, 4, 5) "]}", NULL,
         "no node has that id, in item 2 of \"links\""},
        {"A title\n{\"NODES\": [1, 2], // why\n\"edges\": [" LINK(1.0, "2", "5") "], \"x\": NaN}",
         "link 1 2 5\n"},
        {GNPY(FIBRE, FEEDS(A, f) "," FEEDS(f, B)), "link A B 5\n", "no way back"},
        {GNPY(FIBRE, FEEDS(A, B) "," FEEDS(A, f) "," FEEDS(f, f)), "link A B 0\n", "runs into"},
        {GNPY(FIBRE, FEEDS(A, B)), "link A B 0\n", "no node feeds"},
        {GNPY(FIBRE, FEEDS(f, A) "," FEEDS(f, B)), NULL, "feeds two elements"},
    };
    EXPECT(CASES, import, NULL);
}

#define DRAWN(id, label)                                                                           \
    "<node id='" id "'><data key='d'><ShapeNode><NodeLabel>" label                                 \
    "</NodeLabel></ShapeNode></data></node>"
#define N2P(links, groups)                                                                         \
    "<network><node id='1' name='A'/><node id='2' name='B'/><node id='3' name='C'/><layer "        \
    "id='0'>" links "</layer>" groups "</network>"
#define FIBRES(there, back, a, b)                                                                  \
    "<link id='" #there "' originNodeId='" #a "' destinationNodeId='" #b                           \
    "' lengthInKm='5'/><link id='" #back "' originNodeId='" #b "' destinationNodeId='" #a          \
    "' lengthInKm='5'/>"
#define FIGURES "meanTimeToFailInHours='900' meanTimeToRepairInHours='8'"

static void what_other_programs_write(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"# by networkx\nA B {'name': 'a, {b}', 'km': np.float64(5.5), 'srlg': ['x', 'y']}\n",
         "link A B 5.5 srlg=x,y\n"},
        {"Le Mans,B,{\"length\": 5, \"unit\": \"mi\"}\n",
         "node Le_Mans label=Le%20Mans\nlink Le_Mans B 8.04672\n"},
        {"A B {}\n", NULL, "--link-km"},
        {"Le Mans B {'km': 5}\n", NULL, "delimiter"},
        {"A B {'km': 5\n", NULL, "in:1: the line is not"},
        {"A B 5 {'old'}\n", "link A B 5\n", "took the lengths in"},
        {GML(NODE(1, "pos 0.5 pos 0") NODE(2, "pos 90.5 pos 0 mttr 4"), EDGE(1, 2, "")),
         "node 1 lon=0.5 lat=0\nnode 2 lon=90.5 lat=0 mttr=4\nlink 1 2 10007.543398\n"},
        {"{" THREE_NODES ", \"low\": -Infinity, \"links\": [" LINK(1, 2, 5) "]}", "link 1 2 5\n"},
        {"{\"nodes\": [{\"label\": \"A\"}, {\"label\": \"B\"}], \"edges\": [" LINK("B", "A",
                                                                                   5) "]}",
         "link B A 5\n"},
        {GRAPHML(DRAWN("a", "Ulm") "<node id='g'><graph><node id='h'><graph>" DRAWN(
             "b", "Hof") "</graph></node></graph></node>"
                         "<edge source='a' target='b'><data key='e'><Line><EdgeLabel>5 "
                         "km</EdgeLabel></Line></data></edge>"),
         "link Ulm Hof 5\n"},
        {N2P(FIBRES(4, 5, 1, 2) FIBRES(6, 7, 2, 3),
             "<srg id='8' links='5 6' nodes='3' " FIGURES "/>"),
         "node C srlg=srg8\nlink A B 5 srlg=srg8\nlink B C 5 srlg=srg8\nsrlg srg8 mttf=900 "
         "mttr=8\n"},
        {N2P(FIBRES(4, 5, 1, 2),
             "<srg id='8' " FIGURES "><link layerId='0' id='4'/><link layerId='0' id='5'/></srg>"),
         "link A B 5 mttf=900 mttr=8\n"},
        {N2P(FIBRES(4, 5, 1, 2) "<multicastDemand/>", ""), "link A B 5\n", "multicast"},
        {N2P("<demand ingressNodeId='1' egressNodeId='2' offeredTraffic='5'/>", ""), NULL,
         "mrp-traffic --matrix"},
    };
    EXPECT(CASES, import, NULL);
}

static void formats_that_are_not_read(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"/* map */\nstrict digraph \"a net\"\n{\ngraph [rankdir=LR];\nA -> B\n}\n", NULL, "DOT"},
        {"graph{a--b}", NULL, "DOT"},
        {"{\"type\": \"FeatureCollection\", \"features\": []}", NULL, "GeoJSON"},
        {"{\"elements\": {\"nodes\": [{\"data\": {\"id\": 1}}]}}", NULL, "Cytoscape"},
        {"<?xml version='1.0'?>\n<kml><NetworkLink/></kml>", NULL, "KML"},
        {"<gexf version='1.2'/>", NULL, "GEXF"},
        {"<!DOCTYPE html>\n<html><body>", NULL, "HTML"},
        {"*Vertices 2\n1 \"A\"\n2 \"B\"\n*Edges\n1 2 5\n", NULL, "Pajek"},
        {"%%MatrixMarket matrix coordinate real\n2 2 1\n1 2 5\n", NULL, "Matrix Market"},
        {"%PDF-1.7\n", NULL, "PDF"},
        {"graph B 5\n", "link graph B 5\n"},
    };
    EXPECT(CASES, import, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_as_people_save_them),
        cmocka_unit_test(lists_in_doubt),
        cmocka_unit_test(lengths),
        cmocka_unit_test(parallel_links),
        cmocka_unit_test(names),
        cmocka_unit_test(faults_of_each_format),
        cmocka_unit_test(what_other_programs_write),
        cmocka_unit_test(formats_that_are_not_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
