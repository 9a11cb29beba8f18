#include "app/verify.h"

#include "base/memory.h"
#include "report/verification.h"

#include <stdlib.h>

bool lw_verify_papers(lw_report *report, lw_error *error)
{
    size_t count = 0;
    const lw_printed_row *rows = lw_printed_rows(&count);
    lw_verification *found = lw_allocate(count, sizeof *found);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = lw_verify(&rows[i], &found[i], error);
    if (ok)
        lw_report_verification(report, rows, found, count);
    free(found);
    return ok;
}
