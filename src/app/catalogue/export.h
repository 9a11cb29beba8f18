/* Writes what the database holds as rows. Scenarios and terms read back exactly. */
#ifndef LW_APP_CATALOGUE_EXPORT_H
#define LW_APP_CATALOGUE_EXPORT_H

#include "output/writer.h"
#include "store/store.h"

typedef enum {
    LW_EXPORT_SCENARIOS,
    LW_EXPORT_TERMS,
    LW_EXPORT_RUNS,
    LW_EXPORT_SENSITIVITY
} lw_export_kind;

/* `name` limits it to one scenario, or for terms one supplier; NULL gives all. */
bool lw_export(lw_store *store, lw_export_kind kind, const char *name, lw_writer *writer,
               lw_error *error);

#endif
