#include "config.h"

#include "store/plan/runs.h"

#include "store/sql.h"

#include <stdlib.h>
#include <string.h>

/* The columns after `id`, in the table's order. The figures and the later columns follow them. */
#define RUN_COLUMNS                                                                                \
    "scenario, revision, inputs, quoted, overridden, fingerprint, version, user, time, model, "    \
    "status, objective, supplier, case_name, warnings, notes"
#define FIGURE_COLUMNS                                                                             \
    LW_FIGURES(LW_SQL_COLUMN) LW_LINES(LW_SQL_COLUMN) ", bound, stopped, terms_stamp, terms_day"
#define INSERT_INTO(table)                                                                         \
    "INSERT INTO " table " (" RUN_COLUMNS FIGURE_COLUMNS                                           \
    ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, " LW_SQL_NOW                                                \
    ", ?, ?, ?, ?, ?, ?, ?" LW_FIGURES(LW_SQL_PARAMETER)                                           \
        LW_LINES(LW_SQL_PARAMETER) ", ?, ?, ?, ?)"

enum {
    BOUND_BEFORE_FIGURES = 15
};

void lw_run_free(lw_run *run)
{
    lw_spec_free(&run->inputs);
}

static lw_parameters next_names(lw_cursor *row)
{
    char *names = lw_copy(lw_next_text(row));
    char *rest = NULL;
    lw_parameters which = {0};
    lw_parameter_id id = 0;
    for (const char *name = strtok_r(names, ",", &rest); name; name = strtok_r(NULL, ",", &rest))
        if (lw_parameter_find(name, &id))
            which.has[id] = true;
    free(names);
    return which;
}

static int64_t insert_run(lw_store *store, const char *sql, const lw_run *run)
{
    const lw_result *result = &run->result;
    char *inputs = lw_spec_to_json(&run->inputs);
    char *quoted = lw_names_of(run->quoted, ",");
    char *overridden = lw_names_of(run->overridden, ",");
    const lw_lines warnings = lw_remark_lines(&result->warnings);
    const lw_lines notes = lw_remark_lines(&result->notes);
    sqlite3_stmt *insert =
        lw_sql(store, sql, "insssisssssssss", run->scenario_id, run->revision, inputs, quoted,
               overridden, run->fingerprint, PACKAGE_VERSION, store->user, result->model,
               lw_status_name(result->status), lw_objective_name(result), result->supplier,
               result->case_name, warnings.text, notes.text);
    int position = BOUND_BEFORE_FIGURES;
    for (int figure = 0; figure < LW_FIGURE_COUNT; figure++)
        lw_sql_bind_number(store, insert, ++position, result->figure[figure]);
    lw_sql_bind_number(store, insert, ++position, result->bound);
    lw_sql_bind_lasting(store, insert, ++position, lw_stop_name(result->stop));
    lw_sql_bind_number(store, insert, ++position, (double)run->terms.stamp);
    lw_sql_bind_number(store, insert, ++position, (double)run->terms.day);
    const int64_t id = lw_sql_run(store, insert);
    free(inputs);
    free(quoted);
    free(overridden);
    return id;
}

void lw_run_insert(lw_store *store, lw_run *run, bool is_latest)
{
    run->id = insert_run(store, INSERT_INTO("run"), run);
    if (is_latest)
        lw_sql_run(store,
                   lw_sql(store, "UPDATE scenario SET latest_run = ? WHERE id = ? AND revision = ?",
                          "iin", run->id, run->scenario_id, run->revision));
}

void lw_run_stage(lw_store *store, const lw_run *run)
{
    insert_run(store, INSERT_INTO("staged_run"), run);
}

static void next_result(lw_cursor *row, lw_result *result)
{
    lw_result_start(result, lw_next_text(row));
    result->status = lw_status_named(lw_next_text(row));
    result->is_profit = lw_equal(lw_next_text(row), "profit");
    lw_next_into(row, result->supplier, sizeof result->supplier);
    lw_next_into(row, result->case_name, sizeof result->case_name);
    lw_remarks_add_lines(&result->warnings, lw_next_text(row));
    lw_remarks_add_lines(&result->notes, lw_next_text(row));
    for (int figure = 0; figure < LW_FIGURE_COUNT; figure++)
        result->figure[figure] = lw_next_number(row);
    result->bound = lw_next_number(row);
    result->stop = lw_stop_named(lw_next_text(row));
}

static bool read_run(lw_store *store, int64_t id, bool with_inputs, lw_run *run)
{
    static const char sql[] = "SELECT name, " RUN_COLUMNS FIGURE_COLUMNS " FROM runs WHERE id = ?";
    lw_cursor row = {.statement = id == 0 ? NULL : lw_sql(store, sql, "i", id)};
    *run = (lw_run){0};
    if (id == 0 || !lw_sql_row(store, row.statement)) {
        lw_result_start(&run->result, "");
        return false;
    }
    run->id = id;
    lw_next_into(&row, run->name, sizeof run->name);
    run->scenario_id = lw_next_integer(&row);
    run->revision = (int)lw_next_integer(&row);
    if (with_inputs)
        run->inputs = lw_next_spec(store, &row);
    else
        row.column++;
    run->quoted = next_names(&row);
    run->overridden = next_names(&row);
    run->fingerprint = lw_next_integer(&row);
    lw_next_into(&row, run->version, sizeof run->version);
    run->stamp = lw_next_stamp(&row);
    next_result(&row, &run->result);
    run->terms = lw_next_terms_version(&row);
    return true;
}

bool lw_run_read(lw_store *store, int64_t id, lw_run *run)
{
    return read_run(store, id, true, run);
}

bool lw_run_read_result(lw_store *store, int64_t id, lw_run *run)
{
    return read_run(store, id, false, run);
}

int64_t lw_run_of_revision(lw_store *store, int64_t scenario_id, int revision)
{
    return lw_sql_integer(
        store,
        lw_sql(store,
               "SELECT max(id) FROM run WHERE scenario = ? AND revision = ? AND overridden = ''",
               "in", scenario_id, revision));
}

lw_ids lw_run_ids(lw_store *store, int64_t scenario_id, int limit)
{
    if (scenario_id == 0)
        return lw_sql_ids(store,
                          lw_sql(store, "SELECT id FROM run ORDER BY id DESC LIMIT ?", "n", limit));
    return lw_sql_ids(
        store, lw_sql(store, "SELECT id FROM run WHERE scenario = ? ORDER BY id DESC LIMIT ?", "in",
                      scenario_id, limit));
}
