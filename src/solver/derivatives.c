/* Gradients and Hessians by finite differences (Nocedal and Wright, Numerical Optimization, 8.1).
 *
 * Each free axis gets a parabola through the centre and two neighbours, and each pair of axes one
 * more point for the mixed term: n (n + 3) / 2 evaluations. No point leaves the box. */
#include "solver/derivatives.h"

#include <assert.h>
#include <math.h>

/* Small enough that gradients are good to 1e-8, large enough that rounding spares the Hessian. */
#define DIFFERENCE_STEP 1e-4

bool lw_evaluate_point(const lw_smooth_problem *problem, lw_trial_point *point)
{
    problem->evaluate(problem->context, point);
    double sum = point->value;
    for (int i = 0; i < problem->limit_count; i++)
        sum += point->level[i];
    return isfinite(sum);
}

/* Two neighbours along one axis: either side, or both on the inner side at the edge of the box. */
typedef struct {
    double offset[2];
    lw_trial_point point[2];
} probe;

static bool take_probe(const lw_smooth_problem *problem, const lw_trial_point *centre, int axis,
                       double scale, probe *result)
{
    const double at = centre->at[axis];
    const double step = lw_max(DIFFERENCE_STEP * scale, 1e-14 * at);
    const lw_span box = problem->box[axis];
    const double first = at + step <= box.high ? step : -step;
    const double second = at - first == lw_clamp(at - first, box) ? -first : 2 * first;
    for (int i = 0; i < 2; i++) {
        result->point[i] = *centre;
        result->point[i].at[axis] = at + (i == 0 ? first : second);
        assert(!(result->point[i].at[axis] < box.low || result->point[i].at[axis] > box.high));
        result->offset[i] = (result->point[i].at[axis] - at) / scale;
        if (!lw_evaluate_point(problem, &result->point[i]))
            return false;
    }
    return true;
}

/* Fits a parabola through the centre and two neighbours that rise above it by these amounts. */
static void fit_axis(lw_taylor_terms *terms, int i, const double *offset, double first_rise,
                     double second_rise)
{
    const double first = first_rise / offset[0];
    const double half_second = (second_rise / offset[1] - first) / (offset[1] - offset[0]);
    terms->gradient[i] = first - half_second * offset[0];
    terms->hessian.at[i][i] = 2 * half_second;
}

static bool differentiate_pair(const lw_smooth_problem *problem, const lw_trial_point *centre,
                               const probe *probes, int i, int j, lw_derivatives *derivatives)
{
    const lw_trial_point *along_i = &probes[i].point[0];
    const lw_trial_point *along_j = &probes[j].point[0];
    lw_trial_point corner = *along_i;
    corner.at[derivatives->axis[j]] = along_j->at[derivatives->axis[j]];
    if (!lw_evaluate_point(problem, &corner))
        return false;
    const double per_area = 1 / (probes[i].offset[0] * probes[j].offset[0]);
    derivatives->value.hessian.at[i][j] = derivatives->value.hessian.at[j][i] =
        ((corner.value - along_i->value) - (along_j->value - centre->value)) * per_area;
    for (int k = 0; k < problem->limit_count; k++)
        derivatives->level[k].hessian.at[i][j] = derivatives->level[k].hessian.at[j][i] =
            ((corner.level[k] - along_i->level[k]) - (along_j->level[k] - centre->level[k])) *
            per_area;
    return true;
}

bool lw_differentiate(const lw_smooth_problem *problem, const lw_trial_point *centre,
                      lw_derivatives *derivatives)
{
    double scale[LW_MAX_AXES];
    problem->scale(problem->context, centre, scale);
    probe probes[LW_MAX_AXES];
    derivatives->axis_count = 0;
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        const lw_span box = problem->box[axis];
        if (lw_reaches(box.low, box.high))
            continue;
        const int i = derivatives->axis_count++;
        derivatives->axis[i] = axis;
        /* So that two steps, each 1e-4 of the scale, fit in the narrowest box. */
        derivatives->scale[i] = lw_min(scale[axis], 1e3 * (box.high - box.low));
        if (!take_probe(problem, centre, axis, derivatives->scale[i], &probes[i]))
            return false;
        const lw_trial_point *near = probes[i].point;
        fit_axis(&derivatives->value, i, probes[i].offset, near[0].value - centre->value,
                 near[1].value - centre->value);
        for (int k = 0; k < problem->limit_count; k++)
            fit_axis(&derivatives->level[k], i, probes[i].offset,
                     near[0].level[k] - centre->level[k], near[1].level[k] - centre->level[k]);
        for (int j = 0; j < i; j++)
            if (!differentiate_pair(problem, centre, probes, i, j, derivatives))
                return false;
    }
    return true;
}
