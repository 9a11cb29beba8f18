/* The textbook ledger of a cycle is exactly a quadratic in its length, and others nearly so. The
 * range is cut at every limit, break and full truck, and each part is halved until a quadratic
 * through three solves predicts two more. */
#include "joint/curve_tracing.h"

#include "base/memory.h"
#include "inventory/cycle_cache.h"
#include "inventory/shelf.h"
#include "inventory/tariff.h"
#include "solver/domain.h"
#include "solver/evaluate.h"
#include "solver/solver.h"

#include <gsl/gsl_sort.h>
#include <math.h>

#define INSIDE 2e-8 /* a part is measured this far from its ends, so on its own side of a break */
#define NARROWEST 2e-3 /* part that is halved; a quadratic through less would be all rounding */

enum {
    MOST_TRUCKS = 24, /* whose steps are cut at; halving finds the others */
    MOST_CUTS = 2 * LW_MAX_TIERS + MOST_TRUCKS + 8,
    MOST_PIECES = 400,
    DEEPEST = 32,
    SECANTS = 8,
    EDGE_BISECTIONS = 34
};

typedef struct {
    double size, gain, goods, units;
    double avoidable;
} sample;

typedef struct {
    lw_gain_curve *curve;
    lw_inputs inputs;
    lw_parameter_id size;
    double tolerance;
    size_t offer;
    double stocked; /* the share of a cycle with stock, if that and all else is fixed; or NaN */
    double price;
    sample best;
} tracer;

static sample sample_of(const lw_result *result, double size)
{
    const double *figure = result->figure;
    const double *line = figure + LW_R_LEDGER;
    return (sample){size, lw_result_gain(result), figure[LW_R_ORDER_QTY] * figure[LW_R_UNIT_COST],
                    figure[LW_R_ORDER_QTY],
                    fabs(line[LW_LINE_ORDERING]) + fabs(line[LW_LINE_HOLDING]) +
                        fabs(line[LW_LINE_FREIGHT]) + fabs(line[LW_LINE_BACKORDERS]) +
                        figure[LW_R_DECAYED] * figure[LW_R_UNIT_COST]};
}

static void solve_pinned(const tracer *state, lw_parameter_id pin, double size, lw_result *result)
{
    lw_inputs pinned = state->inputs;
    lw_inputs_set(&pinned, pin, size);
    lw_solve(&pinned, result);
}

static sample measure(const tracer *state, double size)
{
    lw_result result;
    if (isnan(state->stocked))
        solve_pinned(state, state->size, size, &result);
    else if (state->size == LW_ORDER_QTY)
        lw_evaluate_order(&state->inputs, size, (1 - state->stocked) * size, &result);
    else
        lw_evaluate_searched_times(
            &state->inputs,
            state->stocked < 1 ? lw_min(state->stocked * size, state->inputs.value[LW_SHELF_LIFE])
                               : size,
            size, &result);

    return sample_of(&result, size);
}

/* Through three points, by divided differences; a line through the ends if they are close. */
static void interpolate(const double *x, const double *y, double *terms)
{
    const double width = x[2] - x[0];
    const double slope = width > 1e-7 * x[0] ? (y[2] - y[0]) / width : y[0] / x[0];
    const double bend =
        width > NARROWEST / 4 * x[0] ? ((y[1] - y[0]) / (x[1] - x[0]) - slope) / (x[1] - x[2]) : 0;
    terms[0] = y[0] - slope * x[0] + bend * x[0] * x[2];
    terms[1] = slope - bend * (x[0] + x[2]);
    terms[2] = bend;
}

static lw_curve_piece piece_through(const sample *points, size_t offer)
{
    lw_curve_piece piece = {.low = points[0].size, .high = points[2].size, .offer = offer};
    double sizes[3];
    double gains[3];
    double goods[3];
    for (int i = 0; i < 3; i++) {
        sizes[i] = points[i].size;
        gains[i] = points[i].gain * points[i].size;
        goods[i] = points[i].goods;
    }
    interpolate(sizes, gains, piece.gain);
    interpolate(sizes, goods, piece.goods);
    return piece;
}

static void add_piece(lw_gain_curve *curve, lw_curve_piece piece)
{
    if (isfinite(piece.gain[0] + piece.gain[1] + piece.gain[2]))
        *LW_APPEND(curve->pieces, curve->count) = piece;
}

static bool predicts(const tracer *state, const lw_curve_piece *piece, const sample *point)
{
    /* Where each point takes a search, sizes that are far from the best get fewer of them. */
    const double scale =
        point->avoidable + (state->stocked == 1 ? 0 : 100 * fabs(state->best.gain - point->gain));
    return fabs(lw_polynomial(piece->gain, point->size) / point->size - point->gain) <=
               state->tolerance * scale + 1e-11 * fabs(point->gain) &&
           fabs(lw_polynomial(piece->goods, point->size) - point->goods) <=
               state->tolerance * (state->stocked == 1 ? 1 : 10) * point->goods;
}

static sample between(const tracer *state, const sample *left, const sample *right)
{
    return measure(state, sqrt(left->size * right->size));
}

static void trace(const tracer *state, sample low, sample high)
{
    struct {
        sample points[3];
    } stack[DEEPEST] = {{{low, between(state, &low, &high), high}}};
    for (size_t depth = 1; depth > 0;) {
        const sample *part = stack[--depth].points;
        const sample five[] = {part[0], between(state, &part[0], &part[1]), part[1],
                               between(state, &part[1], &part[2]), part[2]};
        const lw_curve_piece whole = piece_through(part, state->offer);
        const bool is_done =
            (predicts(state, &whole, &five[1]) && predicts(state, &whole, &five[3])) ||
            whole.high < whole.low * (1 + NARROWEST) || depth + 2 > DEEPEST ||
            state->curve->count > MOST_PIECES;
        for (size_t half = 0; half < 2; half++) {
            const sample *points = five + 2 * (is_done ? half : 1 - half);
            if (is_done)
                add_piece(state->curve, piece_through(points, state->offer));
            for (int i = 0; i < 3 && !is_done; i++)
                stack[depth].points[i] = points[i];
            depth += !is_done;
        }
    }
}

/* The last feasible size on the way to one that is not. */
static sample edge_towards(const tracer *state, sample feasible, sample beyond)
{
    for (int i = 0;
         i < EDGE_BISECTIONS && fabs(log(feasible.size / beyond.size)) > state->tolerance / 10;
         i++) {
        const sample middle = between(state, &feasible, &beyond);
        *(isfinite(middle.gain) ? &feasible : &beyond) = middle;
    }
    return feasible;
}

static void trace_part(const tracer *state, double from, double to)
{
    lw_gain_curve *curve = state->curve;
    const sample low = measure(state, from * (1 + INSIDE));
    const sample high = measure(state, to * (1 - INSIDE));
    const size_t first = curve->count;
    if (isfinite(low.gain) || isfinite(high.gain))
        trace(state, isfinite(low.gain) ? low : edge_towards(state, high, low),
              isfinite(high.gain) ? high : edge_towards(state, low, high));
    /* At a cut the better side holds, so both reach it. */
    for (lw_curve_piece *piece = curve->pieces + first;
         first < curve->count && piece < curve->pieces + curve->count; piece++) {
        piece->low = piece->low == low.size ? from : piece->low;
        piece->high = piece->high == high.size ? to : piece->high;
    }
}

/* It errs on the long side, so that the order reaches a break. */
static double cycle_by_secants(const tracer *state, double units)
{
    tracer unlimited = *state;
    lw_inputs_clear(&unlimited.inputs,
                    (lw_parameters){{LW_WITH(MIN_ORDER), LW_WITH(MAX_ORDER), LW_WITH(PRICE_BREAKS),
                                     LW_WITH(CREDIT_BREAKS)}});
    sample last = state->best;
    double size = last.size * units / last.units;
    for (int i = 0; i < SECANTS && fabs(size - last.size) > 1e-10 * size; i++) {
        const sample next = measure(&unlimited, size);
        size += (units - next.units) * (next.size - last.size) / (next.units - last.units);
        last = next;
    }
    return size * (1 + INSIDE / 4);
}

/* NaN if no policy has that order. */
static double size_of(const tracer *state, double units)
{
    const double *value = state->inputs.value;
    if (!(units > 0 && isfinite(units)))
        return NAN;
    if (state->size == LW_ORDER_QTY)
        return units;
    if (state->stocked == 1)
        return lw_time_to_sell(&state->inputs, units, state->price, value[LW_ADS]);
    if (state->stocked < 1)
        return cycle_by_secants(state, units);
    lw_result result;
    solve_pinned(state, LW_ORDER_QTY, units, &result);
    /* The search meets a size less exactly than a cut must. */
    const double *figure = result.figure;
    return figure[LW_R_MAX_BACKLOG] == 0
               ? lw_time_to_sell(&state->inputs, units, fmax(0, figure[LW_R_PRICE]),
                                 figure[LW_R_ADS])
               : figure[LW_R_CYCLE];
}

static size_t add_cut(double size, double *cuts, size_t count)
{
    cuts[count] = size;
    return count + (size > 0);
}

static lw_span range_around(const tracer *state, double best)
{
    const double *value = state->inputs.value;
    if (state->size != LW_CYCLE) {
        const double pack = value[LW_PACK_SIZE];
        return (lw_span){lw_min(best / 1e4, pack > 0 ? pack : INFINITY), 2 * (best + pack)};
    }
    const lw_decay decay = lw_decay_of(&state->inputs);
    const double longest =
        decay.scale > 0 ? lw_max(lw_decay_time(&decay, LW_SPOILT_EXPONENT), 2 * best) : INFINITY;
    /* Shortages can stretch a cycle without end, though hardly to any purpose. */
    const double stretched = lw_is_given(&state->inputs, LW_BACKORDER_COST)
                                 ? lw_max(lw_max(4 * best, 0.05), 2 * value[LW_SHELF_LIFE])
                                 : INFINITY;
    return (lw_span){lw_max(LW_MIN_CYCLE, lw_min(best / 16, 1 / (2.0 * LW_DAYS_PER_YEAR))),
                     lw_min(lw_min(longest, stretched), value[LW_MAX_CYCLE])};
}

static void measure_extent(lw_gain_curve *curve)
{
    curve->low = INFINITY;
    curve->high = 0;
    for (size_t i = 0; i < curve->count; i++) {
        curve->low = lw_min(curve->low, curve->pieces[i].low);
        curve->high = lw_max(curve->high, curve->pieces[i].high);
    }
}

static void add_point(lw_gain_curve *curve, sample point, size_t offer)
{
    add_piece(curve, (lw_curve_piece){
                         point.size, point.size, {0, point.gain, 0}, {point.goods, 0, 0}, offer});
    measure_extent(curve);
}

static void fix_shape(tracer *state, const double *figure)
{
    lw_inputs *inputs = &state->inputs;
    if (lw_is_auto(inputs, LW_PRICE))
        lw_inputs_set(inputs, LW_PRICE, figure[LW_R_PRICE]);
    if (lw_is_auto(inputs, LW_ADS))
        lw_inputs_set(inputs, LW_ADS, figure[LW_R_ADS]);
    state->price = fmax(0, figure[LW_R_PRICE]);
    state->stocked = figure[LW_R_MAX_BACKLOG] > 0 ? figure[LW_R_STOCKOUT] / figure[LW_R_CYCLE] : 1;
}

/* Returns their number, in rising order, with the range narrowed to the limits that are known. */
static size_t find_cuts(const tracer *state, double trucks, double *cuts, lw_span *range)
{
    const double *value = state->inputs.value;
    const lw_span limits = {size_of(state, value[LW_MIN_ORDER]),
                            size_of(state, value[LW_MAX_ORDER])};
    const double life = state->size == LW_CYCLE ? value[LW_SHELF_LIFE] : NAN;
    if (!isnan(state->stocked))
        *range = (lw_span){fmax(range->low, limits.low),
                           fmin(fmin(range->high, limits.high), state->stocked == 1 ? life : NAN)};
    const double known[] = {range->low,
                            range->high,
                            limits.low,
                            limits.high,
                            state->stocked < 1 ? life / state->stocked : life,
                            isnan(state->stocked) ? state->best.size * (1 + NARROWEST) : NAN};
    size_t count = 0;
    for (size_t i = 0; i < LW_COUNT(known); i++)
        count = add_cut(known[i], cuts, count);
    lw_tier tiers[LW_MAX_TIERS];
    for (size_t i = lw_tiers(&state->inputs, tiers); i-- > 1;) {
        /* A break belongs to the tier above, so the one below ends short of it. */
        const double size = size_of(state, tiers[i].quantity.low);
        count = add_cut(size * (1 - 2 * INSIDE), cuts, add_cut(size, cuts, count));
    }
    for (int i = 1; i <= MOST_TRUCKS && value[LW_TRUCK_COST] > 0; i++)
        count = add_cut(
            size_of(state, (fmax(0, trucks - MOST_TRUCKS / 2.0) + i) * value[LW_TRUCK_CAPACITY]),
            cuts, count);
    gsl_sort(cuts, 1, count);
    return count;
}

void lw_curve_add(lw_gain_curve *curve, const lw_inputs *inputs, lw_parameter_id size,
                  lw_curve_effort effort, size_t offer)
{
    tracer state = {curve, *inputs, size, effort.tolerance, offer, .stocked = NAN};
    lw_inputs loose = *inputs;
    /* The fee is charged on the whole delivery, by those who read the curve. */
    lw_inputs_clear(&loose, (lw_parameters){{LW_WITH(PACK_SIZE), LW_WITH(DELIVERY_FEE)}});
    lw_result result;
    lw_solve(&loose, &result);
    if (!lw_is_solved(&result))
        return;
    state.best = sample_of(&result, result.figure[size == LW_CYCLE ? LW_R_CYCLE : LW_R_ORDER_QTY]);
    lw_span range = range_around(&state, state.best.size);
    state.inputs = loose;
    if (effort.keeps_shape ||
        !(lw_is_given(inputs, LW_BACKORDER_COST) || lw_has_any(inputs->automatic)))
        fix_shape(&state, result.figure);

    double cuts[MOST_CUTS];
    const size_t count = find_cuts(&state, result.figure[LW_R_TRUCKS], cuts, &range);
    const size_t before = curve->count;
    for (size_t i = 1; i < count; i++)
        if (cuts[i - 1] >= range.low && cuts[i] <= range.high &&
            cuts[i] > cuts[i - 1] * (1 + 4 * INSIDE))
            trace_part(&state, cuts[i - 1], cuts[i]);
    /* Limits may leave a single size. */
    if (curve->count == before)
        add_point(curve, state.best, offer);
    measure_extent(curve);
}

void lw_curve_add_fixed(lw_gain_curve *curve, const lw_result *result, size_t offer)
{
    add_point(curve, sample_of(result, 1), offer);
}
