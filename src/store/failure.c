/* Puts SQLite's failures into words that name the cure. */
#include "store/sql.h"

#include "base/memory.h"

#include <stdlib.h>
#include <sys/statvfs.h>
#include <unistd.h>

static double free_bytes(const char *path)
{
    struct statvfs status;
    return statvfs(path, &status) == 0 ? (double)status.f_bavail * (double)status.f_frsize : 0;
}

/* SQLite does not say which file it could not write. Only a write touches the database's own. */
static bool is_temporary_folder_full(const lw_store *store)
{
    const char *folder = lw_or(getenv("SQLITE_TMPDIR"), lw_or(getenv("TMPDIR"), "/var/tmp"));
    const double room = free_bytes(folder);
    return !store->is_writing || (room > 0 && room < free_bytes(store->path) / 2 && room < 1e9);
}

static bool has_journal(const lw_store *store)
{
    char *journal = lw_printf("%s-journal", store->path);
    const bool is_there = access(journal, F_OK) == 0;
    free(journal);
    return is_there;
}

static const char *cure_for(const lw_store *store, int code)
{
    const int detail = sqlite3_extended_errcode(store->database);
    const bool is_full =
        code == SQLITE_FULL || detail == SQLITE_IOERR_WRITE || detail == SQLITE_IOERR_FSYNC;
    const bool is_refused =
        code == SQLITE_READONLY || code == SQLITE_CANTOPEN || detail == SQLITE_IOERR_DELETE;
    if (detail == SQLITE_READONLY_ROLLBACK ||
        (is_refused && !store->is_writing && has_journal(store)))
        return "a write was cut short, and only someone who may write the file, its journal and "
               "its folder can roll that back. "
               "Ask them to run 'lotwise check'; do not delete the journal, or copy the file "
               "without it";
    if (is_full && !has_journal(store) && is_temporary_folder_full(store))
        return "a temporary file could not be written, as when its folder is full; nothing was "
               "saved. Set TMPDIR to a folder with room";
    if (is_full)
        return "a write failed, as when the disk or your quota is full; nothing was saved. Free "
               "some space and try again";
    switch (code) {
    case SQLITE_READONLY:
        return "the file or its folder is read-only; nothing was saved. Get write access to both, "
               "or use --db with a copy";
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return "the file is damaged, and was left as it is. 'lotwise recover BACKUP' puts a backup "
               "in its place";
    case SQLITE_BUSY:
        return "another program has held it for minutes; nothing was saved. Close that program and "
               "try again";
    case SQLITE_CANTOPEN:
        return "cannot open it or its journal; check that you may read the file and write to its "
               "folder";
    default:
        return sqlite3_errmsg(store->database);
    }
}

void lw_sql_fail(lw_store *store, int code)
{
    if (store->has_failed)
        return;
    if ((code & 0xFF) == SQLITE_NOMEM)
        lw_allocated(NULL);
    store->has_failed = true;
    lw_error_set(&store->failure, LW_FAILURE, "database %s: %s", store->path,
                 cure_for(store, code & 0xFF));
}
