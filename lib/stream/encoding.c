#include "stream/encoding.h"

#include <string.h>

bool mrp_decode_text(MrpText *text, MrpWhere file, MrpDiag *diag)
{
    mrp_text_add(text, "");
    if (strlen(text->at) != (size_t)text->count)
        return mrp_bad_input(diag, file, "not text: it holds a NUL byte\nsave it as UTF-8 text");
    int kept = 0;
    for (int i = strncmp(text->at, "\xef\xbb\xbf", 3) == 0 ? 3 : 0; i < text->count; i++) {
        if (text->at[i] != '\r')
            text->at[kept++] = text->at[i];
        else if (text->at[i + 1] != '\n')
            text->at[kept++] = '\n';
    }
    text->count = kept;
    text->at[kept] = '\0';
    return true;
}
