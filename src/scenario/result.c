#include "scenario/result.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

static const char *const status_names[LW_STATUS_COUNT] = {"optimal", "evaluated", "at_limit",
                                                          "infeasible", "invalid"};

static const char *const figure_names[] = {"value",
                                           "cycle",
                                           "stockout",
                                           "order_qty",
                                           "max_stock",
                                           "max_backlog",
                                           "ads",
                                           "price",
                                           "unit_cost",
                                           "credit_period",
                                           "tier",
                                           "packs",
                                           "trucks",
                                           "pay_time",
                                           "reorder_point",
                                           "orders_in_transit",
                                           "units_bought",
                                           "units_sold",
                                           "units_decayed",
                                           "units_lost",
                                           "waste",
                                           "fill_rate",
                                           "sales",
                                           "salvage",
                                           "interest_earned",
                                           "purchases",
                                           "ordering",
                                           "freight",
                                           "holding",
                                           "spoilage",
                                           "backorders",
                                           "lost_sales",
                                           "interest_charged",
                                           "advertising"};
_Static_assert(LW_COUNT(figure_names) == LW_FIGURE_COUNT, "every figure has a name");

const char *lw_status_name(lw_status status)
{
    return status_names[status];
}

lw_status lw_status_named(const char *name)
{
    lw_status status = 0;
    while (status < LW_INVALID && !lw_equal(name, status_names[status]))
        status++;
    return status;
}

const char *lw_figure_name(lw_figure figure)
{
    return figure_names[figure];
}

void lw_result_start(lw_result *result, const char *model)
{
    *result = (lw_result){.status = LW_INVALID};
    lw_format(result->model, sizeof result->model, "%s", model);
    for (size_t i = 0; i < LW_FIGURE_COUNT; i++)
        result->figure[i] = NAN;
}

void lw_result_refuse(lw_result *result, const char *model, lw_status status, const char *reason)
{
    lw_result_start(result, model);
    result->status = status;
    lw_result_warn(result, "%s", reason);
}

LW_PRINTF(2, 0) static void add_remark(char *remarks, const char *format, va_list arguments)
{
    size_t length = strlen(remarks);
    if (length + 2 >= LW_REMARKS_SIZE)
        return;
    if (length > 0)
        remarks[length++] = '\n';
    lw_vformat(remarks + length, LW_REMARKS_SIZE - length, format, arguments);
    for (char *stray = remarks + length; (stray = strchr(stray, '\n'));)
        *stray = ' ';
}

void lw_result_warn(lw_result *result, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_remark(result->warnings, format, arguments);
    va_end(arguments);
}

void lw_result_note(lw_result *result, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_remark(result->notes, format, arguments);
    va_end(arguments);
}

lw_reason lw_result_reason(const lw_result *result)
{
    lw_reason reason;
    lw_format(reason.text, sizeof reason.text, "%.*s", (int)strcspn(result->warnings, "\n"),
              result->warnings);
    return reason;
}

double lw_result_gain(const lw_result *result)
{
    if (!lw_is_solved(result))
        return -INFINITY;
    return result->is_profit ? result->figure[LW_R_VALUE] : -result->figure[LW_R_VALUE];
}

const char *lw_objective_name(const lw_result *result)
{
    if (result->status == LW_INVALID)
        return "";
    return result->is_profit ? "profit" : "cost";
}
