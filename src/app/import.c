#include "app/import.h"

#include <string.h>

bool lw_check_bad_rows(const lw_sheet *sheet, const lw_import_request *request, long good_rows,
                       lw_error *error)
{
    if (sheet->bad_row_count > 0 && (!request->skips_bad || good_rows == 0))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s has %ld bad row%s, so nothing was imported. Mend the cells listed%s",
                       lw_sheet_name(sheet), sheet->bad_row_count,
                       lw_plural((double)sheet->bad_row_count),
                       good_rows > 0 ? ", or add --skip-bad" : "");
    return good_rows > 0 ||
           LW_FAIL(error, LW_BAD_INPUT, "%s has headings but no rows, so nothing was imported",
                   lw_sheet_name(sheet));
}

const char *lw_source_name(const lw_sheet *sheet)
{
    const char *slash = strrchr(lw_sheet_name(sheet), '/');
    return slash ? slash + 1 : lw_sheet_name(sheet);
}
