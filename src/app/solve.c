#include "config.h"

#include "app/solve.h"

#include "base/memory.h"

#include <stdlib.h>

enum {
    RUNS_AT_ONCE = 200
};

void lw_base_run(const lw_target *target, lw_run *run)
{
    const lw_run *stored = &target->stored;
    if (stored->id == 0 || lw_target_is_outdated(target) ||
        (!target->is_run && !lw_equal(stored->version, PACKAGE_VERSION))) {
        lw_target_solve(target, true, run);
        return;
    }
    *run = *stored;
    run->inputs = lw_spec_copy(&stored->inputs);
}

static bool solve_some(lw_store *store, char *const *names, size_t count, lw_error *error)
{
    lw_run *runs = lw_allocate(count, sizeof *runs);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        lw_target target;
        ok = lw_target_load(store, names[i], NULL, &target, error);
        if (ok)
            lw_target_solve(&target, true, &runs[i]);
        lw_target_free(&target);
    }
    ok = ok && lw_store_write(store, error);
    for (size_t i = 0; i < count; i++) {
        if (ok)
            lw_run_insert(store, &runs[i], true);
        lw_run_free(&runs[i]);
    }
    free(runs);
    return ok && lw_store_finish(store, true, error);
}

bool lw_solve_each(lw_store *store, const lw_strings *names, const lw_work_options *work_options,
                   size_t *done, lw_error *error)
{
    for (*done = 0; *done < names->count;) {
        const size_t count =
            names->count - *done < RUNS_AT_ONCE ? names->count - *done : RUNS_AT_ONCE;
        if (!lw_proceed(work_options, "Solving", (double)*done / (double)names->count, error) ||
            !solve_some(store, names->items + *done, count, error))
            return false;
        *done += count;
    }
    return true;
}
