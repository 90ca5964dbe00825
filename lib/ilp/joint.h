/* The rows and columns of the joint model, which the ILP and the lower bound both solve. */
#ifndef MRP_ILP_JOINT_H
#define MRP_ILP_JOINT_H

#include "design/design.h"
#include "lp/program.h"

typedef enum { MRP_LEAST_ENERGY, MRP_LEAST_CAPACITY } MrpObjective;

/* A cover row under a limit on lengths. It counts the cycles that add at most `km` to a signal that
 * they restore, and the lightpaths that can take no more. */
typedef struct {
    double km;
    int row;
} MrpDetourRow;

typedef MRP_ARRAY(MrpDetourRow) MrpDetourRows;

/* Borrows its problem and its candidates' arrays. Row d has the protected lightpaths of demand d.
 */
typedef struct {
    const MrpProblem *problem;
    MrpObjective objective;
    MrpProgram program;
    MrpCircuits candidates; /* what each column stands for */
    /* The first row of each kind, or -1 if there are none. */
    int unprotected_rows;           /* one a demand */
    int cover_rows;                 /* equation 8, one a fibre; that of a bridge stays empty */
    int capacity_rows;              /* equation 3, one a fibre */
    int pool_rows[MRP_REGEN_KINDS]; /* one a site */

    /* Set by joint_rules.h, and else all zeros. */
    MrpDetourRows *detour_rows; /* by fibre, shortest first; the last is its cover row */
    double *least_detour_km;    /* by fibre, of any cycle */
    bool symmetric;
    MrpIndex two_way_routes; /* by their fibres, from the lower end */
    MrpInts symmetry_rows;   /* one for each of those */
} MrpJoint;

/* Makes the rows of the demands, the covers and the limits. `limits` may be NULL for none. */
void mrp_joint_init(MrpJoint *joint, const MrpProblem *problem, const MrpLimits *limits,
                    MrpObjective objective);
void mrp_joint_free(MrpJoint *joint);

/* What a placed path or cycle adds to the objective. */
double mrp_joint_cost(const MrpProblem *problem, MrpObjective objective,
                      const MrpCircuit *candidate);

/* Each adds lazy columns. A path gets one for protected lightpaths and one for unprotected ones, as
 * far as its demand has those and the rules allow. A cycle protects the fibres of `arcs`. `regen`
 * may be NULL if there are no pools. */
void mrp_joint_add_path(MrpJoint *joint, const MrpCircuit *path, double cost);
void mrp_joint_add_cycle(MrpJoint *joint, const MrpCircuit *cycle, const MrpArcs *arcs,
                         double cost);

/* The rows of the demands, of both kinds, come before all others. */
static inline int mrp_joint_demand_row_count(const MrpJoint *joint)
{
    return joint->cover_rows;
}

/* The row of the demand that a column serves, or -1 for a cycle. */
static inline int mrp_joint_demand_row(const MrpJoint *joint, int column)
{
    return joint->candidates.at[column].route->closed
               ? -1
               : mrp_first_entry(&joint->program, column)->row;
}

/* The row that matches a route's lightpaths with those of its reverse, which it adds if need be.
 * Sets `sign` to 1 for one of the two and -1 for the other. */
int mrp_joint_symmetry_row(MrpJoint *joint, const MrpRoute *route, int *sign);

/* Adds the lightpaths and p-cycles of an answer to a design. */
void mrp_joint_design(const MrpJoint *joint, const double *value, MrpDesign *design);

/* A greedy answer, one value a column, which the caller frees: each demand's cheapest path, then
 * the cycles that protect most for their cost. It may break the limits. Its columns stop being
 * lazy, so that the relaxation starts from them. In joint_greedy.c, as are the next two. */
double *mrp_joint_greedy(MrpJoint *joint);

/* Whether each cover row of a path's column has some of `supply`, one a row, or a fixed cycle to
 * spare. */
bool mrp_joint_is_supplied(const MrpJoint *joint, int column, const double *supply);

/* The cost of each demand's cheapest path: a bound that needs no solver. */
double mrp_joint_path_bound(const MrpJoint *joint);

/* Adds the model as an LP file, with names and comments that say what is what. In joint_lp.c. */
void mrp_joint_format(MrpJoint *joint, MrpText *text);

#endif
