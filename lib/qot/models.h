/* The signal models, a file each. Only the table in model.c names them. */
#ifndef MRP_QOT_MODELS_H
#define MRP_QOT_MODELS_H

#include "qot/model.h"

extern const MrpModelType MRP_MODEL_MIXED;
extern const MrpModelType MRP_MODEL_REACH;
extern const MrpModelType MRP_MODEL_GN;

#endif
