#include "importers/sales_doubts.h"

bool lw_is_before_discount(const lw_sheet *sheet, int field)
{
    const lw_file_column *column = lw_sheet_column(sheet, field);
    if (!lw_sheet_has(sheet, LW_SALES_DISCOUNT))
        return true;
    /* Brutto and its kin speak of tax, so only the English word counts. */
    if (field == LW_SALES_TAKINGS)
        return column && strstr(column->heading.key, "gross");
    return !column ||
           !lw_heading_has(&column->heading, "net|discount|discounted|final|average|avg");
}

static void warn_of_units(lw_sheet *sheet, const lw_file_column *units)
{
    const lw_unit *unit = &units->heading.unit;
    if (units->is_mapped && !lw_is_in_dozens(unit) &&
        (unit->container != LW_LOOSE || unit->count > 0))
        lw_sheet_warn(sheet,
                      "'%s' is taken as it is, so demand comes out in its unit, not in single ones",
                      units->title);
    if (!units->is_mapped && !unit->is_each && !unit->measure &&
        lw_equal(units->heading.core, "sale") && units->profile.has_fraction)
        lw_sheet_warn(sheet,
                      "'%.60s' is taken as units, though not all are whole; if it is money, add "
                      "--map '%.60s=takings'",
                      units->title, units->title);
}

static bool is_unread_discount(const lw_sheet *sheet, const lw_file_column *column)
{
    const int money = lw_sheet_has(sheet, LW_SALES_TAKINGS) ? LW_SALES_TAKINGS : LW_SALES_PRICE;
    const lw_file_column *taken = lw_sheet_column(sheet, money);
    return taken && !lw_sheet_has(sheet, LW_SALES_DISCOUNT) && lw_is_spare(column) &&
           lw_holds_numbers(&column->profile) &&
           lw_heading_has(&column->heading, "discount|discounts") &&
           (column->profile.varies || strpbrk(column->profile.sample, "123456789")) &&
           (money == LW_SALES_TAKINGS ? strstr(taken->heading.key, "gross") != NULL
                                      : !lw_heading_has(&taken->heading, "net|average|avg"));
}

void lw_warn_of_sales_columns(lw_sheet *sheet)
{
    if (lw_sheet_column(sheet, LW_SALES_UNITS))
        warn_of_units(sheet, lw_sheet_column(sheet, LW_SALES_UNITS));
    for (size_t i = 0; i < sheet->columns.count; i++)
        if (is_unread_discount(sheet, &sheet->columns.items[i]))
            lw_sheet_warn(sheet,
                          "'%.60s' is not taken off the prices; put %% in its heading if it is a "
                          "percentage, or export the net sales too",
                          sheet->columns.items[i].title);
}

static size_t times_sign_length(const char *at)
{
    return lw_starts_with(at, "\u00D7") ? strlen("\u00D7") : *at && strchr("xX*", *at);
}

/* "3 x milk" or "milk x3", but not "cola 6 x 330ml" or "box 2". */
static bool has_count(const char *name)
{
    const char *at = name + strspn(name, "0123456789.");
    const bool has_number = at > name;
    at += strspn(at, " ");
    const size_t sign = times_sign_length(at);
    if (has_number && sign > 0 && at[sign] == ' ' && !lw_is_digit(at[sign + 1]))
        return true;
    for (at = name; (at = strpbrk(at, " (")); at++) {
        const char *number = at + 1 + times_sign_length(at + 1);
        const char *digits = number + strspn(number, " ");
        const char *end = digits + strspn(digits, "0123456789");
        if (number > at + 1 && at > name && !lw_is_digit(at[-1]) && end > digits &&
            !end[*end == ')'])
            return true;
    }
    return false;
}

/* Signs that a name is a basket: parts of it that have counts, or are other rows' items. */
static int basket_signs(const lw_record_items *items, const char *name)
{
    lw_strings parts = lw_split(name, ",;|+");
    int signs = 0;
    for (size_t i = 0; i < parts.count; i++)
        signs += has_count(parts.items[i]) ||
                 (parts.count > 1 && lw_name_find(&items->index, parts.items[i], &(size_t){0}));
    lw_strings_free(&parts);
    return signs;
}

bool lw_check_single_items(const lw_sheet *sheet, const lw_record_items *items, lw_error *error)
{
    const lw_file_column *column = lw_sheet_column(sheet, LW_RECORD_ITEM);
    const lw_strings *names = &items->index.names;
    for (size_t i = 0; column && i < names->count; i++) {
        /* Under a plain "Item", "Milk, whole" and "Eggs x12" may well be names. */
        const bool is_loose =
            column->is_doubtful ||
            !lw_is_one_of(column->heading.key, "item|product|itemname|productname");
        const char *name = names->items[i];
        if (basket_signs(items, name) > !(is_loose || (lw_is_digit(*name) && has_count(name))))
            return LW_FAIL(
                error, LW_BAD_INPUT,
                "'%.60s' lists whole receipts, such as '%.60s'. Export the sales by item, "
                "with a row and a quantity for each; if these are names, and each row "
                "is one unit, add --set units=1",
                column->title, name);
    }
    return true;
}
