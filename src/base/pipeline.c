/* Two chunks are under way. Any thread takes the next item of the older, or else of the newer, so
 * none waits at the end of a chunk. */
#include "base/pipeline.h"

#include "base/macros.h"
#include "base/memory.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct {
    char *items;
    size_t count, taken, worked;
} chunk;

typedef struct {
    const lw_pipeline *pipeline;
    const lw_work_options *work_options;
    lw_error *error;
    size_t used;
    bool ok;

    pthread_mutex_t lock; /* of what follows */
    pthread_cond_t changed;
    chunk *older, *newer;
    bool is_over;
} flow;

static void free_items(const lw_pipeline *pipeline, const chunk *part)
{
    for (size_t i = 0; pipeline->free_item && i < part->count; i++)
        pipeline->free_item(part->items + i * pipeline->item_size);
}

/* Call it with the lock, which it lets go of meanwhile. */
static void work_or_wait(flow *state)
{
    const lw_pipeline *pipeline = state->pipeline;
    chunk *part = state->older->taken < state->older->count ? state->older : state->newer;
    const bool is_busy =
        state->older->worked < state->older->taken || state->newer->worked < state->newer->taken;
    if (part->taken == part->count || (pipeline->is_serial && is_busy)) {
        pthread_cond_wait(&state->changed, &state->lock);
        return;
    }
    void *item = part->items + part->taken++ * pipeline->item_size;
    pthread_mutex_unlock(&state->lock);
    pipeline->work(pipeline->context, item);
    pthread_mutex_lock(&state->lock);
    if (++part->worked == part->count || pipeline->is_serial)
        pthread_cond_broadcast(&state->changed);
}

static void help(void *context, size_t index)
{
    (void)index;
    flow *state = context;
    pthread_mutex_lock(&state->lock);
    while (!state->is_over)
        work_or_wait(state);
    pthread_mutex_unlock(&state->lock);
}

/* Fails only if cancelled. */
static bool finish_older(flow *state)
{
    const lw_pipeline *pipeline = state->pipeline;
    for (bool is_done = false; !is_done;) {
        pthread_mutex_lock(&state->lock);
        if (state->older->worked < state->older->count)
            work_or_wait(state);
        is_done = state->older->worked == state->older->count;
        const size_t done = state->used + state->older->worked;
        pthread_mutex_unlock(&state->lock);
        if (pipeline->task &&
            !lw_proceed(state->work_options, pipeline->task,
                        (double)done / (double)pipeline->expected_count, state->error))
            return false;
    }
    return true;
}

static bool replace_older(flow *state)
{
    const lw_pipeline *pipeline = state->pipeline;
    chunk *part = state->older;
    size_t count = 0;
    bool ok = part->count == 0 ||
              pipeline->use(pipeline->context, part->items, part->count, state->error);
    state->used += part->count;
    free_items(pipeline, part);
    ok = ok && pipeline->read(pipeline->context, part->items, &count, state->error);

    pthread_mutex_lock(&state->lock);
    *part = (chunk){part->items, .count = count};
    state->older = state->newer;
    state->newer = part;
    pthread_cond_broadcast(&state->changed);
    pthread_mutex_unlock(&state->lock);
    return ok;
}

static void lead(void *context)
{
    flow *state = context;
    do
        state->ok = finish_older(state) && replace_older(state);
    while (state->ok && state->older->count + state->newer->count > 0);
    pthread_mutex_lock(&state->lock);
    state->is_over = true;
    pthread_cond_broadcast(&state->changed);
    pthread_mutex_unlock(&state->lock);
}

bool lw_run_pipeline(const lw_pipeline *pipeline, const lw_work_options *work_options,
                     lw_error *error)
{
    chunk chunks[2] = {0};
    for (size_t i = 0; i < LW_COUNT(chunks); i++)
        chunks[i].items = lw_allocate(pipeline->chunk_size, pipeline->item_size);
    flow state = {pipeline,
                  work_options,
                  error,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .changed = PTHREAD_COND_INITIALIZER,
                  .older = chunks,
                  .newer = chunks + 1};
    const bool is_short = pipeline->task && pipeline->expected_count < pipeline->chunk_size;
    const size_t most_helpers = is_short ? pipeline->expected_count : pipeline->chunk_size;
    lw_run_work(&(lw_work){NULL, most_helpers, help, &state, lead}, work_options, error);
    for (size_t i = 0; i < LW_COUNT(chunks); i++) {
        free_items(pipeline, &chunks[i]);
        free(chunks[i].items);
    }
    pthread_cond_destroy(&state.changed);
    pthread_mutex_destroy(&state.lock);
    return state.ok;
}
