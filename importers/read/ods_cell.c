/* A cell has its value in attributes, and the same as it is shown in paragraphs (OpenDocument 1.3
 * part 3, office:value-type). So a number's sign, unit and leading zeros are taken from what is
 * shown, and the styles need not be read. */
#include "importers/read/ods_cell.h"

#include "base/number.h"
#include "importers/read/dates.h"
#include "importers/read/number_format.h"
#include "importers/read/xml_part.h"

#include <stdlib.h>

void lw_ods_cell_begin(lw_ods_cell *cell, const char **attributes, const lw_ods_signs *signs)
{
    *cell = (lw_ods_cell){.value = cell->value, .shown = cell->shown};
    lw_text_truncate(&cell->value, 0);
    lw_text_truncate(&cell->shown, 0);
    for (; *attributes; attributes += 2) {
        const char *name = lw_xml_local_name(attributes[0]);
        /* LibreOffice gives a second value-type, which alone tells an error from text. */
        if (lw_equal(name, "value-type") && lw_equal(attributes[1], "error"))
            cell->is_error = true;
        else if (lw_equal(name, "value-type"))
            lw_copy_into(cell->type, sizeof cell->type, attributes[1]);
        else if (lw_equal(name, "currency"))
            lw_copy_into(cell->currency, sizeof cell->currency,
                         lw_ods_currency(signs, attributes[1]));
        else if (lw_equal(name, "formula"))
            cell->has_formula = true;
        else if (cell->value.length == 0 &&
                 lw_is_one_of(name, "value|date-value|time-value|boolean-value|string-value"))
            lw_text_add(&cell->value, attributes[1]);
    }
}

void lw_ods_cell_add_text(lw_ods_cell *cell, const char *bytes, size_t length)
{
    if (cell->depth > 0 && cell->depth == cell->text_depth &&
        cell->shown.length <= LW_MAX_CELL_BYTES)
        lw_text_add_bytes(&cell->shown, bytes, length);
}

/* Comments and drawings have paragraphs too. */
void lw_ods_cell_open(lw_ods_cell *cell, const char *name, const char **attributes)
{
    enum {
        MOST_SPACES = 100
    };
    const bool is_paragraph = cell->depth == 0 && lw_is_one_of(name, "p|h");
    const bool is_in_text = cell->depth > 0 && cell->depth == cell->text_depth;
    cell->depth++;
    if (!is_paragraph && (!is_in_text || lw_is_one_of(name, "annotation|note|ruby-text|frame")))
        return;
    cell->text_depth = cell->depth;
    if ((is_paragraph && cell->paragraphs++ > 0) || lw_equal(name, "line-break"))
        lw_ods_cell_add_text(cell, "\n", 1);
    else if (lw_equal(name, "tab"))
        lw_ods_cell_add_text(cell, "\t", 1);
    for (long spaces = lw_equal(name, "s") ? lw_xml_count(attributes, "c", MOST_SPACES) : 0;
         spaces > 0; spaces--)
        lw_ods_cell_add_text(cell, " ", 1);
}

void lw_ods_cell_close(lw_ods_cell *cell)
{
    cell->text_depth -= cell->text_depth == cell->depth;
    cell->depth--;
}

/* From an ISO 8601 duration, such as PT18H30M00S. */
static bool read_days(const char *text, double *days)
{
    static const char marks[] = "DHMS";
    static const double in_a_day[] = {1, 24, 24 * 60, 24 * 60 * 60};
    bool is_in_time = false;
    *days = 0;
    if (*text != 'P')
        return false;
    for (const char *at = text + 1; *at; at++) {
        double number = 0;
        if (*at == 'T') {
            is_in_time = true;
            continue;
        }
        const char *mark = lw_scan_number(&at, &number) && *at ? strchr(marks, *at) : NULL;
        if (!mark || is_in_time == (*at == 'D'))
            return false;
        *days += number / in_a_day[mark - marks];
    }
    return true;
}

/* False if the value is not what its type says. */
static bool show_value(lw_ods_cell *cell, lw_cell_type *type)
{
    const char *value = lw_text_string(&cell->value);
    lw_number_format format = {.has_time = true, .is_elapsed = true};
    double number = 0;
    if (!(lw_equal(cell->type, "time") ? read_days : lw_parse_number)(value, &number))
        return false;
    if (!lw_equal(cell->type, "time"))
        format = lw_format_of_shown_number(lw_text_string(&cell->shown), cell->currency);
    else if (number > LW_DAYS_PER_YEAR) /* a moment, of which only the time is shown */
        format.is_elapsed = false;
    format.is_percent = lw_equal(cell->type, "percentage");
    lw_text_truncate(&cell->shown, 0);
    *type = lw_show_number(number, &format, LW_SERIAL_1900, &cell->shown);
    return true;
}

const char *lw_ods_cell_finish(lw_ods_cell *cell, lw_cell_type *type)
{
    const char *value = lw_text_string(&cell->value);
    *type = LW_CELL_ERROR;
    if (cell->is_error)
        return lw_or(cell->shown.bytes, "#N/A");
    if (cell->has_formula && !*value && cell->paragraphs == 0 && !lw_equal(cell->type, "string"))
        return LW_UNCALCULATED;
    *type = LW_CELL_TEXT;
    if (*value && lw_equal(cell->type, "boolean"))
        return lw_is_one_of(value, "1|true") ? "TRUE" : "FALSE";
    if (*value && lw_equal(cell->type, "date")) {
        lw_text_truncate(&cell->shown, 0);
        *type = lw_show_iso_moment(value, &cell->shown);
        return lw_text_string(&cell->shown);
    }
    return lw_is_one_of(cell->type, "float|percentage|currency|time") && show_value(cell, type)
               ? lw_text_string(&cell->shown)
               : lw_or(value, lw_text_string(&cell->shown));
}

void lw_ods_cell_free(lw_ods_cell *cell)
{
    lw_text_free(&cell->value);
    lw_text_free(&cell->shown);
}
