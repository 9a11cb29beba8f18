AM_CPPFLAGS = -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 \
    -I$(srcdir)/src -I$(srcdir) -I$(srcdir)/tests
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 \
    -Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wundef -Wvla \
    $(WERROR_CFLAGS)
ARFLAGS = cr

bin_PROGRAMS = lotwise
noinst_LIBRARIES = liblotwise.a
lotwise_LDADD = liblotwise.a

lotwise_SOURCES = \
    src/cli/analysis_commands.c src/cli/command.c src/cli/command.h src/cli/console.c \
    src/cli/console.h src/cli/daily_commands.c src/cli/help.c src/cli/help.h \
    src/cli/history_commands.c src/cli/main.c src/cli/options.c src/cli/options.def \
    src/cli/options.h src/cli/output_file.c src/cli/output_file.h src/cli/scenario_commands.c \
    src/cli/solve_commands.c src/cli/supplier_commands.c \
    tui/app.c tui/app.h tui/dialog.c tui/dialog.h tui/frame.c tui/frame.h tui/input.c tui/input.h \
    tui/keys.c tui/keys.h tui/line.c tui/line.h tui/list.c tui/list.h tui/loop.c tui/loop.h \
    tui/paths.c tui/paths.h tui/terminal.c tui/terminal.h tui/tui.c tui/tui.h tui/viewer.c \
    tui/viewer.h \
    tui/screens/compare.c tui/screens/days.c tui/screens/editor.c tui/screens/editor.h \
    tui/screens/editor_view.c tui/screens/help.c tui/screens/history.c \
    tui/screens/import_actions.c tui/screens/model_picker.c tui/screens/model_picker.h \
    tui/screens/open.h tui/screens/plan.c tui/screens/read_file.c tui/screens/result.c \
    tui/screens/risk.c tui/screens/scenario_actions.c tui/screens/scenario_actions.h \
    tui/screens/scenarios.c tui/screens/sensitivity.c tui/screens/suppliers.c tui/screens/today.c

liblotwise_a_SOURCES = \
    src/base/arena.c src/base/arena.h \
    src/base/date.c src/base/date.h src/base/error.c src/base/error.h src/base/file.c \
    src/base/file.h src/base/interval.h src/base/json.c src/base/json.h src/base/macros.h \
    src/base/memory.c src/base/memory.h src/base/name_index.c src/base/name_index.h \
    src/base/names.c src/base/names.h src/base/number.c src/base/number.h src/base/pipeline.c \
    src/base/pipeline.h src/base/roots.c src/base/roots.h src/base/span.h src/base/text.c \
    src/base/text.h src/base/unicode.c src/base/unicode.h src/base/weekdays.c src/base/weekdays.h \
    src/base/work.c src/base/work.h \
    src/scenario/figures.h src/scenario/inputs.c src/scenario/inputs.h src/scenario/parameter.c \
    src/scenario/parameter.h src/scenario/parameter_set.c src/scenario/parameter_set.h \
    src/scenario/parameters.def src/scenario/remarks.c src/scenario/remarks.def \
    src/scenario/remarks.h src/scenario/result.c src/scenario/result.h src/scenario/spec.c \
    src/scenario/spec.h src/scenario/value.c src/scenario/value.h \
    src/inventory/basis.h src/inventory/basis_derivatives.c src/inventory/basis_enclosure.c \
    src/inventory/cycle.h src/inventory/cycle_cache.c src/inventory/cycle_cache.h \
    src/inventory/cycle_formulas.h src/inventory/demand.c src/inventory/demand.h \
    src/inventory/integral.c src/inventory/integral.h src/inventory/interval_arithmetic.h \
    src/inventory/jet_arithmetic.h src/inventory/ledger.h src/inventory/model.c \
    src/inventory/model.h src/inventory/plain_arithmetic.h src/inventory/shelf.c \
    src/inventory/shelf.h src/inventory/shortage.c src/inventory/shortage.h src/inventory/tariff.c \
    src/inventory/tariff.h src/inventory/validate.c src/inventory/validate.h \
    src/models/account_enclosures.c src/models/account_jets.h src/models/account_jets_2.c \
    src/models/account_jets_3.c src/models/account_jets_4.c src/models/account_values.c \
    src/models/accounts.h src/models/bookkeeping.h src/models/examples.c src/models/examples.h \
    src/models/fresh_salvage.c src/models/general.c src/models/inflation_credit.c \
    src/models/ledgers.h src/models/registry.c src/models/registry.h src/models/tiered_credit.c \
    src/models/trend_backlog.c src/models/weibull_credit.c src/models/weibull_credit.h \
    src/models/weibull_credit_ledger.h \
    src/solver/box_bound.c src/solver/box_bound.h src/solver/branch_and_bound.c \
    src/solver/branch_and_bound.h src/solver/concave_bound.c src/solver/concave_bound.h \
    src/solver/domain.c src/solver/domain.h src/solver/evaluate.c src/solver/evaluate.h \
    src/solver/goal.h src/solver/infeasibility.c src/solver/infeasibility.h \
    src/solver/local_search.c src/solver/local_search.h src/solver/multipliers.c \
    src/solver/multipliers.h src/solver/multistart.c src/solver/multistart.h src/solver/outcome.c \
    src/solver/outcome.h src/solver/proof.c src/solver/proof.h src/solver/quadratic.c \
    src/solver/quadratic.h src/solver/smooth_problem.h src/solver/solver.c src/solver/solver.h \
    src/solver/sqp.c src/solver/sqp.h src/solver/subproblem.c src/solver/subproblem.h \
    src/supply/ladder.c src/supply/ladder.h src/supply/price_move.c src/supply/price_move.h \
    src/supply/quote.c src/supply/quote.h src/supply/search_limit.c src/supply/search_limit.h \
    src/supply/supplier_choice.c src/supply/supplier_choice.h \
    src/joint/basket.c src/joint/basket.h src/joint/curve_tracing.c src/joint/curve_tracing.h \
    src/joint/delivery.c src/joint/delivery.h src/joint/gain_curve.c src/joint/gain_curve.h \
    src/joint/knapsack.c src/joint/knapsack.h src/joint/rhythm.c src/joint/rhythm.h \
    src/joint/sourcing.c src/joint/sourcing.h \
    src/forecast/distribution.c src/forecast/distribution.h src/forecast/fit.c src/forecast/fit.h \
    src/forecast/fit_decay.c src/forecast/fit_demand.c src/forecast/forecast.c \
    src/forecast/forecast.h src/forecast/last_year.c src/forecast/last_year.h src/forecast/level.c \
    src/forecast/level.h src/forecast/paths.c src/forecast/paths.h src/forecast/record.c \
    src/forecast/record.h src/forecast/sales_model.c src/forecast/sales_model.h \
    src/forecast/shop.c src/forecast/shop.h src/forecast/track_record.c \
    src/forecast/track_record.h \
    src/daily/decision.c src/daily/decision.h src/daily/fee_shares.c src/daily/fee_shares.h \
    src/daily/horizon.c src/daily/horizon.h src/daily/item.c src/daily/item.h \
    src/daily/joint_line.c src/daily/joint_line.h src/daily/lookahead.c src/daily/lookahead.h \
    src/daily/morning.c src/daily/morning.h src/daily/projection.c src/daily/projection.h \
    src/daily/roll_forward.c src/daily/roll_forward.h src/daily/simple_rules.c \
    src/daily/simple_rules.h src/daily/simulation.c src/daily/simulation.h src/daily/stock.c \
    src/daily/stock.h src/daily/tuning.c src/daily/tuning.h \
    src/analysis/alternatives.c src/analysis/alternatives.h src/analysis/comparison.c \
    src/analysis/comparison.h src/analysis/convert_model.c src/analysis/convert_model.h \
    src/analysis/curves.c src/analysis/curves.h src/analysis/evaluate_policy.c \
    src/analysis/evaluate_policy.h src/analysis/expectation.c src/analysis/expectation.h \
    src/analysis/explain.c src/analysis/explain.h src/analysis/policy_search.c \
    src/analysis/policy_search.h src/analysis/risk.c src/analysis/risk.h src/analysis/sampling.c \
    src/analysis/sampling.h src/analysis/study.c src/analysis/study.h src/analysis/study_request.c \
    src/analysis/verify.c src/analysis/verify.h \
    importers/read/amount.c importers/read/amount.h importers/read/code_page.c \
    importers/read/code_page.h importers/read/columns.c importers/read/columns.h \
    importers/read/csv_source.c importers/read/csv_source.h importers/read/damage.c \
    importers/read/damage.h importers/read/dates.c importers/read/dates.h \
    importers/read/encoding.c importers/read/encoding.h importers/read/field.c \
    importers/read/field.h importers/read/heading.c importers/read/heading.h \
    importers/read/heading_row.c importers/read/heading_row.h importers/read/layout.c \
    importers/read/layout.h importers/read/number_format.c importers/read/number_format.h \
    importers/read/numeral.c importers/read/numeral.h importers/read/origin.c \
    importers/read/origin.h importers/read/payment.c importers/read/payment.h \
    importers/read/profile.c importers/read/profile.h importers/read/sheet.c \
    importers/read/sheet.h importers/read/source.c importers/read/source.h importers/read/styles.c \
    importers/read/styles.h importers/read/words.c importers/read/words.h \
    importers/read/workbook.c importers/read/workbook.h importers/read/workbook_index.c \
    importers/read/workbook_index.h importers/read/xml_part.c importers/read/xml_part.h \
    importers/calendar_file.c importers/checks_file.c importers/checks_file.h \
    importers/currency_marks.c importers/currency_marks.h importers/dated_rows.c \
    importers/dated_rows.h importers/orders_file.c importers/packaging.c importers/packaging.h \
    importers/records.c importers/records.h importers/sale_status.c importers/sale_status.h \
    importers/sales_calendar.c importers/sales_calendar.h importers/sales_columns.c \
    importers/sales_columns.h importers/sales_file.c importers/sales_file.h \
    importers/sales_periods.c importers/sales_periods.h importers/scenario_columns.c \
    importers/scenario_file.c importers/scenario_file.h importers/stock_file.c \
    importers/terms_columns.c importers/terms_columns.h importers/terms_file.c \
    importers/terms_file.h importers/terms_numbers.c importers/terms_numbers.h \
    src/store/backup.c src/store/backup.h src/store/calendar.c src/store/calendar.h \
    src/store/check.c src/store/check.h src/store/currencies.c src/store/currencies.h \
    src/store/failure.c src/store/file_checks.c src/store/file_checks.h src/store/fits.c \
    src/store/fits.h src/store/history.c src/store/history.h src/store/imports.c \
    src/store/imports.h src/store/journal.c src/store/journal.h src/store/mappings.c \
    src/store/mappings.h src/store/migrate.c src/store/migrate.h src/store/plans.c \
    src/store/plans.h src/store/quote_sql.h src/store/quotes.c src/store/quotes.h \
    src/store/recover.c src/store/recover.h src/store/runs.c src/store/runs.h src/store/sales.c \
    src/store/sales.h src/store/sales_staging.c src/store/sales_staging.h src/store/scenarios.c \
    src/store/scenarios.h src/store/simulations.c src/store/simulations.h src/store/spec_json.c \
    src/store/sql.c src/store/sql.h src/store/staging.c src/store/staging.h src/store/stock.c \
    src/store/stock.h src/store/store.c src/store/store.h src/store/studies.c src/store/studies.h \
    src/store/summaries.c src/store/summaries.h src/store/types.h \
    src/output/bars.c src/output/bars.h src/output/chart.c src/output/chart.h \
    src/output/chart_svg.c src/output/chart_svg.h src/output/csv_format.c src/output/drawing.c \
    src/output/drawing.h src/output/formats.c src/output/formats.h src/output/grid.c \
    src/output/grid.h src/output/json_format.c src/output/layout.c src/output/layout.h \
    src/output/markup_formats.c src/output/page.c src/output/page.h src/output/plot.c \
    src/output/plot.h src/output/report.c src/output/report.h src/output/table.c \
    src/output/table.h src/output/text_format.c src/output/writer.c src/output/writer.h \
    src/output/xlsx_format.c \
    src/report/advice.c src/report/advice.h src/report/baskets.c src/report/cases.c \
    src/report/cases.h src/report/cautions.c src/report/cautions.h src/report/comparison.c \
    src/report/comparison.h src/report/curves.c src/report/curves.h src/report/delivery_totals.c \
    src/report/delivery_totals.h src/report/fits.c src/report/fits.h src/report/forecasts.c \
    src/report/forecasts.h src/report/history.c src/report/history.h src/report/imports.c \
    src/report/imports.h src/report/models.c src/report/models.h src/report/order_groups.c \
    src/report/order_groups.h src/report/orders.c src/report/orders.h src/report/plans.c \
    src/report/plans.h src/report/price_moves.c src/report/price_moves.h src/report/reading.c \
    src/report/reading.h src/report/results.c src/report/results.h src/report/rhythms.c \
    src/report/rhythms.h src/report/risk.c src/report/risk.h src/report/scenarios.c \
    src/report/scenarios.h src/report/sensitivity.c src/report/sensitivity.h \
    src/report/simulations.c src/report/simulations.h src/report/stock.c src/report/stock.h \
    src/report/study_svg.c src/report/study_svg.h src/report/sweep.c src/report/sweep.h \
    src/report/terms.c src/report/terms.h src/report/today.c src/report/today.h \
    src/report/verification.c src/report/verification.h src/report/wording.c \
    src/report/wording.def src/report/wording.h \
    src/app/batch.c src/app/batch.h src/app/browse.c src/app/browse.h src/app/compare.c \
    src/app/compare.h src/app/currencies.c src/app/currencies.h src/app/defaults.c \
    src/app/defaults.h src/app/deliveries.c src/app/deliveries.h src/app/demo.c src/app/demo.h \
    src/app/demo_morning.c src/app/draft.c src/app/draft.h src/app/draft_file.c \
    src/app/each_item.c src/app/each_item.h src/app/edit.c src/app/edit.h src/app/export.c \
    src/app/export.h src/app/file_kinds.c src/app/file_kinds.h src/app/file_request.h \
    src/app/fit.c src/app/forecast.c src/app/forecast.h src/app/history.c src/app/history.h \
    src/app/import_dated.c src/app/import_sales.c src/app/import_scenarios.c \
    src/app/import_terms.c src/app/item_terms.c src/app/item_terms.h src/app/joint_order.c \
    src/app/joint_order.h src/app/joint_plan.c src/app/joint_plan.h src/app/known_items.c \
    src/app/known_items.h src/app/manage_scenarios.c src/app/manage_scenarios.h src/app/order.c \
    src/app/order.h src/app/plan.c src/app/plan.h src/app/plan_report.c src/app/risk.c \
    src/app/risk.h src/app/shop.c src/app/shop.h src/app/simulate.c src/app/simulate.h \
    src/app/simulate_item.c src/app/simulate_item.h src/app/solve.c src/app/solve.h \
    src/app/stage_terms.c src/app/stage_terms.h src/app/stock.c src/app/stock.h src/app/studies.c \
    src/app/studies.h src/app/suppliers.c src/app/suppliers.h src/app/target.c src/app/target.h \
    src/app/today.c src/app/today.h src/app/undo.c src/app/undo.h src/app/undo_import.c \
    src/app/undo_import.h src/app/verify.c src/app/verify.h
nodist_liblotwise_a_SOURCES = embedded/files.c

embedded = schema/001.sql schema/002.sql examples/items.csv examples/terms.csv \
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
    docs/proofs.md docs/together.md docs/tutorial.md docs/unattended.md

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
    tests/unit/daily_test tests/unit/optimum_test tests/unit/joint_test tests/unit/cells_test \
    tests/unit/curve_test tests/unit/fit_test tests/unit/forecast_test tests/unit/general_test \
    tests/unit/migrate_test tests/unit/mpfi_test tests/unit/proof_test tests/unit/rows_test \
    tests/unit/value_test tests/unit/work_test
tests_unit_mpfi_test_LDADD = $(LDADD) -lmpfi -lmpfr

shell_tests = \
    tests/cli/safety.test tests/cli/workbook.test tests/cli/analysis.test tests/cli/cautions.test \
    tests/cli/estimates.test tests/cli/formats.test tests/cli/habits.test tests/cli/history.test \
    tests/cli/import.test tests/cli/manual.test tests/cli/misread.test tests/cli/order.test \
    tests/cli/output.test tests/cli/plan.test tests/cli/reference.test tests/cli/release.test \
    tests/cli/sales.test tests/cli/solve.test tests/cli/threads.test tests/cli/together.test \
    tests/cli/proof.test tests/cli/undo.test tests/terminal/hardy.test tests/terminal/journey.test \
    tests/terminal/morning.test

test_data = \
    tests/data/README.md tests/data/clean.csv tests/data/excel-german.csv tests/data/formats/1.db \
    tests/data/formats/2.db tests/data/formats/shop-2.db tests/data/formats/write-shop \
    tests/data/release/0.2.0.jsonl tests/data/release/0.2.0.script tests/data/release/till.csv \
    tests/data/release/stock.csv tests/data/release/calendar.csv tests/data/release/orders.csv \
    tests/data/release/deliveries.csv tests/data/formats/write tests/data/general.csv \
    tests/data/general.expected.csv tests/data/misread/items-codes-called-totals.csv \
    tests/data/misread/items-foreign-currency-dropped.csv \
    tests/data/misread/items-shelf-life-never.csv \
    tests/data/misread/items-unit-price-suggests-min-price.csv \
    tests/data/misread/sales-closed-sundays.csv tests/data/misread/sales-column-y-as-per-year.csv \
    tests/data/misread/sales-return-row.csv tests/data/misread/sales-revenue-as-units.csv \
    tests/data/misread/sales-till-lines.csv tests/data/misread/terms-barcodes-in-e-notation.csv \
    tests/data/misread/terms-discount-in-money-read-as-share.csv \
    tests/data/misread/terms-divisor-taken-as-price.csv \
    tests/data/misread/terms-lead-business-days.csv \
    tests/data/misread/terms-net-price-discounted-twice.csv \
    tests/data/misread/terms-nfd-splits-ladder.csv tests/data/misread/terms-price-per-case.csv \
    tests/data/misread/terms-price-unit-taken-as-price.csv \
    tests/data/misread/terms-quantity-per-unit-as-minimum.csv \
    tests/data/misread/terms-stray-quotes.csv \
    tests/data/misread/terms-tier-max-qty-caps-ladder.csv \
    tests/data/misread/terms-wholesaler-cases.csv \
    tests/data/misread/terms-year-first-two-digit.csv tests/data/papers.csv \
    tests/data/papers.expected.csv tests/data/papers.printed.csv tests/data/published-models.csv \
    tests/data/published-models.expected.csv tests/data/release/0.1.0.jsonl \
    tests/data/release/0.1.0.script tests/data/release/items.csv tests/data/release/sales.csv \
    tests/data/release/spoilage.csv tests/data/release/terms-later.csv \
    tests/data/release/terms.csv tests/data/trend-1.printed-sensitivity.csv \
    tests/data/unicode-text.csv \
    tests/terminal/screens/editor-200x60.txt tests/terminal/screens/editor-80x24.txt \
    tests/terminal/screens/heat-map-200x60.txt tests/terminal/screens/heat-map-80x24.txt \
    tests/terminal/screens/help-200x60.txt tests/terminal/screens/help-80x24.txt \
    tests/terminal/screens/history-200x60.txt tests/terminal/screens/history-80x24.txt \
    tests/terminal/screens/import-200x60.txt tests/terminal/screens/import-80x24.txt \
    tests/terminal/screens/models-200x60.txt tests/terminal/screens/models-80x24.txt \
    tests/terminal/screens/odd-names.txt tests/terminal/screens/order-size-200x60.txt \
    tests/terminal/screens/order-size-80x24.txt tests/terminal/screens/result-200x60.txt \
    tests/terminal/screens/result-80x24.txt tests/terminal/screens/scenarios-200x60.txt \
    tests/terminal/screens/scenarios-80x24.txt tests/terminal/screens/suppliers-200x60.txt \
    tests/terminal/screens/suppliers-80x24.txt tests/terminal/screens/tornado-200x60.txt \
    tests/terminal/screens/tornado-80x24.txt tests/terminal/screens/welcome-200x60.txt \
    tests/terminal/screens/welcome-80x24.txt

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
    tests/support/oracle.h

EXTRA_DIST += $(shell_tests) $(test_data) tests/support/lib.sh tests/support/tmux.sh \
    tests/fuzz/run tests/fuzz/fuzz.h tests/fuzz/reader.c tests/fuzz/value.c tests/fuzz/date.c \
    tests/fuzz/payment.c tests/fuzz/workbook.c tests/install/run tests/support/workbooks.py \
    tests/support/styles.py tests/support/release.py

TEST_EXTENSIONS = .test
TEST_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export LOTWISE='$(abs_builddir)/lotwise' SOURCE='$(abs_srcdir)';

# Benchmarks. They need libnlopt-dev, python3-scipy, r-cran-forecast and time; the product does not.

BENCH_INTERPRETER = /usr/bin/python3
BENCH_SCENARIOS = 100
EXTRA_DIST += tests/bench/contest.c tests/bench/contest.h tests/bench/solvers.py \
    tests/bench/catalogue.sh tests/bench/forecast.R tests/bench/loss.sh tests/bench/shop.sh \
    tests/bench/joint.sh tests/bench/lib.sh tests/bench/today.sh \
    tests/bench/daily.csv tests/bench/release.sh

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

bench-joint: lotwise
	bash $(srcdir)/tests/bench/joint.sh ./lotwise

bench-today: lotwise
	bash $(srcdir)/tests/bench/today.sh ./lotwise

.PHONY: deb bench-release bench-today bench bench-catalogue bench-forecast bench-joint bench-order
