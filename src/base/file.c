#include "base/file.h"

#include "base/text.h"

#include <errno.h>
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

static FILE *open_draft(lw_new_file *file, mode_t mode)
{
    file->draft_path = lw_printf("%s.XXXXXX", file->path);
    const int descriptor = mkstemp(file->draft_path);
    if (descriptor < 0)
        return NULL;
    FILE *stream = fchmod(descriptor, mode) == 0 ? fdopen(descriptor, "w") : NULL;
    if (!stream) {
        close(descriptor);
        unlink(file->draft_path);
    }
    return stream;
}

bool lw_new_file_open(lw_new_file *file, const char *path, lw_error *error)
{
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    const bool is_special = exists && !S_ISREG(status.st_mode);
    char *target = is_special ? NULL : realpath(path, NULL); /* write through a link, not over it */
    *file = (lw_new_file){.path = target ? target : lw_copy(path)};
    file->stream = is_special ? fopen(path, "w")
                              : open_draft(file, exists ? status.st_mode & 0777 : usual_mode());
    if (file->stream)
        return true;
    fail_to_write(path, error);
    free(file->path);
    free(file->draft_path);
    return false;
}

bool lw_new_file_close(lw_new_file *file, bool keep, lw_error *error)
{
    if (keep && (fflush(file->stream) != 0 || ferror(file->stream) ||
                 (file->draft_path && fsync(fileno(file->stream)) != 0)))
        keep = fail_to_write(file->path, error);
    if (fclose(file->stream) != 0 && keep)
        keep = fail_to_write(file->path, error);
    if (keep && file->draft_path && rename(file->draft_path, file->path) != 0)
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
