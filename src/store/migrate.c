#include "store/migrate.h"

#include "base/file.h"
#include "store/care.h"
#include "store/sql.h"

#include <stdlib.h>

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
    for (int version = version_of(store) + 1; migration(version); version++) {
        char stamp[96];
        lw_format(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d",
                  LW_APPLICATION_ID, version);
        lw_sql_script(store, migration(version));
        lw_sql_script(store, stamp);
    }
    return true;
}

static bool keep_copy(lw_store *store, int version, lw_error *error)
{
    char *path = lw_printf("%s.v%d.bak", store->path, version);
    const bool ok = lw_store_backup(store, path, error);
    free(path);
    return ok || LW_FAIL_AT(error, "saving a copy before upgrading the database");
}

bool lw_migrate(lw_store *store, lw_migrations *migration, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    const int version = version_of(store);
    if (!lw_store_finish(store, true, error))
        return false;
    if (version != 0 && !migration(version))
        return LW_FAIL(error, LW_FAILURE,
                       "database %s has format %d, from a newer lotwise, and was left as it is. "
                       "Upgrade lotwise to open it",
                       store->path, version);
    if (!migration(version + 1))
        return true;
    return (version == 0 || keep_copy(store, version, error)) && lw_store_write(store, error) &&
           lw_store_finish(store, apply(store, migration), error);
}
