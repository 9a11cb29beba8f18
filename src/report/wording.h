/* Remarks in words. */
#ifndef LW_REPORT_WORDING_H
#define LW_REPORT_WORDING_H

#include "scenario/result.h"

/* One remark a line. */
lw_lines lw_worded(const lw_remarks *remarks);
/* The same, joined by semicolons. */
lw_lines lw_worded_in_line(const lw_remarks *remarks);
/* Only the first: for an unsolved result's warnings, why it has no policy. */
lw_lines lw_first_worded(const lw_remarks *remarks);

static inline lw_lines lw_result_reason(const lw_result *result)
{
    return lw_first_worded(&result->warnings);
}

/* Those of a result's warnings that are not its reason. */
lw_lines lw_other_warnings(const lw_result *result);

/* Replaces each code by its words, as a run is stored. */
void lw_word_result(lw_result *result);

/* The template of a code; see wording.def. */
const char *lw_remark_template(lw_remark_code code);

#endif
