#include "report/results.h"

static const struct {
    const char *title;
    lw_style style;
} figures[LW_R_LEDGER] = {
    [LW_R_VALUE] = {"a year", LW_AS_MONEY},
    [LW_R_CYCLE] = {"every", LW_AS_DURATION},
    [LW_R_STOCKOUT] = {"stock lasts", LW_AS_DURATION},
    [LW_R_ORDER_QTY] = {"order", LW_AS_QUANTITY},
    [LW_R_MAX_STOCK] = {"most stock", LW_AS_QUANTITY},
    [LW_R_MAX_BACKLOG] = {"most backorders", LW_AS_QUANTITY},
    [LW_R_ADS] = {"ads", LW_AS_PRECISE},
    [LW_R_PRICE] = {"price", LW_AS_UNIT_PRICE},
    [LW_R_UNIT_COST] = {"unit cost", LW_AS_UNIT_PRICE},
    [LW_R_CREDIT_PERIOD] = {"credit", LW_AS_DURATION},
    [LW_R_TIER] = {"tier", LW_AS_WHOLE},
    [LW_R_PACKS] = {"packs", LW_AS_WHOLE},
    [LW_R_TRUCKS] = {"trucks", LW_AS_WHOLE},
    [LW_R_PAY_TIME] = {"pay after", LW_AS_DURATION},
    [LW_R_REORDER_POINT] = {"reorder at", LW_AS_QUANTITY},
    [LW_R_ORDERS_IN_TRANSIT] = {"orders on the way", LW_AS_WHOLE},
    [LW_R_BOUGHT] = {"bought", LW_AS_QUANTITY},
    [LW_R_SOLD] = {"sold", LW_AS_QUANTITY},
    [LW_R_DECAYED] = {"spoiled", LW_AS_QUANTITY},
    [LW_R_LOST] = {"lost", LW_AS_QUANTITY},
    [LW_R_WASTE] = {"waste", LW_AS_SHARE},
    [LW_R_FILL_RATE] = {"fill rate", LW_AS_SHARE},
};

static const char *const line_titles[LW_LINE_COUNT] = {
    "sales",   "salvage",  "interest earned", "purchases",  "ordering",         "freight",
    "holding", "spoilage", "backorders",      "lost sales", "interest charged", "advertising"};

const char *lw_figure_title(lw_figure figure)
{
    return figure < LW_R_LEDGER ? figures[figure].title : line_titles[figure - LW_R_LEDGER];
}

lw_style lw_figure_style(lw_figure figure)
{
    return figure < LW_R_LEDGER ? figures[figure].style : LW_AS_MONEY;
}

static void add_figures(lw_table *table, lw_figure first, lw_figure end, bool is_shown)
{
    for (lw_figure figure = first; figure < end; figure++) {
        const bool is_main =
            figure == LW_R_VALUE || figure == LW_R_CYCLE || figure == LW_R_ORDER_QTY;
        lw_table_add_column(table, lw_figure_name(figure),
                            is_shown && is_main ? lw_figure_title(figure) : NULL,
                            lw_figure_style(figure));
    }
}

static void add_text(lw_table *table, const char *key, bool is_shown)
{
    lw_table_add_column(table, key, is_shown ? key : NULL, LW_AS_TEXT);
}

void lw_add_result_columns(lw_table *table, bool is_shown)
{
    add_text(table, "name", is_shown);
    add_text(table, "model", false);
    add_text(table, "status", is_shown);
    add_text(table, "objective", is_shown);
    add_figures(table, LW_R_VALUE, LW_R_TIER, is_shown);
    add_text(table, "supplier", is_shown);
    add_text(table, "case", false);
    add_text(table, "warnings", is_shown);
    add_figures(table, LW_R_TIER, LW_FIGURE_COUNT, false);
}

void lw_put_result(lw_table *table, const char *name, const lw_result *result)
{
    lw_put_text(table, name);
    lw_put_text(table, result->model);
    lw_put_text(table, lw_status_name(result->status));
    lw_put_text(table, lw_objective_name(result));
    for (lw_figure figure = 0; figure < LW_FIGURE_COUNT; figure++) {
        if (figure == LW_R_TIER) {
            lw_put_text(table, result->supplier);
            lw_put_text(table, result->case_name);
            lw_put_lines(table, result->warnings);
        }
        lw_put_number(table, result->figure[figure]);
    }
}
