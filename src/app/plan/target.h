/* What a command is about: NAME, NAME@REV or run:ID, read and ready to solve. */
#ifndef LW_APP_PLAN_TARGET_H
#define LW_APP_PLAN_TARGET_H

#include "app/catalogue/item_terms.h"
#include "store/catalogue/scenarios.h"
#include "store/plan/runs.h"
#include "supply/supplier_choice.h"

typedef struct {
    lw_scenario scenario; /* at the revision meant */
    bool is_run;
    lw_run stored; /* that run, or the revision's last answer; id 0 if there is none */
    lw_parameters overridden;
    lw_offers offers;             /* a run's own inputs, or the scenario's under today's terms */
    lw_item_terms terms;          /* {0} for a run, or with no store */
    lw_proof_effort proof_effort; /* for solving it; none as loaded */
} lw_target;

/* Reads NAME or NAME@REV, within a transaction. Free the scenario even after a failure. */
bool lw_read_revision(lw_store *store, const char *reference, lw_scenario *scenario,
                      lw_error *error);

/* `overrides` may be NULL. Free the target even after a failure. */
bool lw_target_load(lw_store *store, const char *reference, const lw_spec *overrides,
                    lw_target *target, lw_error *error);
/* Inputs that are not stored, under the quotes for their item or `name`; with no store, as they
 * are. */
bool lw_target_draft(lw_store *store, const char *name, const lw_spec *spec, lw_target *target,
                     lw_error *error);
void lw_target_free(lw_target *target);

/* Whether the stored run was solved from other inputs or terms than the target has. */
bool lw_target_is_outdated(const lw_target *target);

/* Whether it was chosen with other items, so that the target's own offers do not give it. */
bool lw_target_is_joint(const lw_target *target);
/* Solves into a run that is not yet stored, and returns the winning offer. */
const lw_offer *lw_target_solve(const lw_target *target, bool explains, lw_run *run);
/* Gives the stored run the notes that a plan has no time for. */
void lw_target_explain_stored(lw_target *target);
/* Stores that run. Unless it is a what-if, it becomes the scenario's standing answer. */
bool lw_target_record(lw_store *store, const lw_target *target, lw_run *run, lw_error *error);

#endif
