#include "page/html.h"

#include <string.h>

#include "draw/svg.h"

void mrp_html(MrpText *html, const char *markup, ...)
{
    va_list arguments;
    va_start(arguments, markup);
    for (const char *slot = strstr(markup, "%s"); slot; slot = strstr(markup, "%s")) {
        mrp_text_add_bytes(html, markup, (size_t)(slot - markup));
        mrp_markup_add_text(html, va_arg(arguments, const char *));
        markup = slot + 2;
    }
    mrp_text_add(html, markup);
    va_end(arguments);
}
