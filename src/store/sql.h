/* For src/store only: prepared statements with bound parameters and a sticky error. */
#ifndef LW_STORE_SQL_H
#define LW_STORE_SQL_H

#include "base/text.h"
#include "base/work.h"
#include "scenario/spec.h"
#include "store/types.h"

#include <sqlite3.h>

#define LW_APPLICATION_ID 0x4C6F7457 /* "LotW" */
enum {
    LW_LOCK_PATIENCE_SECONDS = 300
};

/* For the lists that declare terms and figures. */
#define LW_SQL_COLUMN(id, name, ...) ", " #name
#define LW_SQL_PARAMETER(...) ", ?"
#define LW_SQL_MODEL_OF_SCENARIO                                                                   \
    "(SELECT coalesce(json_extract(inputs, '$.model'), 'general') FROM revision"                   \
    " WHERE revision.scenario = scenario.id AND number = scenario.revision)"
/* The rows of the store's shop under any alias of the item ?1. */
#define LW_SQL_OF_ITEM "shop = this_shop() AND alias IN (SELECT id FROM alias WHERE item = ?1)"
/* Whether the import with this number has not been undone. */
#define LW_SQL_STANDS(import)                                                                      \
    "NOT EXISTS (SELECT 1 FROM import AS undo WHERE undo.undoes = " import ")"
#define LW_SQL_NOW "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')"

typedef struct {
    char *sql;
    sqlite3_stmt *statement;
    uintptr_t last_given; /* where the caller's text was, to try first */
} lw_prepared;

struct lw_store {
    sqlite3 *database;
    char *path;
    bool is_default_path;
    bool is_stand_in; /* an empty database in memory, until the file exists */
    bool is_read_only;
    bool is_writing;
    int depth;             /* of nested transactions */
    int64_t records_stamp; /* as read in this transaction, if it only reads; else negative */
    bool has_failed;
    lw_error failure;
    const lw_work_options *work_options;
    char user[64];
    int64_t shop;        /* whose records are read and written */
    int format;          /* as it was opened */
    lw_strings notices;  /* of an upgrade */
    bool stages_aliases; /* some quotes are filed under another name's key */
    lw_prepared *prepared;
    size_t prepared_count;
    void *cached;
    void (*release_cached)(void *cached);
};

/* A cached statement with its parameters bound. `types` has a letter for each: i int64_t, n int,
 * t text (copied), s text that outlasts the steps, d double (NaN is NULL), y a day as a long
 * (LW_NO_DAY is NULL). NULL after a failure; the functions below accept that. */
sqlite3_stmt *lw_sql(lw_store *store, const char *sql, const char *types, ...);

/* Steps. False, with the statement reset, at the end or on failure. */
bool lw_sql_row(lw_store *store, sqlite3_stmt *statement);
/* Steps to the end, and returns the id of the last row inserted. */
int64_t lw_sql_run(lw_store *store, sqlite3_stmt *statement);
/* The first column of the first row, or 0. */
int64_t lw_sql_integer(lw_store *store, sqlite3_stmt *statement);
/* The first column of every row. */
lw_ids lw_sql_ids(lw_store *store, sqlite3_stmt *statement);
lw_strings lw_sql_strings(lw_store *store, sqlite3_stmt *statement);
/* Several statements with no parameters. */
void lw_sql_script(lw_store *store, const char *sql);

void lw_sql_bind_number(lw_store *store, sqlite3_stmt *statement, int position, double number);
void lw_sql_bind_text(lw_store *store, sqlite3_stmt *statement, int position, const char *text);
void lw_sql_bind_lasting(lw_store *store, sqlite3_stmt *statement, int position, const char *text);

/* Reads a row's columns in order. */
typedef struct {
    sqlite3_stmt *statement;
    int column;
} lw_cursor;

int64_t lw_next_integer(lw_cursor *cursor);
double lw_next_number(lw_cursor *cursor);    /* NaN for NULL */
const char *lw_next_text(lw_cursor *cursor); /* "" for NULL; valid until the next step */
long lw_next_day(lw_cursor *cursor);         /* LW_NO_DAY for NULL */
void lw_next_into(lw_cursor *cursor, char *buffer, size_t size);
lw_stamp lw_next_stamp(lw_cursor *cursor); /* user, then time */
lw_terms_version lw_next_terms_version(lw_cursor *cursor);

/* An unknown name fails the store. */
lw_parameter_id lw_next_parameter(lw_store *store, lw_cursor *cursor);

/* Inputs as a JSON object. */
char *lw_spec_to_json(const lw_spec *spec);
lw_spec lw_next_spec(lw_store *store, lw_cursor *cursor);

/* Gives a new connection its settings, and the SQL functions name_key(), spelling_key() and
 * this_shop(). */
void lw_sql_prepare_connection(lw_store *store);
/* Returns an SQLite result code. */
int lw_sql_copy_pages(sqlite3 *from, sqlite3 *to);

/* `path` in a form that SQLite cannot take for ":memory:" or a URI. The caller frees it. */
char *lw_sql_file_name(const char *path);

/* Records an SQLite result code as the store's failure, in words that name the cure. */
void lw_sql_fail(lw_store *store, int code);
void lw_sql_forget_statements(lw_store *store);

/* Transactions on the connection as it stands; store.h has those that also make the file. */
bool lw_sql_begin(lw_store *store, bool writes, lw_error *error);
bool lw_sql_finish(lw_store *store, bool ok, lw_error *error);

#endif
