#include "sheet/headings.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"

enum { LONGEST_HEADING = 48 };

/* A heading is a run of these words. Those of MRP_HEADS_UNKNOWN only fill it out. */
static const struct {
    MrpHeading meaning;
    const char *words;
} VOCABULARY[] = {
    {{MRP_HEADS_UNKNOWN},
     "node site city name id point end link edge fibre fiber cable route in offered of"},
    {{MRP_HEADS_SOURCE}, "source src from origin start ingress tail a u 1"},
    {{MRP_HEADS_TARGET}, "target destination dest dst to egress head sink b z v 2"},
    {{MRP_HEADS_TOTAL}, "total totals grand sum summe gesamt somme suma totale"},
    {{MRP_HEADS_OTHER}, "cost delay latency slots loss index metric"},
    {{MRP_HEADS_TRAFFIC},
     "traffic demand demands value volume lightpaths count load rate "
     "bandwidth capacity erlang erlangs gbps gbits gbs mbps tbps"},
    {{MRP_HEADS_WEIGHT}, "weight"},
    {{MRP_HEADS_LENGTH}, "length len distance dist"},
    {{MRP_HEADS_LENGTH, 1}, "km kms kilometres kilometers kilometre kilometer"},
    {{MRP_HEADS_LENGTH, 0.001}, "m metres meters metre meter"},
    {{MRP_HEADS_LENGTH, 0.0003048}, "ft foot feet"},
    {{MRP_HEADS_LENGTH, 1.609344}, "mi mile miles"},
};

/* The length of the longest word that `text` starts with, or 0. */
static size_t match_word(const char *text, MrpHeading *meaning)
{
    size_t longest = 0;
    for (int row = 0; row < MRP_COUNT(VOCABULARY); row++) {
        for (const char *word = VOCABULARY[row].words; *word; word += *word == ' ') {
            size_t length = strcspn(word, " ");
            if (length > longest && strncmp(text, word, length) == 0) {
                longest = length;
                *meaning = VOCABULARY[row].meaning;
            }
            word += length;
        }
    }
    return longest;
}

static bool squash(const char *text, char letters[static LONGEST_HEADING + 1])
{
    int count = 0;
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (count == LONGEST_HEADING || *c >= 0x80)
            return false;
        if (isalnum(*c))
            letters[count++] = (char)tolower(*c);
    }
    letters[count] = '\0';
    return true;
}

MrpHeading mrp_read_heading(const char *text)
{
    const MrpHeading unknown = {MRP_HEADS_UNKNOWN};
    char letters[LONGEST_HEADING + 1];
    if (!squash(text, letters))
        return unknown;
    /* "End" alone is a target, though "A end" is a source. */
    if (strcmp(letters, "end") == 0 || strcmp(letters, "endnode") == 0)
        return (MrpHeading){MRP_HEADS_TARGET};
    MrpHeading heading = unknown;
    for (const char *rest = letters; *rest;) {
        MrpHeading word = unknown;
        size_t length = match_word(rest, &word);
        rest += length;
        if (length > 0 && word.heads == MRP_HEADS_UNKNOWN)
            continue;
        bool is_end = word.heads == MRP_HEADS_SOURCE || word.heads == MRP_HEADS_TARGET;
        bool goes_on = heading.heads == MRP_HEADS_TOTAL || (heading.heads == word.heads && !is_end);
        bool has_two_units = word.km_per_unit > 0 && heading.km_per_unit > 0; /* as mm would */
        if (length == 0 || has_two_units || (heading.heads != MRP_HEADS_UNKNOWN && !goes_on))
            return unknown;
        word.km_per_unit = word.km_per_unit > 0 ? word.km_per_unit : heading.km_per_unit;
        heading = word;
    }
    return heading;
}

MrpUnit mrp_read_unit(const char *word, MrpUnit otherwise)
{
    if (!word || !word[strspn(word, "-()[]")])
        return otherwise;
    MrpHeading heading = mrp_read_heading(word);
    if (heading.km_per_unit > 0)
        return (MrpUnit){heading.km_per_unit};
    bool is_of_traffic = heading.heads == MRP_HEADS_TRAFFIC;
    return otherwise.km_per_unit > 0 || is_of_traffic ? otherwise : (MrpUnit){.unknown = word};
}
