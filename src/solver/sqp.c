/* Line-search SQP with an l1 merit function (Nocedal and Wright, Numerical Optimization, 2nd
 * edition, algorithm 18.3). Each iteration:
 *
 *   1. takes exact gradients and Hessians, in scaled variables;
 *   2. makes the Lagrangian's Hessian definite, by augmenting it across the binding rows (17.3) and
 *      then shifting its diagonal (3.4);
 *   3. solves the quadratic programme within a trust box, relaxing the limits if they conflict;
 *   4. raises the penalties until the step gains merit, and backtracks along it, after trying a
 *      second-order correction against the Maratos effect (15.6).
 *
 * Invariants: every iterate lies in the box and has finite values, and penalties are positive. */
#include "solver/sqp.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum {
    MAX_ITERATIONS = 200, /* about ten is usual */
    MAX_RETREATS = 14,    /* which shorten a step to 5e-8 */
    LONGEST_EXTENSION = 256
};

#define FEASIBLE 1e-10  /* a limit violated by less than this is met */
#define ROUNDING 1e-14  /* of the value, as a share of its gross */
#define FLAT 1e-9       /* curvature below this share of the gross is rounding */
#define ARMIJO 1e-4     /* a step must gain this share of its prediction */
#define RETREAT 0.3     /* of a step that does not */
#define SHORT_STEP 1e-5 /* Newton's next would be about its square, which is rounding */
#define ON_BOUND 1e-12  /* a move this close to the box ends on it exactly */
#define NEAR_ROW 0.1    /* a row further off than this is not expected to bind */
#define AUGMENTATION 20 /* times the largest curvature, to outweigh any that has the wrong sign */
#define PENALTY_MARGIN 1.5  /* over the multiplier, which is the least penalty that works */
#define LEAST_PROGRESS 1e-3 /* towards the limits that is worth a step */
/* Diagonal shifts, relative to the curvature: the first, the second, and the last. */
#define SLIGHT_SHIFT 1e-7
#define FIRST_REAL_SHIFT 1e-3
#define LARGEST_SHIFT 1e12

/* How far one step may go on an axis, in units of its scale. Above -1, a time stays positive. */
static const lw_span reach = {-0.8, 3};

/* Rows of the programme are the problem's limits, then the box of each free axis. */
typedef struct {
    const lw_smooth_problem *problem;
    lw_trial_point point;
    lw_derivatives derivatives;
    lw_quadratic programme;
    lw_step step;
    double progress;                /* the share of the violation that the step makes up */
    double multiplier[LW_MAX_ROWS]; /* of the rows that bound the last step */
    double penalty[LW_MAX_LIMITS];  /* what violating a limit costs in merit */
    double last_gain;
    bool was_still; /* the last step was next to nothing */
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
 * A quadratic penalty that is 0 on the row mends that, and leaves the step as it is. */
static void augment_row(sqp_state *sqp, int row_index, double weight, lw_matrix *curvature)
{
    lw_quadratic *programme = &sqp->programme;
    const lw_row *row = &programme->rows[row_index];
    const double target = sqp->multiplier[row_index] > 0 ? row->span.low : row->span.high;
    double squared = 0;
    for (int i = 0; i < programme->axis_count; i++)
        squared += row->normal[i] * row->normal[i];
    if (squared == 0 || target * target > NEAR_ROW * NEAR_ROW * squared)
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
            curvature.at[i][j] = -derivatives->value.hessian[i][j];
            for (int k = 0; k < sqp->problem->limit_count; k++)
                curvature.at[i][j] -= sqp->multiplier[k] * derivatives->level[k].hessian[i][j];
        }
        size[i] = fabs(curvature.at[i][i]) + fabs(derivatives->value.gradient[i]) +
                  FLAT * sqp->point.gross;
        largest = lw_max(largest, size[i]);
    }
    for (int row = 0; row < sqp->programme.row_count; row++)
        if (sqp->multiplier[row] != 0)
            augment_row(sqp, row, AUGMENTATION * largest, &curvature);
    double damping = SLIGHT_SHIFT;
    while (damping < LARGEST_SHIFT) {
        double shift[LW_MAX_AXES];
        for (int i = 0; i < LW_MAX_AXES; i++)
            shift[i] = damping * size[i] + FLAT * sqp->point.gross;
        if (lw_quadratic_set_curvature(&sqp->programme, &curvature, shift))
            return true;
        damping = lw_max(FIRST_REAL_SHIFT, 4 * damping);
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
        if (sqp->progress < LEAST_PROGRESS)
            return false;
        set_rows(sqp);
    }
    return true;
}

/* Raises the penalties until the step gains merit, and returns its first-order gain. */
static double set_penalties(sqp_state *sqp)
{
    const double rise = along_step(sqp, sqp->derivatives.value.gradient);
    const double made_up = sqp->progress * total_violation(sqp->problem, &sqp->point);
    const double needed = made_up > FEASIBLE ? -2 * rise / made_up : 0;
    double gain = rise;
    for (int k = 0; k < sqp->problem->limit_count; k++) {
        const double violated = fabs(violation(sqp->problem, &sqp->point, k));
        const double least =
            lw_max(PENALTY_MARGIN * fabs(sqp->step.multiplier[k]), violated > 0 ? needed : 0);
        sqp->penalty[k] = lw_max(least, (least + sqp->penalty[k]) / 2) + FLAT * sqp->point.gross;
        gain += sqp->penalty[k] * sqp->progress * violated;
    }
    return gain;
}

/* Evaluates the point `length` steps on, and returns its gain in merit. */
static double try_step(const sqp_state *sqp, const lw_step *step, double length,
                       lw_trial_point *trial)
{
    *trial = sqp->point;
    for (int i = 0; i < sqp->derivatives.axis_count; i++) {
        const int axis = sqp->derivatives.axis[i];
        const lw_span box = sqp->problem->box[axis];
        const lw_span room = room_in_box(sqp, i);
        const double move = length * step->move[i];
        if (move <= room.low + ON_BOUND)
            trial->at[axis] = box.low;
        else if (move >= room.high - ON_BOUND)
            trial->at[axis] = box.high;
        else
            trial->at[axis] = lw_clamp(trial->at[axis] + move * sqp->derivatives.scale[i], box);
    }
    if (!sqp->problem->evaluate(sqp->problem->context, trial))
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

/* Newton steps are short on an exponential, so this doubles one for as long as that gains. */
static void extend_step(const sqp_state *sqp, double gain, lw_trial_point *best)
{
    const double move = longest_move(sqp);
    for (int length = 2; length <= LONGEST_EXTENSION && length * move <= -reach.low; length *= 2) {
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
    if (gain >= ARMIJO * predicted_gain - rounding) {
        /* A quadratic gains half of its first-order prediction; more means an exponential. */
        if (gain > 0.6 * predicted_gain && predicted_gain > 1e-3 * sqp->point.gross)
            extend_step(sqp, gain, trial);
        return true;
    }
    if (isfinite(gain) && total_violation(sqp->problem, trial) > 0 &&
        try_corrected_step(sqp, trial) >= ARMIJO * predicted_gain - rounding)
        return true;
    double length = 1;
    for (int retreat = 0; retreat < MAX_RETREATS && length * predicted_gain > rounding; retreat++) {
        length *= RETREAT;
        if (try_step(sqp, &sqp->step, length, trial) >
            lw_max(ARMIJO * length * predicted_gain, rounding))
            return true;
    }
    return false;
}

/* Keeps the multipliers for the next step. Returns whether a row has ceased to bind. */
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
    return longest_move(sqp) < SHORT_STEP || predicted_gain < ROUNDING * sqp->point.gross;
}

static lw_sqp_stop advance(sqp_state *sqp)
{
    if (!sqp->problem->differentiate(sqp->problem->context, &sqp->point, &sqp->derivatives))
        return LW_SQP_NOT_FINITE;
    if (sqp->derivatives.axis_count == 0)
        return LW_SQP_CONVERGED;
    lw_trial_point trial;
    for (;;) {
        if (!choose_step(sqp))
            return LW_SQP_NO_STEP;
        sqp->last_gain = set_penalties(sqp);
        if (search_line(sqp, sqp->last_gain, &trial))
            break;
        if (!forget_rows(sqp))
            return LW_SQP_NO_PROGRESS;
    }
    assert(isfinite(trial.value));
    const bool has_released = remember_rows(sqp);
    const bool is_still =
        is_last_step(sqp, sqp->last_gain) && total_violation(sqp->problem, &trial) < FEASIBLE / 100;
    /* A released row gets one more step. Where two rows coincide they would take turns for ever. */
    const bool is_done = is_still && (!has_released || sqp->was_still);
    sqp->was_still = is_still;
    sqp->point = trial;
    return is_done ? LW_SQP_CONVERGED : LW_SQP_RUNNING;
}

lw_sqp_result lw_sqp_maximise(const lw_smooth_problem *problem, lw_trial_point *point)
{
    sqp_state sqp; /* the large members are written before they are read */
    sqp.problem = problem;
    sqp.point = *point;
    sqp.last_gain = 0;
    sqp.was_still = false;
    memset(sqp.multiplier, 0, sizeof sqp.multiplier);
    memset(sqp.penalty, 0, sizeof sqp.penalty);
    for (int axis = 0; axis < LW_MAX_AXES; axis++)
        sqp.point.at[axis] = lw_clamp(point->at[axis], problem->box[axis]);
    if (!problem->evaluate(problem->context, &sqp.point))
        return (lw_sqp_result){.stop = LW_SQP_NOT_FINITE};
    lw_sqp_result found = {.stop = LW_SQP_RUNNING};
    for (int iteration = 0;; iteration++) {
        /* The last iterate is the most exact, unless the value has really fallen on the way. */
        if (total_violation(problem, &sqp.point) <= FEASIBLE &&
            (!found.is_feasible || sqp.point.value > point->value - FEASIBLE * point->gross)) {
            *point = sqp.point;
            found.is_feasible = true;
        }
        if (found.stop == LW_SQP_RUNNING && iteration == MAX_ITERATIONS)
            found.stop = LW_SQP_ITERATION_LIMIT;
        if (found.stop == LW_SQP_RUNNING && problem->is_explored(problem->context, &sqp.point))
            return (lw_sqp_result){.stop = LW_SQP_EXPLORED};
        if (found.stop != LW_SQP_RUNNING)
            return found;
        found.stop = advance(&sqp);
        found.last_gain = sqp.last_gain;
    }
}
