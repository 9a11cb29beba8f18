/* Interval branch and bound (Moore and Skelboe). Each tier and case starts as one box. The box with
 * the highest bound is cut in two, and a part is dropped once box_bound.h shows that it holds
 * nothing above the target. Now and then a local search starts in a box that looks better than the
 * best policy known.
 *
 * Invariant: every policy gains at most the target, or at most the bound of a box that is open or
 * was too small to cut. The target never falls.
 *
 * Cost: some microseconds and 100 bytes a box. */
#include "solver/proof.h"

#include "base/memory.h"
#include "inventory/model.h"
#include "solver/box_bound.h"

#include <math.h>
#include <stdlib.h>

#define GAP 5e-5       /* of the gain */
#define LEAST_GAP 2e-7 /* of the gross, for an item that only breaks even */

enum {
    BOXES_BETWEEN_SEARCHES = 50
};

typedef struct {
    lw_solver_context *solver;
    const lw_goal *goal;
    lw_search_result *found;
    double target;
    double uncut_bound;
    lw_box *open; /* a binary heap, the highest bound first */
    size_t open_count, room;
    long boxes, next_search;
} proof;

double lw_proof_target(const lw_search_result *found, double rival)
{
    const lw_trial_point *best = &found->best.optimum;
    const double gain = found->has_policy ? lw_max(best->value, rival) : rival;
    if (isinf(gain))
        return gain;
    return gain + lw_max(GAP * fabs(gain), found->has_policy ? LEAST_GAP * best->gross : 0);
}

static void push(proof *state, const lw_box *box)
{
    if (state->open_count == state->room) {
        state->room = 2 * state->room + 64;
        state->open = lw_resize(state->open, state->room, sizeof *state->open);
    }
    size_t at = state->open_count++;
    for (; at > 0 && state->open[(at - 1) / 2].bound < box->bound; at = (at - 1) / 2)
        state->open[at] = state->open[(at - 1) / 2];
    state->open[at] = *box;
}

static lw_box pop(proof *state)
{
    lw_box *open = state->open;
    const lw_box highest = open[0];
    const size_t last = --state->open_count;
    size_t at = 0;
    for (size_t child = 1; child < last; at = child, child = 2 * at + 1) {
        child += child + 1 < last && open[child + 1].bound > open[child].bound;
        if (open[child].bound <= open[last].bound)
            break;
        open[at] = open[child];
    }
    open[at] = open[last];
    return highest;
}

static void add(proof *state, lw_box box)
{
    state->boxes++;
    if (lw_bound_box(state->solver, state->target, &box))
        push(state, &box);
}

/* A side that covers several magnitudes is cut between those. */
static double cut_of(lw_span side)
{
    if (side.high > 4 * side.low)
        return side.low > 0 ? sqrt(side.low) * sqrt(side.high) : side.high / 8;
    return (side.low + side.high) / 2;
}

static void search_in(proof *state, const lw_box *box)
{
    lw_subproblem part;
    if (!lw_subproblem_start(state->solver, box->tier, box->case_index, &part))
        return;
    for (int axis = 0; axis < LW_MAX_AXES; axis++)
        part.optimum.at[axis] = cut_of(box->side[axis]);
    lw_search_from(state->solver, &part, state->found);
    /* A climb from there can leave the box for a lower optimum, unless its orders hold it. */
    part.quantity = box->quantity;
    part.ads = box->side[LW_AXIS_ADS];
    lw_search_from(state->solver, &part, state->found);
    state->target = lw_max(state->target, lw_proof_target(state->found, state->goal->rival));
}

/* Freight is exact within one load, so a box across just two is split between them. */
static bool split_between_loads(proof *state, const lw_box *box)
{
    const lw_inputs *inputs = state->solver->inputs;
    const lw_load first = lw_load_of(inputs, box->quantity.low);
    const double next = first.neighbours.high;
    if (box->quantity.high <= first.quantity.high || next <= box->quantity.low ||
        first.quantity.high < box->quantity.low ||
        box->quantity.high > lw_load_of(inputs, next).quantity.high)
        return false;
    lw_box part = *box;
    part.quantity.high = first.quantity.high;
    add(state, part);
    part.quantity = (lw_span){next, lw_max(next, box->quantity.high)};
    add(state, part);
    return true;
}

static void split(proof *state, const lw_box *box)
{
    if (split_between_loads(state, box))
        return;
    if (box->axis < 0) {
        state->uncut_bound = lw_max(state->uncut_bound, box->bound);
        return;
    }
    const double cut = cut_of(box->side[box->axis]);
    const bool is_whole = box->axis == LW_AXIS_ADS;
    lw_box part = *box;
    part.side[box->axis].high = is_whole ? floor(cut) : cut;
    add(state, part);
    part.side[box->axis] = (lw_span){is_whole ? floor(cut) + 1 : cut, box->side[box->axis].high};
    add(state, part);
}

static void open_whole(proof *state, size_t tier, size_t case_index)
{
    const lw_domain *domain = &state->solver->domain;
    lw_subproblem whole;
    if (lw_is_in_scope(state->goal->scope, tier, case_index) &&
        lw_subproblem_start(state->solver, tier, case_index, &whole))
        add(state, (lw_box){.side = {whole.stockout, domain->shortage, domain->price, whole.ads},
                            .quantity = whole.quantity,
                            .tier = (unsigned)tier,
                            .case_index = (unsigned)case_index,
                            .bound = state->found->bound});
}

void lw_prove(lw_solver_context *solver, const lw_goal *goal, lw_search_result *found)
{
    proof state = {solver, goal, found, lw_proof_target(found, goal->rival),
                   .uncut_bound = -INFINITY};
    const long last_effort = solver->cache.effort + goal->proof_effort;
    for (size_t tier = 0; tier < solver->tier_count; tier++)
        for (size_t index = 0; index < solver->inputs->model->case_count; index++)
            open_whole(&state, tier, index);

    while (state.open_count > 0 && state.open[0].bound > state.target &&
           solver->cache.effort < last_effort) {
        const lw_box box = pop(&state);
        if (box.is_promising && (state.boxes >= state.next_search || box.axis < 0)) {
            search_in(&state, &box);
            state.next_search = state.boxes + BOXES_BETWEEN_SEARCHES + state.boxes / 32;
        }
        split(&state, &box);
    }
    found->bound = lw_max(lw_max(state.target, state.uncut_bound),
                          state.open_count > 0 ? state.open[0].bound : -INFINITY);
    free(state.open);
}
