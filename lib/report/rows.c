#include "report/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "design/restoration.h"
#include "net/core.h"
#include "report/keys.h"

/* Tells networks apart by their links, lengths and listed spans, in whatever order or direction
 * the records give them. */
static void name_network(const MrpNetwork *network, MrpText *name)
{
    MrpText links = {0};
    mrp_text_clear(&links);
    for (int n = 0; n < network->node_count; n++) {
        for (int i = 0; i < network->nodes[n].degree; i++) {
            int fibre = network->nodes[n].fibre[i];
            const MrpLink *link = &network->links[mrp_fibre_link(fibre)];
            const MrpSpan *spans = &network->spans[network->fibres[fibre].first_span];
            mrp_text_printf(&links, "\n%s " MRP_REAL, mrp_fibre_name(network, fibre).text,
                            link->km);
            for (int s = 0; link->span_km && s < link->span_count; s++)
                mrp_text_printf(&links, " " MRP_REAL, spans[s].km);
        }
    }
    mrp_text_printf(name, "%dnodes-%dlinks-%08lx", network->node_count, network->link_count,
                    crc32(0, (const Bytef *)links.at, (uInt)links.count));
    free(links.at);
}

/* The `model` record with every key spelt out. It cannot fail, as the model has been read. */
static const MrpRecord *spell_model(MrpStream *stream, const MrpModel *model)
{
    MrpDiag ignored = {0};
    mrp_model_choose(stream, model->type->name, &(MrpWords){0}, &ignored);
    return mrp_stream_next(stream, MRP_MODEL, NULL);
}

/* The model's name, and the keys that are not at their defaults. */
static void name_model(MrpStream *stream, const MrpModel *model, MrpText *name)
{
    MrpStream empty = {0};
    const MrpRecord *defaults = spell_model(&empty, model);
    const MrpRecord *given = spell_model(stream, model);
    mrp_text_add(name, model->type->name);
    for (int i = mrp_record_first_key(given); i < given->word_count; i++)
        if (strcmp(given->word[i], defaults->word[i]) != 0)
            mrp_text_printf(name, ",%s", given->word[i]);
    mrp_stream_free(&empty);
}

static void set_results(MrpTable *table, const MrpStream *stream)
{
    MrpText key = {0};
    MRP_EACH_RECORD (record, stream, MRP_RESULT) {
        for (int i = 1; i < record->word_count; i++) {
            if (strncmp(record->word[i], MRP_DROPPED_KEY, strlen(MRP_DROPPED_KEY)) == 0)
                continue;
            size_t length = strcspn(record->word[i], "=");
            mrp_text_clear(&key);
            mrp_text_add_bytes(&key, record->word[i], length);
            mrp_table_set_word(table, key.at, record->word[i] + length + 1);
        }
    }
    free(key.at);
}

static void set_limit(MrpTable *table, const char *key, int limit)
{
    if (limit != MRP_UNLIMITED)
        mrp_table_set_number(table, key, limit);
}

/* A `result` record may name the network or the model in the user's own words. */
static void set_setting(MrpTable *table, MrpStream *stream, const MrpProblem *problem)
{
    MrpText network = {0};
    MrpText model = {0};
    name_network(&problem->network, &network);
    name_model(stream, &problem->model, &model);
    if (!mrp_stream_result(stream, "network"))
        mrp_table_set_name(table, "network", network.at);
    if (!mrp_stream_result(stream, "model"))
        mrp_table_set_name(table, "model", model.at);
    set_limit(table, "wavelengths", problem->limits.wavelengths);
    set_limit(table, "pool2r", problem->limits.pool[MRP_2R]);
    set_limit(table, "pool3r", problem->limits.pool[MRP_3R]);
    if (mrp_survive_kinds(&problem->network))
        mrp_table_set_name(table, "survive", mrp_survive_kinds(&problem->network));
    if (isfinite(problem->limits.max_km)) /* max_km alone is the result key of mrp-cycles */
        mrp_table_set_number(table, "limit_max_km", problem->limits.max_km);
    if (isfinite(problem->limits.max_detour_km))
        mrp_table_set_number(table, "max_detour_km", problem->limits.max_detour_km);
    if (problem->limits.symmetric)
        mrp_table_set_name(table, "symmetric", "yes");
    free(network.at);
    free(model.at);
}

static void set_statistics(MrpTable *table, const MrpFigures *figures)
{
    const MrpStatistic *statistic = NULL;
    for (int i = 0; (statistic = mrp_statistic_at(i)); i++) {
        double value = NAN;
        if (statistic->of_design && figures)
            memcpy(&value, (const char *)figures + statistic->offset, sizeof value);
        else if (statistic->derive)
            value = statistic->derive(table, table->rows.count - 1);
        if (isfinite(value))
            mrp_table_set_number(table, statistic->key, value);
    }
}

void mrp_add_run_row(MrpTable *table, MrpStream *stream, const MrpProblem *problem,
                     const MrpFigures *figures)
{
    mrp_table_add_row(table);
    set_results(table, stream);
    if (problem)
        set_setting(table, stream, problem);
    set_statistics(table, figures);
}

void mrp_add_link_rows(MrpTable *table, int run, const MrpNetwork *network,
                       const MrpFigures *figures)
{
    for (int f = 0; f < network->fibre_count; f++) {
        const MrpLink *link = &network->links[mrp_fibre_link(f)];
        const MrpFibreFigures *fibre = &figures->fibres[f];
        mrp_table_add_row(table);
        mrp_table_set_number(table, "run", run);
        mrp_table_set_name(table, "link", mrp_fibre_name(network, f).text);
        mrp_table_set_number(table, "km", link->km);
        mrp_table_set_number(table, "spans", link->span_count);
        mrp_table_set_number(table, "lightpaths", fibre->lightpaths);
        mrp_table_set_number(table, "pcycles", fibre->pcycles);
        mrp_table_set_number(table, "backups", fibre->backups);
        mrp_table_set_number(table, "wavelengths", fibre->wavelengths);
        mrp_table_set_number(table, "highest_wavelength", fibre->highest_wavelength);
        mrp_table_set_number(table, "ptrails", fibre->ptrails);
    }
}

void mrp_add_site_rows(MrpTable *table, int run, const MrpNetwork *network,
                       const MrpFigures *figures)
{
    for (int s = 0; s < network->site_count; s++) {
        const MrpSiteFigures *site = &figures->sites[s];
        mrp_table_add_row(table);
        mrp_table_set_number(table, "run", run);
        mrp_table_set_name(table, "site", mrp_site_name(network, s).text);
        mrp_table_set_number(table, "regen2r", site->energy.regen2r);
        mrp_table_set_number(table, "regen3r", site->energy.regen3r);
        mrp_table_set_number(table, "energy", site->energy.all);
        mrp_table_set_number(table, "energy_working", site->energy.working);
        mrp_table_set_number(table, "energy_backup", site->energy.backup);
        mrp_table_set_number(table, "access_conversions", site->access_conversions);
    }
}

void mrp_add_lightpath_rows(MrpTable *table, int run, const MrpNetwork *network,
                            const MrpDesign *design, const MrpFigures *figures)
{
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpCircuit *working = &design->lightpaths.at[l].working;
        const MrpLightpathFigures *service = &figures->services[l];
        mrp_table_add_row(table);
        mrp_table_set_number(table, "run", run);
        mrp_table_set_name(table, "lightpath", working->id);
        mrp_table_set_name(table, "source", network->nodes[mrp_route_source(working->route)].name);
        mrp_table_set_name(table, "destination",
                           network->nodes[mrp_route_destination(working->route)].name);
        mrp_table_set_number(table, "km", service->km);
        mrp_table_set_number(table, "ber", service->ber);
        mrp_table_set_number(table, "worst_km", service->worst_km);
        mrp_table_set_number(table, "worst_ber", service->worst_ber);
        mrp_table_set_number(table, "availability", service->availability);
    }
}

static void add_failure_row(MrpTable *table, int run, MrpRestorer *restorer, int failure)
{
    int restored = 0;
    int ended = 0;
    mrp_restore(restorer, &failure, 1);
    for (int r = 0; r < restorer->restorations.count; r++) {
        restored += restorer->restorations.at[r].fate == MRP_RESTORED;
        ended += restorer->restorations.at[r].fate == MRP_ENDED;
    }
    int hit = restorer->restorations.count - ended;
    mrp_table_add_row(table);
    mrp_table_set_number(table, "run", run);
    mrp_table_set_name(table, "failure",
                       mrp_failure_name(&restorer->problem->network, failure).text);
    mrp_table_set_number(table, "hit", hit);
    mrp_table_set_number(table, "restored", restored);
    mrp_table_set_number(table, "lost", hit - restored);
    mrp_table_set_number(table, "ended", ended);
}

void mrp_add_failure_rows(MrpTable *table, int run, const MrpProblem *problem,
                          const MrpDesign *design)
{
    const MrpNetwork *network = &problem->network;
    MrpRestorer restorer;
    mrp_restorer_init(&restorer, problem, design);
    for (unsigned kind = 0; kind < MRP_FAILURE_KINDS; kind++)
        for (int failure = 0; failure < network->all_failure_count; failure++)
            if (network->failures[failure].kind == kind)
                add_failure_row(table, run, &restorer, failure);
    mrp_restorer_free(&restorer);
}
