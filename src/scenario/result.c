#include "scenario/result.h"

#include "base/text.h"

#include <math.h>

static const char *const status_names[LW_STATUS_COUNT] = {"optimal", "evaluated", "at_limit",
                                                          "infeasible", "invalid"};

static const char *const stop_names[LW_STOP_COUNT] = {
    "", "proved", "converged", "proof_limit", "step_limit", "search_limit", "together"};

#define FIGURE_NAME(id, name, ...) #name,
static const char *const figure_names[LW_FIGURE_COUNT] = {LW_FIGURES(FIGURE_NAME)
                                                              LW_LINES(FIGURE_NAME)};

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

const char *lw_stop_name(lw_stop stop)
{
    return stop_names[stop];
}

lw_stop lw_stop_named(const char *name)
{
    lw_stop stop = LW_STOP_COUNT - 1;
    while (stop > LW_NOT_SEARCHED && !lw_equal(name, stop_names[stop]))
        stop--;
    return stop;
}

const char *lw_figure_name(lw_figure figure)
{
    return figure_names[figure];
}

void lw_result_start(lw_result *result, const char *model)
{
    *result = (lw_result){.status = LW_INVALID, .bound = NAN};
    lw_copy_into(result->model, sizeof result->model, model);
    for (size_t i = 0; i < LW_FIGURE_COUNT; i++)
        result->figure[i] = NAN;
}

void lw_result_refuse(lw_result *result, const char *model, lw_status status, const char *reason)
{
    lw_result_start(result, model);
    result->status = status;
    lw_remarks_add_line(&result->warnings, reason);
}

double lw_result_gain(const lw_result *result)
{
    if (!lw_is_solved(result))
        return -INFINITY;
    return result->is_profit ? result->figure[LW_R_VALUE] : -result->figure[LW_R_VALUE];
}

double lw_gain_bound(const lw_result *result)
{
    if (isnan(result->bound))
        return result->stop == LW_PROVED ? -INFINITY : INFINITY;
    return result->is_profit ? result->bound : -result->bound;
}

void lw_set_gain_bound(lw_result *result, double bound)
{
    result->bound = isinf(bound) ? NAN : (result->is_profit ? bound : -bound) + 0.0;
}

const char *lw_objective_name(const lw_result *result)
{
    if (result->status == LW_INVALID)
        return "";
    return result->is_profit ? "profit" : "cost";
}
