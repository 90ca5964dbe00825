/* The network: nodes, links, and the sites and spans along each link.
 *
 * Nodes are numbered in the order of their names and links in the order of their nodes, so nothing
 * that is computed from a network depends on the order of its records. */
#ifndef MRP_NET_NETWORK_H
#define MRP_NET_NETWORK_H

#include "base/caps.h"
#include "base/index.h"
#include "stream/stream.h"

typedef enum { MRP_UNPLACED, MRP_GEOGRAPHIC, MRP_PLANAR } MrpCoordinates;

typedef struct {
    const char *name;
    const char *label; /* as the record has it, or NULL */
    MrpCoordinates coordinates;
    double x, y; /* longitude and latitude, if geographic */
    bool transit;
    int component; /* the lowest node that it is connected to */
    int degree;
    int *fibre; /* those that leave it, by the node that they reach */
} MrpNode;

typedef struct {
    int a, b; /* as the record has them */
    double km;
    int span_count;        /* 0 until the sites are laid, unless the record lists its spans */
    const double *span_km; /* from a to b if the record lists them, else NULL */
    int first_site;        /* its by-pass sites follow on from this, from a to b */
    bool bridge;
    int failure_count;
    const int *failure; /* those that take it down, its own cut first */
    MrpWhere where;
    MrpRecord record; /* a copy, for its other keys */
} MrpLink;

typedef enum {
    MRP_LINK_FAILURE,
    MRP_NODE_FAILURE,
    MRP_GROUP_FAILURE,
    MRP_FAILURE_KINDS
} MrpFailureKind;

/* A set of links and nodes that go down together. Planners, the simulator and the verifier all walk
 * the network's one table of these, and a route lists those that hit it. */
typedef struct {
    MrpFailureKind kind;
    const char *name; /* of a node or a group; see mrp_failure_name */
    int link_count, node_count;
    const int *link, *node; /* the links include those of the nodes */
    bool bridge;            /* it is the cut of one link that no route can avoid */
    MrpRecord record;       /* a copy of the one that may give its mttf= and mttr=, or all zeros */
} MrpFailure;

/* One direction of a link: fibre 2l runs from a to b of link l, and fibre 2l + 1 back. */
typedef struct {
    int from, to;
    int first_span; /* its spans follow on from this, in the direction of travel */
} MrpFibre;

/* The part of a fibre between two neighbouring sites. */
typedef struct {
    int fibre;
    int from_site, to_site;
    double km;
} MrpSpan;

/* Owns its arrays. Names point into the stream, which must outlive it. All zeros may be freed. */
typedef struct {
    int node_count, link_count, fibre_count;
    MrpNode *nodes;
    MrpLink *links;
    MrpFibre *fibres;
    int site_count; /* the nodes, under their own numbers, then the by-pass sites */
    int span_count; /* of both directions */
    MrpSpan *spans;
    /* Every link, node and shared-risk group is a failure, and failure l is the cut of link l.
     * Those that a design must survive come first, and only they are the risks of links and routes.
     */
    MrpFailure *failures;
    int failure_count, all_failure_count;
    bool survives_nodes, survives_groups;
    MrpIndex failure_names; /* of nodes and groups; name i is that of failure link_count + i */
    MrpIndex names;
    MrpArena arena;
} MrpNetwork;

/* Reads the `node` and `link` records, and folds a link's repeats into its first record. The
 * network has no by-pass sites or spans until mrp_network_lay_sites. */
bool mrp_network_read(MrpNetwork *network, MrpStream *stream, MrpDiag *diag);
void mrp_network_free(MrpNetwork *network);

/* Two steps of that. The first sets each node's `component` and each link's `bridge`, and the
 * second fills the table of failures. */
void mrp_mark_connectivity(MrpNetwork *network);
bool mrp_list_failures(MrpNetwork *network, const MrpStream *stream, MrpDiag *diag);

/* Whether the failure takes the node itself down. */
bool mrp_failure_takes_node(const MrpFailure *failure, int node);

/* How many failures of a kind the table has, to be survived or not. */
int mrp_count_failures(const MrpNetwork *network, MrpFailureKind kind);

/* The failure that is called A,B, or by a node's or a group's name; or -1. */
int mrp_network_find_failure(const MrpNetwork *network, const char *name);

/* Replaces the stream's `survive` records with one of these kinds. For "links" it writes none. */
bool mrp_survive_write(MrpStream *stream, const char *kinds, MrpDiag *diag);

/* What a `survive` record would say, or NULL for links alone. */
const char *mrp_survive_kinds(const MrpNetwork *network);

/* Gives a network with no nodes a copy of these, whose names differ, in the order of their names.
 */
void mrp_network_set_nodes(MrpNetwork *network, const MrpNode *nodes, int count);

/* Fails if spans of this length, and those that links list, would pass the limits. */
bool mrp_network_check_spans(const MrpNetwork *network, double span_km, MrpDiag *diag);

/* Splits each link that does not list its spans into equal ones of at most `span_km`. Call once. */
bool mrp_network_lay_sites(MrpNetwork *network, double span_km, MrpDiag *diag);

/* Each of these gives -1 if there is none. A link is named A,B, either way round. */
int mrp_network_find_node(const MrpNetwork *network, const char *name);
int mrp_network_find_fibre(const MrpNetwork *network, int from, int to);
int mrp_network_find_named_fibre(const MrpNetwork *network, const char *ends);

/* Like mrp_network_find_node, but fails with the nearest name. */
bool mrp_network_need_node(const MrpNetwork *network, const char *name, MrpWhere where, int *node,
                           MrpDiag *diag);

static inline int mrp_fibre_link(int fibre)
{
    return fibre >> 1;
}

static inline int mrp_fibre_reverse(int fibre)
{
    return fibre ^ 1;
}

static inline double mrp_fibre_km(const MrpNetwork *network, int fibre)
{
    return network->links[mrp_fibre_link(fibre)].km;
}

static inline bool mrp_fibre_is_bridge(const MrpNetwork *network, int fibre)
{
    return network->links[mrp_fibre_link(fibre)].bridge;
}

double mrp_network_km(const MrpNetwork *network);

/* Orders links by their lower node and then their higher one, whichever way each runs. */
int mrp_compare_ends(int a, int b, int other_a, int other_b);

/* Says that a network has more than `limit` of its `parts`, and is false. */
bool mrp_fail_too_many(const char *parts, int limit, MrpWhere where, MrpDiag *diag);

/* A name for a message or a record, held by value: use it as mrp_site_name(...).text. */
typedef struct {
    char text[2 * MRP_MAX_NAME_BYTES + 32];
} MrpName;

MrpName mrp_fibre_name(const MrpNetwork *network, int fibre);      /* A,B */
MrpName mrp_site_name(const MrpNetwork *network, int site);        /* A, or A,B,1 */
MrpName mrp_failure_name(const MrpNetwork *network, int failure);  /* A,B, or a node or group */
MrpName mrp_failure_title(const MrpNetwork *network, int failure); /* link A,B, node A, group G */

/* The site that mrp_site_name calls so, or -1. */
int mrp_network_find_site(const MrpNetwork *network, const char *name);

#endif
