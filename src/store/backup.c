#include "store/backup.h"

#include "base/file.h"
#include "base/memory.h"
#include "store/file_checks.h"
#include "store/sql.h"

#include <stdlib.h>
#include <sys/stat.h>

/* The bytes come through SQLite's own descriptor, as closing another would drop its locks. */
static int copy_bytes(sqlite3_file *source, FILE *stream)
{
    enum {
        CHUNK = 1 << 20
    };
    sqlite3_int64 size = 0;
    char *bytes = lw_allocate(CHUNK, 1);
    int code = source->pMethods->xFileSize(source, &size);
    for (sqlite3_int64 done = 0; code == SQLITE_OK && done < size && !ferror(stream);
         done += CHUNK) {
        const int length = size - done < CHUNK ? (int)(size - done) : CHUNK;
        code = source->pMethods->xRead(source, bytes, length, done);
        fwrite(bytes, 1, (size_t)length, stream);
    }
    free(bytes);
    return code;
}

/* Under a lock the file is the whole database, unless it is a temporary copy or has a WAL. */
static int copy_pages(sqlite3 *database, FILE *stream)
{
    enum {
        WRITE_VERSION_OFFSET = 18 /* 1 for a rollback journal */
    };
    sqlite3_file *source = NULL;
    unsigned char version = 0;
    if (!lw_is_empty(sqlite3_db_filename(database, "main")) &&
        sqlite3_file_control(database, "main", SQLITE_FCNTL_FILE_POINTER, (void *)&source) ==
            SQLITE_OK &&
        source->pMethods->xRead(source, &version, 1, WRITE_VERSION_OFFSET) == SQLITE_OK &&
        version == 1)
        return copy_bytes(source, stream);

    sqlite3_int64 size = 0;
    unsigned char *bytes = sqlite3_serialize(database, "main", &size, 0);
    if (!bytes)
        return SQLITE_NOMEM;
    fwrite(bytes, 1, (size_t)size, stream);
    sqlite3_free(bytes);
    return SQLITE_OK;
}

bool lw_copy_database(sqlite3 *database, const char *own_path, const char *path, lw_error *error)
{
    lw_new_file file;
    struct stat status;
    if (!lw_new_file_open(&file, path, error))
        return false;
    /* A private database should not have a public backup. */
    if (stat(own_path, &status) == 0)
        (void)fchmod(fileno(file.stream), (status.st_mode & 0666) | S_IWUSR);
    const int code = copy_pages(database, file.stream);
    return lw_new_file_close(&file,
                             code == SQLITE_OK ||
                                 LW_FAIL(error, LW_FAILURE, "cannot copy the database to %s: %s",
                                         path, sqlite3_errstr(code)),
                             error);
}

static bool is_sound(lw_store *store)
{
    return lw_sql_integer(store, lw_sql(store,
                                        "SELECT count(*) FROM pragma_integrity_check "
                                        "WHERE integrity_check != 'ok'",
                                        "")) == 0;
}

static bool back_up(lw_store *store, const char *path, bool must_be_sound, lw_error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return LW_FAIL(error, LW_BAD_INPUT, "%s is not a file; give the backup a file name", path);
    if (!lw_require_file(store, error) || !lw_check_backup_target(store, path, error) ||
        !lw_sql_begin(store, false, error))
        return false;
    /* Reading takes the shared lock, so writers wait. */
    lw_sql_integer(store, lw_sql(store, "SELECT count(*) FROM sqlite_schema", ""));
    const bool may_copy =
        !must_be_sound || is_sound(store) ||
        LW_FAIL(error, LW_FAILURE,
                "database %s is damaged, so %s was not written. 'lotwise check' says how, and "
                "'lotwise recover BACKUP' puts a backup in its place",
                store->path, path);
    return lw_sql_finish(store,
                         may_copy && !store->has_failed &&
                             lw_copy_database(store->database, store->path, path, error),
                         error);
}

bool lw_store_backup(lw_store *store, const char *path, lw_error *error)
{
    return back_up(store, path, false, error);
}

bool lw_store_checked_backup(lw_store *store, const char *path, lw_error *error)
{
    return back_up(store, path, true, error);
}
