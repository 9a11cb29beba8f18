/* Warnings about changes that are valid, but may not do what the planner meant. */
#ifndef LW_REPORT_CATALOGUE_CAUTIONS_H
#define LW_REPORT_CATALOGUE_CAUTIONS_H

#include "output/report.h"
#include "supply/supplier_choice.h"

/* A rate was given in a unit of which `periods` make a year. Warns if that is a year, where
 * `before` has it by the day, week or month. */
void lw_caution_yearly_rate(lw_report *report, const lw_spec *before, lw_parameter_id id,
                            double periods);
/* The same for each of `changes` that names no unit. */
void lw_caution_bare_rates(lw_report *report, const lw_spec *before, const lw_spec *changes);

/* Warns if a unit cost or credit period was changed without the breaks that `inputs` has for it. */
void lw_caution_breaks_stay(lw_report *report, const lw_spec *inputs, lw_parameters changed);

/* Warns of changed parameters that every supplier's quote replaces. */
void lw_caution_quotes_prevail(lw_report *report, const lw_offers *offers, lw_parameters changed);

#endif
