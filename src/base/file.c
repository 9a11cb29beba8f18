#define _GNU_SOURCE /* NOLINT: for O_TMPFILE */

#include "base/file.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_to_write(const char *path, lw_error *error)
{
    return LW_FAIL(error, LW_FAILURE, "cannot write %s: %s", path, strerror(errno));
}

static mode_t usual_mode(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static int open_folder_of(const char *path, int flags)
{
    char *copy = lw_copy(path);
    const int descriptor = open(dirname(copy), flags | O_CLOEXEC, 0600);
    free(copy);
    return descriptor;
}

/* A draft with no name leaves nothing behind a kill. Not every file system has those. */
static FILE *open_draft(lw_new_file *file, mode_t mode)
{
    int descriptor = -1;
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        descriptor = open_folder_of(file->path, O_TMPFILE | O_WRONLY);
#endif
    if (descriptor < 0) {
        file->draft_path = lw_printf("%s.XXXXXX", file->path);
        descriptor = mkstemp(file->draft_path);
    }
    if (descriptor < 0)
        return NULL;
    FILE *stream = fchmod(descriptor, mode) == 0 ? fdopen(descriptor, "w") : NULL;
    if (!stream) {
        close(descriptor);
        if (file->draft_path)
            unlink(file->draft_path);
    }
    return stream;
}

bool lw_is_open_as(const char *path, int descriptor)
{
    struct stat named;
    struct stat open;
    return stat(path, &named) == 0 && fstat(descriptor, &open) == 0 &&
           named.st_dev == open.st_dev && named.st_ino == open.st_ino;
}

/* What the shell has opened, as with -o /dev/stdout >> log, is written through and never replaced.
 */
static FILE *open_stream(const char *path)
{
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (lw_is_open_as(path, descriptor))
            return fdopen(dup(descriptor), "w");
    return fopen(path, "a");
}

bool lw_new_file_open(lw_new_file *file, const char *path, lw_error *error)
{
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    const bool is_stream =
        exists && (!S_ISREG(status.st_mode) || lw_starts_with(path, "/dev/fd/") ||
                   lw_starts_with(path, "/proc/") || lw_is_open_as(path, STDOUT_FILENO) ||
                   lw_is_open_as(path, STDERR_FILENO));
    /* The mode is asked too, so that root also leaves a write-protected file alone. */
    if (exists && !is_stream && (access(path, W_OK) != 0 || (status.st_mode & 0222) == 0))
        return LW_FAIL(
            error, LW_FAILURE,
            "%s is write-protected, and was left as it is; choose another name, or remove it first",
            path);

    char *target = is_stream ? NULL : realpath(path, NULL); /* write through a link, not over it */
    *file = (lw_new_file){.path = target ? target : lw_copy(path), .is_draft = !is_stream};
    file->stream = is_stream ? open_stream(path)
                             : open_draft(file, exists ? status.st_mode & 0777 : usual_mode());
    if (file->stream)
        return true;
    fail_to_write(path, error);
    free(file->path);
    free(file->draft_path);
    return false;
}

/* A link cannot replace a file, so then the draft gets a name for the moment until its rename. */
static bool link_draft(lw_new_file *file)
{
    char own[64];
    lw_format(own, sizeof own, "/proc/self/fd/%d", fileno(file->stream));
    if (linkat(AT_FDCWD, own, AT_FDCWD, file->path, AT_SYMLINK_FOLLOW) == 0)
        return true;
    if (errno != EEXIST)
        return false;
    file->draft_path = lw_printf("%s.%ld.new", file->path, (long)getpid());
    unlink(file->draft_path);
    return linkat(AT_FDCWD, own, AT_FDCWD, file->draft_path, AT_SYMLINK_FOLLOW) == 0;
}

static bool put_in_place(lw_new_file *file)
{
    if (fsync(fileno(file->stream)) != 0 || (!file->draft_path && !link_draft(file)) ||
        (file->draft_path && rename(file->draft_path, file->path) != 0))
        return false;
    const int folder = open_folder_of(file->path, O_RDONLY);
    if (folder >= 0) {
        (void)fsync(folder);
        close(folder);
    }
    return true;
}

bool lw_new_file_close(lw_new_file *file, bool keep, lw_error *error)
{
    if (keep && (fflush(file->stream) != 0 || ferror(file->stream) ||
                 (file->is_draft && !put_in_place(file))))
        keep = fail_to_write(file->path, error);
    if (fclose(file->stream) != 0 && keep)
        keep = fail_to_write(file->path, error);
    if (!keep && file->draft_path)
        unlink(file->draft_path);
    free(file->path);
    free(file->draft_path);
    return keep;
}

bool lw_write_file(const char *path, const char *content, lw_error *error)
{
    lw_new_file file;
    if (!lw_new_file_open(&file, path, error))
        return false;
    const bool ok = fputs(content, file.stream) != EOF || fail_to_write(path, error);
    return lw_new_file_close(&file, ok, error);
}

FILE *lw_open_scratch(lw_error *error)
{
    char *path = lw_printf("%s/lotwise.XXXXXX", lw_or(getenv("TMPDIR"), "/tmp"));
    const int descriptor = mkstemp(path);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (!stream)
        lw_error_set_errno(error, "make a temporary file (set TMPDIR)");
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return stream;
}

bool lw_write_scratch(FILE *scratch, const char *bytes, size_t length, lw_error *error)
{
    return (fwrite(bytes, 1, length, scratch) == length && fflush(scratch) == 0) ||
           LW_FAIL_ERRNO(error, "write a temporary file (set TMPDIR)");
}

bool lw_is_same_file(const char *left, const char *right)
{
    struct stat first;
    struct stat second;
    return stat(left, &first) == 0 && stat(right, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

char *lw_user_folder(const char *variable, const char *in_home)
{
    const char *chosen = getenv(variable);
    if (chosen && chosen[0] == '/')
        return lw_printf("%s/lotwise", chosen);
    const struct passwd *account = getpwuid(getuid());
    return lw_printf("%s/%s/lotwise", lw_or(getenv("HOME"), account ? account->pw_dir : "."),
                     in_home);
}

void lw_make_private_folders(const char *path)
{
    char *folder = lw_copy(path);
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(folder, 0700);
        *slash = '/';
    }
    free(folder);
}
