#include "app/daily/stocktake.h"

#include "app/catalogue/edit.h"
#include "app/daily/show_stock.h"
#include "base/memory.h"
#include "base/unicode.h"
#include "report/wording.h"
#include "store/catalogue/items.h"
#include "store/daily/ledger.h"
#include "store/daily/sales.h"
#include "store/import/imports.h"

#include <stdlib.h>

bool lw_parse_units(const char *text, double *units, lw_error *error)
{
    return (lw_parse_number(text, units) && *units >= 0 && *units < 1e12) ||
           LW_FAIL(error, LW_BAD_INPUT, "give a number from 0 up, such as 12 or 1.5, not '%.40s'",
                   text);
}

static bool is_same_lot(const lw_movement *left, const lw_movement *right)
{
    return left->kind == right->kind && left->units == right->units &&
           left->expires == right->expires && left->received == right->received &&
           left->day_share == right->day_share &&
           left->is_before_delivery == right->is_before_delivery;
}

/* Of what came after a count, only waste and goods ordered for that very day are not in it. */
static bool repeats_last_entry(lw_store *store, int64_t item, const lw_movement *count)
{
    lw_stock_ledger ledger = lw_ledger_of_day(store, item, count->day);
    const lw_movement *known = ledger.movements;
    size_t end = ledger.count;
    while (end > 0 && ((known[end - 1].kind == LW_DELIVERY && !known[end - 1].is_same_day) ||
                       (known[end - 1].kind == LW_WASTE && known[end - 1].day_share == 1)))
        end--;
    const bool is_same = end > 0 && is_same_lot(&known[end - 1], count) &&
                         (end == 1 || known[end - 2].import != known[end - 1].import);
    lw_ledger_free(&ledger);
    return is_same;
}

bool lw_is_count_in_import(lw_store *store, int64_t item, int64_t import, const lw_movement *lots,
                           size_t count)
{
    lw_stock_ledger ledger = lw_ledger_of_day(store, item, lots->day);
    bool *is_matched = lw_allocate(count, sizeof *is_matched);
    size_t known = 0;
    size_t matched = 0;
    for (const lw_movement *lot = ledger.movements; lot < ledger.movements + ledger.count; lot++) {
        size_t match = lot->import == import ? 0 : count;
        while (match < count && (is_matched[match] || !is_same_lot(lot, &lots[match])))
            match++;
        if (match < count)
            is_matched[match] = true;
        known += lot->import == import;
        matched += match < count;
    }
    free(is_matched);
    lw_ledger_free(&ledger);
    return known == count && matched == count;
}

char *lw_doubt_count(lw_store *store, const char *name, const lw_movement *lots, size_t count)
{
    lw_stock_ledger ledger = lw_ledger_of_day(store, lw_item_meant(store, name), lots->day);
    for (size_t i = 0; i < count; i++) {
        lw_movement lot = lots[i];
        lot.place = lot.import = INT64_MAX;
        lw_ledger_add(&ledger, lot);
    }
    const double missing = lw_units_missing_from_count(&ledger);
    lw_remarks warnings = {0};
    LW_REMARK(&warnings, LW_SAY_COUNT_TOO_SMALL, {missing});
    lw_ledger_free(&ledger);
    return missing > 0 ? lw_printf("%s: %s", name, lw_worded(&warnings).text) : NULL;
}

static bool find_live(lw_store *store, const char *name, lw_scenario *scenario, lw_error *error)
{
    if (!lw_require_item(store, name, scenario, error))
        return false;
    return lw_live_scenario(store, lw_item_of_scenario(store, scenario->id)) == scenario->id ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "%s is a what-if, and has no stock of its own; name its item, %s",
                   scenario->name,
                   lw_or(scenario->spec.text[LW_ITEM], "as 'lotwise stock' lists it"));
}

static char *describe(const lw_stock_entry *entry, const char *name)
{
    return lw_printf("%s of %s %s %s%s%s%s", lw_quantity(entry->units).text, name,
                     entry->kind == LW_WASTE ? "thrown away on" : "on the shelf on",
                     lw_date_of_day(entry->day).text,
                     entry->is_before_delivery ? ", before its deliveries" : "",
                     lw_is_empty(entry->reason) ? "" : ": ", lw_or(entry->reason, ""));
}

static bool record(lw_store *store, lw_stock_entry *entry, lw_report *report, lw_error *error)
{
    static const lw_column columns[] = {{"name", NULL, LW_AS_TEXT},
                                        {"units", NULL, LW_AS_QUANTITY},
                                        {"date", NULL, LW_AS_DAY},
                                        {"import", NULL, LW_AS_WHOLE}};
    const char *kind = entry->kind == LW_WASTE ? "waste" : LW_COUNT_KIND;
    lw_scenario scenario = {0};
    const bool ok = find_live(store, entry->name, &scenario, error);
    lw_movement movement = {entry->kind,           entry->day,
                            entry->units,          .expires = LW_NO_DAY,
                            .received = LW_NO_DAY, .is_before_delivery = entry->is_before_delivery};
    if (ok) {
        const char *item_name = lw_or(scenario.spec.text[LW_ITEM], scenario.name);
        char *doubt =
            entry->kind == LW_WASTE ? NULL : lw_doubt_count(store, item_name, &movement, 1);
        char *text = describe(entry, scenario.name);
        lw_report_warn(report, lw_or(doubt, ""));
        if (entry->day + LW_NEARLY_A_YEAR < lw_sales_end(store))
            lw_report_caution(report, "%s is long before the latest sales; check the year",
                              lw_date_of_day(entry->day).text);
        lw_report_say(report, LW_LEAD, "Recorded %s.", text);
        if (entry->kind == LW_WASTE ||
            !repeats_last_entry(store, lw_item_of_scenario(store, scenario.id), &movement)) {
            entry->import = movement.import = lw_import_add(store, kind, "the keyboard");
            lw_movement_add(store, item_name, &movement, entry->reason);
            lw_import_close_for(store, movement.import, scenario.id, kind, text);
        }
        report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
        lw_put_text(report->data, scenario.name);
        lw_put_number(report->data, entry->units);
        lw_put_day(report->data, entry->day);
        lw_put_id(report->data, movement.import);
        free(doubt);
        free(text);
    }
    lw_scenario_free(&scenario);
    return ok;
}

static void compare_with_books(const lw_stock_entry *entry, double before, double after,
                               lw_report *report)
{
    if (isnan(before) || isnan(after))
        return;
    if (entry->kind == LW_WASTE)
        lw_report_say(report, LW_PARAGRAPH, "That leaves %s.", lw_quantity(after).text);
    else if (fabs(after - before) < 0.5)
        lw_report_say(report, LW_PARAGRAPH, "That agrees with the books.");
    else
        lw_report_say(report, LW_PARAGRAPH, "The stock goes from %s to %s.",
                      lw_quantity(before).text, lw_quantity(after).text);
    if (entry->kind == LW_WASTE && entry->units >= before + 1 && before > 0 && after == 0)
        lw_report_caution(
            report,
            "the books had only %s; count it, or if this was a slip, use 'lotwise undo import'",
            lw_quantity(before).text);
}

bool lw_enter_stock(lw_store *store, lw_stock_entry *entry, lw_report *report, lw_error *error)
{
    if (entry->reason && !lw_utf8_is_valid(entry->reason))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "the reason is not UTF-8; check the terminal's encoding");
    const double before = lw_on_hand_of(store, entry->name, entry->day);
    if (!lw_store_write(store, error) ||
        !lw_store_finish(store, record(store, entry, report, error), error)) {
        lw_report_free(report);
        return false;
    }
    compare_with_books(entry, before, lw_on_hand_of(store, entry->name, entry->day), report);
    if (entry->day > lw_today_number())
        lw_report_caution(report, "%s is in the future, so today's order does not see this",
                          lw_date_of_day(entry->day).text);
    return true;
}
