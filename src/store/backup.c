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

static bool require_file(const lw_store *store, lw_error *error)
{
    return !store->is_stand_in ||
           LW_FAIL(error, LW_NOT_FOUND,
                   "there is no database at %s yet; the first scenario makes it", store->path);
}

bool lw_store_backup(lw_store *store, const char *path, lw_error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return LW_FAIL(error, LW_BAD_INPUT, "%s is not a file; give the backup a file name", path);
    lw_new_file file;
    if (!require_file(store, error) || !lw_check_backup_target(store, path, error) ||
        !lw_new_file_open(&file, path, error))
        return false;
    /* A private database should not have a public backup. */
    if (stat(store->path, &status) == 0)
        (void)fchmod(fileno(file.stream), (status.st_mode & 0666) | S_IWUSR);
    const bool ok = lw_store_read(store, error) &&
                    lw_store_finish(store, copy_pages(store, &file, error), error);
    return lw_new_file_close(&file, ok, error);
}

/* Each query returns one line for each thing that is wrong. */
static const char *const checks[] = {
    "SELECT integrity_check FROM pragma_integrity_check(20) WHERE integrity_check != 'ok'",
    "SELECT printf('row %d of %s refers to a missing %s', rowid, \"table\", parent) FROM "
    "pragma_foreign_key_check LIMIT 20",
    "SELECT printf('scenario %s lacks some of its revisions', name) FROM scenario"
    " WHERE revision < 1 OR revision != (SELECT count(*) FROM revision WHERE scenario = "
    "scenario.id) LIMIT 20",
    "SELECT printf('revision %d of %s is missing from the history', number, name) FROM revision"
    " JOIN scenario ON scenario.id = revision.scenario WHERE NOT EXISTS"
    " (SELECT 1 FROM event WHERE event.scenario = scenario.id AND event.revision = number) LIMIT "
    "20",
    "SELECT printf('the ledger of run %d does not add up', id) FROM run WHERE status NOT IN "
    "('infeasible', 'invalid')"
    " AND NOT coalesce(abs(iif(objective = 'profit', value, -value) - (sales + salvage + "
    "interest_earned + purchases"
    " + ordering + freight + holding + spoilage + backorders + lost_sales + interest_charged + "
    "advertising))"
    " <= 1e-9 * (abs(value) + sales - purchases), 0) LIMIT 20",
};

bool lw_store_check(lw_store *store, lw_check_result *found, lw_error *error)
{
    *found = (lw_check_result){0};
    if (!require_file(store, error) || !lw_store_read(store, error))
        return false;
    for (size_t i = 0; i < LW_COUNT(checks) && found->problems.count == 0; i++)
        found->problems = lw_sql_strings(store, lw_sql(store, checks[i], ""));
    if (found->problems.count == 0) {
        found->scenarios =
            lw_sql_integer(store, lw_sql(store, "SELECT count(*) FROM scenario", ""));
        found->revisions =
            lw_sql_integer(store, lw_sql(store, "SELECT count(*) FROM revision", ""));
        found->runs = lw_sql_integer(store, lw_sql(store, "SELECT count(*) FROM run", ""));
    }
    return lw_store_finish(store, true, error);
}
