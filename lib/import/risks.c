#include "import/risks.h"

#include <stdlib.h>
#include <string.h>

#include "sheet/numbers.h"
#include "sheet/words.h"

enum { MOST_MEMBERSHIPS = 2000 }; /* of one node or link, so that its record fits on a line */

static bool heads_groups(const char *heading)
{
    bool names_group = false;
    for (MrpWord word; mrp_next_word(&heading, &word);) {
        bool is_sure =
            mrp_is_one_of(word.text, "srlg srlgs srg srgs duct ducts conduit conduits trench risk");
        if (!is_sure && !word.is_number &&
            !mrp_is_one_of(word.text, "shared link group groups id ids name names list no s"))
            return false;
        names_group |=
            strcmp(word.text, "risk") == 0 ? mrp_mentions(heading, "group groups") : is_sure;
    }
    return names_group;
}

static bool heads_repair(const char *heading)
{
    return mrp_mentions(heading, "mttr") ||
           (mrp_mentions(heading, "repair") && mrp_mentions(heading, "time hours"));
}

static bool heads_failure(const char *heading)
{
    return mrp_mentions(heading, "mttf mtbf") ||
           (mrp_mentions(heading, "fail failure failures") && mrp_mentions(heading, "mean"));
}

bool mrp_heads_risk(const char *heading)
{
    return heads_groups(heading) || heads_repair(heading) || heads_failure(heading);
}

/* "duct 7" is one group, and "7 12" two. */
static void read_groups(MrpRawNetwork *raw, MrpRawRisk *risk, const char *list, MrpWhere where)
{
    const char *stops = list[strspn(list, "0123456789 ")] ? ",;|[]{}\"'" : " ";
    MrpText name = {0};
    for (const char *at = list; *at; at += *at != '\0') {
        at += strspn(at, " ");
        size_t length = strcspn(at, stops);
        mrp_text_clear(&name);
        mrp_text_add_bytes(&name, at, length);
        at += length;
        while (name.count > 0 && name.at[name.count - 1] == ' ')
            name.at[--name.count] = '\0';
        if (mrp_next_word(&(const char *){name.at}, &(MrpWord){0}) &&
            !mrp_is_one_of(name.at, "none None NONE n/a N/A NA null no No"))
            mrp_raw_join_group(raw, risk, mrp_raw_group(raw, name.at, where));
    }
    free(name.at);
}

static double hours_per_unit(const char *heading)
{
    static const struct {
        const char *words;
        double hours;
    } UNITS[] = {{"min mins minutes", 1 / 60.0},
                 {"d day days", 24},
                 {"weeks", 168},
                 {"months", 730},
                 {"y yr yrs year years", 8760}};
    for (int i = 0; i < MRP_COUNT(UNITS); i++)
        if (mrp_mentions(heading, UNITS[i].words))
            return UNITS[i].hours;
    return 1;
}

double mrp_read_figure(MrpRawNetwork *raw, const char *what, const char *value, char separator,
                       MrpWhere where, const MrpDiag *diag)
{
    static const double LARGEST = 1e15;
    double figure = 0;
    if (!value || mrp_cell_is_blank(value) ||
        (mrp_parse_lone_number(value, separator, &figure) && figure < LARGEST))
        return figure;
    if (!raw->warned_of_figure)
        mrp_warn(diag, where,
                 "left out the %.80s of '%.80s', and any other figure like it\n"
                 "give a number of 0 or more, with no unit or thousands separator",
                 what, value);
    raw->warned_of_figure = true;
    return 0;
}

void mrp_read_risk(MrpRawNetwork *raw, MrpRawRisk *risk, const char *heading, const char *value,
                   char separator, MrpWhere where, const MrpDiag *diag)
{
    if (heads_groups(heading))
        read_groups(raw, risk, value ? value : "", where);
    else
        *(heads_repair(heading) ? &risk->mttr_hours : &risk->mttf_hours) =
            hours_per_unit(heading) * mrp_read_figure(raw, heading, value, separator, where, diag);
}

static MrpRawRisk *risk_of_member(MrpRawNetwork *raw, int member)
{
    return member < raw->nodes.count ? &raw->nodes.at[member].risk
                                     : &raw->links.at[member - raw->nodes.count].risk;
}

static void take_figures_of_own_groups(MrpRawNetwork *raw, MrpRawRisk *risk, const int *members)
{
    const MrpMembership *list = risk->groups;
    risk->groups = NULL;
    for (const MrpMembership *in = list; in; in = in->next) {
        MrpRawRisk *figures = &raw->groups.at[in->group].risk;
        if (members[in->group] > 1 || figures->mttf_hours == 0) {
            mrp_raw_join_group(raw, risk, in->group);
        } else {
            mrp_raw_join_figures(risk, figures);
        }
    }
}

bool mrp_raw_settle_groups(MrpRawNetwork *raw, MrpDiag *diag)
{
    if (raw->groups.count > MRP_MAX_GROUPS)
        return mrp_fail_too_many("shared-risk groups", MRP_MAX_GROUPS, mrp_raw_where(raw, 0), diag);
    int *members = MRP_ARENA_NEW(&raw->arena, int, raw->groups.count);
    int *last_member = MRP_ARENA_NEW(&raw->arena, int, raw->groups.count); /* plus one */
    int count = raw->nodes.count + raw->links.count;
    for (int m = 0; m < count; m++) {
        int memberships = 0;
        for (const MrpMembership *in = risk_of_member(raw, m)->groups; in; in = in->next) {
            members[in->group] += last_member[in->group] != m + 1;
            last_member[in->group] = m + 1;
            if (++memberships > MOST_MEMBERSHIPS)
                return mrp_bad_input(diag, raw->groups.at[in->group].where,
                                     "a node or link is in more than the limit of %d groups\n"
                                     "leave out the groups that lie within others",
                                     MOST_MEMBERSHIPS);
        }
    }
    for (int m = 0; m < count; m++)
        take_figures_of_own_groups(raw, risk_of_member(raw, m), members);
    return true;
}
