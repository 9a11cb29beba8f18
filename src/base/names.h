/* Names as people compare them: regardless of letter case in any script, of whether an accent is
 * composed, and of the spacing. The caller frees every string returned here. */
#ifndef LW_BASE_NAMES_H
#define LW_BASE_NAMES_H

#include <stdbool.h>

/* Equal for names that look alike. Databases store it, so a change needs a migration. */
char *lw_name_key(const char *name);
/* The same, but Maße is not Masse, nor sıra sira. Items that differ so can be kept apart. */
char *lw_spelling_key(const char *name);
bool lw_is_same_name(const char *left, const char *right);

/* With composed accents (NFC), and a plain space for each no-break one. */
char *lw_name_composed(const char *name);
/* With no accents, and plain forms for full-width letters and the like. Case is kept. */
char *lw_name_unaccented(const char *name);

#endif
