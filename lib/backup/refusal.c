/* Says why a demand has no routes. It lifts one rule after another, and blames the one whose
 * lifting gives a better result. */
#include "backup/router.h"

#include <math.h>
#include <stdlib.h>

#include "net/shortest.h"
#include "qot/place.h"

enum { MAX_FAILURES_NAMED = 4 };

typedef enum { DETOUR, LENGTH, SITES, NO_RULE } Rule;

typedef struct {
    const MrpProblem *problem;
    MrpRouteRequest request;
    MrpRoutePair found;
    MrpRoutePair lifted; /* what is found without the rule that is to blame */
    MrpText text;
    MrpArena arena;
} Refusal;

static Rule find_rule_to_blame(Refusal *refusal)
{
    MrpProblem looser = *refusal->problem;
    MrpLimits *limits = &looser.limits;
    for (Rule rule = DETOUR; rule < NO_RULE; rule++) {
        bool present = rule == DETOUR   ? !isinf(limits->max_detour_km)
                       : rule == LENGTH ? !isinf(limits->max_km)
                                        : mrp_limits_have_pools(limits);
        if (!present)
            continue;
        limits->max_detour_km = HUGE_VAL;
        if (rule >= LENGTH)
            limits->max_km = HUGE_VAL;
        if (rule == SITES) {
            limits->pool[MRP_2R] = limits->pool[MRP_3R] = MRP_UNLIMITED;
            limits->site_pool = NULL;
        }
        MrpRouter router;
        mrp_router_init(&router, &looser);
        MrpRoutePair pair = mrp_router_find(&router, refusal->request, &refusal->arena);
        mrp_router_free(&router);
        refusal->lifted = pair;
        if (pair.working && (!refusal->found.working || pair.exposures < refusal->found.exposures))
            return rule;
    }
    return NO_RULE;
}

static void add_ends(Refusal *refusal)
{
    const MrpNode *nodes = refusal->problem->network.nodes;
    const MrpRoute *route = refusal->request.preferred;
    mrp_text_printf(&refusal->text, " from %s to %s", nodes[mrp_route_source(route)].name,
                    nodes[mrp_route_destination(route)].name);
}

static void add_rule(Refusal *refusal, Rule rule)
{
    const MrpLimits *limits = &refusal->problem->limits;
    if (rule == DETOUR)
        mrp_text_printf(&refusal->text, " within max_detour_km=%.10g", limits->max_detour_km);
    else if (rule == LENGTH)
        mrp_text_printf(&refusal->text, " within max_km=%.10g", limits->max_km);
    else if (rule == SITES)
        mrp_text_add(&refusal->text,
                     " on which a signal passes without the sites whose pools are 0");
}

/* Whether no route at all avoids the failure. */
static bool cuts_off(Refusal *refusal, int failure)
{
    const MrpNetwork *network = &refusal->problem->network;
    const MrpRoute *route = refusal->request.preferred;
    double *km = mrp_fibre_lengths(network);
    mrp_bar_failure(network, failure, km);
    bool cut = !mrp_lightest_route(&refusal->arena, network, km, mrp_route_source(route),
                                   mrp_route_destination(route));
    free(km);
    return cut;
}

static void add_failures(Refusal *refusal, const MrpInts *failures)
{
    for (int i = 0; i < MRP_MIN(failures->count, MAX_FAILURES_NAMED); i++)
        mrp_text_printf(&refusal->text, "%s%s",
                        i == 0                    ? ""
                        : i + 1 < failures->count ? ", "
                                                  : " or ",
                        mrp_failure_title(&refusal->problem->network, failures->at[i]).text);
    if (failures->count > MAX_FAILURES_NAMED)
        mrp_text_printf(&refusal->text, " or %d more", failures->count - MAX_FAILURES_NAMED);
}

static void explain_exposure(Refusal *refusal, const char *subject)
{
    MrpInts failures = {0};
    MrpInts cutting = {0};
    mrp_list_exposures(&refusal->problem->network, refusal->found.working, refusal->found.backup,
                       &failures);
    for (int i = 0; i < failures.count; i++)
        if (cuts_off(refusal, failures.at[i]))
            MRP_PUSH(&cutting, failures.at[i]);
    mrp_text_printf(&refusal->text, "survive: %s", subject);
    add_ends(refusal);
    Rule rule = cutting.count > 0 ? NO_RULE : find_rule_to_blame(refusal);
    if (cutting.count > 0) {
        mrp_text_add(&refusal->text, " is cut off by the failure of ");
        add_failures(refusal, &cutting);
        refusal->found.gave_up = false;
    } else {
        mrp_text_add(&refusal->text,
                     refusal->request.pinned ? " has no backup" : " has no two routes");
        add_rule(refusal, rule);
        mrp_text_printf(&refusal->text, " that survive%s every failure: at best it is lost with ",
                        refusal->request.pinned ? "s" : "");
        add_failures(refusal, &failures);
    }
    mrp_text_printf(&refusal->text, "\nuse --partial to leave it exposed there, %sor add a link",
                    rule == NO_RULE ? "" : "ease that rule, ");
    free(failures.at);
    free(cutting.at);
}

/* A pool of 0 that the route cannot do without, or -1. */
static int empty_pool_needed(const MrpProblem *problem, const MrpRoute *route)
{
    MrpRegen *regen = MRP_NEW(MrpRegen, route->span_count + 1);
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 0; p < route->span_count; p++)
        for (int kind = MRP_2R; kind <= MRP_3R; kind++)
            price[p].of[kind] =
                mrp_pool_limit(&problem->limits, route->site[p], (MrpRegen)kind) == 0;
    int pool = -1;
    if (!isinf(mrp_place_path(&problem->model, route, &(MrpPlaceTerms){.price = price}, regen)))
        for (int p = route->span_count - 1; p > 0; p--)
            if (price[p].of[regen[p]] > 0)
                pool = mrp_pool_number(route->site[p], regen[p]);
    free(price);
    free(regen);
    return pool;
}

static void add_cure(Refusal *refusal, Rule rule)
{
    MrpRoutePair lifted = refusal->lifted;
    const MrpRoute *other = lifted.backup ? lifted.backup : lifted.working;
    if (rule == DETOUR) {
        mrp_text_printf(&refusal->text, "\nraise max_detour_km to %.0f, or add a link",
                        ceil(other->km - lifted.working->km));
    } else if (rule == LENGTH) {
        mrp_text_printf(&refusal->text, "\nraise max_km to %.0f, or add a link",
                        ceil(fmax(other->km, lifted.working->km)));
    } else if (rule == SITES) {
        int pool = MRP_MAX(empty_pool_needed(refusal->problem, lifted.working),
                           empty_pool_needed(refusal->problem, other));
        mrp_text_printf(&refusal->text, "\nraise pool%dr in the limit or site record",
                        pool >= 0 && mrp_pool_regen(pool) == MRP_2R ? 2 : 3);
        if (pool >= 0)
            mrp_text_printf(&refusal->text, ", first at the site %s",
                            mrp_site_name(&refusal->problem->network, mrp_pool_site(pool)).text);
    } else {
        mrp_text_add(&refusal->text,
                     " on which a signal meets the threshold, even with a 3R at every site\n"
                     "shorten the spans with mrp-qot --set span=KM, or add a link");
    }
}

/* Whether a route's own links cut its ends apart, bridges aside. */
static bool is_trap(const MrpNetwork *network, const MrpRoute *route)
{
    double *km = mrp_fibre_lengths(network);
    for (int h = 0; h < route->hop_count; h++)
        if (!mrp_fibre_is_bridge(network, route->fibre[h]))
            mrp_bar_failure(network, route->risk[h], km);
    MrpInts fibres = {0};
    double length = mrp_shortest_route(network, km, mrp_route_source(route),
                                       mrp_route_destination(route), &fibres);
    free(fibres.at);
    free(km);
    return isinf(length);
}

/* Returns whether it is for want of regenerators. */
static bool explain_no_route(Refusal *refusal, const char *subject)
{
    Rule rule = find_rule_to_blame(refusal);
    MrpRouteRequest request = refusal->request;
    bool alone = request.unprotected ||
                 !mrp_route_is_protectable(&refusal->problem->network, request.preferred);
    mrp_text_printf(&refusal->text, "%s%s has no %s",
                    rule == SITES ? "ran out of regenerators: " : "", subject,
                    alone            ? "route"
                    : request.pinned ? "backup"
                                     : "two disjoint routes");
    add_ends(refusal);
    if (!alone && request.pinned && is_trap(&refusal->problem->network, request.preferred)) {
        mrp_text_add(&refusal->text,
                     ": every other route shares a link with the one that it must keep\n"
                     "remove its fixed=yes, or protect it link by link with p-cycles");
        return false;
    }
    if (rule == NO_RULE && request.pinned)
        mrp_text_add(&refusal->text, " that is disjoint from the route it must keep, and");
    add_rule(refusal, rule);
    add_cure(refusal, rule);
    return rule == SITES;
}

bool mrp_router_refuse(const MrpRouter *router, MrpRouteRequest request, MrpRoutePair found,
                       const char *subject, MrpWhere where, MrpDiag *diag)
{
    Refusal refusal = {router->problem, request, found};
    bool ran_out = false;
    if (found.working)
        explain_exposure(&refusal, subject);
    else
        ran_out = explain_no_route(&refusal, subject);
    mrp_set_error(diag, ran_out || refusal.found.gave_up ? MRP_GAVE_UP : MRP_NO, where, "%s%s",
                  refusal.text.at,
                  refusal.found.gave_up
                      ? "; the search reached the bound on its work, so routes may yet exist"
                      : "");
    free(refusal.text.at);
    mrp_arena_free(&refusal.arena);
    return false;
}
