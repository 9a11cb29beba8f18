/* A file of scenarios in, results out in the same order, in constant memory and with no database.
 */
#ifndef LW_APP_BATCH_H
#define LW_APP_BATCH_H

#include "importers/read/sheet.h"
#include "report/writer.h"

typedef struct {
    /* Told of a guessed encoding, of each ignored column, and of each row that has no policy. */
    void (*warn)(void *context, const char *message);
    void *context;
    long unsolved_count;
} lw_batch_log;

/* A bad row gets an `invalid` line, and is no failure. */
bool lw_batch(const lw_reading *reading, const lw_effort *effort, lw_writer *writer,
              lw_batch_log *log, lw_error *error);

#endif
