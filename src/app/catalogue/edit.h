/* Use cases that change scenarios. Each is one transaction, or part of the caller's. */
#ifndef LW_APP_CATALOGUE_EDIT_H
#define LW_APP_CATALOGUE_EDIT_H

#include "output/report.h"
#include "store/catalogue/scenarios.h"

/* What an edit did: the revision now current, and whether the edit made it. */
typedef struct {
    int revision;
    bool has_changed;
} lw_saved;

bool lw_check_name(const char *name, lw_error *error);

/* Also fails if the name is taken. */
bool lw_check_new_name(lw_store *store, const char *name, lw_error *error);

/* Says that there is no such scenario, and suggests one. Returns false. */
bool lw_fail_to_find(lw_store *store, const char *name, lw_error *error);
/* Reads the scenario of that name, within a transaction. A removed one is an error. */
bool lw_require_scenario(lw_store *store, const char *name, lw_scenario *scenario, lw_error *error);
/* The same, or else the live scenario of the item that has this code or former name. */
bool lw_require_item(lw_store *store, const char *name, lw_scenario *scenario, lw_error *error);

/* `origin` says in the history where the values came from; NULL for "typed". A removed scenario of
 * the same name comes back, with its history, under the new inputs. */
bool lw_create(lw_store *store, const char *name, const lw_spec *changes, const char *origin,
               lw_saved *saved, lw_error *error);

/* Applies changes to the newest revision, under the write lock, so no one's edit is lost. */
bool lw_change(lw_store *store, const char *name, const lw_spec *changes, const char *origin,
               lw_saved *saved, lw_error *error);

/* The same for the named scenarios, or else those with the tag: all of them, or none. */
bool lw_change_many(lw_store *store, const lw_strings *names, const char *tag,
                    const lw_spec *changes, lw_report *report, lw_error *error);

/* "demand 100 -> 120, price cleared" */
char *lw_describe_changes(const lw_spec *before, const lw_spec *after);

#endif
