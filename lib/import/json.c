#include "import/json.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sheet/guard.h"

static const char BLANKS[] = " \t\n";

bool mrp_json_recognise(const char *text)
{
    while (strncmp(text, "//", 2) == 0) {
        text = mrp_find_or_end(text, '\n');
        text += strspn(text, BLANKS);
    }
    return *text == '{' || (*text == '[' && strchr("[{\"]", text[1 + strspn(text + 1, BLANKS)]));
}

/* Returns the closing quote of the string that opens at `at`, or the last character of the text. */
static char *skip_string(char *at)
{
    while (at[1] && *++at != '"')
        at += *at == '\\' && at[1];
    return at;
}

/* Returns the last character of the word. */
static char *blank_infinity(char *at, bool has_sign)
{
    char *end = at + strlen("Infinity");
    mrp_blank_out(at - has_sign, end);
    at[0] = at[1] = '"';
    return end - 1;
}

/* Also blanks out comments, and the NaN and Infinity that Python writes, which count as missing. */
static bool check_syntax(MrpSource *source, MrpDiag *diag)
{
    int items = 0;
    int depth = 0;
    for (char *at = source->text.at; at += strcspn(at, "\"[]{},/NI"), *at; at++) {
        if (*at == '"')
            at = skip_string(at);
        else if (strncmp(at, "NaN", 3) == 0)
            at = (char *)memcpy(at, "\"\" ", 3) + 2;
        else if (strncmp(at, "Infinity", strlen("Infinity")) == 0)
            at = blank_infinity(at, at > source->text.at && at[-1] == '-');
        else if (strncmp(at, "//", 2) == 0)
            memset(at, ' ', strcspn(at, "\n"));
        else if (*at == ']' || *at == '}')
            depth -= depth > 0;
        else if (!mrp_guard_tree(source, at, ++items, depth += *at == '[' || *at == '{', diag))
            return false;
    }
    return true;
}

bool mrp_json_read(MrpRawNetwork *raw, MrpSource *source, MrpJsonReader *read, MrpDiag *diag)
{
    if (!check_syntax(source, diag))
        return false;
    json_error_t error;
    json_t *root = json_loads(source->text.at, JSON_REJECT_DUPLICATES, &error);
    if (!root)
        return mrp_bad_input(diag, mrp_raw_where(raw, error.line),
                             "bad JSON: %s\nmend it, or copy the file again if it is cut short",
                             json_error_code(&error) == json_error_null_character
                                 ? "a string holds the character \\u0000"
                                 : error.text);
    bool ok = read(raw, root, diag);
    json_decref(root);
    return ok;
}

json_t *mrp_json_member(json_t *object, const char *key)
{
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        if (strcasecmp(json_object_iter_key(at), key) == 0)
            return json_object_iter_value(at);
    return NULL;
}

const char *mrp_json_text(MrpRawNetwork *raw, const json_t *value)
{
    if (!value || json_is_null(value))
        return NULL;
    if (json_is_string(value))
        return mrp_raw_trim(raw, json_string_value(value));
    if (json_is_real(value))
        return mrp_arena_printf(&raw->arena, "%.15g", json_real_value(value));
    char *dump = json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT);
    const char *text = dump ? mrp_arena_string(&raw->arena, dump) : NULL;
    free(dump);
    return text;
}

bool mrp_json_fail_in(const char *list, size_t index, MrpDiag *diag)
{
    int cause = (int)strcspn(diag->message, "\n");
    return mrp_fail(diag, diag->status, "%.*s, in item %zu of \"%s\"%s", cause, diag->message,
                    index + 1, list, diag->message + cause);
}
