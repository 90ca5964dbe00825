/* The table of models, and their keys to and from the `model` record. */
#include "qot/model.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The first is the default. */
static const MrpModelType *const MODELS[] = {
    &MRP_MODEL_MIXED,
    &MRP_MODEL_REACH,
    &MRP_MODEL_GN,
    &MRP_MODEL_COHERENT,
};

enum { KEY_BER, KEY_SPAN, KEY_E3R, COMMON_KEY_COUNT };

static const MrpModelKey COMMON_KEYS[COMMON_KEY_COUNT] = {
    [KEY_BER] = {"ber", 1e-4, 1e-30, 0.04, NULL},
    [KEY_SPAN] = {"span", 600, 0.001, MRP_MAX_LINK_KM, NULL},
    [KEY_E3R] = {"e3r", 15, 0, 1e6, NULL},
};

/* A model's keys as they are being read: the common ones, then its own. */
typedef struct {
    const MrpModelType *type;
    double value[COMMON_KEY_COUNT + MRP_MAX_MODEL_KEYS];
} Settings;

void mrp_model_names(MrpText *text)
{
    for (int m = 0; m < MRP_COUNT(MODELS); m++)
        mrp_text_printf(text, "%s%s", m > 0 ? "|" : "", MODELS[m]->name);
}

static int key_count(const Settings *settings)
{
    return COMMON_KEY_COUNT + settings->type->key_count;
}

static const MrpModelKey *key_at(const Settings *settings, int k)
{
    return k < COMMON_KEY_COUNT ? &COMMON_KEYS[k] : &settings->type->keys[k - COMMON_KEY_COUNT];
}

static bool preset(Settings *settings, const char *name, MrpWhere where, MrpDiag *diag)
{
    const char *known[MRP_COUNT(MODELS)];
    for (int m = 0; m < MRP_COUNT(MODELS); m++) {
        known[m] = MODELS[m]->name;
        if (strcasecmp(name, known[m]) != 0)
            continue;
        *settings = (Settings){.type = MODELS[m]};
        for (int k = 0; k < key_count(settings); k++)
            settings->value[k] = key_at(settings, k)->preset;
        return true;
    }
    mrp_fail_unknown(diag, where, "model", name, known, MRP_COUNT(MODELS));
    return false;
}

/* The word at `position` in a list split by bars, or NULL past its end. */
static const char *word_at(const char *words, int position, int *length)
{
    for (; words && position > 0; position--) {
        words = strchr(words, '|');
        words = words ? words + 1 : NULL;
    }
    *length = words ? (int)strcspn(words, "|") : 0;
    return words;
}

static bool parse_value(const MrpModelKey *key, const char *text, MrpWhere where, double *value,
                        MrpDiag *diag)
{
    if (!key->words)
        return mrp_record_real(&(MrpRecord){.where = where}, text, key->name, key->min, key->max,
                               value, diag);
    int length = 0;
    const char *word = NULL;
    for (int i = 0; (word = word_at(key->words, i, &length)); i++) {
        *value = i;
        if (strncasecmp(text, word, (size_t)length) == 0 && !text[length])
            return true;
    }
    return mrp_bad_input(diag, where, "%s cannot be '%s'\nuse one of %s", key->name, text,
                         key->words);
}

static bool set(Settings *settings, const char *word, MrpWhere where, MrpDiag *diag)
{
    size_t length = strcspn(word, "=");
    if (!word[length])
        return mrp_bad_input(diag, where, "'%s' sets nothing\nwrite KEY=VALUE", word);
    const char *known[COMMON_KEY_COUNT + MRP_MAX_MODEL_KEYS];
    for (int k = 0; k < key_count(settings); k++) {
        known[k] = key_at(settings, k)->name;
        if (strncasecmp(word, known[k], length) == 0 && !known[k][length])
            return parse_value(key_at(settings, k), word + length + 1, where, &settings->value[k],
                               diag);
    }
    MrpArena arena = {0};
    mrp_fail_unknown(diag, where, mrp_arena_printf(&arena, "%s model key", settings->type->name),
                     mrp_arena_printf(&arena, "%.*s", (int)length, word), known,
                     key_count(settings));
    mrp_arena_free(&arena);
    return false;
}

static bool same_settings(const Settings *a, const Settings *b)
{
    for (int k = 0; a->type == b->type && k < key_count(a); k++)
        if (a->value[k] != b->value[k])
            return false;
    return a->type == b->type;
}

static bool read_settings(Settings *settings, MrpStream *stream, MrpDiag *diag)
{
    const MrpRecord *first = NULL;
    MRP_EACH_RECORD (record, stream, MRP_MODEL) {
        Settings given;
        if (!preset(&given, record->word[1], record->where, diag))
            return false;
        for (int i = mrp_record_first_key(record); i < record->word_count; i++)
            if (!set(&given, record->word[i], record->where, diag))
                return false;
        if (first && !same_settings(settings, &given))
            return mrp_bad_input(diag, record->where,
                                 "the model was given differently at %s:%d\nkeep one of the two",
                                 first->where.file, first->where.line);
        record->dropped = first != NULL;
        first = first ? first : record;
        *settings = given;
    }
    return first || preset(settings, MODELS[0]->name, MRP_NOWHERE, diag);
}

bool mrp_model_read(MrpModel *model, MrpStream *stream, MrpDiag *diag)
{
    Settings settings;
    *model = (MrpModel){0};
    if (!read_settings(&settings, stream, diag))
        return false;
    model->type = settings.type;
    model->threshold = settings.value[KEY_BER];
    model->span_km = settings.value[KEY_SPAN];
    model->energy[MRP_3R] = settings.value[KEY_E3R];
    memcpy(model->value, settings.value + COMMON_KEY_COUNT, sizeof model->value);
    if (!model->type->prepare || model->type->prepare(model, diag))
        return true;
    const MrpRecord *record = mrp_stream_next(stream, MRP_MODEL, NULL);
    return mrp_fail_at(diag, diag->status, record ? record->where : MRP_NOWHERE, "%s",
                       diag->message);
}

static void write_settings(const Settings *settings, MrpStream *stream)
{
    MrpText line = {0};
    mrp_text_add(&line, settings->type->name);
    for (int k = 0; k < key_count(settings); k++) {
        const MrpModelKey *key = key_at(settings, k);
        int length = 0;
        const char *word =
            key->words ? word_at(key->words, (int)settings->value[k], &length) : NULL;
        if (word)
            mrp_text_printf(&line, " %s=%.*s", key->name, length, word);
        else
            mrp_text_printf(&line, " %s=" MRP_REAL, key->name, settings->value[k]);
    }
    mrp_stream_drop(stream, MRP_MODEL);
    mrp_stream_add_line(stream, MRP_MODEL, line.at);
    free(line.at);
}

bool mrp_model_choose(MrpStream *stream, const char *name, const MrpWords *settings, MrpDiag *diag)
{
    Settings chosen;
    if (!read_settings(&chosen, stream, diag))
        return false;
    if (name && strcasecmp(name, chosen.type->name) != 0 &&
        !preset(&chosen, name, MRP_NOWHERE, diag))
        return false;
    for (int i = 0; i < settings->count; i++)
        if (!set(&chosen, settings->at[i], MRP_NOWHERE, diag))
            return false;
    write_settings(&chosen, stream);
    return true;
}

bool mrp_model_equal(const MrpModel *a, const MrpModel *b)
{
    for (int k = 0; k < MRP_MAX_MODEL_KEYS; k++)
        if (a->value[k] != b->value[k])
            return false;
    return a->type == b->type && a->threshold == b->threshold && a->span_km == b->span_km &&
           a->energy[MRP_3R] == b->energy[MRP_3R];
}

/* A record that cannot be read is left for mrp-qot to report. */
bool mrp_model_check_spans(MrpStream *stream, const MrpNetwork *network, MrpDiag *diag)
{
    Settings settings;
    return !mrp_stream_next(stream, MRP_MODEL, NULL) ||
           !read_settings(&settings, stream, &(MrpDiag){0}) ||
           mrp_network_check_spans(network, settings.value[KEY_SPAN], diag);
}

bool mrp_model_attach(MrpModel *model, MrpNetwork *network, MrpDiag *diag)
{
    if (!mrp_network_lay_sites(network, model->span_km, diag))
        return false;
    model->span_loss = MRP_NEW(MrpSignal, network->span_count);
    if (model->type->attach)
        return model->type->attach(model, network, diag);
    for (int s = 0; s < network->span_count; s++)
        model->span_loss[s] = model->type->fibre(model, network->spans[s].km);
    return true;
}

MrpModel mrp_model_quick(const MrpModel *model, MrpArena *arena)
{
    MrpModel quick = *model;
    if (model->type->quicken)
        model->type->quicken(&quick, arena);
    return quick;
}

void mrp_model_free(MrpModel *model)
{
    free(model->span_loss);
    *model = (MrpModel){0};
}
