/* Edits that are not saved yet. They survive other people's saves, and a dropped connection. */
#ifndef LW_APP_CATALOGUE_DRAFT_H
#define LW_APP_CATALOGUE_DRAFT_H

#include "app/catalogue/edit.h"

typedef struct {
    char name[LW_NAME_SIZE];
    int revision; /* that `base` is from; 0 for a new scenario */
    lw_spec base, spec;
    lw_parameters contested; /* edited here, and saved differently by someone else */
    char *news;              /* who saved what meanwhile; NULL if no one did */
} lw_draft;

/* Free the draft even after a failure. */
bool lw_draft_open(lw_store *store, const char *name, lw_draft *draft, lw_error *error);
void lw_draft_free(lw_draft *draft);
bool lw_draft_is_edited(const lw_draft *draft);

/* Takes in any newer revision. The draft's own edits stay on top of it. */
bool lw_draft_sync(lw_store *store, lw_draft *draft, lw_error *error);
/* Fails with LW_CONFLICT, once, if it finds a newer revision, which the answer shown did not count.
 */
bool lw_draft_save(lw_store *store, lw_draft *draft, lw_saved *saved, lw_error *error);

/* Call it once the outermost transaction has committed: the draft then has no edits. */
void lw_draft_settle(lw_draft *draft, const lw_saved *saved);

/* A kept draft is a file in the user's state folder, so that keeping it never waits for a lock. */
bool lw_draft_keep(const lw_store *store, const lw_draft *draft, lw_error *error);
/* The path of a draft kept for this database, or NULL. The caller frees it, and removes the file.
 */
char *lw_draft_find(const lw_store *store, lw_draft *draft);

#endif
