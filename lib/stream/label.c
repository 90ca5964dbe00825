#include "stream/label.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "stream/unicode.h"

enum { LONGEST_LABEL_BYTES = 1000 };

void mrp_label_encode(const char *original, MrpText *text)
{
    mrp_text_add(text, "");
    for (const char *at = original; *at && at - original < LONGEST_LABEL_BYTES;) {
        const char *byte = at;
        int character = mrp_utf8_next(&at);
        if (mrp_character_class(character) == MRP_VISIBLE && !mrp_is_accent(character) &&
            !strchr("%#=\"", *byte))
            mrp_utf8_add(text, character);
        else
            for (; byte < at; byte++)
                mrp_text_printf(text, "%%%02X", (unsigned char)*byte);
    }
}

void mrp_label_decode(const char *label, MrpText *text)
{
    MrpText bytes = {0};
    for (const char *at = label; *at; at++) {
        char byte = *at;
        if (byte == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            byte = (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        }
        MRP_PUSH(&bytes, byte ? byte : ' ');
    }
    mrp_text_add(&bytes, "");
    mrp_text_add(text, "");
    for (const char *at = bytes.at; *at;) {
        int character = mrp_utf8_next(&at);
        mrp_utf8_add(text, mrp_character_class(character) == MRP_VISIBLE ? character : ' ');
    }
    free(bytes.at);
}
