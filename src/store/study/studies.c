#include "store/study/studies.h"

#include "base/memory.h"
#include "store/sql.h"

#define POINT_COLUMNS                                                                              \
    "parameter, change_percent, parameter_value, parameter2_value, status, case_name, supplier, "  \
    "reason, kept_value" LW_POLICY_FIGURES(LW_SQL_COLUMN)

enum {
    BOUND_BEFORE_FIGURES = 11
};

int64_t lw_study_insert(lw_store *store, int64_t run_id, const char *kind, const char *request)
{
    return lw_sql_run(
        store,
        lw_sql(store,
               "INSERT INTO study (run, kind, request, user, time) VALUES (?, ?, ?, ?, " LW_SQL_NOW
               ")",
               "ittt", run_id, kind, request, store->user));
}

void lw_study_insert_points(lw_store *store, int64_t id, const lw_study *study)
{
    for (size_t i = 0; i < study->count; i++) {
        const lw_study_point *point = &study->points[i];
        sqlite3_stmt *insert = lw_sql(
            store,
            "INSERT INTO study_point (study, position, " POINT_COLUMNS
            ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?" LW_POLICY_FIGURES(LW_SQL_PARAMETER) ")",
            "intdddttttd", id, (int)i, lw_name_of(point->parameter), point->change_percent,
            point->at[0], point->at[1], lw_status_name(point->status), point->case_name,
            point->supplier, point->reason, point->kept_value);
        for (int figure = 0; figure < LW_POINT_FIGURES; figure++)
            lw_sql_bind_number(store, insert, BOUND_BEFORE_FIGURES + 1 + figure,
                               point->figure[figure]);
        lw_sql_run(store, insert);
    }
}

int64_t lw_study_find(lw_store *store, int64_t run_id, const char *kind, const char *request)
{
    return lw_sql_integer(
        store,
        lw_sql(store,
               "SELECT max(id) FROM study WHERE run = ?1 AND kind = ?2 AND ?3 IN ('', request)",
               "itt", run_id, kind, request));
}

lw_ids lw_study_ids(lw_store *store, int64_t scenario_id, const char *kind)
{
    return lw_sql_ids(store, lw_sql(store,
                                    "SELECT study.id FROM study JOIN run ON run.id = run WHERE ? "
                                    "IN (0, scenario) AND kind = ? ORDER BY study.id",
                                    "it", scenario_id, kind));
}

bool lw_study_read_heading(lw_store *store, int64_t id, lw_study_heading *heading)
{
    lw_cursor row = {
        .statement = lw_sql(store, "SELECT run, kind, request, user, time FROM study WHERE id = ?",
                            "i", id)};
    *heading = (lw_study_heading){0};
    if (!lw_sql_row(store, row.statement))
        return false;
    heading->run_id = lw_next_integer(&row);
    lw_next_into(&row, heading->kind, sizeof heading->kind);
    lw_next_into(&row, heading->request, sizeof heading->request);
    heading->stamp = lw_next_stamp(&row);
    return true;
}

void lw_study_read_points(lw_store *store, int64_t id, lw_study *study)
{
    sqlite3_stmt *points =
        lw_sql(store, "SELECT " POINT_COLUMNS " FROM study_point WHERE study = ? ORDER BY position",
               "i", id);
    while (lw_sql_row(store, points)) {
        lw_cursor row = {points, 0};
        lw_study_point *point = LW_APPEND(study->points, study->count);
        point->parameter = lw_next_parameter(store, &row);
        point->change_percent = lw_next_number(&row);
        point->at[0] = lw_next_number(&row);
        point->at[1] = lw_next_number(&row);
        point->status = lw_status_named(lw_next_text(&row));
        lw_next_into(&row, point->case_name, sizeof point->case_name);
        lw_next_into(&row, point->supplier, sizeof point->supplier);
        lw_next_into(&row, point->reason, sizeof point->reason);
        point->kept_value = lw_next_number(&row);
        for (int figure = 0; figure < LW_POINT_FIGURES; figure++)
            point->figure[figure] = lw_next_number(&row);
    }
}

static void insert_figure(lw_store *store, int64_t id, int *position, const char *name,
                          double value, const char *label)
{
    lw_sql_run(store, lw_sql(store, "INSERT INTO study_figure VALUES (?, ?, ?, ?, ?)", "intdt", id,
                             (*position)++, name, value, label));
}

void lw_study_insert_risk(lw_store *store, int64_t id, const lw_risk *risk)
{
    int position = 0;
    for (lw_risk_figure figure = 0; figure < LW_RISK_FIGURES; figure++)
        insert_figure(store, id, &position, lw_risk_figure_name(figure), risk->figure[figure],
                      figure == LW_RISK_BEST_ORDER_QTY ? risk->best_supplier : "");
    for (size_t bin = 0; bin < LW_RISK_BINS; bin++)
        insert_figure(store, id, &position, "bin", risk->bins[bin], "");
    for (size_t i = 0; i < risk->cause_count; i++)
        insert_figure(store, id, &position, "cause", risk->causes[i].share,
                      lw_name_of(risk->causes[i].parameter));
    insert_figure(store, id, &position, "unsold_share", risk->unsold_share, "");
}

bool lw_study_read_risk(lw_store *store, int64_t id, lw_risk *risk)
{
    sqlite3_stmt *rows = lw_sql(store,
                                "SELECT value, name = 'unsold_share', label FROM study_figure "
                                "WHERE study = ? ORDER BY position",
                                "i", id);
    *risk = (lw_risk){0};
    for (size_t position = 0; lw_sql_row(store, rows); position++) {
        lw_cursor row = {rows, 0};
        const double value = lw_next_number(&row);
        const bool is_unsold_share = lw_next_integer(&row) != 0;
        if (position == LW_RISK_BEST_ORDER_QTY)
            lw_next_into(&row, risk->best_supplier, sizeof risk->best_supplier);
        if (position < LW_RISK_FIGURES) {
            risk->figure[position] = value;
        } else if (position < LW_RISK_FIGURES + LW_RISK_BINS) {
            risk->bins[position - LW_RISK_FIGURES] = value;
        } else if (is_unsold_share) {
            risk->unsold_share = value;
        } else if (risk->cause_count < LW_MAX_UNCERTAINTIES) {
            risk->causes[risk->cause_count].share = value;
            risk->causes[risk->cause_count++].parameter = lw_next_parameter(store, &row);
        }
    }
    return risk->cause_count > 0;
}
