/* Who changed what and when, and what was recommended then. */
#ifndef LW_APP_CATALOGUE_HISTORY_H
#define LW_APP_CATALOGUE_HISTORY_H

#include "app/catalogue/browse.h"
#include "report/catalogue/history.h"

/* Newest first. A NULL name means every scenario, and a limit of -1 all entries. */
bool lw_select_history(lw_store *store, const char *name, int limit, lw_ids *ids, lw_error *error);

lw_row_reader lw_read_history_row;

/* What an entry stands for: run:ID, or NAME@REV. A study gives its run, and its request in `study`.
 */
typedef struct {
    char reference[LW_NAME_SIZE + 16];
    char revision[LW_NAME_SIZE + 16]; /* NAME@REV, always */
    char name[LW_NAME_SIZE];
    char action[16];
    char study[2048];
    int64_t import;    /* 0 unless it is one */
    bool has_revision; /* an order, a delivery or a simulation has none */
} lw_entry_subject;

bool lw_identify_entry(lw_store *store, int64_t id, lw_entry_subject *subject, lw_error *error);

bool lw_history(lw_store *store, const char *name, int limit, lw_writer *writer, lw_error *error);

#endif
