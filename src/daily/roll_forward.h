/* From the last count to this morning's stock, by the deliveries, the sales and the rules of a day.
 */
#ifndef LW_DAILY_ROLL_FORWARD_H
#define LW_DAILY_ROLL_FORWARD_H

#include "daily/stock.h"

#include <stdint.h>

typedef struct {
    double units;
    long expires, received; /* either may be LW_NO_DAY */
} lw_counted_lot;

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
    long count_day; /* LW_NO_DAY if the item was never counted */
    lw_counted_lot *lots;
    size_t lot_count;
    lw_order_line *lines; /* the earliest due first */
    size_t line_count;
} lw_stock_records;

void lw_stock_records_free(lw_stock_records *records);

/* A count includes that morning's deliveries, but not one that was ordered after it. */
bool lw_arrives_after_count(const lw_stock_records *records, const lw_order_line *line);

/* Nobody has said that it came, and no count has settled that since it was entered. */
bool lw_is_awaited(const lw_stock_records *records, const lw_order_line *line);

/* The stock on the forecast's first day, after its deliveries. What is doubtful goes in `warnings`.
 * An item that was never counted has only its orders under way. */
lw_stock lw_roll_forward(const lw_daily_item *item, const lw_stock_records *records,
                         const lw_sales_record *sales, const lw_forecast *forecast,
                         lw_remarks *warnings);

#endif
