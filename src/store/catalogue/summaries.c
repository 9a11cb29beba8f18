#include "store/catalogue/summaries.h"

#include "store/sql.h"

bool lw_summary_read(lw_store *store, int64_t id, lw_scenario *scenario, lw_run *latest)
{
    static const char sql[] =
        "SELECT name, scenario.revision, note, tags, iif(run.revision = scenario.revision AND "
        "status != 'invalid', model, " LW_SQL_MODEL_OF_SCENARIO "), run.id, run.revision, time, "
        "status, objective = 'profit', supplier, value, cycle, order_qty, terms_stamp, terms_day "
        "FROM scenario LEFT JOIN run ON run.id = latest_run WHERE scenario.id = ?";
    lw_cursor row = {.statement = lw_sql(store, sql, "i", id)};
    lw_result *result = &latest->result;
    *scenario = (lw_scenario){.id = id};
    *latest = (lw_run){0};
    lw_result_start(result, "");
    if (!lw_sql_row(store, row.statement))
        return false;
    lw_next_into(&row, scenario->name, sizeof scenario->name);
    scenario->revision = (int)lw_next_integer(&row);
    scenario->note = lw_copy(lw_next_text(&row));
    scenario->tags = lw_copy(lw_next_text(&row));
    lw_spec_set(&scenario->spec, LW_MODEL, lw_next_text(&row));
    latest->id = lw_next_integer(&row);
    latest->revision = (int)lw_next_integer(&row);
    lw_next_into(&row, latest->stamp.time, sizeof latest->stamp.time);
    result->status = lw_status_named(lw_next_text(&row));
    result->is_profit = lw_next_integer(&row) != 0;
    lw_next_into(&row, result->supplier, sizeof result->supplier);
    result->figure[LW_R_VALUE] = lw_next_number(&row);
    result->figure[LW_R_CYCLE] = lw_next_number(&row);
    result->figure[LW_R_ORDER_QTY] = lw_next_number(&row);
    latest->terms = lw_next_terms_version(&row);
    return true;
}
