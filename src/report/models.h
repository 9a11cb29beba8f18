/* The models, their parameters, and the check of the papers. */
#ifndef LW_REPORT_MODELS_H
#define LW_REPORT_MODELS_H

#include "inventory/model.h"
#include "output/report.h"

void lw_report_models(lw_report *report);
void lw_report_parameters(lw_report *report, const lw_model *model);
bool lw_report_verification(lw_report *report, lw_error *error);

#endif
