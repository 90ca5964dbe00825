/* Maps, read back with libxml2: names stay text, and nodes stand where they should. */
#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <stdlib.h>
#include <string.h>

#include "draw/map.h"
#include "support.h"

typedef struct {
    xmlDoc *document;
    xmlXPathContext *context;
} Picture;

static Picture draw(const char *stream, const char *cut)
{
    Fixture fixture;
    fixture_read(&fixture, stream);
    MrpText svg = {0};
    MrpWords cuts = {&cut, cut != NULL};
    assert_true(mrp_map_draw(&svg, &fixture.problem, &fixture.design, &cuts, &fixture.diag));
    assert_null(strstr(svg.at, "nan"));
    Picture picture = {xmlReadMemory(svg.at, svg.count, NULL, NULL, XML_PARSE_NONET)};
    assert_non_null(picture.document);
    picture.context = xmlXPathNewContext(picture.document);
    free(svg.at);
    fixture_free(&fixture);
    return picture;
}

static void put_away(Picture picture)
{
    xmlXPathFreeContext(picture.context);
    xmlFreeDoc(picture.document);
}

static double evaluate(Picture picture, const char *expression)
{
    xmlXPathObject *result = xmlXPathEvalExpression(BAD_CAST expression, picture.context);
    assert_non_null(result);
    double value = xmlXPathCastToNumber(result);
    xmlXPathFreeObject(result);
    return value;
}

static void any_name_stays_text(void **state)
{
    (void)state;
    Picture picture = draw("node <script>&amp;\nnode ]]>\"'--> label=%3Cb%3E%20K\xc3\xb6ln\n"
                           "node C label=%EF%BF%BE%01\n"
                           "link <script>&amp; ]]>\"'--> 700\nlink C <script>&amp; 5\n",
                           "<script>&amp;,]]>\"'-->");
    assert_near(evaluate(picture, "count(//*[name()='text'][.='<script>&amp;'])"), 1, 0);
    assert_near(evaluate(picture, "count(//*[name()='text'][.='<b> K\xc3\xb6ln'])"), 1, 0);
    assert_near(evaluate(picture, "count(//*[name()='script' or name()='b'])"), 0, 0);
    put_away(picture);
}

static void nodes_stand_apart_and_on_the_page(void **state)
{
    (void)state;
    static const char *const STREAMS[] = {
        "link A B 1\n",
        "link A B 1\nlink C D 900\n",
        "node A x=1 y=1\nnode B x=1 y=1\nnode C x=1 y=1\nlink A B 700\n",
        "node A lon=0 lat=90\nnode B lon=0 lat=-90\nnode C\nlink A B 1\nlink B C 1\n",
    };
    for (int i = 0; i < MRP_COUNT(STREAMS); i++) {
        Picture picture = draw(STREAMS[i], NULL);
        assert_near(evaluate(picture, "count(//*[@class='node']/*[@cx < 12 or @cy < 12 or "
                                      "@cx > /*/@width - 12 or @cy > /*/@height - 12])"),
                    0, 0);
        double across = evaluate(picture, "(//*[@class='node'])[1]/*/@cx - "
                                          "(//*[@class='node'])[2]/*/@cx");
        double down = evaluate(picture, "(//*[@class='node'])[1]/*/@cy - "
                                        "(//*[@class='node'])[2]/*/@cy");
        assert_true(across * across + down * down > 30 * 30);
        put_away(picture);
    }
}

static void north_is_up_and_east_is_right_across_the_date_line(void **state)
{
    (void)state;
    Picture picture = draw("node A lon=170 lat=10\nnode B lon=-170 lat=20\nlink A B 1\n", NULL);
    assert_true(evaluate(picture, "//*[*='B']/*/@cx - //*[*='A']/*/@cx") > 100);
    assert_true(evaluate(picture, "//*[*='A']/*/@cy - //*[*='B']/*/@cy") > 100);
    put_away(picture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_name_stays_text),
        cmocka_unit_test(nodes_stand_apart_and_on_the_page),
        cmocka_unit_test(north_is_up_and_east_is_right_across_the_date_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
