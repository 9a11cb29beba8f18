/* Use cases that organise scenarios. Each is one transaction, and leaves a trace in the history. */
#ifndef LW_APP_CATALOGUE_MANAGE_SCENARIOS_H
#define LW_APP_CATALOGUE_MANAGE_SCENARIOS_H

#include "app/catalogue/edit.h"

/* `from` may be NAME@REV. Tags and the note come along. The copy is a what-if of the same item. */
bool lw_copy_scenario(lw_store *store, const char *from, const char *to, lw_saved *saved,
                      lw_error *error);
/* Hides a scenario. Its history stays. */
bool lw_remove(lw_store *store, const char *name, lw_error *error);
/* NAME brings a removed scenario back; NAME@REV also makes that revision's inputs the newest. */
bool lw_restore(lw_store *store, const char *reference, lw_saved *saved, lw_error *error);

bool lw_set_note(lw_store *store, const char *name, const char *note, lw_error *error);

typedef enum {
    LW_ADD_TAGS,
    LW_REMOVE_TAGS,
    LW_REPLACE_TAGS
} lw_tagging;

/* `tags` are joined by commas or semicolons. */
bool lw_tag(lw_store *store, const char *name, lw_tagging how, const char *tags, lw_error *error);
/* The stored form of a list of tags: each once, joined by commas. The caller frees it. */
char *lw_tidy_tags(const char *tags);

#endif
