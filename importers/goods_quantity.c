#include "importers/goods_quantity.h"

#include "importers/goods_status.h"

#include <math.h>
#include <stdlib.h>

#define LARGEST 1e15

static bool is_filled(const lw_sheet *sheet, int field)
{
    return !lw_is_blank_number(lw_sheet_text(sheet, field));
}

bool lw_has_quantity(const lw_sheet *sheet)
{
    return is_filled(sheet, LW_GOODS_UNITS) || is_filled(sheet, LW_GOODS_CASES) ||
           is_filled(sheet, LW_GOODS_LOOSE);
}

/* The 12 of "CS12", "12-pack" and "Case 12 x 1l", and the 24 of "4x6"; 0 for "Sack 25kg". */
static double count_in(const char *cell)
{
    double count = 0;
    for (const char *at = cell + strcspn(cell, "0123456789"); *at;
         at += strcspn(at, "0123456789")) {
        char *end = NULL;
        const double number = (double)strtol(at, &end, 10);
        at = end + strspn(end, "0123456789.,");
        const char *word = at + strspn(at, " ");
        char next[8];
        lw_format(next, sizeof next, "%.*s", (int)strcspn(word, " )0123456789"), word);
        if (at == end && !lw_is_one_of(next, "g|gr|kg|ml|cl|l|lt|ltr|litre|liter|oz|fl|lb|lbs|gal"))
            count = fmax(1, count) * number;
    }
    return count;
}

static lw_unit unit_in_column(lw_sheet *sheet)
{
    static const char singles[] =
        "nos|item*|single*|bottle*|btl|can|cans|tin|tins|jar*|tub|tubs|pot|pots|cup*|loaf|loaves|"
        "bunch*|head*|punnet*|roll*|portion*|flasche*|fl|dose*|glas|becher|bund|laib|bouteille*|"
        "botella*|lata*|pieza*|bottigli*|fles*|un|und|pce|kg|kgs|kilo*|lb|lbs|l|ltr|lit*";
    const char *cell = lw_sheet_text(sheet, LW_GOODS_UOM);
    if (lw_is_blank_number(cell))
        return (lw_unit){0};
    char letters[LW_HEADING_SIZE] = " ";
    lw_copy_into(letters + 1, sizeof letters - 1, cell);
    for (char *at = letters; *at; at++)
        *at = (char)(lw_is_digit(*at) ? ' ' : *at);
    const lw_heading words = lw_heading_read(letters);
    const double count = count_in(cell);
    lw_unit unit = {.container = words.unit.container,
                    .count = words.unit.measure ? 0 : words.unit.count};
    if (count > 0 &&
        (unit.container != LW_LOOSE || unit.count > 0 || lw_says_any(letters, "x|er|pack")))
        unit.count = fmax(1, unit.count) * count;
    /* These are more often what is sold than what it comes in. */
    if (unit.count == 0 && lw_says_any(letters, "bag|bags|sack|sacks"))
        unit.container = LW_LOOSE;
    const bool is_conversion = lw_has_packaging(&unit);
    if (!is_conversion && !words.unit.is_each && !lw_says_any(letters, singles) &&
        !lw_says_any(lw_title_of(sheet, LW_GOODS_PACK), "factor"))
        lw_sheet_warn(sheet,
                      "'%.40s' in '%.60s' is taken to be the unit that you sell; if it holds "
                      "several, write it as 'case of 12'",
                      cell, lw_title_of(sheet, LW_GOODS_UOM));
    return unit;
}

/* NaN if neither the row nor the item's terms say. */
static double case_size(lw_sheet *sheet, const lw_dated_row *row, lw_container container)
{
    if (is_filled(sheet, LW_GOODS_PACK)) {
        const lw_pack pack = lw_read_pack(sheet, LW_GOODS_PACK);
        if (pack.counted == container || (container == LW_PACK && pack.container == LW_CASE))
            return 1; /* the file has cases of these */
        if (pack.size > 0 && !pack.measure)
            return pack.size;
    }
    const double size = lw_facts_of_row(row).pack_size;
    if (size > 0 && (container != LW_CASE || size == 1))
        lw_sheet_warn(sheet,
                      "a %s of %.60s is taken to hold its pack_size, %s; if it does not, give the "
                      "size in a column 'Pack size'",
                      container == LW_CASE ? "case" : "box or pack", lw_name_in_row(row),
                      lw_quantity(size).text);
    else if (size > 0)
        lw_sheet_note(sheet, "Cases were turned into units by each item's pack_size.");
    return size;
}

static double units_in(lw_sheet *sheet, int field, const lw_dated_row *row, const lw_unit *unit)
{
    if (unit->count > 0 || unit->container == LW_LOOSE)
        return unit->count > 0 ? unit->count : 1;
    const double size = unit->container == LW_PALLET ? NAN : case_size(sheet, row, unit->container);
    if (!(size > 0) && !sheet->is_row_bad)
        lw_sheet_reject(
            sheet, field,
            unit->container == LW_PALLET
                ? "in pallets, whose size is not known; give it in units or cases"
                : "in cases, but neither the row nor the item's terms give one size for "
                  "them; add a column 'Pack size', or --set pack_size=N");
    return size;
}

/* `usual` is the field whose unit a bare number has, if the row has no column for that. */
static double read_in_units(lw_sheet *sheet, int field, int usual, const lw_dated_row *row)
{
    lw_amount amount;
    if (!lw_sheet_has(sheet, field) || !lw_read_amount(sheet, field, &amount))
        return NAN;
    if (fabs(amount.number) >= LARGEST) {
        lw_sheet_reject(sheet, field, "out of range; it is too large a number");
        return NAN;
    }
    lw_unit unit = amount.unit;
    const bool is_bare = !lw_has_packaging(&unit) && !*amount.numeral.suffix;
    if (is_bare && usual == LW_GOODS_CASES && (field == usual || !unit.is_each))
        unit.container = LW_CASE;
    else if (is_bare && usual == LW_GOODS_UNITS && !lw_sheet_has(sheet, LW_GOODS_CASES))
        unit = unit_in_column(sheet);
    if (unit.measure && unit.count > 0)
        lw_sheet_warn(sheet, "the weights in '%.60s' are turned into kg",
                      lw_title_of(sheet, field));
    if (is_bare && usual == LW_GOODS_UNITS && is_filled(sheet, LW_GOODS_PACK) &&
        lw_says_any(lw_title_of(sheet, LW_GOODS_PACK), "factor"))
        unit = (lw_unit){.container = LW_CASE};
    return amount.number == 0 ? 0 : lw_tidy(amount.number * units_in(sheet, field, row, &unit));
}

/* Beside cases, a column of units may be the loose ones or the whole. */
static double join_cases(lw_sheet *sheet, const lw_dated_row *row, double units)
{
    const lw_file_column *column = lw_sheet_column(sheet, LW_GOODS_UNITS);
    if (column && lw_heading_has(&column->heading, "total"))
        return units;
    const double in_cases = read_in_units(sheet, LW_GOODS_CASES, LW_GOODS_CASES, row);
    if (!(in_cases > 0))
        return units;
    const double size = in_cases / lw_sheet_peek(sheet, lw_sheet_column(sheet, LW_GOODS_CASES));
    if (units >= in_cases - 0.01 * size && units < in_cases + size)
        return units;
    if (units >= size)
        lw_sheet_reject(sheet, LW_GOODS_UNITS,
                        "neither the total of the cases nor less than one case; head the column "
                        "'Loose' or 'Total units'");
    return in_cases + units;
}

double lw_read_quantity(lw_sheet *sheet, const lw_dated_row *row)
{
    const bool has_cases = is_filled(sheet, LW_GOODS_CASES);
    if (!lw_has_quantity(sheet)) {
        lw_sheet_reject(sheet,
                        lw_sheet_has(sheet, LW_GOODS_UNITS) ? LW_GOODS_UNITS : LW_GOODS_CASES,
                        "empty; fill it in, or delete the row");
        return NAN;
    }
    const double loose = fmax(0, read_in_units(sheet, LW_GOODS_LOOSE, LW_GOODS_LOOSE, row));
    if (!is_filled(sheet, LW_GOODS_UNITS))
        return loose + (has_cases ? read_in_units(sheet, LW_GOODS_CASES, LW_GOODS_CASES, row) : 0);
    const double units = read_in_units(sheet, LW_GOODS_UNITS, LW_GOODS_UNITS, row);
    if (lw_sheet_has(sheet, LW_GOODS_CASES))
        return has_cases && !lw_sheet_has(sheet, LW_GOODS_LOOSE) ? join_cases(sheet, row, units)
                                                                 : units;
    return units + loose;
}

double lw_read_other_quantity(lw_sheet *sheet, int field, const lw_dated_row *row)
{
    return read_in_units(
        sheet, field, lw_sheet_has(sheet, LW_GOODS_UNITS) ? LW_GOODS_UNITS : LW_GOODS_CASES, row);
}
