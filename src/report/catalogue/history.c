#include "report/catalogue/history.h"

#include "report/catalogue/scenarios.h"

#include <stdlib.h>

void lw_add_history_columns(lw_table *table, bool shows_names)
{
    const lw_column columns[] = {
        {"time", "when", LW_AS_TIME},
        {"user", "who", LW_AS_TEXT},
        {"name", shows_names ? "name" : NULL, LW_AS_TEXT},
        {"revision", "rev", LW_AS_WHOLE},
        {"action", "action", LW_AS_TEXT},
        {"detail", "what", LW_AS_TEXT},
        {"run", NULL, LW_AS_WHOLE},
        {"status", NULL, LW_AS_TEXT},
        {"objective", NULL, LW_AS_TEXT},
        {"value", NULL, LW_AS_MONEY},
        {"cycle", NULL, LW_AS_DURATION},
        {"order_qty", NULL, LW_AS_QUANTITY},
        {"supplier", NULL, LW_AS_TEXT},
        {"import", NULL, LW_AS_WHOLE},
    };
    lw_table_add_columns(table, columns, LW_COUNT(columns));
}

static void put_run_summary(lw_table *table, const lw_run *run)
{
    const lw_result *result = &run->result;
    lw_text text = {0};
    char *overrides = lw_describe_overrides(run);
    lw_text_printf(&text, "run:%lld ", (long long)run->id);
    if (*overrides)
        lw_text_printf(&text, "what if %s: ", overrides);
    if (lw_is_solved(result))
        lw_text_printf(&text, "%s units%s%s every %s, %s %s",
                       lw_quantity(result->figure[LW_R_ORDER_QTY]).text,
                       *result->supplier ? " from " : "", result->supplier,
                       lw_duration(result->figure[LW_R_CYCLE]).text, lw_objective_name(result),
                       lw_money(result->figure[LW_R_VALUE]).text);
    else
        lw_text_add(&text, lw_status_name(result->status));
    lw_put_text(table, text.bytes);
    free(overrides);
    lw_text_free(&text);
}

static void put_detail(lw_table *table, const lw_entry *entry, const lw_run *run)
{
    if (run->id != 0)
        put_run_summary(table, run);
    else if (entry->run_id != 0)
        lw_put_printf(table, "of run:%lld, %s", (long long)entry->run_id, entry->detail);
    else if (*entry->previous)
        lw_put_printf(table, "%s -> %s", entry->previous, lw_or(entry->detail, "none"));
    else
        lw_put_text(table, entry->detail);
}

void lw_put_history_entry(lw_table *table, const lw_entry *entry, const lw_run *run)
{
    lw_put_text(table, entry->stamp.time);
    lw_put_text(table, entry->stamp.user);
    lw_put_text(table, entry->name);
    lw_put_id(table, entry->revision);
    lw_put_text(table, entry->action);
    put_detail(table, entry, run);
    lw_put_id(table, entry->run_id);
    lw_put_text(table, run->id ? lw_status_name(run->result.status) : "");
    lw_put_text(table, lw_objective_name(&run->result));
    lw_put_number(table, run->result.figure[LW_R_VALUE]);
    lw_put_number(table, run->result.figure[LW_R_CYCLE]);
    lw_put_number(table, run->result.figure[LW_R_ORDER_QTY]);
    lw_put_text(table, run->result.supplier);
    lw_put_id(table, entry->import);
}
