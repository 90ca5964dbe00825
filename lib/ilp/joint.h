/* The rows and columns of the joint model, which the ILP and the lower bound both solve. */
#ifndef MRP_ILP_JOINT_H
#define MRP_ILP_JOINT_H

#include "design/design.h"
#include "lp/program.h"

typedef enum { MRP_LEAST_ENERGY, MRP_LEAST_CAPACITY } MrpObjective;

/* Borrows its problem and its candidates' arrays. Row d is that of demand d. */
typedef struct {
    const MrpProblem *problem;
    MrpObjective objective;
    MrpProgram program;
    MrpCircuits candidates; /* what each column stands for */
    /* The first row of each kind, or -1 for a limit that is not set. */
    int cover_rows;                 /* equation 8, one a fibre; that of a bridge stays empty */
    int capacity_rows;              /* equation 3, one a fibre */
    int pool_rows[MRP_REGEN_KINDS]; /* one a site */
} MrpJoint;

/* Makes the rows. `limits` may be NULL for none. */
void mrp_joint_init(MrpJoint *joint, const MrpProblem *problem, const MrpLimits *limits,
                    MrpObjective objective);
void mrp_joint_free(MrpJoint *joint);

/* What a placed path or cycle adds to the objective. */
double mrp_joint_cost(const MrpProblem *problem, MrpObjective objective,
                      const MrpCircuit *candidate);

/* Each adds a lazy column. A path that no demand asks for gets none. A cycle protects the fibres of
 * `arcs`. `regen` may be NULL if there are no pools. */
void mrp_joint_add_path(MrpJoint *joint, const MrpCircuit *path, double cost);
void mrp_joint_add_cycle(MrpJoint *joint, const MrpCircuit *cycle, const MrpArcs *arcs,
                         double cost);

/* A greedy answer, one value a column, which the caller frees: each demand's cheapest path, then
 * the cycles that protect most for their cost. It may break the limits. Its columns stop being
 * lazy, so that the relaxation starts from them. */
double *mrp_joint_greedy(MrpJoint *joint);

/* The cost of each demand's cheapest path: a bound that needs no solver. */
double mrp_joint_path_bound(const MrpJoint *joint);

/* Adds the lightpaths and p-cycles of an answer to a design. */
void mrp_joint_design(const MrpJoint *joint, const double *value, MrpDesign *design);

/* Adds the model as an LP file, with names and comments that say what is what. */
void mrp_joint_format(MrpJoint *joint, MrpText *text);

#endif
