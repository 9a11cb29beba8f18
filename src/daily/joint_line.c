#include "daily/joint_line.h"

#include "base/memory.h"

#include <stdlib.h>

enum {
    MANY_LINES = 200,
    NEAR_PACKS = 24
};

#define BROKEN_TARGET                                                                              \
    20                 /* unit costs, for each unit more that is short than a fill target allows */
#define TIE_BREAK 1e-9 /* so that of equal orders the item's own wins */

/* Later orders each pay the share. */
static lw_daily_item with_share(const lw_situation *now, const lw_fee_share *share)
{
    lw_daily_item item = *now->item;
    if (share->share > 0) {
        item.inputs.value[LW_ORDER_COST] += share->share;
        item.steady_qty = fmax(item.steady_qty,
                               share->interval * lw_forecast_mean(now->forecast, LW_ENOUGH_DAYS));
    }
    return item;
}

lw_decision lw_value_joint_order(const lw_situation *now, const lw_fee_share *share, double units)
{
    const lw_daily_item item = with_share(now, share);
    lw_decision decision = lw_decide(&item, now->stock, now->facts, now->forecast, units);
    decision.fewer.cost += decision.fewer.units == 0 ? share->share : 0;
    decision.more.cost -= units == 0 ? share->share : 0;
    decision.best.cost += share->share * ((decision.advised_units > 0) - (units > 0));
    if (decision.best.cost < 0) {
        decision.best.cost = 0;
        decision.advised_units = units;
    }
    return decision;
}

lw_joint_line lw_joint_line_of(const lw_situation *now, const lw_fee_share *share,
                               size_t line_count)
{
    const lw_daily_item item = with_share(now, share);
    const lw_delivery_terms terms = lw_delivery_terms_of(&item.inputs);
    lw_joint_line line = {.options = {.near_packs = line_count > MANY_LINES ? 1 : NEAR_PACKS,
                                      .goods = {terms.minimum, lw_last_threshold(&terms)}}};
    line.decision = lw_decide_among(&item, now->stock, now->facts, now->forecast, &line.options);
    lw_order_option *options = line.options.items;
    /* Today's fee is the basket's to count. */
    for (size_t i = 1; i < line.options.count; i++) {
        options[i].cost -= share->share;
        line.best = options[i].units == line.decision.advised_units ? i : line.best;
    }
    for (size_t i = 1; i < line.options.count && line.decision.advised_units == 0; i++)
        line.best = options[i].cost < options[line.best].cost - TIE_BREAK ? i : line.best;
    const double least = line.options.count ? options[line.best].cost : 0;
    for (size_t i = 0; i < line.options.count; i++) {
        const double units = options[i].units;
        if (item.fill_target > 0 && units < line.decision.advised_units)
            options[i].cost +=
                BROKEN_TARGET * lw_max(item.price, item.inputs.value[LW_UNIT_COST]) *
                lw_max(0, options[i].outlook.early_short - line.decision.best.outlook.early_short);

        options[i].cost = i == line.best
                              ? 0
                              : lw_max(options[i].cost - least,
                                       TIE_BREAK * (1 + fabs(units - options[line.best].units)));
        *LW_APPEND(line.choices.items, line.choices.count) =
            (lw_choice){lw_tidy(units * lw_purchase_of(&item, units).unit_cost), options[i].cost};
    }
    if (line.options.count > 0) {
        line.decision.advised_units = options[line.best].units;
        lw_joint_line_pick(&line, line.best);
    }
    return line;
}

void lw_joint_line_pick(lw_joint_line *line, size_t option)
{
    const lw_order_option none = {.units = NAN, .cost = NAN};
    const lw_order_option *picked = &line->options.items[option];
    lw_decision *decision = &line->decision;
    decision->best = *picked;
    decision->fewer = option > 0 ? picked[-1] : none;
    decision->more = option + 1 < line->options.count ? picked[1] : none;
    decision->fewer.cost -= picked->cost;
    decision->more.cost -= picked->cost;
    decision->next_order_day = picked->outlook.first_order_day < 0
                                   ? LW_NO_DAY
                                   : line->options.today + picked->outlook.first_order_day;
}

void lw_joint_line_free(lw_joint_line *line)
{
    free(line->options.items);
    free(line->choices.items);
    *line = (lw_joint_line){0};
}
