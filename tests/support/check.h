/* cmocka, and what the unit tests share. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include "scenario/result.h"

#include <gsl/gsl_rng.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_close(actual, expected, relative)                                                   \
    check_close(actual, expected, relative, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
#define RUN_TESTS(tests) cmocka_run_group_tests(tests, start_tests, stop_tests)

void check_close(double actual, double expected, double relative, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);

int start_tests(void **state);
int stop_tests(void **state);

/* The tests' generator, seeded afresh. */
gsl_rng *seeded(unsigned long seed);
/* `usual` times $LOTWISE_TEST_SCALE, for a longer hunt by hand. */
unsigned long trials(unsigned long usual);

/* From "key=value key=value"; breaks are joined by semicolons. */
lw_inputs inputs_from(const char *assignments);
lw_result solved(const char *assignments);

#endif
