/* Long work on a stream of items, in constant memory. While the other threads work on one chunk,
 * the caller's thread uses the one before and reads the next. */
#ifndef LW_BASE_PIPELINE_H
#define LW_BASE_PIPELINE_H

#include "base/work.h"

typedef struct {
    const char *task; /* NULL if reading reports the progress */
    size_t expected_count;
    size_t item_size, chunk_size;
    /* Fills in up to chunk_size items, counting them from 0. None ends the stream. */
    bool (*read)(void *context, void *items, size_t *count, lw_error *error);
    void (*work)(void *context, void *item);
    /* Gets the items in the order that they were read. */
    bool (*use)(void *context, void *items, size_t count, lw_error *error);
    /* Called for every item that was read, whether or not it was used. May be NULL. */
    void (*free_item)(void *item);
    void *context;
    bool is_serial; /* `work` must have the items in order, and one at a time */
} lw_pipeline;

bool lw_run_pipeline(const lw_pipeline *pipeline, const lw_work_options *work_options,
                     lw_error *error);

#endif
