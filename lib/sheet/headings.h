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
    MRP_HEADS_OTHER,    /* neither a length nor traffic: an ID, a date, a loss */
    MRP_HEADS_QUANTITY, /* how many services a row stands for */
    MRP_HEADS_TRAFFIC,
    MRP_HEADS_WEIGHT,
    MRP_HEADS_LENGTH,
} MrpHeads;

typedef struct {
    MrpHeads heads;
    double km_per_unit; /* of a length, or 0 if the heading names no unit */
    bool is_guess;      /* some of its words are unknown */
} MrpHeading;

/* For a heading whose words are all known. Any other is MRP_HEADS_UNKNOWN. */
MrpHeading mrp_read_heading(const char *text);

/* The same, but it goes on to judge any other heading by the words that it knows. */
MrpHeading mrp_guess_heading(const char *text);

/* The unit of a length. All zeros is one that the file does not state. */
typedef struct {
    double km_per_unit;  /* 0 unless the unit is known */
    const char *unknown; /* or else the word that the file gives for it, borrowed; or NULL */
} MrpUnit;

/* The unit that `word` names, or else `otherwise` if that is known or the word names none at all.
 * `word` may be NULL. */
MrpUnit mrp_read_unit(const char *word, MrpUnit otherwise);

/* The km in the unit that one word of words.h names, or 0. */
double mrp_km_per_word(const char *word);

/* The bit rate that the text mentions, such as Tb/s, in Gb/s; or 0. */
double mrp_gbps_per_unit(const char *text);

/* Words that name a length, traffic, lightpaths, and numbers that are none of those. */
extern const char MRP_LENGTH_WORDS[], MRP_TRAFFIC_WORDS[], MRP_LIGHTPATH_WORDS[], MRP_OTHER_WORDS[];

#endif
