/* The kinds of file that a command or a screen can read. A new kind is one more row. */
#ifndef LW_APP_IMPORT_FILE_KINDS_H
#define LW_APP_IMPORT_FILE_KINDS_H

#include "app/import/file_request.h"

typedef enum {
    LW_IMPORT,
    LW_FIT
} lw_file_verb;

typedef struct {
    lw_file_verb verb;
    const char *name;
    char key;          /* that chooses it on a screen */
    const char *holds; /* said beside that key, where there is room; or NULL */
    lw_file_use *use;
    bool saves_maps, adds_items, is_dated, has_prices,
        is_count; /* which fields of a request it takes */
} lw_file_kind;

/* The verb's kinds in turn; NULL past the last. */
const lw_file_kind *lw_file_kind_at(lw_file_verb verb, size_t index);

/* NULL, with an error that lists the verb's kinds, if there is none of that name. */
const lw_file_kind *lw_file_kind_named(lw_file_verb verb, const char *name, lw_error *error);

lw_file_use lw_import_terms;
/* A column that the file lacks leaves a scenario's value as it is; an empty cell clears it. */
lw_file_use lw_import_scenarios;
/* These keep the estimates in the history, and may write them into a scenario. */
lw_file_use lw_fit_demand_file;
lw_file_use lw_fit_decay_file;

lw_file_use lw_import_sales, lw_import_stock, lw_import_waste, lw_import_orders, lw_import_calendar;

#endif
