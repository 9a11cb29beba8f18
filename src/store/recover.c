/* The pages are copied by SQLite, under its lock and through its journal. So a crash leaves the old
 * database or the new one, and no stale journal is ever played over the new. */
#include "store/recover.h"

#include "base/file.h"
#include "store/backup.h"
#include "store/file_checks.h"
#include "store/migrate.h"
#include "store/sql.h"
#include "store/store.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* Nothing should be writing to a backup, so a lock on one is not worth a long wait. */
    BACKUP_PATIENCE_SECONDS = 3
};

static int open_file(const char *path, int flags, sqlite3 **database)
{
    char *name = lw_sql_file_name(path);
    const int code = sqlite3_open_v2(name, database, flags, NULL);
    free(name);
    const int seconds =
        flags & SQLITE_OPEN_READONLY ? BACKUP_PATIENCE_SECONDS : LW_LOCK_PATIENCE_SECONDS;
    return code == SQLITE_OK ? sqlite3_busy_timeout(*database, 1000 * seconds) : code;
}

/* The backup is only read, so one of an older format stays as it is. */
static bool open_backup(const char *path, sqlite3 **backup, lw_error *error)
{
    static const char sql[] = "SELECT user_version FROM pragma_user_version, "
                              "pragma_integrity_check WHERE integrity_check = 'ok'";
    if (!lw_check_header(path, error))
        return LW_FAIL_AT(error, "the backup");
    sqlite3_stmt *check = NULL;
    int code = open_file(path, SQLITE_OPEN_READONLY, backup);
    code = code == SQLITE_OK ? sqlite3_exec(*backup, "BEGIN", NULL, NULL, NULL) : code;
    code = code == SQLITE_OK ? sqlite3_prepare_v2(*backup, sql, -1, &check, NULL) : code;
    code = code == SQLITE_OK ? sqlite3_step(check) : code;
    const int version = code == SQLITE_ROW ? sqlite3_column_int(check, 0) : 0;
    sqlite3_finalize(check);
    if (code == SQLITE_BUSY)
        return LW_FAIL(error, LW_FAILURE,
                       "the backup %s is locked by another program, so nothing was changed; close "
                       "that program and try again",
                       path);
    if (code != SQLITE_ROW && code != SQLITE_DONE && code != SQLITE_CORRUPT &&
        code != SQLITE_NOTADB && code != SQLITE_ERROR)
        return LW_FAIL(error, LW_FAILURE, "cannot read the backup %s, so nothing was changed: %s",
                       path,
                       code == SQLITE_READONLY
                           ? "a write to it was cut short; run 'lotwise check' with it as --db"
                           : sqlite3_errstr(code));
    if (version == 0)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "the backup %s is empty or damaged, so nothing was changed; choose another",
                       path);
    return lw_migration(version) ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "the backup %s is from a newer lotwise, so nothing was changed; upgrade lotwise",
                   path);
}

static char *unused_name(const char *path)
{
    for (int number = 1;; number++) {
        char *name = lw_printf("%s.replaced-%d", path, number);
        if (access(name, F_OK) != 0)
            return name;
        free(name);
    }
}

/* The journal goes first: without it the file is still only damaged. */
static bool set_aside(const char *path, const char *kept, lw_error *error)
{
    char *journal = lw_printf("%s-journal", path);
    char *kept_journal = lw_printf("%s-journal", kept);
    const bool ok =
        ((rename(journal, kept_journal) == 0 || errno == ENOENT) && rename(path, kept) == 0) ||
        LW_FAIL_ERRNO(error, "move the damaged database aside");
    free(journal);
    free(kept_journal);
    return ok;
}

/* The lock is kept until the connection closes, so no write falls between the two copies. */
static int lock(const char *path, sqlite3 **database)
{
    const int code = open_file(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, database);
    return code != SQLITE_OK
               ? code
               : sqlite3_exec(*database, "BEGIN EXCLUSIVE; PRAGMA locking_mode = EXCLUSIVE; COMMIT",
                              NULL, NULL, NULL);
}

/* Only root may give a file away, but any member may give it to the group. */
static void share_like(const char *path, const struct stat *old)
{
    if (chown(path, old->st_uid, old->st_gid) != 0)
        (void)!chown(path, (uid_t)-1, old->st_gid);
    (void)chmod(path, old->st_mode & 0666);
}

static bool replace(const char *path, sqlite3 *backup, const char *kept, lw_error *error)
{
    struct stat status = {0};
    const bool has_content = stat(path, &status) == 0 && status.st_size > 0;
    if (has_content && (status.st_mode & 0222) == 0)
        return LW_FAIL(error, LW_FAILURE,
                       "%s is read-only; make it writable, or choose another file with --db", path);
    if (has_content && lw_is_foreign_database(path))
        return lw_check_header(path, error);

    sqlite3 *database = NULL;
    int code = lock(path, &database);
    bool ok = true;
    if (code == SQLITE_NOTADB || code == SQLITE_CORRUPT) {
        sqlite3_close(database);
        database = NULL;
        ok = set_aside(path, kept, error);
        code = ok ? lock(path, &database) : code;
        if (ok)
            share_like(path, &status);
    } else if (code == SQLITE_OK && has_content) {
        ok = lw_copy_database(database, path, kept, error);
    }
    if (ok && code == SQLITE_OK)
        code = lw_sql_copy_pages(backup, database);
    sqlite3_close(database);
    return ok &&
           (code == SQLITE_OK || LW_FAIL(error, LW_FAILURE, "cannot write the database %s: %s",
                                         path, sqlite3_errstr(code)));
}

/* What a link leads to is what others share, and where SQLite keeps the journal. */
static char *path_behind_link(const char *database)
{
    struct stat status;
    char *path = lw_store_path_for(database);
    char *target =
        lstat(path, &status) == 0 && S_ISLNK(status.st_mode) ? realpath(path, NULL) : NULL;
    if (target)
        free(path);
    return target ? target : path;
}

bool lw_recover(const char *database, const char *backup, char **kept, lw_error *error)
{
    char *path = path_behind_link(database);
    sqlite3 *source = NULL;
    *kept = unused_name(path);
    const bool ok =
        (!lw_is_same_file(path, backup) ||
         LW_FAIL(error, LW_BAD_INPUT, "%s is the database itself; name a backup", backup)) &&
        open_backup(backup, &source, error) && replace(path, source, *kept, error);
    sqlite3_close(source);
    if (access(*kept, F_OK) != 0)
        lw_replace(kept, NULL);
    free(path);
    return ok;
}
