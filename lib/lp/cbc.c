/* Solving by CBC, whose licence asks that it stays a program of its own. It is started without a
 * shell, on files that have no name, so that none is left however either program ends. Its exit
 * code says nothing, so only its files count. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "base/index.h"
#include "lp/program.h"

/* The work of a node of CBC's search, for each entry of the program. */
static const double NODE_WORK_PER_ENTRY = 1e-7;

typedef struct {
    const MrpProgram *program;
    MrpBudget *budget;
    MrpSolution *solution;
    MrpDiag *diag;
    FILE *model, *answer, *log;
    MrpArena arena;
} Run;

static bool fail_scratch(Run *run, const char *folder)
{
    return mrp_fail(
        run->diag, MRP_BAD,
        "cannot write a file for cbc in %s: %s\nset TMPDIR to a folder that you may write", folder,
        strerror(errno));
}

static bool open_scratch(Run *run, const char *folder, FILE **file)
{
    char *path = mrp_arena_printf(&run->arena, "%s/mrp-XXXXXX", folder);
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return fail_scratch(run, folder);
    unlink(path);
    *file = fdopen(descriptor, "w+");
    if (!*file)
        close(descriptor);
    return *file || fail_scratch(run, folder);
}

static bool write_model(Run *run)
{
    const char *folder = getenv("TMPDIR"); // NOLINT(concurrency-mt-unsafe): nothing sets it
    folder = folder && folder[0] == '/' ? folder : "/tmp";
    if (!open_scratch(run, folder, &run->model) || !open_scratch(run, folder, &run->answer) ||
        !open_scratch(run, folder, &run->log))
        return false;
    MrpText text = {0};
    mrp_program_format(run->program, &text);
    bool ok = (fputs(text.at, run->model) >= 0 && fseek(run->model, 0, SEEK_SET) == 0) ||
              fail_scratch(run, folder);
    free(text.at);
    return ok;
}

static double node_work(const Run *run)
{
    return NODE_WORK_PER_ENTRY * (1 + run->program->entries.count);
}

/* In the child. If cbc cannot be run, it sends the errno down `report`. */
static void become_cbc(const Run *run, const char *const *words, pid_t parent, int report)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* elsewhere it runs on to its limit on nodes or time */
#endif
    if (getppid() == parent && dup2(fileno(run->model), STDIN_FILENO) >= 0 &&
        dup2(fileno(run->log), STDOUT_FILENO) >= 0 && dup2(STDOUT_FILENO, STDERR_FILENO) >= 0)
        execvp("cbc", (char *const *)words);
    int error = errno;
    _exit(write(report, &error, sizeof error) < 0);
}

/* Returns the errno that kept cbc from running, or 0 once it has ended. */
static int start_and_wait(const Run *run, const char *const *words)
{
    int report[2];
    if (pipe(report) != 0)
        return errno;
    fcntl(report[1], F_SETFD, FD_CLOEXEC);
    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0)
        become_cbc(run, words, parent, report[1]);
    int error = child < 0 ? errno : 0;
    close(report[1]);
    while (read(report[0], &error, sizeof error) < 0 && errno == EINTR)
        continue;
    close(report[0]);
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    return error;
}

static bool run_cbc(Run *run)
{
    const MrpBudget *budget = run->budget;
    double nodes = budget->work > 0 ? (budget->work - budget->spent) / node_work(run) : HUGE_VAL;
    char *seconds_word =
        mrp_arena_printf(&run->arena, "%.3f", fmin(fmax(mrp_budget_seconds(budget), 0.001), 1e9));
    char *nodes_word = mrp_arena_printf(&run->arena, "%.0f", fmin(fmax(nodes, 1), 2e9));
    char *answer_word = mrp_arena_printf(&run->arena, "/dev/fd/%d", fileno(run->answer));
    const char *words[] = {"cbc",      "-import",    "stdin_lp", "timeMode", "elapsed",
                           "seconds",  seconds_word, "maxNodes", nodes_word, "solve",
                           "solution", answer_word,  NULL};
    int error = start_and_wait(run, words);
    if (error != 0)
        return mrp_fail(run->diag, MRP_BAD,
                        "cannot run cbc: %s\ninstall it (on Debian, the package coinor-cbc), or "
                        "use --solver glpk",
                        strerror(error));
    rewind(run->log);
    rewind(run->answer);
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
    char line[1024];
    while (fgets(line, sizeof line, run->log)) {
        double value = 0;
        if (read_labelled(line, "Lower bound:", &value))
            run->solution->bound = value - 0.001; /* it is printed to three places */
        else if (read_labelled(line, "Enumerated nodes:", &value))
            run->budget->spent += value * node_work(run);
    }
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
    char status[1024] = "";
    if (fgets(status, sizeof status, run->answer) && !strstr(status, "no integer solution"))
        read_values(run, run->answer);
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
    bool ok = write_model(&run) && run_cbc(&run);
    if (ok) {
        read_log(&run);
        ok = read_answer(&run);
    }
    FILE *files[] = {run.model, run.answer, run.log};
    for (int i = 0; i < 3; i++)
        if (files[i])
            fclose(files[i]);
    mrp_arena_free(&run.arena);
    return ok;
}
