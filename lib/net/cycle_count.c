#include "net/cycles.h"

static bool tally(void *context, const int *fibres, int hop_count)
{
    (void)fibres;
    (void)hop_count;
    return --*(int64_t *)context >= 0;
}

bool mrp_cycles_count(MrpText *digits, const MrpNetwork *network, MrpCycleBounds bounds,
                      bool persist, MrpDiag *diag)
{
    int64_t most = persist ? INT64_MAX : 50000000;
    int64_t left = most;
    if (!mrp_cycles_walk(network, bounds, tally, &left))
        return mrp_fail(diag, MRP_GAVE_UP, "there are over %lld cycles\nadd --limit 0 to count on",
                        (long long)most);
    mrp_text_add_int(digits, most - left);
    return true;
}
