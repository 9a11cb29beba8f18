/* Solves stored scenarios and records their runs. */
#ifndef LW_APP_SOLVE_H
#define LW_APP_SOLVE_H

#include "app/target.h"

/* The run that an analysis of the target belongs to: the stored one if this release made it from
 * the same inputs, or else a fresh one with id 0. */
void lw_base_run(const lw_target *target, lw_run *run);

/* Counts in `done` the runs recorded, which stay even if the rest are cancelled. */
bool lw_solve_each(lw_store *store, const lw_strings *names, const lw_work_options *work_options,
                   size_t *done, lw_error *error);

#endif
