#include "report/keys.h"

#include <fnmatch.h>
#include <math.h>
#include <string.h>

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
    {"energy_backup", MRP_MEASUREMENT, "of those on carriers and backups",
     OF_DESIGN(energy.backup)},
    {"lower_bound", MRP_MEASUREMENT, "on the energy of a p-cycle design"},
    {"above_bound_percent", MRP_MEASUREMENT, "how far the energy is above that",
     .derive = above_bound_percent},
    {"regen2r", MRP_MEASUREMENT, "2R regenerators", OF_DESIGN(energy.regen2r)},
    {"regen3r", MRP_MEASUREMENT, "3R regenerators", OF_DESIGN(energy.regen3r)},
    {"wavelengths_per_link", MRP_MEASUREMENT, "in use on the average fibre", true,
     OF_DESIGN(wavelengths_per_link)},
    {"highest_wavelength", MRP_MEASUREMENT, "on any fibre", OF_DESIGN(highest_wavelength)},
    {"pe", MRP_MEASUREMENT, "links that a cycle protects, over its own", true, OF_DESIGN(pe)},
    {"worst_ber", MRP_MEASUREMENT, "of any signal, in any failure", OF_DESIGN(worst_ber)},
    {"reconfigurations", MRP_MEASUREMENT, "nodes that act in a restoration", true,
     OF_DESIGN(reconfigurations)},
    {"access_conversions", MRP_MEASUREMENT, "converters to get on and off carriers",
     OF_DESIGN(access_conversions)},
    {"exposed", MRP_MEASUREMENT, "failures with no way round, by lightpath", OF_DESIGN(exposed)},
    {"ptrails", MRP_MEASUREMENT, "trails, of one wavelength each", OF_DESIGN(ptrails)},
    {"energy_access", MRP_MEASUREMENT, "of access converters; not part of energy",
     OF_DESIGN(energy_access)},
    {"worst_km", MRP_MEASUREMENT, "that any signal travels, in any failure", OF_DESIGN(worst_km)},
    {"worst_detour_km", MRP_MEASUREMENT, "that a restoration adds", OF_DESIGN(worst_detour_km)},
    {"worst_availability", MRP_MEASUREMENT, "of any lightpath; a floor",
     OF_DESIGN(worst_availability)},
    {"availability_left_out", MRP_MEASUREMENT, "time that is counted as down, unexamined",
     OF_DESIGN(availability_left_out)},

    {"blocking", MRP_MEASUREMENT, "share of requests that were refused", true},
    {"ci95", MRP_RUN_ERROR, "half the width of its 95% interval"},
    {"blocking_upper", MRP_RUN_ERROR, "the top of that interval"},
    {"blocked", MRP_MEASUREMENT, "requests refused"},
    {"blocked_working", MRP_MEASUREMENT, "of them, for want of a lightpath"},
    {"blocked_backup", MRP_MEASUREMENT, "of them, for want of protection"},
    {"blocked_working_percent", MRP_MEASUREMENT, "per cent for want of a lightpath",
     .derive = blocked_working_percent},
    {"blocked_wavelengths", MRP_MEASUREMENT},
    {"blocked_regenerators", MRP_MEASUREMENT},
    {"blocked_unservable", MRP_MEASUREMENT},
    {"blocked_*", MRP_MEASUREMENT},
    {"mean_lightpaths", MRP_MEASUREMENT},
    {"mean_energy_working", MRP_MEASUREMENT},
    {"mean_energy_backup", MRP_MEASUREMENT},
    {"mean_wavelengths_working", MRP_MEASUREMENT},
    {"mean_wavelengths_backup", MRP_MEASUREMENT},
    {"mean_reconfigurations", MRP_MEASUREMENT},
    {"mean_*", MRP_MEASUREMENT},
    {"reopt_tried", MRP_MEASUREMENT},
    {"reopt_adopted", MRP_MEASUREMENT},
    {"reopt_energy_before", MRP_MEASUREMENT},
    {"reopt_energy_after", MRP_MEASUREMENT},
    {"reopt_wavelengths_before", MRP_MEASUREMENT},
    {"reopt_wavelengths_after", MRP_MEASUREMENT},
    {"reopt_*", MRP_MEASUREMENT},

    {"ilp_status", MRP_MEASUREMENT},
    {"ilp_generated", MRP_MEASUREMENT, "cycles that mrp-ilp added"},
    {"ilp_time_limit", MRP_MEASUREMENT},
    {"ilp_pools", MRP_MEASUREMENT},
    {"ilp_objective", MRP_MEASUREMENT, "the ILP's value, before the fit"},
    {"ilp_bound", MRP_MEASUREMENT, "the solver's bound on that value"},
    {"fit_energy", MRP_MEASUREMENT, "what the fit added to the ILP's design"},
    {"fit_converter_energy", MRP_MEASUREMENT, "of that, for converters"},
    {"fit_*", MRP_MEASUREMENT},

    {"network", MRP_PARAMETER},
    {"model", MRP_PARAMETER},
    {"wavelengths", MRP_PARAMETER},
    {"pool2r", MRP_PARAMETER},
    {"pool3r", MRP_PARAMETER},
    {"survive", MRP_PARAMETER},
    {"limit_max_km", MRP_PARAMETER},
    {"max_detour_km", MRP_PARAMETER},
    {"symmetric", MRP_PARAMETER},
    {"traffic", MRP_PARAMETER},
    {"k", MRP_PARAMETER},
    {"cycles", MRP_PARAMETER},
    {"max_hops", MRP_PARAMETER},
    {"max_km", MRP_PARAMETER},
    {"margin", MRP_PARAMETER},
    {"scheme", MRP_PARAMETER},
    {"refined", MRP_PARAMETER},
    {"load", MRP_PARAMETER},
    {"requests", MRP_PARAMETER},
    {"warmup", MRP_PARAMETER},
    {"weighted", MRP_PARAMETER},
    {"budget", MRP_PARAMETER},
    {"interval", MRP_PARAMETER},
    {"bidirectional", MRP_PARAMETER},
    {"objective", MRP_PARAMETER},
    {"dropped_cycles", MRP_PARAMETER, .usual = "*"},
    {"ilp_goal", MRP_PARAMETER, .usual = "energy"},
    {"effort", MRP_PARAMETER, .usual = "1"},
    /* These qualify bounds, which are no headline figures. */
    {"ilp_bound_cycles", MRP_PARAMETER, .usual = "*"},
    {"lower_bound_cycles", MRP_PARAMETER, .usual = "*"},

    {"seed", MRP_SEED},
    {"traffic_seed", MRP_SEED},
    {"refine_seed", MRP_SEED, .usual = "*"},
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

bool mrp_key_is_listed(const char *key)
{
    return !strchr(mrp_statistic_find(key)->key, '*');
}
