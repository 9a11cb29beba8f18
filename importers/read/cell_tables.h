/* What the cells of an Excel workbook refer to by number: styles, and shared strings. */
#ifndef LW_IMPORTERS_READ_CELL_TABLES_H
#define LW_IMPORTERS_READ_CELL_TABLES_H

#include "importers/read/number_format.h"

/* Start it as {0}. */
typedef struct {
    struct {
        long id;
        lw_number_format format;
    } * defined;
    size_t defined_count;
    lw_number_format *styles;
    size_t style_count;
    lw_text strings; /* each ended by a NUL */
    uint32_t *string_starts;
    size_t string_count;
} lw_cell_tables;

/* Formats are defined before the styles that use them. */
void lw_define_format(lw_cell_tables *tables, long id, const char *code);
void lw_add_cell_style(lw_cell_tables *tables, long format_id);
/* General, if there is no such style. */
const lw_number_format *lw_format_of_style(const lw_cell_tables *tables, size_t style);

void lw_add_shared_string(lw_cell_tables *tables, const char *string);
/* NULL if there is none. */
const char *lw_shared_string(const lw_cell_tables *tables, size_t number);
#define LW_MISSING_STRING "a cell refers to a missing string"

void lw_cell_tables_free(lw_cell_tables *tables);

#endif
