/* Files that appear whole or not at all. */
#ifndef LW_BASE_FILE_H
#define LW_BASE_FILE_H

#include "base/error.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;
    bool is_draft; /* else it goes straight to a device, a pipe or a file that the shell opened */
    char *draft_path; /* NULL while the draft has no name */
} lw_new_file;

/* Opens a draft beside `path`. */
bool lw_new_file_open(lw_new_file *file, const char *path, lw_error *error);
/* If `keep`, syncs the draft and renames it into place; if not, removes it and returns false. */
bool lw_new_file_close(lw_new_file *file, bool keep, lw_error *error);

bool lw_write_file(const char *path, const char *content, lw_error *error);

/* A temporary file with no name, open for writing and reading. */
FILE *lw_open_scratch(lw_error *error);
bool lw_write_scratch(FILE *scratch, const char *bytes, size_t length, lw_error *error);

bool lw_is_open_as(const char *path, int descriptor);
bool lw_is_same_file(const char *left, const char *right);

/* lotwise's folder under the XDG `variable`, or else under `in_home`. The caller frees it. */
char *lw_user_folder(const char *variable, const char *in_home);
/* Makes the missing folders above a file, for the user alone. A failure shows when the file is
 * made. */
void lw_make_private_folders(const char *path);

/* Reads an embedded file by its path in the source tree; NULL if there is none. */
const char *lw_embedded(const char *path);

#endif
