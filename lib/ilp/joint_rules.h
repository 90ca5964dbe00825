/* The operator's rules as rows of the joint model: lengths, symmetry, and circuits in service. */
#ifndef MRP_ILP_JOINT_RULES_H
#define MRP_ILP_JOINT_RULES_H

#include "ilp/joint.h"

/* Call it before any column is added, with the candidates that are to come. The model is then for
 * what the `fixed` design leaves: of the demands, the limits, and its own protection. */
void mrp_joint_add_rules(MrpJoint *joint, const MrpDesign *fixed, const MrpCircuits *paths,
                         const MrpCircuits *cycles);

#endif
