/* What the heading of a column, or the key of an attribute, says that it holds.
 * Letter case, blanks and punctuation do not count: "Length (km)" is lengthKm. */
#ifndef MRP_SHEET_HEADINGS_H
#define MRP_SHEET_HEADINGS_H

#include <stdbool.h>

/* Only those after MRP_HEADS_TRAFFIC may be lengths, and the later is the surer sign. */
typedef enum {
    MRP_HEADS_UNKNOWN,
    MRP_HEADS_SOURCE,
    MRP_HEADS_TARGET,
    MRP_HEADS_TOTAL,
    MRP_HEADS_OTHER, /* a number that is neither a length nor traffic */
    MRP_HEADS_TRAFFIC,
    MRP_HEADS_WEIGHT,
    MRP_HEADS_LENGTH,
} MrpHeads;

typedef struct {
    MrpHeads heads;
    double km_per_unit; /* of a length, or 0 if the heading names no unit */
} MrpHeading;

MrpHeading mrp_read_heading(const char *text);

/* The unit of a length. All zeros is one that the file does not state. */
typedef struct {
    double km_per_unit;  /* 0 unless the unit is known */
    const char *unknown; /* or else the word that the file gives for it, borrowed; or NULL */
} MrpUnit;

/* The unit that `word` names, or else `otherwise` if that is known or the word names none at all.
 * `word` may be NULL. */
MrpUnit mrp_read_unit(const char *word, MrpUnit otherwise);

#endif
