/* Values for every general scenario that has none of its own, and none from a quote. */
#ifndef LW_APP_CATALOGUE_DEFAULTS_H
#define LW_APP_CATALOGUE_DEFAULTS_H

#include "output/report.h"
#include "scenario/spec.h"
#include "store/store.h"

/* Applies `changes`, if there are any, and reports what holds then. */
bool lw_set_defaults(lw_store *store, const lw_spec *changes, lw_report *report, lw_error *error);

/* A copy of the scenario's inputs with the defaults under them. */
lw_spec lw_with_defaults(const lw_spec *scenario, const lw_spec *overrides,
                         const lw_spec *defaults);

#endif
