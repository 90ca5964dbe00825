/* A network as a foreign file gives it, and the steps that make records of it.
 *
 * A format's reader only copies what the file says into a raw network. Lengths, parallel links and
 * names are then settled in the same way for every format. */
#ifndef MRP_IMPORT_RAW_NETWORK_H
#define MRP_IMPORT_RAW_NETWORK_H

#include "net/traffic.h"
#include "sheet/tables.h"

static const double MRP_LARGEST_COORDINATE = 1e12;

typedef enum { MRP_PARALLEL_MERGE, MRP_PARALLEL_SPLIT } MrpParallel;

/* All zeros are the defaults. */
typedef struct {
    const char *format; /* NULL to find it from the content */
    double link_km;     /* for links that have no length and no coordinates */
    double km_per_unit; /* of the file's lengths, or of its planar coordinates */
    double stretch;     /* fibre length over the distance between coordinates */
    MrpParallel parallel;
    MrpSheetChoice choice;
} MrpImportOptions;

/* What the file says of its coordinates. */
typedef enum { MRP_AXES_UNKNOWN, MRP_AXES_DEGREES, MRP_AXES_PLANAR } MrpAxes;

/* The shared-risk groups that a node or link is in, as a list. It may name one twice. */
typedef struct MrpMembership {
    int group;
    const struct MrpMembership *next;
} MrpMembership;

/* How a node, link or group fails. All zeros says nothing. */
typedef struct {
    double mttf_hours, mttr_hours;
    const MrpMembership *groups;
} MrpRawRisk;

typedef struct {
    const char *label;
    const char *name; /* set by mrp_raw_name_all, unless the group is left out */
    MrpRawRisk risk;
    MrpWhere where;
} MrpRawGroup;

/* The fibre from one amplifier to the next. */
typedef struct {
    double length;     /* in the unit of its link's */
    double loss;       /* in dB/km; 0 if the file does not state it */
    const char *fibre; /* its type, such as SSMF, or NULL */
} MrpRawSpan;

typedef struct {
    const char *label; /* what people call it; may be empty, or another's too */
    const char *name;  /* set by mrp_raw_name_all */
    double x, y;       /* NAN if it has no position */
    bool transit;
    MrpRawRisk risk;
    MrpWhere where;
} MrpRawNode;

typedef struct {
    int a, b;
    double length;            /* NAN if the file gives none; in km after mrp_raw_measure */
    double km_per_unit;       /* 0 if the file does not state its unit */
    const char *unknown_unit; /* a unit that it states and that is not known, or NULL */
    MrpRawSpan *spans;        /* from a to b, in the network's arena; or NULL */
    int span_count;
    bool amplified;     /* the spans are to stay as they are, and no model may divide a long one */
    bool no_booster[2]; /* on leaving a, and on leaving b */
    bool is_weight;     /* the file calls the length a weight, which may be anything */
    bool undirected;    /* the file says that this link runs both ways */
    MrpRawRisk risk;
    MrpWhere where;
} MrpRawLink;

/* Owns all that it points to. All zeros but the first three is an empty network. */
typedef struct {
    const char *file;
    MrpSheetChoice choice;
    MrpArena *lasting; /* borrowed: for the names of sheets, which outlive this in an MrpWhere */
    bool for_traffic;  /* only its traffic is wanted */
    MrpIndex ids;      /* the nodes, as the file refers to them */
    MRP_ARRAY(MrpRawNode) nodes;
    MRP_ARRAY(MrpRawLink) links;
    MrpIndex group_ids;
    MRP_ARRAY(MrpRawGroup) groups;
    MrpTraffic traffic;
    MrpAxes axes;
    bool undirected;         /* the file says that the links that it adds next run both ways */
    bool lists_fibres;       /* each link is one fibre, so the file should have the way back too */
    bool nodes_go_by_order;  /* traffic may name the nodes of another file by their order */
    const char *passed_over; /* the heading of numbers that were not taken for lengths, or NULL */
    bool warned_of_figure;   /* for risks.c */
    int position_rank;       /* of the keys that gave positions so far, for graph_attributes.c */
    MrpArena arena;
} MrpRawNetwork;

void mrp_raw_free(MrpRawNetwork *raw);

static inline MrpWhere mrp_raw_where(const MrpRawNetwork *raw, int line)
{
    return (MrpWhere){raw->file, line};
}

/* For the readers. Strings are copied, and NULL or "" is one that the file lacks. */

/* A copy that the raw network owns, with no blanks around it. */
const char *mrp_raw_trim(MrpRawNetwork *raw, const char *text);

bool mrp_raw_add_node(MrpRawNetwork *raw, const char *id, const char *label, const char *x,
                      const char *y, MrpWhere where, MrpDiag *diag);
/* Sets the link's ends from their ids, and adds it. */
bool mrp_raw_add_link(MrpRawNetwork *raw, const char *from, const char *to, MrpRawLink link,
                      MrpDiag *diag);
bool mrp_raw_add_traffic(MrpRawNetwork *raw, const char *from, const char *to, const char *value,
                         MrpWhere where, MrpDiag *diag);
/* The number of the group with this id. A new one is added, with the id as its label. */
int mrp_raw_group(MrpRawNetwork *raw, const char *id, MrpWhere where);
void mrp_raw_join_group(MrpRawNetwork *raw, MrpRawRisk *member, int group);
/* Of two figures for one thing, `risk` keeps the worse. */
void mrp_raw_join_figures(MrpRawRisk *risk, const MrpRawRisk *other);
/* Makes `risk` that of two parts in a row, whose rates of failure add up. */
void mrp_raw_join_in_series(MrpRawNetwork *raw, MrpRawRisk *risk, const MrpRawRisk *next);
/* Gives NAN for a length that the file lacks. */
bool mrp_raw_parse_length(const char *word, MrpWhere where, double *length, MrpDiag *diag);

/* The steps, in their order. */

/* lengths.c: settles what the coordinates are, and gives each link its length in km. */
bool mrp_raw_measure(MrpRawNetwork *raw, const MrpImportOptions *options, MrpDiag *diag);
/* links.c: leaves no loop, and one link a pair. */
void mrp_raw_simplify(MrpRawNetwork *raw, MrpParallel parallel, const MrpDiag *diag);
/* raw_records.c: gives each node and group a name of its own that a record can hold. */
void mrp_raw_name_all(MrpRawNetwork *raw);
/* raw_records.c: adds the `node`, `link`, `srlg` and `traffic` records. */
void mrp_raw_write(const MrpRawNetwork *raw, MrpStream *stream);

#endif
