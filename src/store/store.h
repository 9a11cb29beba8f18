/* The database: opening it, and transactions. docs/database.md states the file-format promise.
 *
 * The functions that read and write records take no lw_error. The first failure sticks to the
 * store, later calls do nothing, and lw_store_finish reports it and rolls back:
 *
 *     return lw_store_write(store, error) && lw_store_finish(store, do_it(store, error), error);
 *
 * Transactions nest; the outermost decides. Never solve or wait for a person inside one. */
#ifndef LW_STORE_STORE_H
#define LW_STORE_STORE_H

#include "base/text.h"
#include "base/work.h"
#include "store/types.h"

#include <stdint.h>

/* Opens `path`, else $LOTWISE_DB, else the file in the user's data folder. A missing file reads as
 * empty and is made by the first write. A foreign or newer file is refused, untouched.
 * `work_options` hears of waits for another user's lock, and must outlive the store. */
lw_store *lw_store_open(const char *path, const lw_work_options *work_options, lw_error *error);
void lw_store_close(lw_store *store);

/* The file that lw_store_open would take. The caller frees it. */
char *lw_store_path_for(const char *path);
/* A file was named, and is not there. */
bool lw_store_is_mistyped(const lw_store *store);
const char *lw_store_path(const lw_store *store);
/* What people should know of an upgrade that opening it made. */
const lw_strings *lw_store_notices(const lw_store *store);
bool lw_store_is_read_only(const lw_store *store);

bool lw_store_read(lw_store *store, lw_error *error);
bool lw_store_write(lw_store *store, lw_error *error);
/* Commits if `ok` and nothing failed, and otherwise rolls back and returns false. */
bool lw_store_finish(lw_store *store, bool ok, lw_error *error);

/* Reports progress to the work options that the store was opened with. */
bool lw_store_proceed(const lw_store *store, const char *task, double share, lw_error *error);

/* Makes the file now. Call it before staging rows that a later write will move in. */
bool lw_store_make(lw_store *store, lw_error *error);

/* One slot for something that is slow to read. `release` is called when it is replaced, or the
 * store is closed. */
void lw_store_cache(lw_store *store, void *value, void (*release)(void *value));
void *lw_store_cached(const lw_store *store);

#endif
