/* Takes back an import, or terms. Either is one more entry in the history, and erases nothing. */
#ifndef LW_APP_IMPORT_UNDO_IMPORT_H
#define LW_APP_IMPORT_UNDO_IMPORT_H

#include "base/error.h"
#include "output/report.h"
#include "store/store.h"

/* *id is 0 for the newest that stands, and gets the one that was meant. It refuses if later work
 * builds on that import. A dry run says what it is, and changes nothing. */
bool lw_undo_import(lw_store *store, int64_t *id, bool is_dry_run, lw_report *report,
                    lw_error *error);

/* Withdraws the supplier's quotes for `item`, or with NULL all of its terms. */
bool lw_withdraw(lw_store *store, const char *supplier, const char *item, lw_report *report,
                 lw_error *error);

#endif
