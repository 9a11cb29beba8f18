/* Orders under way: a row for each line. */
#include "importers/dated_rows.h"

#include "scenario/value.h"

#include <string.h>

enum {
    UNITS = LW_RECORD_FIELDS,
    DUE,
    SUPPLIER
};

static const lw_field fields[] = {
    LW_RECORD_FIELD_LIST,
    {"units", LW_FIELD_NUMBER, 0,
     "outstanding|qty outstanding|open qty|on order|qty on order|order qty|qty ordered|"
     "units ordered|ordered|bestellmenge|qty"},
    {"due", LW_FIELD_DATE, 0,
     "due date|delivery date|expected|expected date|expected delivery|expected arrival|eta|"
     "arrives|arrival|delivery|liefertermin|lieferdatum|?=date"},
    {"supplier", LW_FIELD_NAME, 0, "vendor|supplier name|vendor name"},
};

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    return lw_require_item_and_units(sheet, UNITS, "the units ordered", error) &&
           lw_require_field(sheet, DUE, "the day of delivery", error);
}

static void read_row(lw_sheet *sheet, long today, lw_dated_row *row)
{
    (void)today;
    row->units = lw_record_number(sheet, UNITS, true);
    row->day = lw_read_row_day(sheet, DUE, true);
    row->text = lw_copy(lw_sheet_text(sheet, SUPPLIER));
    if (strlen(row->text) > LW_LONGEST_NAME)
        lw_sheet_reject(sheet, SUPPLIER, "too long; use at most %d bytes", LW_LONGEST_NAME);
}

const lw_dated_file lw_orders_file = {
    .schema = {fields, LW_COUNT(fields), "Item, Units, Due, Supplier", UNITS, UNITS, arrange},
    .read = read_row,
};
