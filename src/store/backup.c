#include "store/backup.h"

#include "base/file.h"
#include "store/file_checks.h"
#include "store/sql.h"

#include <stdlib.h>
#include <sys/stat.h>

static bool copy_pages(lw_store *store, const lw_new_file *file, lw_error *error)
{
    sqlite3 *copy = NULL;
    char *name = lw_sql_file_name(file->draft_path);
    int code = sqlite3_open_v2(name, &copy, SQLITE_OPEN_READWRITE, NULL);
    free(name);
    if (code == SQLITE_OK)
        code = sqlite3_exec(copy, "PRAGMA journal_mode = OFF", NULL, NULL, NULL);
    if (code == SQLITE_OK)
        code = lw_sql_copy_into(store, copy);
    sqlite3_close(copy);
    return code == SQLITE_OK || LW_FAIL(error, LW_FAILURE, "cannot write the backup %s: %s",
                                        file->path, sqlite3_errstr(code));
}

bool lw_store_backup(lw_store *store, const char *path, lw_error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return LW_FAIL(error, LW_BAD_INPUT, "%s is not a file; give the backup a file name", path);
    lw_new_file file;
    if (!lw_require_file(store, error) || !lw_check_backup_target(store, path, error) ||
        !lw_new_file_open(&file, path, error))
        return false;
    /* A private database should not have a public backup. */
    if (stat(store->path, &status) == 0)
        (void)fchmod(fileno(file.stream), (status.st_mode & 0666) | S_IWUSR);
    const bool ok = lw_sql_begin(store, false, error) &&
                    lw_sql_finish(store, copy_pages(store, &file, error), error);
    return lw_new_file_close(&file, ok, error);
}
