#include "supply/supplier_choice.h"

#include "base/memory.h"
#include "models/registry.h"
#include "solver/solver.h"

#include <stdlib.h>
#include <string.h>

lw_offer *lw_offers_add(lw_offers *offers, lw_spec spec)
{
    lw_offer *offer = LW_APPEND(offers->items, offers->count);
    lw_error error;
    offer->spec = spec;
    if (!lw_resolve(&offer->spec, &offer->inputs, &error))
        offer->fault = lw_copy(error.message);
    return offer;
}

void lw_offers_free(lw_offers *offers)
{
    for (size_t i = 0; i < offers->count; i++) {
        lw_spec_free(&offers->items[i].spec);
        free(offers->items[i].code);
        free(offers->items[i].warnings);
        free(offers->items[i].fault);
    }
    free(offers->items);
    lw_text_free(&offers->warnings);
    *offers = (lw_offers){0};
}

bool lw_names_supplier(const char *supplier)
{
    return !lw_is_empty(supplier) && !lw_equal_ignoring_case(supplier, "auto") &&
           !lw_equal_ignoring_case(supplier, "none");
}

static void clear_pins(lw_inputs *inputs, const void *context)
{
    (void)context;
    lw_inputs_clear(inputs, LW_PINS);
}

const lw_input_change lw_unpinned = {clear_pins, NULL};

static void pass_on_warnings(const char *lines, lw_result *result)
{
    while (lines && *lines) {
        const size_t length = strcspn(lines, "\n");
        lw_result_warn(result, "%.*s", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void lw_offer_solve(const lw_offer *offer, const lw_input_change *change, lw_result *result)
{
    if (offer->fault) {
        lw_result_refuse(result, lw_model_name(&offer->spec), LW_INVALID, offer->fault);
    } else {
        lw_inputs inputs = offer->inputs;
        if (change)
            change->apply(&inputs, change->context);
        lw_solve(&inputs, result);
    }
    if (lw_names_supplier(offer->spec.text[LW_SUPPLIER]))
        lw_format(result->supplier, sizeof result->supplier, "%s", offer->spec.text[LW_SUPPLIER]);
    pass_on_warnings(offer->warnings, result);
}

static bool is_better(const lw_result *result, const lw_result *best)
{
    return lw_is_solved(best) ? lw_result_gain(result) > lw_result_gain(best)
                              : result->status < best->status;
}

const lw_offer *lw_solve_best_offer(const lw_offers *offers, const lw_input_change *change,
                                    lw_result *result)
{
    const lw_offer *best = NULL;
    lw_text unusable = {0};
    for (size_t i = 0; i < offers->count; i++) {
        lw_result candidate;
        lw_offer_solve(&offers->items[i], change, &candidate);
        if (candidate.status == LW_INVALID)
            lw_text_printf(&unusable, "%s was left out: %s\n", candidate.supplier,
                           lw_result_reason(&candidate).text);
        if (!best || is_better(&candidate, result)) {
            best = &offers->items[i];
            *result = candidate;
        }
    }
    if (result->status == LW_INFEASIBLE && offers->count > 1)
        lw_result_warn(result,
                       "that is with %s, and no other supplier's terms allow a policy either",
                       result->supplier);
    if (result->status != LW_INVALID)
        pass_on_warnings(unusable.bytes, result);
    pass_on_warnings(offers->warnings.bytes, result);
    lw_text_free(&unusable);
    return best;
}

int64_t lw_offers_fingerprint(const lw_offers *offers)
{
    uint64_t hash = 0xCBF29CE484222325U; /* FNV-1a */
    for (size_t i = 0; i < offers->count; i++) {
        for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
            const char *parts[] = {lw_name_of(id), "=", offers->items[i].spec.text[id], "\n"};
            for (size_t part = 0; parts[2] && part < LW_COUNT(parts); part++)
                for (const char *byte = parts[part]; *byte; byte++)
                    hash = (hash ^ (unsigned char)*byte) * 0x100000001B3U;
        }
    }
    return (int64_t)(hash >> 1);
}
