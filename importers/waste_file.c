/* Waste: a row for each item and day, or for each time that some was thrown away. */
#include "importers/goods_quantity.h"

enum {
    UNITS = LW_GOODS_UNITS,
    DATE = LW_GOODS_FIELDS,
    REASON
};

static const lw_field fields[] = {
    LW_GOODS_FIELD_LIST("waste|wasted|waste qty|qty wasted|units wasted|wastage|scrap "
                        "qty|scrapped|thrown|thrown away|binned|"
                        "discarded|spoiled|written off|abschrift|verderb|merma|qty",
                        "scrap status"),
    {"date", LW_FIELD_DATE, 0,
     "day|waste date|date wasted|scrap date|date done|posting date|datum|fecha|data"},
    {"reason", LW_FIELD_TEXT, 0,
     "cause|waste reason|scrap reason|grund|motif|motivo|?type|?note|?comment"},
};

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    if (!lw_arrange_items(sheet, error) || !lw_arrange_goods(sheet, "the units thrown away", error))
        return false;
    lw_warn_of_spare_goods(sheet, false);
    for (size_t i = 0; i < sheet->columns.count && !lw_sheet_column(sheet, DATE); i++)
        if (lw_is_spare(&sheet->columns.items[i]) && lw_holds_days(sheet, &sheet->columns.items[i]))
            lw_warn_of_column(sheet, &sheet->columns.items[i], "all rows are taken for one day's");
    return true;
}

static void read_row(lw_sheet *sheet, long today, lw_dated_row *row)
{
    const char *status = lw_sheet_text(sheet, LW_GOODS_STATUS);
    const lw_order_status state = lw_order_status_named(status);
    row->is_left_out = state == LW_ORDER_CANCELLED || state == LW_ORDER_DRAFT;
    if (row->is_left_out)
        lw_sheet_warn(sheet, "rows with '%.40s' under '%.60s' are left out", status,
                      lw_title_of(sheet, LW_GOODS_STATUS));
    row->units = lw_read_quantity(sheet, row);
    row->day = lw_sheet_column(sheet, DATE) || lw_sheet_has(sheet, DATE)
                   ? lw_read_row_day(sheet, DATE, true)
                   : today;
    row->text = lw_copy(lw_sheet_text(sheet, REASON));
    if (row->units < 0)
        lw_sheet_reject(sheet, UNITS, "below 0; give what was thrown away without a sign");
    if (row->day > today + LW_NEARLY_A_YEAR)
        lw_sheet_reject(sheet, DATE, "far in the future; correct the year");
    else if (row->day != LW_NO_DAY && (row->day > today || row->day < today - LW_NEARLY_A_YEAR))
        lw_sheet_warn(sheet, "some rows are %s; check their dates",
                      row->day > today ? "in the future" : "nearly a year old, or more");
}

const lw_dated_file lw_waste_file = {
    .schema = {fields, LW_COUNT(fields), "Date, Item, Units, Reason", UNITS, UNITS, arrange},
    .read = read_row,
};
