#include "report/keys.h"

#include <fnmatch.h>
#include <math.h>

#include "design/figures.h"

static double ratio(const MrpTable *runs, int row, const char *part, const char *whole)
{
    MrpCell above = mrp_table_find(runs, row, part);
    MrpCell below = mrp_table_find(runs, row, whole);
    if (!above.is_number || !below.is_number)
        return NAN;
    return above.number / below.number;
}

static double above_bound_percent(const MrpTable *runs, int row)
{
    return 100 * (ratio(runs, row, "energy", "lower_bound") - 1);
}

static double blocked_working_percent(const MrpTable *runs, int row)
{
    return 100 * ratio(runs, row, "blocked_working", "blocked");
}

#define OF_DESIGN(member) .of_design = true, .offset = offsetof(MrpFigures, member)

static const MrpStatistic STATISTICS[] = {
    {"lightpaths", MRP_PARAMETER, "one-way working lightpaths", OF_DESIGN(lightpaths)},
    {"pcycles", MRP_MEASUREMENT, "p-cycles, of one wavelength each", OF_DESIGN(pcycles)},
    {"energy", MRP_MEASUREMENT, "of all regenerators", true, OF_DESIGN(energy.all)},
    {"energy_working", MRP_MEASUREMENT, "of those on lightpaths", OF_DESIGN(energy.working)},
    {"energy_backup", MRP_MEASUREMENT, "of those on cycles and backups", OF_DESIGN(energy.backup)},
    {"lower_bound", MRP_MEASUREMENT, "on the energy of a p-cycle design"},
    {"above_bound_percent", MRP_MEASUREMENT, "how far the energy is above that",
     .derive = above_bound_percent},
    {"regen2r", MRP_MEASUREMENT, "2R regenerators", OF_DESIGN(energy.regen2r)},
    {"regen3r", MRP_MEASUREMENT, "3R regenerators", OF_DESIGN(energy.regen3r)},
    {"wavelengths_per_link", MRP_MEASUREMENT, "in use on the average fibre", true,
     OF_DESIGN(wavelengths_per_link)},
    {"highest_wavelength", MRP_MEASUREMENT, "on any fibre", OF_DESIGN(highest_wavelength)},
    {"pe", MRP_MEASUREMENT, "links that a cycle protects, over its own", true, OF_DESIGN(pe)},
    {"worst_ber", MRP_MEASUREMENT, "of any signal, at any cut", OF_DESIGN(worst_ber)},
    {"reconfigurations", MRP_MEASUREMENT, "nodes that act in a restoration", true,
     OF_DESIGN(reconfigurations)},
    {"access_conversions", MRP_MEASUREMENT, "converters to get on and off cycles",
     OF_DESIGN(access_conversions)},
    {"exposed", MRP_MEASUREMENT, "hops over bridges, with no protection", OF_DESIGN(exposed)},

    {"blocking", MRP_MEASUREMENT, "share of requests that were refused", true},
    {"ci95", MRP_RUN_ERROR, "half the width of its 95% interval"},
    {"blocking_upper", MRP_RUN_ERROR, "the top of that interval"},
    {"blocked", MRP_MEASUREMENT, "requests refused"},
    {"blocked_working", MRP_MEASUREMENT, "of them, for want of a lightpath"},
    {"blocked_backup", MRP_MEASUREMENT, "of them, for want of protection"},
    {"blocked_working_percent", MRP_MEASUREMENT, "per cent for want of a lightpath",
     .derive = blocked_working_percent},
    {"blocked_*", MRP_MEASUREMENT},
    {"mean_*", MRP_MEASUREMENT},
    {"reopt_*", MRP_MEASUREMENT},

    {"ilp_status", MRP_MEASUREMENT},
    {"ilp_generated", MRP_MEASUREMENT, "cycles that mrp-ilp added"},
    {"ilp_time_limit", MRP_MEASUREMENT},
    {"ilp_pools", MRP_MEASUREMENT},
    {"ilp_objective", MRP_MEASUREMENT, "the ILP's value, before the fit"},
    {"ilp_bound", MRP_MEASUREMENT, "the solver's bound on that value"},

    {"seed", MRP_SEED},
    {"*_seed", MRP_SEED},
    {"*", MRP_PARAMETER},
};

const MrpStatistic *mrp_statistic_at(int index)
{
    return index < MRP_COUNT(STATISTICS) ? &STATISTICS[index] : NULL;
}

const MrpStatistic *mrp_statistic_find(const char *key)
{
    int index = 0;
    while (index < MRP_COUNT(STATISTICS) - 1 && fnmatch(STATISTICS[index].key, key, 0) != 0)
        index++;
    return &STATISTICS[index];
}
