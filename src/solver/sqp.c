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
    const lw_terrain *terrain;
    lw_spot spot;
    lw_survey survey;
    lw_quadratic programme;
    lw_step step;
    double progress;                /* the share of the missed limits that the step makes up */
    double multiplier[LW_MAX_ROWS]; /* of the rows that bound the last step */
    double penalty[LW_MAX_LIMITS];  /* what missing a limit costs in merit */
} climber;

static double miss(const lw_terrain *terrain, const lw_spot *spot, int limit)
{
    return lw_clamp(spot->level[limit], terrain->limit[limit]) - spot->level[limit];
}

static double total_miss(const lw_terrain *terrain, const lw_spot *spot)
{
    double sum = 0;
    for (int k = 0; k < terrain->limit_count; k++)
        sum += fabs(miss(terrain, spot, k));
    return sum;
}

static double merit(const climber *climb, const lw_spot *spot)
{
    double sum = spot->value;
    for (int k = 0; k < climb->terrain->limit_count; k++)
        sum -= climb->penalty[k] * fabs(miss(climb->terrain, spot, k));
    return sum;
}

static double along_step(const climber *climb, const double *slope)
{
    double sum = 0;
    for (int i = 0; i < climb->survey.axis_count; i++)
        sum += slope[i] * climb->step.move[i];
    return sum;
}

static double longest_move(const climber *climb)
{
    double longest = 0;
    for (int i = 0; i < climb->survey.axis_count; i++)
        longest = lw_max(longest, fabs(climb->step.move[i]));
    return longest;
}

static lw_span room_in_box(const climber *climb, int i)
{
    const int axis = climb->survey.axis[i];
    const lw_span box = climb->terrain->box[axis];
    const double at = climb->spot.at[axis];
    return (lw_span){(box.low - at) / climb->survey.scale[i],
                     (box.high - at) / climb->survey.scale[i]};
}

static void set_rows(climber *climb)
{
    const lw_terrain *terrain = climb->terrain;
    lw_quadratic *programme = &climb->programme;
    programme->axis_count = climb->survey.axis_count;
    programme->row_count = terrain->limit_count + programme->axis_count;
    for (int k = 0; k < terrain->limit_count; k++) {
        const double level =
            climb->spot.level[k] + (1 - climb->progress) * miss(terrain, &climb->spot, k);
        programme->rows[k].span =
            (lw_span){terrain->limit[k].low - level, terrain->limit[k].high - level};
        for (int i = 0; i < programme->axis_count; i++)
            programme->rows[k].normal[i] = climb->survey.level[k].slope[i];
    }
    for (int i = 0; i < programme->axis_count; i++) {
        lw_row *row = &programme->rows[terrain->limit_count + i];
        *row = (lw_row){.span = lw_overlap(room_in_box(climb, i), reach)};
        row->normal[i] = 1;
    }
}

/* Curvature across a binding row does not affect the step, but may make the matrix indefinite.
 * A stiff spring that is slack on the row mends that and leaves the step as it is. */
static void add_spring(climber *climb, int row_index, double stiffness, lw_matrix *curvature)
{
    lw_quadratic *programme = &climb->programme;
    const lw_row *row = &programme->rows[row_index];
    const double target = climb->multiplier[row_index] > 0 ? row->span.low : row->span.high;
    double squared = 0;
    for (int i = 0; i < programme->axis_count; i++)
        squared += row->normal[i] * row->normal[i];
    if (squared == 0 || target * target > 0.01 * squared)
        return;
    for (int i = 0; i < programme->axis_count; i++) {
        const double pull = stiffness * row->normal[i] / squared;
        programme->gradient[i] += pull * target;
        for (int j = 0; j < programme->axis_count; j++)
            curvature->at[i][j] += pull * row->normal[j];
    }
}

/* Sets the gradient, and the curvature of the Lagrangian made positive definite. */
static bool set_objective(climber *climb)
{
    const lw_survey *survey = &climb->survey;
    lw_matrix curvature;
    double size[LW_MAX_AXES] = {0};
    double largest = 0;
    for (int i = 0; i < survey->axis_count; i++) {
        climb->programme.gradient[i] = survey->value.slope[i];
        for (int j = 0; j < survey->axis_count; j++) {
            curvature.at[i][j] = -survey->value.bend.at[i][j];
            for (int k = 0; k < climb->terrain->limit_count; k++)
                curvature.at[i][j] -= climb->multiplier[k] * survey->level[k].bend.at[i][j];
        }
        size[i] =
            fabs(curvature.at[i][i]) + fabs(survey->value.slope[i]) + FLAT * climb->spot.gross;
        largest = lw_max(largest, size[i]);
    }
    for (int row = 0; row < climb->programme.row_count; row++)
        if (climb->multiplier[row] != 0)
            add_spring(climb, row, 20 * largest, &curvature);
    double damping = 1e-7;
    while (damping < 1e12) {
        double shift[LW_MAX_AXES];
        for (int i = 0; i < LW_MAX_AXES; i++)
            shift[i] = damping * size[i] + FLAT * climb->spot.gross;
        if (lw_quadratic_set_curvature(&climb->programme, &curvature, shift))
            return true;
        damping = lw_max(1e-3, 4 * damping);
    }
    return false;
}

/* If one step cannot meet the limits, settles for a share of the way. */
static bool choose_step(climber *climb)
{
    climb->progress = 1;
    set_rows(climb);
    if (!set_objective(climb))
        return false;
    while (!lw_quadratic_solve(&climb->programme, &climb->step)) {
        climb->progress /= 3;
        if (climb->progress < 1e-3)
            return false;
        set_rows(climb);
    }
    return true;
}

/* Weighs missed limits heavily enough that the step gains merit, and returns its first-order gain.
 */
static double set_penalties(climber *climb)
{
    const double rise = along_step(climb, climb->survey.value.slope);
    const double made_up = climb->progress * total_miss(climb->terrain, &climb->spot);
    const double needed = made_up > FEASIBLE ? -2 * rise / made_up : 0;
    double gain = rise;
    for (int k = 0; k < climb->terrain->limit_count; k++) {
        const double missed = fabs(miss(climb->terrain, &climb->spot, k));
        const double least = lw_max(1.5 * fabs(climb->step.multiplier[k]), missed > 0 ? needed : 0);
        climb->penalty[k] =
            lw_max(least, (least + climb->penalty[k]) / 2) + FLAT * climb->spot.gross;
        gain += climb->penalty[k] * climb->progress * missed;
    }
    return gain;
}

/* Measures the spot `length` steps on, and returns its gain in merit. */
static double try_step(const climber *climb, const lw_step *step, double length, lw_spot *trial)
{
    *trial = climb->spot;
    for (int i = 0; i < climb->survey.axis_count; i++) {
        const int axis = climb->survey.axis[i];
        const lw_span box = climb->terrain->box[axis];
        const lw_span room = room_in_box(climb, i);
        const double move = length * step->move[i];
        if (move <= room.low + 1e-12)
            trial->at[axis] = box.low;
        else if (move >= room.high - 1e-12)
            trial->at[axis] = box.high;
        else
            trial->at[axis] = lw_clamp(trial->at[axis] + move * climb->survey.scale[i], box);
    }
    if (!lw_terrain_measure(climb->terrain, trial))
        return -INFINITY;
    return merit(climb, trial) - merit(climb, &climb->spot);
}

/* A straight step leaves a curved limit. Aims again, allowing for how far `trial` strayed. */
static double try_corrected_step(const climber *climb, lw_spot *trial)
{
    lw_quadratic corrected = climb->programme;
    for (int k = 0; k < climb->terrain->limit_count; k++) {
        const double stray = trial->level[k] - climb->spot.level[k] -
                             along_step(climb, climb->survey.level[k].slope);
        corrected.rows[k].span.low -= stray;
        corrected.rows[k].span.high -= stray;
    }
    lw_step step;
    return lw_quadratic_solve(&corrected, &step) ? try_step(climb, &step, 1, trial) : -INFINITY;
}

/* Newton steps crawl down an exponential wall, so keep doubling one that beats its forecast. */
static void extend_step(const climber *climb, double gain, lw_spot *best)
{
    const double move = longest_move(climb);
    for (int length = 2; length <= 256 && length * move <= -reach.low; length *= 2) {
        lw_spot trial;
        const double longer = try_step(climb, &climb->step, length, &trial);
        if (!(longer > gain) || total_miss(climb->terrain, &trial) > FEASIBLE)
            return;
        gain = longer;
        *best = trial;
    }
}

static bool search_line(const climber *climb, double forecast, lw_spot *trial)
{
    const double rounding = ROUNDING * climb->spot.gross;
    const double gain = try_step(climb, &climb->step, 1, trial);
    if (gain >= 1e-4 * forecast - rounding) {
        if (gain > 0.6 * forecast && forecast > 1e-3 * climb->spot.gross)
            extend_step(climb, gain, trial);
        return true;
    }
    if (isfinite(gain) && total_miss(climb->terrain, trial) > 0 &&
        try_corrected_step(climb, trial) >= 1e-4 * forecast - rounding)
        return true;
    double length = 1;
    for (int retreat = 0; retreat < MAX_RETREATS && length * forecast > rounding; retreat++) {
        length *= 0.3;
        if (try_step(climb, &climb->step, length, trial) >
            lw_max(1e-4 * length * forecast, rounding))
            return true;
    }
    return false;
}

/* Keeps the multipliers for the next step. Returns whether a row that bound has let go. */
static bool remember_rows(climber *climb)
{
    bool has_let_go = false;
    for (int row = 0; row < climb->programme.row_count; row++) {
        has_let_go |= climb->multiplier[row] != 0 && climb->step.multiplier[row] == 0;
        climb->multiplier[row] = climb->progress == 1 ? climb->step.multiplier[row] : 0;
    }
    return has_let_go;
}

static bool forget_rows(climber *climb)
{
    bool had_any = false;
    for (int row = 0; row < LW_MAX_ROWS; row++) {
        had_any |= climb->multiplier[row] != 0;
        climb->multiplier[row] = 0;
    }
    return had_any;
}

static bool is_last_step(const climber *climb, double forecast)
{
    return longest_move(climb) < 1e-5 || forecast < ROUNDING * climb->spot.gross;
}

/* Takes one step. False when there is no point in another. */
static bool advance(climber *climb)
{
    if (!lw_terrain_survey(climb->terrain, &climb->spot, &climb->survey) ||
        climb->survey.axis_count == 0)
        return false;
    lw_spot trial;
    double forecast = 0;
    for (;;) {
        if (!choose_step(climb))
            return false;
        forecast = set_penalties(climb);
        if (search_line(climb, forecast, &trial))
            break;
        if (!forget_rows(climb))
            return false;
    }
    const bool has_let_go = remember_rows(climb);
    const bool is_done = !has_let_go && is_last_step(climb, forecast) &&
                         total_miss(climb->terrain, &trial) < FEASIBLE / 100;
    climb->spot = trial;
    return !is_done;
}

bool lw_climb(const lw_terrain *terrain, lw_spot *spot)
{
    climber climb = {.terrain = terrain, .spot = *spot};
    for (int axis = 0; axis < LW_MAX_AXES; axis++)
        climb.spot.at[axis] = lw_clamp(spot->at[axis], terrain->box[axis]);
    if (!lw_terrain_measure(terrain, &climb.spot))
        return false;
    bool has_peak = false;
    bool is_moving = true;
    for (int iteration = 0;; iteration++) {
        /* Where a climb ends is the most exact place, unless it has lost real height on the way. */
        if (total_miss(terrain, &climb.spot) <= FEASIBLE &&
            (!has_peak || climb.spot.value > spot->value - FEASIBLE * spot->gross)) {
            *spot = climb.spot;
            has_peak = true;
        }
        if (!is_moving || iteration == MAX_ITERATIONS)
            return has_peak;
        is_moving = advance(&climb);
    }
}
