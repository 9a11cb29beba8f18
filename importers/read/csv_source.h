/* UTF-8 text to rows of cells, through libcsv, with the line numbers that it does not keep. */
#ifndef LW_IMPORTERS_READ_CSV_SOURCE_H
#define LW_IMPORTERS_READ_CSV_SOURCE_H

#include "importers/read/encoding.h"
#include "importers/read/source.h"

/* Takes over the text's stream. With no `separator` and no "sep=" line, each usual one is a view.
 */
lw_source *lw_csv_source_open(const lw_decoded *text, char separator);

#endif
