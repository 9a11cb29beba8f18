/* A period's length comes from a column, from the units' heading ("Weekly sales"), from start and
 * end dates, or from the spacing of the dates, in that order. */
#include "importers/read/dates.h"
#include "importers/records.h"

#include <limits.h>
#include <math.h>

enum {
    UNITS = LW_RECORD_FIELDS,
    PERIOD,
    START,
    END,
    PRICE,
    ADS
};

static const lw_field fields[] = {
    LW_RECORD_ITEM_FIELD,
    LW_RECORD_TIME_UNIT_FIELD,
    {"units", LW_CELL_TIMED, "unitssold quantitysold qtysold sold quantity qty demand sales menge"},
    {"period_length", LW_CELL_TIMED, "perioddays length duration days weeks months period"},
    {"start", LW_CELL_DATE,
     "startdate from periodstart weekstarting weekstart weekbeginning weekof date datum "
     "weekending"},
    {"end", LW_CELL_DATE, "enddate to until periodend"},
    {"price", LW_CELL_NUMBER, "sellingprice saleprice salesprice unitprice averageprice preis"},
    {"ads", LW_CELL_NUMBER, "advertising advertisements adlevel advertisinglevel adverts"},
};

static void read_date(lw_sheet *sheet, int field, lw_date *date)
{
    if (lw_sheet_has(sheet, field) && lw_is_blank_number(lw_sheet_text(sheet, field)))
        lw_sheet_reject(sheet, field, "empty; fill it in, or delete the row");
    lw_sheet_date(sheet, field, date);
}

static double periods_of_units(const lw_sheet *sheet)
{
    const lw_sheet_column *column = lw_sheet_column_of(sheet, UNITS);
    return column ? column->heading.periods : 0;
}

static void read_sale(lw_sheet *sheet, lw_record *record)
{
    lw_sale *sale = &record->sale;
    sale->units = lw_record_number(sheet, UNITS, true);
    sale->years = lw_record_duration(sheet, PERIOD, false);
    sale->price = lw_record_number(sheet, PRICE, false);
    sale->ads = lw_record_number(sheet, ADS, true);
    if (sale->ads == 0)
        lw_sheet_reject(sheet, ADS,
                        "the level must be above 0, as demand is multiplied by a power of it; "
                        "count from 1 for none");
    /* Such a heading makes the figure a rate, whatever the period. */
    if (periods_of_units(sheet) > 0) {
        sale->years = isnan(sale->years) ? 1 / periods_of_units(sheet) : sale->years;
        sale->units *= periods_of_units(sheet) * sale->years;
    }
    if (!isnan(sale->years))
        return;
    read_date(sheet, START, &record->start);
    read_date(sheet, END, &record->end);
    if (*record->end.text && lw_day_number(&record->end) < lw_day_number(&record->start))
        lw_sheet_reject(sheet, END, "before the row's start");
}

static void time_by_ends(lw_records_file *file, const lw_record *records, lw_sale *sales,
                         size_t count)
{
    bool includes_end = true;
    for (size_t i = 1; i < count; i++)
        includes_end &= !lw_equal(records[i].start.text, records[i - 1].end.text) ||
                        lw_equal(records[i - 1].start.text, records[i - 1].end.text);
    for (size_t i = 0; i < count; i++)
        sales[i].years = fmax(1, (double)(lw_day_number(&records[i].end) -
                                          lw_day_number(&records[i].start) + includes_end)) /
                         LW_DAYS_PER_YEAR;
    lw_strings_add_once(&file->remarks,
                        includes_end
                            ? "Each period includes its end date."
                            : "Each period stops before its end date, on which the next begins.");
}

/* A missing period is left out, not counted as one with no sales. */
static bool time_by_spacing(lw_records_file *file, const lw_record *records, lw_sale *sales,
                            size_t count, lw_error *error)
{
    long step = LONG_MAX;
    for (size_t i = 1; i < count; i++) {
        const long gap = lw_day_number(&records[i].start) - lw_day_number(&records[i - 1].start);
        step = gap > 0 && gap < step ? gap : step;
    }
    bool is_even = step != LONG_MAX;
    bool is_monthly = step >= 28 && step <= 31;
    for (size_t i = 1; i < count; i++) {
        const long gap = lw_day_number(&records[i].start) - lw_day_number(&records[i - 1].start);
        is_even &= gap > 0 && gap % step == 0;
        is_monthly &= gap > 0 && fabs(remainder((double)gap, LW_DAYS_PER_YEAR / 12)) < 3;
    }
    is_monthly &= !is_even || step != 28 || count < 3;
    if (!is_even && !is_monthly)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: from line %ld on, the dates repeat or are not evenly spaced, so they "
                       "do not tell how long a period is; "
                       "add a column of days, or --set period_length=7d",
                       lw_sheet_name(&file->sheet), records[0].line);
    for (size_t i = 0; i < count; i++)
        sales[i].years =
            (is_monthly ? lw_month_length(&records[i].start) : (double)step) / LW_DAYS_PER_YEAR;
    char remark[96];
    lw_format(remark, sizeof remark, "By the spacing of the dates, each row is %s.",
              is_monthly ? "a month" : lw_duration((double)step / LW_DAYS_PER_YEAR).text);
    lw_strings_add_once(&file->remarks, remark);
    const double span =
        (double)(lw_day_number(&records[count - 1].start) - lw_day_number(&records[0].start));
    file->missing_periods +=
        lround(span / (is_monthly ? LW_DAYS_PER_YEAR / 12 : (double)step)) + 1 - (long)count;
    return true;
}

static bool check_columns(const lw_sheet *sheet, lw_error *error)
{
    const lw_sheet_column *period = lw_sheet_column_of(sheet, PERIOD);
    if (period && !period->is_mapped && lw_equal(period->heading.key, "period") &&
        lw_date_read(lw_or(period->sample, ""), 'd', &(lw_date){0}, error))
        return LW_FAIL(error, LW_BAD_INPUT, "%s: '%s' holds dates; add --map '%s=start'",
                       lw_sheet_name(sheet), period->title, period->title);
    return lw_sheet_has(sheet, PERIOD) || lw_sheet_has(sheet, START) ||
           periods_of_units(sheet) > 0 ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "%s: nothing says how long each row's period is; add a column of days or dates, "
                   "or --set period_length=7d",
                   lw_sheet_name(sheet));
}

bool lw_read_sales(lw_records_file *file, const lw_reading *reading, const lw_effort *effort,
                   lw_error *error)
{
    *file = (lw_records_file){0};
    lw_sheet *sheet = &file->sheet;
    bool ok = lw_sheet_open(sheet, fields, LW_COUNT(fields), reading, effort, error) &&
              lw_require_field(sheet, UNITS, error) && check_columns(sheet, error) &&
              lw_read_records(file, read_sale, error);
    for (size_t item = 0, first = 0;
         ok && item < file->item_count && isnan(file->records[0].sale.years);
         first += file->items[item++].count) {
        if (lw_sheet_has(sheet, END))
            time_by_ends(file, &file->records[first], &file->sales[first], file->items[item].count);
        else if (file->items[item].count > 1) /* one row is too few to fit, whatever its period */
            ok = time_by_spacing(file, &file->records[first], &file->sales[first],
                                 file->items[item].count, error);
    }
    return ok;
}
