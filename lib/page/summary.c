#include "page/summary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "draw/caption.h"
#include "verify/verify.h"

static const double MINUTES_A_YEAR = 365.25 * 24 * 60;

typedef struct {
    const MrpProblem *problem;
    const MrpDesign *design;
    const MrpTable *figures, *failures;
    bool holds;
    MrpArena *words;
    /* Of the lightpaths. */
    int shared, dedicated, unprotected, exposed, fixed;
} Facts;

static double figure(const Facts *facts, const char *key)
{
    return mrp_table_find(facts->figures, 0, key).number;
}

static const char *shown(const Facts *facts, const char *key)
{
    return mrp_caption_number(facts->words, figure(facts, key));
}

/* Adds an item to a list that is split by commas, if it is wanted. */
static void list(const Facts *facts, const char **items, bool wanted, const char *item)
{
    if (wanted)
        *items = mrp_arena_printf(facts->words, "%s%s%s", *items, **items ? ", " : "", item);
}

static void list_count(const Facts *facts, const char **items, double count, const char *noun)
{
    list(facts, items, count > 0, mrp_caption_count(facts->words, count, noun));
}

/* The most lightpaths that any one failure of a kind loses, or -1 if there is no such failure. */
static double most_lost(const Facts *facts, MrpFailureKind kind)
{
    const MrpNetwork *network = &facts->problem->network;
    double most = -1;
    for (int row = 0; row < facts->failures->rows.count; row++) {
        const char *name = mrp_table_find(facts->failures, row, "failure").text;
        if (network->failures[mrp_network_find_failure(network, name)].kind == kind)
            most = fmax(most, mrp_table_find(facts->failures, row, "lost").number);
    }
    return most;
}

static void answer_survival(const Facts *facts, MrpAnswer *answer)
{
    static const char *const KINDS[] = {"cut", "node failure", "group failure"};
    static const char *const PLANNED[2][2] = {{"Link cuts", "Links and groups"},
                                              {"Links and nodes", "Links, nodes, groups"}};
    const MrpNetwork *network = &facts->problem->network;
    bool is_protected = facts->unprotected < facts->design->lightpaths.count;
    answer->text = !facts->holds  ? "Not proved"
                   : is_protected ? PLANNED[network->survives_nodes][network->survives_groups]
                                  : "No failure";
    if (facts->holds && is_protected && facts->exposed + facts->unprotected > 0)
        answer->text = mrp_arena_printf(facts->words, "%s, in part", answer->text);
    for (int kind = 0; kind < MRP_COUNT(KINDS); kind++) {
        double lost = most_lost(facts, (MrpFailureKind)kind);
        list(facts, &answer->remark, lost >= 0,
             mrp_arena_printf(facts->words, "a %s loses %s%s%s", KINDS[kind],
                              lost > 0 ? "up to " : "no lightpath",
                              lost > 0 ? mrp_caption_count(facts->words, lost, "lightpath") : "",
                              kind == MRP_NODE_FAILURE ? " in transit" : ""));
    }
}

static void answer_energy(const Facts *facts, MrpAnswer *answer)
{
    answer->remark =
        mrp_arena_printf(facts->words, "%s\u00a0\u00d7\u00a02R and %s\u00a0\u00d7\u00a03R",
                         shown(facts, "regen2r"), shown(facts, "regen3r"));
}

static void answer_wavelengths(const Facts *facts, MrpAnswer *answer)
{
    answer->remark = mrp_arena_printf(facts->words, "the average fibre uses %s",
                                      shown(facts, "wavelengths_per_link"));
}

static void answer_detour(const Facts *facts, MrpAnswer *answer)
{
    answer->text = mrp_arena_printf(facts->words, "+%s km", answer->text);
    answer->remark = mrp_arena_printf(facts->words, "the longest signal runs %s\u00a0km",
                                      shown(facts, "worst_km"));
}

/* Two digits past the nines, rounded down, as the figure is a floor. */
static void answer_availability(const Facts *facts, MrpAnswer *answer)
{
    double down = fmax(1 - answer->figure, 0);
    int decimals = down > 0 ? (int)fmax(1, fmin(ceil(-log10(down)) - 1, 8)) : 0;
    double steps = pow(10, decimals);
    answer->text = mrp_arena_printf(facts->words, "%.*f%%", decimals,
                                    floor(100 * answer->figure * steps) / steps);
    answer->remark = mrp_arena_printf(facts->words, "down at most %s min a year",
                                      mrp_caption_number(facts->words, down * MINUTES_A_YEAR));
}

static void answer_ber(const Facts *facts, MrpAnswer *answer)
{
    answer->text = mrp_arena_printf(facts->words, "%.2e", answer->figure);
}

static void answer_protection(const Facts *facts, MrpAnswer *answer)
{
    list_count(facts, &answer->text, figure(facts, "pcycles"), "p-cycle");
    list_count(facts, &answer->text, figure(facts, "ptrails"), "trail");
    list_count(facts, &answer->text, facts->shared, "shared backup");
    list_count(facts, &answer->text, facts->dedicated, "dedicated backup");
    list_count(facts, &answer->text, facts->unprotected, "unprotected lightpath");
    list_count(facts, &answer->text, facts->exposed, "exposed lightpath");
}

static void answer_model(const Facts *facts, MrpAnswer *answer)
{
    const MrpModel *model = &facts->problem->model;
    answer->text = mrp_arena_printf(
        facts->words, "%s, BER at most %g; energy 2R\u00a0=\u00a0%g, 3R\u00a0=\u00a0%g",
        mrp_table_find(facts->figures, 0, "model").text, model->threshold, model->energy[MRP_2R],
        model->energy[MRP_3R]);
}

static void list_limit(const Facts *facts, const char **items, double limit, const char *unit)
{
    if (isfinite(limit) && limit != MRP_UNLIMITED)
        list(facts, items, true,
             mrp_arena_printf(facts->words, "at most %s %s",
                              mrp_caption_number(facts->words, limit), unit));
}

static void answer_rules(const Facts *facts, MrpAnswer *answer)
{
    const MrpLimits *limits = &facts->problem->limits;
    list_limit(facts, &answer->text, limits->wavelengths, "wavelengths a fibre");
    list_limit(facts, &answer->text, limits->pool[MRP_2R], "\u00d7 2R a site");
    list_limit(facts, &answer->text, limits->pool[MRP_3R], "\u00d7 3R a site");
    for (int site = 0; site < facts->problem->network.site_count; site++)
        for (int regen = MRP_2R; regen <= MRP_3R; regen++)
            if (mrp_pool_limit(limits, site, (MrpRegen)regen) != limits->pool[regen])
                list_limit(facts, &answer->text, mrp_pool_limit(limits, site, (MrpRegen)regen),
                           mrp_arena_printf(
                               facts->words, "\u00d7 %dR at %s", regen == MRP_2R ? 2 : 3,
                               mrp_caption_site(facts->words, &facts->problem->network, site)));
    list_limit(facts, &answer->text, limits->max_km, "km for any signal");
    list_limit(facts, &answer->text, limits->max_detour_km, "km added by a detour");
    list(facts, &answer->text, limits->symmetric, "the same routes both ways");
    list_count(facts, &answer->text, facts->fixed, "fixed lightpath");
}

static void answer_network(const Facts *facts, MrpAnswer *answer)
{
    const MrpNetwork *network = &facts->problem->network;
    list_count(facts, &answer->text, network->node_count, "node");
    list_count(facts, &answer->text, network->link_count, "link");
    list(facts, &answer->text, true,
         mrp_arena_printf(facts->words, "%s km",
                          mrp_caption_number(facts->words, mrp_network_km(network))));
}

/* An answer starts as the figure of its key of mrp-stats, if it has one. `put` may then word it. */
static const struct {
    const char *question;
    MrpAnswerKind kind;
    const char *key;
    MrpBetter better;
    void (*put)(const Facts *facts, MrpAnswer *answer);
} QUESTIONS[] = {
    {"Survives", MRP_HEADLINE, .put = answer_survival},
    {"Energy", MRP_HEADLINE, "energy", MRP_LESS_IS_BETTER, answer_energy},
    {"Wavelengths needed", MRP_HEADLINE, "highest_wavelength", MRP_LESS_IS_BETTER,
     answer_wavelengths},
    {"Worst detour", MRP_HEADLINE, "worst_detour_km", MRP_LESS_IS_BETTER, answer_detour},
    {"Worst availability", MRP_HEADLINE, "worst_availability", MRP_MORE_IS_BETTER,
     answer_availability},
    {"Access energy", MRP_DETAIL, "energy_access", MRP_LESS_IS_BETTER},
    {"Nodes that switch", MRP_DETAIL, "reconfigurations", MRP_LESS_IS_BETTER},
    {"Worst BER", MRP_DETAIL, "worst_ber", .put = answer_ber},
    {"Lightpaths", MRP_DETAIL, "lightpaths"},
    {"Network", MRP_DETAIL, .put = answer_network},
    {"Protection", MRP_SETTING, .put = answer_protection},
    {"Signal model", MRP_SETTING, .put = answer_model},
    {"Limits", MRP_SETTING, .put = answer_rules},
};

static void count_lightpaths(Facts *facts)
{
    for (int l = 0; l < facts->design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &facts->design->lightpaths.at[l];
        bool exposed = lightpath->exposure_count > 0;
        for (int hop = 0; hop < lightpath->working.route->hop_count; hop++)
            exposed |= lightpath->cover[hop] == MRP_HOP_EXPOSED;
        facts->exposed += exposed;
        facts->shared += lightpath->backup.route && !lightpath->dedicated;
        facts->dedicated += lightpath->backup.route && lightpath->dedicated;
        facts->unprotected += lightpath->unprotected;
        facts->fixed += lightpath->working.fixed;
    }
}

static const char *describe_proof(const Facts *facts)
{
    const char *excepted = "";
    list_count(facts, &excepted, facts->unprotected, "unprotected lightpath");
    list_count(facts, &excepted, facts->exposed, "exposed lightpath");
    return mrp_arena_printf(
        facts->words,
        "It keeps every rule. The verifier replayed %s, one at a time, and restored every "
        "signal%s%s.",
        mrp_caption_count(facts->words, facts->problem->network.failure_count, "failure"),
        *excepted ? " but those of " : "", excepted);
}

/* A fault starts with its file, whose folder is no concern of those who get the page. */
static const char *without_folder(MrpArena *words, const char *message, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *folder =
        mrp_arena_printf(words, "\n%.*s", slash ? (int)(slash + 1 - path) : 0, path);
    char *copy = mrp_arena_string(words, message);
    for (char *line = strstr(copy, folder); line; line = strstr(line + 1, folder))
        memmove(line + 1, line + strlen(folder), strlen(line + strlen(folder)) + 1);
    return copy;
}

void mrp_summary_init(MrpSummary *summary, const MrpRun *run, const MrpTable *figures,
                      const MrpTable *failures)
{
    MrpDiag verdict = {0};
    *summary = (MrpSummary){.holds = mrp_verify(run->problem, run->design, &verdict)};
    Facts facts = {run->problem, run->design, figures, failures, summary->holds, &summary->words};
    count_lightpaths(&facts);
    summary->verdict = summary->holds ? describe_proof(&facts)
                                      : without_folder(facts.words, verdict.message, run->path);
    MrpAnswer network = {.text = ""};
    answer_network(&facts, &network);
    summary->about = mrp_arena_printf(
        facts.words, "%s on %s",
        mrp_caption_count(facts.words, run->design->lightpaths.count, "lightpath"), network.text);
    for (int q = 0; q < MRP_COUNT(QUESTIONS); q++) {
        const char *key = QUESTIONS[q].key;
        MrpAnswer answer = {QUESTIONS[q].question, QUESTIONS[q].kind,
                            QUESTIONS[q].better,   .text = key ? shown(&facts, key) : "",
                            .remark = "",          .figure = key ? figure(&facts, key) : 0};
        if (QUESTIONS[q].put)
            QUESTIONS[q].put(&facts, &answer);
        answer.text = *answer.text ? answer.text : "none";
        MRP_PUSH(&summary->answers, answer);
    }
}

void mrp_summary_free(MrpSummary *summary)
{
    free(summary->answers.at);
    mrp_arena_free(&summary->words);
}
