#include "analysis/comparison.h"

#include "analysis/convert_model.h"
#include "analysis/evaluate_policy.h"
#include "base/memory.h"
#include "models/registry.h"
#include "solver/solver.h"

#include <stdlib.h>
#include <string.h>

lw_compared *lw_comparison_add(lw_comparison *comparison, const char *label,
                               const lw_result *result)
{
    lw_compared *entry = LW_APPEND(comparison->entries, comparison->count);
    entry->label = lw_copy(label);
    entry->result = *result;
    lw_result_start(&entry->judged, "");
    return entry;
}

static void add_model(lw_comparison *comparison, const lw_offer *offer, const lw_result *solved,
                      const lw_model *model)
{
    lw_remarks remarks = {0};
    const lw_inputs inputs = lw_convert_model(&offer->inputs, solved, model, &remarks);
    lw_result result;
    lw_solve(&inputs, &result);
    memcpy(result.supplier, solved->supplier, sizeof result.supplier);
    lw_comparison_add(comparison, model->name, &result)->remarks = remarks;
}

bool lw_comparison_add_models(lw_comparison *comparison, const lw_offer *offer,
                              const lw_result *solved, const char *names, lw_error *error)
{
    const bool wants_all = lw_equal(names, "all");
    lw_strings list = lw_split(wants_all ? "" : names, ",");
    comparison->is_across_models = true;
    bool ok = wants_all || list.count > 0 ||
              LW_FAIL(error, LW_USAGE, "give the models as all, or as names joined by commas");
    for (size_t i = 0; ok && i < (wants_all ? lw_model_count() : list.count); i++) {
        const lw_model *model = wants_all ? lw_model_at(i) : lw_model_named(list.items[i], error);
        ok = model != NULL;
        if (ok)
            add_model(comparison, offer, solved, model);
    }
    lw_strings_free(&list);
    return ok;
}

bool lw_comparison_judge(lw_comparison *comparison, const char *label, const lw_offers *judge)
{
    lw_result *optimum = &comparison->judge_optimum;
    lw_solve_best_offer(judge, &lw_unpinned, optimum);
    if (!lw_is_solved(optimum))
        return false;
    comparison->judge = lw_copy(label);
    for (size_t i = 0; i < comparison->count; i++) {
        lw_compared *entry = &comparison->entries[i];
        if (!lw_is_solved(&entry->result))
            continue;
        lw_evaluate_under(judge, NULL, &entry->result, &entry->judged);
        if (lw_is_solved(&entry->judged))
            continue;
        entry->breach = entry->judged.warnings;
        lw_evaluate_nearest(judge, NULL, &entry->result, optimum, &entry->judged);
    }
    return true;
}

bool lw_are_comparable(const lw_result *left, const lw_result *right)
{
    return lw_equal(left->model, right->model) && left->is_profit == right->is_profit;
}

void lw_comparison_free(lw_comparison *comparison)
{
    for (size_t i = 0; i < comparison->count; i++) {
        lw_compared *entry = &comparison->entries[i];
        free(entry->label);

        lw_spec_free(&entry->inputs);
    }
    free(comparison->entries);
    free(comparison->judge);
    *comparison = (lw_comparison){0};
}
