/* A count of stock: a row for each item, or for each of its lots. */
#include "base/memory.h"
#include "importers/goods_quantity.h"

#include <math.h>
#include <stdlib.h>

enum {
    UNITS = LW_GOODS_UNITS,
    STATUS = LW_GOODS_STATUS,
    EXPIRES = LW_GOODS_FIELDS,
    RECEIVED,
    COUNTED,
    TIME,
    DIFFERENCE
};

static const lw_field fields[] = {
    LW_GOODS_FIELD_LIST(
        "counted qty|qty counted|units counted|on hand|qty on hand|units on hand|"
        "stock on hand|soh|in stock|current qty|stock qty|stock|bestand|"
        "lagerbestand|existencias|count|qty|on hand current|total unit|"
        "inventory qty|inventoried qty|variant inventory qty|balance qty|current stock|stock level|"
        "qty in stock|qty stock|voorraad|giacenza|estoque|?available|"
        "?available qty|?available not editable",
        "lot status|batch status|stock status|quality status|inventory status|"
        "condition|disposition|stock type"),
    {"expires", LW_FIELD_DATE, 0,
     "expiry|expiry date|expiration|expiration date|exp date|use by|use by date|best before|"
     "best before date|sell by|bbd|mhd|dlc|caducidad|scadenza|tht"},
    {"received", LW_FIELD_DATE, 0,
     "received date|received on|delivered|delivery date|arrived|wareneingang|date in|"
     "incoming date|receipt date|arrival date|eingangsdatum|date reception|date recepcion"},
    {"counted", LW_FIELD_DATE, 0,
     "count date|counted on|date counted|stocktake date|as of|counted at|posting date|"
     "inventurdatum|zahldatum|stichtag|date inventaire|date inventario|?date|?timestamp|?date "
     "time"},
    {"time", LW_FIELD_TEXT, 0, "count time|time counted|posting time|=uhrzeit|=zeit|=heure|=hora"},
    {"difference", LW_FIELD_TEXT, 0, "qty difference|variance|differenz|ecart|diferencia"},
};

#define EXPIRY_WORDS                                                                               \
    "exp|expir*|bb|bbe|bbd|best|useby|mhd|verfall*|haltbar*|mindesthaltbar*|ablauf*|verbrauch*|"   \
    "peremp*|dlc|dluo|ddm|consommer|caduc*|venc*|scad*|validade|houdbaar*|verval*|tht|tgt"

#define FOUND_WORDS                                                                                \
    "actual|physical|counted|count|recount|found|stocktake|new|real|ist|istbestand|istmenge|"      \
    "gezahl*|zahlmenge|zahlung|inventurbestand|inventurmenge|reel*|compte*|comptage|physique|"     \
    "contad*|conteo|recuento|fisic*|contat*|conteggio|geteld*|telling|contagem"
#define STOCK_WORDS                                                                                \
    "qty|unit|stock|on|hand|total|final|inventory|level|bestand|existencia*|voorraad|giacenza|"    \
    "estoque"

static bool holds_counts(const lw_file_column *column)
{
    const lw_unit *unit = &column->heading.unit;
    return !column->is_mapped && !lw_is_money(unit) && !column->profile.has_currency &&
           !unit->is_percent && !lw_has_packaging(unit) &&
           (!column->profile.sample ||
            (lw_holds_numbers(&column->profile) && !lw_holds_dates(&column->profile)));
}

/* Whether its heading says that someone counted these, where others are the books'. */
static bool is_what_was_found(const lw_file_column *column)
{
    const char *words = column->heading.words;
    return holds_counts(column) && lw_says_any(words, FOUND_WORDS) &&
           lw_says_only(words, FOUND_WORDS "|" STOCK_WORDS);
}

static void arrange_count(lw_sheet *sheet)
{
    const lw_file_column *units = lw_sheet_column(sheet, UNITS);
    const lw_file_column *found = NULL;
    for (size_t i = 0; i < sheet->columns.count && !(units && units->is_mapped); i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const bool is_free =
            column->field == LW_IGNORED || column->field == UNITS || column->field == COUNTED;
        if (!is_free || !is_what_was_found(column) ||
            (units && column->field == COUNTED && lw_holds_days(sheet, column)))
            continue;
        /* "Actual" can also mean current, so any other word wins over it. */
        if (column->profile.sample && (!found || lw_heading_has(&found->heading, "actual")))
            found = column;
        if (!column->profile.sample && units && units != column && column->field != COUNTED &&
            !lw_heading_has(&column->heading, "new"))
            lw_sheet_warn(sheet, "the column '%.60s' is empty, so '%.60s' is taken for the count",
                          column->title, units->title);
    }
    /* Beside "Current qty", a plain quantity is the new one. */
    for (size_t i = 0; i < sheet->columns.count && !found && units && !units->is_mapped; i++)
        if (lw_heading_has(&units->heading, "current") && lw_is_spare(&sheet->columns.items[i]) &&
            lw_equal(sheet->columns.items[i].heading.core, "qty"))
            found = &sheet->columns.items[i];
    if (found)
        lw_prefer_column(sheet, UNITS, found);
}

static void arrange_dates(lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (!lw_is_spare(column) || lw_sheet_has(sheet, EXPIRES))
            continue;
        const bool is_expiry = lw_says_any(column->title, EXPIRY_WORDS) ||
                               lw_says_any(column->heading.words, EXPIRY_WORDS) ||
                               lw_says_any(column->title, "until|till|bis");
        if (is_expiry && lw_holds_days(sheet, column))
            lw_prefer_column(sheet, EXPIRES, column);
    }
}

static void warn_of_spare_columns(lw_sheet *sheet)
{
    const lw_file_column *units = lw_sheet_column(sheet, UNITS);
    const bool is_counted = !units || units->is_mapped || is_what_was_found(units);
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (!lw_says_something(column))
            continue;
        char name[LW_HEADING_SIZE];
        lw_format(name, sizeof name, "%.*s", (int)strcspn(column->title, "("), column->title);
        if (lw_lot_status_named(name) == LW_LOT_HELD ||
            lw_says_any(column->title, "reserved|committed|allocated|reserviert|sellable|saleable"))
            lw_warn_of_column(sheet, column, "all that was counted is taken to be for sale");
        else if (holds_counts(column) && !lw_looks_like_money(column) && is_counted &&
                 column->rival != UNITS && lw_says_any(name, FOUND_WORDS "|shelf|back*|front") &&
                 !lw_says_any(name, "last|previous|no|id"))
            lw_warn_of_column(sheet, column, "its figures change no quantity");
        else if (!lw_sheet_has(sheet, EXPIRES) &&
                 (lw_holds_dates(&column->profile) || lw_says_any(column->title, "expiry|expires")))
            lw_warn_of_column(sheet, column,
                              "no lot has an expiry; if it gives that, map it to expires");
    }
    lw_warn_of_spare_goods(sheet, !is_counted);
}

static bool arrange(lw_sheet *sheet, lw_error *error)
{
    if (!lw_read_line_headings(sheet, error) || !lw_arrange_items(sheet, error))
        return false;
    arrange_count(sheet);
    arrange_dates(sheet);
    if (!lw_arrange_goods(sheet, "the units in stock", error))
        return false;
    warn_of_spare_columns(sheet);
    const lw_file_column *item = lw_sheet_column(sheet, LW_RECORD_ITEM);
    bool has_count = !item || !item->profile.sample;
    for (int field = UNITS; field <= LW_GOODS_CASES; field++) {
        const lw_file_column *column = lw_sheet_column(sheet, field);
        has_count |= sheet->columns.preset[field] || (column && column->profile.sample);
    }
    return has_count || LW_FAIL(error, LW_BAD_INPUT,
                                "no row has a count under '%.60s'; fill them in, with 0 for none",
                                lw_title_of(sheet, UNITS));
}

/* Goods that are marked with a month keep until its end. */
static long read_expiry(lw_sheet *sheet)
{
    const char *cell = lw_sheet_text(sheet, EXPIRES);
    char dashed[16];
    lw_date first;
    lw_copy_into(dashed, sizeof dashed, cell);
    if (strlen(cell) == strlen("03.2027") && cell[2] == '.' && !strchr(cell + 3, '.'))
        dashed[2] = '-';
    if (!lw_period_read(cell, &first) && !(dashed[2] == '-' && lw_period_read(dashed, &first)))
        return lw_read_row_expiry(sheet, EXPIRES);
    const bool is_week = strchr(cell, 'W') != NULL;
    lw_sheet_note(sheet, "An expiry with no day is taken as the last of its %s.",
                  is_week ? "week" : "month");
    return lw_day_number(&first) + (is_week ? LW_DAYS_PER_WEEK : lw_month_length(&first)) - 1;
}

static int read_minute(lw_sheet *sheet)
{
    const char *cell = lw_sheet_text(sheet, TIME);
    const bool has_own = !lw_is_blank_number(cell);
    const int minute = lw_time_of_day(has_own ? cell : lw_sheet_text(sheet, COUNTED));
    if (has_own && minute < 0)
        lw_sheet_warn(sheet,
                      "the column '%.60s' has cells that are no time like 18:30, so those rows are "
                      "taken as counted in the morning",
                      lw_title_of(sheet, TIME));
    return minute > 0 ? minute : -1;
}

static void check_years(lw_sheet *sheet, const lw_dated_row *row)
{
    const long left = row->last_day == LW_NO_DAY ? 0 : row->last_day - row->day;
    if (row->units > 0 && left < -LW_NEARLY_A_YEAR)
        lw_sheet_warn(sheet,
                      "line %ld: %.60s expired on %s, long before the count, so it is not on hand; "
                      "check the year",
                      row->line, lw_name_in_row(row), lw_date_of_day(row->last_day).text);
    if (row->units > 0 && left > LW_NEARLY_A_YEAR &&
        (double)(left - LW_NEARLY_A_YEAR) > lw_facts_of_row(row).shelf_days)
        lw_sheet_warn(sheet,
                      "line %ld: %.60s expires on %s, far beyond its shelf_life; check the year",
                      row->line, lw_name_in_row(row), lw_date_of_day(row->last_day).text);
    if (row->units > 0 && row->first_day != LW_NO_DAY && row->last_day == LW_NO_DAY &&
        row->day - row->first_day > LW_NEARLY_A_YEAR &&
        (double)(row->day - row->first_day) > lw_facts_of_row(row).shelf_days)
        lw_sheet_warn(sheet, "line %ld: %.60s came on %s, so it has expired; check the year",
                      row->line, lw_name_in_row(row), lw_date_of_day(row->first_day).text);
}

static void read_dates(lw_sheet *sheet, long today, lw_dated_row *row)
{
    row->last_day = read_expiry(sheet);
    row->first_day = lw_read_row_day(sheet, RECEIVED, false);
    row->day = lw_read_row_day(sheet, COUNTED, false);
    row->day = row->day == LW_NO_DAY ? today : row->day;
    row->minute = read_minute(sheet);
    if (row->day > today)
        lw_sheet_reject(sheet, COUNTED, "in the future; correct it, or give that day with --on");
    if (row->first_day > row->day)
        lw_sheet_reject(sheet, RECEIVED,
                        "after the count; if it is still to come, import it as an order");
    if (row->last_day != LW_NO_DAY && row->last_day < row->first_day)
        lw_sheet_reject(sheet, EXPIRES, "before it was received; correct one of the dates");
    if (!sheet->is_row_bad)
        check_years(sheet, row);
}

/* Some systems export a line that nobody counted as 0, with no difference from the books. */
static bool is_uncounted(const lw_sheet *sheet)
{
    if (!lw_has_quantity(sheet))
        return true;
    const lw_file_column *difference = lw_sheet_column(sheet, DIFFERENCE);
    return difference && lw_sheet_peek(sheet, lw_sheet_column(sheet, UNITS)) == 0 &&
           lw_sheet_peek(sheet, difference) == 0 &&
           lw_sheet_peek(sheet, lw_runner_up(&sheet->columns, UNITS)) > 0;
}

static bool is_held(const char *cell)
{
    return lw_lot_status_named(cell) == LW_LOT_HELD;
}

static void read_status(lw_sheet *sheet, lw_dated_row *row)
{
    const char *cell = lw_sheet_text(sheet, STATUS);
    const lw_lot_status status = lw_lot_status_named(cell);
    if (status == LW_LOT_HELD && row->units > 0)
        lw_sheet_warn(sheet, "lots with '%.40s' under '%.60s' are not for sale, and count as 0",
                      cell, lw_title_of(sheet, STATUS));
    if (status == LW_LOT_NOT_UNDERSTOOD)
        lw_sheet_warn(sheet,
                      "'%.40s' under '%.60s' is not understood, so those lots are taken to be for "
                      "sale; if they are not, write 'held'",
                      cell, lw_title_of(sheet, STATUS));
    row->units = status == LW_LOT_HELD ? 0 : row->units;
    lw_warn_of_spare_cells(sheet, is_held);
}

static void read_row(lw_sheet *sheet, long today, lw_dated_row *row)
{
    row->is_left_out = is_uncounted(sheet);
    if (row->is_left_out)
        return;
    row->units = lw_read_quantity(sheet, row);
    read_status(sheet, row);
    read_dates(sheet, today, row);
}

enum {
    HAS_COUNT = 1,
    HAS_BLANK = 2,
    HAS_NEGATIVE = 4
};

static void warn_of_items(lw_sheet *sheet, const lw_dated_rows *rows, const int *marks, int mask,
                          int wanted, const char *what)
{
    enum {
        MOST_NAMED = 6
    };
    const lw_strings *names = &rows->items.index.names;
    lw_text list = {0};
    size_t count = 0;
    for (size_t i = 0; i < names->count; i++)
        if ((marks[i] & mask) == wanted && count++ < MOST_NAMED)
            lw_text_printf(&list, "%s%.40s", list.length ? ", " : "", names->items[i]);
    if (count > MOST_NAMED)
        lw_text_printf(&list, " and %zu more", count - MOST_NAMED);
    if (count > 0)
        lw_sheet_warn(sheet, "%s: %s", list.bytes, what);
    lw_text_free(&list);
}

/* A figure below 0 shows that the books of that item are wrong, so none of its rows is a count. */
static void review(lw_sheet *sheet, lw_dated_rows *rows)
{
    int *marks = lw_allocate(rows->items.index.names.count, sizeof *marks);
    bool has_stock = false;
    for (const lw_dated_row *row = rows->rows; row < rows->rows + rows->count; row++) {
        marks[row->item] |= row->is_left_out ? HAS_BLANK
                            : row->units < 0 ? HAS_NEGATIVE
                                             : HAS_COUNT;
        has_stock |= row->is_left_out || row->units != 0;
    }
    for (lw_dated_row *row = rows->rows; row < rows->rows + rows->count; row++)
        row->units = marks[row->item] & HAS_NEGATIVE ? -1 : row->units;
    warn_of_items(sheet, rows, marks, HAS_NEGATIVE, HAS_NEGATIVE,
                  "a figure below 0 shows that its books are wrong, so it needs a count before it "
                  "is ordered");
    warn_of_items(sheet, rows, marks, ~0, HAS_BLANK,
                  "blank, so uncounted, and left as it was; write 0 if there is none");
    warn_of_items(sheet, rows, marks, ~0, HAS_BLANK | HAS_COUNT,
                  "a row is blank, so the others are taken for the whole count");
    const lw_file_column *books = lw_runner_up(&sheet->columns, UNITS);
    if (!has_stock && rows->count > 1 && books && lw_says_something(books))
        lw_sheet_warn(sheet,
                      "every count is 0; if the figures are under '%.60s', undo this, and "
                      "add --map '%.60s=units'",
                      books->title, books->title);
    free(marks);
}

const lw_dated_file lw_stock_file = {
    .schema = {fields, LW_COUNT(fields), "Item, Units, Expires", UNITS, UNITS, arrange},
    .read = read_row,
    .review = review,
};
