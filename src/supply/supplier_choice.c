#include "supply/supplier_choice.h"

#include "base/memory.h"
#include "base/names.h"
#include "models/registry.h"
#include "solver/solver.h"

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

static void solve(const lw_inputs *inputs, const void *context, lw_result *result)
{
    (void)context;
    lw_solve(inputs, result);
}

static const lw_method solving = {solve, NULL};

void lw_offer_run(const lw_offer *offer, const lw_input_change *change, const lw_method *method,
                  lw_result *result)
{
    const char *supplier = offer->spec.text[LW_SUPPLIER];
    if (offer->fault) {
        lw_result_start(result, lw_model_name(&offer->spec));
        result->warnings = *offer->fault;
    } else {
        lw_inputs inputs = offer->inputs;
        if (change)
            change->apply(&inputs, change->context);
        method->run(&inputs, method->context, result);
    }
    if (lw_names_supplier(supplier))
        lw_format(result->supplier, sizeof result->supplier, "%s", supplier);
    if (offer->ignored)
        LW_REMARK(&result->warnings, LW_SAY_TERMS_IGNORED,
                  .texts = {result->model, supplier, offer->ignored});
}

void lw_offer_solve(const lw_offer *offer, const lw_input_change *change, lw_result *result)
{
    lw_offer_run(offer, change, &solving, result);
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

const lw_offer *lw_run_best_offer(const lw_offers *offers, const lw_input_change *change,
                                  const lw_method *method, lw_result *result)
{
    const lw_offer *best = NULL;
    lw_remarks left_out = {0};
    for (size_t i = 0; i < offers->count; i++) {
        lw_result candidate;
        lw_offer_run(&offers->items[i], change, method, &candidate);
        if (candidate.status == LW_INVALID)
            note_left_out(&candidate, &left_out);
        if (!best || is_better(&candidate, result)) {
            best = &offers->items[i];
            *result = candidate;
        }
    }
    if (result->status == LW_INFEASIBLE && offers->count > 1)
        LW_REMARK(&result->warnings, LW_SAY_NO_SUPPLIER_FEASIBLE, .texts = {result->supplier});
    if (result->status != LW_INVALID)
        lw_remarks_add_all(&result->warnings, &left_out);
    lw_remarks_add_all(&result->warnings, &offers->warnings);
    return best;
}

const lw_offer *lw_solve_best_offer(const lw_offers *offers, const lw_input_change *change,
                                    lw_result *result)
{
    return lw_run_best_offer(offers, change, &solving, result);
}

int64_t lw_offers_fingerprint(const lw_offers *offers)
{
    uint64_t hash = 0xCBF29CE484222325U + (uint64_t)offers->sales_stamp; /* FNV-1a */
    for (size_t i = 0; i < offers->count; i++) {
        for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
            if (offers->items[i].from_sales.has[id]) /* it moves daily; the stamp stands for it */
                continue;
            const char *parts[] = {lw_name_of(id), "=", offers->items[i].spec.text[id], "\n"};
            for (size_t part = 0; parts[2] && part < LW_COUNT(parts); part++)
                for (const char *byte = parts[part]; *byte; byte++)
                    hash = (hash ^ (unsigned char)*byte) * 0x100000001B3U;
        }
    }
    return (int64_t)(hash >> 1);
}
