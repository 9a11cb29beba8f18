#include "cli/options.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

static const lw_option options[LW_OPTION_COUNT] = {
#define OPTION(id, name, argument, letter, help) {name, argument, help, letter},
#include "cli/options.def"
#undef OPTION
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

bool lw_option_day(const lw_arguments *arguments, lw_option_id id, long *day, lw_error *error)
{
    const char *text = lw_option_value(arguments, id);
    lw_date date;
    if (text && !lw_date_parse_iso(text, &date))
        return LW_FAIL(error, LW_USAGE, "--%s takes a date such as 2026-03-01, not '%.40s'",
                       options[id].name, text);
    *day = text ? lw_day_number(&date) : *day;
    return true;
}

bool lw_option_amount(const lw_arguments *arguments, lw_option_id id, double *amount,
                      lw_error *error)
{
    const char *text = lw_option_value(arguments, id);
    return !text || (lw_parse_number(text, amount) && *amount >= 0 && *amount < 1e15) ||
           LW_FAIL(error, LW_USAGE, "--%s takes a number from 0 up, not '%.40s'", options[id].name,
                   text);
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
