#include "app/daily/simulate_item.h"

#include "base/memory.h"
#include "daily/simulated_till.h"
#include "report/daily/simulations.h"

#include <limits.h>
#include <stdlib.h>

typedef struct {
    lw_item *item;
    lw_item_sales till; /* empty for random days */
    lw_shop_model shop; /* as it was before the first day: the other items' sales since are not the
                           simulated shop's */
} mornings;

static bool see_morning(void *context, long day, lw_morning *morning)
{
    mornings *state = context;
    lw_item *item = state->item;
    return lw_see_morning(morning, &item->offers,
                          state->till.record.count ? &state->till : &item->terms.sales,
                          &state->shop, day, true, &(lw_remarks){0});
}

static void fill_demand(lw_item *item, const lw_simulated_period *period, size_t days,
                        double *demand)
{
    const lw_sales_record *record = &item->terms.sales.record;
    if (period->seed >= 0) {
        lw_forecast_extend(&item->morning.facts, days, &item->morning.forecast);
        /* Items that share a delivery must not all be busy on the same days. */
        unsigned long seed = (unsigned long)period->seed;
        for (const char *letter = item->scenario.name; *letter; letter++)
            seed = (31 * seed + (unsigned char)*letter) % INT_MAX;
        lw_draw_demand(&item->morning.forecast, days, seed, demand);
        lw_check_forecast(&item->morning, &item->warnings);
        return;
    }
    double missing = 0;
    double sold_out = 0;
    for (size_t i = 0; i < days; i++) {
        const long day = period->first_day + (long)i;
        const double sold = lw_sold_on(record, day);
        const bool is_closed = lw_is_closed(&item->terms.sales.calendar, day);
        demand[i] = sold > 0 && !is_closed ? sold : 0;
        missing += isnan(sold) && !is_closed;
        sold_out += !isnan(sold) && lw_sell_out_on(record, day).chance >= 0.5;
    }
    if (missing > 0)
        LW_REMARK(&item->warnings, LW_SAY_DAYS_UNRECORDED, {missing});
    if (sold_out > 0)
        LW_REMARK(&item->warnings, LW_SAY_DAYS_SOLD_OUT, {sold_out});
}

bool lw_see_simulated_terms(lw_item *item)
{
    const lw_simulated_period *period = &((lw_item_simulation *)item->answer)->period;
    lw_morning_free(&item->morning);
    /* The real ledger shows which days sold out. The simulated shelf has its own. */
    lw_item_sales *sales = &item->terms.sales;
    if (sales->ledger.count_day != LW_NO_DAY) {
        lw_see_item(item, false);
        lw_morning_free(&item->morning);
        item->warnings = (lw_remarks){0};
    }
    lw_ledger_free(&sales->ledger);
    return lw_see_morning(&item->morning, &item->offers, &item->terms.sales, NULL,
                          period->seed < 0 ? period->last_day + 1 : period->first_day, true,
                          &item->warnings);
}

void lw_simulate_seen(lw_item *items, size_t count)
{
    const lw_item_simulation *first = items->answer;
    const size_t days = (size_t)(first->period.last_day - first->period.first_day + 1);
    double *demand = lw_allocate(count * days, sizeof *demand);
    mornings *seen = lw_allocate(count, sizeof *seen);
    lw_simulation *simulations = lw_allocate(count, sizeof *simulations);
    lw_simulated_day **kept_days = lw_allocate(count, sizeof(lw_simulated_day *));
    lw_simulated *found = lw_allocate(count, sizeof *found);
    for (size_t i = 0; i < count; i++) {
        lw_item *item = seen[i].item = &items[i];
        lw_item_simulation *answer = item->answer;
        fill_demand(item, &answer->period, days, demand + i * days);
        if (item->morning.item.is_target_assumed)
            LW_REMARK(&item->warnings, LW_SAY_FILL_ASSUMED, {item->morning.item.fill_target});
        simulations[i] = (lw_simulation){see_morning,
                                         &seen[i],
                                         &item->morning.item,
                                         first->period.first_day,
                                         days,
                                         demand + i * days,
                                         answer->period.seed < 0 ? &seen[i].till : NULL};
        if (item->terms.sales.record.count > 0)
            lw_sales_model_fit(&seen[i].shop.sales, &item->terms.shop->index,
                               &item->terms.shop->calendar, NULL, first->period.first_day);
        kept_days[i] = answer->days = lw_allocate(days, sizeof *answer->days);
    }
    for (size_t rule = 0; rule < first->rule_count; rule++) {
        for (size_t i = 0; i < count; i++)
            if (simulations[i].till)
                seen[i].till = lw_till_start(&items[i].terms.sales, first->period.first_day, days);
        lw_simulate_together(simulations, count, first->rules[rule], kept_days, found);
        for (size_t i = 0; i < count; i++) {
            ((lw_item_simulation *)items[i].answer)->found[rule] = found[i];
            kept_days[i] = NULL;
            lw_item_sales_free(&seen[i].till);
            if (first->rules[rule].kind == LW_RULE_STEADY &&
                !lw_is_solved(&items[i].morning.steady))
                LW_REMARK(&items[i].warnings, LW_SAY_NO_STEADY_POLICY);
        }
    }
    for (size_t i = 0; i < count; i++)
        lw_sales_model_free(&seen[i].shop.sales);
    free(demand);
    free(seen);
    free(simulations);
    free(kept_days);
    free(found);
}

void lw_simulate_group(lw_item *items, size_t count)
{
    lw_simulated_period dates = ((lw_item_simulation *)items->answer)->period;
    for (size_t i = count; i-- > 0;)
        if (((lw_item_simulation *)items[i].answer)->period.seed < 0)
            dates = ((lw_item_simulation *)items[i].answer)->period;
    for (size_t i = 0; i < count; i++) {
        lw_simulated_period *period = &((lw_item_simulation *)items[i].answer)->period;
        const lw_simulated_period own = *period;
        *period = (lw_simulated_period){dates.first_day, dates.last_day, own.seed};
        /* The item has moved, and its morning points into it. If those dates fail, its own worked.
         */
        if (!lw_see_simulated_terms(&items[i])) {
            *period = own;
            lw_see_simulated_terms(&items[i]);
            *period = (lw_simulated_period){dates.first_day, dates.last_day, own.seed};
        }
    }
    lw_simulate_seen(items, count);
}
