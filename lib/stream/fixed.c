#include "stream/fixed.h"

static bool is_circuit(const MrpRecord *record)
{
    return record->kind == MRP_LIGHTPATH || record->kind == MRP_PCYCLE ||
           record->kind == MRP_PTRAIL || record->kind == MRP_BACKUP;
}

static bool is_marked(const MrpRecord *record)
{
    return !record->dropped && is_circuit(record) && mrp_record_says(record, "fixed", true);
}

static bool has(const MrpIndex *ids, const char *id)
{
    return mrp_index_find_name(ids, id) >= 0;
}

MrpInService mrp_find_in_service(const MrpStream *stream)
{
    MrpInService found = {0};
    for (int at = 0; at < stream->records.count; at++) {
        const MrpRecord *record = &stream->records.at[at];
        bool is_carrier = record->kind == MRP_PCYCLE || record->kind == MRP_PTRAIL;
        if (is_marked(record))
            mrp_index_add_name(is_carrier ? &found.carriers : &found.lightpaths, record->word[1]);
    }
    if (found.lightpaths.keys.count > 0) {
        MRP_EACH_RECORD (record, stream, MRP_PROTECT)
            if (has(&found.lightpaths, record->word[1]))
                mrp_index_add_name(&found.carriers, record->word[3]);
    }
    return found;
}

void mrp_in_service_free(MrpInService *in_service)
{
    mrp_index_free(&in_service->lightpaths);
    mrp_index_free(&in_service->carriers);
}

bool mrp_is_in_service(const MrpInService *in_service, const MrpRecord *record)
{
    switch (record->kind) {
    case MRP_LIGHTPATH:
    case MRP_PROTECT:
    case MRP_EXPOSED:
        return has(&in_service->lightpaths, record->word[1]);
    case MRP_PCYCLE:
    case MRP_PTRAIL:
        return has(&in_service->carriers, record->word[1]);
    default:
        return is_marked(record);
    }
}

int mrp_stream_fix_design(MrpStream *stream)
{
    int lightpaths = 0;
    for (int at = 0; at < stream->records.count; at++) {
        MrpRecord *record = &stream->records.at[at];
        if (record->dropped || !is_circuit(record))
            continue;
        if (!is_marked(record))
            mrp_stream_set_key(stream, record, "fixed=yes");
        lightpaths += record->kind == MRP_LIGHTPATH;
    }
    return lightpaths;
}
