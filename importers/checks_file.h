/* Checks of spoilage, added up by item and age. */
#ifndef LW_IMPORTERS_CHECKS_FILE_H
#define LW_IMPORTERS_CHECKS_FILE_H

#include "forecast/fit.h"
#include "importers/records.h"

typedef struct {
    lw_check *checks; /* by rising age */
    size_t count;
    size_t rows;
} lw_item_checks;

/* Start it as {0}. */
typedef struct {
    lw_record_items items;
    lw_item_checks *of_item;
    size_t item_count;
    long good_rows;
} lw_checks;

extern const lw_file_schema lw_checks_schema;

/* Leaves out bad rows, which are recorded in the sheet. Free the checks even after a failure. */
bool lw_read_checks(lw_sheet *sheet, lw_checks *checks, lw_error *error);
void lw_checks_free(lw_checks *checks);

#endif
