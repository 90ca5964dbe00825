/* Keys that state a rule, on a record where they do nothing. */
#include "stream/stream.h"

static const struct {
    const char *key, *cure;
} RULE_KEYS[] = {
    {"wavelengths", "every fibre has the same number: write limit wavelengths=N"},
    {"pool2r", "write site NAME pool2r=N for one site, or limit pool2r=N for all"},
    {"pool3r", "write site NAME pool3r=N for one site, or limit pool3r=N for all"},
    {"max_km", "it holds for every signal: write limit max_km=KM"},
    {"max_detour_km", "it holds for every signal: write limit max_detour_km=KM"},
    {"symmetric", "it holds for every pair: write limit symmetric=yes"},
    {"survive", "write a record of its own, such as: survive nodes,srlgs"},
    {"protect", "put it on a demand or a lightpath, or use mrp-traffic --unprotected"},
    {"fixed", "put it on a lightpath, pcycle, ptrail or backup"},
    {"shared", "put it on a backup, or plan with mrp-heur --scheme dedicated"},
    {"srlg", "put it on each link or node of the group"},
    {"mttf", "put it on a link, a node or an srlg record"},
    {"mttr", "put it on a link, a node or an srlg record"},
};

static bool may_state_rules(const MrpRecord *record)
{
    return !record->dropped && record->kind != MRP_RESULT && record->kind != MRP_MODEL &&
           mrp_record_first_key(record) < record->word_count;
}

static bool has_unknown_key(const MrpRecord *record)
{
    for (int i = mrp_record_first_key(record); i < record->word_count; i++)
        if (!mrp_kind_has_key(record->kind, record->word[i]))
            return true;
    return false;
}

void mrp_warn_of_misplaced_keys(MrpStream *stream, const MrpDiag *diag)
{
    bool warned[MRP_COUNT(RULE_KEYS)] = {0};
    for (int at = stream->keys_checked; at < stream->records.count; at++) {
        const MrpRecord *record = &stream->records.at[at];
        if (!may_state_rules(record) || !has_unknown_key(record))
            continue;
        for (int k = 0; k < MRP_COUNT(RULE_KEYS); k++) {
            const char *key = RULE_KEYS[k].key;
            if (warned[k] || !mrp_record_value(record, key) || mrp_kind_has_key(record->kind, key))
                continue;
            mrp_warn(diag, record->where, "%s= has no effect on this %s record\n%s", key,
                     record->word[0], RULE_KEYS[k].cure);
            warned[k] = true;
        }
    }
    stream->keys_checked = stream->records.count;
}
