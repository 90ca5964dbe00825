/* Summaries as HTML: one alone, and several side by side. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "page/html.h"
#include "page/summary.h"

static void write_verdict(MrpText *html, const MrpSummary *summary)
{
    if (summary->holds) {
        mrp_html(html,
                 "<p class=\"verdict holds\"><strong>\u2713 The design holds.</strong> %s</p>\n",
                 summary->verdict);
        return;
    }
    mrp_html(html, "<div class=\"verdict fails\"><strong>\u2715 The design does not hold.</strong> "
                   "Do not rely on the figures below. The verifier says:<ul>\n");
    MrpText line = {0};
    for (const char *at = summary->verdict; *at; at += line.count + (at[line.count] != '\0')) {
        mrp_text_clear(&line);
        mrp_text_add_bytes(&line, at, strcspn(at, "\n"));
        mrp_html(html, "<li>%s</li>\n", line.at);
    }
    mrp_html(html, "</ul></div>\n");
    free(line.at);
}

void mrp_summary_write(MrpText *html, const MrpSummary *summary)
{
    const MrpAnswer *answers = summary->answers.at;
    mrp_html(html, "<p class=\"about\">%s</p>\n", summary->about);
    write_verdict(html, summary);
    mrp_html(html, "<dl class=\"answers\">\n");
    for (int q = 0; q < summary->answers.count; q++)
        if (answers[q].kind == MRP_HEADLINE)
            mrp_html(html, "<div><dt>%s</dt><dd><b>%s</b> <small>%s</small></dd></div>\n",
                     answers[q].question, answers[q].text, answers[q].remark);
    mrp_html(html, "</dl>\n<dl class=\"rules\">\n");
    for (int q = 0; q < summary->answers.count; q++)
        if (answers[q].kind == MRP_SETTING)
            mrp_html(html, "<div><dt>%s</dt><dd>%s</dd></div>\n", answers[q].question,
                     answers[q].text);
    mrp_html(html, "</dl>\n");
}

/* An arrow and a word say what the colour does. A change in availability is too small a share to be
 * worth its per cent. */
static void write_change(MrpText *html, const MrpAnswer *answer, const MrpAnswer *first)
{
    if (answer->better == MRP_NEITHER || answer->figure == first->figure) {
        mrp_html(html, " <span class=\"change\" title=\"differs\">\u2260</span>");
        return;
    }
    bool more = answer->figure > first->figure;
    const char *judgement = more == (answer->better == MRP_MORE_IS_BETTER) ? "better" : "worse";
    mrp_html(html, " <span class=\"change %s\">%s ", judgement, more ? "\u25b2" : "\u25bc");
    double percent = 100 * fabs(answer->figure / first->figure - 1);
    if (answer->better == MRP_LESS_IS_BETTER && isfinite(percent))
        mrp_text_printf(html, "%.*f%% %s", percent < 10 ? 1 : 0, percent, more ? "more" : "less");
    else
        mrp_html(html, "%s", judgement);
    mrp_html(html, "</span>");
}

static void write_row(MrpText *html, const MrpSummary *summaries, int count, int question)
{
    const MrpAnswer *first = &summaries[0].answers.at[question];
    mrp_html(html, "<tr><th scope=\"row\">%s</th>", first->question);
    for (int i = 0; i < count; i++) {
        const MrpAnswer *answer = &summaries[i].answers.at[question];
        bool differs =
            strcmp(answer->text, first->text) != 0 || strcmp(answer->remark, first->remark) != 0;
        mrp_html(html, "<td class=\"%s\">%s", differs ? "marked" : "", answer->text);
        if (differs)
            write_change(html, answer, first);
        mrp_html(html, "<small>%s</small></td>", answer->remark);
    }
    mrp_html(html, "</tr>\n");
}

void mrp_summaries_compare(MrpText *html, const MrpSummary *summaries, int count)
{
    for (int i = 0; i < count; i++)
        if (!summaries[i].holds)
            mrp_html(html,
                     "<p class=\"verdict fails\"><strong>\u2715 %s does not hold.</strong> Its "
                     "faults are listed under its name below.</p>\n",
                     summaries[i].name);
    mrp_html(
        html,
        "<section class=\"comparison\"><p class=\"about\">What differs from %s is marked.</p>\n"
        "<div class=\"card scroller\"><table><thead><tr><th scope=\"col\">Design</th>",
        summaries[0].name);
    for (int i = 0; i < count; i++)
        mrp_html(html, "<th scope=\"col\">%s</th>", summaries[i].name);
    mrp_html(html, "</tr></thead><tbody>\n<tr><th scope=\"row\">Verdict</th>");
    for (int i = 0; i < count; i++)
        mrp_html(html, "<td><strong class=\"%s\">%s</strong></td>",
                 summaries[i].holds ? "better" : "worse",
                 summaries[i].holds ? "\u2713 holds" : "\u2715 does not hold");
    mrp_html(html, "</tr>\n");
    for (int question = 0; question < summaries[0].answers.count; question++)
        write_row(html, summaries, count, question);
    mrp_html(html, "</tbody></table></div></section>\n");
}
