/* The words of headings and units, in the languages that suppliers write, as one English word each.
 */
#ifndef LW_IMPORTERS_READ_WORDS_H
#define LW_IMPORTERS_READ_WORDS_H

#include <stddef.h>

enum {
    LW_MAX_WORD_PARTS = 4
};

/* `word` is in lower case, with no accents. "" for a word that adds nothing; NULL if unknown. */
const char *lw_translate(const char *word);

/* Translates a compound such as "kartonpreis" part by part. Returns 0 unless every part is known.
 */
size_t lw_translate_compound(const char *word, const char *parts[LW_MAX_WORD_PARTS]);

#endif
