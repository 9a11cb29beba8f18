#include "store/import/sales_staging.h"

#include "base/date.h"
#include "store/import/imports.h"
#include "store/sql.h"

#include <stdlib.h>

#define NOT_STAGED SIZE_MAX /* an item with no rows in the file */

void lw_sales_staging_start(lw_store *store)
{
    lw_sql_script(
        store,
        "CREATE TEMP TABLE IF NOT EXISTS staged_line (item, day, last_day, units, takings, priced, "
        "kind, lines, last, minutes);"
        "CREATE TEMP TABLE IF NOT EXISTS emptied_day (day INTEGER PRIMARY KEY);"
        "CREATE TEMP TABLE IF NOT EXISTS staged_sale (item INTEGER, day INTEGER, units REAL, "
        "price REAL, kind INTEGER, lines INTEGER, last REAL, mean REAL, PRIMARY KEY (item, day)) "
        "WITHOUT ROWID;"
        "CREATE TEMP TABLE IF NOT EXISTS merged_alias (id INTEGER PRIMARY KEY);"
        "DELETE FROM emptied_day; DELETE FROM merged_alias; DELETE FROM staged_line; DELETE FROM "
        "staged_sale; PRAGMA "
        "temp.cache_size = -16000");
}

void lw_stage_sale(lw_store *store, const lw_staged_sale *sale)
{
    lw_sql_run(store, lw_sql(store, "INSERT INTO staged_line VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                             "iyydddnddd", (int64_t)sale->item, sale->day, sale->last_day,
                             sale->units, sale->takings, sale->priced_units, (int)sale->kind,
                             sale->timed_lines > 0 ? sale->timed_lines : NAN,
                             sale->timed_lines > 0 ? sale->last_minute : NAN,
                             sale->timed_lines > 0 ? sale->total_minutes : NAN));
}

#define TOTAL_OF(lines)                                                                            \
    "INSERT INTO staged_sale SELECT item, day, round(sum(units), 9), "                             \
    "round(sum(takings) / nullif(sum(priced), 0), 9), max(kind), sum(lines), max(last), "          \
    "sum(minutes) / sum(lines) FROM " lines                                                        \
    " GROUP BY item, day HAVING abs(sum(units)) > 1e-9 OR max(kind) > 0"

long lw_total_staged_sales(lw_store *store, long step, bool excludes_last_day)
{
    static const char spreading[] =
        "WITH RECURSIVE offsets(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM offsets WHERE n < "
        "366), "
        "periods AS (SELECT *, max(1, coalesce(last_day - day + 1 - ?2, nullif(?1, 0), "
        "unixepoch(day * 86400, 'unixepoch', '+1 month') / 86400 - day)) AS days FROM "
        "staged_line) " TOTAL_OF(
            "(SELECT item, day + n AS day, units / days AS units, takings, priced, "
            "iif(days > 1, 2, kind) AS kind, NULL AS lines, NULL AS last, NULL AS minutes FROM "
            "periods CROSS JOIN offsets WHERE n < days)");
    const bool is_daily =
        step == 1 &&
        !lw_sql_integer(store, lw_sql(store, "SELECT 1 FROM staged_line WHERE last_day > day", ""));
    lw_sql_run(store, is_daily ? lw_sql(store, TOTAL_OF("staged_line"), "")
                               : lw_sql(store, spreading, "in", (int64_t)step, excludes_last_day));
    lw_sql_script(store, "DELETE FROM staged_line");
    lw_cursor row = {.statement =
                         is_daily ? NULL : lw_sql(store, "SELECT max(day) FROM staged_sale", "")};
    return row.statement && lw_sql_row(store, row.statement) ? lw_next_day(&row) : LW_NO_DAY;
}

typedef struct {
    lw_share_of_trade *share;
    const void *context;
} timing;

static void share_of_trade(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    const timing *state = sqlite3_user_data(context);
    sqlite3_result_double(
        context,
        round(1000 * state->share(state->context, (long)sqlite3_value_int64(values[0]),
                                  sqlite3_value_double(values[1]), sqlite3_value_double(values[2]),
                                  sqlite3_value_double(values[3]))) /
            1000);
}

void lw_time_staged_sales(lw_store *store, lw_share_of_trade *share, const void *context)
{
    timing state = {share, context};
    lw_sql_forget_statements(store); /* a function cannot be replaced while any is open */
    const int code = sqlite3_create_function(store->database, "share_of_trade", 4, SQLITE_UTF8,
                                             &state, share_of_trade, NULL, NULL);
    if (code != SQLITE_OK)
        lw_sql_fail(store, code);
    lw_sql_script(store,
                  "UPDATE staged_sale SET last = share_of_trade(day, last, lines, lines), mean = "
                  "share_of_trade(day, mean, (lines + 1) / 2.0, lines) WHERE lines > 0;"
                  "UPDATE staged_sale SET lines = NULL WHERE last IS NULL AND lines > 0");
}

lw_ids lw_emptied_days(lw_store *store)
{
    return lw_sql_ids(store, lw_sql(store, "SELECT day FROM emptied_day", ""));
}

void lw_start_sales_import(lw_store *store, lw_sales_merge *merge)
{
    if (merge->import != 0)
        return;
    merge->import = lw_import_add(store, "sales", merge->source);
    lw_sql_run(store, lw_sql(store, "UPDATE import SET first_day = ?, last_day = ? WHERE id = ?",
                             "yyi", merge->spans[0].first, merge->spans[merge->span_count - 1].last,
                             merge->import));
}

static void note_change(lw_store *store, lw_sales_merge *merge, int64_t id)
{
    lw_start_sales_import(store, merge);
    lw_sql_run(store, lw_sql(store, "UPDATE alias SET changed_by = ? WHERE id = ?", "ii",
                             merge->import, id));
}

#define TOUCHING                                                                                   \
    "FROM sales_span WHERE shop = this_shop() AND alias = ?1 AND last_day >= ?2 - 1 AND "          \
    "first_day <= ?3 + 1"

static void log_added_days(lw_store *store, int64_t import, int64_t id, lw_day_span span)
{
    sqlite3_stmt *rows = lw_sql(store, "SELECT first_day, last_day " TOUCHING " ORDER BY first_day",
                                "iyy", id, span.first, span.last);
    for (long next = span.first; next <= span.last;) {
        const bool has_more = lw_sql_row(store, rows);
        lw_cursor row = {rows, 0};
        const long end = has_more ? lw_next_day(&row) : span.last + 1;
        if (next < end)
            lw_sql_run(store,
                       lw_sql(store, "INSERT INTO added_span VALUES (?, this_shop(), ?, ?, ?)",
                              "iiyy", import, id, next, end - 1));
        next = has_more ? lw_next_day(&row) + 1 : end;
    }
}

static void cover(lw_store *store, lw_sales_merge *merge, int64_t id, lw_day_span span)
{
    lw_cursor row = {.statement =
                         lw_sql(store, "SELECT min(first_day), max(last_day), count(*) " TOUCHING,
                                "iyy", id, span.first, span.last)};
    if (!lw_sql_row(store, row.statement))
        return;
    const long first = lw_next_day(&row);
    const long last = lw_next_day(&row);
    const int64_t count = lw_next_integer(&row);
    if (count == 1 && first <= span.first && last >= span.last)
        return;
    note_change(store, merge, id);
    log_added_days(store, merge->import, id, span);
    lw_sql_run(store, lw_sql(store, "DELETE " TOUCHING, "iyy", id, span.first, span.last));
    lw_sql_run(store, lw_sql(store, "INSERT INTO sales_span VALUES (this_shop(), ?, ?, ?)", "iyy",
                             id, count && first < span.first ? first : span.first,
                             count && last > span.last ? last : span.last));
}

/* In these the alias is ?1, the staged item ?2, and the span runs from ?3 to ?4. */
#define STORED "FROM sale WHERE shop = this_shop() AND alias = ?1 AND day BETWEEN ?3 AND ?4"
#define STAGED "FROM staged_sale WHERE item = ?2 AND day BETWEEN ?3 AND ?4"
#define OF_THAT_DAY "SELECT 1 FROM staged_sale AS new WHERE new.item = ?2 AND new.day = sale.day"
#define IS_SAME                                                                                    \
    "EXISTS (" OF_THAT_DAY                                                                         \
    " AND (new.units, new.price, new.kind) IS (sale.units, sale.price, sale.kind) AND (new.lines " \
    "IS NULL OR (new.lines, new.last) IS (sale.lines, sale.last_share)))"

static sqlite3_stmt *about_span(lw_store *store, const char *sql, int64_t id, size_t item,
                                lw_day_span span)
{
    return lw_sql(store, sql, "iiyy", id, (int64_t)item, span.first, span.last);
}

static void run_for_import(lw_store *store, sqlite3_stmt *statement, int64_t import)
{
    lw_sql_bind_number(store, statement, 5, (double)import);
    lw_sql_run(store, statement);
}

static void merge_span(lw_store *store, lw_sales_merge *merge, int64_t id, size_t item,
                       lw_day_span span)
{
    lw_cursor row = {.statement =
                         about_span(store,
                                    "SELECT (SELECT count(*) " STAGED "), count(*), total(" IS_SAME
                                    "), total(EXISTS (" OF_THAT_DAY ")) " STORED,
                                    id, item, span)};
    if (!lw_sql_row(store, row.statement))
        return;
    const int64_t staged = lw_next_integer(&row);
    const int64_t stored = lw_next_integer(&row);
    const int64_t same = lw_next_integer(&row);
    const int64_t added = staged - lw_next_integer(&row);
    merge->emptied += (long)(stored - (staged - added));
    if (stored > staged - added)
        lw_sql_run(store, about_span(store,
                                     "INSERT OR IGNORE INTO emptied_day SELECT day " STORED
                                     " AND NOT EXISTS (" OF_THAT_DAY ")",
                                     id, item, span));
    merge->counts.added += (long)added;

    merge->counts.changed += (long)(stored - same);
    merge->counts.unchanged += (long)same;
    if (!merge->source)
        return;
    cover(store, merge, id, span);
    if (added + stored == same)
        return;
    note_change(store, merge, id);
    run_for_import(store,
                   about_span(store,
                              "INSERT INTO replaced_sale SELECT *, ?5 " STORED " AND NOT " IS_SAME,
                              id, item, span),
                   merge->import);
    lw_sql_run(store, about_span(store, "DELETE " STORED " AND NOT " IS_SAME, id, item, span));
    run_for_import(store,
                   about_span(store,
                              "INSERT OR IGNORE INTO sale SELECT this_shop(), ?1, day, units, "
                              "price, kind, ?5, lines, last, mean " STAGED,
                              id, item, span),
                   merge->import);
}

void lw_merge_staged_item(lw_store *store, lw_sales_merge *merge, size_t item, int64_t alias,
                          const char *name)
{
    if (merge->source)
        lw_sql_run(store,
                   lw_sql(store, "UPDATE alias SET sold_as = ? WHERE id = ? AND sold_as IS NULL",
                          "ti", name, alias));
    lw_sql_run(store, lw_sql(store, "INSERT OR IGNORE INTO merged_alias VALUES (?)", "i", alias));
    for (size_t i = 0; i < merge->span_count; i++)
        merge_span(store, merge, alias, item, merge->spans[i]);
}

void lw_replace_other_aliases(lw_store *store, lw_sales_merge *merge)
{
    static const char others[] =
        "SELECT id FROM alias WHERE item IN (SELECT item FROM alias WHERE id IN merged_alias) AND "
        "sold_as IS NOT NULL AND id NOT IN merged_alias";
    const long emptied = merge->emptied;
    lw_ids ids = lw_sql_ids(store, lw_sql(store, others, ""));
    for (size_t i = 0; i < ids.count; i++)
        for (size_t span = 0; span < merge->span_count; span++)
            merge_span(store, merge, ids.items[i], NOT_STAGED, merge->spans[span]);
    merge->emptied = emptied;
    free(ids.items);
}

void lw_cover_absent_items(lw_store *store, lw_sales_merge *merge)
{
    /* The file carries on from the item's record, and at the rate of its last eight weeks no sale
     * in that time has a chance above 1 in 100. */
    static const char slow[] =
        "SELECT alias FROM (SELECT item, max(alias) AS alias, min(first_day) AS first, "
        "max(last_day) AS last "
        "FROM sales_span JOIN alias ON id = alias WHERE shop = this_shop() GROUP BY item) AS known "
        "WHERE last >= ?1 - 7 AND last < ?2 AND (?2 - last) * (SELECT total(units) FROM sale WHERE "
        "shop = this_shop() "
        "AND alias IN (SELECT id FROM alias WHERE item = known.item) AND day > last - 56) "
        "< 4.6 * min(56, last + 1 - first)";
    const lw_day_span span = merge->spans[merge->span_count - 1];
    lw_ids ids = lw_sql_ids(store, lw_sql(store, slow, "yy", span.first, span.last));
    for (size_t i = 0; i < ids.count; i++)
        cover(store, merge, ids.items[i], span);
    free(ids.items);
}
