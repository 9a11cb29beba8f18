#include "base/work.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum {
    MAX_THREADS = 256
};

typedef struct {
    const lw_work *work;
    atomic_size_t next;
} queue;

double lw_seconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool lw_proceed(const lw_work_options *work_options, const char *task, double share,
                lw_error *error)
{
    if (work_options->proceed && !work_options->proceed(work_options->context, task, share))
        return LW_FAIL(error, LW_CANCELLED, "cancelled; nothing was saved");
    return true;
}

static bool run_next(queue *shared, size_t *index)
{
    *index = atomic_fetch_add(&shared->next, 1);
    if (*index >= shared->work->count)
        return false;
    shared->work->run(shared->work->context, *index);
    return true;
}

static void *run_all(void *shared)
{
    size_t index = 0;
    while (run_next(shared, &index))
        continue;
    return NULL;
}

/* A thread that cannot start just leaves more for the others. */
static size_t start_helpers(queue *shared, const lw_work_options *work_options, pthread_t *threads)
{
    const long jobs = work_options->jobs > 0 ? work_options->jobs : sysconf(_SC_NPROCESSORS_ONLN);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); /* signals go to the caller alone */
    size_t count = 0;
    const size_t spare = shared->work->meanwhile ? 0 : 1; /* a piece for the caller */
    while ((long)count + 1 < jobs && count + spare < shared->work->count && count < MAX_THREADS &&
           pthread_create(&threads[count], NULL, run_all, shared) == 0)
        count++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return count;
}

bool lw_run_work(const lw_work *work, const lw_work_options *work_options, lw_error *error)
{
    queue shared = {.work = work};
    pthread_t threads[MAX_THREADS];
    const size_t helper_count = start_helpers(&shared, work_options, threads);
    if (work->meanwhile)
        work->meanwhile(work->context);
    bool ok = true;
    size_t index = 0;
    while (ok && run_next(&shared, &index))
        ok = !work->task ||
             lw_proceed(work_options, work->task, (double)index / (double)work->count, error);
    atomic_store(&shared.next, work->count);
    for (size_t i = 0; i < helper_count; i++)
        pthread_join(threads[i], NULL);
    return ok;
}
