AM_CPPFLAGS = -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 \
    -I$(srcdir)/src -I$(srcdir) -I$(srcdir)/tests
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 \
    -Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wundef -Wvla \
    $(WERROR_CFLAGS)
ARFLAGS = cr

bin_PROGRAMS = lotwise
noinst_LIBRARIES = liblotwise.a
lotwise_LDADD = liblotwise.a

lotwise_SOURCES =
liblotwise_a_SOURCES =
include src/files.am
include importers/files.am
include tui/files.am
nodist_liblotwise_a_SOURCES = embedded/files.c

embedded = schema/001.sql schema/002.sql schema/003.sql examples/items.csv examples/terms.csv \
    examples/deliveries.csv

embedded/files.c: $(embedded) build-aux/embed Makefile
	$(AM_V_GEN)$(MKDIR_P) embedded && \
	    $(SHELL) $(srcdir)/build-aux/embed $(srcdir) $(embedded) > $@.new && mv $@.new $@

CLEANFILES = embedded/files.c

# Installing and packaging

dist_man_MANS = man/lotwise.1 man/lotwise-files.5 man/lotwise-models.7

dist_doc_DATA = \
    README.md \
    docs/architecture.md docs/daily.md docs/database.md docs/models.md docs/performance.md \
    docs/proofs.md docs/stock.md docs/together.md docs/tutorial.md docs/unattended.md

exampledir = $(docdir)/examples
dist_example_DATA = \
    examples/calendar.csv examples/deliveries.csv examples/items.csv examples/sales.csv \
    examples/spoilage.csv examples/stock.csv examples/terms-later.csv examples/terms.csv \
    examples/till.csv
dist_example_SCRIPTS = examples/nightly.sh examples/spread-batch.sh

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/lotwise

EXTRA_DIST = $(embedded) build-aux/embed build-aux/install-packages build-aux/make-deb quickstart \
    .clang-format .clang-tidy

deb: dist
	$(SHELL) $(srcdir)/build-aux/make-deb $(VERSION)

# Tests

LDADD = tests/libsupport.a liblotwise.a -lcmocka

# In both lists the slowest come first, so that none is left to run alone.
unit_tests = \
    tests/unit/daily_test \
    tests/unit/optimum_test \
    tests/unit/joint_test \
    tests/unit/cells_test \
    tests/unit/curve_test \
    tests/unit/decision_test \
    tests/unit/distribution_test \
    tests/unit/fit_test \
    tests/unit/forecast_test \
    tests/unit/general_test \
    tests/unit/lookahead_test \
    tests/unit/migrate_test \
    tests/unit/mpfi_test \
    tests/unit/proof_test \
    tests/unit/rows_test \
    tests/unit/stock_test \
    tests/unit/value_test \
    tests/unit/work_test
tests_unit_mpfi_test_LDADD = $(LDADD) -lmpfi -lmpfr

shell_tests = \
    tests/cli/undo.test \
    tests/cli/formats.test \
    tests/cli/misread.test \
    tests/cli/safety.test \
    tests/cli/workbook.test \
    tests/cli/spreadsheets.test \
    tests/cli/analysis.test \
    tests/cli/cautions.test \
    tests/cli/encodings.test \
    tests/cli/estimates.test \
    tests/cli/goods.test \
    tests/cli/habits.test \
    tests/cli/history.test \
    tests/cli/icalendar.test \
    tests/cli/import.test \
    tests/cli/items.test \
    tests/cli/lines.test \
    tests/cli/manual.test \
    tests/cli/order.test \
    tests/cli/place.test \
    tests/cli/output.test \
    tests/cli/plan.test \
    tests/cli/reference.test \
    tests/cli/release.test \
    tests/cli/sales.test \
    tests/cli/solve.test \
    tests/cli/stock.test \
    tests/cli/threads.test \
    tests/cli/together.test \
    tests/cli/proof.test \
    tests/terminal/hardy.test \
    tests/terminal/journey.test \
    tests/terminal/morning.test \
    tests/terminal/stale.test

if CAN_TEST
check_PROGRAMS = $(unit_tests)
check_LIBRARIES = tests/libsupport.a
TESTS = $(unit_tests) $(shell_tests)
else
check-local:
	@echo "make check needs cmocka and MPFI (Debian: libcmocka-dev libmpfi-dev)" >&2; exit 1
endif

tests_libsupport_a_SOURCES = tests/support/mpfi_arithmetic.h \
    tests/support/check.c tests/support/check.h tests/support/dense.c tests/support/dense.h \
    tests/support/draw.c tests/support/draw.h tests/support/exact.c tests/support/exact.h \
    tests/support/objective.c tests/support/objective.h tests/support/oracle.c \
    tests/support/oracle.h tests/support/stated.c tests/support/stated.h

EXTRA_DIST += $(shell_tests)
include tests/files.am

TEST_EXTENSIONS = .test
TEST_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export LOTWISE='$(abs_builddir)/lotwise' SOURCE='$(abs_srcdir)';

# Benchmarks. They need libnlopt-dev, python3-scipy, r-cran-forecast and time; the product does not.

BENCH_INTERPRETER = /usr/bin/python3
BENCH_SCENARIOS = 100
CLEANFILES += contest.so

bench:
	$(AM_V_CCLD)$(COMPILE) -shared -fPIC -fno-semantic-interposition -o contest.so \
	    $(srcdir)/tests/bench/contest.c $(srcdir)/tests/support/draw.c \
	    $(srcdir)/tests/support/dense.c \
	    $(srcdir)/tests/support/objective.c $(srcdir)/src/base/*.c $(srcdir)/src/scenario/*.c \
	    $(srcdir)/src/inventory/*.c $(srcdir)/src/solver/*.c \
	    $(srcdir)/src/models/*.c $(LDFLAGS) -Wl,-Bsymbolic -lnlopt $(LIBS)
	OMP_NUM_THREADS=1 $(BENCH_INTERPRETER) $(srcdir)/tests/bench/solvers.py ./contest.so $(BENCH_SCENARIOS)

bench-catalogue: lotwise
	bash $(srcdir)/tests/bench/catalogue.sh ./lotwise

bench-release: lotwise
	bash $(srcdir)/tests/bench/release.sh ./lotwise '$(OLD)'

bench-forecast: lotwise
	Rscript $(srcdir)/tests/bench/forecast.R ./lotwise $(SALES)

CASES = $(srcdir)/tests/bench/daily.csv
EXTRA_PROGRAMS = tests/bench/optimum
tests_bench_optimum_SOURCES = tests/bench/optimum.c tests/support/exact.c
tests_bench_optimum_LDADD = liblotwise.a
CLEANFILES += $(EXTRA_PROGRAMS)

bench-order: lotwise tests/bench/optimum
	tests/bench/optimum < $(CASES)
	test -z '$(ITEMS)' || bash $(srcdir)/tests/bench/loss.sh ./lotwise '$(SALES)' '$(ITEMS)'
	bash $(srcdir)/tests/bench/shop.sh ./lotwise

bench-living: lotwise
	$(BENCH_INTERPRETER) $(srcdir)/tests/bench/living.py ./lotwise '$(SALES)' '$(ITEMS)' $(SEEDS)

bench-joint: lotwise
	bash $(srcdir)/tests/bench/joint.sh ./lotwise

bench-today: lotwise
	bash $(srcdir)/tests/bench/today.sh ./lotwise

.PHONY: deb bench-release bench-today bench bench-catalogue bench-forecast bench-joint bench-living \
    bench-order
