#include "sheet/guard.h"

#include "base/caps.h"

bool mrp_guard_size(const MrpSource *source, MrpDiag *diag)
{
    return source->text.count <= MRP_MAX_FOREIGN_BYTES ||
           mrp_bad_input(diag, ((MrpWhere){source->name, 0}),
                         "larger than the limit of %d MB, unpacked, for a file that is no stream\n"
                         "check that this is the right file, or save the network alone",
                         MRP_MAX_FOREIGN_BYTES >> 20);
}

bool mrp_guard_tree(const MrpSource *source, const char *at, int64_t items, int depth,
                    MrpDiag *diag)
{
    if (depth > MRP_MAX_NESTING)
        return mrp_bad_input(diag, mrp_source_where_at(source, at),
                             "the nesting is deeper than the limit of %d\n"
                             "check that this is the right file, and that all in it is closed",
                             MRP_MAX_NESTING);
    return items <= MRP_MAX_FOREIGN_ITEMS ||
           mrp_bad_input(diag, mrp_source_where_at(source, at),
                         "more than the limit of %d cells, values or elements\n"
                         "check that this is the right file, or save the network alone",
                         MRP_MAX_FOREIGN_ITEMS);
}
