/* Parameters estimated from a planner's own records. */
#ifndef LW_FORECAST_FIT_H
#define LW_FORECAST_FIT_H

#include "base/text.h"
#include "scenario/remarks.h"
#include "scenario/result.h"

/* One period of sales. Price and advertising are NaN if they were not recorded. */
typedef struct {
    double units, years, price, ads;
} lw_sale;

/* Batches that were checked once, at this age in years. */
typedef struct {
    double age, checked, spoiled;
} lw_check;

typedef struct {
    lw_parameter_id parameter;
    double value, error;             /* in years; the error is the standard error */
    double shown_value, shown_error; /* with the clock in the unit of `periods` */
    double periods;
} lw_estimate;

enum {
    LW_MAX_ESTIMATES = 3,
    LW_MAX_FORMS = 3
};

typedef struct {
    const char *name;
    lw_estimate estimates[LW_MAX_ESTIMATES];
    size_t count;
    double r_squared; /* NaN for decay, and for demand that answers to nothing */
    double misfit;    /* demand: the residuals' standard deviation, a year. Decay: the deviance */
    double freedom;   /* its degrees of freedom */
} lw_form;

/* Start it as {0}. With no forms, the remarks say why. */
typedef struct {
    char item[LW_NAME_SIZE];
    size_t rows;
    lw_form forms[LW_MAX_FORMS];
    size_t form_count;
    size_t chosen;
    double reference_price; /* the mean price; NaN without prices */
    lw_span prices;
    double mean_ads;    /* NaN without advertising */
    lw_remarks remarks; /* what the data cannot tell */
} lw_fit;

/* Least squares on the sales rate, weighted by each period's length, for the linear and the power
 * form. A response that the data do not establish is left out of the chosen form, with a remark. */
void lw_fit_demand(const lw_sale *sales, size_t count, lw_fit *fit);

/* Binomial maximum likelihood for constant, delayed and Weibull decay. A richer form is chosen only
 * if a likelihood-ratio test at 1% prefers it. There is one check for each age, rising. */
void lw_fit_decay(const lw_check *checks, size_t count, lw_fit *fit);

/* The changes that put a fit into a scenario, in the best form that its model can express. */
bool lw_fit_changes(const lw_fit *fit, const lw_inputs *scenario, lw_spec *changes,
                    lw_error *error);

#endif
