#include "app/catalogue/export.h"

#include "app/catalogue/edit.h"
#include "app/catalogue/suppliers.h"
#include "base/memory.h"
#include "report/catalogue/scenarios.h"
#include "report/plan/results.h"
#include "report/study/sensitivity.h"
#include "report/wording.h"
#include "store/study/studies.h"

#include <stdlib.h>

/* Every parameter has a column, used or not, so that an import also clears what was set since. */
static void add_input_columns(lw_table *table, const char *prefix, int release)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (lw_parameter_of(id)->release != release)
            continue;
        char key[64];
        lw_format(key, sizeof key, "%s%s", prefix, lw_name_of(id));
        lw_table_add_column(table, key, *prefix ? NULL : key,
                            lw_parameter_of(id)->kind == LW_KIND_TEXT ? LW_AS_TEXT : LW_AS_TYPED);
    }
}

static void put_inputs(lw_table *table, const lw_spec *spec, int release)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (lw_parameter_of(id)->release == release)
            lw_put_text(table, spec->text[id]);
}

static void add_scenario_columns(lw_table *table)
{
    lw_table_add_column(table, "name", "name", LW_AS_TEXT);
    add_input_columns(table, "", 0);
    lw_table_add_column(table, "tags", "tags", LW_AS_TEXT);
    lw_table_add_column(table, "note", "note", LW_AS_TEXT);
    add_input_columns(table, "", 2);
}

static void read_scenario(lw_store *store, int64_t id, lw_table *table, void *context)
{
    (void)context;
    lw_scenario scenario;
    if (!lw_scenario_read(store, id, 0, &scenario))
        return;
    lw_put_text(table, scenario.name);
    put_inputs(table, &scenario.spec, 0);
    lw_put_text(table, scenario.tags);
    lw_put_text(table, scenario.note);
    put_inputs(table, &scenario.spec, 2);
    lw_scenario_free(&scenario);
}

static void add_run_columns(lw_table *table)
{
    static const lw_column columns[] = {
        {"notes", NULL, LW_AS_TEXT},   {"run", "run", LW_AS_WHOLE}, {"revision", NULL, LW_AS_WHOLE},
        {"what_if", NULL, LW_AS_TEXT}, {"user", NULL, LW_AS_TEXT},  {"time", "when", LW_AS_TIME},
        {"version", NULL, LW_AS_TEXT}};
    lw_add_result_columns(table, true);
    lw_table_add_columns(table, columns, LW_COUNT(columns));
    add_input_columns(table, "input_", 0);
    add_input_columns(table, "input_", 2);
    lw_add_proof_columns(table);
}

static void read_run(lw_store *store, int64_t id, lw_table *table, void *context)
{
    (void)context;
    lw_run run;
    if (!lw_run_read(store, id, &run))
        return;
    char *overrides = lw_describe_overrides(&run);
    lw_put_result(table, run.name, &run.result);
    lw_put_text(table, lw_worded_in_line(&run.result.notes).text);
    lw_put_id(table, run.id);
    lw_put_number(table, run.revision);
    lw_put_text(table, overrides);
    lw_put_text(table, run.stamp.user);
    lw_put_text(table, run.stamp.time);
    lw_put_text(table, run.version);
    put_inputs(table, &run.inputs, 0);
    put_inputs(table, &run.inputs, 2);
    lw_put_proof(table, &run.result);
    free(overrides);
    lw_run_free(&run);
}

static void read_sensitivity(lw_store *store, int64_t id, lw_table *table, void *context)
{
    (void)context;
    lw_study_heading heading;
    lw_study study = {0};
    lw_run base;
    lw_study_read_heading(store, id, &heading);
    lw_run_read_result(store, heading.run_id, &base);
    lw_study_read_points(store, id, &study);
    for (size_t i = 0; i < study.count; i++)
        lw_put_step(table, &base, &study.points[i]);
    lw_study_free(&study);
}

static bool select_ids(lw_store *store, lw_export_kind kind, const char *name, lw_ids *ids,
                       lw_error *error)
{
    const int64_t scenario = name ? lw_scenario_id(store, name) : 0;
    if (name && scenario == 0)
        return lw_fail_to_find(store, name, error);
    if (kind == LW_EXPORT_SENSITIVITY)
        *ids = lw_study_ids(store, scenario, "sensitivity");
    else if (kind == LW_EXPORT_RUNS)
        *ids = lw_run_ids(store, scenario, -1);
    else if (name)
        *LW_APPEND(ids->items, ids->count) = scenario;
    else
        *ids = lw_scenario_select(store, &(lw_filter){0});
    for (size_t i = 0; kind == LW_EXPORT_RUNS && i < ids->count / 2; i++) { /* oldest first */
        const int64_t newer = ids->items[i];
        ids->items[i] = ids->items[ids->count - 1 - i];
        ids->items[ids->count - 1 - i] = newer;
    }
    return true;
}

bool lw_export(lw_store *store, lw_export_kind kind, const char *name, lw_writer *writer,
               lw_error *error)
{
    static const struct {
        void (*add_columns)(lw_table *table);
        lw_row_reader *read;
    } exports[] = {
        [LW_EXPORT_SCENARIOS] = {add_scenario_columns, read_scenario},
        [LW_EXPORT_RUNS] = {add_run_columns, read_run},
        [LW_EXPORT_SENSITIVITY] = {lw_add_step_columns, read_sensitivity},
    };
    if (kind == LW_EXPORT_TERMS)
        return lw_list_terms(store, &(lw_terms_filter){.supplier = name}, false, writer, error);
    lw_ids ids = {0};
    lw_table table = {0};
    exports[kind].add_columns(&table);
    const bool ok = lw_store_read(store, error) &&
                    lw_store_finish(store, select_ids(store, kind, name, &ids, error), error) &&
                    lw_stream_rows(store, &ids, exports[kind].read, NULL, &table, writer, error);
    lw_table_free(&table);
    free(ids.items);
    return ok;
}
