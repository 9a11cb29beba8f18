/* One item's counts, deliveries and waste. */
#ifndef LW_DAILY_LEDGER_H
#define LW_DAILY_LEDGER_H

#include "base/date.h"
#include "scenario/result.h"

#include <math.h>
#include <stdint.h>

typedef enum {
    LW_DELIVERY,
    LW_COUNTED_LOT,
    LW_WASTE
} lw_movement_kind;

typedef struct {
    lw_movement_kind kind;
    long day;
    double units;            /* 0 for a delivery that was cancelled */
    int64_t place;           /* in the order of writing */
    int64_t import;          /* the lots of one count share it */
    long expires, received;  /* of a counted lot; either may be LW_NO_DAY */
    double day_share;        /* of the day's trade that had gone by; 1 for waste at closing */
    bool is_before_delivery; /* a count that was made before the day's deliveries came */
    bool is_confirmed;       /* a delivery that someone has received */
    bool is_same_day;        /* a delivery that was ordered on its day */
} lw_movement;

typedef enum {
    LW_LINE_OPEN, /* it is taken to arrive when it is due */
    LW_LINE_RECEIVED,
    LW_LINE_CANCELLED
} lw_line_state;

typedef struct {
    int64_t number;
    char supplier[LW_NAME_SIZE];
    double units, unit_cost;
    long due;
    long placed; /* LW_NO_DAY for a line that was imported */
    lw_line_state state;
    bool follows_count; /* it was entered after the count was */
} lw_order_line;

typedef struct {
    long count_day;          /* the last; LW_NO_DAY if the item was never counted */
    bool is_before_delivery; /* that count */
    lw_movement *movements;  /* by day and place, with the deliveries that are still to come */
    size_t count;
    lw_order_line *lines; /* from shortly before the last count, the earliest due first */
    size_t line_count;
} lw_stock_ledger;

void lw_ledger_free(lw_stock_ledger *records);

/* A count includes that morning's deliveries, but not one that was ordered after it. */
bool lw_arrives_after_count(const lw_stock_ledger *records, const lw_order_line *line);

/* Nobody has said that it came, and no count has settled that since it was entered. */
bool lw_is_awaited(const lw_stock_ledger *records, const lw_order_line *line);

/* Keeps the movements in order, and the last count's day up to date. */
void lw_ledger_add(lw_stock_ledger *ledger, lw_movement movement);
/* Of the first count on or after `day`, or else of the last. */
long lw_count_day_from(const lw_stock_ledger *ledger, long day);
/* The units of that day's deliveries that the last count should hold, and nobody has confirmed, if
 * the count is too small for them; else 0. */
double lw_units_missing_from_count(const lw_stock_ledger *ledger);
/* Whether a count's figure takes in a delivery of its own day. */
static inline bool lw_count_includes(const lw_movement *count, const lw_movement *delivery)
{
    return !count->is_before_delivery && !(delivery->is_same_day && delivery->place > count->place);
}

#endif
