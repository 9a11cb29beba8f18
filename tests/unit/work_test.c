/* Long work: the pipeline's promises, and a plan that another one overtakes. */
#include "app/catalogue/edit.h"
#include "app/plan/plan.h"
#include "base/pipeline.h"
#include "support/check.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    ITEMS = 1000,
    CHUNK = 7
};

typedef struct {
    size_t read, used, freed;
    size_t last_usable;
    atomic_size_t worked, out_of_order;
} tally;

typedef struct {
    tally *all;
    size_t number, square;
} numbered;

static bool read_numbers(void *context, void *items, size_t *count, lw_error *error)
{
    (void)error;
    tally *all = context;
    while (*count < CHUNK && all->read < ITEMS)
        ((numbered *)items)[(*count)++] = (numbered){all, all->read++, 0};
    return true;
}

static void square(void *context, void *entry)
{
    tally *all = context;
    numbered *item = entry;
    item->square = item->number * item->number;
    all->out_of_order += all->worked++ != item->number;
}

static bool use_squares(void *context, void *items, size_t count, lw_error *error)
{
    tally *all = context;
    for (size_t i = 0; i < count; i++, all->used++)
        if (((numbered *)items)[i].square != all->used * all->used || all->used > all->last_usable)
            return LW_FAIL(error, LW_FAILURE, "stopped");
    return true;
}

static void count_freed(void *item)
{
    ((numbered *)item)->all->freed++;
}

static bool run_squares(tally *all, int jobs, bool is_serial)
{
    return lw_run_pipeline(&(lw_pipeline){"Squaring", ITEMS, sizeof(numbered), CHUNK, read_numbers,
                                          square, use_squares, count_freed, all, is_serial},
                           &(lw_work_options){.jobs = jobs}, &(lw_error){0});
}

static void items_are_used_in_order_and_freed_once(void **state)
{
    (void)state;
    for (int jobs = 1; jobs <= 8; jobs++) {
        tally whole = {.last_usable = ITEMS};
        assert_true(run_squares(&whole, jobs, false));
        assert_int_equal(whole.used, ITEMS);
        assert_int_equal(whole.worked, ITEMS);
        assert_int_equal(whole.freed, ITEMS);

        tally stopped = {.last_usable = 99};
        assert_false(run_squares(&stopped, jobs, false));
        assert_int_equal(stopped.used, 100);
        assert_int_equal(stopped.freed, stopped.read);
    }
}

static void serial_work_keeps_its_order(void **state)
{
    (void)state;
    for (int jobs = 1; jobs <= 8; jobs++) {
        tally all = {.last_usable = ITEMS};
        assert_true(run_squares(&all, jobs, true));
        assert_int_equal(all.out_of_order, 0);
    }
}

static bool plan_once(void *context, const char *task, double share)
{
    (void)task;
    (void)share;
    lw_store **colleague = context;
    const lw_plan_request request = {.day = lw_today(), .budget = INFINITY};
    const bool ok = !*colleague || lw_make_plan(*colleague, &request, &(lw_work_options){0},
                                                &(lw_plan){0}, &(lw_error){0});
    lw_store_close(*colleague);
    *colleague = NULL;
    return ok;
}

static void a_plan_is_compared_with_one_that_overtook_it(void **state)
{
    (void)state;
    char path[] = "/tmp/lotwise-test.XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    const lw_work_options quiet = {0};
    lw_error error;
    lw_spec spec = {0};
    lw_store *store = lw_store_open(path, &quiet, &error);
    assert_true(lw_spec_assign_all(&spec, "demand=100 order_cost=1 holding_cost=1", &error));
    assert_true(lw_create(store, "salt", &spec, NULL, &(lw_saved){0}, &error));

    lw_store *colleague = lw_store_open(path, &quiet, &error);
    lw_plan plan;
    lw_plan_view view = {0};
    lw_report report = {0};
    assert_true(lw_make_plan(
        store, &(lw_plan_request){.day = lw_today(), .budget = INFINITY, .view = &view},
        &(lw_work_options){.proceed = plan_once, .context = &colleague}, &plan, &error));
    assert_true(lw_report_plan(store, &plan, &view, &report, &error));
    assert_contains(lw_report_text(&report, LW_LEAD), "plan 2,");
    assert_contains(report.blocks[report.block_count - 1].text, "Nothing has changed");
    lw_report_free(&report);
    lw_spec_free(&spec);
    lw_store_close(store);
    unlink(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(items_are_used_in_order_and_freed_once),
        cmocka_unit_test(serial_work_keeps_its_order),
        cmocka_unit_test(a_plan_is_compared_with_one_that_overtook_it)};
    return RUN_TESTS(tests);
}
