#include "tui/paths.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

char *tui_expand_path(const char *typed)
{
    const char *home = getenv("HOME");
    if (home && lw_starts_with(typed, "~/"))
        return lw_printf("%s%s", home, typed + 1);
    return lw_copy(lw_equal(typed, "-") ? "./-" : typed); /* here "-" is not standard input */
}

static const char *last_part(const char *path)
{
    const char *part = path;
    for (const char *at = path; at[0] && at[1]; at++)
        part = *at == '/' ? at + 1 : part;
    return part;
}

static size_t shared_length(const glob_t *matches)
{
    const char *first = matches->gl_pathv[0];
    size_t length = strlen(first);
    for (size_t i = 1; i < matches->gl_pathc; i++)
        while (strncmp(first, matches->gl_pathv[i], length) != 0 ||
               ((unsigned char)first[length] & 0xC0) == 0x80)
            length--;
    return length;
}

char *tui_complete_path(const char *typed, lw_text *candidates)
{
    char *path = tui_expand_path(typed);
    lw_text pattern = {0};
    for (const char *at = path; *at; at++)
        lw_text_printf(&pattern, "%s%c", strchr("*?[\\", *at) ? "\\" : "", *at);
    lw_text_add_char(&pattern, '*');
    glob_t matches = {0};
    const bool has_matches = glob(pattern.bytes, GLOB_MARK, NULL, &matches) == 0;
    for (size_t i = 0; has_matches && matches.gl_pathc > 1 && i < matches.gl_pathc && i < 100; i++)
        lw_text_join(candidates, "  ", last_part(matches.gl_pathv[i]));
    lw_text_add(candidates, has_matches ? "" : "no file begins like that");
    char *completed = has_matches
                          ? lw_printf("%.*s", (int)shared_length(&matches), matches.gl_pathv[0])
                          : lw_copy(typed);
    globfree(&matches);
    lw_text_free(&pattern);
    free(path);
    return completed;
}
