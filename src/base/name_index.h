/* Numbers names from 0 in the order that they are first met. Names that look alike share a number.
 */
#ifndef LW_BASE_NAME_INDEX_H
#define LW_BASE_NAME_INDEX_H

#include "base/text.h"

/* Start it as {0}. */
typedef struct {
    lw_strings names; /* each as first spelt, with composed accents */
    void *root;       /* a tsearch tree of every spelling met, and of their keys */
    bool by_spelling; /* see lw_spelling_key */
} lw_name_index;

/* Adds the name if it is new. */
size_t lw_name_number(lw_name_index *index, const char *name);
bool lw_name_find(const lw_name_index *index, const char *name, size_t *number);
void lw_name_index_free(lw_name_index *index);

#endif
