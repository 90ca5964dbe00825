/* Adds up the fibres and splices of one direction of a link into its spans, by GNPy's rules. Its
 * JSON and its workbooks both describe links in this way. */
#ifndef MRP_IMPORT_SECTIONS_H
#define MRP_IMPORT_SECTIONS_H

#include "import/raw_network.h"

/* What GNPy takes where a file says nothing. */
static const double MRP_SPLICE_DB = 1;
static const double MRP_FIBRE_DB_PER_KM = 0.2;
/* The most that a link's loss= takes. Only splices on a few metres of fibre come near it. */
static const double MRP_MOST_DB_PER_KM = 1000;

/* The fibres and splices from one amplifier to the next. All zeros has none yet. */
typedef struct {
    double km, loss_db;
    bool states_loss;
    double longest_km; /* of its fibres */
    const char *type;  /* of that one */
} MrpSection;

typedef MRP_ARRAY(MrpSection) MrpSections;

/* A `db_per_km` of 0 and a `type` of NULL are not stated. */
void mrp_section_add_fibre(MrpSection *section, double km, double db_per_km, const char *type);

/* Adds the loss of a splice, a connector or an attenuator. */
void mrp_section_add_loss(MrpSection *section, double db);

void mrp_raw_set_spans(MrpRawNetwork *raw, MrpRawLink *link, const MrpSections *sections);

#endif
