/* The record of imports. Each row that one adds or replaces carries its number, so that it can be
 * taken back. Call these within a transaction; see store.h. */
#ifndef LW_STORE_IMPORT_IMPORTS_H
#define LW_STORE_IMPORT_IMPORTS_H

#include "base/macros.h"
#include "scenario/result.h"
#include "store/catalogue/scenarios.h"

#define LW_UNDO_KIND "undo"
#define LW_COUNT_KIND "count"

typedef struct {
    int64_t id;
    char kind[16]; /* a kind of file, one of the two above, "withdrawal" or "merge" */
    char source[LW_NAME_SIZE];
    char what[LW_MESSAGE_SIZE]; /* "stock from count.csv", or what was typed for one item */
    lw_stamp stamp;
    int64_t undone_by; /* 0 while it stands */
} lw_import;

int64_t lw_import_add(lw_store *store, const char *kind, const char *source);
/* Claims the changes to scenarios since it was added, and puts it in the history as `action`. */
void lw_import_close(lw_store *store, int64_t id, const char *action, const char *format, ...)
    LW_PRINTF(4, 5);
/* The same for an entry about one scenario, whose own history then shows it. */
void lw_import_close_for(lw_store *store, int64_t id, int64_t scenario_id, const char *action,
                         const char *detail);
/* Id 0 is the newest that stands, and is no undo. */
bool lw_import_read(lw_store *store, int64_t id, lw_import *import);

/* An order line of this import that has been changed by hand since; 0 if none has. */
int64_t lw_import_changed_line(lw_store *store, int64_t id);
/* Replaces its records by those that it replaced, as the import `undo`. Scenarios are left to the
 * caller. */
void lw_import_revert(lw_store *store, int64_t id, int64_t undo);

/* The scenarios that it changed. */
lw_ids lw_imported_scenarios(lw_store *store, int64_t id);

typedef struct {
    int revision; /* the one that it made; 0 if it changed only labels */
    bool is_new;  /* or it was brought back */
    bool was_removed;
    char *labels[LW_LABEL_COUNT];     /* before it, */
    char *changed_to[LW_LABEL_COUNT]; /* and after; NULL where it left them */
} lw_imported_change;

/* The caller frees the texts. */
lw_imported_change lw_imported_change_of(lw_store *store, int64_t id, int64_t scenario_id);

/* The merge that last removed it, if that stands; else 0. */
int64_t lw_merge_that_removed(lw_store *store, int64_t scenario_id);
/* Of the names that it merged away, those that a new item has now. */
lw_strings lw_names_taken_since(lw_store *store, int64_t id);
/* Whether the items that it joined have been counted as one. */
bool lw_is_counted_since_merge(lw_store *store, int64_t id);

#endif
