#include "solver/sqp.h"

#include <math.h>

enum {
    MAX_ITERATIONS = 200,
    MAX_RETREATS = 14
};

#define FEASIBLE 1e-10 /* a limit missed by less than this is met */
#define ROUNDING 1e-14 /* of the value, as a share of its gross */
#define FLAT 1e-9      /* curvature below this share of the gross is rounding */

/* How far one step may go on an axis, in units of its scale. */
static const lw_span reach = {-0.8, 3};

/* Rows of the programme are the terrain's limits, then the box of each free axis. */
typedef struct {
    const lw_smooth_problem *problem;
    lw_trial_point point;
    lw_derivatives derivatives;
    lw_quadratic programme;
    lw_step step;
    double progress;                /* the share of the missed limits that the step makes up */
    double multiplier[LW_MAX_ROWS]; /* of the rows that bound the last step */
    double penalty[LW_MAX_LIMITS];  /* what missing a limit costs in merit */
} sqp_state;

static double violation(const lw_smooth_problem *problem, const lw_trial_point *point, int limit)
{
    return lw_clamp(point->level[limit], problem->limit[limit]) - point->level[limit];
}

static double total_violation(const lw_smooth_problem *problem, const lw_trial_point *point)
{
    double sum = 0;
    for (int k = 0; k < problem->limit_count; k++)
        sum += fabs(violation(problem, point, k));
    return sum;
}

static double merit(const sqp_state *sqp, const lw_trial_point *point)
{
    double sum = point->value;
    for (int k = 0; k < sqp->problem->limit_count; k++)
        sum -= sqp->penalty[k] * fabs(violation(sqp->problem, point, k));
    return sum;
}

static double along_step(const sqp_state *sqp, const double *gradient)
{
    double sum = 0;
    for (int i = 0; i < sqp->derivatives.axis_count; i++)
        sum += gradient[i] * sqp->step.move[i];
    return sum;
}

static double longest_move(const sqp_state *sqp)
{
    double longest = 0;
    for (int i = 0; i < sqp->derivatives.axis_count; i++)
        longest = lw_max(longest, fabs(sqp->step.move[i]));
    return longest;
}

static lw_span room_in_box(const sqp_state *sqp, int i)
{
    const int axis = sqp->derivatives.axis[i];
    const lw_span box = sqp->problem->box[axis];
    const double at = sqp->point.at[axis];
    return (lw_span){(box.low - at) / sqp->derivatives.scale[i],
                     (box.high - at) / sqp->derivatives.scale[i]};
}

static void set_rows(sqp_state *sqp)
{
    const lw_smooth_problem *problem = sqp->problem;
    lw_quadratic *programme = &sqp->programme;
    programme->axis_count = sqp->derivatives.axis_count;
    programme->row_count = problem->limit_count + programme->axis_count;
    for (int k = 0; k < problem->limit_count; k++) {
        const double level =
            sqp->point.level[k] + (1 - sqp->progress) * violation(problem, &sqp->point, k);
        programme->rows[k].span =
            (lw_span){problem->limit[k].low - level, problem->limit[k].high - level};
        for (int i = 0; i < programme->axis_count; i++)
            programme->rows[k].normal[i] = sqp->derivatives.level[k].gradient[i];
    }
    for (int i = 0; i < programme->axis_count; i++) {
        lw_row *row = &programme->rows[problem->limit_count + i];
        *row = (lw_row){.span = lw_overlap(room_in_box(sqp, i), reach)};
        row->normal[i] = 1;
    }
}

/* Curvature across a binding row does not affect the step, but may make the matrix indefinite.
 * A stiff spring that is slack on the row mends that and leaves the step as it is. */
static void augment_row(sqp_state *sqp, int row_index, double weight, lw_matrix *curvature)
{
    lw_quadratic *programme = &sqp->programme;
    const lw_row *row = &programme->rows[row_index];
    const double target = sqp->multiplier[row_index] > 0 ? row->span.low : row->span.high;
    double squared = 0;
    for (int i = 0; i < programme->axis_count; i++)
        squared += row->normal[i] * row->normal[i];
    if (squared == 0 || target * target > 0.01 * squared)
        return;
    for (int i = 0; i < programme->axis_count; i++) {
        const double pull = weight * row->normal[i] / squared;
        programme->gradient[i] += pull * target;
        for (int j = 0; j < programme->axis_count; j++)
            curvature->at[i][j] += pull * row->normal[j];
    }
}

/* Sets the gradient, and the curvature of the Lagrangian made positive definite. */
static bool set_objective(sqp_state *sqp)
{
    const lw_derivatives *derivatives = &sqp->derivatives;
    lw_matrix curvature;
    double size[LW_MAX_AXES] = {0};
    double largest = 0;
    for (int i = 0; i < derivatives->axis_count; i++) {
        sqp->programme.gradient[i] = derivatives->value.gradient[i];
        for (int j = 0; j < derivatives->axis_count; j++) {
            curvature.at[i][j] = -derivatives->value.hessian.at[i][j];
            for (int k = 0; k < sqp->problem->limit_count; k++)
                curvature.at[i][j] -= sqp->multiplier[k] * derivatives->level[k].hessian.at[i][j];
        }
        size[i] = fabs(curvature.at[i][i]) + fabs(derivatives->value.gradient[i]) +
                  FLAT * sqp->point.gross;
        largest = lw_max(largest, size[i]);
    }
    for (int row = 0; row < sqp->programme.row_count; row++)
        if (sqp->multiplier[row] != 0)
            augment_row(sqp, row, 20 * largest, &curvature);
    double damping = 1e-7;
    while (damping < 1e12) {
        double shift[LW_MAX_AXES];
        for (int i = 0; i < LW_MAX_AXES; i++)
            shift[i] = damping * size[i] + FLAT * sqp->point.gross;
        if (lw_quadratic_set_curvature(&sqp->programme, &curvature, shift))
            return true;
        damping = lw_max(1e-3, 4 * damping);
    }
    return false;
}

/* If one step cannot meet the limits, settles for a share of the way. */
static bool choose_step(sqp_state *sqp)
{
    sqp->progress = 1;
    set_rows(sqp);
    if (!set_objective(sqp))
        return false;
    while (!lw_quadratic_solve(&sqp->programme, &sqp->step)) {
        sqp->progress /= 3;
        if (sqp->progress < 1e-3)
            return false;
        set_rows(sqp);
    }
    return true;
}

/* Weighs missed limits heavily enough that the step gains merit, and returns its first-order gain.
 */
static double set_penalties(sqp_state *sqp)
{
    const double rise = along_step(sqp, sqp->derivatives.value.gradient);
    const double made_up = sqp->progress * total_violation(sqp->problem, &sqp->point);
    const double needed = made_up > FEASIBLE ? -2 * rise / made_up : 0;
    double gain = rise;
    for (int k = 0; k < sqp->problem->limit_count; k++) {
        const double violated = fabs(violation(sqp->problem, &sqp->point, k));
        const double least = lw_max(1.5 * fabs(sqp->step.multiplier[k]), violated > 0 ? needed : 0);
        sqp->penalty[k] = lw_max(least, (least + sqp->penalty[k]) / 2) + FLAT * sqp->point.gross;
        gain += sqp->penalty[k] * sqp->progress * violated;
    }
    return gain;
}

/* Measures the spot `length` steps on, and returns its gain in merit. */
static double try_step(const sqp_state *sqp, const lw_step *step, double length,
                       lw_trial_point *trial)
{
    *trial = sqp->point;
    for (int i = 0; i < sqp->derivatives.axis_count; i++) {
        const int axis = sqp->derivatives.axis[i];
        const lw_span box = sqp->problem->box[axis];
        const lw_span room = room_in_box(sqp, i);
        const double move = length * step->move[i];
        if (move <= room.low + 1e-12)
            trial->at[axis] = box.low;
        else if (move >= room.high - 1e-12)
            trial->at[axis] = box.high;
        else
            trial->at[axis] = lw_clamp(trial->at[axis] + move * sqp->derivatives.scale[i], box);
    }
    if (!lw_evaluate_point(sqp->problem, trial))
        return -INFINITY;
    return merit(sqp, trial) - merit(sqp, &sqp->point);
}

/* A straight step leaves a curved limit. Aims again, allowing for how far `trial` strayed. */
static double try_corrected_step(const sqp_state *sqp, lw_trial_point *trial)
{
    lw_quadratic corrected = sqp->programme;
    for (int k = 0; k < sqp->problem->limit_count; k++) {
        const double stray = trial->level[k] - sqp->point.level[k] -
                             along_step(sqp, sqp->derivatives.level[k].gradient);
        corrected.rows[k].span.low -= stray;
        corrected.rows[k].span.high -= stray;
    }
    lw_step step;
    return lw_quadratic_solve(&corrected, &step) ? try_step(sqp, &step, 1, trial) : -INFINITY;
}

/* Newton steps crawl down an exponential wall, so keep doubling one that beats its forecast. */
static void extend_step(const sqp_state *sqp, double gain, lw_trial_point *best)
{
    const double move = longest_move(sqp);
    for (int length = 2; length <= 256 && length * move <= -reach.low; length *= 2) {
        lw_trial_point trial;
        const double longer = try_step(sqp, &sqp->step, length, &trial);
        if (!(longer > gain) || total_violation(sqp->problem, &trial) > FEASIBLE)
            return;
        gain = longer;
        *best = trial;
    }
}

static bool search_line(const sqp_state *sqp, double predicted_gain, lw_trial_point *trial)
{
    const double rounding = ROUNDING * sqp->point.gross;
    const double gain = try_step(sqp, &sqp->step, 1, trial);
    if (gain >= 1e-4 * predicted_gain - rounding) {
        if (gain > 0.6 * predicted_gain && predicted_gain > 1e-3 * sqp->point.gross)
            extend_step(sqp, gain, trial);
        return true;
    }
    if (isfinite(gain) && total_violation(sqp->problem, trial) > 0 &&
        try_corrected_step(sqp, trial) >= 1e-4 * predicted_gain - rounding)
        return true;
    double length = 1;
    for (int retreat = 0; retreat < MAX_RETREATS && length * predicted_gain > rounding; retreat++) {
        length *= 0.3;
        if (try_step(sqp, &sqp->step, length, trial) >
            lw_max(1e-4 * length * predicted_gain, rounding))
            return true;
    }
    return false;
}

/* Keeps the multipliers for the next step. Returns whether a row that bound has let go. */
static bool remember_rows(sqp_state *sqp)
{
    bool has_released = false;
    for (int row = 0; row < sqp->programme.row_count; row++) {
        has_released |= sqp->multiplier[row] != 0 && sqp->step.multiplier[row] == 0;
        sqp->multiplier[row] = sqp->progress == 1 ? sqp->step.multiplier[row] : 0;
    }
    return has_released;
}

static bool forget_rows(sqp_state *sqp)
{
    bool had_any = false;
    for (int row = 0; row < LW_MAX_ROWS; row++) {
        had_any |= sqp->multiplier[row] != 0;
        sqp->multiplier[row] = 0;
    }
    return had_any;
}

static bool is_last_step(const sqp_state *sqp, double predicted_gain)
{
    return longest_move(sqp) < 1e-5 || predicted_gain < ROUNDING * sqp->point.gross;
}

/* Takes one step. False when there is no point in another. */
static bool advance(sqp_state *sqp)
{
    if (!lw_differentiate(sqp->problem, &sqp->point, &sqp->derivatives) ||
        sqp->derivatives.axis_count == 0)
        return false;
    lw_trial_point trial;
    double predicted_gain = 0;
    for (;;) {
        if (!choose_step(sqp))
            return false;
        predicted_gain = set_penalties(sqp);
        if (search_line(sqp, predicted_gain, &trial))
            break;
        if (!forget_rows(sqp))
            return false;
    }
    const bool has_released = remember_rows(sqp);
    const bool is_done = !has_released && is_last_step(sqp, predicted_gain) &&
                         total_violation(sqp->problem, &trial) < FEASIBLE / 100;
    sqp->point = trial;
    return !is_done;
}

bool lw_sqp_maximise(const lw_smooth_problem *problem, lw_trial_point *point)
{
    sqp_state sqp = {.problem = problem, .point = *point};
    for (int axis = 0; axis < LW_MAX_AXES; axis++)
        sqp.point.at[axis] = lw_clamp(point->at[axis], problem->box[axis]);
    if (!lw_evaluate_point(problem, &sqp.point))
        return false;
    bool has_optimum = false;
    bool is_moving = true;
    for (int iteration = 0;; iteration++) {
        /* Where a climb ends is the most exact place, unless it has lost real height on the way. */
        if (total_violation(problem, &sqp.point) <= FEASIBLE &&
            (!has_optimum || sqp.point.value > point->value - FEASIBLE * point->gross)) {
            *point = sqp.point;
            has_optimum = true;
        }
        if (!is_moving || iteration == MAX_ITERATIONS)
            return has_optimum;
        is_moving = advance(&sqp);
    }
}
