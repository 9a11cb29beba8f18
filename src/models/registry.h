/* The models by name, and the step from a scenario's text to its numbers. */
#ifndef LW_MODELS_REGISTRY_H
#define LW_MODELS_REGISTRY_H

#include "inventory/model.h"

extern const lw_model lw_general;
extern const lw_model lw_weibull_credit;
extern const lw_model lw_trend_backlog;
extern const lw_model lw_tiered_credit;
extern const lw_model lw_fresh_salvage;
extern const lw_model lw_inflation_credit;

size_t lw_model_count(void);
/* Model 0 is the default. */
const lw_model *lw_model_at(size_t index);

/* An empty name gives the default. NULL, with an error that lists the models, if there is none. */
const lw_model *lw_model_named(const char *name, lw_error *error);

/* The name that a spec gives, or the default's. */
const char *lw_model_name(const lw_spec *spec);

/* A parameter's default in a model, in words; NULL if it is 0 or none. */
const char *lw_default_text(const char *model_name, lw_parameter_id id);

/* Reads every value of a spec, each on its own; lw_validate checks them together. */
bool lw_resolve(const lw_spec *spec, lw_inputs *inputs, lw_error *error);

/* Whether a spec may be saved: it can lack values, but none may be wrong. */
bool lw_check_draft(const lw_spec *spec, lw_error *error);

/* The model and the case that a solved result names. A name that this release lacks gives the
 * default model, or its first case. */
const lw_model *lw_model_of(const lw_result *result);
const lw_case *lw_case_of(const lw_result *result);
/* False for the case of a model that has no other. */
bool lw_is_named_case(const char *case_name);

#endif
