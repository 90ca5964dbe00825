#include "stream/record.h"

#include <string.h>

static const MrpKindInfo KINDS[MRP_KIND_COUNT] = {
    [MRP_RUN] = {"run", MRP_FREE_FORM, 0, "", "run TOOL VERSION ARGS..."},
    [MRP_NODE] = {"node", 1, 1,
                  "lon=lat=x=y=label=transit=srlg=mttf=mttr=", "node NAME [lon= lat= label=]"},
    [MRP_LINK] = {"link", 3, 2, "spans=sections=loss=fibre=booster=srlg=mttf=mttr=",
                  "link A B KM [spans=KM,...]"},
    [MRP_SRLG] = {"srlg", 1, 1, "mttf=mttr=", "srlg NAME [mttf=HOURS mttr=HOURS]"},
    [MRP_TRAFFIC] = {"traffic", 3, 2, "", "traffic S D VALUE"},
    [MRP_DEMAND] = {"demand", 3, 2, "protect=", "demand S D N [protect=no]"},
    [MRP_MODEL] = {"model", 1, 0, "", "model NAME [KEY=VALUE...]"},
    [MRP_PATH] = {"path", 2, 1, "km=regen=energy=", "path ID A,B,... [regen=]"},
    [MRP_CYCLE] = {"cycle", 2, 1, "km=regen=energy=", "cycle ID A,B,C,... [regen=]"},
    [MRP_SURVIVE] = {"survive", 1, 1, "", "survive nodes,srlgs"},
    [MRP_LIMIT] = {"limit", 0, 0, "wavelengths=pool2r=pool3r=max_km=max_detour_km=symmetric=",
                   "limit [wavelengths=N pool2r=N pool3r=N max_km= max_detour_km= symmetric=yes]"},
    [MRP_SITE] = {"site", 1, 1, "pool2r=pool3r=", "site NAME [pool2r=N pool3r=N]"},
    [MRP_LIGHTPATH] = {"lightpath", 2, 1,
                       "regen=waves=protect=fixed=", "lightpath ID A,B,... regen= waves="},
    [MRP_PCYCLE] = {"pcycle", 2, 1, "regen=waves=fixed=", "pcycle ID A,B,C,... regen= waves="},
    [MRP_PTRAIL] = {"ptrail", 2, 1, "regen=waves=fixed=", "ptrail ID A,B,... regen= waves="},
    [MRP_PROTECT] = {"protect", 3, 2, "", "protect LIGHTPATH A,B CARRIER"},
    [MRP_BACKUP] = {"backup", 2, 1, "regen=waves=shared=fixed=",
                    "backup LIGHTPATH A,B,... regen= waves= [shared=no]"},
    [MRP_EXPOSED] = {"exposed", 2, 2, "", "exposed LIGHTPATH A,B|NODE|GROUP"},
    [MRP_EXTENSION] = {"x-", MRP_FREE_FORM, 0, "", "x-NAME ..."},
    [MRP_RESULT] = {"result", 0, 0, "", "result KEY=VALUE..."},
    [MRP_REQUEST] = {"request", 5, 1,
                     "outcome=reason=part=protect=", "request ID S D ARRIVAL DEPARTURE"},
};

const MrpKindInfo *mrp_kind_info(MrpKind kind)
{
    return &KINDS[kind];
}

void mrp_record_format(const MrpRecord *record, MrpText *text)
{
    for (int i = 0; i < record->word_count; i++) {
        mrp_text_add(text, record->word[i]);
        mrp_text_add_bytes(text, i + 1 < record->word_count ? " " : "\n", 1);
    }
}

int mrp_record_first_key(const MrpRecord *record)
{
    int fields = KINDS[record->kind].field_count;
    return fields == MRP_FREE_FORM ? record->word_count : 1 + fields;
}

const char *mrp_record_value(const MrpRecord *record, const char *key)
{
    size_t length = strcspn(key, "=");
    for (int i = record->word_count - 1; i >= mrp_record_first_key(record); i--)
        if (strncmp(record->word[i], key, length) == 0 && record->word[i][length] == '=')
            return record->word[i] + length + 1;
    return NULL;
}

bool mrp_kind_has_key(MrpKind kind, const char *word)
{
    size_t length = strcspn(word, "=");
    for (const char *key = KINDS[kind].keys; *key; key = strchr(key, '=') + 1)
        if (strncmp(key, word, length) == 0 && key[length] == '=')
            return true;
    return false;
}

bool mrp_record_real(const MrpRecord *record, const char *word, const char *what, double min,
                     double max, double *value, MrpDiag *diag)
{
    if (mrp_parse_real(word, value) && *value >= min && *value <= max)
        return true;
    return mrp_bad_input(
        diag, record->where, "%s cannot be '%s'\ngive a number from " MRP_REAL " to " MRP_REAL "%s",
        what, word, min, max, strchr(word, ',') ? ", with a decimal point and no comma" : "");
}

bool mrp_record_int(const MrpRecord *record, const char *word, const char *what, int min, int max,
                    int *value, MrpDiag *diag)
{
    int64_t whole = 0;
    if (!mrp_parse_whole(word, &whole) || whole < min || whole > max)
        return mrp_bad_input(diag, record->where,
                             "%s cannot be '%s'\ngive a whole number from %d to %d", what, word,
                             min, max);
    *value = (int)whole;
    return true;
}

bool mrp_record_yes_no(const MrpRecord *record, const char *key, bool *value, MrpDiag *diag)
{
    const char *word = mrp_record_value(record, key);
    return !word || mrp_parse_yes_no(word, value) ||
           mrp_bad_input(diag, record->where, "%s= cannot be '%s'\nwrite yes or no", key, word);
}

bool mrp_record_says(const MrpRecord *record, const char *key, bool answer)
{
    const char *word = mrp_record_value(record, key);
    bool value = false;
    return word && mrp_parse_yes_no(word, &value) && value == answer;
}

void mrp_record_try_yes_no(const MrpRecord *record, const char *key, bool *value,
                           const MrpDiag *diag)
{
    const char *word = mrp_record_value(record, key);
    bool answer = false;
    if (word && mrp_parse_yes_no(word, &answer))
        *value = answer;
    else if (word)
        mrp_warn(diag, record->where, "%s=%.80s has no effect\nwrite yes or no", key, word);
}

void mrp_record_try_amount(const MrpRecord *record, const char *key, const char *unit,
                           double *value, const MrpDiag *diag)
{
    const char *word = mrp_record_value(record, key);
    double amount = 0;
    if (word && mrp_parse_real(word, &amount) && amount >= 0)
        *value = amount;
    else if (word)
        mrp_warn(diag, record->where,
                 "%s=%.80s has no effect\ngive a number of %s, with no unit or comma", key, word,
                 unit);
}
