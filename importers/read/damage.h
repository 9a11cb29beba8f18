/* What stray quotes and spreadsheets do to cells. */
#ifndef LW_IMPORTERS_READ_DAMAGE_H
#define LW_IMPORTERS_READ_DAMAGE_H

#include "importers/read/columns.h"

/* What is wrong with a cell of the source's row, and its cure; NULL if nothing is. */
const char *lw_cell_damage(const lw_source *source, const lw_columns *columns, size_t index);

#endif
