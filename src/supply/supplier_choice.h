/* A scenario under each supplier's terms is an offer. Every offer is solved, and the best wins. A
 * scenario with no quotes is one offer. */
#ifndef LW_SUPPLY_SUPPLIER_CHOICE_H
#define LW_SUPPLY_SUPPLIER_CHOICE_H

#include "base/text.h"
#include "scenario/result.h"
#include "solver/goal.h"

typedef struct {
    lw_spec spec;
    lw_parameters quoted;
    lw_parameters from_sales;
    char *code;        /* the supplier's own code for the item, or NULL */
    char *ignored;     /* the names of terms that the model cannot express, or NULL */
    lw_remarks *fault; /* why it cannot be solved; NULL if `inputs` holds `spec` */
    lw_inputs inputs;
} lw_offer;

/* Start it as {0}, and add at least one offer. */
typedef struct {
    lw_offer *items;
    size_t count;
    lw_remarks warnings; /* about quotes that were left out */
    int64_t sales_stamp; /* if the demand is to come from sales: changes when they do */
} lw_offers;

/* Takes over `spec`. */
lw_offer *lw_offers_add(lw_offers *offers, lw_spec spec);
void lw_offer_set_fault(lw_offer *offer, const lw_remarks *fault);
void lw_offers_free(lw_offers *offers);
/* Drops the offers that are from another supplier than that one. */
void lw_keep_supplier_of(lw_offers *offers, size_t number);

/* A change to make to every offer's inputs before solving. */
typedef struct {
    void (*apply)(lw_inputs *inputs, const void *context);
    const void *context;
} lw_input_change;

/* Clears the pins. */
extern const lw_input_change lw_unpinned;
/* Also clears the delivery fee, for a line that shares it with others. */
extern const lw_input_change lw_unpinned_line;

/* `change` may be NULL. */
void lw_offer_solve(const lw_offer *offer, const lw_input_change *change, lw_result *result);
/* Returns the offer that `result` belongs to. */
const lw_offer *lw_solve_best_offer(const lw_offers *offers, const lw_input_change *change,
                                    lw_result *result);

/* As above, with a proof that covers every offer. */
const lw_offer *lw_prove_best_offer(const lw_offers *offers, const lw_input_change *change,
                                    lw_proof_effort effort, lw_result *result);

/* The first two with another way to get a result, such as evaluating a given policy. */
typedef struct {
    void (*run)(const lw_inputs *inputs, const void *context, lw_result *result);
    const void *context;
} lw_method;

void lw_offer_run(const lw_offer *offer, const lw_input_change *change, const lw_method *method,
                  lw_result *result);
const lw_offer *lw_run_best_offer(const lw_offers *offers, const lw_input_change *change,
                                  const lw_method *method, lw_result *result);

/* Changes whenever any offer's inputs do. */
int64_t lw_offers_fingerprint(const lw_offers *offers);

/* True unless `supplier` is unset, "auto" or "none". */
bool lw_names_supplier(const char *supplier);

#endif
