#include "store/plan/plans.h"

#include "store/sql.h"

#include <math.h>

/* For plans before ?1, which is for the other day ?2 or else has "" there. */
#define IS_BASELINE "plan.id < ?1 AND (NOT for_other_day OR terms_date = ?2)"
#define RUNS_OF_PLAN                                                                               \
    "FROM run WHERE id BETWEEN ?1 AND ?2 AND (?3 = '' OR name_key(supplier) = name_key(?3))"

/* An update from another table first copies its rows aside. This many stay in memory. */
enum {
    RUNS_AT_ONCE = 256
};

static const char *other_day_of(const lw_plan *plan)
{
    return plan->is_for_other_day ? plan->terms_date.text : "";
}

static int64_t next_id(lw_store *store, const char *sql_for_last)
{
    return 1 + lw_sql_integer(store, lw_sql(store, sql_for_last, ""));
}

lw_plan lw_plan_start(lw_store *store, const lw_date *terms_date)
{
    lw_sql_script(store, "CREATE TEMP TABLE IF NOT EXISTS staged_run AS SELECT * FROM run WHERE "
                         "false; DELETE FROM staged_run");
    return (lw_plan){.id = next_id(store, "SELECT max(id) FROM plan"),
                     .terms_date = *terms_date,
                     .is_for_other_day = !lw_equal(terms_date->text, lw_today().text)};
}

#define GUARD "run_is_not_replaced"

/* Returns the last id. Staged ids are NULL, so these runs can replace none. The trigger that guards
 * against that doubles the time, and is put back within the transaction. */
static int64_t move_staged_runs(lw_store *store)
{
    static const char definition[] =
        "SELECT sql FROM sqlite_schema WHERE type = 'trigger' AND name = '" GUARD "'";
    lw_strings guard = lw_sql_strings(store, lw_sql(store, definition, ""));
    lw_sql_script(store, "DROP TRIGGER IF EXISTS " GUARD);
    const int64_t last = lw_sql_run(
        store, lw_sql(store, "INSERT INTO run SELECT * FROM staged_run ORDER BY rowid", ""));
    if (guard.count > 0)
        lw_sql_run(store, lw_sql(store, guard.items[0], ""));
    lw_strings_free(&guard);
    return last;
}

int64_t lw_plan_insert(lw_store *store, const lw_plan *plan, const char *tag)
{
    const int64_t first = next_id(store, "SELECT max(id) FROM run");
    const int64_t last = move_staged_runs(store);
    for (int64_t id = first; id <= last; id += RUNS_AT_ONCE)
        lw_sql_run(store,
                   lw_sql(store,
                          "UPDATE scenario SET latest_run = run.id FROM run WHERE run.id >= ?1 AND "
                          "run.id < ?1 + ?2 AND run.scenario = scenario.id AND run.revision = "
                          "scenario.revision AND (NOT ?3 OR latest_run IS NULL)",
                          "inn", id, RUNS_AT_ONCE, plan->is_for_other_day));
    return lw_sql_run(store,
                      lw_sql(store,
                             "INSERT INTO plan (tag, terms_date, first_run, last_run, user, "
                             "for_other_day, time) VALUES (?, ?, ?, ?, ?, ?, " LW_SQL_NOW ")",
                             "ttiitn", tag, plan->terms_date.text, first, last, store->user,
                             plan->is_for_other_day));
}

bool lw_plan_read(lw_store *store, int64_t id, lw_plan *plan)
{
    lw_cursor row = {
        .statement = lw_sql(
            store,
            "SELECT id, tag, terms_date, first_run, last_run, user, "
            "time, note, budget_gain, for_other_day FROM plan WHERE ? IN (0, id) ORDER BY id DESC",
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
    plan->is_for_other_day = lw_next_integer(&row) != 0;
    return true;
}

lw_ids lw_plan_runs(lw_store *store, const lw_plan *plan, bool by_supplier)
{
    /* The runs were made in order of name. */
    const char *sql = by_supplier ? "SELECT id " RUNS_OF_PLAN
                                    " ORDER BY value IS NULL, supplier = '', name_key(supplier), id"
                                  : "SELECT id " RUNS_OF_PLAN " ORDER BY id";
    return lw_sql_ids(store,
                      lw_sql(store, sql, "iit", plan->first_run, plan->last_run, plan->supplier));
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
                      "SELECT run.id FROM plan CROSS JOIN run ON scenario = ?3 AND run.id BETWEEN "
                      "first_run AND last_run WHERE " IS_BASELINE " ORDER BY plan.id DESC LIMIT 1",
                      "isi", plan->id, other_day_of(plan), scenario_id));
}

lw_strings lw_no_longer_planned(lw_store *store, const lw_plan *plan, int limit)
{
    return lw_sql_strings(store, lw_sql(store,
                                        "SELECT name FROM plans WHERE plan = (SELECT max(id) FROM "
                                        "plan WHERE " IS_BASELINE " AND tag = ?3)"
                                        " AND NOT EXISTS (SELECT 1 FROM run WHERE run.scenario = "
                                        "plans.scenario AND run.id BETWEEN ?4 AND ?5) LIMIT ?6",
                                        "ittiin", plan->id, other_day_of(plan), plan->tag,
                                        plan->first_run, plan->last_run, limit));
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
    if (note)
        *note = lw_copy(lw_next_text(&row));
    return interval;
}
