#include "design/twins.h"

#include <stdlib.h>

/* One round of matching. */
typedef struct {
    int staying;     /* how many of the two lightpaths stay on their routes */
    bool same_route; /* and not only the same ends */
    bool same_class; /* both protected, or neither */
} Round;

/* Those that stay come first, as they have no choice. */
static const Round ROUNDS[] = {
    {2, true, false}, {1, true, true},  {1, true, false}, {1, false, true},  {1, false, false},
    {0, true, true},  {0, true, false}, {0, false, true}, {0, false, false},
};

/* Numbers the lightpaths that are alike for this round, seen forwards or backwards. */
static int number_of(MrpIndex *keys, const MrpLightpath *lightpath, bool stays, Round round,
                     bool backwards)
{
    const MrpRoute *route = lightpath->working.route;
    MrpInts key = {0};
    MRP_PUSH(&key, stays);
    MRP_PUSH(&key, round.same_class && lightpath->unprotected);
    for (int i = 0; i <= route->hop_count; i += round.same_route ? 1 : route->hop_count)
        MRP_PUSH(&key, route->node[backwards ? route->hop_count - i : i]);
    int number = mrp_index_add(keys, key.at, (size_t)key.count * sizeof *key.at);
    free(key.at);
    return number;
}

static void match(const MrpDesign *design, const bool *stays, Round round, int *twin)
{
    int count = design->lightpaths.count;
    MrpIndex keys = {0};
    /* The lightpaths that wait for a twin, in a list for each number. Entries are indices plus 1.
     */
    int *first = MRP_NEW(int, 2 * count);
    int *next = MRP_NEW(int, count);
    for (int l = 0; l < count; l++) {
        int others_staying = round.staying - stays[l];
        if (twin[l] != MRP_NO_TWIN || others_staying < 0 || others_staying > 1)
            continue;
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        int wanted = number_of(&keys, lightpath, others_staying, round, true);
        if (first[wanted] > 0) {
            twin[l] = first[wanted] - 1;
            twin[twin[l]] = l;
            first[wanted] = next[twin[l]];
        } else {
            int own = number_of(&keys, lightpath, stays[l], round, false);
            next[l] = first[own];
            first[own] = l + 1;
        }
    }
    free(first);
    free(next);
    mrp_index_free(&keys);
}

int *mrp_match_twins(const MrpProblem *problem, const MrpDesign *design, const bool *stays)
{
    int *twin = MRP_NEW(int, design->lightpaths.count);
    for (int l = 0; l < design->lightpaths.count; l++)
        twin[l] = MRP_NO_TWIN;
    for (int r = 0; problem->limits.symmetric && r < MRP_COUNT(ROUNDS); r++)
        match(design, stays, ROUNDS[r], twin);
    return twin;
}
