/* A kept draft is lines of text: the database, the name, the revision, then "-key=value" for each
 * value of the base and "+key=value" for each of the draft. */
#include "app/catalogue/draft.h"

#include "base/file.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* The same for every way of naming the database, even before its file exists. */
static char *identify(const lw_store *store)
{
    const char *path = lw_store_path(store);
    char *resolved = realpath(path, NULL);
    char *folder = resolved || path[0] == '/' ? NULL : realpath(".", NULL);
    char *identity =
        lw_printf("%s%s%s", lw_or(folder, ""), folder ? "/" : "", lw_or(resolved, path));
    free(resolved);
    free(folder);
    return identity;
}

static void add_spec(lw_text *text, char sign, const lw_spec *spec)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (spec->text[id])
            lw_text_printf(text, "%c%s=%s\n", sign, lw_name_of(id), spec->text[id]);
}

bool lw_draft_keep(const lw_store *store, const lw_draft *draft, lw_error *error)
{
    char *database = identify(store);
    char *folder = lw_user_folder("XDG_STATE_HOME", ".local/state");
    char *path = lw_printf("%s/draft-%lld-%ld.txt", folder, (long long)time(NULL), (long)getpid());
    lw_text text = {0};
    lw_text_printf(&text, "%s\n%s\n%d\n", database, draft->name, draft->revision);
    add_spec(&text, '-', &draft->base);
    add_spec(&text, '+', &draft->spec);
    lw_make_private_folders(path);
    const bool ok = lw_write_file(path, text.bytes, error);
    lw_text_free(&text);
    free(path);
    free(folder);
    free(database);
    return ok;
}

static lw_strings read_lines(const char *path)
{
    lw_strings lines = {0};
    FILE *file = fopen(path, "r");
    if (!file)
        return lines;
    char *line = NULL;
    size_t size = 0;
    while (getline(&line, &size, file) > 0)
        lw_strings_add(&lines, lw_trim(line));
    free(line);
    fclose(file);
    return lines;
}

static bool read_draft(const char *path, const char *database, lw_draft *draft)
{
    enum {
        DATABASE,
        NAME,
        REVISION,
        VALUES
    };
    lw_strings lines = read_lines(path);
    const bool is_ours = lines.count >= VALUES && lw_equal(lines.items[DATABASE], database);
    if (is_ours) {
        lw_copy_into(draft->name, sizeof draft->name, lines.items[NAME]);
        draft->revision = (int)strtol(lines.items[REVISION], NULL, 10);
    }
    lw_error ignored; /* one damaged line should not cost the rest */
    for (size_t i = VALUES; is_ours && i < lines.count; i++)
        if (*lines.items[i])
            lw_spec_assign(*lines.items[i] == '-' ? &draft->base : &draft->spec, lines.items[i] + 1,
                           &ignored);
    lw_strings_free(&lines);
    return is_ours;
}

char *lw_draft_find(const lw_store *store, lw_draft *draft)
{
    char *database = identify(store);
    char *folder = lw_user_folder("XDG_STATE_HOME", ".local/state");
    char *pattern = lw_printf("%s/draft-*.txt", folder);
    char *found = NULL;
    glob_t paths = {0};
    *draft = (lw_draft){0};
    if (glob(pattern, 0, NULL, &paths) == 0)
        for (size_t i = 0; !found && i < paths.gl_pathc; i++)
            found =
                read_draft(paths.gl_pathv[i], database, draft) ? lw_copy(paths.gl_pathv[i]) : NULL;
    globfree(&paths);
    free(pattern);
    free(folder);
    free(database);
    return found;
}
