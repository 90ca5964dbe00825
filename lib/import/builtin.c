#include "import/builtin.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sheet/tables.h"
#include "stream/encoding.h"

static bool fail_missing(const char *name, const MrpWords *known, MrpDiag *diag)
{
    MrpText cure = {0};
    const char *nearest = mrp_nearest_word(name, known->at, known->count);
    if (nearest)
        mrp_text_printf(&cure, "did you mean '%s'?", nearest);
    else
        mrp_text_add(&cure, "check the name, or use a built-in one:");
    for (int i = 0; !nearest && i < known->count; i++)
        mrp_text_printf(&cure, " %s", known->at[i]);
    mrp_set_error(diag, MRP_BAD, (MrpWhere){name, 0},
                  "cannot open: no such file, and nothing built in has that name\n%s", cure.at);
    free(cure.at);
    return false;
}

bool mrp_builtin_open(MrpSource *source, const char *folder, const char *name, MrpDiag *diag)
{
    struct stat file;
    bool exists = strcmp(name, "-") == 0 || (stat(name, &file) == 0 && !S_ISDIR(file.st_mode));
    if (exists || strchr(name, '/'))
        return mrp_source_open_bytes(source, name, diag) &&
               (mrp_is_workbook(source) ||
                mrp_decode_text(&source->text, (MrpWhere){source->name, 0}, diag));
    *source = (MrpSource){0};
    MrpWords known = {0};
    const char *text = NULL;
    for (const MrpBuiltin *builtin = MRP_BUILTINS; builtin->name; builtin++) {
        if (strcmp(builtin->folder, folder) != 0)
            continue;
        MRP_PUSH(&known, builtin->name);
        if (strcasecmp(builtin->name, name) == 0)
            text = builtin->text;
    }
    bool ok = text ? mrp_source_from_bytes(source, name, text, strlen(text), diag)
                   : fail_missing(name, &known, diag);
    free(known.at);
    return ok;
}

void mrp_builtin_list(const char *folder, MrpText *text)
{
    for (const MrpBuiltin *builtin = MRP_BUILTINS; builtin->name; builtin++) {
        const char *comment = builtin->text + strspn(builtin->text, "# ");
        if (strcmp(builtin->folder, folder) == 0)
            mrp_text_printf(text, "%-9s %.*s\n", builtin->name, (int)strcspn(comment, "\n"),
                            comment);
    }
}
