/* Purchase plans: runs that were made together. Call these within a transaction; see store.h. */
#ifndef LW_STORE_PLAN_PLANS_H
#define LW_STORE_PLAN_PLANS_H

#include "base/date.h"
#include "base/text.h"
#include "scenario/result.h"
#include "store/store.h"

typedef struct {
    int64_t id;
    char tag[LW_NAME_SIZE];
    lw_date terms_date;
    bool is_for_other_day; /* than the one on which it was made */
    int64_t first_run, last_run;
    lw_stamp stamp;
    char note[512];
    double budget_gain;   /* NaN with no budget */
    const char *supplier; /* set it to read only that supplier's part */
    long unsolved_count;  /* of a plan that was just made */
    long what_if_count;   /* the same: those that it left out, */
    bool is_what_if;      /* unless it has nothing else */
    bool was_proved;      /* set it to be told how many answers are */
} lw_plan;

/* Empties the table that lw_run_stage fills. The plan has the id that it gets if no other is stored
 * first. */
lw_plan lw_plan_start(lw_store *store, const lw_date *terms_date);
/* Stores the staged runs, of which there must be some, as a plan. They become their scenarios'
 * standing answers, except that a plan for another day replaces none. */
int64_t lw_plan_insert(lw_store *store, const lw_plan *plan, const char *tag);

/* Id 0 is the newest. */
bool lw_plan_read(lw_store *store, int64_t id, lw_plan *plan);
/* By name, or else by supplier and name with those that have no policy last. */
lw_ids lw_plan_runs(lw_store *store, const lw_plan *plan, bool by_supplier);

long lw_plan_unsolved(lw_store *store, const lw_plan *plan);

/* A scenario's run in the last plan before this one that held it; 0 if none did. Here and below,
 * a plan made for another day counts only for more plans for that day. */
int64_t lw_previously_planned(lw_store *store, const lw_plan *plan, int64_t scenario_id);
/* The names in the previous plan for the same tag that are not in this one. */
lw_strings lw_no_longer_planned(lw_store *store, const lw_plan *plan, int limit);

void lw_plan_annotate(lw_store *store, int64_t id, const char *note, double budget_gain);
void lw_plan_rhythm_insert(lw_store *store, int64_t id, const char *supplier, double interval,
                           const char *note);
/* Returns the interval, or NaN if that supplier has no rhythm. Free what `note` gets, if given. */
double lw_plan_rhythm_read(lw_store *store, int64_t id, const char *supplier, char **note);

#endif
