/* The interface to the signal models. Planners and the simulator know this, and no model.
 *
 * A model promises four things:
 *   - fibre adds to a signal's numbers, by an amount that depends on the span alone;
 *   - a signal that is no worse in all three numbers stays no worse;
 *   - the BER never falls along a route, whatever regenerators there are;
 *   - a 3R leaves only `errors`, which add up, and one more 3R never makes a passing signal fail.
 * One more 2R can, as it adds jitter. So can the errors of a 3R's own transceiver, if that is too
 * noisy for the threshold even back to back. Planners then find less, but nothing invalid. */
#ifndef MRP_QOT_MODEL_H
#define MRP_QOT_MODEL_H

#include <stdint.h>

#include "net/route.h"

/* What stands at a site. The stronger of two is the greater. */
typedef uint8_t MrpRegen;
enum { MRP_NO_REGEN, MRP_2R, MRP_3R, MRP_REGEN_KINDS };

/* What each choice costs at one site. INFINITY bars it. */
typedef struct {
    double of[MRP_REGEN_KINDS];
} MrpPrices;

/* All zeros at the transmitter. After the receiver, which acts as a 3R, `errors` is the BER. */
typedef struct {
    double noise, jitter, errors;
} MrpSignal;

typedef struct MrpModel MrpModel;

typedef struct {
    const char *name;
    double preset, min, max;
    const char *words; /* "no|yes" for a key that takes a word, whose value is its position */
} MrpModelKey;

enum { MRP_MAX_MODEL_KEYS = 40 };

typedef struct {
    const char *name;
    const MrpModelKey *keys; /* its own, beside ber, span and e3r, which all models have */
    int key_count;
    /* Works out `derived` and anything else that follows from `value`. May be NULL. */
    bool (*prepare)(MrpModel *model, MrpDiag *diag);
    /* What this much fibre adds, of no link in particular. */
    MrpSignal (*fibre)(const MrpModel *model, double km);
    /* `regen` is MRP_2R or MRP_3R. */
    void (*regenerate)(const MrpModel *model, MrpRegen regen, MrpSignal *signal);
    /* Turns a copy of a model into its quick form; see mrp_model_quick. May be NULL. */
    void (*quicken)(MrpModel *copy, MrpArena *arena);
    /* Sets `span_loss` from what the network says of each link. NULL takes `fibre` for each span.
     */
    bool (*attach)(MrpModel *model, const MrpNetwork *network, MrpDiag *diag);
    /* As mrp_signal_regenerate_both, where that saves work. May be NULL. */
    void (*regenerate_both)(const MrpModel *model, MrpSignal *by_2r, MrpSignal *by_3r);
} MrpModelType;

struct MrpModel {
    const MrpModelType *type;
    double threshold; /* the highest BER that passes */
    double span_km;
    double energy[MRP_REGEN_KINDS];
    bool has_2r;                      /* whether a design may hold 2Rs */
    double value[MRP_MAX_MODEL_KEYS]; /* of the type's keys, in their order */
    double derived[8];                /* the type's own */
    const double *table;              /* the type's own, in a quick form */
    MrpSignal *span_loss;             /* what each span of the network adds; owned */
};

/* A file each. Only the table in model.c names them. */
extern const MrpModelType MRP_MODEL_MIXED;
extern const MrpModelType MRP_MODEL_REACH;
extern const MrpModelType MRP_MODEL_GN;
extern const MrpModelType MRP_MODEL_COHERENT;

/* Adds the names of the models, split by bars. */
void mrp_model_names(MrpText *text);

/* Reads the `model` record, and drops its repeats. No record means `mixed`. */
bool mrp_model_read(MrpModel *model, MrpStream *stream, MrpDiag *diag);

/* Replaces the stream's `model` record, spelling out every key. `name` may be NULL to keep the
 * stream's model, whose keys are kept if it stays. Each setting is a KEY=VALUE word. */
bool mrp_model_choose(MrpStream *stream, const char *name, const MrpWords *settings, MrpDiag *diag);

/* Whether they are the same model with the same keys. */
bool mrp_model_equal(const MrpModel *a, const MrpModel *b);

/* Fails if the stream has a model under which the network has too many spans. It is for the stages
 * before placement, so that they refuse such a network before they work on it. */
bool mrp_model_check_spans(MrpStream *stream, const MrpNetwork *network, MrpDiag *diag);

/* Lays the network's sites at the model's span, and works out each span's loss. */
bool mrp_model_attach(MrpModel *model, MrpNetwork *network, MrpDiag *diag);
void mrp_model_free(MrpModel *model);

/* A form of an attached model for searches: it passes no signal that the model fails, and nearly
 * all that it passes, but its BERs mean little above the threshold. It borrows from the model and
 * the arena, and is not freed. */
MrpModel mrp_model_quick(const MrpModel *model, MrpArena *arena);

static inline void mrp_signal_add(MrpSignal *signal, MrpSignal loss)
{
    signal->noise += loss.noise;
    signal->jitter += loss.jitter;
}

static inline void mrp_signal_regenerate(const MrpModel *model, MrpRegen regen, MrpSignal *signal)
{
    if (regen != MRP_NO_REGEN)
        model->type->regenerate(model, regen, signal);
}

/* Takes one copy of a signal through a 2R, and another through a 3R. */
static inline void mrp_signal_regenerate_both(const MrpModel *model, MrpSignal *by_2r,
                                              MrpSignal *by_3r)
{
    if (model->type->regenerate_both) {
        model->type->regenerate_both(model, by_2r, by_3r);
        return;
    }
    model->type->regenerate(model, MRP_2R, by_2r);
    model->type->regenerate(model, MRP_3R, by_3r);
}

/* The BER if the signal is received here. */
static inline double mrp_signal_ber(const MrpModel *model, MrpSignal signal)
{
    model->type->regenerate(model, MRP_3R, &signal);
    return signal.errors;
}

/* The threshold that planners work to. They add losses in other orders than the verifier does, so
 * they keep clear of the last few bits. */
static inline double mrp_model_budget(const MrpModel *model)
{
    return model->threshold * (1 - 1e-10);
}

/* Carries a signal over `span_count` spans of a route from position `from`, round the seam of a
 * cycle if need be. It passes the regenerators between, but not those at either end. */
void mrp_signal_travel(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen,
                       int from, int span_count, MrpSignal *signal);

/* The BER at the end of a path. */
double mrp_path_ber(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen);

/* The energy of the regenerators on a path or a cycle. */
double mrp_route_energy(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen);

#endif
