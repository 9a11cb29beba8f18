#include "app/catalogue/defaults.h"
#include "app/daily/deliveries.h"
#include "app/daily/forecast.h"
#include "app/daily/order_and_place.h"
#include "app/daily/place.h"
#include "app/daily/show_stock.h"
#include "app/daily/simulate.h"
#include "app/daily/stocktake.h"
#include "cli/command.h"
#include "output/chart_svg.h"
#include "report/daily/orders.h"

static bool read_choice(lw_session *session, lw_item_choice *choice)
{
    *choice = (lw_item_choice){{session->words, session->word_count},
                               lw_session_option(session, LW_OPT_TAG),
                               lw_today_number()};
    if (lw_session_option(session, LW_OPT_SVG) && session->word_count != 1)
        return LW_FAIL(&session->error, LW_USAGE, "--svg draws one item; give its name");
    if (choice->tag && session->word_count > 0)
        return LW_FAIL(&session->error, LW_USAGE, "give names or --tag, not both");
    return lw_option_day(&session->arguments, LW_OPT_ON, &choice->day, &session->error);
}

static bool save_chart(lw_session *session, lw_chart *chart, bool ok)
{
    ok = ok && (!lw_session_option(session, LW_OPT_SVG) ||
                lw_session_save_svg(session, lw_chart_svg(chart)));
    lw_chart_free(chart);
    return ok;
}

static bool run_forecast(lw_session *session)
{
    enum {
        USUAL_DAYS = 14,
        MOST_DAYS = 1000
    };
    long days = USUAL_DAYS;
    lw_chart chart = {0};
    lw_forecast_request request = {
        .rows = session->writer.format->is_for_people ? NULL : &session->writer, .chart = &chart};
    if (!read_choice(session, &request.items) ||
        !lw_option_whole(&session->arguments, LW_OPT_DAYS, 1, MOST_DAYS, &days, &session->error))
        return false;
    request.days = (size_t)days;
    return save_chart(session, &chart,
                      lw_forecast_items(session->store, &request, &session->work_options,
                                        &session->report, &session->error));
}

static bool run_stock(lw_session *session)
{
    lw_item_choice choice;
    return read_choice(session, &choice) &&
           lw_report_stock(session->store, &choice, 0, &session->work_options, &session->report,
                           &session->error) &&
           lw_session_save_picture(session);
}

static bool read_units(lw_session *session, double *units)
{
    *units = NAN;
    return lw_option_amount(&session->arguments, LW_OPT_UNITS, units, &session->error) &&
           (isnan(*units) || session->word_count == 1 ||
            LW_FAIL(&session->error, LW_USAGE, "--units is for one item; give its name"));
}

static void note_placed_lines(lw_session *session, const lw_order *order)
{
    size_t now = 0;
    size_t earlier = 0;
    for (size_t i = 0, shown = lw_shown_lines(order); i < shown; i++) {
        now += order->lines[i].status == LW_PLACED;
        earlier += order->lines[i].status == LW_ALREADY_PLACED;
    }
    if (now > 0)
        lw_format(session->done, sizeof session->done,
                  "The order was placed all the same, with %zu line%s; 'lotwise order --supplier "
                  "NAME --form --on %s' writes a supplier's again",
                  now, lw_plural((double)now), lw_date_of_day(order->day).text);
    if (earlier > 0 && session->has_output && !lw_session_option(session, LW_OPT_FORM))
        lw_report_caution(&session->report,
                          "%zu line%s placed earlier, so order_qty is 0 there; see placed_qty",
                          earlier, earlier == 1 ? " was" : "s were");
}

static bool make_order(lw_session *session, const lw_order_request *request, lw_order *order)
{
    if (lw_session_option(session, LW_OPT_PLACE)) {
        lw_placing_request placing = {*request,
                                      .is_for_today = !lw_session_option(session, LW_OPT_ON)};
        const bool ok = lw_session_max_change(session, &placing.max_change) &&
                        lw_order_and_place(session->store, &placing, &session->work_options, order,
                                           &session->report, &session->error);
        if (ok)
            note_placed_lines(session, order);
        return ok;
    }
    if (lw_session_option(session, LW_OPT_MAX_CHANGE))
        return LW_FAIL(&session->error, LW_USAGE, "--max-change guards --place; give both");
    lw_chosen_offers offers = {0};
    const bool ok = lw_advise_order(session->store, request, &offers, &session->work_options, order,
                                    &session->error);
    lw_chosen_offers_free(&offers);
    return ok;
}

static bool run_order(lw_session *session)
{
    lw_order_request request = {.supplier = lw_session_option(session, LW_OPT_SUPPLIER),
                                .budget = INFINITY,
                                .is_typed = lw_session_option(session, LW_OPT_UNITS) != NULL};
    lw_order order = {0};
    const bool is_form = lw_session_option(session, LW_OPT_FORM) != NULL;
    if (is_form && !request.supplier)
        return LW_FAIL(&session->error, LW_USAGE,
                       "a form is for one supplier; add --supplier NAME");
    if (lw_session_option(session, LW_OPT_UNITS) && lw_session_option(session, LW_OPT_BUDGET))
        return LW_FAIL(&session->error, LW_USAGE, "give --units or --budget, not both");

    const bool ok =
        read_choice(session, &request.items) && read_units(session, &request.units) &&
        lw_option_amount(&session->arguments, LW_OPT_BUDGET, &request.budget, &session->error) &&
        make_order(session, &request, &order) &&
        (!is_form || lw_order_form(session->store, &order, order.lines[0].supplier,
                                   &session->report, &session->error));
    if (ok && request.is_typed && order.lines[0].status == LW_ALREADY_PLACED)
        lw_report_warn(
            &session->report,
            "--units was not used, as today's order is placed; 'lotwise amend' changes that");
    long refused = 0;
    for (size_t i = 0; i < order.count; i++)
        refused += order.lines[i].status == LW_NOT_ORDERABLE;
    if (ok && !is_form)
        lw_report_order(&session->report, &order);
    lw_order_free(&order);
    return ok &&
           (refused == 0 || LW_FAIL(&session->error, LW_PARTLY_DONE,
                                    "%ld item%s could not be worked out; the warnings say why",
                                    refused, lw_plural((double)refused)));
}

static bool change_deliveries(lw_session *session, lw_delivery_action action)
{
    const lw_arguments *arguments = &session->arguments;
    lw_error *error = &session->error;
    long line = 0;
    lw_delivery_request request = {action,
                                   {session->words, session->word_count},
                                   lw_session_option(session, LW_OPT_SUPPLIER),
                                   .day = lw_today_number(),
                                   .due = LW_NO_DAY};
    if (!read_units(session, &request.units) ||
        !lw_option_day(arguments, LW_OPT_ON, &request.day, error) ||
        !lw_option_day(arguments, LW_OPT_DUE, &request.due, error) ||
        !lw_option_whole(arguments, LW_OPT_LINE, 1, INT_MAX, &line, error))
        return false;
    if (action == LW_AMEND && isnan(request.units) && request.due == LW_NO_DAY)
        return LW_FAIL(error, LW_USAGE, "say what has changed, with --units or --due");
    request.line = line;
    return lw_change_deliveries(session->store, &request, &session->report, error);
}

static bool run_receive(lw_session *session)
{
    return change_deliveries(session, LW_RECEIVE);
}

static bool run_amend(lw_session *session)
{
    return change_deliveries(session, LW_AMEND);
}

static bool run_cancel(lw_session *session)
{
    return change_deliveries(session, LW_CANCEL);
}

static bool enter_stock(lw_session *session, lw_movement_kind kind)
{
    lw_stock_entry entry = {kind, session->words[0], lw_today_number(),
                            .is_before_delivery =
                                lw_session_option(session, LW_OPT_BEFORE_DELIVERY) != NULL,
                            .reason = lw_session_option(session, LW_OPT_REASON)};
    return lw_option_day(&session->arguments, LW_OPT_ON, &entry.day, &session->error) &&
           lw_parse_units(session->words[1], &entry.units, &session->error) &&
           lw_enter_stock(session->store, &entry, &session->report, &session->error);
}

static bool run_count(lw_session *session)
{
    return enter_stock(session, LW_COUNTED_LOT);
}

static bool run_waste(lw_session *session)
{
    return enter_stock(session, LW_WASTE);
}

static bool run_simulate(lw_session *session)
{
    const lw_arguments *arguments = &session->arguments;
    lw_error *error = &session->error;
    lw_chart chart = {0};
    lw_simulate_request request = {.first_day = LW_NO_DAY,
                                   .last_day = LW_NO_DAY,
                                   .seed = 1,
                                   .rule = lw_session_option(session, LW_OPT_RULE),
                                   .is_daily = lw_session_option(session, LW_OPT_DAILY) != NULL,
                                   .chart = &chart};
    return read_choice(session, &request.items) &&
           lw_option_day(arguments, LW_OPT_FROM, &request.first_day, error) &&
           lw_option_day(arguments, LW_OPT_TO, &request.last_day, error) &&
           lw_option_whole(arguments, LW_OPT_DAYS, 1, LW_LONGEST_SIMULATION, &request.days,
                           error) &&
           lw_option_whole(arguments, LW_OPT_SEED, 0, INT_MAX, &request.seed, error) &&
           save_chart(session, &chart,
                      lw_simulate_items(session->store, &request, &session->work_options,
                                        &session->report, error));
}

static bool run_defaults(lw_session *session)
{
    lw_spec changes = {0};
    const bool ok = lw_session_changes(session, 0, &changes) &&
                    lw_set_defaults(session->store, &changes, &session->report, &session->error);
    lw_spec_free(&changes);
    return ok;
}

#define ITEM_OPTIONS (LW_OPTION(TAG) | LW_OPTION(JOBS))

static const lw_command commands[] = {
    {.name = "order",
     .usage = "[NAME ...]",
     .summary = "Say what to order this morning",
     .details = "It needs a count of each item ('lotwise count', or 'import stock'), and sales or "
                "a demand. "
                "Placing twice on one day orders once.",
     .example = "--supplier 'Hillside Dairy' --place",
     .most_words = LW_ANY_NUMBER,
     .options = ITEM_OPTIONS | LW_OPTION(ON) | LW_OPTION(SUPPLIER) | LW_OPTION(PLACE) |
                LW_OPTION(UNITS) | LW_OPTION(BUDGET) | LW_OPTION(FORM) | LW_OPTION(MAX_CHANGE),
     .needs_store = true,
     .run = run_order},
    {.name = "stock",
     .usage = "[NAME ...]",
     .summary = "Show what should be on the shelf and under way",
     .details = "It is an estimate from the counts, deliveries, sales and waste. It also names the "
                "items that are worth counting.",
     .example = "milk",
     .most_words = LW_ANY_NUMBER,
     .options = ITEM_OPTIONS | LW_OPTION(ON) | LW_OPTION(SVG),
     .needs_store = true,
     .run = run_stock},
    {.name = "count",
     .usage = "NAME N",
     .summary = "Record how much of an item is on the shelf",
     .details =
         "It is this morning's, after the deliveries. It corrects the total, and keeps the ages.",
     .example = "milk 36",
     .fewest_words = 2,
     .most_words = 2,
     .options = LW_OPTION(ON) | LW_OPTION(BEFORE_DELIVERY),
     .needs_store = true,
     .run = run_count},
    {.name = "waste",
     .usage = "NAME N",
     .summary = "Record what was thrown away",
     .details = "It takes the oldest stock, and is not taken again as expiry or decay.",
     .example = "milk 6 --reason leaking",
     .fewest_words = 2,
     .most_words = 2,
     .options = LW_OPTION(ON) | LW_OPTION(REASON),
     .needs_store = true,
     .run = run_waste},
    {.name = "forecast",
     .usage = "[NAME ...]",
     .summary = "Forecast each day's demand from the sales",
     .details = "It gives 14 days unless told otherwise, and uses no sales from its first day on.",
     .example = "milk --days 7",
     .most_words = LW_ANY_NUMBER,
     .options = ITEM_OPTIONS | LW_OPTION(ON) | LW_OPTION(DAYS) | LW_OPTION(SVG),
     .needs_store = true,
     .run = run_forecast},
    {.name = "receive",
     .usage = "[NAME ...]",
     .summary = "Confirm a delivery, or say that it came short or late",
     .details = "With no NAME, all that are due came as ordered. A delivery that nobody confirms "
                "is taken to have come when it was due.",
     .example = "milk --units 36",
     .most_words = LW_ANY_NUMBER,
     .options = LW_OPTION(ON) | LW_OPTION(SUPPLIER) | LW_OPTION(UNITS) | LW_OPTION(LINE),
     .needs_store = true,
     .run = run_receive},
    {.name = "amend",
     .usage = "NAME",
     .summary = "Change the units or the day of an order under way",
     .example = "milk --due 2026-03-04",
     .fewest_words = 1,
     .most_words = 1,
     .options = LW_OPTION(UNITS) | LW_OPTION(DUE) | LW_OPTION(LINE) | LW_OPTION(ON),
     .needs_store = true,
     .run = run_amend},
    {.name = "cancel",
     .usage = "NAME ...",
     .summary = "Cancel an order under way",
     .example = "milk",
     .fewest_words = 1,
     .most_words = LW_ANY_NUMBER,
     .options = LW_OPTION(LINE) | LW_OPTION(ON),
     .needs_store = true,
     .run = run_cancel},
    {.name = "simulate",
     .usage = "[NAME ...]",
     .summary = "Try the advice on past sales, beside two simpler rules",
     .details = "It starts from an empty shelf, on today's terms. An item with no sales gets a "
                "year of random days.",
     .example = "milk --from 2026-01-01",
     .most_words = LW_ANY_NUMBER,
     .options = ITEM_OPTIONS | LW_OPTION(FROM) | LW_OPTION(TO) | LW_OPTION(DAYS) | LW_OPTION(RULE) |
                LW_OPTION(DAILY) | LW_OPTION(SEED) | LW_OPTION(SVG),
     .needs_store = true,
     .run = run_simulate},
    {.name = "defaults",
     .usage = "[key=value ...]",
     .summary = "Show or set values for the whole shop",
     .details = "They hold for every general scenario that has no value of its own or from a "
                "quote. key= clears one.",
     .example = "holding_rate=20% closed_days=Sun",
     .most_words = LW_ANY_NUMBER,
     .needs_store = true,
     .run = run_defaults},
};

const lw_command_group lw_daily_commands = {"Day by day", commands, LW_COUNT(commands)};
