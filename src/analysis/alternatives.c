#include "analysis/alternatives.h"

#include "base/memory.h"
#include "inventory/model.h"
#include "solver/solver.h"

#include <stdlib.h>

static void add_cases(lw_alternatives *found, const lw_offer *offer)
{
    const lw_inputs *inputs = &offer->inputs;
    lw_tier tiers[LW_MAX_TIERS];
    const size_t tier_count = lw_tiers(inputs, tiers);
    for (size_t tier = 0; tier < tier_count; tier++) {
        for (size_t index = 0; index < inputs->model->case_count; index++) {
            if (!lw_has_case(inputs, index))
                continue;
            lw_alternative *entry = LW_APPEND(found->cases, found->case_count);
            lw_result *result = &entry->result;
            lw_solve_within(inputs, (lw_scope){tier, index}, result);
            lw_format(result->case_name, sizeof result->case_name, "%s",
                      inputs->model->cases[index].name);
            if (lw_names_supplier(offer->spec.text[LW_SUPPLIER]))
                lw_format(result->supplier, sizeof result->supplier, "%s",
                          offer->spec.text[LW_SUPPLIER]);
            result->figure[LW_R_TIER] = (double)tier + 1;
            entry->from_qty = tiers[tier].quantity.low;
            entry->detail = inputs->model->cases[index].meaning;
        }
    }
}

/* An insertion sort, because it keeps equals in the order in which the solver prefers them. */
static void add_supplier(lw_alternatives *found, const lw_offer *offer)
{
    lw_alternative entry = {.detail = offer->code};
    lw_offer_solve(offer, NULL, &entry.result);
    lw_alternative *slot = LW_APPEND(found->suppliers, found->supplier_count);
    for (; slot > found->suppliers &&
           lw_result_gain(&slot[-1].result) < lw_result_gain(&entry.result);
         slot--)
        *slot = slot[-1];
    *slot = entry;
}

lw_alternatives lw_find_alternatives(const lw_offers *offers, const lw_offer *winner)
{
    lw_alternatives found = {0};
    if (!winner->fault)
        add_cases(&found, winner);
    for (size_t i = 0; offers->count > 1 && i < offers->count; i++)
        add_supplier(&found, &offers->items[i]);
    return found;
}

void lw_alternatives_free(lw_alternatives *alternatives)
{
    free(alternatives->cases);
    free(alternatives->suppliers);
    *alternatives = (lw_alternatives){0};
}
