/* The solver's own ledger as a plain function of a policy, for searches that know nothing of
 * its method: the dense search of the tests, and the peers in the benchmark. */
#ifndef TESTS_SUPPORT_OBJECTIVE_H
#define TESTS_SUPPORT_OBJECTIVE_H

#include "solver/subproblem.h"

/* Profit or negated cost a year; minus infinity if the policy breaks a limit or a pin. */
double policy_gain(lw_solver_context *solver, const lw_policy *policy);

#endif
