#include "supply/supplier_choice.h"

#include "base/memory.h"
#include "base/names.h"
#include "models/registry.h"
#include "solver/solver.h"
#include "supply/search_limit.h"

#include <stdlib.h>
#include <string.h>

void lw_offer_set_fault(lw_offer *offer, const lw_remarks *fault)
{
    offer->fault = lw_resize(offer->fault, 1, sizeof *fault);
    *offer->fault = *fault;
}

lw_offer *lw_offers_add(lw_offers *offers, lw_spec spec)
{
    lw_offer *offer = LW_APPEND(offers->items, offers->count);
    lw_error error;
    offer->spec = spec;
    if (!lw_resolve(&offer->spec, &offer->inputs, &error)) {
        lw_remarks fault = {0};
        lw_remarks_add_line(&fault, error.message);
        lw_offer_set_fault(offer, &fault);
    }
    return offer;
}

static void free_offer(lw_offer *offer)
{
    lw_spec_free(&offer->spec);
    free(offer->code);
    free(offer->ignored);
    free(offer->fault);
}

void lw_offers_free(lw_offers *offers)
{
    for (size_t i = 0; i < offers->count; i++)
        free_offer(&offers->items[i]);
    free(offers->items);
    *offers = (lw_offers){0};
}

void lw_keep_supplier_of(lw_offers *offers, size_t number)
{
    const char *supplier = lw_or(offers->items[number].spec.text[LW_SUPPLIER], "");
    size_t kept = 0;
    for (size_t i = 0; i < offers->count; i++) {
        if (lw_is_same_name(lw_or(offers->items[i].spec.text[LW_SUPPLIER], ""), supplier))
            offers->items[kept++] = offers->items[i];
        else
            free_offer(&offers->items[i]);
    }
    offers->count = kept;
}

bool lw_names_supplier(const char *supplier)
{
    return !lw_is_empty(supplier) && !lw_equal_ignoring_case(supplier, "auto") &&
           !lw_equal_ignoring_case(supplier, "none");
}

static void clear_pins(lw_inputs *inputs, const void *context)
{
    (void)context;
    lw_inputs_clear(inputs, LW_SET(LW_PINS));
}

const lw_input_change lw_unpinned = {clear_pins, NULL};

static void clear_pins_and_fee(lw_inputs *inputs, const void *context)
{
    (void)context;
    lw_inputs_clear(inputs, LW_SET(LW_PINS, LW_WITH(DELIVERY_FEE)));
}

const lw_input_change lw_unpinned_line = {clear_pins_and_fee, NULL};

static void solve(const lw_inputs *inputs, const void *goal, lw_result *result)
{
    lw_solve_for(inputs, goal, result);
}

static lw_inputs changed_inputs(const lw_offer *offer, const lw_input_change *change)
{
    lw_inputs inputs = offer->inputs;
    if (change)
        change->apply(&inputs, change->context);
    return inputs;
}

void lw_offer_run(const lw_offer *offer, const lw_input_change *change, const lw_method *method,
                  lw_result *result)
{
    const char *supplier = offer->spec.text[LW_SUPPLIER];
    if (offer->fault) {
        lw_result_start(result, lw_model_name(&offer->spec));
        result->warnings = *offer->fault;
    } else {
        const lw_inputs inputs = changed_inputs(offer, change);
        method->run(&inputs, method->context, result);
    }
    if (lw_names_supplier(supplier))
        lw_copy_into(result->supplier, sizeof result->supplier, supplier);
    if (offer->ignored)
        LW_REMARK(&result->warnings, LW_SAY_TERMS_IGNORED,
                  .texts = {result->model, supplier, offer->ignored});
}

void lw_offer_solve(const lw_offer *offer, const lw_input_change *change, lw_result *result)
{
    const lw_goal goal = lw_goal_of(LW_NO_PROOF);
    lw_offer_run(offer, change, &(lw_method){solve, &goal}, result);
}

static bool is_better(const lw_result *result, const lw_result *best)
{
    return lw_is_solved(best) ? lw_result_gain(result) > lw_result_gain(best)
                              : result->status < best->status;
}

/* An invalid result's reason is an error's message. */
static void note_left_out(const lw_result *result, lw_remarks *remarks)
{
    lw_remark reason;
    if (lw_remarks_next(&result->warnings, &(size_t){0}, &reason))
        LW_REMARK(remarks, LW_SAY_SUPPLIER_LEFT_OUT, .texts = {result->supplier, reason.texts[0]});
}

typedef struct {
    const lw_offer *offer;
    lw_parameter_id limit;
} held_back_offer;

/* What the offers have shown so far. */
typedef struct {
    lw_goal goal;
    double proved_bound, open_bound; /* of the searches that ended in a proof, and of the others */
    lw_stop open_stop;
    held_back_offer *held_back; /* by a search limit; free it */
    size_t held_back_count;
} contest;

static contest contest_for(lw_proof_effort effort, double rival)
{
    contest state = {lw_goal_of(effort), .proved_bound = -INFINITY, .open_bound = -INFINITY};
    state.goal.rival = rival;
    return state;
}

static void enter(contest *state, const lw_offer *offer, const lw_result *result)
{
    double *bound = result->stop == LW_PROVED ? &state->proved_bound : &state->open_bound;
    *bound = fmax(*bound, lw_gain_bound(result));
    if (result->stop != LW_PROVED && result->stop > state->open_stop)
        state->open_stop = result->stop;
    state->goal.rival = fmax(state->goal.rival, lw_result_gain(result));

    const lw_parameter_id limit = lw_search_limit_of(result);
    if (limit != LW_PARAMETER_COUNT)
        *LW_APPEND(state->held_back, state->held_back_count) = (held_back_offer){offer, limit};
}

static const lw_offer *run_contest(const lw_offers *offers, const lw_input_change *change,
                                   const lw_method *method, contest *state, lw_result *result)
{
    const lw_offer *best = NULL;
    lw_remarks left_out = {0};
    for (size_t i = 0; i < offers->count; i++) {
        lw_result candidate;
        lw_offer_run(&offers->items[i], change, method, &candidate);
        if (candidate.status == LW_INVALID)
            note_left_out(&candidate, &left_out);
        else
            enter(state, &offers->items[i], &candidate);
        if (!best || is_better(&candidate, result)) {
            best = &offers->items[i];
            *result = candidate;
        }
    }
    if (result->status == LW_INFEASIBLE && offers->count > 1)
        LW_REMARK(&result->warnings, LW_SAY_NO_SUPPLIER_FEASIBLE, .texts = {result->supplier});
    if (result->status != LW_INVALID) {
        lw_remarks_add_all(&result->warnings, &left_out);
        result->stop = state->open_bound > state->proved_bound ? state->open_stop : LW_PROVED;
        lw_set_gain_bound(result, fmax(state->open_bound, state->proved_bound));
    }
    lw_remarks_add_all(&result->warnings, &offers->warnings);
    return best;
}

const lw_offer *lw_run_best_offer(const lw_offers *offers, const lw_input_change *change,
                                  const lw_method *method, lw_result *result)
{
    contest state = contest_for(LW_NO_PROOF, -INFINITY);
    const lw_offer *best = run_contest(offers, change, method, &state, result);
    free(state.held_back);
    return best;
}

/* A limit that holds the winner too has its warning already. */
static void warn_of_held_back(const contest *state, const lw_input_change *change,
                              lw_result *result)
{
    for (size_t i = 0; i < state->held_back_count && lw_is_solved(result); i++) {
        const lw_offer *offer = state->held_back[i].offer;
        const lw_parameter_id limit = state->held_back[i].limit;
        if (limit == lw_search_limit_of(result))
            continue;
        const lw_inputs inputs = changed_inputs(offer, change);
        if (lw_could_gain_without(&inputs, limit, lw_result_gain(result)))
            LW_REMARK(&result->warnings, LW_SAY_SUPPLIER_HELD_BACK, {limit},
                      {lw_or(offer->spec.text[LW_SUPPLIER], "another offer")});
    }
}

const lw_offer *lw_prove_best_offer(const lw_offers *offers, const lw_input_change *change,
                                    lw_proof_effort effort, lw_result *result)
{
    /* A loser is ruled out far sooner than its own optimum is proved, so the winner is found first.
     */
    contest first = contest_for(offers->count > 1 ? LW_NO_PROOF : effort, -INFINITY);
    const lw_offer *best =
        run_contest(offers, change, &(lw_method){solve, &first.goal}, &first, result);
    if (first.goal.proof_effort != effort && result->stop > LW_PROVED) {
        contest second = contest_for(effort, first.goal.rival);
        lw_result proved;
        const lw_offer *winner =
            run_contest(offers, change, &(lw_method){solve, &second.goal}, &second, &proved);
        /* The bound holds either way, but a search that has only to beat a policy may not find it.
         */
        if (lw_result_gain(&proved) >= lw_result_gain(result)) {
            best = winner;
            *result = proved;
        }
        result->bound = proved.bound;
        result->stop = proved.stop;
        if (proved.stop == LW_PROVED)
            lw_remarks_remove(&result->warnings, LW_SAY_CLIMB_UNFINISHED);
        free(second.held_back);
    }
    warn_of_held_back(&first, change, result);
    free(first.held_back);
    return best;
}

const lw_offer *lw_solve_best_offer(const lw_offers *offers, const lw_input_change *change,
                                    lw_result *result)
{
    return lw_prove_best_offer(offers, change, LW_NO_PROOF, result);
}

int64_t lw_offers_fingerprint(const lw_offers *offers)
{
    uint64_t hash = LW_HASH_START + (uint64_t)offers->sales_stamp;
    for (size_t i = 0; i < offers->count; i++) {
        for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
            if (offers->items[i].from_sales.has[id]) /* it moves daily; the stamp stands for it */
                continue;
            const char *parts[] = {lw_name_of(id), "=", offers->items[i].spec.text[id], "\n"};
            for (size_t part = 0; parts[2] && part < LW_COUNT(parts); part++)
                hash = lw_hash(hash, parts[part]);
        }
    }
    return (int64_t)(hash >> 1);
}
