/* Suppliers' rhythms and a plan's budget, in words. The caller frees them. */
#ifndef LW_REPORT_PLAN_RHYTHMS_H
#define LW_REPORT_PLAN_RHYTHMS_H

#include "base/text.h"
#include "joint/sourcing.h"

/* Start it as {0}. */
typedef struct {
    lw_text items;
    size_t item_count;
    double score_alone; /* NaN under a budget */
} lw_rhythm_view;

void lw_rhythm_view_add(lw_rhythm_view *view, const char *name, double multiple);
char *lw_describe_rhythm(const char *name, const lw_joint_supplier *supplier,
                         const lw_rhythm_view *view);

/* `has_choice`: some item has more than one supplier. */
char *lw_describe_sourcing(const lw_sourcing *sourcing, double budget, bool has_choice);

#endif
