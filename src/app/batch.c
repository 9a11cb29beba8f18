#include "app/batch.h"

#include "base/memory.h"
#include "importers/read/layout.h"
#include "importers/scenario_file.h"
#include "models/registry.h"
#include "report/reading.h"
#include "report/results.h"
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
    batch_row rows[ROWS_AT_ONCE];
    size_t count;
} chunk;

/* While the other threads solve one chunk, the caller's thread writes the last and reads the next.
 */
typedef struct {
    lw_sheet sheet;
    lw_exchange exchange;
    lw_row_status status;
    lw_writer *writer;
    lw_batch_log *log;
    lw_table table;
    chunk *solving, *in_transfer;
    lw_error *error;
} batch;

static void take_row(batch *state, batch_row *row)
{
    lw_sheet *sheet = &state->sheet;
    row->line = lw_sheet_line(sheet);
    row->name = lw_copy(lw_sheet_text(sheet, LW_SCENARIO_NAME));
    row->spec = lw_read_scenario(sheet, &state->exchange);
    row->fault = NULL;
    if (sheet->is_row_bad) {
        const lw_bad_cell *cell = &sheet->bad_cells[0];
        row->fault = *cell->column ? lw_printf("%s '%s': %s", cell->column, cell->value, cell->why)
                                   : lw_copy(cell->why);
        lw_sheet_forget_bad_cells(sheet);
    }
}

static void solve_row(void *context, size_t index)
{
    const batch *state = context;
    batch_row *row = &state->solving->rows[index];
    if (row->fault) {
        lw_result_refuse(&row->result, lw_model_name(&row->spec), LW_INVALID, row->fault);
    } else {
        lw_offers offers = {0};
        lw_offers_add(&offers, lw_spec_copy(&row->spec));
        lw_solve_best_offer(&offers, NULL, &row->result);
        lw_offers_free(&offers);
    }
    if (!state->writer->format->encode_row)
        return;
    /* Printing exact numbers takes about as long as solving, so the threads share that too. */
    lw_table own = {.columns = state->table.columns, .column_count = state->table.column_count};
    lw_put_result(&own, row->name, &row->result);

    state->writer->format->encode_row(state->writer, &own, 0, &row->encoded);
    lw_table_clear_rows(&own);
}

static void pass_row_on(batch *state, const batch_row *row)
{
    if (!state->writer->format->encode_row)
        lw_put_result(&state->table, row->name, &row->result);
    else
        lw_write_encoded_row(state->writer, &state->table, row->encoded.bytes);
    if (lw_is_solved(&row->result) || state->log->unsolved_count++ >= LW_SCREENFUL)
        return;
    char message[2 * LW_MESSAGE_SIZE];
    lw_format(message, sizeof message, "%s: line %ld: %s", lw_sheet_name(&state->sheet), row->line,
              lw_worded(&row->result.warnings).text);
    state->log->warn(state->log->context, message);
}

static void empty_chunk(chunk *part)
{
    for (; part->count > 0; part->count--) {
        batch_row *row = &part->rows[part->count - 1];
        free(row->name);
        free(row->fault);
        lw_spec_free(&row->spec);
        lw_text_free(&row->encoded);
    }
}

static void write_and_read_chunk(void *context)
{
    batch *state = context;
    chunk *part = state->in_transfer;
    for (size_t i = 0; i < part->count; i++)
        pass_row_on(state, &part->rows[i]);
    if (part->count == ROWS_AT_ONCE && !lw_write_rows(state->writer, &state->table, state->error))
        state->status = LW_ROW_FAILED;
    empty_chunk(part);
    while (part->count < ROWS_AT_ONCE && state->status == LW_ROW_READ &&
           (state->status = lw_sheet_next(&state->sheet, "Solving", state->error)) == LW_ROW_READ)
        take_row(state, &part->rows[part->count++]);
}

static bool run_rows(batch *state, const lw_work_options *work_options)
{
    do {
        if (!lw_run_work(
                &(lw_work){NULL, state->solving->count, solve_row, state, write_and_read_chunk},
                work_options, state->error) ||
            state->status == LW_ROW_FAILED)
            return false;
        chunk *solved = state->solving;
        state->solving = state->in_transfer;
        state->in_transfer = solved;
    } while (state->solving->count + state->in_transfer->count > 0);
    return lw_write_last_rows(state->writer, &state->table, state->error);
}

static void log_reading(const lw_sheet *sheet, const lw_batch_log *log)
{
    lw_strings sentences = lw_describe_reading(sheet);
    for (size_t i = 0; i < sentences.count; i++)
        log->warn(log->context, sentences.items[i]);
    lw_strings_free(&sentences);
}

bool lw_batch(const lw_reading *reading, const lw_work_options *work_options, lw_writer *writer,
              lw_batch_log *log, lw_error *error)
{
    chunk *chunks = lw_allocate(2, sizeof *chunks);
    batch state = {.status = LW_ROW_READ,
                   .writer = writer,
                   .log = log,
                   .solving = &chunks[0],
                   .in_transfer = &chunks[1],
                   .error = error};
    lw_add_result_columns(&state.table, true);
    const bool ok = lw_sheet_open(&state.sheet, lw_batch_schema(), reading, work_options, error) &&
                    run_rows(&state, work_options);
    if (ok)
        log_reading(&state.sheet, log);
    empty_chunk(&chunks[0]);
    empty_chunk(&chunks[1]);
    free(chunks);
    lw_table_free(&state.table);
    lw_sheet_close(&state.sheet);
    return ok;
}
