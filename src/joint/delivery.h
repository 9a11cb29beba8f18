/* What a supplier asks of a whole delivery. Money is on the goods. */
#ifndef LW_JOINT_DELIVERY_H
#define LW_JOINT_DELIVERY_H

#include "base/weekdays.h"
#include "scenario/inputs.h"

/* {0} asks nothing. */
typedef struct {
    double fee, minimum;
    double free_from; /* 0 if the fee is never waived */
    lw_weekdays days; /* 0 if none are named */
} lw_delivery_terms;

lw_delivery_terms lw_delivery_terms_of(const lw_inputs *inputs);
/* Where a supplier's lines disagree, the stricter holds. */
void lw_merge_delivery_terms(lw_delivery_terms *terms, lw_delivery_terms other);

static inline bool lw_ties_lines(const lw_delivery_terms *terms)
{
    return terms->fee > 0 || terms->minimum > 0;
}

/* Infinity below the minimum. */
double lw_fee_on(const lw_delivery_terms *terms, double goods);
/* For goods that are ordered come what may: none for no goods, and the usual below the minimum. */
double lw_fee_charged(const lw_delivery_terms *terms, double goods);
/* The value past which more goods change nothing. */
double lw_last_threshold(const lw_delivery_terms *terms);

#endif
