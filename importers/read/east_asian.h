/* Tells Chinese, Japanese and Korean text by its characters, from fewer than uchardet needs. */
#ifndef LW_IMPORTERS_READ_EAST_ASIAN_H
#define LW_IMPORTERS_READ_EAST_ASIAN_H

/* A name for iconv, if nearly all the characters are everyday ones in it; else NULL. */
const char *lw_east_asian_code_page(const char *words);

#endif
