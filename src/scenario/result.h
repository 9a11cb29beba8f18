/* The answer to a scenario. "Infeasible" and "invalid" are answers too. A plain value. */
#ifndef LW_SCENARIO_RESULT_H
#define LW_SCENARIO_RESULT_H

#include "inventory/ledger.h"

typedef enum {
    LW_OPTIMAL,
    LW_EVALUATED, /* every decision was pinned */
    LW_AT_LIMIT,  /* a search bound binds */
    LW_INFEASIBLE,
    LW_INVALID,
    LW_STATUS_COUNT
} lw_status;

/* Times are years; ledger lines and units bought, sold, decayed and lost are yearly. */
typedef enum {
    LW_R_VALUE,
    LW_R_CYCLE,
    LW_R_STOCKOUT,
    LW_R_ORDER_QTY,
    LW_R_MAX_STOCK,
    LW_R_MAX_BACKLOG,
    LW_R_ADS,
    LW_R_PRICE,
    LW_R_UNIT_COST,
    LW_R_CREDIT_PERIOD,
    LW_R_TIER, /* from 1 */
    LW_R_PACKS,
    LW_R_TRUCKS,
    LW_R_PAY_TIME,
    LW_R_REORDER_POINT, /* stock on hand; negative for customers waiting */
    LW_R_ORDERS_IN_TRANSIT,
    LW_R_BOUGHT,
    LW_R_SOLD,
    LW_R_DECAYED,
    LW_R_LOST,
    LW_R_WASTE,     /* decayed over bought */
    LW_R_FILL_RATE, /* the share of demand served from the shelf at once */
    LW_R_LEDGER,    /* and on, one for each lw_line */
    LW_FIGURE_COUNT = LW_R_LEDGER + LW_LINE_COUNT
} lw_figure;

#define LW_NAME_SIZE (LW_LONGEST_NAME + 1)
#define LW_REMARKS_SIZE 1536

typedef struct {
    lw_status status;
    bool is_profit;                 /* else LW_R_VALUE is a cost */
    double figure[LW_FIGURE_COUNT]; /* NaN where a figure does not apply */
    char model[32];
    char case_name[32];
    char supplier[LW_NAME_SIZE];
    char warnings[LW_REMARKS_SIZE]; /* one a line; if unsolved, the first says why */
    char notes[LW_REMARKS_SIZE];    /* one a line: why the answer is what it is */
    long evaluations;
} lw_result;

const char *lw_status_name(lw_status status);
lw_status lw_status_named(const char *name);
/* The figure's column in CSV, JSON and the database. */
const char *lw_figure_name(lw_figure figure);

void lw_result_start(lw_result *result, const char *model);
/* Starts a result that holds no policy, only the reason. */
void lw_result_refuse(lw_result *result, const char *model, lw_status status, const char *reason);
void lw_result_warn(lw_result *result, const char *format, ...) LW_PRINTF(2, 3);
void lw_result_note(lw_result *result, const char *format, ...) LW_PRINTF(2, 3);

static inline bool lw_is_solved(const lw_result *result)
{
    return result->status < LW_INFEASIBLE;
}

typedef struct {
    char text[LW_MESSAGE_SIZE];
} lw_reason;

/* Why an unsolved result has no policy. */
lw_reason lw_result_reason(const lw_result *result);
/* Profit, or negated cost: more is better. Minus infinity if unsolved. */
double lw_result_gain(const lw_result *result);
/* "profit", "cost", or "" for invalid inputs. */
const char *lw_objective_name(const lw_result *result);

#endif
