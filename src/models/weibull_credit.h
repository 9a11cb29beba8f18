/* The cases of weibull-credit, for the model and its ledger. */
#ifndef LW_MODELS_WEIBULL_CREDIT_H
#define LW_MODELS_WEIBULL_CREDIT_H

enum {
    LW_PAYS_ON_TIME,
    LW_PAYS_IN_PART,
    LW_PAYS_LATE,
    LW_SOLD_OUT_FIRST
};

#endif
