/* Changes, runs and studies as one timeline. Call these within a transaction; see store.h. */
#ifndef LW_STORE_CATALOGUE_HISTORY_H
#define LW_STORE_CATALOGUE_HISTORY_H

#include "scenario/result.h"
#include "store/store.h"

typedef struct {
    char name[LW_NAME_SIZE]; /* today's */
    int revision;
    char action[16]; /* a command's name: new, set, solve, sweep and so on */
    char *detail;
    char *previous;
    int64_t run_id; /* of a solve or a study; else 0 */
    lw_stamp stamp;
    int64_t import; /* of an import; else 0 */
} lw_entry;

/* Newest first. Scenario 0 means all, and limit -1 no limit. */
lw_ids lw_entry_ids(lw_store *store, int64_t scenario_id, int limit);
bool lw_entry_read(lw_store *store, int64_t id, lw_entry *entry);
void lw_entry_free(lw_entry *entry);

lw_stamp lw_revision_stamp(lw_store *store, int64_t scenario_id, int revision);

#endif
