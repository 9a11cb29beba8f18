/* What was saved since some moment, and by whom. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_CHANGES_H
#define LW_STORE_DAILY_CHANGES_H

#include "store/store.h"

/* How far the records had come. */
typedef struct {
    int64_t stamp;  /* of lw_records_stamp */
    int64_t others; /* changes whenever another connection saves anything */
    int64_t journal, event, currency;
} lw_records_mark;

lw_records_mark lw_mark_records(lw_store *store);

/* The history's entries since `mark`, each as "who: what". Those that name one of `items` come
 * first, and then those of whole files and the shop. The journal's entries in `own` are left out.
 */
lw_strings lw_changes_since(lw_store *store, const lw_records_mark *mark, const lw_ids *items,
                            const lw_ids *own);

#endif
