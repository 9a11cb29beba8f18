#include "store/daily/sales.h"
#include "app/import/file_kinds.h"
#include "app/import/known_items.h"
#include "app/import/till_prices.h"
#include "app/import/till_times.h"
#include "app/import/waste.h"
#include "base/memory.h"
#include "base/span.h"
#include "importers/read/layout.h"
#include "importers/sales_calendar.h"
#include "importers/sales_columns.h"
#include "importers/sales_file.h"
#include "report/import/imports.h"
#include "store/catalogue/items.h"
#include "store/daily/ledger.h"
#include "store/import/imports.h"
#include "store/import/sales_staging.h"

#include <stdlib.h>

enum {
    LONG_GAP_DAYS = 14, /* and ten times the usual: then a file is taken to leave those days out */
    LONG_GAP_RATIO = 10,
    MOST_EMPTIED_DAYS = 7,
    LONGEST_PERIOD = 366,
    LONGEST_RECORD = 50 * 366
};

typedef struct {
    lw_store *store;
    const lw_file_request *request;
    lw_sheet sheet;
    lw_sales_reader reader;
    /* Each item's latest line. A till's lines come day by day, so most are added up here. */
    lw_staged_sale *latest;
    size_t item_count;
    lw_sales_calendar calendar, ends;
    long longest_period;
    lw_day_span *spans;
    lw_sales_merge merge;
    lw_ids unknown;
    long recorded_end; /* of the sales that are there already */
    lw_till_times times;
    lw_dated_row *waste;
    size_t waste_count;
    lw_change_counts waste_counts;
    lw_day_span waste_days; /* of the waste that is there already */
    bool has_prices;
    lw_some_names prices; /* that have followed the till */
} sales_import;

static void take_line(void *context, const lw_sales_line *line)
{
    sales_import *import = context;
    if (line->is_waste) {
        /* A 0 matters only where it corrects a record, and a long file has millions. */
        if (line->units > 0 ||
            (line->day >= import->waste_days.first && line->day <= import->waste_days.last))
            *LW_APPEND(import->waste, import->waste_count) =
                (lw_dated_row){.item = line->item, .units = line->units, .day = line->day};
        return;
    }
    const long days = isnan(line->years)
                          ? 0
                          : lround(lw_clamp(line->years * LW_DAYS_PER_YEAR, (lw_span){1, 1e6}));
    const long last_day =
        days > 0 && line->last_day == LW_NO_DAY ? line->day + days - 1 : line->last_day;
    while (import->item_count <= line->item)
        LW_APPEND(import->latest, import->item_count)->day = LW_NO_DAY;
    lw_staged_sale *sale = &import->latest[line->item];
    if (sale->day != line->day || sale->last_day != last_day) {
        if (sale->day != LW_NO_DAY)
            lw_stage_sale(import->store, sale);
        *sale = (lw_staged_sale){line->item, line->day, last_day, .units = 0};
        lw_sales_calendar_add(&import->calendar, line->day);
    }
    if (line->last_day > line->day)
        lw_sales_calendar_add(&import->ends, line->last_day);
    if (last_day != LW_NO_DAY && last_day + 1 - line->day > import->longest_period)
        import->longest_period = last_day + 1 - line->day;
    sale->units += line->units;
    if (line->price >= 0 && line->units > 0) {
        sale->takings += line->units * line->price;
        sale->priced_units += line->units;
        import->has_prices = true;
    }
    if (line->minute >= 0 && line->units > 0 && last_day == LW_NO_DAY) {
        lw_till_times_add(&import->times, line->day, line->minute);
        sale->timed_lines++;
        sale->last_minute = fmax(sale->last_minute, line->minute);
        sale->total_minutes += line->minute;
    }
    if (line->is_sold_out)
        sale->kind = LW_SOLD_OUT;
}

static bool check_columns(lw_sheet *sheet, lw_error *error)
{
    if (!lw_sheet_has(sheet, LW_SALES_START))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: no column gives the dates, and sales are kept by day; add one, or use "
                       "'lotwise fit demand'",
                       lw_sheet_name(sheet));
    return true;
}

/* Whether periods stop before their end dates, as each of those begins the next. */
static bool ends_begin_periods(const sales_import *import)
{
    const lw_sales_calendar *starts = &import->calendar;
    const size_t place =
        import->ends.count ? lw_sales_calendar_place(starts, import->ends.days[0]) : starts->count;
    return place < starts->count && starts->days[place] == import->ends.days[0];
}

static void find_spans(sales_import *import, long last_day)
{
    const lw_sales_calendar *calendar = &import->calendar;
    const long first = calendar->days[0];
    const long last = calendar->days[calendar->count - 1];
    const long usual = calendar->step ? calendar->step : 31;
    size_t count = 0;
    for (size_t i = 0; i < calendar->count; i++) {
        const long gap = i > 0 ? calendar->days[i] - calendar->days[i - 1] : 0;
        const bool is_daily = last_day == LW_NO_DAY;
        const long period = import->longest_period > usual ? import->longest_period : usual;
        const bool is_long = is_daily
                                 ? gap > LONG_GAP_DAYS && gap * (long)(calendar->count - 2) >
                                                              LONG_GAP_RATIO * (last - first - gap)
                                 : gap > period;
        if (i == 0 || is_long ||
            (calendar->count == 2 && gap > LW_NEARLY_A_YEAR && import->recorded_end <= first + 1))
            LW_APPEND(import->spans, count)->first = calendar->days[i];
        import->spans[count - 1].last = calendar->days[i] + (is_daily ? 0 : period - 1);
    }
    if (last_day != LW_NO_DAY)
        import->spans[count - 1].last = last_day > last ? last_day : last;
    import->merge.spans = import->spans;
    import->merge.span_count = count;
}

static bool check_lines(sales_import *import, lw_error *error)
{
    lw_sheet *sheet = &import->sheet;
    const lw_sales_calendar *calendar = &import->calendar;
    const lw_strings *names = &import->reader.items.index.names;
    if (calendar->count == 0)
        return LW_FAIL(error, LW_BAD_INPUT, "%s has no sales, so nothing was imported",
                       lw_sheet_name(sheet));
    if (!*names->items[0])
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "%s: no column gives the item; if all rows are of one, name it with --set item=NAME",
            lw_sheet_name(sheet));
    const lw_date first = lw_date_of_day(calendar->days[0]);
    const lw_date last = lw_date_of_day(calendar->days[calendar->count - 1]);
    if (lw_day_number(&last) - lw_day_number(&first) > LONGEST_RECORD ||
        import->longest_period > LONGEST_PERIOD || calendar->step > LONGEST_PERIOD)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: its sales run from %s to %s; a file can cover 50 years, and a row one "
                       "year, so check the dates",
                       lw_sheet_name(sheet), first.text, last.text);
    if (lw_day_number(&last) > lw_today_number())
        lw_sheet_warn(sheet, "its sales run until %s, which is in the future; check the dates",
                      last.text);
    return true;
}

static bool stage(sales_import *import, lw_error *error)
{
    lw_sheet *sheet = &import->sheet;
    lw_sales_calendar *calendar = &import->calendar;
    import->reader = (lw_sales_reader){.take = take_line, .context = import};
    if (!lw_read_sales(sheet, &import->reader, error) ||
        !lw_check_rows(sheet, import->reader.good_rows, import->request->skips_bad, "imported",
                       error))
        return false;
    for (size_t i = 0; i < import->item_count; i++)
        if (import->latest[i].day != LW_NO_DAY)
            lw_stage_sale(import->store, &import->latest[i]);
    /* Uneven dates are days. Only a steady spacing makes each row a longer period's total. */
    const long step = import->longest_period > 0 || calendar->count < 3
                          ? 1
                          : lw_sales_calendar_step(calendar, lw_has_till_lines(sheet));
    calendar->step = step < 0 ? 1 : step;
    if (!check_lines(import, error))
        return false;
    const long last_day =
        lw_total_staged_sales(import->store, calendar->step, ends_begin_periods(import));
    find_spans(import, last_day);
    if (last_day != LW_NO_DAY)
        lw_till_times_free(&import->times);
    else if (import->times.count > 0)
        lw_time_staged_sales(import->store, lw_share_of_till, &import->times);
    if (last_day != LW_NO_DAY)
        lw_sheet_warn(
            sheet,
            "the rows are taken as totals of several days, and spread evenly over them. Export "
            "sales by day if you can; if each row is one day's, add --set period_length=1d");
    for (size_t i = 1; i < import->merge.span_count; i++)
        lw_sheet_warn(sheet,
                      "the file has nothing from %s to %s, so those days are left as they were",
                      lw_date_of_day(import->spans[i - 1].last + 1).text,
                      lw_date_of_day(import->spans[i].first - 1).text);
    return true;
}

/* A name and a code in one row are one item, unless each is an item of its own already: one code
 * may stand beside several names, and one description beside several codes. */
static void join_other_name(sales_import *import, int64_t item, const char *other_name)
{
    lw_store *store = import->store;
    const int64_t other = lw_item_meant(store, other_name);
    const bool is_listed = other != 0 && lw_is_listed(store, other);
    if (other == item || (is_listed && lw_is_listed(store, item)) ||
        (other != 0 && lw_has_sales(store, other) &&
         !(is_listed && lw_has_sales_as(store, other, other_name))))
        return;
    lw_start_sales_import(store, &import->merge);
    const int64_t joined = lw_alias_for(store, other_name).item;
    lw_move_aliases(store, import->merge.import, is_listed ? item : joined,
                    is_listed ? joined : item);
}

static void merge_item(sales_import *import, size_t number)
{
    const char *name = import->reader.items.index.names.items[number];
    const char *other_name = lw_other_name(&import->reader.items, number);
    const bool writes = import->merge.source != NULL;
    const lw_item_alias alias = (writes ? lw_alias_for : lw_alias_named)(import->store, name);
    if (writes && *other_name)
        join_other_name(import, alias.item, other_name);
    lw_merge_staged_item(import->store, &import->merge, number, alias.id, name);
}

/* One mistyped year makes a file cover every day in between. */
static bool check_emptied_days(sales_import *import, lw_error *error)
{
    const lw_sales_calendar *calendar = &import->calendar;
    lw_ids days = lw_emptied_days(import->store);
    long unlisted = 0;
    for (size_t i = 0; i < days.count && calendar->step == 1 && import->longest_period <= 1; i++) {
        const size_t place = lw_sales_calendar_place(calendar, days.items[i]);
        unlisted += place == calendar->count || calendar->days[place] != days.items[i];
    }
    free(days.items);
    return unlisted <= MOST_EMPTIED_DAYS || import->request->is_forced ||
           LW_FAIL(
               error, LW_BAD_INPUT,
               "%s runs from %s to %s, and would zero the recorded sales of %ld days for which it "
               "has no row, so nothing was "
               "imported. Correct the date that is wrong, or if nothing did sell then, add --force",
               lw_sheet_name(&import->sheet), lw_date_of_day(calendar->days[0]).text,
               lw_date_of_day(calendar->days[calendar->count - 1]).text, unlisted);
}

/* A till's 0 corrects its own record, and says nothing against a sheet of waste. */
static void drop_idle_zeros(sales_import *import)
{
    char *const *names = import->reader.items.index.names.items;
    size_t kept = 0;
    for (size_t i = 0; i < import->waste_count; i++) {
        const lw_dated_row row = import->waste[i];
        if (row.units > 0 ||
            lw_has_waste_from_till(import->store, lw_item_meant(import->store, names[row.item]),
                                   row.day))
            import->waste[kept++] = row;
    }
    import->waste_count = kept;
}

/* Leaves in `unknown` those that were made. */
static void add_scenarios(sales_import *import)
{
    lw_ids *unknown = &import->unknown;
    char *const *names = import->reader.items.index.names.items;
    size_t made = 0;
    for (size_t i = 0; i < unknown->count; i++)
        if (lw_add_till_scenario(import->store, &import->merge, names[unknown->items[i]],
                                 &import->sheet))
            unknown->items[made++] = unknown->items[i];
    unknown->count = made;
}

static bool merge(sales_import *import, const lw_work_options *work_options, lw_error *error)
{
    lw_store *store = import->store;
    const lw_record_items *items = &import->reader.items;
    const lw_strings *names = &items->index.names;
    lw_sales_merge *merge = &import->merge;
    merge->source = import->request->is_dry_run ? NULL : lw_sheet_base_name(&import->sheet);
    for (size_t i = 0; i < import->item_count; i++) {
        if (!lw_proceed(work_options, "Saving", (double)i / (double)names->count, error))
            return false;
        if (import->latest[i].day != LW_NO_DAY)
            merge_item(import, i);
    }
    lw_replace_other_aliases(store, merge);
    if (!check_emptied_days(import, error))
        return false;
    import->unknown = lw_unknown_items(store, items);
    lw_merge_till_times(store, &import->times, merge, &import->sheet);
    drop_idle_zeros(import);
    lw_merge_waste(store, 0, import->waste, import->waste_count, items, &import->waste_counts,
                   &import->sheet);
    if (!merge->source)
        return true;
    if (import->waste_counts.added + import->waste_counts.changed > 0) {
        lw_start_sales_import(store, merge);
        lw_merge_waste(store, merge->import, import->waste, import->waste_count, items,
                       &(lw_change_counts){0}, NULL);
    }
    lw_cover_absent_items(store, merge);
    for (size_t i = 0; i < names->count && import->has_prices; i++)
        lw_follow_till_price(store, merge, names->items[i], import->request->adds_items,
                             &import->prices);
    if (import->request->adds_items)
        add_scenarios(import);
    if (merge->import != 0)
        lw_import_close(store, merge->import, "import",
                        "sales of %s to %s from %s: %ld days of items added, %ld changed",
                        lw_date_of_day(import->spans[0].first).text,
                        lw_date_of_day(import->spans[merge->span_count - 1].last).text,
                        merge->source, merge->counts.added, merge->counts.changed);
    return true;
}

static void report_items(const sales_import *import, lw_report *report)
{
    const lw_file_request *request = import->request;
    const size_t count = import->reader.items.index.names.count;
    lw_some_names unknown = lw_some_items(&import->reader.items, &import->unknown);
    lw_report_say(report, LW_PARAGRAPH, "It covers %zu item%s from %s to %s.", count,
                  lw_plural((double)count), lw_date_of_day(import->spans[0].first).text,
                  lw_date_of_day(import->spans[import->merge.span_count - 1].last).text);
    lw_report_names(report,
                    !request->adds_items  ? "Items that no scenario has (--add makes one for each)"
                    : request->is_dry_run ? "Scenarios to be made"
                                          : "New scenarios",
                    &unknown);
    lw_strings_free(&unknown.first);
    lw_report_names(report, "Prices that follow the till", &import->prices);
    const lw_change_counts *waste = &import->waste_counts;
    if (waste->added + waste->changed > 0)
        lw_report_say(report, LW_PARAGRAPH, "Records of waste: %ld added, %ld changed.",
                      waste->added, waste->changed);
    if (import->merge.emptied > 0)
        lw_report_caution(
            report,
            "this file covers %ld daily total%s on record but has no sales there, so it "
            "makes them 0; "
            "if one of its dates is wrong, undo this import",
            import->merge.emptied, lw_plural((double)import->merge.emptied));
}

bool lw_import_sales(lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    sales_import import = {.store = store, .request = request};
    bool ok =
        lw_sheet_open(&import.sheet, &lw_sales_schema, &request->reading, work_options, error) &&
        check_columns(&import.sheet, error) &&
        (request->is_dry_run || lw_store_make(store, error)) && lw_store_read(store, error);
    if (ok) {
        lw_sales_staging_start(store);
        import.recorded_end = lw_sales_end(store);
        lw_days_with_waste(store, &import.waste_days.first, &import.waste_days.last);
        ok = lw_store_finish(store, true, error);
    }
    /* Staging touches only temporary tables, so its long transaction locks no one out. */
    ok = ok && lw_store_read(store, error) &&
         lw_store_finish(store, stage(&import, error), error) &&
         (request->is_dry_run ? lw_store_read : lw_store_write)(store, error) &&
         lw_store_finish(store, merge(&import, work_options, error), error);
    lw_report_import(report,
                     &(lw_import_view){&import.sheet, "daily total", import.reader.good_rows,
                                       ok ? &import.merge.counts : NULL, NULL, request->is_dry_run,
                                       import.merge.import});
    if (ok)
        report_items(&import, report);
    lw_sheet_close(&import.sheet);
    lw_record_items_free(&import.reader.items);
    lw_till_times_free(&import.times);
    lw_strings_free(&import.prices.first);
    free(import.waste);
    free(import.latest);
    free(import.calendar.days);
    free(import.ends.days);
    free(import.spans);
    free(import.unknown.items);
    return ok;
}
