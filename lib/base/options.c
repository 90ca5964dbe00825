#include "base/options.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 28, HELP_WIDTH = 80 };

static bool set_number(const MrpOption *option, const char *word, MrpDiag *diag)
{
    int64_t whole = 0;
    double real = 0;
    double max = option->max != 0 ? option->max : option->integer ? INT_MAX : HUGE_VAL;
    bool parsed = mrp_parse_real(word, &real) && (option->real || mrp_parse_whole(word, &whole));
    if (!parsed || real < option->min || real > max || (option->positive && real <= 0)) {
        MrpText range = {0};
        mrp_text_printf(&range, option->positive ? "above " MRP_REAL : "from " MRP_REAL,
                        option->min);
        if (option->max != 0 || real > max)
            mrp_text_printf(&range, " up to " MRP_REAL, max);
        mrp_set_error(diag, MRP_BAD, MRP_NOWHERE, "%s cannot be '%s'\ngive a %snumber %s",
                      option->name, word, option->real ? "" : "whole ", range.at);
        free(range.at);
        return false;
    }
    if (option->real)
        *option->real = real;
    else if (option->whole)
        *option->whole = whole;
    else if (option->integer)
        *option->integer = (int)whole;
    return true;
}

static bool set_choice(const MrpOption *option, const char *word, MrpDiag *diag)
{
    MrpArena arena = {0};
    MrpWords choices = {0};
    bool found = false;
    char *rest = mrp_arena_string(&arena, option->argument);
    while (rest && !found) {
        const char *choice = strsep(&rest, "|");
        found = strcmp(choice, word) == 0;
        MRP_PUSH(&choices, choice);
    }
    if (found)
        *option->choice = choices.count - 1;
    else
        mrp_fail_unknown(diag, MRP_NOWHERE, option->name, word, choices.at, choices.count);
    free(choices.at);
    mrp_arena_free(&arena);
    return found;
}

static bool set_value(const MrpOption *option, const char *word, MrpDiag *diag)
{
    if (option->flag && word)
        return mrp_fail(diag, MRP_BAD, "%s takes no value\nleave out '%s'", option->name, word);
    if (!option->flag && (!word || !*word))
        return mrp_fail(diag, MRP_BAD, "%s needs a value\nwrite %s %s", option->name, option->name,
                        option->argument);
    if (option->given)
        *option->given = true;
    if (option->flag)
        *option->flag = true;
    else if (option->text)
        *option->text = word;
    else if (option->list)
        MRP_PUSH(option->list, word);
    else
        return option->choice ? set_choice(option, word, diag) : set_number(option, word, diag);
    return true;
}

/* The option that `word` names. `value` is what is attached to it, or NULL. */
static const MrpOption *find_option(const MrpOption *options, int option_count, const char *word,
                                    const char **value)
{
    size_t length = strcspn(word, "=");
    for (int i = 0; i < option_count; i++) {
        const MrpOption *option = &options[i];
        if (strlen(option->name) == length && strncmp(option->name, word, length) == 0) {
            *value = word[length] ? word + length + 1 : NULL;
            return option;
        }
        if (option->letter && strncmp(option->letter, word, 2) == 0) {
            *value = word[2] ? word + 2 : NULL;
            return option;
        }
    }
    return NULL;
}

static bool fail_unknown(const MrpOption *options, int option_count, const char *word,
                         MrpDiag *diag)
{
    MrpWords known = {0};
    for (int i = 0; i < option_count; i++) {
        if (options[i].letter && strlen(word) == 2)
            MRP_PUSH(&known, options[i].letter);
        MRP_PUSH(&known, options[i].name);
    }
    MrpText name = {0};
    mrp_text_add_bytes(&name, word, strcspn(word, "="));
    mrp_fail_unknown(diag, MRP_NOWHERE, "option", name.at, known.at, known.count);
    free(name.at);
    free(known.at);
    return false;
}

bool mrp_options_parse(const MrpOption *options, int option_count, int argc, char *const *argv,
                       MrpArguments *arguments, MrpDiag *diag)
{
    bool only_operands = false;
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        if (only_operands || word[0] != '-' || !word[1]) {
            MRP_PUSH(&arguments->operands, word);
            MRP_PUSH(&arguments->recorded, word);
            continue;
        }
        if (strcmp(word, "--") == 0) {
            only_operands = true;
            MRP_PUSH(&arguments->recorded, word);
            continue;
        }
        const char *value = NULL;
        const MrpOption *option = find_option(options, option_count, word, &value);
        if (!option)
            return fail_unknown(options, option_count, word, diag);
        int first = i;
        if (!option->flag && !value && i + 1 < argc)
            value = argv[++i];
        if (!set_value(option, value, diag))
            return false;
        for (int at = first; at <= i && !option->unrecorded; at++)
            MRP_PUSH(&arguments->recorded, argv[at]);
    }
    return true;
}

/* Adds `help` from HELP_COLUMN on, given that the current line is `column` wide so far. */
static void add_wrapped(MrpText *text, int column, const char *help)
{
    for (bool first = true; *help; first = false) {
        int length = (int)strcspn(help, " ");
        if (first ? column >= HELP_COLUMN - 1 : column + 1 + length > HELP_WIDTH) {
            mrp_text_add(text, "\n");
            column = 0;
        }
        int gap = MRP_MAX(HELP_COLUMN - column, 1);
        mrp_text_printf(text, "%*s%.*s", gap, "", length, help);
        column += gap + length;
        help += length + (help[length] == ' ');
    }
    mrp_text_add(text, "\n");
}

void mrp_options_describe(const MrpOption *options, int option_count, MrpText *text)
{
    for (int i = 0; i < option_count; i++) {
        const MrpOption *option = &options[i];
        int start = text->count;
        mrp_text_printf(text, "  %2s%c %s", option->letter ? option->letter : "",
                        option->letter ? ',' : ' ', option->name);
        if (option->argument)
            mrp_text_printf(text, " %s", option->argument);
        add_wrapped(text, text->count - start, option->help);
    }
}
