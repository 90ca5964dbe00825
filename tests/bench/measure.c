/* measure REPORT COMMAND...: runs the command, and appends to the file REPORT its seconds on the
 * clock, its seconds of CPU, and its peak memory in MB. time(1) cannot tell milliseconds apart. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double seconds(struct timeval time)
{
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: measure REPORT COMMAND...\n", stderr);
        return 2;
    }
    double start = now();
    pid_t child = fork();
    if (child == 0) {
        execvp(argv[2], argv + 2);
        perror(argv[2]);
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
        perror("measure");
        return 2;
    }
    double elapsed = now() - start;
    FILE *report = fopen(argv[1], "a");
    if (report)
        fprintf(report, "%.6f %.6f %.3f\n", elapsed,
                seconds(usage.ru_utime) + seconds(usage.ru_stime),
                (double)usage.ru_maxrss * 1024 / 1e6);
    if (!report || fclose(report) != 0) {
        perror(argv[1]);
        return 2;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
