#include "store/check.h"

#include "scenario/figures.h"
#include "store/file_checks.h"
#include "store/sql.h"

#define PLUS_LINE(id, name, ...) " + " #name

/* Each query gives a row for each thing that is wrong: a number and two texts for its remark. */
static const struct {
    lw_remark_code code;
    const char *sql;
} checks[] = {
    {LW_SAY_TEXT, "SELECT 0, integrity_check, '' FROM pragma_integrity_check "
                  "WHERE integrity_check != 'ok' LIMIT 20"},
    {LW_SAY_ORPHAN_ROW, "SELECT rowid, \"table\", parent FROM pragma_foreign_key_check LIMIT 20"},
    {LW_SAY_REVISIONS_MISSING,
     "SELECT 0, name, '' FROM scenario WHERE revision < 1 OR revision != "
     "(SELECT count(*) FROM revision WHERE scenario = scenario.id) LIMIT 20"},
    {LW_SAY_REVISION_UNLOGGED,
     "SELECT number, name, '' FROM revision JOIN scenario ON scenario.id = revision.scenario "
     "WHERE NOT EXISTS (SELECT 1 FROM event "
     "WHERE event.scenario = scenario.id AND event.revision = number) LIMIT 20"},
    /* REPLACE puts a row last, so it breaks the order that the log of changes records. */
    {LW_SAY_REVISION_REWRITTEN,
     "SELECT number, name, '' FROM (SELECT *, max(logged) OVER (ORDER BY place) AS latest FROM "
     "(SELECT revision.rowid AS place, number, name, "
     "(SELECT min(id) FROM event WHERE event.scenario = scenario.id AND event.revision = number) "
     "AS logged "
     "FROM revision JOIN scenario ON scenario.id = revision.scenario)) WHERE logged < latest LIMIT "
     "20"},
    {LW_SAY_ROW_UNKEYED,
     "SELECT id, 'scenario', '' FROM scenario WHERE alias IS NULL OR name_key != name_key(name) "
     "UNION ALL SELECT id, 'quote', '' FROM quote WHERE supplier_key = '' AND supplier != '' LIMIT "
     "20"},
    {LW_SAY_GUARD_MISSING,
     "WITH tables(name) AS (VALUES ('revision'), ('event'), ('run'), ('journal'), ('movement')), "
     "guards(ending) AS (VALUES ('_stays'), ('_is_kept'), ('_is_not_replaced')) "
     "SELECT 0, name || ending, name FROM tables, guards WHERE name || ending NOT IN (SELECT name "
     "FROM sqlite_schema WHERE type = 'trigger')"},
    {LW_SAY_LEDGER_UNBALANCED,
     "SELECT id, '', '' FROM run WHERE status NOT IN ('infeasible', 'invalid') "
     "AND NOT coalesce(abs(iif(objective = 'profit', -value, value)" LW_LINES(
         PLUS_LINE) ") "
                    "<= 1e-9 * (abs(value) + sales - purchases), 0) LIMIT 20"},
};

bool lw_store_check(lw_store *store, lw_check_result *found, lw_error *error)
{
    *found = (lw_check_result){0};
    if (!lw_require_file(store, error) || !lw_store_read(store, error))
        return false;
    for (size_t i = 0; i < LW_COUNT(checks) && found->problems.size == 0; i++) {
        for (sqlite3_stmt *rows = lw_sql(store, checks[i].sql, ""); lw_sql_row(store, rows);) {
            lw_cursor row = {rows, 0};
            lw_remark problem = {.code = checks[i].code, {lw_next_number(&row)}};
            problem.texts[0] = lw_next_text(&row);
            problem.texts[1] = lw_next_text(&row);
            lw_remarks_add(&found->problems, &problem);
        }
    }
    if (found->problems.size == 0) {
        found->scenarios =
            lw_sql_integer(store, lw_sql(store, "SELECT count(*) FROM scenario", ""));
        found->revisions =
            lw_sql_integer(store, lw_sql(store, "SELECT count(*) FROM revision", ""));
        found->runs = lw_sql_integer(store, lw_sql(store, "SELECT count(*) FROM run", ""));
    }
    return lw_store_finish(store, true, error);
}
