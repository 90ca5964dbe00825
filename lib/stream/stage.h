/* Which stage of the pipeline owns which records and `result` keys, and what depends on them. */
#ifndef MRP_STREAM_STAGE_H
#define MRP_STREAM_STAGE_H

#include "stream/stream.h"

typedef enum {
    MRP_STAGE_NETWORK,
    MRP_STAGE_DEMANDS,
    MRP_STAGE_PATHS,
    MRP_STAGE_CYCLES,
    MRP_STAGE_PLACEMENT,
    MRP_STAGE_PLAN, /* a planner or the simulator */
    MRP_STAGE_REFINEMENT,
    MRP_STAGE_COUNT,
} MrpStage;

/* Makes way for a stage to run again: drops what it owns, and all that depended on that. The
 * records in service stay. */
void mrp_stream_reset_stage(MrpStream *stream, MrpStage stage);

/* Keeps the network, and drops all that depended on it, with a warning if there was any. */
void mrp_stream_network_changed(MrpStream *stream, const MrpDiag *diag);

/* Removes keys from every `result` record. `keys` is a list split by spaces, in which a last
 * letter of `*` matches any ending. */
void mrp_stream_drop_results(MrpStream *stream, const char *keys);

#endif
