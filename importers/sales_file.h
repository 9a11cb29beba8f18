/* Rows of a file of sales, as lines to be added up. Memory follows the items, not the rows. */
#ifndef LW_IMPORTERS_SALES_FILE_H
#define LW_IMPORTERS_SALES_FILE_H

#include "importers/sales_columns.h"

typedef struct {
    size_t item;
    long day, last_day; /* or LW_NO_DAY */
    double years;       /* the period's length if the row states one; else NaN */
    double units;       /* negative for a return */
    double price;       /* of one unit; NaN if the row has none */
    double ads;
    bool is_sold_out;
    int minute;    /* after midnight; -1 if the row has no time, or all rows have the same */
    bool is_waste; /* then `units` were thrown away, not sold, and are above 0 */
} lw_sales_line;

typedef struct {
    void (*take)(void *context, const lw_sales_line *line);
    void *context;
    lw_record_items items; /* free them even after a failure */
    long good_rows;
} lw_sales_reader;

/* Leaves out bad rows, which are recorded in the sheet. Fails at the end if the rows turn out not
 * to mean what their columns suggested, so the caller must be able to take its lines back. */
bool lw_read_sales(lw_sheet *sheet, lw_sales_reader *reader, lw_error *error);

#endif
