/* A scenario's inputs as they were typed. Text is what gets stored, so people see their own units
 * again and an export reads back unchanged. */
#ifndef LW_SCENARIO_SPEC_H
#define LW_SCENARIO_SPEC_H

#include "base/arena.h"
#include "scenario/parameter_set.h"

/* Start it as {0}. NULL is unset. In a spec that lists changes, "" means "clear this". */
typedef struct {
    const char *text[LW_PARAMETER_COUNT];
    lw_arena arena; /* holds every text that it has had */
} lw_spec;

/* NULL or "" unsets it. */
void lw_spec_set(lw_spec *spec, lw_parameter_id id, const char *text);
/* For a list of changes: NULL or "" is a change that clears it. */
void lw_spec_set_change(lw_spec *changes, lw_parameter_id id, const char *text);

/* True if `argument` has the shape key=value, whether or not the key exists. */
bool lw_is_assignment(const char *argument);
/* Records "key=value" in a list of changes. */
bool lw_spec_assign(lw_spec *changes, const char *assignment, lw_error *error);
/* The same for a space-separated list. A value runs on until the next key=. */
bool lw_spec_assign_all(lw_spec *changes, const char *assignments, lw_error *error);

void lw_spec_apply(lw_spec *spec, const lw_spec *changes);
lw_spec lw_spec_copy(const lw_spec *spec);
lw_parameters lw_spec_given(const lw_spec *spec);
/* By meaning, not by spelling. */
lw_parameters lw_spec_differences(const lw_spec *left, const lw_spec *right);
bool lw_spec_is_same(const lw_spec *left, const lw_spec *right);
void lw_spec_free(lw_spec *spec);

#endif
