#include "analysis/study.h"

#include "analysis/evaluate_policy.h"
#include "base/memory.h"
#include "inventory/model.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    lw_study *study;
    const lw_offers *offers;
    const lw_result *base;
    lw_reason_words *words;
} study_work;

typedef struct {
    const lw_study_request *request;
    const lw_study_point *point;
} place;

static void move_to_point(lw_inputs *inputs, const void *context)
{
    const place *where = context;
    const lw_study_request *request = where->request;
    if (request->axis_count == 0)
        lw_inputs_scale(inputs, where->point->parameter, 1 + where->point->change_percent / 100);
    for (size_t i = 0; i < request->axis_count; i++)
        lw_inputs_move(inputs, request->axes[i].parameter, where->point->at[i],
                       request->axes[i].periods);
}

static void solve_point(void *context, size_t index)
{
    const study_work *work = context;
    lw_study_point *point = &work->study->points[index];
    const lw_input_change change = {move_to_point, &(place){&work->study->request, point}};
    lw_result result;
    const lw_offer *winner = lw_solve_best_offer(work->offers, &change, &result);
    if (work->study->request.axis_count == 0)
        point->at[0] = winner->inputs.value[point->parameter] * (1 + point->change_percent / 100);
    point->status = result.status;
    memcpy(point->figure, result.figure, sizeof point->figure);
    memcpy(point->case_name, result.case_name, sizeof point->case_name);
    point->kept_value = NAN;
    if (!lw_is_solved(&result)) {
        lw_copy_into(point->reason, sizeof point->reason, work->words(&result).text);
        return;
    }
    memcpy(point->supplier, result.supplier, sizeof point->supplier);
    if (lw_is_solved(work->base)) {
        lw_evaluate_under(work->offers, &change, work->base, &result);
        point->kept_value = result.figure[LW_R_VALUE];
    }
}

/* Parameters that a change in percent would move. */
static lw_parameters numbers_in_use(const lw_offers *offers)
{
    lw_parameters used = {0};
    for (size_t i = 0; i < offers->count; i++) {
        const lw_inputs *inputs = &offers->items[i].inputs;
        for (lw_parameter_id id = 0; !offers->items[i].fault && id < LW_PARAMETER_COUNT; id++)
            if (lw_is_numeric(id) && lw_is_given(inputs, id) && !lw_is_auto(inputs, id) &&
                inputs->value[id] != 0)
                used.has[id] = true;
        if (inputs->credit_breaks.count > 0)
            used.has[LW_CREDIT_PERIOD] = true;
    }
    return used;
}

static bool lay_out_steps(lw_study *study, const lw_offers *offers, lw_error *error)
{
    const lw_study_request *request = &study->request;
    const lw_parameters used = numbers_in_use(offers);
    const lw_parameters chosen =
        lw_has_any(request->parameters)
            ? request->parameters
            : lw_except(used, LW_SET(LW_SEARCH_BOUNDS, LW_DAILY_PARAMETERS));
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (chosen.has[id] && !used.has[id])
            return LW_FAIL(
                error, LW_BAD_INPUT,
                "%s is unset, 0 or auto here, so a percentage cannot change it; sweep it instead",
                lw_name_of(id));
        for (size_t i = 0; chosen.has[id] && i < request->step_count; i++)
            *LW_APPEND(study->points, study->count) = (lw_study_point){
                .parameter = id, .change_percent = request->steps[i], .at = {NAN, NAN}};
    }
    return true;
}

static double value_along(const lw_axis *axis, size_t index)
{
    const double steps = (double)axis->count - 1;
    return index + 1 == axis->count
               ? axis->high
               : (axis->low * (steps - (double)index) + axis->high * (double)index) / steps;
}

static bool lay_out_grid(lw_study *study, const lw_offers *offers, lw_error *error)
{
    const lw_study_request *request = &study->request;
    const lw_axis *axes = request->axes;
    const lw_offer *offer = &offers->items[0];
    assert(!offer->fault);
    for (size_t i = 0; i < request->axis_count; i++)
        if (!offer->inputs.model->parameters.has[axes[i].parameter])
            return LW_FAIL(error, LW_BAD_INPUT, "%s: the %s model does not use it",
                           lw_name_of(axes[i].parameter), offer->inputs.model->name);
    const bool is_grid = request->axis_count == 2;
    for (size_t row = 0; row < (is_grid ? axes[1].count : 1); row++)
        for (size_t column = 0; column < axes[0].count; column++)
            *LW_APPEND(study->points, study->count) = (lw_study_point){
                .parameter = axes[0].parameter,
                .change_percent = NAN,
                .at = {value_along(&axes[0], column), is_grid ? value_along(&axes[1], row) : NAN}};
    return true;
}

bool lw_study_run(lw_study *study, const lw_offers *offers, const lw_result *base,
                  lw_reason_words *words, const lw_work_options *work_options, lw_error *error)
{
    study_work work = {study, offers, base, words};
    return (study->request.axis_count == 0 ? lay_out_steps : lay_out_grid)(study, offers, error) &&
           lw_run_work(&(lw_work){"Solving each step", study->count, solve_point, &work, NULL},
                       work_options, error);
}

void lw_study_free(lw_study *study)
{
    free(study->points);
    study->points = NULL;
    study->count = 0;
}
