/* The papers' printed figures beside the recomputed ones. */
#ifndef LW_REPORT_STUDY_VERIFICATION_H
#define LW_REPORT_STUDY_VERIFICATION_H

#include "analysis/verify.h"
#include "output/report.h"

void lw_report_verification(lw_report *report, const lw_printed_row *rows,
                            const lw_verification *found, size_t count);

#endif
