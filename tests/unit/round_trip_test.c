/* Seeded random networks, written in each format and saved in each way, read back as they were. */
#include <iconv.h>

#include "base/random.h"
#include "expect.h"
#include "import/import.h"
#include "stream/label.h"

enum { SEEDS = 40, NODES = 9 };

static const char *const LABELS[NODES] = {"Köln",  "Le Mans", "Le_Mans", "7",     "São Paulo",
                                          "a;b,c", "link",    "km",      "O'Hare"};

/* In a link's template, A and B stand for the numbers of its ends, F and T for their labels, and L
 * for its length. In a node's, A and F stand for its own. The letter follows a $. */
typedef struct {
    const char *head, *node, *middle, *link, *tail;
    char decimal_mark;
} Template;

static const Template TEMPLATES[] = {
    {"", "", "", "\"$F\" \"$T\" $L\n", "", '.'},
    {"", "", "", "$F\t$T\t$L\n", "", '.'},
    {"A title\n\nFrom,To,km\n", "", "", "\"$F\",\"$T\",$L\n,,\n", "", '.'},
    {"KM;SOURCE;TARGET\n", "", "", "$L;\"$F\";\"$T\"\n$L;\"$T\";\"$F\"\n", "", ','},
    {"graph [\n", "node [ id $A label \"$F\" ]\n", "", "edge [ source $A target $B dist $L ]\n",
     "]", '.'},
    {"<graphml><key id='k' attr.name='length'/><graph>\n", "<node id=\"$F\"/>\n", "",
     "<edge source=\"$F\" target=\"$T\"><data key='k'>$L</data></edge>\n", "</graph></graphml>",
     '.'},
    {"<network>\n", "<node id='$A' name=\"$F\"/>\n", "<layer>",
     "<link originNodeId='$A' destinationNodeId='$B' lengthInKm='$L'/>\n", "</layer></network>",
     '.'},
    {"{\"nodes\": [\n", "{\"id\": $A, \"name\": \"$F\"},", "\b], \"links\": [\n",
     "{\"source\": $A, \"target\": $B, \"distance\": $L},", "\b]}", '.'},
};

static const char *const ENCODINGS[] = {"UTF-8", "UTF-16", "UTF-16BE", "UTF-32", "Windows-1252"};
static const char *const LINE_ENDS[] = {"\n", "\r\n", "\r"};

typedef struct {
    MrpText text;
    const char *line_end;
    char decimal_mark;
} Writer;

/* \b takes back a character, such as the comma after the last item of a list. */
static void fill(Writer *writer, const char *template, int a, int b, int hundredths)
{
    for (const char *c = template; *c; c++) {
        const char *field = *c == '$' ? ++c : "";
        if (*field == 'A' || *field == 'B')
            mrp_text_add_int(&writer->text, *field == 'A' ? a : b);
        else if (*field == 'F' || *field == 'T')
            mrp_text_add(&writer->text, LABELS[*field == 'F' ? a : b]);
        else if (*field == 'L')
            mrp_text_printf(&writer->text, "%d%c%02d", hundredths / 100, writer->decimal_mark,
                            hundredths % 100);
        else if (*c == '\b')
            writer->text.count--;
        else
            mrp_text_add(&writer->text, *c == '\n' ? writer->line_end : (const char[]){*c, '\0'});
    }
}

static MrpText encode(MrpText utf8, const char *encoding)
{
    MrpText bytes = {0};
    MRP_RESERVE(&bytes, 4 * utf8.count + 4);
    char *out = bytes.at;
    size_t left = (size_t)utf8.count;
    size_t room = (size_t)bytes.capacity;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &utf8.at, &left, &out, &room), 0);
    iconv_close(converter);
    bytes.count = (int)(out - bytes.at);
    return bytes;
}

static int number_of(const MrpNode *node)
{
    MrpText label = {0};
    mrp_label_decode(node->label ? node->label : node->name, &label);
    int n = 0;
    while (n < NODES - 1 && strcmp(LABELS[n], label.at) != 0)
        n++;
    assert_string_equal(LABELS[n], label.at);
    free(label.at);
    return n;
}

static void check_import(MrpText bytes, int hundredths[NODES][NODES], int link_count)
{
    MrpSource source;
    MrpStream stream = {0};
    MrpDiag diag = {0};
    if (!mrp_source_from_bytes(&source, "in", bytes.at, (size_t)bytes.count, &diag) ||
        !mrp_import(&stream, &source, &(MrpImportOptions){0}, &diag))
        fail_msg("%s\n%s", diag.message, source.text.at);
    MrpText written = stream_text(&stream);
    Fixture fixture;
    fixture_read(&fixture, written.at);
    const MrpNetwork *network = &fixture.problem.network;
    assert_int_equal(network->node_count, NODES);
    assert_int_equal(network->link_count, link_count);
    for (int l = 0; l < network->link_count; l++) {
        int a = number_of(&network->nodes[network->links[l].a]);
        int b = number_of(&network->nodes[network->links[l].b]);
        assert_near(100 * network->links[l].km, hundredths[MRP_MIN(a, b)][MRP_MAX(a, b)], 1e-6);
    }
    fixture_free(&fixture);
    free(written.at);
    mrp_stream_free(&stream);
    mrp_source_close(&source);
}

static void round_trip(const Template *template, MrpRandom *random)
{
    Writer writer = {.line_end = LINE_ENDS[mrp_random_below(random, MRP_COUNT(LINE_ENDS))],
                     .decimal_mark = template->decimal_mark};
    int hundredths[NODES][NODES] = {{0}};
    int link_count = 0;
    fill(&writer, template->head, 0, 0, 0);
    for (int n = 0; n < NODES; n++)
        fill(&writer, template->node, n, 0, 0);
    fill(&writer, template->middle, 0, 0, 0);
    for (int a = 0; a < NODES; a++) {
        for (int b = a + 1; b < NODES; b++) {
            if (b > a + 1 && mrp_random_below(random, 4) > 0)
                continue;
            hundredths[a][b] = 1 + mrp_random_below(random, 300000);
            bool flip = mrp_random_below(random, 2) == 0;
            fill(&writer, template->link, flip ? b : a, flip ? a : b, hundredths[a][b]);
            link_count++;
        }
    }
    fill(&writer, template->tail, 0, 0, 0);
    MrpText bytes = encode(writer.text, ENCODINGS[mrp_random_below(random, MRP_COUNT(ENCODINGS))]);
    check_import(bytes, hundredths, link_count);
    free(bytes.at);
    free(writer.text.at);
}

static void every_template(void **state)
{
    (void)state;
    for (int seed = 0; seed < SEEDS; seed++) {
        MrpRandom random = mrp_random_start(seed, 0);
        for (int t = 0; t < MRP_COUNT(TEMPLATES); t++)
            round_trip(&TEMPLATES[t], &random);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_template)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
