#include "importers/sales_dates.h"

#include "base/memory.h"
#include "base/span.h"

#include <math.h>
#include <stdlib.h>

enum {
    A_MONTH = -1, /* as a length */
    SHORTEST_MONTH = 28,
    LONGEST_MONTH = 35, /* of five whole weeks */
    SHORTEST_WEEK = 3,  /* before a holiday */
    LONGEST_PERIOD = 366,
    ROWS_WITH_NO_TIME = 500
};

static bool is_iso_date(const char *cell)
{
    return strnlen(cell, 10) == 10 && cell[4] == '-' && cell[7] == '-';
}

/* Of the month or week that a cell names; 0 for anything else. */
static long length_named(const char *cell)
{
    if (is_iso_date(cell) || !lw_period_read(cell, &(lw_date){0}))
        return 0;
    return strchr(cell, 'W') ? LW_DAYS_PER_WEEK : A_MONTH;
}

static long read_date_cell(lw_sheet *sheet, int field)
{
    const char *cell = lw_sheet_text(sheet, field);
    lw_date date;
    if (!lw_sheet_has(sheet, field))
        return LW_NO_DAY;
    if (lw_is_blank_number(cell))
        lw_sheet_reject(sheet, field, "empty; fill it in, or delete the row");
    else if ((field == LW_SALES_START && !is_iso_date(cell) && lw_period_read(cell, &date)) ||
             lw_sheet_date(sheet, field, &date))
        return lw_day_number(&date);
    return LW_NO_DAY;
}

/* The field whose column stands in for the dates. */
static int dating_field(const lw_sheet *sheet)
{
    const lw_file_column *column = lw_sheet_column(sheet, LW_SALES_START);
    return column ? column->field : LW_SALES_START;
}

/* The 5 of 05, W05 or KW 5; 0 if the cell has no such number. */
static int small_number_in(const char *cell)
{
    const long number = strtol(cell + strcspn(cell, "0123456789"), NULL, 10);
    return number < 100 && *cell != '-' ? (int)number : 0;
}

static long read_date_parts(lw_sheet *sheet, int field)
{
    const char *year = lw_sheet_text(sheet, LW_SALES_YEAR);
    const char *part = lw_sheet_text(sheet, field);
    const int number = small_number_in(part);
    char text[64];
    lw_date date;
    if (!lw_is_year(year)) {
        lw_sheet_reject(sheet, LW_SALES_YEAR, "not a year; write one such as 2026");
        return LW_NO_DAY;
    }
    if (field == LW_SALES_WEEK || number > 0)
        lw_format(text, sizeof text, "%.4s-%s%02d", year, field == LW_SALES_WEEK ? "W" : "",
                  number);
    else
        lw_format(text, sizeof text, "%.4s %s", year, part);
    if (!lw_period_read(text, &date)) {
        lw_sheet_reject(sheet, field, "write a number from 1 to %d",
                        field == LW_SALES_WEEK ? 53 : 12);
        return LW_NO_DAY;
    }
    const int day =
        lw_sheet_has(sheet, LW_SALES_DAY) ? small_number_in(lw_sheet_text(sheet, LW_SALES_DAY)) : 1;
    if (day >= 1 && day <= lw_month_length(&date))
        return lw_day_number(&date) + day - 1;
    lw_sheet_reject(sheet, LW_SALES_DAY, "no such day in that month");
    return LW_NO_DAY;
}

long lw_read_sale_day(const lw_sales_dates *dates)
{
    lw_sheet *sheet = dates->sheet;
    const int field = dating_field(sheet);
    if (dates->day_of_column)
        return dates->day_of_column[sheet->columns.of_field[LW_SALES_UNITS]];
    return field == LW_SALES_MONTH || field == LW_SALES_WEEK
               ? read_date_parts(sheet, field)
               : read_date_cell(sheet, LW_SALES_START);
}

long lw_read_sale_end(const lw_sales_dates *dates)
{
    return lw_has_both_ends(dates->sheet) ? read_date_cell(dates->sheet, LW_SALES_END) : LW_NO_DAY;
}

static int minute_of_row(const lw_sheet *sheet)
{
    const int minute = lw_time_of_day(lw_sheet_text(sheet, LW_SALES_TIME));
    return minute >= 0 || dating_field(sheet) == LW_SALES_UNITS
               ? minute
               : lw_time_of_day(lw_sheet_text(sheet, LW_SALES_START));
}

int lw_read_sale_minute(const lw_sales_dates *dates)
{
    return dates->has_times ? minute_of_row(dates->sheet) : -1;
}

static long first_of_month(long day)
{
    return day + 1 - lw_civil_date_of(day).day;
}

static bool ends_month(long day)
{
    return first_of_month(day + 1) == day + 1;
}

static bool all_end_months(const lw_sales_calendar *dates)
{
    for (size_t i = 0; i < dates->count; i++)
        if (!ends_month(dates->days[i]))
            return false;
    return true;
}

static bool read_dated_headings(lw_sales_dates *dates, lw_error *error)
{
    const lw_sheet *sheet = dates->sheet;
    const lw_columns *columns = &sheet->columns;
    lw_date_evidence evidence = {0};
    for (size_t i = 0; i < columns->count; i++)
        lw_weigh_date(&evidence, columns->items[i].title);
    const lw_date_order chosen = sheet->reading->styles.date_order;
    const lw_date_order order = chosen != LW_ORDER_UNKNOWN ? chosen : lw_date_order_of(&evidence);
    dates->day_of_column = lw_allocate(columns->count, sizeof *dates->day_of_column);
    for (size_t i = 0; i < columns->count; i++) {
        const char *title = columns->items[i].title;
        lw_date date;
        if (columns->items[i].field != LW_SALES_UNITS)
            continue;
        if (!lw_period_read(title, &date) &&
            !lw_serial_date_read(title, sheet->source->day_zero, &date) &&
            !lw_date_read(title, order, &date, error))
            return LW_FAIL_AT(error, "%s: the heading '%.60s'", lw_sheet_name(sheet), title);
        dates->length = length_named(title);
        dates->day_of_column[i] = lw_day_number(&date);
        lw_sales_calendar_add(&dates->dates, dates->day_of_column[i]);
    }
    return true;
}

/* "4 weeks ending" and the like give no length; their spacing does. */
static long length_by_heading(const lw_sheet *sheet)
{
    const lw_file_column *column = lw_sheet_column(sheet, LW_SALES_START);
    if (!column || strpbrk(column->title, "0123456789") ||
        lw_heading_has(&column->heading, "two|four"))
        return 0;
    const double periods = column->heading.unit.periods;
    if (periods == LW_DAYS_PER_YEAR / LW_DAYS_PER_WEEK ||
        lw_is_one_of(column->heading.key, LW_WEEK_ENDS "|wc|wb"))
        return LW_DAYS_PER_WEEK;
    if (periods == 12 || lw_is_one_of(column->heading.key, LW_MONTH_ENDS))
        return A_MONTH;
    return periods == LW_DAYS_PER_YEAR;
}

/* Stops as soon as the rows are known to be of days, and whether they have times. One time on every
 * row, such as 00:00, is only the way that the dates were written. */
static bool look_ahead(lw_sales_dates *dates, lw_error *error)
{
    lw_sheet *sheet = dates->sheet;
    const bool is_periodic = dates->marks_ends || length_by_heading(sheet) != 0;
    bool needs_dates = !dates->day_of_column && lw_sheet_has(sheet, LW_SALES_START);
    int first_minute = -1;
    for (long row = 0;
         needs_dates || (!dates->has_times && (first_minute >= 0 || row < ROWS_WITH_NO_TIME));
         row++) {
        const lw_row_status status = lw_sheet_next_unchecked(sheet, "Reading", error);
        if (status != LW_ROW_READ)
            return status == LW_ROW_END && lw_sheet_rewind(sheet, error);
        const int minute = dates->has_times ? -1 : minute_of_row(sheet);
        first_minute = first_minute < 0 ? minute : first_minute;
        dates->has_times |= minute >= 0 && minute != first_minute;
        const long day = needs_dates ? lw_read_sale_day(dates) : LW_NO_DAY;
        if (day == LW_NO_DAY)
            continue;
        if (dates->dates.count == 0)
            dates->length = length_named(lw_sheet_text(sheet, LW_SALES_START));
        lw_sales_calendar_add(&dates->dates, day);
        needs_dates = is_periodic || ends_month(day);
    }
    return lw_sheet_rewind(sheet, error);
}

static bool settle_length_by_ends(lw_sales_dates *dates, lw_error *error)
{
    const lw_sheet *sheet = dates->sheet;
    const bool has_till_lines = dates->has_times || lw_sheet_has(sheet, LW_SALES_RECEIPT);
    const long step =
        dates->dates.count > 1 ? lw_sales_calendar_step(&dates->dates, has_till_lines) : -1;
    dates->length = step == 0 ? A_MONTH : step > 0 ? step : has_till_lines;
    return dates->length != 0 || dates->dates.count == 0 || lw_sheet_has(sheet, LW_SALES_PERIOD) ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "%s: its dates end periods, but do not tell how long those are; add a column of "
                   "starts, or --set period_length=7d or the like",
                   lw_sheet_name(sheet));
}

static bool settle_length(lw_sales_dates *dates, lw_error *error)
{
    lw_sheet *sheet = dates->sheet;
    const lw_sales_calendar *days = &dates->dates;
    const int field = dating_field(sheet);
    const long gap = lw_least_gap(days);
    const long named = length_by_heading(sheet);
    if (field == LW_SALES_MONTH || field == LW_SALES_WEEK) {
        dates->length = field == LW_SALES_WEEK              ? LW_DAYS_PER_WEEK
                        : lw_sheet_has(sheet, LW_SALES_DAY) ? 0
                                                            : A_MONTH;
        if (field == LW_SALES_WEEK)
            lw_sheet_note(sheet,
                          "Weeks are taken to run from Monday, with 4 January in the first.");
    } else if (dates->length != 0) {
        dates->marks_ends = false; /* such a cell is read as its first day */
    } else if (days->count > 0 && all_end_months(days) && named != LW_DAYS_PER_WEEK && named != 1 &&
               (named == A_MONTH ||
                (days->count > 1 && gap <= LONGEST_MONTH && !dates->has_times))) {
        dates->marks_ends = true;
        dates->length = A_MONTH;
    } else if (named == A_MONTH ? gap >= SHORTEST_MONTH - 3
                                : named > 1 && gap >= (dates->marks_ends ? SHORTEST_WEEK : named)) {
        dates->length = named;
    } else if (dates->marks_ends && named != 1) {
        return settle_length_by_ends(dates, error);
    }
    return true;
}

bool lw_study_sales_dates(lw_sheet *sheet, lw_sales_dates *dates, lw_error *error)
{
    *dates = (lw_sales_dates){.sheet = sheet, .marks_ends = dating_field(sheet) == LW_SALES_END};
    if ((dating_field(sheet) == LW_SALES_UNITS && !read_dated_headings(dates, error)) ||
        !look_ahead(dates, error) || !settle_length(dates, error))
        return false;
    if (dates->marks_ends && dates->length != 0 && dates->length != 1 && !lw_has_both_ends(sheet))
        lw_sheet_note(sheet, "Each date is taken as the last day of its period.");
    return true;
}

void lw_sales_dates_free(lw_sales_dates *dates)
{
    free(dates->dates.days);
    free(dates->day_of_column);
}

/* A period never reaches back into the one before, and a month starts where that one stopped. */
static long start_of_period(const lw_sales_dates *dates, long end, long length)
{
    const size_t place = lw_sales_calendar_place(&dates->dates, end);
    const long since = place > 0 ? end - dates->dates.days[place - 1] : LONG_MAX;
    if (length != A_MONTH)
        return end + 1 - (since < length ? since : length);
    if (since <= LONGEST_MONTH)
        return end + 1 - since;
    return ends_month(end) ? first_of_month(end)
                           : end + 1 - lw_civil_date_of(first_of_month(end) - 1).day;
}

void lw_widen_to_period(const lw_sales_dates *dates, double years, long *first_day, long *last_day)
{
    const double stated = years * LW_DAYS_PER_YEAR;
    const long length = isnan(stated)                 ? dates->length
                        : fabs(years * 12 - 1) < 1e-9 ? A_MONTH
                        : dates->marks_ends
                            ? lround(lw_clamp(stated, (lw_span){1, 2 * LONGEST_PERIOD}))
                            : 0;
    const long day = *first_day;
    if (day == LW_NO_DAY || *last_day != LW_NO_DAY || length == 0 || length == 1)
        return;
    if (dates->marks_ends) {
        *first_day = start_of_period(dates, day, length);
        *last_day = day;
    } else if (length != A_MONTH) {
        *last_day = day + length - 1;
    } else if (first_of_month(day) == day) {
        *last_day = first_of_month(day + LONGEST_MONTH) - 1;
    }
}
