#include "analysis/alternatives.h"

#include "base/memory.h"
#include "inventory/model.h"
#include "solver/solver.h"

#include <stdlib.h>

static void add_cases(lw_alternatives *found, const lw_offer *offer, lw_proof_effort effort)
{
    const lw_inputs *inputs = &offer->inputs;
    lw_tier tiers[LW_MAX_TIERS];
    const size_t tier_count = lw_tiers_alone(inputs, tiers);
    for (size_t tier = 0; tier < tier_count; tier++) {
        for (size_t index = 0; index < inputs->model->case_count; index++) {
            if (!lw_has_case(inputs, index))
                continue;
            lw_alternative *entry = LW_APPEND(found->cases, found->case_count);
            lw_result *result = &entry->result;
            lw_solve_for(inputs, &(lw_goal){{tier, index}, effort, -INFINITY}, result);
            lw_copy_into(result->case_name, sizeof result->case_name,
                         inputs->model->cases[index].name);
            if (lw_names_supplier(offer->spec.text[LW_SUPPLIER]))
                lw_copy_into(result->supplier, sizeof result->supplier,
                             offer->spec.text[LW_SUPPLIER]);
            result->figure[LW_R_TIER] = (double)tier + 1;
            entry->from_qty = tiers[tier].quantity.low;
            entry->detail = inputs->model->cases[index].meaning;
        }
    }
}

/* Equals stay in the order in which the solver prefers them. */
static int by_gain(const void *left, const void *right)
{
    const lw_alternative *first = left;
    const lw_alternative *second = right;
    const double gains[] = {lw_result_gain(&first->result), lw_result_gain(&second->result)};
    return gains[0] != gains[1] ? (gains[0] < gains[1] ? 1 : -1)
                                : (first->place > second->place) - (first->place < second->place);
}

lw_alternatives lw_find_alternatives(const lw_offers *offers, const lw_offer *winner,
                                     lw_proof_effort effort)
{
    lw_alternatives found = {0};
    if (!winner->fault)
        add_cases(&found, winner, effort);
    for (size_t i = 0; offers->count > 1 && i < offers->count; i++) {
        lw_alternative *entry = LW_APPEND(found.suppliers, found.supplier_count);
        entry->detail = offers->items[i].code;
        entry->place = i;
        lw_prove_best_offer(&(lw_offers){.items = &offers->items[i], .count = 1}, NULL, effort,
                            &entry->result);
    }
    if (found.supplier_count > 0)
        qsort(found.suppliers, found.supplier_count, sizeof *found.suppliers, by_gain);
    return found;
}

void lw_alternatives_free(lw_alternatives *alternatives)
{
    free(alternatives->cases);
    free(alternatives->suppliers);
    *alternatives = (lw_alternatives){0};
}
