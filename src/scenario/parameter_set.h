/* Sets of parameters, as plain values. {0} is the empty set. */
#ifndef LW_SCENARIO_PARAMETER_SET_H
#define LW_SCENARIO_PARAMETER_SET_H

#include "scenario/parameter.h"

typedef struct {
    bool has[LW_PARAMETER_COUNT];
} lw_parameters;

/* LW_SET(LW_WITH(PRICE), LW_PINS) */
#define LW_WITH(id) [LW_##id] = true
#define LW_SET(...) ((lw_parameters){{__VA_ARGS__}})

#define LW_PINS LW_WITH(CYCLE), LW_WITH(STOCKOUT), LW_WITH(ORDER_QTY)
#define LW_SEEN_PRICES LW_WITH(SEEN_MIN_PRICE), LW_WITH(SEEN_MAX_PRICE)
#define LW_SEARCH_BOUNDS                                                                           \
    LW_WITH(MAX_CYCLE), LW_WITH(MAX_ADS), LW_WITH(MIN_PRICE), LW_WITH(MAX_PRICE), LW_SEEN_PRICES

/* These move no steady policy. */
#define LW_DAILY_PARAMETERS                                                                        \
    LW_WITH(DEMAND_SD), LW_WITH(NEWEST_FIRST), LW_WITH(MIN_FILL_RATE), LW_WITH(DELIVERY_DAYS),     \
        LW_WITH(CLOSED_DAYS), LW_WITH(DELIVERY_FEE), LW_WITH(FREE_DELIVERY_FROM),                  \
        LW_WITH(MIN_ORDER_VALUE)

lw_parameters lw_all_parameters(void);
lw_parameters lw_only(lw_parameter_id id);
/* Union, intersection and difference. */
lw_parameters lw_either(lw_parameters left, lw_parameters right);
lw_parameters lw_common(lw_parameters left, lw_parameters right);
lw_parameters lw_except(lw_parameters left, lw_parameters right);
bool lw_has_any(lw_parameters set);

/* The names in a set, joined. The caller frees them. */
char *lw_names_of(lw_parameters set, const char *separator);

#endif
