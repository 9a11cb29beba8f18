/* Several answers side by side, and each one's policy priced under a common judge. */
#ifndef LW_ANALYSIS_COMPARISON_H
#define LW_ANALYSIS_COMPARISON_H

#include "supply/supplier_choice.h"

typedef struct {
    char *label;
    lw_spec inputs;
    lw_result result;
    lw_remarks remarks; /* how it came about, or what its model dropped */
    lw_result judged;   /* its policy under the judge, or the nearest feasible one */
    lw_remarks breach;  /* the judge's limit that its policy breaks, if any */
} lw_compared;

/* Start it as {0}. */
typedef struct {
    lw_compared *entries;
    size_t count;
    bool is_across_models;
    char *judge; /* NULL until judged */
    lw_result judge_optimum;
} lw_comparison;

lw_compared *lw_comparison_add(lw_comparison *comparison, const char *label,
                               const lw_result *result);

/* Adds the offer as solved by each model that `names` lists: "all", or names joined by commas. */
bool lw_comparison_add_models(lw_comparison *comparison, const lw_offer *offer,
                              const lw_result *solved, const char *names, lw_error *error);

/* False if the judge itself has no policy; judge_optimum says why. */
bool lw_comparison_judge(lw_comparison *comparison, const char *label, const lw_offers *judge);

/* Objectives may be subtracted or ranked only if they come from one model and are of one kind. */
bool lw_are_comparable(const lw_result *left, const lw_result *right);

void lw_comparison_free(lw_comparison *comparison);

#endif
