/* Networks in tables: which numbers are lengths, in what unit, and which rows are links. */
#include "importing.h"

#define AB_BC "link A B 100\nlink B C 200\n"
#define IN_MILES "link A B 160.9344\nlink B C 321.8688\n"
#define RING "link A B 100\nlink B C 200\nlink C A 250\n"

static void columns_that_hold_something_else(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"from,to,Circuit ID\nA,B,100\n", NULL, "'Circuit ID' is headed as something else"},
        {"from,to,edgeid\nA,B,100\n", NULL, "--column"},
        {"from;to;Date installed\nA;B;2019\n", NULL, "'Date installed'"},
        {"src dst loss_dB\nA B 18\n", NULL, "'loss_dB'"},
        {"from,to,No. of fibres\nA,B,48\n", NULL, "'No. of fibres'"},
        {"from,to,Amplifiers\nA,B,3\n", NULL, "'Amplifiers'"},
        {"from,to,Cost per km\nA,B,3\n", NULL, "'Cost per km'"},
        {"Site,Peer,Dämpfung,Note\nA,B,18,old\nB,C,20,\n", NULL, "'Dämpfung'"},
        {"# from to latency_ms\nA B 3\n", NULL, "'latency_ms'"},
        {"Span losses (dB)\n\nA,B,18\nB,C,20\n", NULL, "--column 3"},
        {"# Traffic\nA B 18\nB C 20\n", NULL, "are not lengths"},
        {"EdgeNo;U;V\n1;1;2\n2;2;3\n", NULL, "'EdgeNo'"},
        {"Kind,Link,from,to\nx,1,A,B\nx,2,B,C\n", NULL, "no length"},
        {"ID,from,to,Loss (dB),Strecke,Built\n7,A,B,20,100,1999\n9,B,C,41,200,2004\n", AB_BC,
         "took the column 'Strecke'"},
        {"Source PoP,Target PoP,Fibres,OTDR length [km]\nA,B,48,100\nB,C,96,200\n", AB_BC},
        {"From site code;To site code;Route mileage\nA;B;100\nB;C;200\n", IN_MILES},
    };
    EXPECT(CASES, import, NULL);
    static const Case CHOSEN[] = {
        {"from,to,cost,km\nA,B,100,1\nB,C,200,1\n", AB_BC},
        {"from,to,price\nA,B,100\n", NULL, "unknown column 'Cost'"},
        {"A B 100\n", NULL, "no header"},
    };
    EXPECT(CHOSEN, import, &(MrpImportOptions){.choice.column = "Cost"});
    static const Case FOURTH[] = {
        {"A B 7 100\nB C 7 200\n", AB_BC},
        {"1 5 6 100\n2 6 7 200\n", "link 5 6 100\nlink 6 7 200\n"},
        {"km,x,from,to\n1,1,A,B\n", NULL, "holds nodes"},
    };
    EXPECT(FOURTH, import, &(MrpImportOptions){.choice.column = "4"});
}

static void units_outside_the_heading(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"# all distances are in miles\nA B 100\nB C 200\n", IN_MILES, "took the unit"},
        {"Unit: m\nfrom;to;length\nA;B;100000\nB;C;200000\n", AB_BC, "0.001 km"},
        {"from,to,dist\nA,B,100\nB,C,200\n\nLengths (mi) as surveyed\n", IN_MILES, "as a note"},
        {"A B 100 # miles\nB C 200\n", IN_MILES, "took the unit"},
        {"from,to,length,note\nA,B,100,in miles\nB,C,200,miles\n", IN_MILES, "from the note"},
        {"Units,from,to,length\nm,A,B,100000\nkm,B,C,200\n", AB_BC},
        {"from,to,length,Maß\nA,B,100,miles\nB,C,200,miles\n", IN_MILES},
        {"from,to,length\nA,B,100 km\nB,C,200000m\n", AB_BC},
        {"Routes in miles\nfrom,to,km\nA,B,100\nB,C,200\n", AB_BC},
        {"# converted from miles\n# Miles City is 5 miles off\n# edges (m)\nA B 100\nB C 200\n",
         AB_BC},
        {"# source: Miles et al.\nA B 100\nB C 200\n", AB_BC},
        {"# the capacity in Gb/s is 400\nA B 100\nB C 200\n", AB_BC, "in spite of"},
        {"# lengths in nautical miles\nA B 100\nB C 200\n", AB_BC, "--km-per-unit"},
        {"from,to,Distance (100 km)\nA,B,100\nB,C,200\n", AB_BC, "--km-per-unit"},
        {"# distances in 100 km\nA B 100\nB C 200\n", AB_BC, "--km-per-unit"},
        {"A B 7000\nB C 6000\nC A 50\n", "link A B 7000\nlink B C 6000\nlink C A 50\n",
         "hard to believe"},
        {"A B 9000\nB C 600\nC A 50\n", "link A B 9000\nlink B C 600\nlink C A 50\n"},
    };
    EXPECT(CASES, import, NULL);
}

static void headings_in_a_comment(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"% length source target\n100 A B\n200 B C\n", AB_BC},
        {"# columns: id, from, to, km\n1 A B 100\n2 B C 200\n", AB_BC},
        {"// Node A Node B Length (miles)\nA B 100\nB C 200\n", IN_MILES},
        {"#to,from,km\nB,A,100\n#to,from,km\nC,B,200\n", AB_BC},
        {"# from to km\nA B 100\nB C 200 leased\n", AB_BC},
        {"# links from A to C\nA B 100\n# from to km\nB C 200\n", AB_BC},
        {"# from to km\nsrc dst w\nA B 100\nB C 200\n", AB_BC, "the column 'w'"},
        {"# src dst value\nA B 100\nB C 200\n", AB_BC, "the column 'value'"},
        {"# A B C\nA B 100\nB C 200\n", AB_BC},
    };
    EXPECT(CASES, import, NULL);
}

static void totals_and_second_tables(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"from,to,km\nA,B,100\nSubtotal,,100\nB,C,200\nGrand total,,300\nAverage,,150\n", AB_BC,
         "in:3: left out this row as a total"},
        {"A,B,100\nB,C,200\nTotal length,km,300\n", AB_BC, "in:3: left out"},
        {"A,B,100\nB,C,200\nC,A,250\nWhole,ring,550\n", RING, "as a total"},
        {"A B 100\nB C 200\nSum links 300\n", AB_BC, "as a total"},
        {"A Somme 5\nSomme Total 7\nTotal A 9\n",
         "link A Somme 5\nlink Somme Total 7\nlink Total A 9\n"},
        {"from,to,km\nA,B,100\nB,C,200\n\nServices\nfrom,to,Gbps\nA,C,40\n", AB_BC,
         "in:6: left out"},
        {"Z,A,5\nfrom,to,km\nA,B,100\nB,C,200\n", AB_BC, "in:1: took this row as a title"},
        {"A B 100\nB C 200\n# demands\nA C 40\n", AB_BC, "in:4: left out the table"},
        {"from,to,km\nA,B,100\n\nfrom,to,km\nA,C,40\n", NULL, "in:4: a second table"},
        {"A 1.5 50\nB 2 51\nC 3 52\nA B 100\nB C 200\n", AB_BC, "nodes and their positions"},
        {"1 2 9\n2 3 9\n\n1 400 50\n2 250 70\n3 90 10\n", "link 1 2 9\nlink 2 3 9\n",
         "in:4: left out 3 rows"},
        {"2 1\n1 3 9\n2 4 9\n1 2 9\n", "link 1 2 9\n", "nodes and their positions"},
        {"from,to,km\nA,B,100\nB,C,200\n,,300\n", AB_BC, "left out '300'"},
        {"1 3 9\n2 4 9\n\n1 2 9\n", "link 1 3 9\nlink 2 4 9\nlink 1 2 9\n"},
        {"id;name;lat;lon\n1;Ulm;0;0,5\n2;Hof;0;90,5\n\nfrom;to\n1;2\n",
         "node Ulm lon=0.5 lat=0\nnode Hof lon=90.5 lat=0\nlink Ulm Hof 10007.543398\n"},
        {"# node x y\nA 1 2\nB 3 4\nQ 5 6\n# from to km\nA B 100\n",
         "node A x=1 y=2\nnode B x=3 y=4\nlink A B 100\n", "no link names, such as 'Q'"},
    };
    EXPECT(CASES, import, NULL);
}

static void matrices_of_distances(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"km,A,B,C\nA,0,100,\nB,100,0,200\nC,,200,0\n", AB_BC},
        {"Distances\n;A;B;C\nA;-;100;x\nB;;-;200\nC;;;-\n", AB_BC},
        {"# in miles\nA B C\n0 100 inf\n100 0 200\ninf 200 0\n", IN_MILES, "took the unit"},
        {"A 0 100 -1\nB 100 0 200\nC -1 200 0\n", AB_BC, "took this square matrix"},
        {"# km\n# A B C\n0 100 99999\n100 0 200\n99999 200 0\n", AB_BC, "to mean no link"},
        {"# km\n3\n0.0 5.5 0.0\n5.5 0.0 7.0\n0.0 7.0 0.0\n", "link 1 2 5.5\nlink 2 3 7\n"},
        {"# km\n0 1 2 3\n1 0 5 0\n2 5 0 7\n3 0 7 0\n", "link 1 2 5\nlink 2 3 7\n"},
        {"# km\n0 5 6 9\n5 0 0 0\n6 0 0 0\n9 0 0 0\n", "link 1 2 5\nlink 1 3 6\nlink 1 4 9\n"},
        {"# km\nA,0\nB,100,0\nC,0,200,0\n", "link B A 100\nlink C B 200\n"},
        {"km,A,B\nA,0,5\nB,6,0\n", "link B A 6\n", "took the longer"},
        {"0 1 1\n1 0 0\n1 0 0\n", NULL, "--link-km"},
        {",A,B,C\nA,0,5,1\nB,6,0,2\nC,3,4,0\n", NULL, "square matrix of traffic"},
        {"Gb/s,A,B\nA,0,5\nB,5,0\n", NULL, "square matrix of traffic"},
        {"# latency\n0 1 2\n1 0 3\n2 3 0\n", NULL, "not one of lengths"},
        {"0 2 1\n0 1 8\n2 3 7\n1 2 9\n", "link 0 2 1\nlink 0 1 8\nlink 2 3 7\nlink 1 2 9\n"},
        {"0 1 5\n1 2 6\n2 0 7\n", "link 0 1 5\nlink 1 2 6\nlink 2 0 7\n"},
    };
    EXPECT(CASES, import, NULL);
}

static void risks_and_fibres(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"from;to;km;Duct\nA;B;1;north, A\nB;C;2;north\nC;A;3;none\n",
         "link A B 1 srlg=north,A_2\nlink B C 2 srlg=north\nlink C A 3\n"},
        {"from,to,km,SRLG 1,SRLG 2\nA,B,1,7 8,river bed\nB,A,1,9,\n",
         "link A B 1 srlg=7,8,river_bed,9\n"},
        {"from,to,km,MTTF (years),MTTR\nA,B,1,2,6\nB,C,2,,tbd\n",
         "link A B 1 mttf=17520 mttr=6\nlink B C 2\n", "in:3: left out the MTTR of 'tbd'"},
        {"from,to,km,Fibre type,Attenuation (dB/km)\nA,B,1,G.652 D,0.22\n",
         "link A B 1 loss=0.22 fibre=G.652_D\n"},
        {"Node A,Node Z,km,lineic att,Con_in,km,lineic att\nA,B,50,0.2,1,,0.25\n",
         "link A B 50 loss=0.27\n"},
        {"site,lon,lat,type,srlg\nA,0,1,ROADM,\nH,0,2,ILA,flood\nS,0,3,fused,\nB,0,4,,\n"
         "from,to,km,mttf\nA,H,80,300\nS,H,40,300\nS,B,10,300\n",
         "node A lon=0 lat=1\nnode B lon=0 lat=4\nlink A B 130 spans=80,50 loss=-,0.22 srlg=flood "
         "mttf=100\n"},
    };
    EXPECT(CASES, import, NULL);
    static const Case SPLIT[] = {
        {"from,to,km,duct,mttf\nA,B,4,east,10\nA,B,6,west,10\n",
         "node A~B transit=yes\nlink A B 4 srlg=east mttf=10\nlink A A~B 3 srlg=west mttf=20\nlink "
         "A~B B 3 srlg=west mttf=20\n"},
    };
    EXPECT(SPLIT, import, &(MrpImportOptions){.parallel = MRP_PARALLEL_SPLIT});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_that_hold_something_else),
        cmocka_unit_test(units_outside_the_heading),
        cmocka_unit_test(headings_in_a_comment),
        cmocka_unit_test(totals_and_second_tables),
        cmocka_unit_test(matrices_of_distances),
        cmocka_unit_test(risks_and_fibres),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
