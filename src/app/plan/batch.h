/* A file of scenarios in, results out in the same order, in constant memory and with no database.
 */
#ifndef LW_APP_PLAN_BATCH_H
#define LW_APP_PLAN_BATCH_H

#include "importers/read/sheet.h"
#include "output/writer.h"
#include "solver/goal.h"

typedef struct {
    /* Told of the first rows that have no policy, and of how the file was read. */
    void (*warn)(void *context, const char *message);
    void *context;
    long unsolved_count;
} lw_batch_log;

/* A bad row gets an `invalid` line, and is no failure. */
bool lw_batch(const lw_reading *reading, lw_proof_effort effort,
              const lw_work_options *work_options, lw_writer *writer, lw_batch_log *log,
              lw_error *error);

#endif
