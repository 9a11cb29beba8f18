#include "app/history.h"

#include "app/edit.h"
#include "report/scenarios.h"
#include "store/history.h"

#include <stdlib.h>

bool lw_select_history(lw_store *store, const char *name, int limit, lw_ids *ids, lw_error *error)
{
    *ids = (lw_ids){0};
    if (!lw_store_read(store, error))
        return false;
    /* A removed scenario has a history too. */
    const int64_t id = name ? lw_scenario_id(store, name) : 0;
    const bool ok = !name || id != 0 || lw_fail_to_find(store, name, error);
    if (ok)
        *ids = lw_entry_ids(store, id, limit);
    return lw_store_finish(store, ok, error);
}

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

void lw_read_history_row(lw_store *store, int64_t id, lw_table *table, const void *context)
{
    (void)context;
    lw_entry entry;
    if (!lw_entry_read(store, id, &entry))
        return;
    lw_run run;
    const bool has_run =
        lw_run_read(store, lw_equal(entry.action, "solve") ? entry.run_id : 0, &run);
    lw_put_text(table, entry.stamp.time);
    lw_put_text(table, entry.stamp.user);
    lw_put_text(table, entry.name);
    lw_put_id(table, entry.revision);
    lw_put_text(table, entry.action);
    put_detail(table, &entry, &run);
    lw_put_id(table, entry.run_id);
    lw_put_text(table, has_run ? lw_status_name(run.result.status) : "");
    lw_put_text(table, lw_objective_name(&run.result));
    lw_put_number(table, run.result.figure[LW_R_VALUE]);
    lw_put_number(table, run.result.figure[LW_R_CYCLE]);
    lw_put_number(table, run.result.figure[LW_R_ORDER_QTY]);
    lw_put_text(table, run.result.supplier);
    lw_run_free(&run);
    lw_entry_free(&entry);
}

bool lw_identify_entry(lw_store *store, int64_t id, lw_entry_subject *subject, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    lw_entry entry;
    lw_entry_read(store, id, &entry);
    lw_format(subject->name, sizeof subject->name, "%s", entry.name);
    lw_format(subject->action, sizeof subject->action, "%s", entry.action);
    lw_format(subject->study, sizeof subject->study, "%s",
              entry.run_id ? lw_or(entry.detail, "") : "");
    lw_format(subject->revision, sizeof subject->revision, "%s@%d", entry.name, entry.revision);
    if (entry.run_id)
        lw_format(subject->reference, sizeof subject->reference, "run:%lld",
                  (long long)entry.run_id);
    else
        lw_format(subject->reference, sizeof subject->reference, "%s", subject->revision);
    lw_entry_free(&entry);
    return lw_store_finish(store, true, error);
}

bool lw_history(lw_store *store, const char *name, int limit, lw_writer *writer, lw_error *error)
{
    lw_ids ids;
    lw_table table = {0};
    lw_add_history_columns(&table, name == NULL);
    const bool ok = lw_select_history(store, name, limit, &ids, error) &&
                    lw_stream_rows(store, &ids, lw_read_history_row, NULL, &table, writer, error);
    lw_table_free(&table);
    free(ids.items);
    return ok;
}
