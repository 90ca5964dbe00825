/* Reading a stream: encodings, syntax, typed forms, and merging. */
#include "expect.h"
#include "stream/label.h"
#include "stream/stage.h"

static bool read_stream(MrpSource *source, const void *stage, MrpText *result, MrpDiag *diag)
{
    MrpStream stream = {0};
    bool ok = mrp_stream_parse(&stream, source, diag) && mrp_stream_merge(&stream, diag);
    if (ok && stage)
        mrp_stream_reset_stage(&stream, *(const MrpStage *)stage);
    *result = stream_text(&stream);
    mrp_stream_free(&stream);
    return ok;
}

#define KOELN "node Köln\n"

static void encodings(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"\xef\xbb\xbfnode Köln\r\n", KOELN},
        {"node Köln\r\xef\xbb\xbfnode B\r", KOELN "node B\n"},
        {"node Ko\xcc\x88ln", KOELN},
        {"node\xc2\xa0Köln\xe2\x80\x8b\xe3\x80\x80\n\x1a", KOELN},
        {"```text\nnode Köln\n```\n", KOELN},
        {"node Ａ１\n", "node A1\n"},
        {"\nnode K\xf6ln\n", KOELN, "in:2: the text is not UTF-8: took it as Windows-1252"},
        {"node Köln label=\x80\n", "node Köln label=€\n", "Windows-1252"},
        {"node \xcc\xee\xf1\xea\xe2\xe0\n", NULL, "which code page"},
        {"node \xed\xbf\xbf\n", NULL, "which code page"},
        {"node A\r\nnode \x1b[1mB\n", NULL, "in:2: not plain text"},
        {"PK\3\4", NULL, "save the sheet as CSV"},
        {"\x1f\x8b\x08", NULL, "gzip data is cut short"},
    };
    EXPECT(CASES, read_stream, NULL);
}

#define EXPECT_BYTES(input, ...)                                                                   \
    expect_bytes(&(Case){input, __VA_ARGS__}, sizeof(input) - 1, read_stream, NULL)

static void wide_encodings(void **state)
{
    (void)state;
    EXPECT_BYTES("\xff\xfex\0-\0\xf6\0\r\0\n\0", "x-ö\n");
    EXPECT_BYTES("\xfe\xff\0x\0-\0\xf6", "x-ö\n");
    EXPECT_BYTES("x\0-\0\xf6\0", "x-ö\n");
    EXPECT_BYTES("\0x\0-\0\xf6", "x-ö\n");
    EXPECT_BYTES("\xff\xfe\0\0x\0\0\0-\0\0\0\xf6\0\0\0", "x-ö\n");
    EXPECT_BYTES("\xff\xfex\0-\0\x3d\xd8\x00\xde", "x-\xf0\x9f\x98\x80\n");
    EXPECT_BYTES("\xff\xfex\0-", NULL, "starts as UTF-16, but is cut short");
    EXPECT_BYTES("node A\nnode B\0\n", NULL, "in:2: not plain text");
}

static void syntax(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"mrp 1\n# note\n\n link\tA  B 5 # why\nend\n", "link A B 5\n"},
        {"link A B 5 Duct=7\nx-Mine a=b \"c\n", "link A B 5 Duct=7\nx-Mine a=b \"c\n"},
        {"", NULL, "empty"},
        {"mrp 1\nend\n", NULL, "empty"},
        {"mrp 1\nlink A B 5\n", NULL, "cut short"},
        {"mrp 1\nlink A", NULL, "cut short"},
        {"mrp 1\nlink A B 5\nmrp 1\nlink B C 5\nend\n", NULL, "opens on line 1 is cut short"},
        {"mrp 2\nnew A\nend\n", NULL, "format version 2"},
        {"mrp one\nend\n", NULL, "no format version"},
        {"link A B 5\nlnik B C 5\n", NULL, "in:2: unknown record type 'lnik'\ndid you mean 'link'"},
        {"link A B\n", NULL, "lacks a field"},
        {"link A B 5 6\n", NULL, "'6' is one field too many"},
        {"node A x=1 x=2\n", NULL, "two values"},
        {"node A\nend node B\n", NULL, "follows 'end'"},
    };
    EXPECT(CASES, read_stream, NULL);
}

#define SPANS "link A B 5.5 spans=2,3.5\n"

static void typed_forms(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"LINK A B 5.5 SPANS=2,3.5\n", SPANS},
        {"\"link\"\t\"A\"\t\"B\"\t\"5.5\"\t\"spans=2,3.5\"\t\t\n", SPANS},
        {"\"link A B 5.5 spans=2,3.5\"\n\"# a comment, quoted\"\n", SPANS},
        {"link,A,B,5.5,\"spans=2,3.5\",,\n,,,,,,\n", SPANS},
        {"\"link\",\"A\",\"B\",\"5.5\",\"spans=2,3.5\"\n", SPANS},
        {"Link;A;B;5,5;spans=2,3.5\n", SPANS},
        {"node;A;lon=7,5;lat=50;label=1,5\n", "node A lon=7.5 lat=50 label=1,5\n"},
        {"MODEL Reach KM=900\n", "model reach km=900\n"},
        {"limit Wavelengths=8\n", "limit wavelengths=8\n"},
        {"limit wavelength=8\n", "limit wavelength=8\n", "did you mean wavelengths=?"},
        {"mrp 1\nlimit wavelength=8\nend\n", "limit wavelength=8\n"},
        {"link A B 5 spans=5 SPANS=2,3\n", NULL, "two values"},
        {"link \"A B 5\n", NULL, "quote"},
        {"\"x-a;b\" c\n", NULL, "unknown record type"},
        {"link \"New York\" B 5\n", NULL, "no space in a name"},
    };
    EXPECT(CASES, read_stream, NULL);
}

static void merging(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"node A x=1\nnode A x=1.0 y=2\n", "node A x=1.0 y=2\n"},
        {"mrp 1\npath p A,B\nend\nmrp 1\npath p A,B\npath q B,A\nend\n",
         "path p A,B\npath q B,A\n"},
        {"demand A B 1\ndemand A B 1\n", "demand A B 1\ndemand A B 1\n"},
        {"limit pool2r=1\nlimit pool3r=2\n", "limit pool2r=1 pool3r=2\n"},
        {"path p A,B\npath p B,A\n", NULL, "in:2: path p was given differently at in:1"},
        {"node A x=1\nnode A x=2\n", NULL, "given differently"},
    };
    EXPECT(CASES, read_stream, NULL);
}

static void a_stage_drops_what_depended_on_it(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"link A B 5\ndemand A B 1\npath p A,B\nlightpath L A,B\nx-note 1\n"
         "result traffic=each scheme=ilp ilp_bound=3 mine=1\n",
         "link A B 5\npath p A,B\nx-note 1\nresult mine=1\n"},
    };
    EXPECT(CASES, read_stream, &(MrpStage){MRP_STAGE_DEMANDS});
}

static void labels(void **state)
{
    (void)state;
    MrpText word = {0};
    MrpText shown = {0};
    mrp_label_encode("Köln #1=\"50%\"\n", &word);
    assert_string_equal(word.at, "Köln%20%231%3D%2250%25%22%0A");
    mrp_label_decode(word.at, &shown);
    assert_string_equal(shown.at, "Köln #1=\"50%\" ");
    mrp_text_clear(&shown);
    mrp_label_decode("a%00b%FFc%2", &shown);
    assert_string_equal(shown.at, "a b c%2");
    free(word.at);
    free(shown.at);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encodings), cmocka_unit_test(wide_encodings),
        cmocka_unit_test(syntax),    cmocka_unit_test(typed_forms),
        cmocka_unit_test(merging),   cmocka_unit_test(a_stage_drops_what_depended_on_it),
        cmocka_unit_test(labels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
