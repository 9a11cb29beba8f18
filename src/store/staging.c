#include "store/intake.h"

#include "store/quote_sql.h"
#include "store/sql.h"

/* Parameters 1 to 20 are a quote's columns, and 21 is its rung: the quantity, or 0 for defaults. */
enum {
    BOUND_BEFORE_TERMS = 7,
    RUNG = 21,
    ITEM_CODE,
    ITEM_LABEL,
    LINE
};
enum {
    NAMES_SHOWN = 8
};
#define TERM_PARAMETERS "?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18, ?19, ?20"

/* Where `quote` is a stored row of the ladder that `row` belongs to. */
#define STORED_LADDER_OF(row)                                                                      \
    LW_SAME_LINE("quote", row)                                                                     \
    " AND quote.valid_from = " row ".valid_from AND replaced_by IS "                               \
    "NULL"

void lw_intake_start(lw_store *store)
{
    lw_sql_script(
        store,
        "CREATE TEMP TABLE IF NOT EXISTS staged_quote (item COLLATE NOCASE, supplier COLLATE "
        "NOCASE, supplier_sku, valid_from, " LW_QUOTE_TERMS ","
        " rung, item_code COLLATE NOCASE, item_label COLLATE NOCASE, line, PRIMARY KEY "
        "(" LW_LADDER_KEY ", rung)) WITHOUT ROWID;"
        "CREATE TEMP TABLE IF NOT EXISTS staged_ladder (item COLLATE NOCASE, supplier COLLATE "
        "NOCASE, supplier_sku, valid_from, verdict);"
        "CREATE TEMP TABLE IF NOT EXISTS staged_name (name PRIMARY KEY, content, line) WITHOUT "
        "ROWID;"
        "DELETE FROM staged_quote; DELETE FROM staged_name; PRAGMA temp.cache_size = -16000");
}

static sqlite3_stmt *about_quote(lw_store *store, const char *sql, const lw_quote *quote)
{
    sqlite3_stmt *statement =
        lw_sql(store, sql, "ttttttt", quote->item, quote->supplier, quote->supplier_sku,
               quote->valid_from.text, quote->valid_to.text, quote->currency, quote->discount_kind);
    for (int term = 0; term < LW_TERM_COUNT; term++)
        lw_sql_bind_number(store, statement, BOUND_BEFORE_TERMS + 1 + term, quote->term[term]);
    lw_sql_bind_number(store, statement, RUNG,
                       *quote->item && quote->term[LW_Q_MIN_QTY] > 0 ? quote->term[LW_Q_MIN_QTY]
                                                                     : 0);
    return statement;
}

long lw_stage_quote(lw_store *store, const lw_quote *quote, long line)
{
    char code[LW_NAME_SIZE];
    char label[LW_NAME_SIZE];
    lw_split_item(quote->item, code, label);
    sqlite3_stmt *insert =
        about_quote(store,
                    "INSERT OR IGNORE INTO staged_quote VALUES (?1, ?2, ?3, ?4, " TERM_PARAMETERS
                    ", ?21, ?22, ?23, ?24)",
                    quote);
    lw_sql_bind_text(store, insert, ITEM_CODE, code);
    lw_sql_bind_text(store, insert, ITEM_LABEL, label);
    lw_sql_bind_number(store, insert, LINE, (double)line);
    lw_sql_run(store, insert);
    if (sqlite3_changes(store->database) > 0)
        return 0;
    return (long)lw_sql_integer(store,
                                about_quote(store,
                                            "SELECT line FROM staged_quote WHERE (" LW_LADDER_KEY
                                            ", rung) = (?1, ?2, ?3, ?4, ?21) AND (" LW_QUOTE_TERMS
                                            ") IS NOT (" TERM_PARAMETERS ")",
                                            quote));
}

long lw_stage_name(lw_store *store, const char *name, const char *content, long line)
{
    lw_sql_run(store, lw_sql(store, "INSERT OR IGNORE INTO staged_name VALUES (?, ?, ?)", "tti",
                             name, content, (int64_t)line));
    if (sqlite3_changes(store->database) > 0)
        return 0;
    return (long)lw_sql_integer(
        store, lw_sql(store, "SELECT iif(content = ?2, -1, line) FROM staged_name WHERE name = ?1",
                      "tt", name, content));
}

static long count_ladders(lw_store *store, const char *verdict)
{
    return (long)lw_sql_integer(
        store, lw_sql(store, "SELECT count(*) FROM staged_ladder WHERE verdict = ?", "t", verdict));
}

void lw_judge_staged_quotes(lw_store *store, lw_changes *changes)
{
    lw_sql_script(
        store,
        "DELETE FROM staged_ladder; INSERT INTO staged_ladder SELECT " LW_LADDER_KEY ", CASE"
        " WHEN NOT EXISTS (SELECT 1 FROM quote WHERE " LW_SAME_LINE(
            "quote",
            "staged") ") THEN 'added'"
                      " WHEN count(*) = (SELECT count(*) FROM quote WHERE " STORED_LADDER_OF(
                          "staged") ")"
                                    " AND min((SELECT " LW_QUOTE_TERMS
                                    ") IS (SELECT " LW_QUOTE_TERMS
                                    " FROM quote WHERE " STORED_LADDER_OF(
                                        "staged") " AND quote.min_qty IS staged.min_qty))"
                                                  " THEN 'unchanged' ELSE 'changed' END FROM "
                                                  "staged_quote AS staged GROUP BY " LW_LADDER_KEY);
    changes->added = count_ladders(store, "added");
    changes->changed = count_ladders(store, "changed");
    changes->unchanged = count_ladders(store, "unchanged");
    changes->samples = lw_sql_strings(
        store, lw_sql(store,
                      "SELECT printf('%s: %s, %s%s', verdict, supplier, iif(item = '', 'defaults', "
                      "item), iif(valid_from = '', '', ', from ' || valid_from))"
                      " FROM staged_ladder WHERE verdict != 'unchanged' ORDER BY verdict DESC, "
                      "supplier, item LIMIT ?",
                      "n", LW_CHANGES_SHOWN));
}

void lw_merge_staged_quotes(lw_store *store, const char *source)
{
    const int64_t import = lw_sql_run(
        store,
        lw_sql(store, "INSERT INTO import (source, user, time) VALUES (?, ?, " LW_SQL_NOW ")", "tt",
               source, store->user));
    /* An undated list holds from now on, so it also replaces dated ladders that have begun, unless
     * this very file lists them. */
    lw_sql_run(
        store,
        lw_sql(store,
               "UPDATE quote SET replaced_by = ?1 WHERE id IN (SELECT id FROM staged_ladder AS "
               "staged CROSS JOIN quote ON " LW_SAME_LINE(
                   "quote", "staged") " WHERE verdict = 'changed' AND replaced_by IS NULL AND "
                                      "(quote.valid_from = staged.valid_from OR (staged.valid_from "
                                      "= '' AND quote.valid_from <= ?2"
                                      " AND NOT EXISTS (SELECT 1 FROM staged_quote AS listed "
                                      "WHERE " LW_SAME_LINE(
                                          "listed",
                                          "quote") " AND listed.valid_from = +quote.valid_from))))",
               "it", import, lw_today().text));
    lw_sql_run(store, lw_sql(store,
                             "INSERT INTO quote (" LW_QUOTE_COLUMNS
                             ", item_code, item_label, import) SELECT " LW_QUOTE_COLUMNS
                             ", item_code, item_label, ?"
                             " FROM staged_ladder CROSS JOIN staged_quote USING (" LW_LADDER_KEY
                             ") WHERE verdict != 'unchanged'",
                             "i", import));
}

lw_strings lw_rising_prices(lw_store *store)
{
    return lw_sql_strings(
        store,
        lw_sql(
            store,
            "SELECT printf('line %d: the price of %s from %s rises with quantity, from %g to %g', "
            "line, item, supplier, below, unit_cost) FROM ("
            " SELECT line, item, supplier, unit_cost, (SELECT iif(lower.currency = "
            "staged.currency, unit_cost, NULL) FROM staged_quote AS lower WHERE " LW_SAME_LINE(
                "lower",
                "staged") " AND lower.valid_from = staged.valid_from AND lower.rung < staged.rung "
                          "ORDER BY lower.rung DESC LIMIT 1) AS below FROM staged_quote AS staged)"
                          " WHERE unit_cost > below LIMIT ?",
            "n", LW_CHANGES_SHOWN));
}

lw_strings lw_unfamiliar_names(lw_store *store)
{
    static const char sql[] =
        "WITH wanted AS (SELECT coalesce(inputs ->> 'item', name) COLLATE NOCASE FROM scenarios),"
        " stranger (what, name) AS ("
        "  SELECT DISTINCT 'New suppliers', supplier FROM staged_quote"
        "  WHERE EXISTS (SELECT 1 FROM quote) AND supplier NOT IN (SELECT supplier FROM quote)"
        "  UNION ALL SELECT DISTINCT 'Items that no scenario has', item FROM staged_quote"
        "  WHERE EXISTS (SELECT 1 FROM scenarios) AND item != '' AND item NOT IN wanted AND"
        "  (item_code = '' OR item_code NOT IN wanted AND item_label NOT IN wanted))"
        "SELECT printf('%s: %s%s.', what, group_concat(name, ', ') FILTER (WHERE place <= ?1),"
        " iif(count(*) > ?1, printf(', and %d more', count(*) - ?1), ''))"
        "FROM (SELECT *, row_number() OVER (PARTITION BY what) AS place FROM stranger) GROUP BY "
        "what";
    return lw_sql_strings(store, lw_sql(store, sql, "n", NAMES_SHOWN));
}

lw_strings lw_staged_supplier(lw_store *store)
{
    return lw_sql_strings(store, lw_sql(store,
                                        "SELECT low FROM (SELECT min(supplier) AS low, "
                                        "max(supplier) AS high FROM staged_quote) WHERE low = high",
                                        ""));
}

void lw_mapping_save(lw_store *store, const char *supplier, const char *headings, const char *maps)
{
    lw_sql_run(store,
               lw_sql(store, "INSERT INTO mapping (supplier, headings, maps) VALUES (?, ?, ?)",
                      "ttt", supplier, headings, maps));
}

lw_strings lw_mapping_find(lw_store *store, const char *supplier, const char *headings)
{
    return lw_sql_strings(store,
                          lw_sql(store,
                                 "SELECT maps FROM mapping WHERE (supplier = ?1 AND ?1 != '') OR "
                                 "headings = ?2 ORDER BY supplier = ?1 DESC, id DESC LIMIT 1",
                                 "tt", supplier, headings));
}
