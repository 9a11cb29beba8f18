#include "store/plans.h"

#include "store/sql.h"

#include <math.h>

#define IS_BASELINE                                                                                \
    "(NOT for_other_day OR terms_date = (SELECT terms_date FROM plan WHERE id = ?1 AND "           \
    "for_other_day))"
#define RUNS_OF_PLAN                                                                               \
    "FROM run WHERE id BETWEEN ?1 AND ?2 AND (?3 = '' OR name_key(supplier) = name_key(?3))"

/* For a table with a trigger, SQLite first copies the new rows aside. This many stay in memory. */
enum {
    RUNS_AT_ONCE = 64
};

void lw_plan_start(lw_store *store)
{
    lw_sql_script(store, "CREATE TEMP TABLE IF NOT EXISTS staged_run AS SELECT * FROM run WHERE "
                         "false; DELETE FROM staged_run");
}

int64_t lw_plan_insert(lw_store *store, const char *tag, const lw_date *terms_date)
{
    const bool is_for_today = lw_equal(terms_date->text, lw_today().text);
    const int64_t first = 1 + lw_sql_integer(store, lw_sql(store, "SELECT max(id) FROM run", ""));
    /* Staged ids are NULL, so the runs are numbered on from the last. */
    const int64_t count =
        lw_sql_integer(store, lw_sql(store, "SELECT max(rowid) FROM staged_run", ""));
    int64_t last = 0;
    for (int64_t done = 0; done < count; done += RUNS_AT_ONCE) {
        last = lw_sql_run(store, lw_sql(store,
                                        "INSERT INTO run SELECT * FROM staged_run WHERE rowid > ?1 "
                                        "AND rowid <= ?1 + ?2 ORDER BY rowid",
                                        "in", done, RUNS_AT_ONCE));
        lw_sql_run(store,
                   lw_sql(store,
                          "UPDATE scenario SET latest_run = run.id FROM run WHERE run.id >= ? "
                          "AND run.scenario = scenario.id AND run.revision = scenario.revision "
                          "AND (? OR latest_run IS NULL)",
                          "in", first + done, is_for_today));
    }
    return lw_sql_run(
        store, lw_sql(store,
                      "INSERT INTO plan (tag, terms_date, first_run, last_run, user, "
                      "for_other_day, time) VALUES (?, ?, ?, ?, ?, ?, " LW_SQL_NOW ")",
                      "ttiitn", tag, terms_date->text, first, last, store->user, !is_for_today));
}

bool lw_plan_read(lw_store *store, int64_t id, lw_plan *plan)
{
    lw_cursor row = {
        .statement = lw_sql(store,
                            "SELECT id, tag, terms_date, first_run, last_run, user, "
                            "time, note, budget_gain FROM plan WHERE ? IN (0, id) ORDER BY id DESC",
                            "i", id)};
    *plan = (lw_plan){0};
    if (!lw_sql_row(store, row.statement))
        return false;
    plan->id = lw_next_integer(&row);
    lw_next_into(&row, plan->tag, sizeof plan->tag);
    lw_next_into(&row, plan->terms_date.text, sizeof plan->terms_date.text);
    plan->first_run = lw_next_integer(&row);
    plan->last_run = lw_next_integer(&row);
    plan->stamp = lw_next_stamp(&row);
    lw_next_into(&row, plan->note, sizeof plan->note);
    plan->budget_gain = lw_next_number(&row);

    return true;
}

lw_ids lw_plan_runs(lw_store *store, const lw_plan *plan)
{
    /* The runs were made in order of name. */
    return lw_sql_ids(store,
                      lw_sql(store,
                             "SELECT id " RUNS_OF_PLAN
                             " ORDER BY value IS NULL, supplier = '', name_key(supplier), id",
                             "iit", plan->first_run, plan->last_run, plan->supplier));
}

long lw_plan_unsolved(lw_store *store, const lw_plan *plan)
{
    return (long)lw_sql_integer(store,
                                lw_sql(store, "SELECT count(*) " RUNS_OF_PLAN " AND value IS NULL",
                                       "iit", plan->first_run, plan->last_run, plan->supplier));
}

int64_t lw_previously_planned(lw_store *store, const lw_plan *plan, int64_t scenario_id)
{
    return lw_sql_integer(
        store, lw_sql(store,
                      "SELECT run.id FROM plan CROSS JOIN run ON scenario = ?2 AND run.id BETWEEN "
                      "first_run AND last_run WHERE plan.id < ?1 AND " IS_BASELINE " ORDER BY "
                      "plan.id DESC LIMIT 1",
                      "ii", plan->id, scenario_id));
}

lw_strings lw_no_longer_planned(lw_store *store, const lw_plan *plan, int limit)
{
    return lw_sql_strings(store, lw_sql(store,
                                        "SELECT name FROM plans WHERE plan = (SELECT max(id) FROM "
                                        "plan WHERE id < ?1 AND tag = ?2 AND " IS_BASELINE ")"
                                        " AND NOT EXISTS (SELECT 1 FROM run WHERE run.scenario = "
                                        "plans.scenario AND run.id BETWEEN ?3 AND ?4) LIMIT ?5",
                                        "itiin", plan->id, plan->tag, plan->first_run,
                                        plan->last_run, limit));
}

void lw_plan_annotate(lw_store *store, int64_t id, const char *note, double budget_gain)
{
    lw_sql_run(store, lw_sql(store, "UPDATE plan SET note = ?, budget_gain = ? WHERE id = ?", "tdi",
                             note, budget_gain, id));
}

void lw_plan_rhythm_insert(lw_store *store, int64_t id, const char *supplier, double interval,
                           const char *note)
{
    lw_sql_run(store, lw_sql(store, "INSERT INTO plan_rhythm VALUES (?, name_key(?), ?, ?)", "itdt",
                             id, supplier, interval, note));
}

double lw_plan_rhythm_read(lw_store *store, int64_t id, const char *supplier, char **note)
{
    lw_cursor row = {
        .statement = lw_sql(
            store,
            "SELECT interval, note FROM plan_rhythm WHERE plan = ? AND supplier_key = name_key(?)",
            "it", id, supplier)};
    if (!lw_sql_row(store, row.statement))
        return NAN;
    const double interval = lw_next_number(&row);
    *note = lw_copy(lw_next_text(&row));
    return interval;
}
