/* The models and their parameters. */
#ifndef LW_REPORT_CATALOGUE_MODELS_H
#define LW_REPORT_CATALOGUE_MODELS_H

#include "inventory/model.h"
#include "output/report.h"

void lw_report_models(lw_report *report);
void lw_report_parameters(lw_report *report, const lw_model *model);

#endif
