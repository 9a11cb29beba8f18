/* What the imports of short lists share: counts, waste, orders under way and the calendar. */
#ifndef LW_APP_IMPORT_DATED_H
#define LW_APP_IMPORT_DATED_H

#include "app/import/file_request.h"
#include "importers/dated_rows.h"
#include "store/import/terms_staging.h"

typedef struct {
    lw_store *store;
    const lw_file_request *request;
    lw_sheet *sheet; /* for warnings */
    lw_dated_rows rows;
    int64_t import; /* 0 only counts */
    lw_change_counts counts;
} lw_dated_import;

typedef struct {
    const lw_dated_file *file;
    const char *name, *noun;
    /* Called once to count, and if anything would change, once more to write. */
    void (*merge)(lw_dated_import *import);
} lw_dated_kind;

const char *lw_item_of_row(const lw_dated_import *import, const lw_dated_row *row);

/* As an lw_file_use. */
bool lw_import_dated(const lw_dated_kind *kind, lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error);

#endif
