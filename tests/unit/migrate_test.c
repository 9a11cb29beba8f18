/* The store from within: a made-up next format, and a failure that no command can stage. */
#include "app/catalogue/edit.h"
#include "store/migrate.h"
#include "store/sql.h"
#include "support/check.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const lw_work_options no_effort = {0};

static const char *with_next(int version, const char *sql)
{
    if (lw_migration(version))
        return lw_migration(version);
    return lw_migration(version - 1) ? sql : NULL;
}

static const char *good_migration(int version)
{
    return with_next(version, "CREATE TABLE extra (x)");
}

static const char *failing_migration(int version)
{
    return with_next(version, "CREATE TABLE extra (x); no such statement");
}

static int64_t query(lw_store *store, const char *sql)
{
    return lw_sql_integer(store, lw_sql(store, sql, ""));
}

static void a_migration_is_backed_up_and_all_or_nothing(void **state)
{
    (void)state;
    char path[] = "/tmp/lotwise-test.XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    lw_error error;
    lw_saved saved;
    lw_store *store = lw_store_open(path, &no_effort, &error);
    assert_true(lw_create(store, "kept", &(lw_spec){0}, NULL, &saved, &error));
    const int64_t version = query(store, "PRAGMA user_version");
    const char *has_extra = "SELECT count(*) FROM sqlite_schema WHERE name = 'extra'";

    assert_false(lw_migrate(store, failing_migration, &error));
    assert_int_equal(query(store, "PRAGMA user_version"), version);
    assert_int_equal(query(store, has_extra), 0);
    assert_true(lw_migrate(store, good_migration, &error));
    assert_int_equal(query(store, "PRAGMA user_version"), version + 1);
    assert_int_equal(query(store, has_extra), 1);
    assert_int_not_equal(lw_scenario_id(store, "kept"), 0);
    lw_store_close(store);

    char *backup = lw_printf("%s.v%d.bak", path, (int)version);
    store = lw_store_open(backup, &no_effort, &error);
    assert_non_null(store);
    assert_int_not_equal(lw_scenario_id(store, "kept"), 0);
    lw_store_close(store);
    unlink(backup);
    unlink(path);
    free(backup);
}

static void a_write_fails_once_a_newer_lotwise_has_upgraded_the_file(void **state)
{
    (void)state;
    char path[] = "/tmp/lotwise-test.XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    lw_error error;
    lw_saved saved;
    lw_store *older = lw_store_open(path, &no_effort, &error);
    assert_true(lw_create(older, "early", &(lw_spec){0}, NULL, &saved, &error));
    lw_store *newer = lw_store_open(path, &no_effort, &error);
    char *backup = lw_printf("%s.v%d.bak", path, newer->format);
    assert_true(lw_migrate(newer, good_migration, &error));

    assert_false(lw_create(older, "late", &(lw_spec){0}, NULL, &saved, &error));
    assert_non_null(strstr(error.message, "nothing was saved"));
    assert_int_equal(lw_scenario_id(newer, "late"), 0);
    lw_store_close(older);
    lw_store_close(newer);
    unlink(backup);
    unlink(path);
    free(backup);
}

static void a_full_temporary_folder_is_told_from_a_full_disk(void **state)
{
    (void)state;
    lw_error error;
    lw_store *store = lw_store_open("no such file", &no_effort, &error);
    assert_true(lw_store_read(store, &error));
    lw_sql_script(store, "CREATE TEMP TABLE big (x); PRAGMA temp.max_page_count = 2; INSERT INTO "
                         "big VALUES (zeroblob(10000000))");
    assert_false(lw_store_finish(store, true, &error));
    assert_non_null(strstr(error.message, "TMPDIR"));
    lw_store_close(store);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_migration_is_backed_up_and_all_or_nothing),
        cmocka_unit_test(a_write_fails_once_a_newer_lotwise_has_upgraded_the_file),
        cmocka_unit_test(a_full_temporary_folder_is_told_from_a_full_disk)};
    return RUN_TESTS(tests);
}
