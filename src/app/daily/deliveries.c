#include "app/daily/deliveries.h"

#include "app/catalogue/edit.h"
#include "base/names.h"
#include "report/daily/orders.h"
#include "store/catalogue/items.h"
#include "store/catalogue/journal.h"
#include "store/daily/ledger.h"
#include "store/daily/order_lines.h"

#include <stdlib.h>

static const char *const actions[] = {
    [LW_RECEIVE] = "receive", [LW_AMEND] = "amend", [LW_CANCEL] = "cancel"};
static const char *const verbs[] = {
    [LW_RECEIVE] = "Received", [LW_AMEND] = "Amended", [LW_CANCEL] = "Cancelled"};

static bool has_received(const lw_stock_ledger *records, long day)
{
    for (size_t i = 0; i < records->line_count; i++)
        if (records->lines[i].state == LW_LINE_RECEIVED && records->lines[i].due == day)
            return true;
    return false;
}

static void warn_of_slips(const lw_delivery_request *request, const char *name,
                          const lw_stock_ledger *records, const lw_order_line *old,
                          const lw_order_line *line, lw_report *report)
{
    if (labs(line->due - old->due) > LW_NEARLY_A_YEAR)
        lw_report_caution(report, "%s: that is %ld days from when it was due; check the year", name,
                          labs(line->due - old->due));
    if (request->action == LW_RECEIVE && line->units > 2 * old->units && old->units > 0)
        lw_report_caution(report,
                          "%s: that is over twice what was ordered; if it is a slip, give it again "
                          "with --line %lld",
                          name, (long long)line->number);
    if (request->action == LW_RECEIVE && !request->line && line->due < old->due &&
        has_received(records, line->due))
        lw_report_caution(report,
                          "%s: another delivery was received that day already. If this was a "
                          "repeat, put it back with "
                          "'lotwise amend NAME --line %lld --due %s --units %s'",
                          name, (long long)line->number, lw_date_of_day(old->due).text,
                          lw_precise(old->units).text);
    if (line->state != LW_LINE_CANCELLED && !lw_arrives_after_count(records, line))
        lw_report_caution(
            report,
            "%s: the count of %s is taken to include this delivery; if it does not, count again",
            name, lw_date_of_day(records->count_day).text);
}

static void change_line(lw_store *store, const lw_delivery_request *request,
                        const lw_scenario *scenario, const lw_stock_ledger *records,
                        const lw_order_line *old, lw_report *report)
{
    const bool is_on_time = request->names.count == 0;
    lw_order_line line = *old;

    line.units = isnan(request->units) ? line.units : request->units;
    line.due = request->action == LW_RECEIVE && !is_on_time ? request->day
               : request->due != LW_NO_DAY                  ? request->due
                                                            : line.due;
    line.state = request->action == LW_CANCEL    ? LW_LINE_CANCELLED
                 : request->action == LW_RECEIVE ? LW_LINE_RECEIVED
                                                 : line.state;
    lw_order_line_change(store, &line, "", 0);
    warn_of_slips(request, scenario->name, records, old, &line, report);

    lw_text text = {0};
    lw_text_printf(&text, "line %lld: %s unit%s%s%s, %s %s", (long long)line.number,
                   lw_quantity(line.units).text, lw_plural(line.units),
                   *line.supplier ? " from " : "", line.supplier,
                   line.state == LW_LINE_RECEIVED ? "on" : "due", lw_date_of_day(line.due).text);
    if (line.units != old->units)
        lw_text_printf(&text, "; it was for %s", lw_quantity(old->units).text);
    if (line.due != old->due)
        lw_text_printf(&text, "; it was due %s", lw_date_of_day(old->due).text);
    lw_journal_add(store, scenario->id, actions[request->action], "%s", text.bytes);
    lw_report_say(report, LW_PARAGRAPH, "%s %s, %s.", verbs[request->action], scenario->name,
                  text.bytes);
    lw_text_free(&text);
    lw_put_text(report->data, scenario->name);
    lw_put_id(report->data, line.number);
    lw_put_number(report->data, line.units);
    lw_put_day(report->data, line.due);
}

static bool is_meant(const lw_delivery_request *request, const lw_stock_ledger *records,
                     const lw_order_line *line)
{
    if (request->action == LW_RECEIVE && line->placed > request->day)
        return false;
    if (request->line != 0)
        return line->number == request->line;
    /* A count of this morning may have shown that the delivery was short. */
    const bool is_open_today =
        line->state == LW_LINE_OPEN && line->due == request->day &&
        (request->action == LW_RECEIVE || lw_units_missing_from_count(records) > 0);
    return (is_open_today || lw_is_awaited(records, line)) &&
           (!request->supplier || lw_is_same_name(request->supplier, line->supplier));
}

/* Lines that are due have been taken to arrive, so the one that someone speaks of is the last of
 * those if it is being received, and otherwise one that is still to come. */
static const lw_order_line *choose_line(const lw_delivery_request *request,
                                        const lw_stock_ledger *records, const char *name,
                                        lw_error *error)
{
    const lw_order_line *due = NULL;
    const lw_order_line *coming = NULL;
    size_t coming_count = 0;
    for (const lw_order_line *line = records->lines; line < records->lines + records->line_count;
         line++) {
        if (!is_meant(request, records, line))
            continue;
        const bool is_due =
            request->action == LW_RECEIVE ? line->due <= request->day : line->due < request->day;
        due = is_due ? line : due;
        coming = !is_due && !coming ? line : coming;
        coming_count += !is_due;
    }
    const lw_order_line *last =
        records->line_count ? &records->lines[records->line_count - 1] : NULL;
    if (request->action != LW_RECEIVE && coming_count + (due != NULL) > 1)
        lw_error_set(error, LW_BAD_INPUT,
                     "%s has several orders that are not yet received; choose one with --line, as "
                     "'lotwise stock' numbers them",
                     name);
    else if (!due && !coming && !request->line && last && last->state == LW_LINE_OPEN)
        lw_error_set(error, LW_NOT_FOUND,
                     "%s has no order that is still to be received: its count of %s has settled "
                     "the last one. To correct that, add --line %lld",
                     name, lw_date_of_day(records->count_day).text, (long long)last->number);
    else if (!due && !coming)
        lw_error_set(error, LW_NOT_FOUND,
                     "%s has no %sorder that is still to be received; 'lotwise stock' lists them, "
                     "'lotwise import orders' adds one, and --line corrects one that was received",
                     name, request->line ? "such " : "");
    else
        return due ? due : coming;
    return NULL;
}

static bool change_item(lw_store *store, const lw_delivery_request *request, const char *name,
                        lw_report *report, lw_error *error)
{
    lw_scenario scenario;
    if (!lw_require_item(store, name, &scenario, error))
        return false;
    lw_stock_ledger records =
        lw_ledger_read(store, lw_item_of_scenario(store, scenario.id), request->day, request->day);
    const bool is_named = request->names.count > 0;
    const lw_order_line *chosen = is_named ? choose_line(request, &records, name, error) : NULL;
    if (chosen && request->due != LW_NO_DAY && request->due < chosen->placed) {
        lw_error_set(error, LW_BAD_INPUT,
                     "line %lld was placed on %s; give a --due on or after that",
                     (long long)chosen->number, lw_date_of_day(chosen->placed).text);
        chosen = NULL;
    }
    if (chosen)
        change_line(store, request, &scenario, &records, chosen, report);
    for (size_t i = 0; !is_named && i < records.line_count; i++)
        if (is_meant(request, &records, &records.lines[i]) &&
            records.lines[i].due <= request->day &&
            lw_arrives_after_count(&records, &records.lines[i]))
            change_line(store, request, &scenario, &records, &records.lines[i], report);
    lw_ledger_free(&records);
    lw_scenario_free(&scenario);
    return !is_named || chosen;
}

bool lw_change_deliveries(lw_store *store, const lw_delivery_request *request, lw_report *report,
                          lw_error *error)
{
    static const lw_column columns[] = {{"name", NULL, LW_AS_TEXT},
                                        {"line", NULL, LW_AS_WHOLE},
                                        {"units", NULL, LW_AS_QUANTITY},
                                        {"date", NULL, LW_AS_DAY}};
    if (!lw_store_write(store, error))
        return false;
    lw_ids ids =
        request->names.count ? (lw_ids){0} : lw_live_scenarios(store, &(lw_filter){0}, NULL);
    lw_strings all = lw_scenario_names_of(store, &ids);
    const lw_strings *names = request->names.count ? &request->names : &all;
    report->data = LW_REPORT_TABLE(report, NULL, columns);
    bool ok = true;
    for (size_t i = 0; ok && i < names->count; i++)
        ok = change_item(store, request, names->items[i], report, error);
    if (lw_table_rows(report->data) == 0)
        lw_report_say(report, LW_PARAGRAPH, "No delivery is waiting to be confirmed.");
    lw_strings_free(&all);
    free(ids.items);
    if (lw_store_finish(store, ok, error))
        return true;
    lw_report_free(report);
    return false;
}
