#include "app/plan/batch.h"

#include "base/memory.h"
#include "base/pipeline.h"
#include "importers/read/layout.h"
#include "importers/scenario_file.h"
#include "models/registry.h"
#include "report/import/reading.h"
#include "report/plan/results.h"
#include "report/wording.h"
#include "supply/supplier_choice.h"

#include <stdlib.h>
#include <string.h>

enum {
    ROWS_AT_ONCE = 1024
};

typedef struct {
    long line;
    char *name;
    lw_spec spec;
    char *fault;
    lw_result result;
    lw_text encoded;
} batch_row;

typedef struct {
    lw_sheet sheet;
    lw_exchange exchange;
    lw_row_status status;
    lw_writer *writer;
    lw_batch_log *log;
    lw_table table;
    lw_proof_effort effort;
} batch;

static void take_row(batch *state, batch_row *row)
{
    lw_sheet *sheet = &state->sheet;
    row->line = lw_sheet_line(sheet);
    row->name = lw_copy(lw_sheet_text(sheet, LW_SCENARIO_NAME));
    row->spec = lw_read_scenario(sheet, &state->exchange);
    row->fault = NULL;
    row->encoded = (lw_text){0};
    if (sheet->is_row_bad) {
        const lw_bad_cell *cell = &sheet->bad_cells[0];
        row->fault = *cell->column ? lw_printf("%s '%s': %s", cell->column, cell->value, cell->why)
                                   : lw_copy(cell->why);
        lw_sheet_forget_bad_cells(sheet);
    }
}

static void put_row(lw_table *table, const batch_row *row)
{
    lw_put_result(table, row->name, &row->result);
    lw_put_proof(table, &row->result);
}

static void solve_row(void *context, void *item)
{
    const batch *state = context;
    batch_row *row = item;
    if (row->fault) {
        lw_result_refuse(&row->result, lw_model_name(&row->spec), LW_INVALID, row->fault);
    } else {
        lw_offers offers = {0};
        lw_offers_add(&offers, lw_spec_copy(&row->spec));
        lw_prove_best_offer(&offers, NULL, state->effort, &row->result);
        lw_offers_free(&offers);
    }
    if (!state->writer->format->encode_row)
        return;
    /* Printing exact numbers takes about as long as solving, so the threads share that too. */
    lw_table own = {.columns = state->table.columns, .column_count = state->table.column_count};
    put_row(&own, row);
    state->writer->format->encode_row(state->writer, &own, 0, &row->encoded);
    lw_table_clear_rows(&own);
}

static void pass_row_on(batch *state, const batch_row *row)
{
    if (!state->writer->format->encode_row)
        put_row(&state->table, row);
    else
        lw_write_encoded_row(state->writer, &state->table, row->encoded.bytes);
    if (lw_is_solved(&row->result) || state->log->unsolved_count++ >= LW_SCREENFUL)
        return;
    char message[2 * LW_MESSAGE_SIZE];
    lw_format(message, sizeof message, "%s: line %ld: %s", lw_sheet_name(&state->sheet), row->line,
              lw_worded(&row->result.warnings).text);
    state->log->warn(state->log->context, message);
}

static void free_row(void *item)
{
    batch_row *row = item;
    free(row->name);
    free(row->fault);
    lw_spec_free(&row->spec);
    lw_text_free(&row->encoded);
}

static bool write_rows(void *context, void *rows, size_t count, lw_error *error)
{
    batch *state = context;
    for (size_t i = 0; i < count; i++)
        pass_row_on(state, (batch_row *)rows + i);
    return count < ROWS_AT_ONCE || lw_write_rows(state->writer, &state->table, error);
}

static bool read_rows(void *context, void *rows, size_t *count, lw_error *error)
{
    batch *state = context;
    while (*count < ROWS_AT_ONCE && state->status == LW_ROW_READ &&
           (state->status = lw_sheet_next(&state->sheet, "Solving", error)) == LW_ROW_READ)
        take_row(state, (batch_row *)rows + (*count)++);
    return state->status != LW_ROW_FAILED;
}

static void log_reading(const lw_sheet *sheet, const lw_batch_log *log)
{
    lw_strings sentences = lw_describe_reading(sheet);
    for (size_t i = 0; i < sentences.count; i++)
        log->warn(log->context, sentences.items[i]);
    lw_strings_free(&sentences);
}

bool lw_batch(const lw_reading *reading, lw_proof_effort effort,
              const lw_work_options *work_options, lw_writer *writer, lw_batch_log *log,
              lw_error *error)
{
    batch state = {.status = LW_ROW_READ, .writer = writer, .log = log, .effort = effort};
    const lw_pipeline pipeline = {NULL,         0,         sizeof(batch_row),
                                  ROWS_AT_ONCE, read_rows, solve_row,
                                  write_rows,   free_row,  .context = &state};
    lw_add_result_columns(&state.table, true);
    lw_add_proof_columns(&state.table);
    const bool ok = lw_sheet_open(&state.sheet, lw_batch_schema(), reading, work_options, error) &&
                    lw_run_pipeline(&pipeline, work_options, error) &&
                    lw_write_last_rows(writer, &state.table, error);
    if (ok)
        log_reading(&state.sheet, log);

    lw_table_free(&state.table);
    lw_sheet_close(&state.sheet);
    return ok;
}
