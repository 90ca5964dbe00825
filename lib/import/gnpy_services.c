/* GNPy's service requests: traffic in Gb/s between transceivers, and no links. */
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/json.h"

static const double BITS_PER_GIGABIT = 1e9;

/* The list lies at the top, or in a container of YANG or of GNPy's API. */
static json_t *find_list(json_t *object, const char *name, int depth)
{
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        json_t *value = json_object_iter_value(at);
        if (strcasecmp(strrchr(key, ':') ? strrchr(key, ':') + 1 : key, name) == 0)
            return value;
        json_t *found = depth > 0 ? find_list(value, name, depth - 1) : NULL;
        if (found)
            return found;
    }
    return NULL;
}

/* GNPy names a site's transceiver "trx NAME". */
static bool add_end(MrpRawNetwork *raw, const char *uid, MrpDiag *diag)
{
    if (!uid || mrp_index_find_name(&raw->ids, uid) >= 0)
        return true;
    size_t prefix = strcspn(uid, " _-");
    bool has_prefix =
        uid[prefix] && ((prefix == strlen("trx") && strncasecmp(uid, "trx", prefix) == 0) ||
                        (prefix == strlen("roadm") && strncasecmp(uid, "roadm", prefix) == 0));
    return mrp_raw_add_node(raw, uid, has_prefix ? uid + prefix + 1 : uid, NULL, NULL,
                            mrp_raw_where(raw, 0), diag);
}

static bool read_request(MrpRawNetwork *raw, json_t *request, MrpDiag *diag)
{
    MrpWhere file = mrp_raw_where(raw, 0);
    const char *from = mrp_json_text(raw, mrp_json_member(request, "source"));
    const char *to = mrp_json_text(raw, mrp_json_member(request, "destination"));
    json_t *bandwidth =
        mrp_json_member(mrp_json_member(request, "path-constraints"), "te-bandwidth");
    const char *word = mrp_json_text(raw, mrp_json_member(bandwidth, "path_bandwidth"));
    double bits = 0;
    if (!word || !mrp_parse_real(word, &bits) || bits < 0)
        return mrp_bad_input(diag, file,
                             "a request's path_bandwidth cannot be '%.80s'\n"
                             "give it in b/s, under path-constraints and te-bandwidth",
                             word ? word : "");
    const char *gbps = mrp_arena_printf(&raw->arena, "%.15g", bits / BITS_PER_GIGABIT);
    return add_end(raw, from, diag) && add_end(raw, to, diag) &&
           mrp_raw_add_traffic(raw, from, to, gbps, file, diag) &&
           (!json_is_true(mrp_json_member(request, "bidirectional")) ||
            mrp_raw_add_traffic(raw, to, from, gbps, file, diag));
}

static bool read_root(MrpRawNetwork *raw, json_t *root, MrpDiag *diag)
{
    enum { MOST_CONTAINERS = 3 };
    const json_t *requests = find_list(root, "path-request", MOST_CONTAINERS);
    bool has_rules = json_array_size(find_list(root, "synchronization", MOST_CONTAINERS)) > 0;
    for (size_t i = 0; i < json_array_size(requests); i++) {
        json_t *request = json_array_get(requests, i);
        if (!read_request(raw, request, diag))
            return mrp_json_fail_in("path-request", i, diag);
        has_rules |= mrp_json_member(request, "explicit-route-objects") != NULL;
    }
    if (has_rules)
        mrp_warn(diag, mrp_raw_where(raw, 0), MRP_ROUTING_LEFT_OUT);
    mrp_note(diag, "%zu service request%s, in Gb/s", json_array_size(requests),
             mrp_plural((int64_t)json_array_size(requests)));
    return true;
}

bool mrp_gnpy_has_services(const char *text)
{
    return mrp_json_recognise(text) && strcasestr(text, "path-request\"");
}

/* A file that has the network too is read for that. */
static bool recognise(const char *text)
{
    return mrp_gnpy_has_services(text) && !strcasestr(text, "\"elements\"");
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    return mrp_json_read(raw, source, read_root, diag);
}

const MrpFormat MRP_GNPY_SERVICES = {"gnpy-services", recognise, read_file};
