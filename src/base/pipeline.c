#include "base/pipeline.h"

#include "base/memory.h"

#include <stdlib.h>

typedef struct {
    char *items;
    size_t count;
} chunk;

typedef struct {
    const lw_pipeline *pipeline;
    chunk working, other;
    size_t done;
    bool ok;
    lw_error *error;
} flow;

static void empty(const lw_pipeline *pipeline, chunk *part)
{
    while (part->count > 0)
        pipeline->free_item(part->items + --part->count * pipeline->item_size);
}

static void work_on(void *context, size_t index)
{
    const flow *state = context;
    state->pipeline->work(state->pipeline->context,
                          state->working.items + index * state->pipeline->item_size);
}

static void use_and_read(void *context)
{
    flow *state = context;
    const lw_pipeline *pipeline = state->pipeline;
    chunk *part = &state->other;
    state->ok = part->count == 0 ||
                pipeline->use(pipeline->context, part->items, part->count, state->error);
    state->done += part->count;
    empty(pipeline, part);
    state->ok =
        state->ok && pipeline->read(pipeline->context, part->items, &part->count, state->error);
}

bool lw_run_pipeline(const lw_pipeline *pipeline, const lw_work_options *work_options,
                     lw_error *error)
{
    flow state = {pipeline,
                  {lw_allocate(pipeline->chunk_size, pipeline->item_size), 0},
                  {lw_allocate(pipeline->chunk_size, pipeline->item_size), 0},
                  .error = error};
    /* A single chunk reports its own progress, and so can be cancelled part way. */
    const bool is_single = pipeline->task && pipeline->expected_count <= pipeline->chunk_size;
    bool ok = true;
    do {
        const lw_work work = {is_single ? pipeline->task : NULL, state.working.count, work_on,
                              &state, use_and_read};
        ok = (!pipeline->task ||
              lw_proceed(work_options, pipeline->task,
                         (double)state.done / (double)pipeline->expected_count, error)) &&
             lw_run_work(&work, work_options, error) && state.ok;
        const chunk worked = state.working;
        state.working = state.other;
        state.other = worked;
    } while (ok && state.working.count + state.other.count > 0);
    empty(pipeline, &state.working);
    empty(pipeline, &state.other);
    free(state.working.items);
    free(state.other.items);
    return ok;
}
