/* Runs: what was solved, and what came out. Call these within a transaction; see store.h. */
#ifndef LW_STORE_PLAN_RUNS_H
#define LW_STORE_PLAN_RUNS_H

#include "scenario/result.h"
#include "store/store.h"

typedef struct {
    int64_t id;          /* 0 until stored */
    int64_t scenario_id; /* 0 for inputs that belong to no scenario */
    char name[LW_NAME_SIZE];
    int revision;
    lw_spec inputs;           /* as solved, so that the run can be repeated */
    lw_parameters quoted;     /* the inputs that came from a supplier's terms */
    lw_parameters overridden; /* the inputs given for this run alone, which make it a what-if */
    int64_t fingerprint;      /* see lw_offers_fingerprint */
    lw_terms_version terms;
    char version[32];
    lw_stamp stamp;
    lw_result result; /* its remarks must be in words before it is stored */
} lw_run;

void lw_run_free(lw_run *run);

/* Sets run->id. With `is_latest`, the run becomes its scenario's standing answer, unless
 * someone has edited the scenario meanwhile. */
void lw_run_insert(lw_store *store, lw_run *run, bool is_latest);
bool lw_run_read(lw_store *store, int64_t id, lw_run *run);
/* The same without the inputs, for long lists. */
bool lw_run_read_result(lw_store *store, int64_t id, lw_run *run);

/* Holds a run in a temporary table, which takes no lock, until lw_plan_insert moves it in. */
void lw_run_stage(lw_store *store, const lw_run *run);

/* The last run of a revision that was not a what-if; 0 if there is none. */
int64_t lw_run_of_revision(lw_store *store, int64_t scenario_id, int revision);
/* Newest first. Scenario 0 means all, and limit -1 no limit. */
lw_ids lw_run_ids(lw_store *store, int64_t scenario_id, int limit);

#endif
