#include "importers/goods_columns.h"

#include "importers/goods_status.h"

#include <math.h>
#include <stdlib.h>

enum {
    TITLE_SIZE = 200,
    LONGEST_STATUS = 24
};

#define LINE_TABLES                                                                                \
    "order lines|order line|order_line|lines|items|item|purchase order item|auftragspositionen|"   \
    "auftragszeilen|bestellzeilen|bestellpositionen|lignes de la commande|lignes de commande|"     \
    "l\u00EDneas del pedido|l\u00EDneas de pedido|righe ordine|orderregels|artikel|articles"

/* False if the title names no table of lines. */
static bool strip_table(const char *title, char name[TITLE_SIZE])
{
    char table[TITLE_SIZE];
    const char *slash = strchr(title, '/');
    const char *bracket = strrchr(title, '(');
    lw_format(table, sizeof table, "%.*s", slash ? (int)(slash - title) : 0, title);
    if (slash && !lw_is_one_of(lw_trim(table), "item|items|artikel|articles") &&
        lw_is_one_of(lw_trim(table), LINE_TABLES)) {
        lw_copy_into(name, TITLE_SIZE, slash + 1);
        return true;
    }
    if (!bracket || bracket == title)
        return false;
    lw_format(table, sizeof table, "%.*s", (int)strcspn(bracket + 1, ")"), bracket + 1);
    lw_format(name, TITLE_SIZE, "%.*s", (int)(bracket - title), title);
    return lw_is_one_of(table, LINE_TABLES);
}

bool lw_has_line_headings(const lw_sheet *sheet)
{
    char name[TITLE_SIZE];
    const lw_file_column *item = lw_sheet_column(sheet, LW_RECORD_ITEM);
    return item && strip_table(item->title, name);
}

bool lw_read_line_headings(lw_sheet *sheet, lw_error *error)
{
    lw_columns *columns = &sheet->columns;
    char name[TITLE_SIZE];
    bool has_lines = false;
    for (size_t i = 0; i < columns->count; i++) {
        lw_file_column *column = &columns->items[i];
        if (!strip_table(column->title, name))
            continue;
        has_lines = true;
        column->heading = lw_heading_read(name);
        lw_match_heading(columns->fields, &column->heading, column->matches);
    }
    /* Under the same name, a line's own cell wins over its order's. */
    for (size_t i = 0; has_lines && i < columns->count; i++) {
        lw_match *matches = columns->items[i].matches;
        const bool is_of_order = !strip_table(columns->items[i].title, name);
        for (size_t field = 0; field < columns->fields->count; field++)
            if (matches[field].rank >= 0)
                matches[field].rank = 2 * matches[field].rank + is_of_order;
    }
    return lw_columns_assign(columns, &(lw_strings){0}, &(lw_strings){0}, error);
}

const char *lw_title_of(const lw_sheet *sheet, int field)
{
    const lw_file_column *column = lw_sheet_column(sheet, field);
    return column ? column->title : sheet->schema->fields[field].name;
}

void lw_drop_column(lw_sheet *sheet, int field)
{
    lw_columns *columns = &sheet->columns;
    if (columns->of_field[field] != LW_IGNORED)
        columns->items[columns->of_field[field]].field = LW_IGNORED;
    columns->of_field[field] = LW_IGNORED;
}

void lw_prefer_column(lw_sheet *sheet, int field, const lw_file_column *column)
{
    if (column->field == field)
        return;
    lw_drop_column(sheet, field);
    lw_take_column(&sheet->columns, field, &sheet->columns.items[column - sheet->columns.items]);
}

static bool counts_cases(const lw_file_column *column)
{
    const lw_unit *unit = &column->heading.unit;
    return unit->container != LW_LOOSE && !unit->is_per && lw_holds_numbers(&column->profile) &&
           lw_says_only(column->heading.words,
                        "qty|no|full|whole|volle|count|counted|order|ordered|on|hand|"
                        "stock|bestand");
}

/* As "Case count" is beside "Unit count". */
static bool is_beside_loose(const lw_sheet *sheet, const lw_file_column *column)
{
    const lw_file_column *units = lw_sheet_column(sheet, LW_GOODS_UNITS);
    return units ? units->heading.unit.is_each && *column->heading.core &&
                       lw_equal(units->heading.core, column->heading.core)
                 : lw_sheet_has(sheet, LW_GOODS_LOOSE);
}

static void arrange_cases(lw_sheet *sheet)
{
    const lw_file_column *pack = lw_sheet_column(sheet, LW_GOODS_PACK);
    const bool has_units = lw_sheet_has(sheet, LW_GOODS_UNITS);
    if (pack && !pack->is_mapped && !has_units && lw_equal(pack->heading.words, "each qty"))
        lw_prefer_column(sheet, LW_GOODS_UNITS, pack);
    for (size_t i = 0; i < sheet->columns.count && !lw_sheet_has(sheet, LW_GOODS_CASES); i++)
        if (lw_is_spare(&sheet->columns.items[i]) && counts_cases(&sheet->columns.items[i]) &&
            (sheet->columns.items[i].rival != LW_GOODS_PACK ||
             is_beside_loose(sheet, &sheet->columns.items[i])))
            lw_prefer_column(sheet, LW_GOODS_CASES, &sheet->columns.items[i]);

    /* "Case qty" is a size, unless nothing else counts the cases. */
    const lw_file_column *units = lw_sheet_column(sheet, LW_GOODS_UNITS);
    pack = lw_sheet_column(sheet, LW_GOODS_PACK);
    if (pack && !pack->is_mapped && counts_cases(pack) && !lw_sheet_has(sheet, LW_GOODS_CASES) &&
        is_beside_loose(sheet, pack))
        lw_prefer_column(sheet, LW_GOODS_CASES, pack);
    if (units && units->heading.unit.container != LW_LOOSE && !lw_sheet_has(sheet, LW_GOODS_CASES))
        lw_prefer_column(sheet, LW_GOODS_CASES, units);
}

/* A web shop's code is that of one variant, while its title is that of them all. */
static void arrange_variants(lw_sheet *sheet)
{
    const lw_file_column *item = lw_sheet_column(sheet, LW_RECORD_ITEM);
    if (!item || item->is_mapped || lw_sheet_has(sheet, LW_RECORD_VARIANT) ||
        !lw_heading_has(&item->heading, "title|name"))
        return;
    for (size_t i = 0; i < sheet->columns.count; i++)
        if (lw_is_spare(&sheet->columns.items[i]) &&
            lw_equal(sheet->columns.items[i].heading.key, "option1value"))
            lw_prefer_column(sheet, LW_RECORD_VARIANT, &sheet->columns.items[i]);
}

bool lw_arrange_goods(lw_sheet *sheet, const char *meaning, lw_error *error)
{
    const lw_file_column *uom = lw_sheet_column(sheet, LW_GOODS_UOM);
    if (uom && !uom->is_mapped && !lw_sheet_has(sheet, LW_GOODS_UNITS) && uom->profile.sample &&
        uom->profile.bare_numbers == uom->profile.examined)
        lw_prefer_column(sheet, LW_GOODS_UNITS, uom);
    arrange_cases(sheet);
    arrange_variants(sheet);
    /* Beside cases, "Pieces" in any language are the units. */
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (!lw_sheet_has(sheet, LW_GOODS_UNITS) && lw_is_spare(column) &&
            lw_equal(column->heading.words, "unit") && lw_holds_numbers(&column->profile) &&
            !lw_has_packaging(&column->heading.unit) && !lw_looks_like_money(column))
            lw_prefer_column(sheet, LW_GOODS_UNITS, column);
    }
    return lw_require_field(sheet, LW_RECORD_ITEM, "the item", error) &&
           (lw_sheet_has(sheet, LW_GOODS_CASES) ||
            lw_require_field(sheet, LW_GOODS_UNITS, meaning, error));
}

bool lw_holds_days(const lw_sheet *sheet, const lw_file_column *column)
{
    lw_date date;
    return lw_holds_dates(&column->profile) ||
           (column->profile.sample &&
            lw_serial_date_read(column->profile.sample, sheet->source->day_zero, &date) &&
            labs(lw_day_number(&date) - lw_today_number()) < 10 * (long)LW_DAYS_PER_YEAR);
}

bool lw_says_something(const lw_file_column *column)
{
    const char *sample = column->profile.sample;
    return lw_is_spare(column) &&
           (column->profile.varies ||
            !(lw_is_no(sample) || lw_is_blank_number(sample) || !sample[strspn(sample, "0.,%")]));
}

void lw_warn_of_column(lw_sheet *sheet, const lw_file_column *column, const char *consequence)
{
    lw_sheet_warn(sheet, "the column '%.60s' is not read, so %s; --map '%.60s=' silences this",
                  column->title, consequence, column->title);
}

static bool is_harmless_number(const lw_file_column *column)
{
    return lw_looks_like_money(column) || column->heading.unit.is_percent ||
           column->heading.unit.periods > 0 || column->rival == LW_RECORD_ITEM ||
           column->rival == LW_GOODS_PACK || !*column->heading.core ||
           lw_says_any(column->heading.words,
                       "no|id|code|ref*|line|pos*|row|batch|lot|charge|serial|bin|aisle|shelf|"
                       "min|max|par|reorder|target|safety|rate|tax|discount|weight|gewicht|billed|"
                       "invoiced|diff*|variance|available|incoming|forecast*|order|last|previous|"
                       "phone|hs|size");
}

void lw_warn_of_spare_goods(lw_sheet *sheet, bool of_numbers)
{
    const lw_file_column *item = lw_sheet_column(sheet, LW_RECORD_ITEM);
    const bool has_codes = item && lw_heading_has(&item->heading, "sku|code|no|id|barcode|ean");
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (!lw_says_something(column))
            continue;
        if (lw_names_shops(column)) {
            if (column->profile.varies)
                lw_sheet_warn(sheet,
                              "the rows differ in '%.60s', and are added up; to keep shops apart, "
                              "give each a file and a database (--db) of its own",
                              column->title);
        } else if (lw_says_any(column->heading.words, "option*|variant*|colour|color|flavo*")) {
            if (column->profile.varies && !has_codes && !lw_heading_has(&column->heading, "name"))
                lw_warn_of_column(sheet, column, "the variants of an item are added up");
        } else if (lw_holds_numbers(&column->profile)) {
            if (of_numbers && column->rival != LW_GOODS_UNITS && !is_harmless_number(column) &&
                column->profile.bare_numbers == column->profile.examined)
                lw_warn_of_column(sheet, column, "its figures change no quantity");
        } else if (!lw_sheet_has(sheet, LW_GOODS_UOM) && column->rival != LW_RECORD_ITEM) {
            const lw_heading cell = lw_heading_read(column->profile.sample);
            if (!*cell.core && (cell.unit.container != LW_LOOSE || cell.unit.count > 0))
                lw_warn_of_column(
                    sheet, column,
                    "quantities are single units; if it is their unit, map it to uom");
        }
    }
}

void lw_warn_of_spare_cells(lw_sheet *sheet, bool (*matters)(const char *cell))
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const char *cell = lw_sheet_cell(sheet, column);
        if (lw_is_spare(column) && column->matches[LW_RECORD_ITEM].rank < 0 && *cell &&
            !strpbrk(cell, "0123456789") && strlen(cell) <= LONGEST_STATUS && matters(cell))
            lw_sheet_warn(sheet,
                          "the column '%.60s' is not read, so rows that say '%s' count like any "
                          "other; if it is their status, add --map '%.60s=status'",
                          column->title, cell, column->title);
    }
}
