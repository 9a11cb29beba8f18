#include "store/store.h"

#include "base/file.h"
#include "base/memory.h"
#include "store/file_checks.h"
#include "store/migrate.h"
#include "store/sql.h"

#include <errno.h>
#include <fcntl.h>
#include <pwd.h>

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LOCK_POLL_MILLISECONDS = 5,
    OLDEST_SQLITE = 3038000
};

char *lw_store_path_for(const char *path)
{
    path = lw_or(path, getenv("LOTWISE_DB"));
    if (!lw_is_empty(path))
        return lw_copy(path);
    char *folder = lw_user_folder("XDG_DATA_HOME", ".local/share");
    char *usual = lw_printf("%s/lotwise.db", folder);
    free(folder);
    return usual;
}

static void name_user(lw_store *store)
{
    const char *name = lw_or(getenv("LOTWISE_USER"), getenv("USER"));
    const struct passwd *account = lw_is_empty(name) ? getpwuid(getuid()) : NULL;
    lw_copy_into(store->user, sizeof store->user,
                 lw_or(name, account ? account->pw_name : "unknown"));
}

static bool fail_on_file(const lw_store *store, const char *verb, lw_error *error)
{
    return LW_FAIL(error, LW_FAILURE, "cannot %s the database %s: %s", verb, store->path,
                   strerror(errno));
}

/* SQLite's own timeout backs off to long sleeps, which starves a writer among busy ones. */
static int wait_for_lock(void *context, int attempts)
{
    lw_store *store = context;
    const double waited = attempts * LOCK_POLL_MILLISECONDS / 1000.0;
    if (!store->has_failed && !lw_proceed(store->work_options, "Waiting for another user's write",
                                          waited / LW_LOCK_PATIENCE_SECONDS, &store->failure))
        store->has_failed = true;
    sqlite3_sleep(LOCK_POLL_MILLISECONDS);
    return !store->has_failed && waited < LW_LOCK_PATIENCE_SECONDS;
}

static void disconnect(lw_store *store)
{
    lw_sql_forget_statements(store);
    sqlite3_close(store->database);
    store->database = NULL;
}

/* Connects to the file, or with NULL to an empty database in memory. */
static bool connect_to(lw_store *store, const char *path, lw_error *error)
{
    char *name = path ? lw_sql_file_name(path) : lw_copy(":memory:");
    const bool is_read_only = path && store->is_read_only;
    disconnect(store);
    /* Else each sort within a query allocates and frees twenty pages at once, which costs more than
     * the query. Only the first call has any effect. */
    sqlite3_config(SQLITE_CONFIG_PAGECACHE, NULL, 0, 0);
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0); /* which takes a lock for each allocation */
    const int code = sqlite3_open_v2(
        name, &store->database,
        SQLITE_OPEN_NOMUTEX | (is_read_only ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE), NULL);
    free(name);
    if (code != SQLITE_OK)
        lw_sql_fail(store, code);
    else
        sqlite3_busy_handler(store->database, wait_for_lock, store);
    lw_sql_prepare_connection(store);
    store->is_stand_in = false;
    const bool ok = lw_migrate(store, lw_migration, error);
    store->is_stand_in = !path;
    return ok;
}

static bool connect_to_file(lw_store *store, lw_error *error)
{
    struct stat status;
    if (stat(store->path, &status) != 0)
        return fail_on_file(store, "open", error);
    /* The mode is asked too, so that root also leaves a write-protected file alone. */
    store->is_read_only = access(store->path, W_OK) != 0 || (status.st_mode & 0222) == 0;
    if (!S_ISREG(status.st_mode))
        return LW_FAIL(error, LW_FAILURE, "%s is not a file; give --db a file name", store->path);
    return lw_check_header(store->path, error) && connect_to(store, store->path, error);
}

static bool has_content(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return errno != ENOENT;
    return status.st_size > 0 || !S_ISREG(status.st_mode);
}

bool lw_store_make(lw_store *store, lw_error *error)
{
    if (!store->is_stand_in || store->depth > 0)
        return true;
    if (store->is_default_path)
        lw_make_private_folders(store->path);
    /* SQLite would make it 0644 at most; this way the umask can let a group write. */
    const int descriptor =
        open(store->path, O_WRONLY | O_CREAT | O_CLOEXEC, store->is_default_path ? 0600 : 0666);
    if (descriptor < 0)
        return fail_on_file(store, "create", error);
    close(descriptor);
    return connect_to_file(store, error);
}

lw_store *lw_store_open(const char *path, const lw_work_options *work_options, lw_error *error)
{
    if (sqlite3_libversion_number() < OLDEST_SQLITE) {
        lw_error_set(error, LW_FAILURE, "SQLite %s is too old; lotwise needs 3.38 or later",
                     sqlite3_libversion());
        return NULL;
    }
    lw_store *store = lw_allocate(1, sizeof *store);
    store->is_default_path = lw_is_empty(lw_or(path, getenv("LOTWISE_DB")));
    store->path = lw_store_path_for(path);
    store->work_options = work_options;
    store->shop = 1;
    name_user(store);
    if (has_content(store->path) ? connect_to_file(store, error) : connect_to(store, NULL, error))
        return store;
    lw_store_close(store);
    return NULL;
}

void lw_store_close(lw_store *store)
{
    if (!store)
        return;
    lw_store_cache(store, NULL, NULL);
    disconnect(store);
    lw_strings_free(&store->notices);
    free(store->path);
    free(store);
}

const char *lw_store_path(const lw_store *store)
{
    return store->path;
}

const lw_strings *lw_store_notices(const lw_store *store)
{
    return &store->notices;
}

bool lw_store_is_mistyped(const lw_store *store)
{
    return store->is_stand_in && !store->is_default_path;
}

bool lw_store_is_read_only(const lw_store *store)
{
    return store->is_read_only;
}

bool lw_store_proceed(const lw_store *store, const char *task, double share, lw_error *error)
{
    return lw_proceed(store->work_options, task, share, error);
}

bool lw_store_read(lw_store *store, lw_error *error)
{
    const bool file_has_appeared =
        store->is_stand_in && store->depth == 0 && has_content(store->path);
    return (!file_has_appeared || connect_to_file(store, error)) &&
           lw_sql_begin(store, false, error);
}

bool lw_store_write(lw_store *store, lw_error *error)
{
    if (!lw_store_make(store, error))
        return false;
    if (store->is_read_only)
        lw_sql_fail(store, SQLITE_READONLY);
    return lw_sql_begin(store, true, error) && (store->depth > 1 || lw_check_format(store, error) ||
                                                lw_sql_finish(store, false, error));
}

bool lw_store_finish(lw_store *store, bool ok, lw_error *error)
{
    return lw_sql_finish(store, ok, error);
}

void lw_store_cache(lw_store *store, void *value, void (*release)(void *value))
{
    if (store->cached)
        store->release_cached(store->cached);
    store->cached = value;
    store->release_cached = release;
}

void *lw_store_cached(const lw_store *store)
{
    return store->cached;
}
