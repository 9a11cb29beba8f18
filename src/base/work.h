/* Long work: spread over threads, reported as it goes, and open to cancelling. */
#ifndef LW_BASE_WORK_H
#define LW_BASE_WORK_H

#include "base/error.h"

#include <stddef.h>

/* How a front end wants long work run. {0} means all cores and no reports. */
typedef struct {
    int jobs;
    /* Called often, on the caller's thread. `share` runs from 0 to 1. False cancels the work. */
    bool (*proceed)(void *context, const char *task, double share);
    void *context;
} lw_work_options;

/* A steady clock, for pacing reports. */
double lw_seconds(void);

/* Reports progress. Fails with LW_CANCELLED if the work should stop. */
bool lw_proceed(const lw_work_options *work_options, const char *task, double share,
                lw_error *error);

typedef struct {
    const char *task; /* NULL if the caller reports progress itself */
    size_t count;
    /* Must write only to what belongs to `index`; then any number of threads gives one result. */
    void (*run)(void *context, size_t index);
    void *context;
    /* May be NULL. The caller's thread does this first, while the others start on the work. */
    void (*meanwhile)(void *context);
} lw_work;

/* Fails only if cancelled. */
bool lw_run_work(const lw_work *work, const lw_work_options *work_options, lw_error *error);

#endif
