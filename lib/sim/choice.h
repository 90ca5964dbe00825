/* Choices: the best layout of a route under a few terms, worked out once and then looked up.
 *
 * A request starts from its route's choice under no terms. If the network cannot supply that
 * layout, the reason becomes a term, and leads to the next choice. Every term is true of the
 * network as it stands, so the first layout that it can supply is as cheap as if all of the
 * network's state had been taken into account. States hardly ever recur, but reasons do. */
#ifndef MRP_SIM_CHOICE_H
#define MRP_SIM_CHOICE_H

#include "qot/place_cycle.h"
#include "sim/layout.h"

typedef enum {
    MRP_TERM_NONE,
    MRP_TERM_EMPTY,    /* at position `at`, the pool of kind `what` is empty */
    MRP_TERM_UNSHARED, /* at position `at`, a regenerator of kind `what` would be a new one */
    MRP_TERM_AT_LEAST, /* position `at` must have a regenerator of kind `what`, or a stronger */
    MRP_TERM_OPAQUE,   /* no wavelength is free on all of the `what` spans from position `at` */
    MRP_TERM_DUTY,     /* a cycle must restore hop `at` of the layout numbered `what` */
} MrpTermKind;

typedef struct {
    MrpTermKind kind;
    int at, what;
} MrpTerm;

typedef struct MrpChoice MrpChoice;

/* A route that layouts are chosen for. The best is the one of least energy, but for these: */
typedef struct {
    const MrpRoute *route;
    const MrpRegen *planned; /* a candidate cycle's placement: the best differs least from it */
    bool shares; /* a shared backup: a regenerator is all but free, unless a term says otherwise */
    int era;     /* `first` holds only in the catalogue's present era */
    MrpChoice *first;
} MrpSubject;

struct MrpChoice {
    MrpLayout *layout; /* NULL if none meets the terms */
    const MrpSubject *subject;
    const MrpChoice *parent; /* has all of its terms but the last */
    MrpTerm term;
    int number;
};

/* Owns every choice and layout. */
typedef struct {
    MrpLayouts layouts;
    MRP_ARRAY(MrpChoice *) choices; /* by their number in the index */
    MrpIndex index;
    MrpArena arena;
    int era, capacity;
    /* Room for one placement's terms. */
    MRP_ARRAY(MrpPrices) price;
    MRP_ARRAY(MrpRegen) regen;
    MRP_ARRAY(MrpCase) cases;
    MRP_ARRAY(MrpDuty) duties;
    MrpInts until;
} MrpCatalogue;

/* It holds about `capacity` choices between calls of mrp_catalogue_tidy. */
void mrp_catalogue_init(MrpCatalogue *catalogue, const MrpProblem *problem, int capacity);
void mrp_catalogue_free(MrpCatalogue *catalogue);

/* If the catalogue is full, forgets every choice, and the layouts that are not in use. That keeps
 * memory from growing with the run, and changes no answer. */
void mrp_catalogue_tidy(MrpCatalogue *catalogue);

MrpChoice *mrp_choice_start(MrpCatalogue *catalogue, MrpSubject *subject);

/* The choice under no terms. */
static inline MrpChoice *mrp_choice_first(MrpCatalogue *catalogue, MrpSubject *subject)
{
    return subject->era == catalogue->era ? subject->first : mrp_choice_start(catalogue, subject);
}

/* The choice under one term more. */
MrpChoice *mrp_choice_next(MrpCatalogue *catalogue, const MrpChoice *choice, MrpTerm term);

bool mrp_choice_has_term(const MrpChoice *choice, MrpTerm term);
bool mrp_choice_has_kind(const MrpChoice *choice, MrpTermKind kind);

#endif
