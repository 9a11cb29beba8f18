#include "store/file_checks.h"

#include "base/file.h"
#include "store/sql.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool has_bytes(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
}

/* Read without SQLite, which would recover or checkpoint someone else's file just by opening it. */
bool lw_check_header(const char *path, lw_error *error)
{
    static const char magic[] = "SQLite format 3";
    static const char application_id[] = "LotW";
    enum {
        APPLICATION_ID_OFFSET = 68
    };
    char header[100] = {0};
    FILE *file = fopen(path, "rb");
    const size_t length = file ? fread(header, 1, sizeof header, file) : 0;
    const bool is_readable =
        (file && !ferror(file)) ||
        LW_FAIL(error, LW_FAILURE, "cannot read the database %s: %s", path, strerror(errno));
    if (file)
        fclose(file);
    if (!is_readable || length == 0)
        return is_readable;
    if (memcmp(header, magic, sizeof magic) != 0)
        return LW_FAIL(error, LW_FAILURE,
                       "%s is not a database, or is damaged, and was left as it is. Choose another "
                       "file with --db, or 'lotwise recover' a backup",
                       path);
    if (memcmp(header + APPLICATION_ID_OFFSET, application_id, strlen(application_id)) != 0)
        return LW_FAIL(error, LW_CONFLICT,
                       "%s is another program's SQLite file, not a lotwise database, and was left "
                       "as it is. Choose another file with --db",
                       path);
    return true;
}

bool lw_is_foreign_database(const char *path)
{
    lw_error error;
    return !lw_check_header(path, &error) && error.kind == LW_CONFLICT;
}

/* Asked first, as closing any descriptor of the open database would drop SQLite's locks on it. */
static bool check_not_open(const lw_store *store, const char *path, lw_error *error)
{
    return !store || !lw_is_same_file(path, store->path) ||
           LW_FAIL(error, LW_BAD_INPUT, "%s is the database itself; choose another file", path);
}

bool lw_check_output(const lw_store *store, const char *path, lw_error *error)
{
    return check_not_open(store, path, error) &&
           (!has_bytes(path) || !lw_check_header(path, error) ||
            LW_FAIL(error, LW_BAD_INPUT, "%s is a lotwise database; choose another file", path));
}

/* History is only added to, so a copy is older if the store has its newest row. */
static bool has_newest_row(lw_store *store, sqlite3 *copy, const char *table)
{
    char sql[96];
    sqlite3_stmt *newest = NULL;
    lw_format(sql, sizeof sql, "SELECT id, time FROM %s ORDER BY id DESC", table);
    int code = sqlite3_prepare_v2(copy, sql, -1, &newest, NULL);
    /* A copy in an older format lacks the newer tables. */
    const bool lacks_table = code == SQLITE_ERROR && lw_equal(table, "journal");
    code = code == SQLITE_OK ? sqlite3_step(newest) : code;
    bool has_it = lacks_table || code == SQLITE_DONE;
    if (code == SQLITE_ROW) {
        lw_cursor row = {.statement = newest};
        const int64_t id = lw_next_integer(&row);
        lw_format(sql, sizeof sql, "SELECT count(*) FROM %s WHERE id = ? AND time = ?", table);
        has_it = lw_sql_integer(store, lw_sql(store, sql, "it", id, lw_next_text(&row))) > 0;
    }
    sqlite3_finalize(newest);
    return has_it;
}

bool lw_is_older_copy(lw_store *store, const char *path)
{
    static const char *const tables[] = {"event",  "run",      "study", "fit",
                                         "import", "currency", "plan",  "journal"};
    lw_error ignored;
    sqlite3 *copy = NULL;
    char *name = lw_sql_file_name(path);
    bool is_older = lw_check_header(path, &ignored) &&
                    sqlite3_open_v2(name, &copy, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK;
    for (size_t i = 0; is_older && i < LW_COUNT(tables); i++)
        is_older = has_newest_row(store, copy, tables[i]);
    sqlite3_close(copy);
    free(name);
    return is_older;
}

bool lw_check_backup_target(lw_store *store, const char *path, lw_error *error)
{
    if (!check_not_open(store, path, error) || !lw_sql_begin(store, false, error))
        return false;
    return lw_sql_finish(store,
                         !has_bytes(path) || lw_is_older_copy(store, path) ||
                             LW_FAIL(error, LW_BAD_INPUT,
                                     "%s is not an older copy of %s, so replacing it would lose "
                                     "what it holds; choose another name, or remove it first",
                                     path, store->path),
                         error);
}

bool lw_require_file(const lw_store *store, lw_error *error)
{
    return !store->is_stand_in ||
           LW_FAIL(error, LW_NOT_FOUND,
                   "there is no database at %s yet; the first scenario makes it", store->path);
}
