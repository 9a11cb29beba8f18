/* For src/store only: records what an import builds on; see basis.h. */
#ifndef LW_STORE_IMPORT_BASIS_SQL_H
#define LW_STORE_IMPORT_BASIS_SQL_H

#include "store/sql.h"

/* The query gives the numbers of imports. */
void lw_build_on(lw_store *store, int64_t import, sqlite3_stmt *earlier);
/* The query gives the aliases of the records that were met under `name`. */
void lw_build_on_merges(lw_store *store, int64_t import, const char *name, sqlite3_stmt *aliases);

#endif
