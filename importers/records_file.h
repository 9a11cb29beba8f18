/* A planner's own records, grouped by item: sales by period, or spoilage checks. */
#ifndef LW_IMPORTERS_RECORDS_FILE_H
#define LW_IMPORTERS_RECORDS_FILE_H

#include "analysis/fit.h"
#include "importers/read/sheet.h"

/* Items are in the order of their names. A file with no item column has one, named "". */
typedef struct {
    const char *item;
    const lw_sale *sales;
    const lw_check *checks;
    size_t count;
} lw_item_records;

typedef struct lw_record lw_record;

typedef struct {
    lw_sheet sheet;
    lw_item_records *items;
    size_t item_count;
    long missing_periods; /* gaps in evenly spaced dates */
    lw_strings remarks;   /* what was assumed */

    lw_record *records;
    size_t record_count;
    lw_sale *sales;
    lw_check *checks;
} lw_records_file;

/* Both fail if any cell is bad; the sheet then lists them. Close the file either way. */
bool lw_read_sales(lw_records_file *file, const lw_reading *reading, const lw_effort *effort,
                   lw_error *error);
bool lw_read_checks(lw_records_file *file, const lw_reading *reading, const lw_effort *effort,
                    lw_error *error);
void lw_records_file_close(lw_records_file *file);

#endif
