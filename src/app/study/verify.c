#include "app/study/verify.h"

#include "base/memory.h"
#include "inventory/model.h"
#include "report/study/verification.h"

#include <stdlib.h>

static bool is_wanted(const lw_printed_row *row, const char *name)
{
    lw_inputs inputs;
    return !name || lw_equal_ignoring_case(name, row->example) ||
           (lw_load_example(row->example, &inputs, &(lw_error){0}) &&
            lw_equal_ignoring_case(name, inputs.model->name));
}

bool lw_verify_papers(const char *name, lw_proof_effort effort, lw_report *report, lw_error *error)
{
    size_t total = 0;
    size_t count = 0;
    const lw_printed_row *all = lw_printed_rows(&total);
    lw_printed_row *rows = lw_allocate(total, sizeof *rows);
    lw_verification *found = lw_allocate(total, sizeof *found);
    bool ok = true;
    for (size_t i = 0; ok && i < total; i++) {
        if (is_wanted(&all[i], name)) {
            rows[count] = all[i];
            ok = lw_verify(&all[i], effort, &found[count++], error);
        }
    }
    ok = ok && (count > 0 || LW_FAIL(error, LW_NOT_FOUND,
                                     "no paper prints figures for '%.80s'; 'lotwise verify' alone "
                                     "lists the examples and models",
                                     name));
    if (ok)
        lw_report_verification(report, rows, found, count);
    free(rows);
    free(found);
    return ok;
}
