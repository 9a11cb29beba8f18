/* The five papers' numerical examples, and the figures that they print. docs/models.md cites them.
 */
#ifndef LW_MODELS_EXAMPLES_H
#define LW_MODELS_EXAMPLES_H

#include "base/error.h"

#include <stddef.h>

typedef struct {
    const char *name;
    const char *assignments;
} lw_example;

typedef struct {
    const char *example;
    const char *row; /* the paper's name for it */
    double ads, stockout_time, cycle;
    double order_qty, value;
    double delta; /* the test statistic of fresh-salvage; 0 elsewhere */
    const char *why;
} lw_printed_row;

const lw_example *lw_paper_examples(size_t *count);
const lw_printed_row *lw_printed_rows(size_t *count);

#endif
