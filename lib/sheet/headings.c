#include "sheet/headings.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "sheet/words.h"

enum { LONGEST_HEADING = 48, LONGEST_GUESSED = 120 };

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
    {{MRP_HEADS_LENGTH, 1.609344}, "mi mile miles mileage"},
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

const char MRP_LENGTH_WORDS[] = "length lengths len distance distances dist mileage lange laenge "
                                "entfernung longueur distancia distanza lunghezza";
const char MRP_TRAFFIC_WORDS[] = "traffic demand demands bandwidth bw bitrate throughput volume "
                                 "erlang erlangs verkehr trafic trafico traffico";
const char MRP_OTHER_WORDS[] =
    "loss losses db dbm att attenuation dampfung perte osnr snr gsnr ber pmd dispersion gain power "
    "margin spacing frequency ghz thz nm cost costs price kosten capex opex eur usd gbp delay "
    "latency rtt ms priority availability utilisation utilization percent population mttf mttr "
    "mtbf "
    "failure error srlg srlgs srg latitude longitude lat lon system";

/* Words that may stand beside the one that names an end, as in "Site code (A)". */
static const char PLACE_WORDS[] = "node site city name id point end code location loc pop station "
                                  "clli roadm office town hub terminal router switch vertex side "
                                  "label endpoint no nr number index the";
static const char SOURCE_WORDS[] = "source src from origin start ingress a 1 first near von quelle "
                                   "origen origine";
static const char TARGET_WORDS[] = "target destination dest dst to egress b z 2 second far nach "
                                   "ziel destino";
/* These name something else at the end of a heading, or where nothing names a length or traffic. */
static const char LABEL_WORDS[] =
    "id ids fid gid uid uuid objectid linkid edgeid routeid demandid requestid no nr number num "
    "ref code key "
    "index idx seq serial row line order ticket date datum year month "
    "time timestamp installed built age type class status version";
static const char COUNT_WORDS[] = "count number num no nr nb qty quantity anzahl";
static const char SERVICE_WORDS[] = "services circuits connections requests demands";
const char MRP_LIGHTPATH_WORDS[] = "lightpaths lightpath wavelengths waves lambdas channels";
static const char EQUIPMENT_WORDS[] = "fibres fibers pairs strands cores cables ducts spans hops "
                                      "amplifiers amps ilas splices ports slots nodes sites links "
                                      "customers users subscribers";

double mrp_km_per_word(const char *word)
{
    for (int row = 0; row < MRP_COUNT(VOCABULARY); row++)
        if (VOCABULARY[row].meaning.km_per_unit > 0 && mrp_is_one_of(word, VOCABULARY[row].words))
            return VOCABULARY[row].meaning.km_per_unit;
    return 0;
}

/* What the words of a heading are, by how many there are of each kind. */
typedef struct {
    int all, places, sources, targets, counts, services;
    MrpWord last;
    double km_per_unit;
    bool is_ratio; /* something for each km */
} WordCounts;

static WordCounts count_words(const char *text)
{
    WordCounts words = {0};
    for (MrpWord word; mrp_next_word(&text, &word); words.last = word) {
        words.all++;
        words.places += mrp_is_one_of(word.text, PLACE_WORDS);
        words.sources += mrp_is_one_of(word.text, SOURCE_WORDS);
        words.targets += mrp_is_one_of(word.text, TARGET_WORDS);
        words.counts += mrp_is_one_of(word.text, COUNT_WORDS);
        words.all -= strcmp(word.text, "of") == 0;
        words.services += mrp_is_one_of(word.text, SERVICE_WORDS) ||
                          mrp_is_one_of(word.text, "service circuit connection");
        double km = mrp_km_per_word(word.text);
        words.is_ratio |= km > 0 && (word.mark == '/' || strcmp(words.last.text, "per") == 0);
        words.km_per_unit = words.km_per_unit > 0 ? words.km_per_unit : km;
    }
    return words;
}

static MrpHeads judge_words(const char *text, const WordCounts *words)
{
    if (words->sources + words->targets == 1 && words->places == words->all - 1)
        return words->sources > 0 ? MRP_HEADS_SOURCE : MRP_HEADS_TARGET;
    bool ends_in_label = mrp_is_one_of(words->last.text, LABEL_WORDS);
    if ((words->counts > 0 || *text == '#') && words->all > 0 &&
        words->counts + words->services == words->all && (words->all == 1 || !ends_in_label))
        return MRP_HEADS_QUANTITY;
    bool is_length = words->km_per_unit > 0 || mrp_mentions(text, MRP_LENGTH_WORDS);
    if (mrp_mentions(text, MRP_OTHER_WORDS) ||
        (words->is_ratio && !mrp_mentions(text, MRP_LENGTH_WORDS)))
        return MRP_HEADS_OTHER;
    if (mrp_gbps_per_unit(text) > 0)
        return MRP_HEADS_TRAFFIC;
    if (ends_in_label)
        return MRP_HEADS_OTHER;
    if (is_length)
        return MRP_HEADS_LENGTH;
    if (mrp_mentions(text, MRP_TRAFFIC_WORDS) || mrp_mentions(text, "rate speed load capacity") ||
        mrp_mentions(text, MRP_LIGHTPATH_WORDS))
        return MRP_HEADS_TRAFFIC;
    if (mrp_says_only(text, SERVICE_WORDS) || mrp_mentions(text, "qty quantity"))
        return MRP_HEADS_QUANTITY;
    bool is_period = words->last.is_number; /* "Year 3" holds that year's figures */
    return mrp_mentions(text, EQUIPMENT_WORDS) || words->counts > 0 ||
                   (mrp_mentions(text, LABEL_WORDS) && !is_period)
               ? MRP_HEADS_OTHER
               : MRP_HEADS_UNKNOWN;
}

MrpHeading mrp_guess_heading(const char *text)
{
    MrpHeading heading = mrp_read_heading(text);
    if (heading.heads == MRP_HEADS_SOURCE || heading.heads == MRP_HEADS_TARGET ||
        strnlen(text, LONGEST_GUESSED) == LONGEST_GUESSED)
        return heading;
    WordCounts words = count_words(text);
    /* "Demand ID" and "Fibre count" are of known words, and are not what those words say. */
    bool misleads = mrp_is_one_of(words.last.text, LABEL_WORDS) ||
                    (heading.heads == MRP_HEADS_TRAFFIC && mrp_mentions(text, "count"));
    if (heading.heads != MRP_HEADS_UNKNOWN && !misleads)
        return heading;
    MrpHeads heads = judge_words(text, &words);
    return (MrpHeading){heads, heads == MRP_HEADS_LENGTH ? words.km_per_unit : 0, true};
}

double mrp_gbps_per_unit(const char *text)
{
    static const char PREFIXES[] = "kmgtp";
    static const double GBPS[] = {1e-6, 1e-3, 1, 1e3, 1e6};
    for (MrpWord word; mrp_next_word(&text, &word);) {
        const char *prefix = strchr(PREFIXES, word.text[0]);
        if (mrp_is_one_of(word.text, "bps bit bits"))
            return 1e-9;
        if (prefix && mrp_is_one_of(word.text + 1, "b bs bps bit bits bitps"))
            return GBPS[prefix - PREFIXES];
    }
    return 0;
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
