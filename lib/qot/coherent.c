/* The `coherent` model: a line system of ROADMs, boosters and amplified sections, set up by the
 * rules of GNPy's automatic design. The defaults are the figures of GNPy's stock equipment.
 * A signal's noise is its inverse SNR. share/doc/signal-models.md gives the equations. */
#include <math.h>
#include <stdlib.h>

#include "qot/line.h"
#include "qot/model.h"

/* An OSNR is stated in 0.1 nm. */
static const double OSNR_BAND_GHZ = 12.5;
/* No signal survives a section with this loss, and more would overflow. */
static const double MOST_LOSS_DB = 300;

/* The four keys of an EDFA, in their order. */
enum { GAIN_MIN, GAIN_MAX, NF_MIN, NF_MAX, EDFA_KEYS };

enum {
    SNR_MARGIN,
    MODULATION,
    CHANNELS,
    FIRST,
    GRID,
    BAUD,
    TX_OSNR,
    ADD_DROP_OSNR,
    ROADM_POWER,
    LOSS,
    DISPERSION,
    AREA,
    N2,
    CONNECTOR,
    SECTION,
    SECTION_MAX,
    PADDING,
    POWER,
    TRIM_LOSS,
    TRIM_SLOPE,
    TRIM_STEP,
    TRIM_DOWN,
    TRIM_UP,
    AMP_POWER,
    LOW_EDFA,
    HIGH_EDFA = LOW_EDFA + EDFA_KEYS,
    EXTRA_GAIN = HIGH_EDFA + EDFA_KEYS,
    RAMAN,
    RAMAN_FROM,
    RAMAN_LOSS,
    RAMAN_GAIN,
    RAMAN_NF,
};

static const MrpModelKey KEYS[] = {
    [SNR_MARGIN] = {"snr_margin", 2, -10, 30, NULL}, /* dB */
    [MODULATION] = {"modulation", MRP_QPSK, MRP_QPSK, MRP_16QAM, MRP_MODULATIONS},
    [CHANNELS] = {"channels", 76, 1, 10000, NULL},
    [FIRST] = {"first", 191.35, 170, 240, NULL},            /* THz */
    [GRID] = {"grid", 50, 1, 1000, NULL},                   /* GHz */
    [BAUD] = {"baud", 32, 1, 1000, NULL},                   /* GBd */
    [TX_OSNR] = {"tx_osnr", 40, 10, 200, NULL},             /* dB */
    [ADD_DROP_OSNR] = {"add_drop_osnr", 38, 10, 200, NULL}, /* dB, of the two together */
    [ROADM_POWER] = {"roadm_power", -20, -50, 30, NULL},    /* dBm a channel, out of a ROADM */
    [LOSS] = {"loss", 0.2, 0.01, 2, NULL},                  /* dB/km */
    [DISPERSION] = {"dispersion", 16.7, 0.1, 100, NULL},    /* ps/nm/km */
    [AREA] = {"area", 83, 10, 200, NULL},                   /* square micrometres */
    [N2] = {"n2", 2.6e-20, 0, 1e-18, NULL},                 /* m^2/W */
    [CONNECTOR] = {"connector", 0, 0, 20, NULL},            /* dB at each end of a section */
    [SECTION] = {"section", 90, 1, 500, NULL},              /* km, to aim for */
    [SECTION_MAX] = {"section_max", 150, 1, 1000, NULL},    /* km, from which fibre is divided */
    [PADDING] = {"padding", 10, 0, 50, NULL},               /* dB, the least loss of a section */
    [POWER] = {"power", 0, -30, 30, NULL},                  /* dBm a channel, before the trim */
    [TRIM_LOSS] = {"trim_loss", 20, 0, 50, NULL},           /* dB of loss that needs no trim */
    [TRIM_SLOPE] = {"trim_slope", 0.3, 0, 1, NULL},         /* dB for each dB of loss */
    [TRIM_STEP] = {"trim_step", 0.5, 0.01, 10, NULL},       /* dB, as are the next two */
    [TRIM_DOWN] = {"trim_down", 2, 0, 20, NULL},
    [TRIM_UP] = {"trim_up", 3, 0, 20, NULL},
    [AMP_POWER] = {"amp_power", 23, 0, 60, NULL},             /* dBm of all channels, at most */
    [LOW_EDFA + GAIN_MIN] = {"low_gain_min", 8, 0, 60, NULL}, /* all in dB */
    [LOW_EDFA + GAIN_MAX] = {"low_gain_max", 16, 0, 60, NULL},
    [LOW_EDFA + NF_MIN] = {"low_nf_min", 6.5, -10, 30, NULL},
    [LOW_EDFA + NF_MAX] = {"low_nf_max", 11, -10, 30, NULL},
    [HIGH_EDFA + GAIN_MIN] = {"high_gain_min", 15, 0, 60, NULL},
    [HIGH_EDFA + GAIN_MAX] = {"high_gain_max", 26, 0, 60, NULL},
    [HIGH_EDFA + NF_MIN] = {"high_nf_min", 6, -10, 30, NULL},
    [HIGH_EDFA + NF_MAX] = {"high_nf_max", 10, -10, 30, NULL},
    [EXTRA_GAIN] = {"extra_gain", 2.5, 0, 20, NULL}, /* that an EDFA gives beyond its range */
    [RAMAN] = {"raman", 1, 0, 1, "no|yes"},
    [RAMAN_FROM] = {"raman_from", 25, 0, 60, NULL},  /* dB of gain, above which pumps are used */
    [RAMAN_LOSS] = {"raman_loss", 0.25, 0, 2, NULL}, /* dB/km, below which they may be */
    [RAMAN_GAIN] = {"raman_gain", 12, 0, 40, NULL},
    [RAMAN_NF] = {"raman_nf", -1, -10, 30, NULL},
};

/* What `derived` holds. */
enum {
    QUANTUM_MW, /* mrp_quantum_noise_w */
    TERMINALS,  /* the inverse SNR of the transmitter, and of adding and dropping */
    MARGIN,     /* as a ratio */
};

static MrpBand band_of(const double *key)
{
    return (MrpBand){key[CHANNELS], key[FIRST], key[GRID], key[BAUD]};
}

static MrpFibreType usual_fibre(const double *key)
{
    return (MrpFibreType){key[LOSS], key[DISPERSION], key[AREA], key[N2]};
}

static bool check_order(const MrpModel *model, int lesser, int greater, MrpDiag *diag)
{
    return model->value[lesser] <= model->value[greater] ||
           mrp_fail(diag, MRP_BAD, "the coherent model has %s=%g, above %s=%g\nchange one of them",
                    KEYS[lesser].name, model->value[lesser], KEYS[greater].name,
                    model->value[greater]);
}

static bool prepare(MrpModel *model, MrpDiag *diag)
{
    const double *key = model->value;
    MrpBand band = band_of(key);
    model->derived[QUANTUM_MW] = 1e3 * mrp_quantum_noise_w(&band);
    model->derived[TERMINALS] =
        (mrp_from_db(-key[TX_OSNR]) + mrp_from_db(-key[ADD_DROP_OSNR])) * key[BAUD] / OSNR_BAND_GHZ;
    model->derived[MARGIN] = mrp_from_db(key[SNR_MARGIN]);
    for (int edfa = LOW_EDFA; edfa <= HIGH_EDFA; edfa += EDFA_KEYS)
        if (!check_order(model, edfa + GAIN_MIN, edfa + GAIN_MAX, diag) ||
            !check_order(model, edfa + NF_MIN, edfa + NF_MAX, diag))
            return false;
    return check_order(model, SECTION, SECTION_MAX, diag) &&
           mrp_band_check(&band, model->type->name, diag);
}

/* The noise factor of two stages with an attenuator between. Each dB less of gain makes the second
 * stage count 2 dB more. Below its range, an attenuator in front takes up the rest. */
static double edfa_noise(const double *edfa, double gain_db)
{
    double padding_db = fmax(edfa[GAIN_MIN] - gain_db, 0);
    double growth = mrp_from_db(2 * fmax(edfa[GAIN_MAX] - gain_db - padding_db, 0)) - 1;
    double most_growth = mrp_from_db(2 * (edfa[GAIN_MAX] - edfa[GAIN_MIN])) - 1;
    double least = mrp_from_db(edfa[NF_MIN]);
    double rise = growth > 0 ? (mrp_from_db(edfa[NF_MAX]) - least) * growth / most_growth : 0;
    return (least + rise) * mrp_from_db(padding_db);
}

/* That of the quieter EDFA that can give this gain. */
static double best_edfa_noise(const double *key, double gain_db)
{
    double high = edfa_noise(&key[HIGH_EDFA], gain_db);
    return gain_db < key[LOW_EDFA + GAIN_MAX] + key[EXTRA_GAIN]
               ? fmin(high, edfa_noise(&key[LOW_EDFA], gain_db))
               : high;
}

/* The inverse SNR that an amplifier adds. Raman pumps and the EDFA after them combine by Friis. */
static double amplifier_noise(const MrpModel *model, double in_dbm, double out_dbm, bool may_pump)
{
    const double *key = model->value;
    double gain_db = out_dbm - in_dbm;
    double factor = best_edfa_noise(key, gain_db);
    if (may_pump && key[RAMAN] != 0 && gain_db > key[RAMAN_FROM])
        factor = fmin(factor,
                      mrp_from_db(key[RAMAN_NF]) + best_edfa_noise(key, gain_db - key[RAMAN_GAIN]) /
                                                       mrp_from_db(key[RAMAN_GAIN]));
    return model->derived[QUANTUM_MW] * factor / mrp_from_db(in_dbm);
}

/* A part of a line, as so many equal sections. The rest is of each. */
typedef struct {
    int count;
    double loss_db;    /* from one amplifier to the next */
    double lead_db;    /* of that, before the fibre starts */
    double launch_dbm; /* that the amplifier before it is set to */
    double nonlinear;  /* its inverse SNR, with 1 mW a channel in the fibre */
    bool may_pump;
} Sections;

/* The count whose sections are nearest to the length aimed for, and shorter than the most. */
static int count_sections(const double *key, double km)
{
    if (km < key[SECTION_MAX])
        return 1;
    double fewer = floor(km / key[SECTION]);
    bool is_nearer = km / fewer - key[SECTION] <= key[SECTION] - km / (fewer + 1);
    return (int)fewer + !(is_nearer && km / fewer <= key[SECTION_MAX]);
}

static double capped_dbm(const double *key, double dbm)
{
    return fmin(dbm, key[AMP_POWER] - 10 * log10(key[CHANNELS]));
}

static Sections design_sections(const double *key, const MrpLinePart *part, bool divisible)
{
    Sections sections = {.count = divisible ? count_sections(key, part->km) : 1,
                         .may_pump = part->fibre.loss < key[RAMAN_LOSS]};
    double km = part->km / sections.count;
    double fibre_db = fmin(km * part->fibre.loss, MOST_LOSS_DB);
    sections.loss_db = fmax(fibre_db + 2 * key[CONNECTOR], key[PADDING]);
    sections.lead_db = sections.loss_db - fibre_db - key[CONNECTOR];
    double trim_db = (sections.loss_db - key[TRIM_LOSS]) * key[TRIM_SLOPE];
    trim_db = key[TRIM_STEP] * rint(trim_db / key[TRIM_STEP]);
    sections.launch_dbm =
        capped_dbm(key, key[POWER] + fmax(-key[TRIM_DOWN], fmin(trim_db, key[TRIM_UP])));
    MrpBand band = band_of(key);
    double effective_m = (1 - mrp_from_db(-fibre_db)) / mrp_attenuation_per_m(&part->fibre);
    sections.nonlinear = mrp_interference(&band, &part->fibre, 1e-3) * effective_m * effective_m;
    return sections;
}

/* One section that starts at `in_dbm`, with the amplifier at its end. */
static double section_noise(const MrpModel *model, const Sections *sections, double in_dbm,
                            double out_dbm)
{
    return sections->nonlinear * mrp_from_db(2 * (in_dbm - sections->lead_db)) +
           amplifier_noise(model, in_dbm - sections->loss_db, out_dbm, sections->may_pump);
}

static double sections_noise(const MrpModel *model, const Sections *sections, double in_dbm,
                             double out_dbm)
{
    double launch = sections->launch_dbm;
    if (sections->count == 1)
        return section_noise(model, sections, in_dbm, out_dbm);
    return section_noise(model, sections, in_dbm, launch) +
           (sections->count - 2) * section_noise(model, sections, launch, launch) +
           section_noise(model, sections, launch, out_dbm);
}

static double booster_noise(const MrpModel *model, const Sections *first)
{
    return amplifier_noise(model, model->value[ROADM_POWER], first->launch_dbm, false);
}

/* A link of the usual fibre. */
static MrpSignal fibre(const MrpModel *model, double km)
{
    if (km <= 0)
        return (MrpSignal){0};
    const double *key = model->value;
    Sections sections = design_sections(key, &(MrpLinePart){km, usual_fibre(key)}, true);
    return (MrpSignal){.noise = booster_noise(model, &sections) +
                                sections_noise(model, &sections, sections.launch_dbm,
                                               capped_dbm(key, key[POWER]))};
}

/* Where the next part starts, among the spans of one direction of a link. */
typedef struct {
    int span, last_span;
    double used_km;
} Cursor;

/* Shares a part's noise among the spans that it overlaps, by length. */
static void spread(MrpModel *model, const MrpNetwork *network, Cursor *at, double km, double noise)
{
    for (; at->span < at->last_span; at->span++) {
        double room_km = fmax(network->spans[at->span].km - at->used_km, 0);
        if (km <= room_km)
            break;
        model->span_loss[at->span].noise += noise * (room_km / km);
        noise *= 1 - room_km / km;
        km -= room_km;
        at->used_km = 0;
    }
    model->span_loss[at->span].noise += noise;
    at->used_km += km;
}

static void attach_fibre(MrpModel *model, const MrpNetwork *network, int fibre_number,
                         const MrpLine *line, const Sections *sections)
{
    const double *key = model->value;
    int back = fibre_number % 2;
    int step = back ? -1 : 1;
    int p = back ? line->parts.count - 1 : 0;
    int first = network->fibres[fibre_number].first_span;
    Cursor at = {first, first + network->links[mrp_fibre_link(fibre_number)].span_count - 1};
    double in_dbm = line->booster[back] ? sections[p].launch_dbm : key[ROADM_POWER];
    if (line->booster[back])
        model->span_loss[first].noise = booster_noise(model, &sections[p]);
    for (int left = line->parts.count; left > 0; left--, p += step) {
        double out_dbm = left > 1 ? sections[p + step].launch_dbm : capped_dbm(key, key[POWER]);
        spread(model, network, &at, line->parts.at[p].km,
               sections_noise(model, &sections[p], in_dbm, out_dbm));
        in_dbm = out_dbm;
    }
}

static bool attach(MrpModel *model, const MrpNetwork *network, MrpDiag *diag)
{
    MrpLine line = {0};
    bool warned = false;
    int l = 0;
    for (; l < network->link_count &&
           mrp_line_read(&line, &network->links[l], usual_fibre(model->value), diag);
         l++) {
        if (line.has_unknown_fibre && !warned)
            mrp_warn(diag, network->links[l].where,
                     "fibre=%.80s is not SSMF, NZDF or LOF, so it and others like it get the "
                     "model's dispersion and area\nset those keys, or name one of the three",
                     mrp_record_value(&network->links[l].record, "fibre"));
        warned = warned || line.has_unknown_fibre;
        Sections *sections = MRP_NEW(Sections, line.parts.count);
        for (int p = 0; p < line.parts.count; p++)
            sections[p] = design_sections(model->value, &line.parts.at[p], line.divisible);
        attach_fibre(model, network, 2 * l, &line, sections);
        attach_fibre(model, network, 2 * l + 1, &line, sections);
        free(sections);
    }
    free(line.parts.at);
    return l == network->link_count;
}

/* Amplifiers hold the total power, so each one's noise also takes from the signal. Inverse SNRs n
 * then combine as the product of 1 + n, less 1, which their sum's exponential just exceeds. */
static void regenerate(const MrpModel *model, MrpRegen regen, MrpSignal *signal)
{
    if (regen != MRP_3R || signal->noise <= 0)
        return;
    double snr = 1 / ((expm1(signal->noise) + model->derived[TERMINALS]) * model->derived[MARGIN]);
    *signal = (MrpSignal){.errors = signal->errors +
                                    mrp_ber_at((MrpModulation)model->value[MODULATION], snr)};
}

const MrpModelType MRP_MODEL_COHERENT = {
    .name = "coherent",
    .keys = KEYS,
    .key_count = MRP_COUNT(KEYS),
    .prepare = prepare,
    .fibre = fibre,
    .regenerate = regenerate,
    .attach = attach,
};
