/* Puts a backup in the place of the database. */
#ifndef LW_STORE_RECOVER_H
#define LW_STORE_RECOVER_H

#include "base/error.h"

/* `database` is as for lw_store_open, and may be damaged, missing, in use, or left with a journal
 * by a crash. What it held goes into a new file beside it, whose name `kept` gets; NULL if it held
 * nothing. The caller frees that. */
bool lw_recover(const char *database, const char *backup, char **kept, lw_error *error);

#endif
