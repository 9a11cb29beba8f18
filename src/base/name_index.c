#include "base/name_index.h"

#include "base/memory.h"
#include "base/names.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

/* The tree holds pointers to `text`, so that a plain string can be looked up. */
typedef struct {
    size_t number;
    char text[];
} entry;

static int by_text(const void *left, const void *right)
{
    return strcmp(left, right);
}

static entry *entry_at(void *node)
{
    return (entry *)(void *)(*(char **)node - offsetof(entry, text));
}

static bool find(const lw_name_index *index, const char *text, size_t *number)
{
    void *node = tfind(text, &index->root, by_text);
    if (node)
        *number = entry_at(node)->number;
    return node != NULL;
}

static void insert(lw_name_index *index, const char *text, size_t number)
{
    const size_t size = strlen(text) + 1;
    entry *added = lw_allocate(1, sizeof *added + size);
    added->number = number;
    memcpy(added->text, text, size);
    if (entry_at(lw_allocated(tsearch(added->text, &index->root, by_text))) != added)
        free(added);
} /* NOLINT(clang-analyzer-unix.Malloc): the tree owns it */

static char *key_of(const lw_name_index *index, const char *name)
{
    return index->by_spelling ? lw_spelling_key(name) : lw_name_key(name);
}

bool lw_name_find(const lw_name_index *index, const char *name, size_t *number)
{
    char *key = key_of(index, name);
    const bool is_found = find(index, key, number);
    free(key);
    return is_found;
}

size_t lw_name_number(lw_name_index *index, const char *name)
{
    size_t number = index->names.count;
    if (find(index, name, &number))
        return number;
    char *key = key_of(index, name);
    if (!find(index, key, &number)) {
        *LW_APPEND(index->names.items, index->names.count) = lw_name_composed(name);
        insert(index, key, number);
    }
    insert(index, name, number);
    free(key);
    return number;
}

void lw_name_index_free(lw_name_index *index)
{
    while (index->root) {
        entry *first = entry_at(index->root);
        tdelete(first->text, &index->root, by_text);
        free(first);
    }
    lw_strings_free(&index->names);
}
