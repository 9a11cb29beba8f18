/* A study solves a scenario again at many points: one parameter at a time (sensitivity), or over a
 * grid of one or two (sweep). */
#ifndef LW_ANALYSIS_STUDY_H
#define LW_ANALYSIS_STUDY_H

#include "base/work.h"
#include "supply/supplier_choice.h"

enum {
    LW_POINT_FIGURES = LW_R_TIER + 1,
    LW_MAX_POINTS = 40000,
    LW_MAX_STEPS = 200
};

typedef struct {
    lw_parameter_id parameter;
    double change_percent; /* NaN in a sweep */
    double at[2];          /* the parameters' values; the second is NaN but in a two-way sweep */
    lw_status status;
    double figure[LW_POINT_FIGURES];
    double kept_value; /* under the base policy; NaN if that breaks a limit here */
    char case_name[32];
    char supplier[LW_NAME_SIZE];
    char reason[256]; /* why there is no policy */
} lw_study_point;

typedef struct {
    lw_parameter_id parameter;
    double low, high;
    double periods; /* the unit that it was typed in */
    size_t count;
    double spread; /* a share either side of the present value, until lw_request_centre; else 0 */
} lw_axis;

/* What to study. With no axes, it is a sensitivity analysis. */
typedef struct {
    lw_axis axes[2];
    size_t axis_count;
    lw_parameters parameters; /* 0 for every number in use */
    double steps[LW_MAX_STEPS];
    size_t step_count;
} lw_study_request;

/* Points run through the steps of each parameter, or through the first axis fastest. */
typedef struct {
    lw_study_request request;
    lw_study_point *points;
    size_t count;
} lw_study;

/* Both lists are joined by commas; NULL gives the default. */
bool lw_request_sensitivity(lw_study_request *request, const char *parameters, const char *steps,
                            lw_error *error);
/* Adds an axis, from "key=LO:HI[:N]", "key=LO..HI[:N]" or "key=+-X%[:N]", to a request that starts
 * as {0}. */
bool lw_request_add_axis(lw_study_request *request, const char *text, lw_error *error);

/* Adds an axis that runs from half to one and a half times a parameter's present value. */
void lw_request_add_around(lw_study_request *request, const lw_inputs *inputs, lw_parameter_id id,
                           size_t count);

/* Turns each +-% into ends around the value in `inputs`. */
bool lw_request_centre(lw_study_request *request, const lw_spec *inputs, lw_error *error);
/* A request as one line of text, and back. The same request always gives the same text. */
char *lw_request_text(const lw_study_request *request);
bool lw_request_parse(lw_study_request *request, const char *text, lw_error *error);

/* Points are many, so each keeps its reason as a short text rather than a list of remarks. */
typedef lw_lines lw_reason_words(const lw_result *result);

/* Fills study->points from study->request. `base` is the offers' own answer. For a sweep the first
 * offer must have no fault. */
bool lw_study_run(lw_study *study, const lw_offers *offers, const lw_result *base,
                  lw_reason_words *words, const lw_work_options *work_options, lw_error *error);
void lw_study_free(lw_study *study);

#endif
