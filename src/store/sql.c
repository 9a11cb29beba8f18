#include "store/sql.h"

#include "base/date.h"
#include "base/memory.h"
#include "base/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void check(lw_store *store, int code)
{
    if (code != SQLITE_OK)
        lw_sql_fail(store, code);
}

static sqlite3_stmt *prepare(lw_store *store, const char *sql)
{
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < store->prepared_count; i++) {
            lw_prepared *known = &store->prepared[i];
            if ((pass > 0 || known->last_given == (uintptr_t)sql) && strcmp(known->sql, sql) == 0) {
                known->last_given = (uintptr_t)sql;
                sqlite3_reset(known->statement);
                return known->statement;
            }
        }
    }
    sqlite3_stmt *statement = NULL;
    check(store, sqlite3_prepare_v3(store->database, sql, -1, SQLITE_PREPARE_PERSISTENT, &statement,
                                    NULL));
    if (statement)
        *LW_APPEND(store->prepared, store->prepared_count) =
            (lw_prepared){lw_copy(sql), statement, (uintptr_t)sql};
    return statement;
}

void lw_sql_forget_statements(lw_store *store)
{
    for (size_t i = 0; i < store->prepared_count; i++) {
        sqlite3_finalize(store->prepared[i].statement);
        free(store->prepared[i].sql);
    }
    free(store->prepared);
    store->prepared = NULL;
    store->prepared_count = 0;
}

void lw_sql_bind_number(lw_store *store, sqlite3_stmt *statement, int position, double number)
{
    if (statement)
        check(store, isnan(number) ? sqlite3_bind_null(statement, position)
                                   : sqlite3_bind_double(statement, position, number));
}

void lw_sql_bind_text(lw_store *store, sqlite3_stmt *statement, int position, const char *text)
{
    if (statement)
        check(store, sqlite3_bind_text(statement, position, lw_or(text, ""), -1, SQLITE_TRANSIENT));
}

void lw_sql_bind_lasting(lw_store *store, sqlite3_stmt *statement, int position, const char *text)
{
    if (statement)
        check(store, sqlite3_bind_text(statement, position, lw_or(text, ""), -1, SQLITE_STATIC));
}

static void bind_day(lw_store *store, sqlite3_stmt *statement, int position, long day)
{
    check(store, day == LW_NO_DAY ? sqlite3_bind_null(statement, position)
                                  : sqlite3_bind_int64(statement, position, day));
}

sqlite3_stmt *lw_sql(lw_store *store, const char *sql, const char *types, ...)
{
    sqlite3_stmt *statement = store->has_failed ? NULL : prepare(store, sql);
    va_list arguments;
    va_start(arguments, types);
    for (int i = 0; statement && types[i]; i++) {
        if (types[i] == 't')
            lw_sql_bind_text(store, statement, i + 1, va_arg(arguments, const char *));
        else if (types[i] == 's')
            lw_sql_bind_lasting(store, statement, i + 1, va_arg(arguments, const char *));
        else if (types[i] == 'd')
            lw_sql_bind_number(store, statement, i + 1, va_arg(arguments, double));
        else if (types[i] == 'y')
            bind_day(store, statement, i + 1, va_arg(arguments, long));
        else if (types[i] == 'n')
            check(store, sqlite3_bind_int(statement, i + 1, va_arg(arguments, int)));
        else
            check(store, sqlite3_bind_int64(statement, i + 1, va_arg(arguments, int64_t)));
    }
    va_end(arguments);
    return statement;
}

bool lw_sql_row(lw_store *store, sqlite3_stmt *statement)
{
    const int code = store->has_failed ? SQLITE_DONE : sqlite3_step(statement);
    if (code == SQLITE_ROW)
        return true;
    if (code != SQLITE_DONE)
        lw_sql_fail(store, code);
    sqlite3_reset(statement);
    return false;
}

int64_t lw_sql_run(lw_store *store, sqlite3_stmt *statement)
{
    while (lw_sql_row(store, statement))
        continue;
    return store->has_failed ? 0 : sqlite3_last_insert_rowid(store->database);
}

int64_t lw_sql_integer(lw_store *store, sqlite3_stmt *statement)
{
    const int64_t integer = lw_sql_row(store, statement) ? sqlite3_column_int64(statement, 0) : 0;
    sqlite3_reset(statement);
    return integer;
}

lw_ids lw_sql_ids(lw_store *store, sqlite3_stmt *statement)
{
    lw_ids ids = {0};
    while (lw_sql_row(store, statement))
        *LW_APPEND(ids.items, ids.count) = sqlite3_column_int64(statement, 0);
    return ids;
}

lw_strings lw_sql_strings(lw_store *store, sqlite3_stmt *statement)
{
    lw_strings strings = {0};
    while (lw_sql_row(store, statement))
        lw_strings_add(&strings, lw_next_text(&(lw_cursor){statement, 0}));
    return strings;
}

void lw_sql_script(lw_store *store, const char *sql)
{
    if (!store->has_failed)
        check(store, sqlite3_exec(store->database, sql, NULL, NULL, NULL));
}

int64_t lw_next_integer(lw_cursor *cursor)
{
    return sqlite3_column_int64(cursor->statement, cursor->column++);
}

double lw_next_number(lw_cursor *cursor)
{
    const int column = cursor->column++;
    return sqlite3_column_type(cursor->statement, column) == SQLITE_NULL
               ? NAN
               : sqlite3_column_double(cursor->statement, column);
}

long lw_next_day(lw_cursor *cursor)
{
    const double day = lw_next_number(cursor);
    return fabs(day) < 1e7 ? (long)day : LW_NO_DAY;
}

const char *lw_next_text(lw_cursor *cursor)
{
    const unsigned char *text = sqlite3_column_text(cursor->statement, cursor->column++);
    /* Running out of memory must not pass for empty text. */
    if (!text && sqlite3_errcode(sqlite3_db_handle(cursor->statement)) == SQLITE_NOMEM)
        lw_allocated(NULL);
    return text ? (const char *)text : "";
}

void lw_next_into(lw_cursor *cursor, char *buffer, size_t size)
{
    lw_copy_into(buffer, size, lw_next_text(cursor));
}

lw_stamp lw_next_stamp(lw_cursor *cursor)
{
    lw_stamp stamp;
    lw_next_into(cursor, stamp.user, sizeof stamp.user);
    lw_next_into(cursor, stamp.time, sizeof stamp.time);
    return stamp;
}

lw_terms_version lw_next_terms_version(lw_cursor *cursor)
{
    lw_terms_version version = {.stamp = lw_next_integer(cursor)};
    version.day = lw_next_day(cursor);
    return version;
}

static void name_key(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    sqlite3_result_text(context, lw_name_key((const char *)sqlite3_value_text(values[0])), -1,
                        free);
}

static void spelling_key(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    sqlite3_result_text(context, lw_spelling_key((const char *)sqlite3_value_text(values[0])), -1,
                        free);
}

static void this_shop(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    (void)values;
    sqlite3_result_int64(context, ((const lw_store *)sqlite3_user_data(context))->shop);
}

void lw_sql_prepare_connection(lw_store *store)
{
    static const struct {
        const char *name;
        int count;
        void (*call)(sqlite3_context *context, int count, sqlite3_value **values);
    } functions[] = {
        {"name_key", 1, name_key}, {"spelling_key", 1, spelling_key}, {"this_shop", 0, this_shop}};
    for (size_t i = 0; i < LW_COUNT(functions); i++)
        check(store, sqlite3_create_function(store->database, functions[i].name, functions[i].count,
                                             SQLITE_UTF8 | SQLITE_DETERMINISTIC, store,
                                             functions[i].call, NULL, NULL));
    /* The journal mode stays at SQLite's default, rollback: WAL corrupts on NFS. */
    lw_sql_script(store,
                  "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA cache_size = -32000;"
                  "PRAGMA temp.page_size = 16384; PRAGMA temp.secure_delete = OFF");
}

int lw_sql_copy_pages(sqlite3 *from, sqlite3 *to)
{
    sqlite3_backup *backup = sqlite3_backup_init(to, "main", from, "main");
    if (!backup)
        return sqlite3_errcode(to);
    const int code = sqlite3_backup_step(backup, -1);
    sqlite3_backup_finish(backup);
    return code == SQLITE_DONE ? SQLITE_OK : code;
}

char *lw_sql_file_name(const char *path)
{
    return lw_printf("%s%s", path[0] == '/' ? "" : "./", path);
}

bool lw_sql_begin(lw_store *store, bool writes, lw_error *error)
{
    store->is_writing = writes || (store->depth > 0 && store->is_writing);
    if (store->depth == 0 || writes)
        store->records_stamp = -1;
    if (store->depth++ == 0)
        lw_sql_run(store, lw_sql(store, writes ? "BEGIN IMMEDIATE" : "BEGIN", ""));
    return !store->has_failed || lw_sql_finish(store, false, error);
}

bool lw_sql_finish(lw_store *store, bool ok, lw_error *error)
{
    const bool is_outermost = --store->depth == 0;
    if (is_outermost) {
        /* A statement left open would keep its lock past the commit. */
        for (size_t i = 0; i < store->prepared_count; i++)
            sqlite3_reset(store->prepared[i].statement);
        if (ok)
            lw_sql_run(store, lw_sql(store, "COMMIT", ""));
    }
    if (store->has_failed) {
        *error = store->failure;
        ok = false;
    }
    if (is_outermost) {
        store->has_failed = false;
        if (store->database && !sqlite3_get_autocommit(store->database))
            sqlite3_exec(store->database, "ROLLBACK", NULL, NULL, NULL);
    }
    return ok;
}
