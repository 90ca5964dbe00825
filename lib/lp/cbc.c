/* Solving by CBC, whose licence asks that it stays a program of its own. It is started without a
 * shell, on files in a private folder. Its exit code says nothing, so only its files count. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/index.h"
#include "lp/program.h"
#include "stream/sink.h"

extern char **environ; // NOLINT(readability-redundant-declaration): not every system declares it

/* The work of a node of CBC's search, for each entry of the program. */
static const double NODE_WORK_PER_ENTRY = 1e-7;

typedef struct {
    const MrpProgram *program;
    MrpBudget *budget;
    MrpSolution *solution;
    MrpDiag *diag;
    char *folder, *model, *answer, *log;
    MrpArena arena;
} Run;

static bool make_folder(Run *run)
{
    const char *parent = getenv("TMPDIR"); // NOLINT(concurrency-mt-unsafe): nothing sets it
    parent = parent && parent[0] == '/' ? parent : "/tmp";
    run->folder = mrp_arena_printf(&run->arena, "%s/mrp-XXXXXX", parent);
    if (!mkdtemp(run->folder))
        return mrp_fail(run->diag, MRP_BAD,
                        "cannot make a folder for cbc in %s: %s\n"
                        "set TMPDIR to one that you may write",
                        parent, strerror(errno));
    run->model = mrp_arena_printf(&run->arena, "%s/model.lp", run->folder);
    run->answer = mrp_arena_printf(&run->arena, "%s/answer", run->folder);
    run->log = mrp_arena_printf(&run->arena, "%s/log", run->folder);
    return true;
}

static bool write_model(Run *run)
{
    MrpText text = {0};
    mrp_program_format(run->program, &text);
    bool ok = mrp_write_text(run->model, &text, run->diag);
    free(text.at);
    return ok;
}

static double node_work(const Run *run)
{
    return NODE_WORK_PER_ENTRY * (1 + run->program->entries.count);
}

static bool run_cbc(Run *run)
{
    const MrpBudget *budget = run->budget;
    double nodes = budget->work > 0 ? (budget->work - budget->spent) / node_work(run) : HUGE_VAL;
    char *seconds_word =
        mrp_arena_printf(&run->arena, "%.3f", fmin(fmax(mrp_budget_seconds(budget), 0.001), 1e9));
    char *nodes_word = mrp_arena_printf(&run->arena, "%.0f", fmin(fmax(nodes, 1), 2e9));
    const char *words[] = {"cbc",     run->model,   "timeMode",  "elapsed",
                           "seconds", seconds_word, "maxNodes",  nodes_word,
                           "solve",   "solution",   run->answer, NULL};
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, run->log, O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    pid_t child = 0;
    int error = posix_spawnp(&child, "cbc", &files, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0)
        return mrp_fail(run->diag, MRP_BAD,
                        "cannot run cbc: %s\ninstall it (on Debian, the package coinor-cbc), or "
                        "use --solver glpk",
                        strerror(error));
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    return true;
}

/* Reads the number that follows `label`, if the line starts with that. */
static bool read_labelled(const char *line, const char *label, double *value)
{
    if (strncmp(line, label, strlen(label)) != 0)
        return false;
    *value = strtod(line + strlen(label), NULL);
    return isfinite(*value);
}

static void read_log(Run *run)
{
    FILE *file = fopen(run->log, "re");
    char line[1024];
    while (file && fgets(line, sizeof line, file)) {
        double value = 0;
        if (read_labelled(line, "Lower bound:", &value))
            run->solution->bound = value - 0.001; /* it is printed to three places */
        else if (read_labelled(line, "Enumerated nodes:", &value))
            run->budget->spent += value * node_work(run);
    }
    if (file)
        fclose(file);
}

/* The lines are "INDEX NAME VALUE COST", in any order, and those of zeros may be missing. */
static void read_values(Run *run, FILE *file)
{
    const MrpProgram *program = run->program;
    MrpIndex names = {0};
    for (int c = 0; c < program->columns.count; c++) {
        const char *name = program->columns.at[c].name;
        mrp_index_add_name(&names, name ? name : mrp_arena_printf(&run->arena, "x%d", c + 1));
    }
    double *value = MRP_NEW(double, program->columns.count);
    char line[1024];
    while (fgets(line, sizeof line, file)) {
        char *name = line + strspn(line, "* 0123456789");
        size_t length = strcspn(name, " ");
        int column = mrp_index_find(&names, name, length);
        if (column >= 0)
            value[column] = round(strtod(name + length, NULL));
    }
    mrp_solution_offer(run->solution, program, value);
    free(value);
    mrp_index_free(&names);
}

static bool read_answer(Run *run)
{
    MrpSolution *solution = run->solution;
    FILE *file = fopen(run->answer, "re");
    char status[1024] = "";
    if (file && fgets(status, sizeof status, file) && !strstr(status, "no integer solution"))
        read_values(run, file);
    if (file)
        fclose(file);
    if (strstr(status, "Stopped") == status) {
        run->budget->timed_out |= strstr(status, "on time") != NULL;
        solution->bound = fmin(solution->bound, solution->objective);
    } else if (strstr(status, "Optimal") == status && solution->outcome == MRP_FEASIBLE) {
        solution->outcome = MRP_OPTIMAL;
        solution->bound = solution->objective;
    } else if (strstr(status, "nfeasible") && solution->outcome == MRP_UNSOLVED) {
        /* Cut short in its preprocessing, it says that too. */
        if (mrp_budget_seconds(run->budget) > 0) {
            solution->outcome = MRP_INFEASIBLE;
            solution->bound = HUGE_VAL;
        }
    } else {
        return mrp_fail(run->diag, MRP_BAD,
                        "cbc left no answer that fits the model\nuse --solver glpk, or write the "
                        "model with --write-lp and run cbc on it to see why");
    }
    mrp_budget_spend(run->budget, 0, run->diag);
    return true;
}

bool mrp_program_solve_by_cbc(const MrpProgram *program, MrpBudget *budget, MrpSolution *solution,
                              MrpDiag *diag)
{
    mrp_solution_reset(solution, program);
    Run run = {program, budget, solution, diag};
    bool ok = make_folder(&run);
    if (ok) {
        ok = write_model(&run) && run_cbc(&run);
        read_log(&run);
        ok = ok && read_answer(&run);
        unlink(run.model);
        unlink(run.answer);
        unlink(run.log);
        rmdir(run.folder);
    }
    mrp_arena_free(&run.arena);
    return ok;
}
