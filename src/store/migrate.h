/* Brings a database up to the current format. */
#ifndef LW_STORE_MIGRATE_H
#define LW_STORE_MIGRATE_H

#include "store/types.h"

/* The SQL that makes format `version` from the one before; NULL past the newest. */
typedef const char *lw_migrations(int version);

const char *lw_migration(int version);

/* An older file is first copied to FILE.vN.bak, then migrated in one transaction. */
bool lw_migrate(lw_store *store, lw_migrations *migration, lw_error *error);

/* Under the write lock: fails if the file was upgraded or put back since it was opened. */
bool lw_check_format(lw_store *store, lw_error *error);

#endif
