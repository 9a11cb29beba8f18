/* Waste from a file: one of its own, or a till's. */
#ifndef LW_APP_IMPORT_WASTE_H
#define LW_APP_IMPORT_WASTE_H

#include "importers/dated_rows.h"
#include "store/import/terms_staging.h"

/* A file's rows for an item and day replace those of earlier files. It sorts the rows. With import
 * 0 it only counts, and warns. */
void lw_merge_waste(lw_store *store, int64_t import, lw_dated_row *rows, size_t count,
                    const lw_record_items *items, lw_change_counts *counts, lw_sheet *sheet);

#endif
