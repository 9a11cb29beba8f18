/* The figures of a result. The enums, the columns in CSV, JSON and SQL, and the titles that people
 * see all come from these lists. Times are years; ledger lines and flows of units are yearly. */
#ifndef LW_SCENARIO_FIGURES_H
#define LW_SCENARIO_FIGURES_H

/* X(ID, column, title, style). A study keeps the first group for each of its points. */
#define LW_POLICY_FIGURES(X)                                                                       \
    X(VALUE, value, "a year", MONEY)                                                               \
    X(CYCLE, cycle, "every", DURATION)                                                             \
    X(STOCKOUT, stockout, "stock lasts", DURATION)                                                 \
    X(ORDER_QTY, order_qty, "order", QUANTITY)                                                     \
    X(MAX_STOCK, max_stock, "most stock", QUANTITY)                                                \
    X(MAX_BACKLOG, max_backlog, "most backorders", QUANTITY)                                       \
    X(ADS, ads, "ads", PRECISE)                                                                    \
    X(PRICE, price, "price", UNIT_PRICE)                                                           \
    X(UNIT_COST, unit_cost, "unit cost", UNIT_PRICE)                                               \
    X(CREDIT_PERIOD, credit_period, "credit", DURATION)                                            \
    X(TIER, tier, "tier", WHOLE) /* from 1 */

#define LW_FIGURES(X)                                                                              \
    LW_POLICY_FIGURES(X)                                                                           \
    X(PACKS, packs, "packs", WHOLE)                                                                \
    X(TRUCKS, trucks, "trucks", WHOLE)                                                             \
    X(PAY_TIME, pay_time, "pay after", DURATION)                                                   \
    X(REORDER_POINT, reorder_point, "reorder at", QUANTITY) /* negative for customers waiting */   \
    X(ORDERS_IN_TRANSIT, orders_in_transit, "orders on the way", WHOLE)                            \
    X(BOUGHT, units_bought, "bought", QUANTITY)                                                    \
    X(SOLD, units_sold, "sold", QUANTITY)                                                          \
    X(DECAYED, units_decayed, "spoiled", QUANTITY)                                                 \
    X(LOST, units_lost, "lost", QUANTITY)                                                          \
    X(WASTE, waste, "waste", SHARE)             /* decayed over bought */                          \
    X(FILL_RATE, fill_rate, "fill rate", SHARE) /* of demand, served from the shelf at once */

/* The ledger: X(ID, column, title). Income is positive and costs are negative in every model. */
#define LW_LINES(X)                                                                                \
    X(SALES, sales, "sales")                                                                       \
    X(SALVAGE, salvage, "salvage")                                                                 \
    X(INTEREST_EARNED, interest_earned, "interest earned")                                         \
    X(PURCHASES, purchases, "purchases")                                                           \
    X(ORDERING, ordering, "ordering")                                                              \
    X(FREIGHT, freight, "freight")                                                                 \
    X(HOLDING, holding, "holding")                                                                 \
    X(SPOILAGE, spoilage, "spoilage") /* only where a model leaves purchases out */                \
    X(BACKORDERS, backorders, "backorders")                                                        \
    X(LOST_SALES, lost_sales, "lost sales")                                                        \
    X(INTEREST_CHARGED, interest_charged, "interest charged")                                      \
    X(ADVERTISING, advertising, "advertising")

#define LW_LINE_ENUM(id, ...) LW_LINE_##id,
typedef enum {
    LW_LINES(LW_LINE_ENUM) LW_LINE_COUNT
} lw_line;

#define LW_FIGURE_ENUM(id, ...) LW_R_##id,
typedef enum {
    LW_FIGURES(LW_FIGURE_ENUM) LW_R_LEDGER, /* and on, one for each lw_line */
    LW_FIGURE_COUNT = LW_R_LEDGER + LW_LINE_COUNT
} lw_figure;

#endif
