#include "support/stated.h"

#include "solver/solver.h"
#include "support/check.h"

void start_item(stated_item *stated, const char *assignments)
{
    const lw_inputs inputs = inputs_from(assignments);
    lw_morning *morning = &stated->morning;
    lw_error error;
    *stated = (stated_item){0};
    lw_solve(&inputs, &morning->steady);
    if (!lw_daily_item_start(&morning->item, &inputs, &morning->steady, &stated->calendar, &error))
        fail_msg("%s: %s", assignments, error.message);
    morning->facts = (lw_demand_facts){&stated->no_sales, &stated->calendar, NULL,
                                       lw_stated_demand_of(&inputs, &morning->steady)};
}

lw_morning *start_monday(stated_item *stated, const char *assignments)
{
    lw_morning *morning = &stated->morning;
    start_item(stated, assignments);
    assert_true(lw_forecast_make(&morning->facts, MONDAY, LW_ENOUGH_DAYS, &morning->forecast));
    return morning;
}
