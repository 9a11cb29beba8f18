/* What a policy yields when the parameters are not as planned, and which policy does best then.
 * evaluate_policy.h says what a policy holds fixed. */
#ifndef LW_ANALYSIS_RISK_H
#define LW_ANALYSIS_RISK_H

#include "analysis/sampling.h"
#include "base/work.h"
#include "supply/supplier_choice.h"

enum {
    LW_RISK_BINS = 10,
    LW_MAX_SAMPLES = 1000000
};

/* Values are of the scenario's own objective, profit or cost. */
typedef enum {
    LW_RISK_SAMPLES,
    LW_RISK_MEAN,
    LW_RISK_DEVIATION,
    LW_RISK_LOWEST,
    LW_RISK_P5,
    LW_RISK_P50,
    LW_RISK_P95,
    LW_RISK_HIGHEST,
    LW_RISK_LOSS_CHANCE,    /* NaN for a cost */
    LW_RISK_LIMIT_BROKEN,   /* the share of draws in which the policy broke a limit, and either left
                               stock unsold or had the nearest feasible one stand in */
    LW_RISK_UNSOLVED,       /* the share with no policy at all, which the other figures leave out */
    LW_RISK_BEST_ORDER_QTY, /* these four are NaN if none can be named */
    LW_RISK_BEST_BACKLOG,
    LW_RISK_BEST_MEAN,
    LW_RISK_BEST_GAIN,
    LW_RISK_FIGURES
} lw_risk_figure;

typedef struct {
    double figure[LW_RISK_FIGURES];
    double unsold_share; /* of the draws; part of LW_RISK_LIMIT_BROKEN */
    char best_supplier[LW_NAME_SIZE];
    double bins[LW_RISK_BINS]; /* shares of the draws, in equal steps from lowest to highest */
    struct {
        lw_parameter_id parameter;
        double share;               /* of the variance, by squared correlation */
    } causes[LW_MAX_UNCERTAINTIES]; /* the largest first */
    size_t cause_count;
} lw_risk;

const char *lw_risk_figure_name(lw_risk_figure figure);

/* `policy` must be solved. The same request gives the same result on any number of threads. */
bool lw_assess_risk(const lw_offers *offers, const lw_result *policy,
                    const lw_risk_request *request, const lw_work_options *work_options,
                    lw_risk *risk, lw_error *error);

#endif
