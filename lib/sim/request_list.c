#include "sim/request_list.h"

#include <math.h>

enum { ID = 1, SOURCE, DESTINATION, ARRIVAL, DEPARTURE };

void mrp_request_list_init(MrpRequestList *list, const MrpSpool *records, MrpPairs *pairs)
{
    *list = (MrpRequestList){.reader = {records}, .pairs = pairs};
}

void mrp_request_list_free(MrpRequestList *list)
{
    mrp_spool_reader_free(&list->reader);
    mrp_stream_free(&list->scratch);
}

static bool read_end(const MrpNetwork *network, const MrpRecord *record, int field, int *node,
                     MrpDiag *diag)
{
    return mrp_network_need_node(network, record->word[field], record->where, node, diag) &&
           (!network->nodes[*node].transit ||
            mrp_bad_input(diag, record->where,
                          "%s is a transit node, which starts and ends no requests\n"
                          "remove the request, or take transit=yes off the node",
                          record->word[field]));
}

static bool read_pair(MrpRequestList *list, MrpDiag *diag)
{
    const MrpNetwork *network = &list->pairs->problem->network;
    const MrpRecord *record = list->record;
    MrpPair pair = {0};
    bool protect = true;
    if (!read_end(network, record, SOURCE, &pair.source, diag) ||
        !read_end(network, record, DESTINATION, &pair.destination, diag) ||
        !mrp_record_yes_no(record, "protect", &protect, diag))
        return false;
    if (pair.source == pair.destination)
        return mrp_bad_input(diag, record->where,
                             "the request runs from %s to itself\nname two different nodes",
                             record->word[SOURCE]);
    pair.unprotected = !protect;
    list->pair = mrp_pairs_need(list->pairs, pair, record->where, diag);
    return list->pair >= 0;
}

static bool read_time(const MrpRecord *record, int field, double *time, MrpDiag *diag)
{
    return (mrp_parse_real(record->word[field], time) && *time >= 0) ||
           mrp_bad_input(diag, record->where,
                         "the %s cannot be '%.80s'\n"
                         "give a time from 0 on, as a number of mean holding times",
                         field == ARRIVAL ? "arrival" : "departure", record->word[field]);
}

static bool read_times(MrpRequestList *list, MrpDiag *diag)
{
    const MrpRecord *record = list->record;
    double earlier = list->arrival;
    if (!read_time(record, ARRIVAL, &list->arrival, diag) ||
        !read_time(record, DEPARTURE, &list->departure, diag))
        return false;
    if (list->arrival < earlier)
        return mrp_bad_input(diag, record->where,
                             "request %.80s is out of order: it arrives at %.80s, and the one "
                             "before it at " MRP_REAL "\n"
                             "give one trace, in order of arrival, as sort -g -k5 makes it",
                             record->word[ID], record->word[ARRIVAL], earlier);
    return list->departure >= list->arrival ||
           mrp_bad_input(diag, record->where,
                         "request %.80s departs at %.80s, before it arrives at %.80s\n"
                         "give the time of its departure, and not how long it holds",
                         record->word[ID], record->word[DEPARTURE], record->word[ARRIVAL]);
}

bool mrp_request_list_next(MrpRequestList *list, MrpDiag *diag)
{
    MrpWhere where;
    const char *fields = mrp_spool_read(&list->reader, &where, diag);
    if (!fields)
        return false;
    mrp_stream_trim_scratch(&list->scratch);
    MrpRecord *record = mrp_stream_add_line(&list->scratch, MRP_REQUEST, fields);
    record->where = where;
    list->record = record;
    return read_pair(list, diag) && read_times(list, diag);
}

bool mrp_request_list_survey(const MrpSpool *records, MrpPairs *pairs, double *load, MrpDiag *diag)
{
    MrpRequestList list;
    mrp_request_list_init(&list, records, pairs);
    double first_arrival = 0;
    double held = 0;
    bool ok = true;
    while (ok && !mrp_spool_at_end(&list.reader)) {
        ok = mrp_request_list_next(&list, diag);
        first_arrival = list.reader.count == 1 ? list.arrival : first_arrival;
        held += list.departure - list.arrival;
    }
    *load = list.arrival > first_arrival ? held / (list.arrival - first_arrival) : NAN;
    mrp_request_list_free(&list);
    return ok;
}
