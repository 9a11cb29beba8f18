/* Which supplier each item comes from, when a supplier's items share its deliveries. */
#ifndef LW_JOINT_SOURCING_H
#define LW_JOINT_SOURCING_H

#include "base/work.h"
#include "joint/rhythm.h"

#include <stdint.h>

#define LW_ALONE SIZE_MAX /* in place of a supplier whose deliveries tie nothing together */

typedef struct {
    size_t supplier;
    lw_gain_curve curve; /* over the cycle, unless it is bought alone */
    double step;         /* if alone: its sizes are multiples of this, or any with 0 */
    double peak;         /* the best score that it could have */
} lw_source;

typedef struct {
    lw_source *sources; /* each with a policy; at most one for a supplier. There may be none */
    size_t count;
    size_t chosen;
    lw_curve_point point;
} lw_sourced_item;

typedef struct {
    lw_delivery_terms terms;
    size_t item_count; /* that come from it */
    lw_rhythm rhythm;
} lw_joint_supplier;

typedef struct {
    lw_sourced_item *items;
    size_t item_count;
    lw_joint_supplier *suppliers;
    size_t supplier_count;
    bool is_hasty;
    double goods;       /* in one order of every item */
    bool is_capped;     /* the budget binds */
    double budget_gain; /* a year, from one more unit of budget */
} lw_sourcing;

/* Chooses the sources, the rhythms and each item's point. `budget` caps the goods, and may be
 * infinite. Fails if it is too small, or the work is cancelled. */
bool lw_choose_sources(lw_sourcing *sourcing, double budget, const lw_work_options *work_options,
                       lw_error *error);
void lw_sourcing_free(lw_sourcing *sourcing);

#endif
