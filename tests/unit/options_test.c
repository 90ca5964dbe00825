#include <stdlib.h>
#include <string.h>

#include "base/options.h"
#include "support.h"

typedef struct {
    bool partial, k_given;
    int k, solver;
    double load;
    const char *output;
    MrpWords settings;
    MrpArguments arguments;
    MrpDiag diag;
    MrpText help;
    MrpArena arena;
} Command;

/* Parses a command line whose words are split by spaces. */
static bool parse(Command *command, const char *line)
{
    *command = (Command){.k = 3};
    const MrpOption options[] = {
        {"--partial", NULL, NULL, "leave bridges exposed", .flag = &command->partial},
        {"--routes", "-k", "K", "routes a pair", .integer = &command->k, .min = 1, .max = 100,
         .given = &command->k_given},
        {"--load", NULL, "ERLANGS", "the load", .real = &command->load, .positive = true},
        {"--solver", NULL, "glpk|cbc", "the solver", .choice = &command->solver},
        {"--set", NULL, "KEY=VALUE", "a setting", .list = &command->settings},
        {"--output", "-o", "FILE", "a text that is long enough to need more than one line of help",
         .text = &command->output, .unrecorded = true},
    };
    char *argv[16] = {0};
    int argc = 1;
    for (char *rest = mrp_arena_string(&command->arena, line); rest;)
        argv[argc++] = strsep(&rest, " ");
    mrp_options_describe(options, MRP_COUNT(options), &command->help);
    return mrp_options_parse(options, MRP_COUNT(options), argc, argv, &command->arguments,
                             &command->diag);
}

static void command_free(Command *command)
{
    free(command->settings.at);
    free(command->arguments.operands.at);
    free(command->arguments.recorded.at);
    free(command->help.at);
    mrp_arena_free(&command->arena);
}

static void a_value_may_be_attached_or_apart(void **state)
{
    (void)state;
    const char *const LINES[] = {"-k 5", "-k5", "--routes 5", "--routes=5", "-k 9 -k 5"};
    for (int i = 0; i < MRP_COUNT(LINES); i++) {
        Command command;
        assert_true(parse(&command, LINES[i]) && command.k_given);
        assert_int_equal(command.k, 5);
        command_free(&command);
    }
}

static void options_and_operands_mix(void **state)
{
    (void)state;
    Command command;
    assert_true(parse(&command, "a --solver cbc - --set=x=1 -o out --set y=2 -- --partial"));
    assert_true(command.k == 3 && !command.k_given && !command.partial);
    assert_int_equal(command.solver, 1);
    assert_string_equal(command.output, "out");
    assert_int_equal(command.settings.count, 2);
    assert_string_equal(command.settings.at[0], "x=1");
    assert_int_equal(command.arguments.operands.count, 3);
    assert_string_equal(command.arguments.operands.at[2], "--partial");
    assert_int_equal(command.arguments.recorded.count, 9); /* all but -o out */
    command_free(&command);
}

static void bad_usage_names_the_cause_and_the_cure(void **state)
{
    (void)state;
    const char *const CASES[][2] = {
        {"--parital", "unknown option '--parital'\ndid you mean '--partial'?"},
        {"--solver cbd", "unknown --solver 'cbd'\ndid you mean 'cbc'?"},
        {"--solver gurobi", "unknown --solver 'gurobi'\nuse one of: glpk cbc"},
        {"--partial=no", "--partial takes no value\nleave out 'no'"},
        {"--load", "--load needs a value\nwrite --load ERLANGS"},
        {"--load 0", "--load cannot be '0'\ngive a number above 0"},
        {"--load nan", "--load cannot be 'nan'\ngive a number above 0"},
        {"-k 101", "--routes cannot be '101'\ngive a whole number from 1 up to 100"},
        {"-k 2.5", "--routes cannot be '2.5'\ngive a whole number from 1 up to 100"},
    };
    for (int i = 0; i < MRP_COUNT(CASES); i++) {
        Command command;
        assert_false(parse(&command, CASES[i][0]));
        assert_int_equal(command.diag.status, MRP_BAD);
        assert_string_equal(command.diag.message, CASES[i][1]);
        command_free(&command);
    }
}

static void help_is_aligned_and_wrapped(void **state)
{
    (void)state;
    Command command;
    assert_true(parse(&command, "file"));
    assert_string_equal(
        strstr(command.help.at, "      --set"),
        "      --set KEY=VALUE       a setting\n"
        "  -o, --output FILE         a text that is long enough to need more than one\n"
        "                            line of help\n");
    command_free(&command);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_may_be_attached_or_apart),
        cmocka_unit_test(options_and_operands_mix),
        cmocka_unit_test(bad_usage_names_the_cause_and_the_cure),
        cmocka_unit_test(help_is_aligned_and_wrapped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
