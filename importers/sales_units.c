#include "importers/sales_units.h"

/* Weights may be written as money is, so a unit of measure clears them. */
static bool may_be_money(const lw_sheet *sheet, const lw_file_column *column)
{
    const lw_unit *unit = &column->heading.unit;
    return lw_looks_like_money(column) ||
           (lw_holds_cents(&column->profile) && !unit->measure && !unit->is_each &&
            !lw_looks_like_quantity(column) && !lw_sheet_has(sheet, LW_SALES_UOM));
}

static bool may_hold_units(const lw_sheet *sheet, const lw_file_column *column)
{
    return lw_is_spare(column) && lw_holds_numbers(&column->profile) &&
           !may_be_money(sheet, column) && !lw_is_circumstance(column) &&
           column->rival != LW_RECORD_ITEM && !lw_heading_has(&column->heading, "id|code|plu|sku");
}

/* Returns how many columns could be units, and the last of them. */
static size_t count_possible_units(const lw_sheet *sheet, const lw_file_column **last)
{
    size_t count = 0;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        if (may_hold_units(sheet, &sheet->columns.items[i])) {
            *last = &sheet->columns.items[i];
            count++;
        }
    }
    return count;
}

static void take_item_columns(lw_sheet *sheet)
{
    const lw_file_column *last = NULL;
    if (lw_sheet_has(sheet, LW_SALES_UNITS) || lw_sheet_has(sheet, LW_RECORD_ITEM) ||
        lw_sheet_has(sheet, LW_SALES_PRICE) || lw_possible_items(sheet, false) ||
        count_possible_units(sheet, &last) < 2)
        return;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        lw_file_column *column = &sheet->columns.items[i];
        if (may_hold_units(sheet, column))
            lw_take_column(&sheet->columns, LW_SALES_UNITS, column);
        else if (lw_is_spare(column) && !lw_is_circumstance(column) &&
                 !lw_looks_like_money(column) && may_be_money(sheet, column))
            lw_sheet_warn(sheet,
                          "'%.60s' looks like money, and was left out; if it is an item's weight, "
                          "add --set uom=kg",
                          column->title);
    }
    lw_drop_field(&sheet->columns, LW_SALES_TAKINGS); /* it is of all the items */
}

static bool is_under_date(const lw_file_column *column)
{
    return lw_is_spare(column) &&
           (lw_looks_like_date(column->title) ||
            lw_serial_date_read(column->title, LW_SERIAL_1900, &(lw_date){0}));
}

/* A grid's first column names its rows, and often has nothing in the corner. */
static void take_first_as_items(lw_sheet *sheet)
{
    lw_file_column *first = &sheet->columns.items[0];
    if (!lw_sheet_has(sheet, LW_RECORD_ITEM) && lw_is_spare(first) &&
        sheet->columns.items[1].field == LW_SALES_UNITS && !lw_holds_numbers(&first->profile) &&
        (!*first->title || !lw_is_circumstance(first)))
        lw_take_column(&sheet->columns, LW_RECORD_ITEM, first);
}

static bool take_date_columns(lw_sheet *sheet, lw_error *error)
{
    /* These would be of all the days together. */
    static const int sums[] = {LW_SALES_UNITS, LW_SALES_TAKINGS, LW_SALES_RETURNS, LW_SALES_WASTE,
                               LW_SALES_SOLD_OUT};
    lw_columns *columns = &sheet->columns;
    const lw_file_column *money = NULL;
    size_t count = 0;
    size_t money_count = 0;
    for (size_t i = 0; i < columns->count; i++) {
        const lw_file_column *column = &columns->items[i];
        count += is_under_date(column);
        if (is_under_date(column) && may_be_money(sheet, column)) {
            money = money && money->profile.has_currency ? money : column;
            money_count++;
        }
    }
    if (lw_sheet_has(sheet, LW_SALES_START) || count <= lw_sheet_has(sheet, LW_SALES_UNITS))
        return true;
    if (money && (money->profile.has_currency || 2 * money_count > count))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "the numbers under '%.60s' look like money; export the units sold, or if "
                       "they are weights, add --set uom=kg",
                       money->title);
    for (size_t i = 0; i < LW_COUNT(sums); i++)
        lw_drop_field(columns, sums[i]);
    for (size_t i = 0; i < columns->count; i++)
        if (is_under_date(&columns->items[i])) {
            lw_take_column(columns, LW_SALES_UNITS, &columns->items[i]);
            columns->items[i].heading = lw_heading_read(""); /* 17/12 is not "per 12" */
            columns->items[i].is_doubtful = false;           /* one note says it for them all */
        }
    lw_stand_in(columns, LW_SALES_START, LW_SALES_UNITS);
    take_first_as_items(sheet);
    return true;
}

lw_units_source lw_units_source_of(const lw_sheet *sheet)
{
    const lw_file_column *start = lw_sheet_column(sheet, LW_SALES_START);
    if (start && start->field == LW_SALES_UNITS)
        return LW_UNITS_IN_DATE_COLUMNS;
    size_t columns = 0;
    for (size_t i = 0; i < sheet->columns.count; i++)
        columns += sheet->columns.items[i].field == LW_SALES_UNITS;
    if (lw_sheet_has(sheet, LW_SALES_UNITS))
        return columns > 1 ? LW_UNITS_IN_ITEM_COLUMNS : LW_UNITS_IN_COLUMN;
    return lw_sheet_has(sheet, LW_SALES_TAKINGS) && lw_sheet_has(sheet, LW_SALES_PRICE)
               ? LW_UNITS_FROM_TAKINGS
               : LW_UNIT_A_ROW;
}

bool lw_has_till_lines(const lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (column->field == LW_SALES_RECEIPT || column->field == LW_SALES_TIME ||
            (column == lw_sheet_column(sheet, LW_SALES_START) && column->profile.has_time) ||
            (lw_is_one_of(column->heading.key, "time|uhrzeit|zeit|heure|hora|ora|tijd") &&
             column->field == LW_IGNORED))
            return true;
    }
    return false;
}

static const lw_file_column *money_column(const lw_sheet *sheet)
{
    const lw_file_column *money = lw_sheet_column(sheet, LW_SALES_TAKINGS);
    for (size_t i = 0; !money && i < sheet->columns.count; i++)
        if (lw_is_spare(&sheet->columns.items[i]) && may_be_money(sheet, &sheet->columns.items[i]))
            money = &sheet->columns.items[i];
    return money;
}

bool lw_fail_for_units(const lw_sheet *sheet, lw_error *error)
{
    const lw_file_column *candidate = NULL;
    const lw_file_column *money = money_column(sheet);
    const size_t candidates = count_possible_units(sheet, &candidate);
    lw_text cure = {0};
    if (candidates > 1 && !lw_sheet_has(sheet, LW_SALES_START))
        lw_text_add(&cure,
                    "If each column is a day, head it with its whole date, as in 2026-01-15; "
                    "if one gives them, add --map 'HEADER=units'");
    else if (candidates > 0)
        lw_text_printf(&cure, "If %s does, add --map '%.60s=units'",
                       candidates == 1 ? "this one" : "one",
                       candidates == 1 ? candidate->title : "HEADER");
    else if (money)
        lw_text_printf(&cure,
                       "'%.60s' is taken as money. Export the quantities too, or for one item give "
                       "its price with --set price=P",
                       money->title);
    else
        lw_text_add(&cure, "If each row is one unit, add --set units=1");
    if (candidates == 0 && money && !money->profile.has_currency &&
        !lw_is_money(&money->heading.unit) && (money->is_doubtful || !lw_looks_like_money(money)))
        lw_text_printf(&cure, "; if it counts units after all, add --map '%.60s=units'",
                       money->title);
    lw_error_set(error, LW_BAD_INPUT,
                 "no column gives the units sold. %s. These headings need no options: %s",
                 cure.bytes, sheet->schema->example);
    lw_text_free(&cure);
    return false;
}

static bool check_units(const lw_sheet *sheet, lw_error *error)
{
    const lw_file_column *candidate = NULL;
    const lw_units_source source = lw_units_source_of(sheet);
    if (lw_sheet_has(sheet, LW_SALES_UNITS))
        return true;
    const bool can_count =
        lw_sheet_has(sheet, LW_SALES_START) && (lw_has_till_lines(sheet) || !money_column(sheet));
    return (count_possible_units(sheet, &candidate) == 0 &&
            (source == LW_UNITS_FROM_TAKINGS || can_count)) ||
           lw_fail_for_units(sheet, error);
}

bool lw_arrange_units(lw_sheet *sheet, lw_error *error)
{
    if (!take_date_columns(sheet, error))
        return false;
    take_item_columns(sheet);
    return check_units(sheet, error);
}
