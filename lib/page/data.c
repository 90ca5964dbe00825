#include "page/data.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "draw/caption.h"
#include "draw/facts.h"
#include "page/json.h"
#include "page/spectrum.h"
#include "report/rows.h"

/* The words complete "When the link fails, ...". */
static const struct {
    const char *kind, *words;
} OUTCOMES[] = {
    [MRP_RESTORED] = {"restored", "it is restored"},
    [MRP_ENDED] = {"ended", "it loses one of its own ends, which no protection can help"},
    [MRP_UNPROTECTED] = {"lost", "it is lost, as it is unprotected"},
    [MRP_IS_EXPOSED] = {"lost", "it is lost, as the design leaves it exposed there"},
    [MRP_NO_WAY_ROUND] = {"lost", "it is lost, as it has no way round"},
    [MRP_WAY_IS_DOWN] = {"lost", "it is lost, as its way round fails too"},
    [MRP_SPARE_TAKEN] = {"lost", "it is lost, as another signal has the spare capacity"},
    [MRP_TOO_WEAK] = {"lost", "it is lost, as its signal is too weak on the way round"},
};

typedef struct {
    const MrpProblem *problem;
    const MrpNetwork *network;
    const MrpDesign *design;
    MrpIndex paths; /* lists of fibres, each of which is written once */
    MrpInts fibres;
    MrpArena words;
} Writer;

static json_t *path_number(Writer *writer, const int *fibres, int count)
{
    return json_integer(mrp_index_add(&writer->paths, fibres, (size_t)count * sizeof *fibres));
}

static json_t *list_paths(const Writer *writer)
{
    json_t *paths = json_array();
    for (int p = 0; p < writer->paths.keys.count; p++) {
        const MrpKey *key = &writer->paths.keys.at[p];
        json_array_append_new(paths, mrp_json_ints(key->bytes, (int)(key->size / sizeof(int))));
    }
    return paths;
}

static json_t *list_sites(Writer *writer)
{
    json_t *sites = json_array();
    for (int s = 0; s < writer->network->site_count; s++)
        json_array_append_new(sites,
                              json_pack("[ss]", mrp_site_name(writer->network, s).text,
                                        mrp_caption_site(&writer->words, writer->network, s)));
    return sites;
}

static json_t *list_links(const MrpNetwork *network)
{
    json_t *links = json_array();
    for (const MrpLink *link = network->links; link < network->links + network->link_count;
         link++) {
        json_t *sites = json_array();
        for (int s = 0; s + 1 < link->span_count; s++)
            json_array_append_new(sites, json_integer(link->first_site + s));
        json_array_append_new(links, json_pack("{si si sf so}", "a", link->a, "b", link->b, "km",
                                               link->km, "sites", sites));
    }
    return links;
}

static json_t *describe_circuit(Writer *writer, const MrpCircuit *circuit)
{
    const MrpRoute *route = circuit->route;
    int site_count = mrp_route_site_count(route);
    char *regen = MRP_ARENA_NEW(&writer->words, char, site_count + 1);
    for (int p = 0; p < site_count; p++)
        regen[p] = ".23"[circuit->regen[p]];
    int wave_count = route->span_count;
    while (wave_count > 1 && circuit->wave[wave_count - 1] == circuit->wave[wave_count - 2])
        wave_count--;
    return json_pack("{so ss so}", "path", path_number(writer, route->fibre, route->hop_count),
                     "regen", regen, "waves", mrp_json_ints(circuit->wave, wave_count));
}

static json_t *list_carriers(Writer *writer)
{
    json_t *carriers = json_array();
    for (int c = 0; c < writer->design->carriers.count; c++) {
        const MrpCircuit *circuit = &writer->design->carriers.at[c];
        json_t *carrier = describe_circuit(writer, circuit);
        json_object_set_new(
            carrier, "name",
            json_sprintf("%s %s", circuit->route->closed ? "p-cycle" : "trail", circuit->id));
        json_array_append_new(carriers, carrier);
    }
    return carriers;
}

/* The Q factor of a BER: the solution of ber = erfc(Q / sqrt 2) / 2, by bisection. */
static double q_factor(double ber)
{
    double low = 0;
    double high = 40; /* whose BER is less than any double */
    while (high - low > 1e-4) {
        double q = (low + high) / 2;
        if (erfc(q / M_SQRT2) / 2 > ber)
            low = q;
        else
            high = q;
    }
    return high;
}

/* In tenths of a dB. A BER of zero is beyond measuring. */
static json_t *margin_db(double ber, double least_q)
{
    return mrp_json_number(ber > 0 ? round(200 * log10(q_factor(ber) / least_q)) / 10 : NAN);
}

static json_t *list_stretches(const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    json_t *stretches = json_array();
    for (int hop = 0; hop < route->hop_count;) {
        MrpStretch stretch = mrp_lightpath_stretch(lightpath, hop);
        hop = stretch.first_hop + stretch.hop_count;
        if (stretch.carrier >= 0)
            json_array_append_new(stretches, json_pack("[iii]", route->node[stretch.first_hop],
                                                       route->node[hop], stretch.carrier));
    }
    return stretches;
}

static const char *name_protection(const MrpLightpath *lightpath, size_t stretch_count)
{
    if (lightpath->unprotected)
        return "none asked for";
    if (lightpath->backup.route)
        return lightpath->dedicated ? "dedicated backup" : "shared backup";
    return stretch_count > 0 ? "pre-cross-connected" : "none";
}

static json_t *list_lightpaths(Writer *writer, const MrpFigures *figures)
{
    double least_q = q_factor(writer->problem->model.threshold);
    json_t *lightpaths = json_array();
    for (int l = 0; l < writer->design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &writer->design->lightpaths.at[l];
        json_t *stretches = list_stretches(lightpath);
        json_t *object = json_pack(
            "{so ss so s[oo]}", "working", describe_circuit(writer, &lightpath->working),
            "protection", name_protection(lightpath, json_array_size(stretches)), "stretches",
            stretches, "margin", margin_db(figures->services[l].ber, least_q),
            margin_db(figures->services[l].worst_ber, least_q));
        if (lightpath->backup.route)
            json_object_set_new(object, "backup", describe_circuit(writer, &lightpath->backup));
        json_array_append_new(lightpaths, object);
    }
    return lightpaths;
}

/* There are many hits, so each keeps only the digits that the page shows. */
static json_t *two_digits(double value)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%.1e", value);
    return mrp_json_number(strtod(text, NULL));
}

static json_t *describe_hit(Writer *writer, const MrpRestorer *restorer,
                            const MrpRestoration *restoration)
{
    json_t *hit = json_pack("[ii]", restoration->lightpath, (int)restoration->fate);
    if (restoration->fate != MRP_RESTORED)
        return hit;
    json_array_append_new(hit, mrp_json_number(round(10 * restoration->reception.km) / 10));
    json_array_append_new(hit, two_digits(restoration->reception.ber));
    for (int way = 0; way < mrp_way_count(restoration); way++) {
        mrp_way_fibres(restorer, restoration, way, &writer->fibres);
        json_array_append_new(hit, path_number(writer, writer->fibres.at, writer->fibres.count));
    }
    return hit;
}

static json_t *list_failures(Writer *writer)
{
    static const char *const KINDS[] = {
        [MRP_LINK_FAILURE] = "link", [MRP_NODE_FAILURE] = "node", [MRP_GROUP_FAILURE] = "group"};
    const MrpNetwork *network = writer->network;
    MrpRestorer restorer;
    mrp_restorer_init(&restorer, writer->problem, writer->design);
    json_t *failures = json_array();
    for (int f = 0; f < network->all_failure_count; f++) {
        const MrpFailure *failure = &network->failures[f];
        mrp_restore(&restorer, &f, 1);
        json_t *hits = json_array();
        for (int i = 0; i < restorer.restorations.count; i++)
            json_array_append_new(hits,
                                  describe_hit(writer, &restorer, &restorer.restorations.at[i]));
        json_array_append_new(
            failures, json_pack("{ss ss sb so so so}", "name", mrp_failure_name(network, f).text,
                                "kind", KINDS[failure->kind], "planned", f < network->failure_count,
                                "links", mrp_json_ints(failure->link, failure->link_count), "nodes",
                                mrp_json_ints(failure->node, failure->node_count), "hits", hits));
    }
    mrp_restorer_free(&restorer);
    return failures;
}

static json_t *list_outcomes(void)
{
    json_t *outcomes = json_array();
    for (int i = 0; i < MRP_COUNT(OUTCOMES); i++)
        json_array_append_new(
            outcomes, json_pack("{ss ss}", "kind", OUTCOMES[i].kind, "words", OUTCOMES[i].words));
    return outcomes;
}

static json_t *list_tables(const MrpRun *run, const MrpTable *failures)
{
    const MrpNetwork *network = &run->problem->network;
    MrpTable sites = {0};
    MrpTable lightpaths = {0};
    MrpTable fibres = {0};
    mrp_add_site_rows(&sites, run->number, network, run->figures);
    mrp_add_lightpath_rows(&lightpaths, run->number, network, run->design, run->figures);
    mrp_add_link_rows(&fibres, run->number, network, run->figures);
    json_t *tables = json_pack("{so so so so}", "sites", mrp_json_table(&sites), "lightpaths",
                               mrp_json_table(&lightpaths), "failures", mrp_json_table(failures),
                               "fibres", mrp_json_table(&fibres));
    mrp_table_free(&sites);
    mrp_table_free(&lightpaths);
    mrp_table_free(&fibres);
    return tables;
}

void mrp_page_write_data(MrpText *html, const MrpRun *run, const MrpTable *failures)
{
    Writer writer = {run->problem, &run->problem->network, run->design};
    json_t *data = json_object();
    json_object_set_new(data, "sites", list_sites(&writer));
    json_object_set_new(data, "links", list_links(writer.network));
    json_object_set_new(data, "carriers", list_carriers(&writer));
    json_object_set_new(data, "lightpaths", list_lightpaths(&writer, run->figures));
    json_object_set_new(data, "outcomes", list_outcomes());
    json_object_set_new(data, "failures", list_failures(&writer));
    json_object_set_new(data, "paths", list_paths(&writer));
    json_object_set_new(data, "spectrum", mrp_json_spectrum(writer.network, run->design));
    json_object_set_new(data, "tables", list_tables(run, failures));
    mrp_json_embed(html, data);
    mrp_index_free(&writer.paths);
    free(writer.fibres.at);
    mrp_arena_free(&writer.words);
}
