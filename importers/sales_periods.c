#include "importers/sales_periods.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Takings are rounded to the cent, so prices worked out from them differ a little by themselves. */
#define ROUNDING_SPREAD 0.01

enum {
    LONG_ABSENCE_DAYS = 28,
    LONG_ABSENCE_GAPS = 10 /* of the item's usual days between sales */
};

typedef struct {
    long day, last_day;
    double years; /* NaN until the dates settle it */
    double units;
    double price, price_weight; /* the mean over the units sold */
    double ads;
} period;

struct lw_item_periods {
    period *periods; /* by rising day */
    size_t count;
};

static period *period_for(lw_item_periods *item, const lw_sales_line *line)
{
    size_t place = line->day == LW_NO_DAY ? item->count : 0;
    for (size_t end = item->count; place < end;) {
        const size_t middle = (place + end) / 2;
        const period *other = &item->periods[middle];
        if (other->day < line->day || (other->day == line->day && other->last_day < line->last_day))
            place = middle + 1;
        else
            end = middle;
    }
    if (place == item->count || item->periods[place].day != line->day ||
        item->periods[place].last_day != line->last_day)
        *LW_INSERT(item->periods, item->count, place) = (period){
            .day = line->day, .last_day = line->last_day, .years = NAN, .price = NAN, .ads = NAN};
    return &item->periods[place];
}

static void add_line(void *context, const lw_sales_line *line)
{
    lw_sales_periods *periods = context;
    if (line->is_waste)
        return;
    while (periods->item_count <= line->item)
        (void)LW_APPEND(periods->of_item, periods->item_count);
    period *sum = period_for(&periods->of_item[line->item], line);
    sum->units += line->units;
    sum->years = fmax(sum->years, line->years);
    sum->ads = fmax(sum->ads, line->ads);
    if (line->price >= 0 && sum->price_weight == 0)
        sum->price = line->price;
    if (line->price >= 0 && line->units > 0) {
        sum->price_weight += line->units;
        sum->price += (line->price - sum->price) * line->units / sum->price_weight;
    }
    if (line->day != LW_NO_DAY)
        lw_sales_calendar_add(&periods->calendar, line->day);
}

static void time_by_ends(lw_item_periods *item, lw_sheet *sheet)
{
    period *periods = item->periods;
    bool includes_end = true;
    for (size_t i = 1; i < item->count; i++)
        includes_end &= periods[i].day != periods[i - 1].last_day ||
                        periods[i - 1].day == periods[i - 1].last_day;
    for (size_t i = 0; i < item->count; i++)
        periods[i].years = fmax(1, (double)(periods[i].last_day - periods[i].day + includes_end)) /
                           LW_DAYS_PER_YEAR;
    lw_sheet_note(sheet, "%s",
                  includes_end
                      ? "Each period includes its end date."
                      : "Each period stops before its end date, on which the next begins.");
}

/* Rows a day apart cannot each be a week, as --set period_length=7d would have a till's lines. */
static bool check_overlap(const lw_item_periods *item, const lw_sheet *sheet, lw_error *error)
{
    const lw_file_column *units = lw_sheet_column(sheet, LW_SALES_UNITS);
    for (size_t i = 1; i < item->count && !(units && units->heading.unit.periods > 0); i++) {
        const period *before = &item->periods[i - 1];
        if (before->day != LW_NO_DAY &&
            (double)(item->periods[i].day - before->day) < before->years * LW_DAYS_PER_YEAR / 2)
            return LW_FAIL(
                error, LW_BAD_INPUT,
                "%s: the period from %s is %s long, but the next begins on %s. The dates "
                "are enough: leave out %s",
                lw_sheet_name(sheet), lw_date_of_day(before->day).text,
                lw_duration(before->years).text, lw_date_of_day(item->periods[i].day).text,
                lw_sheet_column(sheet, LW_SALES_PERIOD)
                    ? "the column of lengths, with --map 'HEADER='"
                : lw_sheet_has(sheet, LW_SALES_PERIOD) ? "--set period_length"
                                                       : "the end dates, with --map 'HEADER='");
    }
    return true;
}

static bool settle_lengths(lw_sales_periods *periods, lw_sheet *sheet, lw_error *error)
{
    /* Steady weeks or months go by the calendar, on which an item with no row sold none. */
    const long step = lw_sales_calendar_step(&periods->calendar, false);
    const bool goes_by_ends =
        lw_has_both_ends(sheet) || periods->calendar.count < 3 || step == 1 || step < 0;
    periods->shortest_days = periods->longest_days = NAN;
    for (size_t i = 0; i < periods->item_count; i++) {
        lw_item_periods *item = &periods->of_item[i];
        if (goes_by_ends && item->count > 0 && isnan(item->periods[0].years) &&
            item->periods[0].last_day != LW_NO_DAY)
            time_by_ends(item, sheet);
        if (!check_overlap(item, sheet, error))
            return false;
        for (size_t j = 0; j < item->count; j++) {
            periods->shortest_days =
                fmin(periods->shortest_days, item->periods[j].years * LW_DAYS_PER_YEAR);
            periods->longest_days =
                fmax(periods->longest_days, item->periods[j].years * LW_DAYS_PER_YEAR);
        }
    }
    return true;
}

static void warn_of_absences(const lw_sales_periods *periods, lw_sheet *sheet)
{
    const lw_sales_calendar *calendar = &periods->calendar;
    for (size_t i = 0; i < periods->item_count; i++) {
        const lw_item_periods *item = &periods->of_item[i];
        if (item->count < 3)
            continue;
        const long first = item->periods[0].day;
        const long last = item->periods[item->count - 1].day;
        const long usual = LONG_ABSENCE_GAPS * (last - first) / (long)(item->count - 1);
        const long absent = first - calendar->days[0] + calendar->days[calendar->count - 1] - last;
        if (calendar->step == 1 && absent > LONG_ABSENCE_DAYS && absent > usual)
            lw_sheet_warn(sheet,
                          "%s sold only from %s to %s, and the file's other days count as none "
                          "sold; if it was not on sale then, its demand is understated",
                          periods->reader.items.index.names.items[i], lw_date_of_day(first).text,
                          lw_date_of_day(last).text);
        if (calendar->step != 1 &&
            lw_sales_calendar_place(calendar, last) - lw_sales_calendar_place(calendar, first) + 1 <
                calendar->count)
            lw_sheet_warn(sheet, "periods before an item's first row and after its last are left "
                                 "out; if it was on sale then, add rows with 0 units");
    }
}

bool lw_read_sales_periods(lw_sheet *sheet, lw_sales_periods *periods, lw_error *error)
{
    periods->reader = (lw_sales_reader){.take = add_line, .context = periods};

    if (!lw_read_sales(sheet, &periods->reader, error) || !settle_lengths(periods, sheet, error))
        return false;
    periods->has_derived_prices = lw_sheet_has(sheet, LW_SALES_TAKINGS);
    /* "Daily sales" on weekly dates is a rate, not one day in seven. */
    const lw_file_column *units = lw_sheet_column(sheet, LW_SALES_UNITS);
    const bool is_daily =
        fabs(periods->shortest_days - 1) + fabs(periods->longest_days - 1) < 1e-9 &&
        (lw_least_gap(&periods->calendar) == 1 || !units || units->heading.unit.periods == 0);
    periods->follows_calendar =
        periods->calendar.count > 0 && (is_daily || isnan(periods->shortest_days));
    if (!periods->follows_calendar)
        return true;
    if (!lw_sales_calendar_settle(&periods->calendar, is_daily, sheet, error))
        return false;
    warn_of_absences(periods, sheet);
    return true;
}

static lw_sale sale_of(const period *sum)
{
    return (lw_sale){sum->units, sum->years, sum->price > 0 ? lw_tidy(sum->price) : NAN, sum->ads};
}

/* An open day stands for its share of the week, so the weekly rate counts the closed ones. */
static double years_from(const lw_sales_calendar *calendar, long day)
{
    const lw_date date = lw_date_of_day(day);
    const double days = calendar->step == 0 ? lw_month_length(&date) : (double)calendar->step;
    return days * LW_DAYS_PER_WEEK / calendar->open_weekdays / LW_DAYS_PER_YEAR;
}

static lw_sale *sales_by_calendar(const lw_sales_calendar *calendar, const lw_item_periods *item,
                                  size_t *count)
{
    const bool is_daily = calendar->step == 1;
    const size_t first = is_daily ? 0 : lw_sales_calendar_place(calendar, item->periods[0].day);
    *count = is_daily ? calendar->count
                      : lw_sales_calendar_place(calendar, item->periods[item->count - 1].day) + 1 -
                            first;
    lw_sale *sales = lw_allocate(*count, sizeof *sales);
    for (size_t i = 0, next = 0; i < *count; i++) {
        const long day = calendar->days[first + i];
        sales[i] = (lw_sale){.price = NAN, .ads = NAN};
        for (double units = 0; next < item->count && item->periods[next].day == day; next++) {
            sales[i] = sale_of(&item->periods[next]);
            sales[i].units = units += sales[i].units;
        }
        sales[i].years = years_from(calendar, day);
    }
    return sales;
}

/* A period with no sale keeps the price and advertising of the one before, or else after. */
static void fill_gaps(lw_sale *sales, size_t count)
{
    for (size_t i = 1; i < 2 * count - 1; i++) {
        lw_sale *sale = &sales[i < count ? i : 2 * count - 2 - i];
        const lw_sale *known = i < count ? sale - 1 : sale + 1;
        sale->price = isnan(sale->price) ? known->price : sale->price;
        sale->ads = isnan(sale->ads) ? known->ads : sale->ads;
    }
}

static void smooth_rounding(lw_sale *sales, size_t count)
{
    lw_span prices = {INFINITY, 0};
    double takings = 0;
    double units = 0;
    for (size_t i = 0; i < count; i++) {
        prices = (lw_span){fmin(prices.low, sales[i].price), fmax(prices.high, sales[i].price)};
        takings += fmax(0, sales[i].units) * sales[i].price;
        units += fmax(0, sales[i].units);
    }
    for (size_t i = 0; i < count && takings > 0 && prices.high < prices.low * (1 + ROUNDING_SPREAD);
         i++)
        sales[i].price = i == 0 ? lw_tidy(takings / units) : sales[0].price;
}

lw_sale *lw_sales_of_item(const lw_sales_periods *periods, size_t item, size_t *count)
{
    const lw_item_periods *own = item < periods->item_count ? &periods->of_item[item] : NULL;
    *count = own ? own->count : 0;
    if (*count == 0)
        return NULL;
    lw_sale *sales = periods->follows_calendar ? sales_by_calendar(&periods->calendar, own, count)
                                               : lw_allocate(*count, sizeof *sales);
    for (size_t i = 0; !periods->follows_calendar && i < *count; i++)
        sales[i] = sale_of(&own->periods[i]);
    fill_gaps(sales, *count);
    if (periods->has_derived_prices)
        smooth_rounding(sales, *count);
    return sales;
}

void lw_sales_periods_free(lw_sales_periods *periods)
{
    for (size_t i = 0; i < periods->item_count; i++)
        free(periods->of_item[i].periods);
    free(periods->of_item);
    free(periods->calendar.days);
    lw_record_items_free(&periods->reader.items);
}
