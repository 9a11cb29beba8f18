/* The output formats.  */
#ifndef LW_OUTPUT_FORMATS_H
#define LW_OUTPUT_FORMATS_H

#include "output/writer.h"

extern const lw_output_format lw_text_format;
extern const lw_output_format lw_csv_format;
extern const lw_output_format lw_json_format;
extern const lw_output_format lw_xlsx_format;
extern const lw_output_format lw_markdown_format;
extern const lw_output_format lw_latex_format;
/* CSV for decimal-comma countries: semicolons, commas, CRLF and a byte-order mark. */
extern const lw_output_format lw_excel_format;

/* Those that --format offers. */
#define LW_OFFERED_FORMATS                                                                         \
    &lw_text_format, &lw_csv_format, &lw_json_format, &lw_xlsx_format, &lw_markdown_format,        \
        &lw_latex_format

/* By its extension; NULL if that names none of them. */
const lw_output_format *lw_format_of_file(const char *path);
bool lw_names_svg(const char *path);

#endif
