#include "draw/svg.h"

#include <string.h>

#include "stream/unicode.h"

enum { REPLACEMENT_CHARACTER = 0xfffd }; /* for a byte of a file's name that is not UTF-8 */

void mrp_markup_add_text(MrpText *svg, const char *text)
{
    while (*text) {
        int character = mrp_utf8_next(&text);
        if (character > 0 && character < 0x80 && strchr("&<>\"'", character))
            mrp_text_printf(svg, "&#%d;", character);
        else
            mrp_utf8_add(svg, character < 0 ? REPLACEMENT_CHARACTER : MRP_MAX(character, ' '));
    }
}

/* In ems, by the first byte of a character. Beyond U+0800 most are as wide as they are high. */
static double character_width(unsigned char first)
{
    if (first >= 0x80)
        return first >= 0xe0 ? 1 : first >= 0xc0 ? 0.72 : 0;
    if (strchr(" ,.:;'|ijlI", first))
        return 0.33;
    if (strchr("-()frt", first))
        return 0.42;
    if (strchr("mwMW@%", first))
        return 0.98;
    return first >= 'A' && first <= 'Z' ? 0.75 : 0.64;
}

double mrp_svg_text_width(const char *text, double size)
{
    double ems = 0;
    for (const char *c = text; *c; c++)
        ems += character_width((unsigned char)*c);
    return ems * size;
}

void mrp_svg_curve(MrpText *svg, MrpCurve curve, double width, const char *colour,
                   const char *attributes)
{
    mrp_text_printf(svg,
                    "<path d=\"M%.1f %.1fQ%.1f %.1f %.1f %.1f\" fill=\"none\" stroke=\"%s\" "
                    "stroke-width=\"%.1f\"%s/>\n",
                    curve.from.x, curve.from.y, curve.control.x, curve.control.y, curve.to.x,
                    curve.to.y, colour, width, attributes);
}

void mrp_svg_circle(MrpText *svg, MrpPoint centre, double radius, const char *fill,
                    const char *stroke)
{
    mrp_text_printf(svg,
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\" "
                    "stroke-width=\"1.5\"/>\n",
                    centre.x, centre.y, radius, fill, stroke);
}

void mrp_svg_arrow(MrpText *svg, MrpPoint centre, MrpPoint heading, double size, const char *colour)
{
    MrpPoint tip = mrp_point_step(centre, heading, size);
    MrpPoint base = mrp_point_step(centre, heading, -size);
    MrpPoint right = mrp_point_step(base, mrp_point_right(heading), 0.8 * size);
    MrpPoint left = mrp_point_step(base, mrp_point_right(heading), -0.8 * size);
    mrp_text_printf(svg, "<path d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\" fill=\"%s\"/>\n", tip.x,
                    tip.y, right.x, right.y, left.x, left.y, colour);
}

/* The baseline is worked out here, as not every viewer can centre text on its height. */
void mrp_svg_text(MrpText *svg, MrpPoint centre, double size, const char *colour,
                  const char *attributes, const char *text)
{
    mrp_text_printf(svg, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%g\" fill=\"%s\"%s>", centre.x,
                    centre.y + 0.36 * size, size, colour, attributes);
    mrp_markup_add_text(svg, text);
    mrp_text_add(svg, "</text>\n");
}

void mrp_svg_open_group(MrpText *svg, const char *class_name, const char *title)
{
    mrp_text_printf(svg, "<g class=\"%s\"><title>", class_name);
    mrp_markup_add_text(svg, title);
    mrp_text_add(svg, "</title>\n");
}

void mrp_svg_close_group(MrpText *svg)
{
    mrp_text_add(svg, "</g>\n");
}
