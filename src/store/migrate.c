#include "store/migrate.h"

#include "base/file.h"
#include "store/backup.h"
#include "store/file_checks.h"
#include "store/sql.h"

#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

const char *lw_migration(int version)
{
    char path[32];
    lw_format(path, sizeof path, "schema/%03d.sql", version);
    return lw_embedded(path);
}

static int version_of(lw_store *store)
{
    return (int)lw_sql_integer(store, lw_sql(store, "PRAGMA user_version", ""));
}

static bool apply(lw_store *store, lw_migrations *migration)
{
    /* Read again under the lock, as someone else may have got here first. */
    const int old = version_of(store);
    const bool has_journal = old >= 2;
    const int64_t last_entry =
        has_journal ? lw_sql_integer(store, lw_sql(store, "SELECT max(id) FROM journal", "")) : 0;
    /* A table cannot be dropped while a statement is open. */
    lw_sql_forget_statements(store);
    for (int version = old + 1; migration(version); version++) {
        char stamp[96];
        lw_format(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d",
                  LW_APPLICATION_ID, version);
        lw_sql_script(store, migration(version));
        lw_sql_script(store, stamp);
    }
    store->format = version_of(store);
    lw_strings_free(&store->notices);
    store->notices = lw_sql_strings(
        store, lw_sql(store, "SELECT detail FROM journal WHERE action = 'upgrade' AND id > ?", "i",
                      last_entry));
    return true;
}

/* After `recover`, the copy from an earlier upgrade may hold more than this file, and is kept. */
static bool keep_copy(lw_store *store, int version, lw_error *error)
{
    char *path = lw_printf("%s.v%d.bak", store->path, version);
    for (int number = 2; access(path, F_OK) == 0; number++) {
        if (lw_is_older_copy(store, path))
            break;
        free(path);
        path = lw_printf("%s.v%d-%d.bak", store->path, version, number);
    }
    const bool ok = lw_store_backup(store, path, error);
    free(path);
    return ok || LW_FAIL_AT(error, "saving a copy before upgrading the database");
}

static bool can_upgrade(const lw_store *store)
{
    char *path = lw_copy(store->path);
    const bool can_add_files =
        access(dirname(path), W_OK) == 0; /* the copy, and SQLite's journal */
    free(path);
    return !store->is_read_only && can_add_files;
}

/* A file that cannot be written can still be browsed, through a temporary copy. */
static bool migrate_copy(lw_store *store, lw_migrations *migration, lw_error *error)
{
    sqlite3 *copy = NULL;
    int code = sqlite3_open_v2("", &copy, SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_READWRITE, NULL);
    if (code == SQLITE_OK)
        code = lw_sql_copy_pages(store->database, copy);
    if (code != SQLITE_OK)
        lw_sql_fail(store, code);
    if (!lw_sql_finish(store, true, error)) {
        sqlite3_close(copy);
        return false;
    }
    lw_sql_forget_statements(store);
    sqlite3_close(store->database);
    store->database = copy;
    store->is_read_only = true;
    lw_sql_prepare_connection(store);
    return lw_sql_begin(store, false, error) &&
           lw_sql_finish(store, apply(store, migration), error);
}

bool lw_migrate(lw_store *store, lw_migrations *migration, lw_error *error)
{
    /* The version and the copy are read together, as someone else may be upgrading too. */
    if (!lw_sql_begin(store, false, error))
        return false;
    const int version = store->format = version_of(store);
    const bool is_old = migration(version + 1) != NULL;
    if (version != 0 && is_old && !can_upgrade(store))
        return migrate_copy(store, migration, error);
    const bool ok =
        version == 0 ||
        (is_old ? keep_copy(store, version, error)
                : migration(version) ||
                      LW_FAIL(
                          error, LW_FAILURE,
                          "database %s has format %d, from a newer lotwise, and was left as it is. "
                          "Upgrade lotwise to open it",
                          store->path, version));
    return lw_sql_finish(store, ok, error) &&
           (!is_old || (lw_sql_begin(store, true, error) &&
                        lw_sql_finish(store, apply(store, migration), error)));
}

bool lw_check_format(lw_store *store, lw_error *error)
{
    const int version = version_of(store);
    return version == store->format || store->has_failed ||
           LW_FAIL(error, LW_FAILURE,
                   "database %s has changed to format %d since this lotwise opened it, so nothing "
                   "was saved; start again, with a newer lotwise if it asks for one",
                   store->path, version);
}
