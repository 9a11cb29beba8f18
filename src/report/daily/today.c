#include "report/daily/today.h"

#include "base/names.h"
#include "ordering/options.h"

#include <math.h>

static const char *const concerns[LW_CALM + 1] = {
    [LW_RUNNING_OUT] = "running out", [LW_EXPIRING] = "expiring",
    [LW_UNCOUNTED] = "needs count",   [LW_REFUSED] = "see warning",
    [LW_LOSING] = "loses money",      [LW_WORTH_COUNTING] = "worth a count",
    [LW_UNUSUAL] = "unusual"};

static double packs_of(const lw_advice *line)
{
    return line->pack > 0 && lw_line_units(line) > 0 ? round(lw_line_units(line) / line->pack)
                                                     : NAN;
}

void lw_add_today_columns(lw_table *table)
{
    static const lw_column columns[] = {{"name", "item", LW_AS_TEXT},
                                        {"concern", "", LW_AS_UNBROKEN},
                                        {"on_hand", "on hand", LW_AS_QUANTITY},
                                        {"order_qty", "order", LW_AS_QUANTITY},
                                        {"packs", "packs", LW_AS_WHOLE},
                                        {"amount", "amount", LW_AS_MONEY},
                                        {"run_out_chance", "risk", LW_AS_SHARE},
                                        {"supplier", "supplier", LW_AS_TEXT}};
    enum {
        ITEM = 0,
        CONCERN = 1,
        ORDER = 3
    };
    lw_table_add_columns(table, columns, LW_COUNT(columns));
    table->dispensable = ~(1U << ITEM | 1U << CONCERN | 1U << ORDER);
}

void lw_put_today_line(lw_table *table, const lw_advice *line)
{
    const bool is_placed = line->status == LW_PLACED || line->status == LW_ALREADY_PLACED;
    const bool is_ordered = lw_line_units(line) > 0;
    lw_put_text(table, line->name);
    lw_put_text(table, is_placed ? "placed" : concerns[lw_urgency_of(line)]);
    lw_put_number(table, round(10 * line->on_hand) / 10);
    lw_put_number(table, is_ordered ? lw_line_units(line) : NAN);
    lw_put_number(table, packs_of(line));
    lw_put_number(table, is_ordered ? lw_tidy(lw_line_goods(line)) : NAN);
    lw_put_number(table, isnan(line->on_hand)
                             ? NAN
                             : round(100 * line->decision.best.outlook.run_out_chance) / 100);
    lw_put_text(table, line->supplier);
}

void lw_add_delivery_columns(lw_table *table)
{
    static const lw_column columns[] = {{NULL, "supplier", LW_AS_TEXT},
                                        {NULL, "due", LW_AS_DAY},
                                        {NULL, "lines", LW_AS_WHOLE},
                                        {NULL, "total", LW_AS_MONEY},
                                        {NULL, "", LW_AS_UNBROKEN}};
    enum {
        DUE = 1,
        LINES = 2
    };
    lw_table_add_columns(table, columns, LW_COUNT(columns));
    table->dispensable = 1U << DUE | 1U << LINES;
}

static void add_standing(lw_text *text, const lw_delivery_total *delivery)
{
    const lw_delivery_terms *terms = &delivery->terms;
    if (delivery->is_short && terms->minimum > 0)
        lw_text_printf(text, "%s UNDER the minimum",
                       lw_money(terms->minimum - delivery->goods).text);
    else if (delivery->is_short)
        lw_text_add(text, "UNDER a minimum");
    else if (delivery->fee > 0)
        lw_text_printf(text, "fee %s", lw_money(delivery->fee).text);
    else if (terms->fee > 0)
        lw_text_add(text, "delivered free");
    else if (terms->minimum > 0)
        lw_text_printf(text, "minimum of %s met", lw_money(terms->minimum).text);

    if (delivery->open_lines == 0)
        lw_text_join(text, "; ", "placed");
    else if (!delivery->is_short && delivery->fee > 0 && terms->free_from > 0)
        lw_text_printf(text, "; free with %s more",
                       lw_money(terms->free_from - delivery->goods).text);
}

void lw_put_delivery(lw_table *table, const lw_delivery_total *delivery)
{
    lw_text standing = {0};
    add_standing(&standing, delivery);
    lw_put_text(table, lw_or(delivery->supplier, "no supplier"));
    lw_put_day(table, delivery->due);
    lw_put_number(table, (double)(delivery->open_lines + delivery->placed_lines));
    lw_put_number(table, delivery->goods);
    lw_put_text(table, lw_text_string(&standing));
    lw_text_free(&standing);
}

void lw_report_order_form(lw_report *report, const lw_order *order, const char *supplier,
                          int64_t number)
{
    static const lw_column columns[] = {
        {"order", NULL, LW_AS_TEXT},        {"date", NULL, LW_AS_DAY},
        {"supplier", NULL, LW_AS_TEXT},     {"code", "your code", LW_AS_TEXT},
        {"item", "item", LW_AS_TEXT},       {"packs", "packs", LW_AS_WHOLE},
        {"units", "units", LW_AS_QUANTITY}, {"unit_cost", "unit price", LW_AS_UNIT_PRICE},
        {"amount", "amount", LW_AS_MONEY},  {"due", "due", LW_AS_DAY}};
    lw_word name = {"draft"};
    if (number > 0)
        lw_format(name.text, sizeof name.text, "%lld", (long long)number);
    lw_report_say(report, LW_LEAD, "Order %s to %s, of %s.", name.text,
                  lw_or(supplier, "no supplier"), lw_date_of_day(order->day).text);
    lw_table *table = report->data = LW_REPORT_TABLE(report, NULL, columns);
    double total = 0;
    for (size_t i = 0; i <= order->count; i++) {
        const lw_advice *line = i < order->count ? &order->lines[i] : NULL;
        if (line && !(!line->is_hidden && lw_line_units(line) > 0 &&
                      lw_is_same_name(line->supplier, supplier)))
            continue;
        const double amount = line ? round(100 * lw_line_goods(line)) / 100 : lw_tidy(total);
        total += amount;
        lw_put_text(table, name.text);
        lw_put_day(table, order->day);
        lw_put_text(table, supplier);
        lw_put_text(table, line ? line->code : "");
        lw_put_text(table, line ? line->name : "total");
        lw_put_number(table, line ? packs_of(line) : NAN);
        lw_put_number(table, line ? lw_line_units(line) : NAN);
        lw_put_number(table, line ? lw_tidy(lw_line_goods(line) / lw_line_units(line)) : NAN);
        lw_put_number(table, amount);
        lw_put_day(table, line ? line->decision.due : LW_NO_DAY);
    }
}
