#include "import/graph_attributes.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "import/risks.h"
#include "sheet/headings.h"

static const struct {
    MrpAxes axes;
    const char *x, *y;
} POSITIONS[] = {
    {MRP_AXES_DEGREES, "longitude lon lng long", "latitude lat"},
    {MRP_AXES_UNKNOWN, "pos[0] position[0] coordinates[0]", "pos[1] position[1] coordinates[1]"},
    {MRP_AXES_PLANAR, "x", "y"},
    {MRP_AXES_PLANAR, "drawn_x", "drawn_y"},
};

const char *mrp_attribute(const MrpAttributes *attributes, const char *keys)
{
    for (const char *key = keys; *key; key += *key == ' ') {
        size_t length = strcspn(key, " ");
        for (int i = 0; i < attributes->count; i++) {
            const MrpAttribute *attribute = &attributes->at[i];
            if (strncasecmp(attribute->key, key, length) == 0 && !attribute->key[length] &&
                attribute->value && *attribute->value)
                return attribute->value;
        }
        key += length;
    }
    return NULL;
}

static MrpRawRisk read_risk(MrpRawNetwork *raw, const MrpAttributes *attributes, MrpWhere where,
                            const MrpDiag *diag)
{
    MrpRawRisk risk = {0};
    for (int i = 0; i < attributes->count; i++)
        if (mrp_heads_risk(attributes->at[i].key))
            mrp_read_risk(raw, &risk, attributes->at[i].key, attributes->at[i].value, 0, where,
                          diag);
    return risk;
}

static bool add_placed_node(MrpRawNetwork *raw, const char *id, const MrpAttributes *attributes,
                            MrpWhere where, MrpDiag *diag)
{
    const char *label = mrp_attribute(attributes, "label name drawn_label");
    /* Of two kinds of position in one file, only the better counts: they share no scale. */
    for (int row = 0; row < MRP_COUNT(POSITIONS); row++) {
        const char *x = mrp_attribute(attributes, POSITIONS[row].x);
        const char *y = mrp_attribute(attributes, POSITIONS[row].y);
        int rank = MRP_COUNT(POSITIONS) - row;
        if (!x || !y || rank < raw->position_rank)
            continue;
        for (int n = 0; n < raw->nodes.count && rank > raw->position_rank; n++)
            raw->nodes.at[n].x = raw->nodes.at[n].y = NAN;
        raw->position_rank = rank;
        raw->axes = POSITIONS[row].axes;
        return mrp_raw_add_node(raw, id, label, x, y, where, diag);
    }
    return mrp_raw_add_node(raw, id, label, NULL, NULL, where, diag);
}

bool mrp_attributes_add_node(MrpRawNetwork *raw, const char *id, const MrpAttributes *attributes,
                             MrpWhere where, MrpDiag *diag)
{
    if (!add_placed_node(raw, id, attributes, where, diag))
        return false;
    raw->nodes.at[raw->nodes.count - 1].risk = read_risk(raw, attributes, where, diag);
    return true;
}

bool mrp_attributes_add_link(MrpRawNetwork *raw, const char *from, const char *to,
                             const MrpAttributes *attributes, MrpWhere where, MrpDiag *diag)
{
    MrpHeading best = {MRP_HEADS_TRAFFIC};
    const char *length = NULL;
    for (int i = 0; i < attributes->count; i++) {
        const MrpAttribute *attribute = &attributes->at[i];
        MrpHeading heading = mrp_read_heading(attribute->key);
        bool is_better = heading.heads > best.heads ||
                         (heading.heads == best.heads && heading.km_per_unit > best.km_per_unit);
        if (is_better && attribute->value && *attribute->value) {
            best = heading;
            length = attribute->value;
        }
    }
    MrpUnit unit = {best.km_per_unit};
    if (best.km_per_unit == 0)
        unit =
            mrp_read_unit(mrp_attribute(attributes, "length_units length_unit units unit"), unit);
    MrpRawLink link = {.km_per_unit = unit.km_per_unit,
                       .unknown_unit = unit.unknown,
                       .is_weight = best.heads == MRP_HEADS_WEIGHT,
                       .risk = read_risk(raw, attributes, where, diag),
                       .where = where};
    return mrp_raw_parse_length(length, where, &link.length, diag) &&
           mrp_raw_add_link(raw, from, to, link, diag);
}
