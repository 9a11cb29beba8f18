#include "report/daily/orders.h"

#include "base/memory.h"
#include "base/names.h"
#include "report/wording.h"

#include <stdlib.h>
#include <string.h>

static const char *const status_names[] = {[LW_TO_ORDER] = "order",
                                           [LW_PLACED] = "placed",
                                           [LW_ALREADY_PLACED] = "already_placed",
                                           [LW_ENOUGH] = "enough",
                                           [LW_UNPROFITABLE] = "unprofitable",
                                           [LW_DELIVERY_SKIPPED] = "delivery_skipped",
                                           [LW_OVER_BUDGET] = "over_budget",
                                           [LW_NOT_TODAY] = "not_today",
                                           [LW_NEEDS_COUNT] = "needs_count",
                                           [LW_DUPLICATE] = "duplicate",
                                           [LW_INACTIVE] = "inactive",
                                           [LW_NOT_ORDERABLE] = "invalid"};

char *lw_describe_line(double units, double pack, const char *supplier, long due)
{
    lw_text text = {0};
    lw_text_printf(&text, "%s unit%s", lw_quantity(units).text, lw_plural(units));
    if (pack > 0 && pack != 1)
        lw_text_printf(&text, " (%s pack%s)", lw_quantity(units / pack).text,
                       lw_plural(units / pack));
    lw_text_printf(&text, "%s%s, due %s", *supplier ? " from " : "", supplier,
                   lw_date_of_day(due).text);
    return lw_text_take(&text);
}

char *lw_describe_inactive(const lw_strings *names)
{
    enum {
        MOST_NAMED = 3
    };
    lw_text text = {0};
    lw_text_printf(&text, "%zu item%s inactive:", names->count,
                   names->count == 1 ? " is" : "s are");
    for (size_t i = 0; i < names->count && i < MOST_NAMED; i++)
        lw_text_printf(&text, "%s %s", i > 0 ? "," : "", names->items[i]);
    lw_text_add(&text, names->count > MOST_NAMED ? " and others." : ".");
    return lw_text_take(&text);
}

static bool is_decided(const lw_advice *line)
{
    return line->status <= LW_NOT_TODAY && !isnan(line->on_hand);
}

static double amount_of(const lw_advice *line)
{
    return lw_tidy(line->units * line->unit_cost);
}

static void put_data(lw_table *table, const lw_advice *line)
{
    const lw_decision *decision = &line->decision;
    const lw_outlook *outlook = &decision->best.outlook;
    const bool has_outlook = is_decided(line);
    lw_put_text(table, line->name);
    lw_put_text(table, line->supplier);
    lw_put_number(table, line->units);
    lw_put_number(table, line->pack > 0 ? round(line->units / line->pack) : NAN);
    lw_put_number(table, lw_tidy(line->unit_cost));
    lw_put_number(table, line->units > 0 ? amount_of(line) : 0);
    lw_put_day(table, line->status == LW_NOT_ORDERABLE ? LW_NO_DAY : decision->due);
    lw_put_number(table, lw_tidy(line->on_hand));
    lw_put_number(table, lw_tidy(line->on_order));
    lw_put_text(table, status_names[line->status]);
    lw_put_day(table, has_outlook && line->units == 0 ? decision->next_order_day : LW_NO_DAY);
    lw_put_day(table, has_outlook ? decision->following_due : LW_NO_DAY);
    const double figures[] = {outlook->early_demand - outlook->early_short, outlook->early_thrown,
                              outlook->run_out_chance, decision->fewer.cost, decision->more.cost};
    for (size_t i = 0; i < LW_COUNT(figures); i++)
        lw_put_number(table, has_outlook ? round(1e4 * figures[i]) / 1e4 : NAN);
    lw_put_text(table, line->code);
    lw_put_text(table, lw_worded_in_line(&line->warnings).text);
    lw_put_number(table, lw_tidy(line->fee));
    lw_put_number(table, line->status == LW_PLACED ? line->units : fmax(0, line->placed_units));
}

static void report_data(lw_report *report, const lw_order *order)
{
    static const char *const keys[] = {"name",
                                       "supplier",
                                       "order_qty",
                                       "packs",
                                       "unit_cost",
                                       "amount",
                                       "due",
                                       "on_hand",
                                       "on_order",
                                       "status",
                                       "next_order",
                                       "following_due",
                                       "to_sell",
                                       "to_expire",
                                       "run_out_chance",
                                       "pack_fewer_cost",
                                       "pack_more_cost",
                                       "supplier_sku",
                                       "warnings",
                                       "delivery_fee",
                                       "placed_qty"};
    report->data = lw_report_table(report, NULL, NULL, 0);
    for (size_t i = 0; i < LW_COUNT(keys); i++)
        lw_table_add_column(report->data, keys[i], NULL,
                            lw_is_one_of(keys[i], "due|next_order|following_due") ? LW_AS_DAY
                                                                                  : LW_AS_TEXT);
    for (size_t i = 0, shown = lw_shown_lines(order); i < shown; i++)
        put_data(report->data, &order->lines[i]);
}

static void add_neighbour(lw_text *text, const lw_advice *line, const lw_order_option *option,
                          const char *side)
{
    if (isnan(option->units))
        return;
    const double change = fabs(option->units - line->units);
    if (option->units == 0)
        lw_text_add(text, " Ordering none");
    else if (line->pack > 1 && lw_is_on(change, line->pack))
        lw_text_printf(text, " A pack %s", side);
    else
        lw_text_printf(text, " %s %s", lw_quantity(change).text, side);
    lw_text_printf(text, " would %s %s.", option->cost < -0.005 ? "save" : "cost",
                   lw_money(fabs(option->cost)).text);
}

/* Whole units where they are many, as a forecast has no more digits than that. */
static lw_word about(double units)
{
    return lw_quantity(units >= 10 ? round(units) : round(10 * units) / 10);
}

static char *why_not(const lw_advice *line)
{
    const long next = line->decision.next_order_day;
    if (line->status == LW_ALREADY_PLACED)
        return lw_printf("%s ordered today already", lw_quantity(line->placed_units).text);
    if (line->status == LW_DELIVERY_SKIPPED)
        return lw_copy("waits for a larger delivery");
    if (line->status == LW_UNPROFITABLE)
        return lw_copy("would lose money");
    if (line->status == LW_OVER_BUDGET)
        return lw_copy("left out for the budget");
    if (line->status == LW_NEEDS_COUNT)
        return lw_copy("needs a count");
    if (line->status == LW_DUPLICATE)
        return lw_copy("a what-if");
    if (line->status == LW_INACTIVE)
        return lw_copy("inactive: no demand, and no sales, stock or orders for eight weeks");
    if (line->status == LW_NOT_ORDERABLE)
        return lw_copy("see the warning");
    if (next == LW_NO_DAY)
        return lw_copy("no order in sight");
    return lw_printf("order next on %s", lw_short_date(next).text);
}

char *lw_explain_line(const lw_advice *line)
{
    const lw_decision *decision = &line->decision;
    const lw_outlook *outlook = &decision->best.outlook;
    if (!is_decided(line) || !decision->is_order_day || line->status == LW_ALREADY_PLACED) {
        char *reason = why_not(line);
        char *text = lw_printf("%s: %s.", line->name, reason);
        free(reason);
        return text;
    }
    lw_text text = {0};
    lw_text_printf(&text, "%s: before the following delivery, on %s, %s should sell and %s spoil.",
                   line->name, lw_short_date(decision->following_due).text,
                   about(outlook->early_demand - outlook->early_short).text,
                   about(outlook->early_thrown).text);
    if (outlook->short_before >= 0.5)
        lw_text_printf(&text, " About %s will be short before this one comes.",
                       about(outlook->short_before).text);
    if (line->units != line->advised_units)
        lw_text_printf(&text, " The best order alone is %s, which gains %s.",
                       lw_quantity(line->advised_units).text, lw_money(decision->best.cost).text);
    if (decision->is_fill_bound)
        lw_text_add(&text, " It is sized for the fill rate, whose worth the costs include.");
    if (line->is_worth_counting)
        lw_text_printf(&text, " Counting it first would save about %s.",
                       lw_money(line->count_value).text);
    add_neighbour(&text, line, &decision->fewer, "fewer");
    add_neighbour(&text, line, &decision->more, "more");
    return lw_text_take(&text);
}

static void explain(lw_report *report, const lw_advice *line)
{
    char *text = lw_explain_line(line);
    if (is_decided(line) && line->decision.is_order_day && line->status != LW_ALREADY_PLACED)
        lw_report_say(report, LW_BULLET, "%s", text);
    free(text);
}

static void put_run_out(lw_table *table, const lw_advice *line)
{
    lw_put_number(table, is_decided(line)
                             ? round(100 * line->decision.best.outlook.run_out_chance) / 100
                             : NAN);
}

/* Of deliveries that are made by `supplier`, or with NULL of those that are skipped. */
static void report_deliveries(lw_report *report, const lw_order *order, const char *supplier)
{
    for (size_t i = 0; i < order->delivery_count; i++) {
        const lw_chosen_delivery *delivery = &order->deliveries[i];
        const char *own = delivery->lines[0]->supplier;
        const bool is_made = delivery->basket.goods > 0;
        if (supplier ? !is_made || !lw_is_same_name(own, supplier) : is_made)
            continue;
        char *text = lw_describe_basket(&delivery->basket, delivery->lines);
        if (*text && supplier)
            lw_report_say(report, LW_PARAGRAPH, "%s", text);
        else if (*text)
            lw_report_say(report, LW_PARAGRAPH, "%s: %s", lw_or(own, "No supplier"), text);
        free(text);
    }
}

static void report_budget(lw_report *report, const lw_order *order)
{
    if (order->spent > 0 && isfinite(order->budget))
        lw_report_say(report, LW_PARAGRAPH, "Orders placed earlier today take %s, %s the budget.",
                      lw_money(order->spent).text,
                      order->spent > order->budget ? "which is more than" : "out of");
    if (order->budget_cost > 0)
        lw_report_say(report, LW_PARAGRAPH,
                      "The budget of %s drops the packs that earn least, which costs %s.",
                      lw_money(order->budget).text, lw_money(order->budget_cost).text);
    else if (isfinite(order->budget) && order->spent <= order->budget)

        lw_report_say(report, LW_PARAGRAPH, "The budget of %s holds nothing back.",
                      lw_money(order->budget).text);
}

static void report_supplier(lw_report *report, const lw_order *order, const lw_advice *const *lines,
                            size_t count)
{
    static const lw_column columns[] = {
        {NULL, "item", LW_AS_TEXT},       {NULL, "units", LW_AS_QUANTITY},
        {NULL, "packs", LW_AS_WHOLE},     {NULL, "amount", LW_AS_MONEY},
        {NULL, "due", LW_AS_DAY},         {NULL, "on hand", LW_AS_QUANTITY},
        {NULL, "coming", LW_AS_QUANTITY}, {NULL, "runs out", LW_AS_SHARE}};
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += amount_of(lines[i]);
    lw_report_say(report, LW_HEADING, "%s: %s", lw_or(lines[0]->supplier, "No supplier"),
                  lw_money(total).text);
    report_deliveries(report, order, lines[0]->supplier);
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i < count; i++) {
        const lw_advice *line = lines[i];
        lw_put_text(table, line->name);
        lw_put_number(table, line->units);
        lw_put_number(table,
                      line->pack > 0 && line->pack != 1 ? round(line->units / line->pack) : NAN);
        lw_put_number(table, amount_of(line));
        lw_put_day(table, line->decision.due);
        lw_put_number(table, round(10 * line->on_hand) / 10);
        lw_put_number(table, line->on_order);
        put_run_out(table, line);
        explain(report, line);
    }
}

static void report_inactive(lw_report *report, const lw_order *order)
{
    lw_strings names = {0};
    for (size_t i = 0; i < order->count; i++)
        if (order->lines[i].status == LW_INACTIVE)
            lw_strings_add(&names, order->lines[i].name);
    if (names.count > 0 && lw_shown_lines(order) > 1) {
        char *text = lw_describe_inactive(&names);
        lw_report_say(report, LW_PARAGRAPH,
                      "%s An item with no demand is so after eight weeks with no sales, "
                      "stock or orders. Any of those wakes it.",
                      text);
        free(text);
    }
    lw_strings_free(&names);
}

static void report_others(lw_report *report, const lw_order *order)
{
    static const lw_column columns[] = {{NULL, "item", LW_AS_TEXT},
                                        {NULL, "on hand", LW_AS_QUANTITY},
                                        {NULL, "coming", LW_AS_QUANTITY},
                                        {NULL, "", LW_AS_TEXT}};
    bool needs_counts = false;
    lw_report_say(report, LW_HEADING, "Nothing to order today");
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0, shown = lw_shown_lines(order); i < shown; i++) {
        const lw_advice *line = &order->lines[i];
        if (line->units > 0 || (line->status == LW_INACTIVE && lw_shown_lines(order) > 1))
            continue;
        lw_put_text(table, line->name);
        lw_put_number(table, round(10 * line->on_hand) / 10);
        lw_put_number(table, line->on_order);
        char *reason = why_not(line);
        lw_put_text(table, reason);
        free(reason);
        if (lw_shown_lines(order) == 1)
            explain(report, line);
        needs_counts |= line->status == LW_NEEDS_COUNT;
    }
    report_deliveries(report, order, NULL);
    report_inactive(report, order);
    if (needs_counts)

        lw_report_say(report, LW_PARAGRAPH,
                      "Give counts with 'lotwise count NAME N', or with 'lotwise import stock "
                      "FILE' from a file with the columns item and units.");
    lw_report_drop_empty_sections(report);
}

static int by_supplier(const void *left, const void *right)
{
    const lw_advice *first = *(const lw_advice *const *)left;
    const lw_advice *second = *(const lw_advice *const *)right;
    const int order = strcmp(first->supplier, second->supplier);
    return order != 0 ? order : (first > second) - (first < second);
}

void lw_report_order(lw_report *report, const lw_order *order)
{
    const lw_advice **lines = lw_allocate(order->count, sizeof(const lw_advice *));
    size_t count = 0;
    double total = 0;
    double fees = 0;
    long warning_count = 0;
    for (size_t i = 0, shown = lw_shown_lines(order); i < shown; i++) {
        const lw_advice *line = &order->lines[i];
        lw_report_item_warnings(report, line->name, lw_worded(&line->warnings).text,
                                &warning_count);
        if (line->units > 0) {
            lines[count++] = line;
            total += amount_of(line);
            fees += line->fee;
        }
    }
    lw_report_more_warnings(report, warning_count);
    qsort(lines, count, sizeof(const lw_advice *), by_supplier);

    const bool is_placed = count > 0 && lines[0]->status == LW_PLACED;
    if (count == 0)
        lw_report_say(report, LW_LEAD, "Nothing is to be ordered on %s.",
                      lw_date_of_day(order->day).text);
    else
        lw_report_say(
            report, LW_LEAD, "%s on %s: %zu line%s, for %s%s%s.", is_placed ? "Placed" : "To order",
            lw_date_of_day(order->day).text, count, lw_plural((double)count), lw_money(total).text,
            fees > 0 ? ", and delivery fees of " : "", fees > 0 ? lw_money(fees).text : "");
    report_budget(report, order);

    for (size_t first = 0, end = 1; end <= count; end++) {
        if (end == count || !lw_equal(lines[end]->supplier, lines[first]->supplier)) {
            report_supplier(report, order, lines + first, end - first);
            first = end;
        }
    }
    report_others(report, order);
    if (count > 0)
        lw_report_say(
            report, LW_PARAGRAPH,
            "\"runs out\" is the chance of that between this delivery and the following one.%s",
            is_placed ? "" : " Add --place to record the order.");
    report_data(report, order);
    free(lines);
}
