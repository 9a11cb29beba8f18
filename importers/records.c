#include "importers/records.h"

#include "base/names.h"
#include "scenario/value.h"

#include <math.h>
#include <string.h>

bool lw_arrange_items(lw_sheet *sheet, lw_error *error)
{
    lw_columns *columns = &sheet->columns;
    for (;;) {
        const lw_file_column *item = lw_column_of(columns, LW_RECORD_ITEM);
        const lw_file_column *other = lw_runner_up(columns, LW_RECORD_ITEM);
        if (!item || item->is_mapped)
            return true;
        const bool holds_orders =
            lw_or(item->profile.sample, "")[0] == '#' && item->is_doubtful; /* Shopify's Name */
        if (!holds_orders && (!other || other->profile.blanks >= item->profile.blanks))
            return true;
        if (!lw_pass_over(columns, LW_RECORD_ITEM, error))
            return false;
    }
}

size_t lw_item_named(lw_record_items *items, const char *name)
{
    items->index.by_spelling = true;
    const size_t item = lw_name_number(&items->index, name);
    if (item == items->other_names.count)
        lw_strings_add(&items->other_names, "");
    return item;
}

static void note_other_name(lw_sheet *sheet, lw_record_items *items, size_t item)
{
    const lw_file_column *column = lw_runner_up(&sheet->columns, LW_RECORD_ITEM);
    const char *cell = lw_sheet_cell(sheet, column);
    char **known = &items->other_names.items[item];
    if (!*cell || lw_equal(cell, *known))
        return;
    if (!**known)
        lw_replace(known, cell);
    else if (!lw_is_same_name(cell, *known) &&
             !lw_heading_has(&column->heading, "name|description|title") && *cell != '#')
        lw_sheet_warn(sheet,
                      "the rows of '%.60s' differ in '%s', and were added up; to keep them apart, "
                      "add --map '%s=item'",
                      items->index.names.items[item], column->title, column->title);
}

/* "Dairy total", or "Total (3 items)". */
static bool mentions_total(const char *cell)
{
    lw_strings words = lw_split(cell, " :()*");
    const bool does = words.count > 0 &&
                      (lw_is_total(words.items[0]) || lw_is_total(words.items[words.count - 1]));
    lw_strings_free(&words);
    return does;
}

/* Whether the row lacks the item or the date that the others have. */
static bool is_unplaced(const lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (column->field == LW_IGNORED || !column->profile.sample)
            continue;
        const char *cell = lw_sheet_cell(sheet, column);
        if (column->field == LW_RECORD_ITEM
                ? !*cell
                : lw_holds_dates(&column->profile) &&
                      2 * column->profile.blanks < column->profile.dates + 2 &&
                      !lw_is_digit(*cell) && !lw_looks_like_date(cell))
            return true;
    }
    return false;
}

bool lw_check_not_total(lw_sheet *sheet)
{
    const bool is_apart = is_unplaced(sheet);
    for (size_t i = 0; i < sheet->columns.count && !sheet->is_row_bad; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const char *cell = lw_sheet_cell(sheet, column);
        if (!column->profile.varies && lw_equal(cell, column->profile.sample))
            continue;
        /* A product may well be called "Total care", so a row with its name needs the bare word. */
        const bool is_item = column->field == LW_RECORD_ITEM;
        const bool is_label =
            !*lw_sheet_text(sheet, LW_RECORD_ITEM) || lw_holds_dates(&column->profile);
        if (!lw_is_total(cell) && !(is_apart && is_label && mentions_total(cell)))
            continue;
        if (is_apart || lw_is_circumstance(column))
            lw_sheet_note(sheet, "Rows marked '%.60s' are totals, and were passed over.", cell);
        else if (is_item)
            lw_sheet_warn(sheet,
                          "rows marked '%.60s' are taken for totals, and were passed over; if that "
                          "is an item, give it a longer name",
                          cell);
        else
            lw_sheet_reject(sheet, LW_IGNORED,
                            "this looks like a total; delete the row, or else the column '%.60s'",
                            column->title);
        return false;
    }
    return !sheet->is_row_bad;
}

bool lw_read_item(lw_sheet *sheet, lw_record_items *items, size_t *item)
{
    const char *name = lw_sheet_text(sheet, LW_RECORD_ITEM);
    const char *variant = lw_sheet_text(sheet, LW_RECORD_VARIANT);
    const lw_file_column *column = lw_sheet_column(sheet, LW_RECORD_ITEM);
    char whole[2 * LW_LONGEST_NAME];
    if (*variant && *name &&
        !lw_is_one_of(variant, "regular|default|default title|standard|normal")) {
        lw_format(whole, sizeof whole, "%s (%s)", name, variant);
        name = whole;
    }
    if (!lw_check_not_total(sheet))
        return false;
    if (!*name && column && column->profile.sample)
        lw_sheet_reject(sheet, LW_RECORD_ITEM, "empty; fill it in, or delete the row");
    else if (strlen(name) > LW_LONGEST_NAME)
        lw_sheet_reject(sheet, LW_RECORD_ITEM, "too long; use at most %d bytes", LW_LONGEST_NAME);
    if (sheet->is_row_bad)
        return false;
    *item = lw_item_named(items, name);
    note_other_name(sheet, items, *item);
    return true;
}

bool lw_find_item(const lw_record_items *items, const char *name, size_t *item)
{
    if (lw_name_find(&items->index, name, item))
        return true;
    for (*item = 0; *item < items->other_names.count; ++*item)
        if (lw_is_same_name(items->index.names.items[*item], name) ||
            lw_is_same_name(items->other_names.items[*item], name))
            return true;
    return false;
}

void lw_record_items_free(lw_record_items *items)
{
    lw_name_index_free(&items->index);
    lw_strings_free(&items->other_names);
}

bool lw_is_circumstance(const lw_file_column *column)
{
    static const char words[] =
        "shop|store|branch|outlet|site|location|region|city|country|channel|source|"
        "filiale|laden|standort|kanal|magasin|boutique|tienda|sucursal|negozio|"
        "winkel|loja|till|register|device|kasse|terminal|table|cashier|employee|"
        "staff|server|customer|client|kunde|email|phone|zip|payment|paid|tender|card|"
        "cash|currency|shift|daypart|period|time|timestamp|zone|date|wochentag|dow|"
        "weekend|quarter|season|holiday|closed|open|promo|promotion|event|weather|"
        "temperature|temp|rain|wind|clouds|sunshine|note|notes|comment|comments|"
        "remark|remarks|tax|discount|discounts|tip|margin|profit|batch|lot|charge|"
        "inspector|checker|by|line|row|index|ytd|mtd|cumulative|running|stock|hand|"
        "balance";
    const lw_heading *heading = &column->heading;
    const bool names_time =
        heading->unit.periods > 0 && (!*heading->core || lw_equal(heading->core, "name"));
    return names_time || heading->unit.is_percent || lw_holds_dates(&column->profile) ||
           !*column->title || lw_equal(heading->words, "id") ||
           (lw_heading_has(heading, words) &&
            (!lw_heading_has(heading, "item|product|qty|sold") ||
             lw_heading_has(heading, "ytd|mtd|cumulative|running|stock|hand")));
}

const lw_file_column *lw_possible_items(const lw_sheet *sheet, bool with_codes)
{
    const lw_file_column *codes = NULL;
    for (size_t i = 0; i < sheet->columns.count && !lw_sheet_column(sheet, LW_RECORD_ITEM); i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (!lw_is_spare(column) || !column->profile.varies ||
            (*column->title && lw_is_circumstance(column)) || lw_looks_like_money(column) ||
            lw_looks_like_quantity(column))
            continue;
        if (!lw_holds_numbers(&column->profile))
            return column;
        codes = codes || !with_codes ? codes : column;
    }
    return codes;
}

bool lw_fail_on_pooling(const lw_file_column *column, lw_error *error)
{
    return LW_FAIL(error, LW_BAD_INPUT,
                   "no column gives the item, but the rows differ in '%.60s'. If that is the item, "
                   "add --map '%.60s=item'; if all rows are of one item, add --map '%.60s='",
                   column->title, column->title, column->title);
}

static bool read_amount(lw_sheet *sheet, int field, bool may_be_zero, lw_amount *amount)
{
    if (!lw_sheet_has(sheet, field))
        return false;
    if (lw_is_blank_number(lw_sheet_text(sheet, field)))
        lw_sheet_reject(sheet, field, "empty; fill it in, or delete the row");
    if (!lw_read_amount(sheet, field, amount))
        return false;
    if (amount->number < 1e15 && (amount->number > 1e-15 || (amount->number == 0 && may_be_zero)))
        return true;
    lw_sheet_reject(sheet, field, "out of range; it must be %s",
                    may_be_zero ? "0 or more" : "above 0");
    return false;
}

double lw_record_number(lw_sheet *sheet, int field, bool may_be_zero)
{
    lw_amount amount;
    return read_amount(sheet, field, may_be_zero, &amount) ? amount.number : NAN;
}

double lw_record_duration(lw_sheet *sheet, int field, bool may_be_zero)
{
    lw_amount amount;
    if (!read_amount(sheet, field, may_be_zero, &amount))
        return NAN;
    const char *unit = lw_sheet_text(sheet, LW_RECORD_TIME_UNIT);
    const double periods =
        amount.unit.periods > 0 ? amount.unit.periods : lw_periods_per_year(unit);
    if (periods > 0)
        return amount.number / periods;
    /* As everywhere, a bare number is years; but from 1 up it is far more likely to be days. */
    if (amount.number >= 1 || (*unit && amount.number > 0))
        lw_sheet_reject(sheet, field,
                        "it has no known unit of time; write %gd, put (days) in the heading, or "
                        "add --set time_unit=days",
                        amount.number);
    return amount.number;
}

const char *lw_other_name(const lw_record_items *items, size_t item)
{
    return item < items->other_names.count ? lw_or(items->other_names.items[item], "") : "";
}
