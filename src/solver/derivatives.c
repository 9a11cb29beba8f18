#include "solver/derivatives.h"

#include <math.h>

/* Small enough that slopes are good to 1e-8, large enough that rounding spares the bends. */
#define DIFFERENCE_STEP 1e-4

bool lw_terrain_measure(const lw_terrain *terrain, lw_spot *spot)
{
    terrain->measure(terrain->context, spot);
    double sum = spot->value;
    for (int i = 0; i < terrain->limit_count; i++)
        sum += spot->level[i];
    return isfinite(sum);
}

/* Two neighbours along one axis: either side, or both on the inner side at the edge of the box. */
typedef struct {
    double offset[2];
    lw_spot spot[2];
} probe;

static bool take_probe(const lw_terrain *terrain, const lw_spot *centre, int axis, double scale,
                       probe *result)
{
    const double at = centre->at[axis];
    const double step = lw_max(DIFFERENCE_STEP * scale, 1e-14 * at);
    const lw_span box = terrain->box[axis];
    const double first = at + step <= box.high ? step : -step;
    const double second = at - first == lw_clamp(at - first, box) ? -first : 2 * first;
    for (int i = 0; i < 2; i++) {
        result->spot[i] = *centre;
        result->spot[i].at[axis] = at + (i == 0 ? first : second);
        result->offset[i] = (result->spot[i].at[axis] - at) / scale;
        if (!lw_terrain_measure(terrain, &result->spot[i]))
            return false;
    }
    return true;
}

/* Fits a parabola through the centre and two neighbours that rise above it by these amounts. */
static void fit_axis(lw_shape *shape, int i, const double *offset, double first_rise,
                     double second_rise)
{
    const double first = first_rise / offset[0];
    const double half_bend = (second_rise / offset[1] - first) / (offset[1] - offset[0]);
    shape->slope[i] = first - half_bend * offset[0];
    shape->bend.at[i][i] = 2 * half_bend;
}

static bool survey_pair(const lw_terrain *terrain, const lw_spot *centre, const probe *probes,
                        int i, int j, lw_survey *survey)
{
    const lw_spot *along_i = &probes[i].spot[0];
    const lw_spot *along_j = &probes[j].spot[0];
    lw_spot corner = *along_i;
    corner.at[survey->axis[j]] = along_j->at[survey->axis[j]];
    if (!lw_terrain_measure(terrain, &corner))
        return false;
    const double per_area = 1 / (probes[i].offset[0] * probes[j].offset[0]);
    survey->value.bend.at[i][j] = survey->value.bend.at[j][i] =
        ((corner.value - along_i->value) - (along_j->value - centre->value)) * per_area;
    for (int k = 0; k < terrain->limit_count; k++)
        survey->level[k].bend.at[i][j] = survey->level[k].bend.at[j][i] =
            ((corner.level[k] - along_i->level[k]) - (along_j->level[k] - centre->level[k])) *
            per_area;
    return true;
}

bool lw_terrain_survey(const lw_terrain *terrain, const lw_spot *centre, lw_survey *survey)
{
    double scale[LW_MAX_AXES];
    terrain->scale(terrain->context, centre, scale);
    probe probes[LW_MAX_AXES];
    survey->axis_count = 0;
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        const lw_span box = terrain->box[axis];
        if (lw_reaches(box.low, box.high))
            continue;
        const int i = survey->axis_count++;
        survey->axis[i] = axis;
        survey->scale[i] = lw_min(scale[axis], 1e3 * (box.high - box.low));
        if (!take_probe(terrain, centre, axis, survey->scale[i], &probes[i]))
            return false;
        const lw_spot *near = probes[i].spot;
        fit_axis(&survey->value, i, probes[i].offset, near[0].value - centre->value,
                 near[1].value - centre->value);
        for (int k = 0; k < terrain->limit_count; k++)
            fit_axis(&survey->level[k], i, probes[i].offset, near[0].level[k] - centre->level[k],
                     near[1].level[k] - centre->level[k]);
        for (int j = 0; j < i; j++)
            if (!survey_pair(terrain, centre, probes, i, j, survey))
                return false;
    }
    return true;
}
