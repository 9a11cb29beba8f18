/* Which imports build on which. A file also speaks of what it leaves as it was, and would have
 * changed that if an earlier import had not. So each import records the earlier ones whose records
 * it met, and those cannot be undone while it stands. Call these within a transaction; see store.h.
 */
#ifndef LW_STORE_IMPORT_BASIS_H
#define LW_STORE_IMPORT_BASIS_H

#include "scenario/spec.h"
#include "store/store.h"

/* A file's row builds on the imports that made its scenario, led `name` to it, or set what it
 * states. */
void lw_build_on_scenario(lw_store *store, int64_t import, const char *name, int64_t scenario_id,
                          const lw_spec *stated, bool states_tags, bool states_note);
/* A row of counts or waste that added nothing builds on the one that it repeats. */
void lw_build_on_repeated(lw_store *store, int64_t import, int64_t item, long day);

/* The newest import that stands, and would have done otherwise without this one; 0 if none would.
 */
int64_t lw_import_built_on(lw_store *store, int64_t id);

#endif
