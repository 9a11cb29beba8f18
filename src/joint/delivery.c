#include "joint/delivery.h"

#include "base/span.h"

#include <math.h>

lw_delivery_terms lw_delivery_terms_of(const lw_inputs *inputs)
{
    const double *value = inputs->value;
    return (lw_delivery_terms){
        value[LW_DELIVERY_FEE], value[LW_MIN_ORDER_VALUE], value[LW_FREE_DELIVERY_FROM],
        lw_is_given(inputs, LW_DELIVERY_DAYS) ? (lw_weekdays)value[LW_DELIVERY_DAYS] : 0};
}

void lw_merge_delivery_terms(lw_delivery_terms *terms, lw_delivery_terms other)
{
    terms->fee = lw_max(terms->fee, other.fee);
    terms->minimum = lw_max(terms->minimum, other.minimum);
    terms->free_from = lw_max(terms->free_from, other.free_from);
    if (terms->days & other.days)
        terms->days &= other.days;
    else if (other.days &&
             (!terms->days || lw_weekday_count(other.days) < lw_weekday_count(terms->days)))
        terms->days = other.days;
}

double lw_fee_on(const lw_delivery_terms *terms, double goods)
{
    if (!lw_reaches(goods, terms->minimum))
        return INFINITY;
    return terms->free_from > 0 && lw_reaches(goods, terms->free_from) ? 0 : terms->fee;
}

double lw_fee_charged(const lw_delivery_terms *terms, double goods)
{
    return goods > 0 ? lw_min(lw_fee_on(terms, goods), terms->fee) : 0;
}

double lw_last_threshold(const lw_delivery_terms *terms)
{
    return lw_max(terms->minimum, terms->fee > 0 ? terms->free_from : 0);
}
