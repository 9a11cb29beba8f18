/* Undo. Nothing is erased: undoing is one more change in the history. */
#ifndef LW_APP_CATALOGUE_UNDO_H
#define LW_APP_CATALOGUE_UNDO_H

#include "store/catalogue/scenarios.h"

typedef struct {
    int action; /* the entries of one action are undone together */
    lw_scenario before, after;
    bool is_new;
} lw_undo_entry;

/* Start it as {0}. */
typedef struct {
    lw_undo_entry *entries;
    size_t count;
    int action_count;
} lw_undo_log;

/* A change to one scenario. It may set `name` to the one that the scenario has afterwards. The
 * call for the first name may change the others too. */
typedef bool lw_undoable(lw_store *store, char name[LW_NAME_SIZE], const void *context,
                         lw_error *error);

/* Applies a change to each named scenario, all in one transaction, and notes how to undo that. */
bool lw_do(lw_store *store, lw_undo_log *log, const lw_strings *names, lw_undoable *change,
           const void *context, lw_error *error);

/* Undoes the last action, and adds the names that it touched to `names`. It refuses if someone has
 * changed one of them since, because that would undo their work too. */
bool lw_undo(lw_store *store, lw_undo_log *log, lw_strings *names, lw_error *error);

void lw_undo_log_free(lw_undo_log *log);

#endif
