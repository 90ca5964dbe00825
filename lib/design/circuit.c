#include "design/circuit.h"

#include <stdlib.h>
#include <string.h>

static const char REGEN_LETTERS[MRP_REGEN_KINDS + 1] = ".23";

static bool is_candidate(MrpKind kind)
{
    return kind == MRP_PATH || kind == MRP_CYCLE;
}

bool mrp_circuit_read_route(MrpCircuit *circuit, const MrpRecord *record, const MrpNetwork *network,
                            MrpArena *arena, MrpDiag *diag)
{
    bool closed = record->kind == MRP_CYCLE || record->kind == MRP_PCYCLE;
    *circuit = (MrpCircuit){.id = record->word[1], .where = record->where};
    circuit->route = mrp_route_parse(arena, network, record->word[2], closed, diag);
    return circuit->route ||
           mrp_fail(diag, MRP_BAD, "%s %s: %s", record->word[0], circuit->id, diag->message);
}

static bool read_regen(MrpCircuit *circuit, const char *letters, const MrpModel *model,
                       MrpArena *arena, MrpDiag *diag)
{
    int count = mrp_route_site_count(circuit->route);
    if (letters[strspn(letters, REGEN_LETTERS)] || strlen(letters) != (size_t)count)
        return mrp_bad_input(diag, circuit->where,
                             "regen=%s does not fit %s, which has %d sites at the model's span\n"
                             "write one of . 2 3 for each site, or remove regen= and run mrp-qot "
                             "(candidates) or mrp-refine (a design)",
                             letters, circuit->id, count);
    if (!circuit->route->closed && (letters[0] != '.' || letters[count - 1] != '.'))
        return mrp_bad_input(diag, circuit->where,
                             "regen=%s has a regenerator at an end of %s\nwrite . at both ends",
                             letters, circuit->id);
    if (!model->has_2r && strchr(letters, '2'))
        return mrp_bad_input(diag, circuit->where,
                             "%s has a 2R, and this %s model has none\n"
                             "use 3Rs, or run the stages again from mrp-qot on",
                             circuit->id, model->type->name);
    circuit->regen = MRP_ARENA_NEW(arena, MrpRegen, count);
    for (int p = 0; p < count; p++)
        circuit->regen[p] = (MrpRegen)(strchr(REGEN_LETTERS, letters[p]) - REGEN_LETTERS);
    return true;
}

static bool read_waves(MrpCircuit *circuit, const MrpRecord *record, const char *list,
                       MrpArena *arena, MrpDiag *diag)
{
    int count = circuit->route->span_count;
    MrpText copy = {0};
    MrpWords items = {0};
    mrp_split_list(list, &copy, &items);
    bool ok =
        items.count == count ||
        mrp_bad_input(diag, circuit->where,
                      "waves= has %d wavelength%s, and %s has %d span%s\n"
                      "give one for each span, or remove waves= and run mrp-refine",
                      items.count, mrp_plural(items.count), circuit->id, count, mrp_plural(count));
    circuit->wave = MRP_ARENA_NEW(arena, int, count);
    for (int p = 0; ok && p < count; p++)
        ok = mrp_record_int(record, items.at[p], "a wavelength", 1, MRP_MAX_WAVELENGTH,
                            &circuit->wave[p], diag);
    free(copy.at);
    free(items.at);
    return ok;
}

bool mrp_circuit_read_fields(MrpCircuit *circuit, const MrpRecord *record, const MrpModel *model,
                             MrpArena *arena, MrpDiag *diag)
{
    const char *regen = mrp_record_value(record, "regen");
    const char *waves = is_candidate(record->kind) ? NULL : mrp_record_value(record, "waves");
    return (!regen || read_regen(circuit, regen, model, arena, diag)) &&
           (!waves || read_waves(circuit, record, waves, arena, diag));
}

static void format_regen(MrpText *text, const MrpCircuit *circuit)
{
    mrp_text_add(text, " regen=");
    for (int p = 0; p < mrp_route_site_count(circuit->route); p++)
        mrp_text_add_bytes(text, &REGEN_LETTERS[circuit->regen[p]], 1);
}

static void format_waves(MrpText *text, const MrpCircuit *circuit)
{
    for (int p = 0; p < circuit->route->span_count; p++) {
        mrp_text_add(text, p == 0 ? " waves=" : ",");
        mrp_text_add_int(text, circuit->wave[p]);
    }
}

void mrp_circuit_complete_record(const MrpCircuit *circuit, MrpRecord *record, MrpStream *stream)
{
    MrpText word = {0};
    if (circuit->regen && !mrp_record_value(record, "regen")) {
        format_regen(&word, circuit);
        mrp_stream_set_key(stream, record, word.at + 1);
    }
    if (circuit->wave && !mrp_record_value(record, "waves")) {
        mrp_text_clear(&word);
        format_waves(&word, circuit);
        mrp_stream_set_key(stream, record, word.at + 1);
    }
    free(word.at);
}

MrpRecord *mrp_circuit_write(const MrpCircuit *circuit, MrpKind kind, const MrpNetwork *network,
                             const MrpModel *model, MrpStream *stream)
{
    const MrpRoute *route = circuit->route;
    MrpText line = {0};
    mrp_text_printf(&line, "%s ", circuit->id);
    mrp_route_format(&line, network, route);
    if (is_candidate(kind))
        mrp_text_printf(&line, " km=" MRP_REAL, route->km);
    if (circuit->regen) {
        format_regen(&line, circuit);
        if (is_candidate(kind))
            mrp_text_printf(&line, " energy=" MRP_REAL,
                            mrp_route_energy(model, route, circuit->regen));
    }
    if (circuit->wave)
        format_waves(&line, circuit);
    MrpRecord *record = mrp_stream_add_line(stream, kind, line.at);
    free(line.at);
    return record;
}

MrpCircuit mrp_circuit_new(MrpArena *arena, const MrpRoute *route, const MrpRegen *regen)
{
    MrpCircuit circuit = {.route = route};
    if (regen)
        circuit.regen =
            mrp_arena_copy(arena, regen, (size_t)mrp_route_site_count(route), sizeof *regen);
    return circuit;
}

static MrpCircuit *circuit_at(MrpCircuit *first, size_t stride, int index)
{
    return (void *)((char *)first + stride * (size_t)index);
}

const char *mrp_next_free_id(const MrpIndex *taken, const char *prefix, int *number,
                             MrpArena *arena)
{
    for (;;) {
        const char *id = mrp_arena_printf(arena, "%s%d", prefix, ++*number);
        if (mrp_index_find_name(taken, id) < 0)
            return id;
    }
}

void mrp_circuits_name(MrpCircuit *first, int count, size_t stride, const char *prefix,
                       MrpArena *arena)
{
    MrpIndex taken = {0};
    for (int i = 0; i < count; i++)
        if (circuit_at(first, stride, i)->id)
            mrp_index_add_name(&taken, circuit_at(first, stride, i)->id);
    int number = 0;
    for (int i = 0; i < count; i++) {
        MrpCircuit *circuit = circuit_at(first, stride, i);
        if (!circuit->id)
            circuit->id = mrp_next_free_id(&taken, prefix, &number, arena);
    }
    mrp_index_free(&taken);
}
