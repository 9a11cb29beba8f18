/* Counts and waste that are typed in. Each is an import of its own, so it can be undone. */
#ifndef LW_APP_DAILY_STOCKTAKE_H
#define LW_APP_DAILY_STOCKTAKE_H

#include "daily/ledger.h"
#include "output/report.h"
#include "store/store.h"

typedef struct {
    lw_movement_kind kind; /* a count or waste */
    char *name;
    long day;
    double units;
    bool is_before_delivery;
    const char *reason; /* may be NULL */
    int64_t import;     /* once it is entered; 0 for a count that only repeats the last */
} lw_stock_entry;

bool lw_parse_units(const char *text, double *units, lw_error *error);

/* The report sets it beside the books, so that a slip shows. */
bool lw_enter_stock(lw_store *store, lw_stock_entry *entry, lw_report *report, lw_error *error);

/* These within a transaction, before the lots of a count are stored. */

/* Whether that import gave just these for their day, whatever has been entered since. */
bool lw_is_count_in_import(lw_store *store, int64_t item, int64_t import, const lw_movement *lots,
                           size_t count);
/* A warning, or NULL. The caller frees it. */
char *lw_doubt_count(lw_store *store, const char *name, const lw_movement *lots, size_t count);

#endif
