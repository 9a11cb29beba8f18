/* The zip archive round the one sheet of a workbook, with the parts that never change. */
#ifndef LW_OUTPUT_XLSX_PACKAGE_H
#define LW_OUTPUT_XLSX_PACKAGE_H

#include <stdio.h>

#define LW_XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define LW_SPREADSHEET_NAMESPACE "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

/* The styles that a cell may have. */
typedef enum {
    LW_XLSX_PLAIN,
    LW_XLSX_BOLD,
    LW_XLSX_DAY,
    LW_XLSX_TIME
} lw_xlsx_style;

/* Reads the sheet's XML, and closes it. Returns 0, or an errno. */
int lw_write_xlsx_package(FILE *sheet, FILE *stream);

#endif
