/* A count of stock: a row for each item, or for each of its lots. */
#include "importers/dated_rows.h"

enum {
    UNITS = LW_RECORD_FIELDS,
    EXPIRES,
    RECEIVED,
    COUNTED
};

static const lw_field fields[] = {
    LW_RECORD_FIELD_LIST,
    {"units", LW_FIELD_NUMBER, 0,
     "counted qty|qty counted|units counted|on hand|qty on hand|units on hand|stock on hand|"
     "soh|in stock|current qty|stock "
     "qty|stock|bestand|lagerbestand|existencias|count|qty|?available"},
    {"expires", LW_FIELD_DATE, 0,
     "expiry|expiry date|expiration|expiration date|exp date|use by|use by date|best before|"
     "best before date|sell by|bbd|mhd|dlc|caducidad|scadenza|tht"},
    {"received", LW_FIELD_DATE, 0,
     "received date|received on|delivered|delivery date|arrived|wareneingang"},
    {"counted", LW_FIELD_DATE, 0, "count date|counted on|date counted|stocktake date|as of|?date"},
};

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    /* A column headed Counted may hold the units rather than the day. */
    const lw_file_column *counted = lw_sheet_column(sheet, COUNTED);
    if (counted && !counted->is_mapped && !lw_holds_dates(&counted->profile) &&
        lw_holds_numbers(&counted->profile)) {
        lw_file_column *column = &sheet->columns.items[counted - sheet->columns.items];
        const lw_file_column *units = lw_sheet_column(sheet, UNITS);
        if (!lw_pass_over(&sheet->columns, COUNTED, error) ||
            (units && !units->is_mapped && !lw_pass_over(&sheet->columns, UNITS, error)))
            return false;
        if (!lw_sheet_has(sheet, UNITS))
            lw_take_column(&sheet->columns, UNITS, column);
    }
    return lw_require_item_and_units(sheet, UNITS, "the units in stock", error);
}

static void read_row(lw_sheet *sheet, long today, lw_dated_row *row)
{
    row->units = lw_record_number(sheet, UNITS, true);
    row->last_day = lw_read_row_day(sheet, EXPIRES, false);
    row->first_day = lw_read_row_day(sheet, RECEIVED, false);
    row->day = lw_read_row_day(sheet, COUNTED, false);
    row->day = row->day == LW_NO_DAY ? today : row->day;
    if (row->day > today)
        lw_sheet_reject(sheet, COUNTED, "in the future; correct it, or give that day with --on");
    if (row->first_day > row->day)
        lw_sheet_reject(sheet, RECEIVED,
                        "after the count; if it is still to come, import it as an order");
    if (row->last_day != LW_NO_DAY && row->last_day < row->first_day)
        lw_sheet_reject(sheet, EXPIRES, "before it was received; correct one of the dates");
}

const lw_dated_file lw_stock_file = {
    .schema = {fields, LW_COUNT(fields), "Item, Units, Expires", UNITS, UNITS, arrange},
    .read = read_row,
};
