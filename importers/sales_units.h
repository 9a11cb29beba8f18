/* Where a file of sales has its units, when no heading simply says so. */
#ifndef LW_IMPORTERS_SALES_UNITS_H
#define LW_IMPORTERS_SALES_UNITS_H

#include "importers/sales_fields.h"

/* Takes a column for each date or each item, if the file is laid out so. Fails if nothing gives the
 * units. */
bool lw_arrange_units(lw_sheet *sheet, lw_error *error);

/* Where a row's units come from. */
typedef enum {
    LW_UNITS_IN_COLUMN,
    LW_UNITS_IN_ITEM_COLUMNS, /* one for each item */
    LW_UNITS_IN_DATE_COLUMNS, /* one for each day or period */
    LW_UNITS_FROM_TAKINGS,    /* over the price */
    LW_UNIT_A_ROW
} lw_units_source;

lw_units_source lw_units_source_of(const lw_sheet *sheet);

/* Whether the rows have receipts or times of day, and so are not totals of longer periods. */
bool lw_has_till_lines(const lw_sheet *sheet);

/* Says that no column gives the units. Returns false. */
bool lw_fail_for_units(const lw_sheet *sheet, lw_error *error);

#endif
