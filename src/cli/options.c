#include "cli/options.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

static const lw_option options[LW_OPTION_COUNT] = {
    [LW_OPT_DB] = {"db", "FILE", "the database; else $LOTWISE_DB, else one in your data folder", 0},
    [LW_OPT_FORMAT] = {"format", "FORMAT", "table, csv or json", 0},
    [LW_OPT_HELP] = {"help", NULL, "explain a command", 'h'},
    [LW_OPT_VERSION] = {"version", NULL, "print the version", 0},
    [LW_OPT_CASES] = {"cases", NULL, "also show the best policy of each supplier, tier and case",
                      0},
    [LW_OPT_SVG] = {"svg", "FILE", "also draw a chart into FILE", 0},
    [LW_OPT_JOBS] = {"jobs", "N", "threads to use (default: every core)", 'j'},
    [LW_OPT_TAG] = {"tag", "TAG", "only scenarios with this tag", 0},
    [LW_OPT_MODEL] = {"model", "MODEL", "only scenarios of this model", 0},
    [LW_OPT_STATUS] = {"status", "STATUS", "only scenarios whose latest run has this status", 0},
    [LW_OPT_OUTDATED] = {"outdated", NULL,
                         "only scenarios whose inputs or terms changed since their last run", 0},
    [LW_OPT_REMOVED] = {"removed", NULL, "removed scenarios instead", 0},
    [LW_OPT_SORT] = {"sort", "KEY",
                     "name, model, value, order_qty, cycle, supplier, status or solved", 0},
    [LW_OPT_REVERSE] = {"reverse", NULL, "sort the other way", 0},
    [LW_OPT_REMOVE] = {"remove", NULL, "take the tags off instead", 0},
    [LW_OPT_LIMIT] = {"limit", "N", "only the newest N entries", 0},
    [LW_OPT_PARAMS] = {"params", "A,B", "the parameters to vary (default: every number in use)", 0},
    [LW_OPT_STEPS] = {"steps", "LIST", "changes in percent (default: -20,-10,10,20)", 0},
    [LW_OPT_UNDER] = {"under", "NAME", "price every policy under this scenario", 0},
    [LW_OPT_MODELS] = {"models", "LIST", "carry the scenario into these models, or all", 0},
    [LW_OPT_DRY_RUN] = {"dry-run", NULL, "show what would happen, and write nothing", 'n'},
    [LW_OPT_SKIP_BAD] = {"skip-bad", NULL, "leave out bad rows rather than refuse the file", 0},
    [LW_OPT_MAP] = {"map", "HEADER=field", "say what a column holds; HEADER= ignores it", 0},
    [LW_OPT_SAVE_MAP] = {"save-map", NULL,
                         "remember the --map options for this supplier's next file", 0},
    [LW_OPT_SET] = {"set", "field=value", "fill a missing column, or its empty cells", 0},
    [LW_OPT_ENCODING] = {"encoding", "NAME", "the file's encoding (default: detected)", 0},
    [LW_OPT_SEPARATOR] = {"separator", "NAME", "comma, semicolon, tab or bar (default: detected)",
                          0},
    [LW_OPT_DECIMAL] = {"decimal", "MARK", "point or comma (default: detected)", 0},
    [LW_OPT_DATES] = {"dates", "ORDER", "dmy, mdy or ymd (default: detected)", 0},
    [LW_OPT_SHEET] = {"sheet", "NAME", "a workbook's sheet (default: the one with the headings)",
                      0},
    [LW_OPT_OUTPUT] = {"output", "FILE", "write to FILE, whole or not at all", 'o'},
    [LW_OPT_EXCEL] = {"excel", NULL, "CSV for Excel where the decimal mark is a comma", 0},
    [LW_OPT_ITEM] = {"item", "ITEM", "only this item", 0},
    [LW_OPT_HISTORY] = {"history", NULL, "include terms that were replaced", 0},
    [LW_OPT_ON] = {"on", "DATE",
                   "use the terms in force on this day, as 2026-03-01 (default: today)", 0},
    [LW_OPT_SAMPLES] = {"samples", "N", "how many draws (default: 1000)", 0},
    [LW_OPT_SEED] = {"seed", "S", "the random seed (default: 1)", 0},
    [LW_OPT_INTO] = {"into", "NAME", "write the estimates into this scenario as a new revision", 0},
};

const lw_option *lw_option_of(lw_option_id id)
{
    return &options[id];
}

/* Names must be whole. getopt_long takes abbreviations, which a new option could later break. */
static bool find_option(const char *word, lw_option_id *id, const char **value, lw_error *error)
{
    const bool is_long = word[1] == '-';
    const size_t length = is_long ? strcspn(word, "=") : 2;
    char name[64];
    lw_format(name, sizeof name, "%.*s", (int)length - 2, word + 2);
    *value = word[length] ? word + length + is_long : NULL;
    lw_suggestion suggestion = {.word = is_long ? name : word + 1};
    for (*id = 0; *id < LW_OPTION_COUNT; (*id)++) {
        if (is_long ? lw_equal(name, options[*id].name) : word[1] == options[*id].letter)
            return true;
        lw_suggest(&suggestion, options[*id].name);
    }
    return LW_FAIL(error, LW_USAGE, "unknown option %.60s%s%s%s", word,
                   suggestion.best ? "; did you mean --" : "", lw_or(suggestion.best, ""),
                   suggestion.best ? "?" : "");
}

bool lw_arguments_parse(lw_arguments *arguments, int count, char **vector, lw_error *error)
{
    *arguments = (lw_arguments){0};
    bool takes_options = true;
    for (int i = 1; i < count; i++) {
        const char *word = vector[i];
        if (takes_options && lw_equal(word, "--")) {
            takes_options = false;
            continue;
        }
        if (!takes_options || word[0] != '-' || !(word[1] == '-' || lw_is_letter(word[1]))) {
            lw_strings_add(&arguments->words, word);
            continue;
        }
        lw_option_id id = 0;
        const char *value = NULL;
        if (!find_option(word, &id, &value, error))
            return false;
        if (options[id].argument && !value && i + 1 < count)
            value = vector[++i];
        if (options[id].argument ? lw_is_empty(value) : value != NULL)
            return LW_FAIL(error, LW_USAGE, "--%s takes %s", options[id].name,
                           lw_or(options[id].argument, "no value"));
        lw_strings_add(&arguments->values[id], lw_or(value, ""));
    }
    return true;
}

void lw_arguments_free(lw_arguments *arguments)
{
    for (size_t id = 0; id < LW_OPTION_COUNT; id++)
        lw_strings_free(&arguments->values[id]);
    lw_strings_free(&arguments->words);
}

const char *lw_option_value(const lw_arguments *arguments, lw_option_id id)
{
    const lw_strings *values = &arguments->values[id];
    return values->count ? values->items[values->count - 1] : NULL;
}

bool lw_option_whole(const lw_arguments *arguments, lw_option_id id, long low, long high,
                     long *number, lw_error *error)
{
    const char *text = lw_option_value(arguments, id);
    double value = 0;
    if (!text)
        return true;
    if (!lw_parse_number(text, &value) || value != floor(value) || value < (double)low ||
        value > (double)high)
        return LW_FAIL(error, LW_USAGE, "--%s takes a whole number from %ld to %ld, not '%.40s'",
                       options[id].name, low, high, text);
    *number = (long)value;
    return true;
}

bool lw_choose(const char *what, const char *word, const char *const *choices, int *index,
               lw_error *error)
{
    lw_text list = {0};
    int found = 0;
    for (; choices[found] && !lw_equal(word, choices[found]); found++)
        lw_text_join(&list, choices[found + 1] ? ", " : " or ", choices[found]);
    if (choices[found])
        *index = found;
    else
        lw_error_set(error, LW_USAGE, "%s takes %s, not '%.40s'", what, lw_text_string(&list),
                     word);
    lw_text_free(&list);
    return choices[found] != NULL;
}

bool lw_option_choice(const lw_arguments *arguments, lw_option_id id, const char *const *choices,
                      int *index, lw_error *error)
{
    const char *word = lw_option_value(arguments, id);
    char what[32];
    lw_format(what, sizeof what, "--%s", options[id].name);
    return !word || lw_choose(what, word, choices, index, error);
}
