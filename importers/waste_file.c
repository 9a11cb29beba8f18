/* Waste: a row for each item and day, or for each time that some was thrown away. */
#include "importers/dated_rows.h"

enum {
    UNITS = LW_RECORD_FIELDS,
    DATE,
    REASON
};

static const lw_field fields[] = {
    LW_RECORD_FIELD_LIST,
    {"units", LW_FIELD_NUMBER, 0,
     "waste|wasted|waste qty|qty wasted|units wasted|wastage|scrap qty|scrapped|thrown|thrown "
     "away|binned|"
     "discarded|spoiled|written off|abschrift|verderb|merma|qty"},
    {"date", LW_FIELD_DATE, 0,
     "day|waste date|date wasted|scrap date|date done|posting date|datum|fecha|data"},
    {"reason", LW_FIELD_TEXT, 0,
     "cause|waste reason|scrap reason|grund|motif|motivo|?type|?note|?comment"},
};

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    return lw_require_item_and_units(sheet, UNITS, "the units thrown away", error);
}

static void read_row(lw_sheet *sheet, long today, lw_dated_row *row)
{
    row->units = lw_record_number(sheet, UNITS, true);
    row->day = lw_sheet_column(sheet, DATE) || lw_sheet_has(sheet, DATE)
                   ? lw_read_row_day(sheet, DATE, true)
                   : today;
    row->text = lw_copy(lw_sheet_text(sheet, REASON));
    if (row->day > today + 300)
        lw_sheet_reject(sheet, DATE, "far in the future; correct the year");
}

const lw_dated_file lw_waste_file = {
    .schema = {fields, LW_COUNT(fields), "Date, Item, Units, Reason", UNITS, UNITS, arrange},
    .read = read_row,
};
