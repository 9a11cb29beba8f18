#include "importers/sales_file.h"

#include "base/memory.h"
#include "importers/sale_status.h"
#include "importers/sales_dates.h"
#include "importers/sales_doubts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A line for this many times the item's smallest must be for several units. */
#define SEVERAL_UNITS 1.9
/* Lengths further apart than this are not both a week, or both a month. */
#define OTHER_PERIOD 0.3
#define LARGEST_AMOUNT 1e15

enum {
    DAYS_TRACKED = 1 << 16 /* 179 years, so that no two days of a shop share a bit */
};

typedef struct {
    long last_day;
    double least_price, most_price;
    char uom[16];
} item_state;

typedef struct {
    lw_sheet *sheet;
    lw_sales_reader *reader;
    lw_units_source source;
    lw_sales_dates dates;
    char currency[4]; /* the first sign met */
    item_state *items;
    size_t item_count;
    /* A web shop gives an order's date and status on its first line only. */
    lw_text receipt, date_cell;
    long day;
    int minute;
    lw_sale_status status;
    unsigned char days_seen[DAYS_TRACKED / 8];
    bool has_repeated_day, has_repeated_item_day;
    long left_out, waste_rows;
} sales_state;

static bool is_marked(const lw_sheet *sheet, int field)
{
    const char *cell = lw_sheet_text(sheet, field);
    return !lw_is_blank_number(cell) && !lw_is_one_of(cell, "0|no|n|false|nein|non");
}

static lw_sale_status read_status(lw_sheet *sheet)
{
    const char *cell = lw_sheet_text(sheet, LW_SALES_STATUS);
    if (is_marked(sheet, LW_SALES_CANCELLED))
        return LW_NO_SALE;
    const lw_sale_status status = *cell ? lw_sale_status_named(cell) : LW_SOLD;
    if (status == LW_STATUS_UNKNOWN)
        lw_sheet_warn(
            sheet, "rows marked '%.60s' are counted as sales; delete them if they are not", cell);
    return status;
}

static void set_text(lw_text *text, const char *string)
{
    lw_text_truncate(text, 0);
    lw_text_add(text, string);
}

static void read_occasion(sales_state *state)
{
    lw_sheet *sheet = state->sheet;
    const char *receipt = lw_sheet_text(sheet, LW_SALES_RECEIPT);
    const char *date = lw_sheet_text(sheet, LW_SALES_START);
    const bool is_same_receipt = *receipt && lw_equal(receipt, state->receipt.bytes);
    const bool is_same_day = state->day != LW_NO_DAY && !lw_sheet_has(sheet, LW_SALES_YEAR) &&
                             (*date ? lw_equal(date, state->date_cell.bytes) : is_same_receipt);
    if (!is_same_day) {
        state->day = lw_read_sale_day(&state->dates);
        set_text(&state->date_cell, date);
    }
    const int minute = lw_read_sale_minute(&state->dates);
    if (minute >= 0 || !is_same_receipt)
        state->minute = minute;
    if (!is_same_receipt || *lw_sheet_text(sheet, LW_SALES_STATUS) ||
        *lw_sheet_text(sheet, LW_SALES_CANCELLED))
        state->status = read_status(sheet);
    if (!is_same_receipt)
        set_text(&state->receipt, receipt);
}

/* NaN for a blank cell. Sets *size to 12 for a quantity in dozens, if it is not NULL. */
static double read_sized(sales_state *state, int field, double *size)
{
    lw_sheet *sheet = state->sheet;
    lw_amount amount;
    if (!*lw_sheet_text(sheet, field) || !lw_read_amount(sheet, field, &amount))
        return NAN;
    if (!(fabs(amount.number) < LARGEST_AMOUNT))
        lw_sheet_reject(sheet, field, "too large a number");
    if (size && lw_is_in_dozens(&amount.unit))
        *size = amount.unit.count;
    else if (*amount.numeral.suffix && (amount.unit.container != LW_LOOSE || amount.unit.count > 0))
        lw_sheet_reject(sheet, field, "by the case or pack; give it in the units that you sell");
    const char *sign = amount.unit.currency;
    if (*sign && !*state->currency)
        memcpy(state->currency, sign, sizeof state->currency);
    else if (*sign && !lw_equal(sign, state->currency))
        lw_sheet_reject(sheet, field,
                        "marked %s, where other amounts are marked %s; export them in one currency",
                        sign, state->currency);
    return amount.unit.is_cents ? amount.number / 100 : amount.number;
}

static double read_signed(sales_state *state, int field)
{
    return read_sized(state, field, NULL);
}

/* The share of the price that the customer paid. */
static double read_share_paid(lw_sheet *sheet)
{
    lw_amount amount;
    if (!*lw_sheet_text(sheet, LW_SALES_DISCOUNT) ||
        !lw_read_amount(sheet, LW_SALES_DISCOUNT, &amount))
        return 1;
    const double off = fabs(amount.number) / (amount.unit.is_percent ? 100 : 1);
    if (off > 1 || (off == 1 && !amount.unit.is_percent))
        lw_sheet_reject(sheet, LW_SALES_DISCOUNT, "write a share from 0%% to 100%%, with its sign");
    return 1 - off;
}

static double read_units(sales_state *state, double takings, double price, double *size)
{
    lw_sheet *sheet = state->sheet;
    if (state->source == LW_UNIT_A_ROW)
        return 1;
    if (state->source == LW_UNITS_FROM_TAKINGS) {
        if (!(price > 0) || isnan(takings))
            lw_sheet_reject(sheet, isnan(takings) ? LW_SALES_TAKINGS : LW_SALES_PRICE,
                            "empty or 0, but the units are takings over price; fill it in");
        return takings / price;
    }
    if (!lw_is_blank_number(lw_sheet_text(sheet, LW_SALES_UNITS)))
        return read_sized(state, LW_SALES_UNITS, state->source == LW_UNITS_IN_COLUMN ? size : NULL);
    if (state->source == LW_UNITS_IN_COLUMN)
        lw_sheet_reject(sheet, LW_SALES_UNITS, "empty; fill it in, or delete the row");
    return 0;
}

static void read_amounts(sales_state *state, lw_sales_line *line)
{
    const double paid = read_share_paid(state->sheet);
    const double takings = read_signed(state, LW_SALES_TAKINGS) *
                           (lw_is_before_discount(state->sheet, LW_SALES_TAKINGS) ? paid : 1);
    const double price = read_signed(state, LW_SALES_PRICE) *
                         (lw_is_before_discount(state->sheet, LW_SALES_PRICE) ? paid : 1);
    double size = 1;
    const double units = read_units(state, takings, price, &size);
    const double returned = read_signed(state, LW_SALES_RETURNS);
    const bool is_return = units < 0 || takings < 0 || price < 0 || state->status == LW_RETURNED ||
                           is_marked(state->sheet, LW_SALES_IS_RETURN);
    line->price = fabs(isnan(takings) || units == 0 || state->source == LW_UNITS_FROM_TAKINGS
                           ? price
                           : takings / units);
    line->units = line->is_waste                 ? fabs(units)
                  : is_return                    ? -fabs(units)
                  : state->status == LW_REFUNDED ? 0
                                                 : units - fmax(0, fabs(returned));

    line->units *= size;
    line->price /= size;
    if (size > 1)
        lw_sheet_note(state->sheet, "Dozens, and their prices, were turned into single units.");

    /* A heading such as "Weekly sales" makes the figure a rate, whatever the period. */
    const lw_file_column *column = lw_sheet_column(state->sheet, LW_SALES_UNITS);
    const double periods =
        column && state->source == LW_UNITS_IN_COLUMN ? column->heading.unit.periods : 0;
    const double span = line->last_day == LW_NO_DAY || line->day == LW_NO_DAY
                            ? NAN
                            : (double)(line->last_day + 1 - line->day) / LW_DAYS_PER_YEAR;
    if (periods > 0 && isnan(line->years) && fabs(span * periods - 1) > OTHER_PERIOD)
        line->years = span;
    if (periods > 0 && isnan(line->years))
        line->years = 1 / periods;
    else if (periods > 0)
        line->units *= periods * line->years;
}

static void read_period(sales_state *state, lw_sales_line *line)
{
    lw_sheet *sheet = state->sheet;
    read_occasion(state);
    line->day = state->day;
    line->minute = state->minute;
    line->is_waste = state->status == LW_WASTED;
    line->last_day = lw_read_sale_end(&state->dates);
    line->years = lw_record_duration(sheet, LW_SALES_PERIOD, false);
    line->is_sold_out = is_marked(sheet, LW_SALES_SOLD_OUT);
    line->ads = lw_record_number(sheet, LW_SALES_ADS, true);
    if (line->last_day != LW_NO_DAY && line->last_day < line->day)
        lw_sheet_reject(sheet, LW_SALES_END, "before the row's start");
    if (line->ads == 0)
        lw_sheet_reject(sheet, LW_SALES_ADS,
                        "the level must be above 0, as demand is multiplied by a power of it; "
                        "count from 1 for none");
}

static item_state *state_of(sales_state *state, size_t item)
{
    while (state->item_count <= item)
        *LW_APPEND(state->items, state->item_count) =
            (item_state){.last_day = LW_NO_DAY, .least_price = INFINITY};
    return &state->items[item];
}

/* Grams and kilos, or cases and pieces, do not add up. */
static void check_uom(sales_state *state, item_state *item)
{
    char uom[sizeof item->uom] = "";
    const char *cell = lw_sheet_text(state->sheet, LW_SALES_UOM);
    memcpy(uom, cell, strnlen(cell, sizeof uom - 1));
    if (!*item->uom)
        memcpy(item->uom, uom, sizeof uom);
    if (*uom && !lw_equal_ignoring_case(uom, item->uom))
        lw_sheet_reject(state->sheet, LW_SALES_UOM,
                        "the item's earlier rows are in '%s'; give all in one unit", item->uom);
}

static void pass_on(sales_state *state, const lw_sales_line *line)
{
    if (line->is_waste) {
        if (line->units >= 0)
            state->reader->take(state->reader->context, line);
        return;
    }
    item_state *item = state_of(state, line->item);
    state->has_repeated_item_day |= item->last_day == line->day;
    item->last_day = line->day;
    if (line->price > 0) {
        item->least_price = fmin(item->least_price, line->price);
        item->most_price = fmax(item->most_price, line->price);
    }
    state->reader->take(state->reader->context, line);
}

static void note_day(sales_state *state)
{
    const unsigned long place = (unsigned long)state->day % DAYS_TRACKED;
    const unsigned char bit = (unsigned char)(1U << place % 8);
    state->has_repeated_day |= state->day != LW_NO_DAY && state->days_seen[place / 8] & bit;
    state->days_seen[place / 8] |= bit;
}

/* A column for each item or each day. All cells are read before any is passed on, so that a bad row
 * gives nothing. */
static void read_grid_row(sales_state *state, const lw_sales_line *row)
{
    lw_sheet *sheet = state->sheet;
    for (int passes_on = 0; passes_on < 2 && !sheet->is_row_bad; passes_on++) {
        for (size_t column = 0; lw_sheet_next_column(sheet, LW_SALES_UNITS, &column);) {
            lw_sales_line line = *row;
            if (state->source == LW_UNITS_IN_DATE_COLUMNS)
                line.day = lw_read_sale_day(&state->dates);
            else
                line.item = lw_item_named(&state->reader->items,
                                          lw_sheet_column(sheet, LW_SALES_UNITS)->title);
            lw_widen_to_period(&state->dates, line.years, &line.day, &line.last_day);
            read_amounts(state, &line);
            if (passes_on && state->status != LW_NO_SALE)
                pass_on(state, &line);
        }
    }
}

static void read_single_row(sales_state *state, lw_sales_line *line)
{
    lw_widen_to_period(&state->dates, line->years, &line->day, &line->last_day);
    read_amounts(state, line);
    lw_sales_line waste = *line;
    waste.is_waste = true;
    waste.units = fabs(read_signed(state, LW_SALES_WASTE));
    if (state->sheet->is_row_bad || state->status == LW_NO_SALE)
        return;
    pass_on(state, line);
    if (*lw_sheet_text(state->sheet, LW_SALES_WASTE))
        pass_on(state, &waste);
}

static void read_row(sales_state *state)
{
    lw_sheet *sheet = state->sheet;
    lw_sales_line line = {0};
    const bool has_item_columns = state->source == LW_UNITS_IN_ITEM_COLUMNS;
    if (has_item_columns ? !lw_check_not_total(sheet)
                         : !lw_read_item(sheet, &state->reader->items, &line.item))
        return;
    read_period(state, &line);
    if (!has_item_columns)
        check_uom(state, state_of(state, line.item));
    if (has_item_columns || state->source == LW_UNITS_IN_DATE_COLUMNS)
        read_grid_row(state, &line);
    else
        read_single_row(state, &line);
    if (sheet->is_row_bad)
        return;
    state->reader->good_rows++;
    state->left_out +=
        state->status == LW_NO_SALE || (state->status == LW_REFUNDED && line.units == 0);
    state->waste_rows += line.is_waste;
    if (!line.is_waste)
        note_day(state);
}

/* Rows may be counted as units only if they are single sales. */
static bool check_counting(sales_state *state, lw_error *error)
{
    lw_sheet *sheet = state->sheet;
    if (!lw_check_single_items(sheet, &state->reader->items, error))
        return false;
    if (!lw_has_till_lines(sheet) && !state->has_repeated_item_day)
        return lw_fail_for_units(sheet, error);
    for (size_t i = 0; i < state->item_count; i++)
        if (state->items[i].most_price >= SEVERAL_UNITS * state->items[i].least_price)
            return LW_FAIL(
                error, LW_BAD_INPUT,
                "no column gives the units sold, and the lines of '%.60s' run from %s to %s, so "
                "some may be for several. Export the quantities too; if each line is one unit, add "
                "--set units=1",
                state->reader->items.index.names.items[i],
                lw_unit_price(state->items[i].least_price).text,
                lw_unit_price(state->items[i].most_price).text);
    lw_sheet_warn(sheet, "no column gives a quantity, so each row is taken as one unit sold");
    return true;
}

static bool has_varying_circumstance(const lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (column->field == LW_IGNORED && column->profile.varies &&
            (column->is_mapped || lw_is_circumstance(column)))
            return true;
    }
    return false;
}

static bool check_items(sales_state *state, lw_error *error)
{
    lw_sheet *sheet = state->sheet;
    const lw_file_column *items = lw_possible_items(sheet, state->has_repeated_day);
    if (state->source == LW_UNITS_IN_ITEM_COLUMNS) {
        lw_sheet_note(sheet, "Each column of numbers was taken as one item's units.");
        return !state->has_repeated_day || has_varying_circumstance(sheet) ||
               LW_FAIL(error, LW_BAD_INPUT,
                       "no column gives the item or the units sold; name them with --map "
                       "'HEADER=item' and --map 'HEADER=units'. These headings need no options: %s",
                       sheet->schema->example);
    }
    if (items && state->has_repeated_day)
        return lw_fail_on_pooling(items, error);
    if (items && items->profile.repeats)
        lw_sheet_warn(sheet,
                      "all rows are taken to be of one item; if '%.60s' names the item, add --map "
                      "'%.60s=item'",
                      items->title, items->title);
    return true;
}

static bool conclude(sales_state *state, lw_error *error)
{
    lw_sheet *sheet = state->sheet;
    const lw_file_column *dates = lw_sheet_column(sheet, LW_SALES_START);
    if (state->source == LW_UNITS_FROM_TAKINGS)
        lw_sheet_note(sheet, "The units are takings over price.");
    if (state->source == LW_UNITS_IN_DATE_COLUMNS)
        lw_sheet_note(sheet, "Each column under a date was taken as the units sold then.");
    lw_warn_of_sales_columns(sheet);
    if (!dates && lw_sheet_has(sheet, LW_SALES_PERIOD) && !lw_sheet_column(sheet, LW_SALES_PERIOD))
        lw_sheet_note(sheet,
                      "With no dates, each row is a period of its own, and none were added up.");
    if (state->left_out > 0)
        lw_sheet_note(sheet, "%ld row%s not counted, being cancelled, refunded or no sale.",
                      state->left_out, state->left_out == 1 ? " was" : "s were");
    if (state->waste_rows > 0)
        lw_sheet_note(sheet, "%ld row%s waste, not sales.", state->waste_rows,
                      state->waste_rows == 1 ? " is" : "s are");
    if (dates && dates->profile.is_utc && dates->profile.has_time)
        lw_sheet_warn(sheet, "the times are in UTC, and each sale counts on its date there; export "
                             "local times if the shop trades across that midnight");
    return state->reader->good_rows == 0 ||
           (check_items(state, error) &&
            (state->source != LW_UNIT_A_ROW || check_counting(state, error))) ||
           LW_FAIL_AT(error, "%s", lw_sheet_name(sheet));
}

bool lw_read_sales(lw_sheet *sheet, lw_sales_reader *reader, lw_error *error)
{
    if (!lw_settle_line_totals(sheet, error))
        return false;
    sales_state state = {
        .sheet = sheet, .reader = reader, .source = lw_units_source_of(sheet), .day = LW_NO_DAY};
    lw_row_status status =
        lw_study_sales_dates(sheet, &state.dates, error) ? LW_ROW_READ : LW_ROW_FAILED;
    while (status == LW_ROW_READ &&
           (status = lw_sheet_next(sheet, "Reading", error)) == LW_ROW_READ)
        read_row(&state);
    const bool ok = status == LW_ROW_END && conclude(&state, error);
    lw_sales_dates_free(&state.dates);
    free(state.items);
    lw_text_free(&state.receipt);
    lw_text_free(&state.date_cell);
    return ok;
}
