#include "stream/stage.h"

#include <string.h>

#include "stream/fixed.h"

#define BIT(number) (1U << (number))
#define DESIGN_KINDS                                                                               \
    (BIT(MRP_LIGHTPATH) | BIT(MRP_PCYCLE) | BIT(MRP_PTRAIL) | BIT(MRP_PROTECT) | BIT(MRP_BACKUP) | \
     BIT(MRP_EXPOSED))

typedef struct {
    unsigned kinds;
    unsigned dependents; /* stages, each later than this one */
    const char *result_keys;
} Stage;

static const Stage STAGES[MRP_STAGE_COUNT] = {
    [MRP_STAGE_NETWORK] =
        {
            .kinds = BIT(MRP_NODE) | BIT(MRP_LINK) | BIT(MRP_SRLG) | BIT(MRP_TRAFFIC),
            .dependents = BIT(MRP_STAGE_DEMANDS) | BIT(MRP_STAGE_PATHS) | BIT(MRP_STAGE_CYCLES),
            .result_keys = "",
        },
    [MRP_STAGE_DEMANDS] =
        {
            .kinds = BIT(MRP_DEMAND),
            .dependents = BIT(MRP_STAGE_PLAN),
            .result_keys = "traffic traffic_seed",
        },
    [MRP_STAGE_PATHS] =
        {
            .kinds = BIT(MRP_PATH),
            .dependents = BIT(MRP_STAGE_PLAN),
            .result_keys = "k",
        },
    [MRP_STAGE_CYCLES] =
        {
            .kinds = BIT(MRP_CYCLE),
            .dependents = BIT(MRP_STAGE_PLACEMENT),
            .result_keys = "cycles max_hops max_km dropped_cycles",
        },
    [MRP_STAGE_PLACEMENT] =
        {
            .dependents = BIT(MRP_STAGE_PLAN),
            .result_keys = "margin",
        },
    [MRP_STAGE_PLAN] =
        {
            .kinds = DESIGN_KINDS,
            .dependents = BIT(MRP_STAGE_REFINEMENT),
            .result_keys = "scheme ilp_* fit_* "
                           "load requests warmup seed weighted wavelengths budget pool2r pool3r "
                           "bidirectional objective "
                           "interval blocked blocked_* blocking blocking_* ci95 mean_* reopt_*",
        },
    [MRP_STAGE_REFINEMENT] =
        {
            .kinds = DESIGN_KINDS,
            .result_keys = "refined effort refine_seed lower_bound lower_bound_*",
        },
};

static bool is_listed(const char *word, const char *keys)
{
    while (*keys) {
        size_t length = strcspn(keys, " ");
        if (keys[length - 1] == '*' ? strncmp(word, keys, length - 1) == 0
                                    : strncmp(word, keys, length) == 0 && word[length] == '=')
            return true;
        keys += length + strspn(keys + length, " ");
    }
    return false;
}

static void drop_keys(MrpRecord *record, const char *keys)
{
    int kept = 1;
    for (int i = 1; i < record->word_count; i++)
        if (!is_listed(record->word[i], keys))
            record->word[kept++] = record->word[i];
    record->word_count = kept;
    record->dropped = kept == 1;
}

void mrp_stream_drop_results(MrpStream *stream, const char *keys)
{
    MRP_EACH_RECORD (record, stream, MRP_RESULT)
        drop_keys(record, keys);
}

/* A simulation's k= says how many routes it tried, and goes with it. That of mrp-paths stays. */
static void forget_routes_tried(MrpStream *stream)
{
    MRP_EACH_RECORD (record, stream, MRP_RESULT)
        if (mrp_record_value(record, "blocked"))
            drop_keys(record, "k");
}

void mrp_stream_reset_stage(MrpStream *stream, MrpStage stage)
{
    unsigned stages = BIT(stage);
    unsigned kinds = 0;
    if (stage != MRP_STAGE_REFINEMENT)
        forget_routes_tried(stream);
    for (int s = 0; s < MRP_STAGE_COUNT; s++) {
        if (stages & BIT(s)) {
            stages |= STAGES[s].dependents;
            kinds |= STAGES[s].kinds;
            mrp_stream_drop_results(stream, STAGES[s].result_keys);
        }
    }
    MrpInService in_service = mrp_find_in_service(stream);
    for (int at = 0; at < stream->records.count; at++)
        if (kinds & BIT(stream->records.at[at].kind) &&
            !mrp_is_in_service(&in_service, &stream->records.at[at]))
            stream->records.at[at].dropped = true;
    mrp_in_service_free(&in_service);
}

static int count_records(const MrpStream *stream)
{
    int count = 0;
    for (int at = 0; at < stream->records.count; at++)
        count += !stream->records.at[at].dropped;
    return count;
}

void mrp_stream_network_changed(MrpStream *stream, const MrpDiag *diag)
{
    int before = count_records(stream);
    for (int s = 0; s < MRP_STAGE_COUNT; s++)
        if (STAGES[MRP_STAGE_NETWORK].dependents & BIT(s))
            mrp_stream_reset_stage(stream, (MrpStage)s);
    if (count_records(stream) < before)
        mrp_warn(diag, MRP_NOWHERE,
                 "the network has changed, so its demands, candidates and design are dropped\n"
                 "run the stages from mrp-traffic on again");
}
