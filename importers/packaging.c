#include "importers/packaging.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Passes "12 x " and returns its number; 0 if the text does not begin so. */
static double skip_factor(const char **text)
{
    char *at = NULL;
    const long count = lw_is_digit(**text) ? strtol(*text, &at, 10) : 0;
    if (count == 0)
        return 0;
    at += strspn(at, " ");
    const size_t times = *at && strchr("xX*/", *at)     ? 1
                         : lw_starts_with(at, "\u00D7") ? strlen("\u00D7")
                                                        : 0;
    if (times == 0)
        return 0;
    *text = at + times + strspn(at + times, " ");
    return (double)count;
}

/* The 12 of "12 x 330ml" or "12/12oz", and the 24 of "4x6x330ml"; 0 for anything else, such as 6x4.
 */
static double multipack_count(lw_sheet *sheet, const char *cell)
{
    const double outer = skip_factor(&cell);
    /* 4/1/2 gal may well be four half gallons. */
    const double inner = outer > 0 && !lw_starts_with(cell, "1/") ? skip_factor(&cell) : 0;
    const char *unit = cell + strspn(cell, "0123456789., ");
    if (outer == 0 || unit == cell ||
        !lw_is_one_of(unit, "g|gr|kg|ml|cl|l|ltr|oz|fl oz|lb|lbs|pt|qt|gal"))
        return 0;
    if (inner > 1)
        lw_sheet_warn(sheet, "a pack written like 4 x 6 x 330ml is taken as 24 units; if you sell "
                             "the inner packs whole, write 4");
    else
        lw_sheet_note(sheet, "A pack written like 12 x 330ml is taken as 12 units.");
    return outer * fmax(1, inner);
}

lw_pack lw_read_pack(lw_sheet *sheet, int field)
{
    const lw_file_column *column = lw_sheet_column(sheet, field);
    const char *cell = lw_sheet_text(sheet, field);
    lw_pack pack = {.size = multipack_count(sheet, cell),
                    .container = column ? column->heading.unit.container : LW_LOOSE,
                    .counted = column ? column->heading.counted : LW_LOOSE};
    pack.is_multipack = pack.size > 0;
    if (pack.is_multipack)
        return pack;
    const lw_heading words = lw_is_letter(*cell) ? lw_heading_read(cell) : (lw_heading){0};
    lw_amount amount;
    pack.size = NAN;
    if (!*words.core && (words.unit.count > 0 || words.unit.is_each)) {
        pack.size = fmax(1, words.unit.count);
    } else if (lw_read_amount(sheet, field, &amount)) {
        pack.size = amount.number * (amount.unit.count > 0 ? amount.unit.count : 1);
        pack.measure = amount.unit.measure;
    }
    return pack;
}

static bool needs_size(const lw_file_column *price)
{
    return price && price->heading.unit.container != LW_LOOSE && price->heading.unit.count == 0;
}

static bool is_usable(const lw_file_column *pack, const lw_file_column *price)
{
    const char *measure = pack->heading.unit.measure;
    if (pack->is_mapped || needs_size(price))
        return true;
    if (measure)
        return price && lw_equal(measure, price->heading.unit.measure);
    return !pack->is_doubtful || pack->profile.bare_numbers == pack->profile.examined;
}

bool lw_arrange_packs(lw_sheet *sheet, int pack_field, int price_field, bool has_divisor,
                      lw_error *error)
{
    lw_columns *columns = &sheet->columns;
    bool ok = true;
    while (ok && lw_column_of(columns, pack_field) &&
           !is_usable(lw_column_of(columns, pack_field), lw_column_of(columns, price_field)))
        ok = lw_pass_over(columns, pack_field, error);
    while (ok && needs_size(lw_column_of(columns, price_field)) && !has_divisor &&
           !lw_sheet_has(sheet, pack_field) && !lw_column_of(columns, price_field)->is_mapped &&
           lw_runner_up(columns, price_field))
        ok = lw_pass_over(columns, price_field, error);
    return ok;
}

static double units_in_container(lw_sheet *sheet, int field, const lw_unit *unit,
                                 const lw_pack *pack)
{
    if (unit->container == pack->counted)
        return 1;
    if (unit->container == LW_PALLET)
        lw_sheet_reject(sheet, field,
                        "by the pallet, whose size is not known; give it in units or cases");
    else if (unit->container == LW_PACK && pack->container == LW_CASE)
        lw_sheet_reject(sheet, field,
                        "by the pack, but the row gives only the size of a case; change a heading, "
                        "so that both name the same thing");
    else if (!(pack->size > 0))
        lw_sheet_reject(
            sheet, field,
            "by the case or pack, but the row does not say how many units that is; give "
            "its pack_size, with --map 'HEADER=pack_size' or --set pack_size=N");
    else
        return pack->size;
    return NAN;
}

double lw_units_in(lw_sheet *sheet, int field, const lw_unit *unit, lw_pack *pack)
{
    const double units = unit->count > 0 ? unit->count
                         : unit->container != LW_LOOSE
                             ? units_in_container(sheet, field, unit, pack)
                             : 1;
    const char *measure = unit->measure                 ? unit->measure
                          : unit->container != LW_LOOSE ? pack->measure
                                                        : NULL;
    if (measure && (pack->is_multipack || (pack->measure && !lw_equal(measure, pack->measure)))) {
        lw_sheet_reject(sheet, field,
                        "by the %s, but the pack is not; give both in the unit that you sell",
                        measure);
        return NAN;
    }
    if (measure && pack->row_measure && !lw_equal(measure, pack->row_measure)) {
        lw_sheet_reject(
            sheet, field,
            "by the %s, where another cell is by the %s; give all in the unit that you sell",
            measure, pack->row_measure);
        return NAN;
    }
    pack->row_measure = lw_or(measure, pack->row_measure);
    if (measure)
        lw_sheet_warn(
            sheet,
            "the unit is taken to be the %s, so demand and selling price must be by the %s too",
            measure, measure);
    return units;
}
