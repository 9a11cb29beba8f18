#include "scenario/spec.h"

#include "base/text.h"
#include "base/unicode.h"
#include "scenario/value.h"

#include <stdlib.h>
#include <string.h>

void lw_spec_set(lw_spec *spec, lw_parameter_id id, const char *text)
{
    char *copy = lw_is_empty(text) ? NULL : lw_arena_copy(&spec->arena, text);
    lw_drop_grouping(id, copy);
    spec->text[id] = copy;
}

void lw_spec_set_change(lw_spec *changes, lw_parameter_id id, const char *text)
{
    lw_spec_set(changes, id, text);
    changes->text[id] = lw_or(changes->text[id], "");
}

bool lw_is_assignment(const char *argument)
{
    const char *end = argument;
    while (lw_is_letter(*end) || lw_is_digit(*end) || *end == '_' || *end == '-')
        end++;
    return lw_is_letter(*argument) && *end == '=';
}

bool lw_spec_assign(lw_spec *changes, const char *assignment, lw_error *error)
{
    if (!lw_is_assignment(assignment))
        return LW_FAIL(error, LW_USAGE, "'%.80s' is not of the form key=value", assignment);
    if (!lw_utf8_is_valid(assignment))
        return LW_FAIL(error, LW_BAD_INPUT, "'%.80s' is not UTF-8; check the terminal's encoding",
                       assignment);
    char *key = lw_copy(assignment);
    char *value = key + strcspn(key, "=");
    *value++ = '\0';
    lw_parameter_id id = 0;
    const bool ok = lw_parameter_require(key, &id, error);
    if (ok)
        lw_spec_set_change(changes, id, lw_trim(value));
    free(key);
    return ok;
}

bool lw_spec_assign_all(lw_spec *changes, const char *assignments, lw_error *error)
{
    lw_strings words = lw_split(assignments, " ");
    lw_text assignment = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < words.count; i++) {
        lw_text_join(&assignment, " ", words.items[i]);
        if (i + 1 == words.count || lw_is_assignment(words.items[i + 1])) {
            ok = lw_spec_assign(changes, assignment.bytes, error);
            lw_text_truncate(&assignment, 0);
        }
    }
    lw_text_free(&assignment);
    lw_strings_free(&words);
    return ok;
}

void lw_spec_apply(lw_spec *spec, const lw_spec *changes)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (changes->text[id])
            spec->text[id] =
                *changes->text[id] ? lw_arena_copy(&spec->arena, changes->text[id]) : NULL;
}

lw_spec lw_spec_copy(const lw_spec *spec)
{
    lw_spec copy = {0};
    lw_spec_apply(&copy, spec);
    return copy;
}

lw_parameters lw_spec_given(const lw_spec *spec)
{
    lw_parameters given = {0};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (spec->text[id])
            given.has[id] = true;
    return given;
}

lw_parameters lw_spec_differences(const lw_spec *left, const lw_spec *right)
{
    lw_parameters different = {0};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (!lw_value_is_same(id, left->text[id], right->text[id]))
            different.has[id] = true;
    return different;
}

void lw_spec_free(lw_spec *spec)
{
    lw_arena_free(&spec->arena);
    *spec = (lw_spec){0};
}

bool lw_spec_is_same(const lw_spec *left, const lw_spec *right)
{
    return !lw_has_any(lw_spec_differences(left, right));
}
