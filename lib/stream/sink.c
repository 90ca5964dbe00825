#include "stream/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { BUFFER_BYTES = 1 << 16, DRAFT_NAME_TRIES = 100, MOST_SYMBOLIC_LINKS = 40 };

struct MrpSink {
    const char *name;
    int descriptor;
    gzFile file;        /* buffers plain output too */
    int error;          /* the errno of the first failure */
    const char *target; /* the file that a commit replaces, or NULL when writing in place */
    const char *folder; /* the target's */
    const char *draft;  /* the name that the data has until then, or NULL while it has none */
    MrpArena arena;
};

static bool succeeded(MrpSink *sink, bool ok)
{
    if (!ok && sink->error == 0)
        sink->error = errno != 0 ? errno : EIO;
    return sink->error == 0;
}

/* Gives the draft a name beside the target: by linking it if it is open, else by creating it. */
static bool name_draft(MrpSink *sink)
{
    const char *open_file = mrp_arena_printf(&sink->arena, "/proc/self/fd/%d", sink->descriptor);
    errno = EEXIST;
    for (int n = 0; n < DRAFT_NAME_TRIES && errno == EEXIST; n++) {
        char *draft = mrp_arena_printf(&sink->arena, "%s/.mrp-%d-%d", sink->folder, getpid(), n);
        bool named = false;
        if (sink->descriptor >= 0) {
            named = linkat(AT_FDCWD, open_file, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) == 0;
        } else {
            sink->descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            named = sink->descriptor >= 0;
        }
        if (named) {
            sink->draft = draft;
            return true;
        }
    }
    return false;
}

/* The file that a path leads to through symbolic links, whether or not it exists, so that a link
 * stays one. NULL, with errno set, if they run in a circle. */
static const char *follow_links(const char *path, MrpArena *arena)
{
    char target[PATH_MAX];
    for (int i = 0; i < MOST_SYMBOLIC_LINKS; i++) {
        ssize_t length = readlink(path, target, sizeof target - 1);
        if (length < 0)
            return path;
        target[length] = '\0';
        path = target[0] == '/' ? mrp_arena_string(arena, target)
                                : mrp_arena_printf(arena, "%s/%s",
                                                   dirname(mrp_arena_string(arena, path)), target);
    }
    errno = ELOOP;
    return NULL;
}

static bool open_file(MrpSink *sink, const char *path)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) { /* a device or a pipe cannot be replaced */
        sink->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return sink->descriptor >= 0;
    }
    if (exists && access(path, W_OK) != 0)
        return false;
    sink->target = follow_links(path, &sink->arena);
    if (!sink->target)
        return false;
    sink->folder = dirname(mrp_arena_string(&sink->arena, sink->target));
#ifdef O_TMPFILE /* A draft with no name leaves nothing behind, even if the process is killed. */
    if (access("/proc/self/fd", X_OK) == 0)
        sink->descriptor = open(sink->folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
#endif
    if (sink->descriptor < 0 && !name_draft(sink))
        return false;
    return !exists || fchmod(sink->descriptor, old.st_mode & 0777) == 0;
}

static void release(MrpSink *sink)
{
    if (sink->file)
        gzclose(sink->file);
    if (sink->descriptor >= 0)
        close(sink->descriptor);
    if (sink->draft)
        unlink(sink->draft);
    mrp_arena_free(&sink->arena);
    free(sink);
}

void mrp_sink_abandon(MrpSink *sink)
{
    release(sink);
}

static bool fail_and_release(MrpSink *sink, MrpDiag *diag)
{
    bool is_full = sink->error == ENOSPC || sink->error == EDQUOT || sink->error == EFBIG;
    mrp_set_error(diag, MRP_BAD, MRP_NOWHERE, "cannot write %s: %s\n%s", sink->name,
                  strerror(sink->error),
                  is_full ? "free some space, or write elsewhere with -o"
                          : "name a file that you may write, in a folder that exists");
    release(sink);
    return false;
}

/* The open descriptor that a path stands for, or -1. To replace the file behind one would lose what
 * the shell has written to it, as after >>. */
static int descriptor_named(const char *path)
{
    static const char FOLDER[] = "/dev/fd/";
    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    int64_t number = 0;
    bool is_numbered = strncmp(path, FOLDER, strlen(FOLDER)) == 0 &&
                       mrp_parse_whole(path + strlen(FOLDER), &number);
    return is_numbered && number >= 0 && number <= INT_MAX ? (int)number : -1;
}

MrpSink *mrp_sink_open(const char *path, MrpDiag *diag)
{
    int given = descriptor_named(path);
    MrpSink *sink = MRP_NEW(MrpSink, 1);
    sink->name = given == STDOUT_FILENO ? "standard output" : path;
    sink->descriptor = given >= 0 ? dup(given) : -1;
    if (succeeded(sink, given >= 0 ? sink->descriptor >= 0 : open_file(sink, path))) {
        const char *suffix = strrchr(sink->name, '.');
        bool packed = suffix && strcmp(suffix, ".gz") == 0;
        sink->file = gzdopen(dup(sink->descriptor), packed ? "wb" : "wT");
    }
    if (!succeeded(sink, sink->file && gzbuffer(sink->file, BUFFER_BYTES) == 0)) {
        fail_and_release(sink, diag);
        return NULL;
    }
    return sink;
}

bool mrp_sink_check(const char *path, MrpDiag *diag)
{
    struct stat old;
    /* To open and close a pipe would end its reader's input. */
    if (descriptor_named(path) >= 0 ||
        (stat(path, &old) == 0 && !S_ISREG(old.st_mode) && !S_ISDIR(old.st_mode)))
        return true;
    MrpSink *sink = mrp_sink_open(path, diag);
    if (sink)
        release(sink);
    return sink != NULL;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool find_output(const char *path, struct stat *file)
{
    int descriptor = descriptor_named(path);
    return (descriptor >= 0 ? fstat(descriptor, file) : stat(path, file)) == 0;
}

bool mrp_sink_is_input(const char *path, const char *input)
{
    struct stat written;
    struct stat read;
    return find_output(path, &written) && S_ISREG(written.st_mode) &&
           (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &read) : stat(input, &read)) == 0 &&
           is_same_file(&written, &read);
}

/* Whether two paths at which there is no file yet would make the same one. */
static bool is_same_place(const char *a, const char *b)
{
    MrpArena arena = {0};
    struct stat folder[2];
    const char *name[2] = {follow_links(a, &arena), follow_links(b, &arena)};
    bool same = name[0] && name[1];
    for (int i = 0; same && i < 2; i++) {
        same = stat(dirname(mrp_arena_string(&arena, name[i])), &folder[i]) == 0;
        name[i] = basename(mrp_arena_string(&arena, name[i]));
    }
    same = same && is_same_file(&folder[0], &folder[1]) && strcmp(name[0], name[1]) == 0;
    mrp_arena_free(&arena);
    return same;
}

bool mrp_sinks_are_one(const char *a, const char *b)
{
    struct stat file[2];
    bool exists[2] = {find_output(a, &file[0]), find_output(b, &file[1])};
    if (descriptor_named(a) >= 0 && descriptor_named(a) == descriptor_named(b))
        return true;
    if (exists[0] && exists[1])
        return is_same_file(&file[0], &file[1]) && !S_ISCHR(file[0].st_mode);
    return !exists[0] && !exists[1] && a && b && is_same_place(a, b);
}

bool mrp_sink_write(MrpSink *sink, const char *bytes, size_t size)
{
    return sink->error == 0 && succeeded(sink, gzfwrite(bytes, 1, size, sink->file) == size);
}

bool mrp_sink_commit(MrpSink *sink, MrpDiag *diag)
{
    bool ok = succeeded(sink, gzclose(sink->file) == Z_OK);
    sink->file = NULL;
    if (ok && sink->target)
        ok = succeeded(sink,
                       (sink->draft || name_draft(sink)) && rename(sink->draft, sink->target) == 0);
    if (!ok)
        return fail_and_release(sink, diag);
    sink->draft = NULL;
    release(sink);
    return true;
}

bool mrp_write_text(const char *path, const MrpText *text, MrpDiag *diag)
{
    MrpSink *sink = mrp_sink_open(path, diag);
    if (!sink)
        return false;
    mrp_sink_write(sink, text->at, (size_t)text->count);
    return mrp_sink_commit(sink, diag);
}
