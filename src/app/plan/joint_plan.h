/* The part of a plan that ties items together: suppliers' rhythms, and a budget. */
#ifndef LW_APP_PLAN_JOINT_PLAN_H
#define LW_APP_PLAN_JOINT_PLAN_H

#include "app/plan/target.h"
#include "base/name_index.h"
#include "joint/sourcing.h"

typedef struct {
    char *supplier; /* "" for the scenario's own terms, and NULL if its deliveries tie nothing */
    lw_delivery_terms terms;
    lw_source source;
} lw_measured_source;

/* What the choice needs of one item. Start it as {0}. */
typedef struct {
    lw_measured_source *sources;
    size_t count;
    int64_t fingerprint;
} lw_measured_item;

/* Start it as {0}, with the budget (infinity for none) and the number of items to come. */
typedef struct {
    double budget;
    size_t expected_count;
    lw_sourcing sourcing;
    lw_name_index suppliers; /* an item on its own terms is a supplier to itself */
    int64_t *fingerprints;
    lw_strings names;
} lw_joint_plan;

bool lw_has_joint_offer(const lw_offers *offers);

/* On any thread. */
lw_measured_item lw_measure_item(const lw_joint_plan *plan, const lw_offers *offers);
/* In order. Takes the sources over. */
void lw_joint_plan_add(lw_joint_plan *plan, const char *name, lw_measured_item *item);
void lw_measured_item_free(lw_measured_item *item);

bool lw_joint_plan_choose(lw_joint_plan *plan, const lw_work_options *work_options,
                          lw_error *error);

/* On any thread: the run of the item that was added as number `index`. Its inputs hold the chosen
 * cycle and its share of the fee, so it can be repeated. */
void lw_joint_plan_solve(const lw_joint_plan *plan, size_t index, const lw_target *target,
                         lw_run *run);

/* Within the transaction that stores the plan. */
void lw_joint_plan_store(lw_store *store, const lw_joint_plan *plan, int64_t plan_id);
void lw_joint_plan_free(lw_joint_plan *plan);

#endif
