/* The one vocabulary. This table drives parsing, validation, help, the editor and CSV headers. */
#ifndef LW_SCENARIO_PARAMETER_H
#define LW_SCENARIO_PARAMETER_H

#include "base/error.h"
#include "base/number.h"

#include <stdint.h>

/* In the order that people see them. Files and databases hold names, never these numbers. */
typedef enum {
    LW_MODEL,
    LW_DEMAND,
    LW_ORDER_COST,
    LW_UNIT_COST,
    LW_PRICE,
    LW_HOLDING_COST,
    LW_HOLDING_RATE,

    LW_DECAY,
    LW_DECAY_SHAPE,
    LW_FRESH_TIME,
    LW_SHELF_LIFE,
    LW_SALVAGE_VALUE,
    LW_WEIBULL_FORM,

    LW_ITEM,
    LW_SUPPLIER,
    LW_LEAD_TIME,
    LW_PACK_SIZE,
    LW_MIN_ORDER,
    LW_MAX_ORDER,
    LW_PRICE_BREAKS,
    LW_DISCOUNT_KIND,

    LW_CREDIT_PERIOD,
    LW_CREDIT_BREAKS,
    LW_CASH_DISCOUNT,
    LW_DISCOUNT_PERIOD,
    LW_EARN_RATE,
    LW_CHARGE_RATE,
    LW_INFLATION,
    LW_PARTIAL_PAYMENT,

    LW_TRUCK_CAPACITY,
    LW_TRUCK_COST,
    LW_UNIT_FREIGHT,

    LW_BACKORDER_COST,
    LW_IMPATIENCE,
    LW_LOST_SALE_COST,

    LW_MARKUP,
    LW_PRICE_SLOPE,
    LW_PRICE_ELASTICITY,
    LW_REFERENCE_PRICE,
    LW_DEMAND_TREND,
    LW_ADS,
    LW_AD_ELASTICITY,
    LW_AD_COST,

    LW_MAX_CYCLE,
    LW_MAX_ADS,
    LW_MIN_PRICE,
    LW_MAX_PRICE,
    LW_SEEN_MIN_PRICE,
    LW_SEEN_MAX_PRICE,

    LW_CYCLE,
    LW_STOCKOUT,
    LW_ORDER_QTY,
    LW_PARAMETER_COUNT
} lw_parameter_id;

/* A set of parameters. */
typedef uint64_t lw_parameters;
#define LW_BIT(id) ((lw_parameters)1 << (id))
#define LW_PINS (LW_BIT(LW_CYCLE) | LW_BIT(LW_STOCKOUT) | LW_BIT(LW_ORDER_QTY))
#define LW_SEEN_PRICES (LW_BIT(LW_SEEN_MIN_PRICE) | LW_BIT(LW_SEEN_MAX_PRICE))
#define LW_SEARCH_BOUNDS                                                                           \
    (LW_BIT(LW_MAX_CYCLE) | LW_BIT(LW_MAX_ADS) | LW_BIT(LW_MIN_PRICE) | LW_BIT(LW_MAX_PRICE) |     \
     LW_SEEN_PRICES)
_Static_assert(LW_PARAMETER_COUNT <= 64, "a set of parameters is one word");

typedef enum {
    LW_KIND_TEXT,
    LW_KIND_CHOICE,
    LW_KIND_NUMBER,
    LW_KIND_WHOLE,
    LW_KIND_SHARE,    /* 2% or 0.02 */
    LW_KIND_RATE,     /* 120/week, 2%/day, or a bare number a year */
    LW_KIND_INTEREST, /* a rate that is ambiguous when bare and 1 or more */
    LW_KIND_DURATION, /* 30d, or a bare number of years */
    LW_KIND_TERM,     /* a duration that is ambiguous when bare and whole */
    LW_KIND_PRICE_BREAKS,
    LW_KIND_CREDIT_BREAKS
} lw_parameter_kind;

typedef struct {
    double low, high;
    bool excludes_low;
} lw_range;

typedef struct {
    const char *name;
    const char *symbol;
    const char *group;
    lw_parameter_kind kind;
    const char *unit;
    lw_range range;
    const char *help;
    double fallback;           /* the value when unset */
    const char *fallback_text; /* NULL when that value is 0 or means "none" */
    const char *choices[2];    /* the first is the default */
    bool allows_auto;
} lw_parameter;

const lw_parameter *lw_parameter_of(lw_parameter_id id);
const char *lw_name_of(lw_parameter_id id);

bool lw_parameter_find(const char *name, lw_parameter_id *id);
/* As above; the error suggests the nearest name. */
bool lw_parameter_require(const char *name, lw_parameter_id *id, lw_error *error);

/* As above, for one that is to be varied. */
bool lw_require_numeric(const char *name, lw_parameter_id *id, lw_error *error);

/* The names in a set, joined. The caller frees them. */
char *lw_names_of(lw_parameters which, const char *separator);

/* True for parameters that hold a single number. */
bool lw_is_numeric(lw_parameter_id id);

/* "above 0, up to 1e+15" */
lw_word lw_range_text(lw_parameter_id id);

#endif
