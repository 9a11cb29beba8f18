#include "app/batch.h"

#include "analysis/problem.h"
#include "base/memory.h"
#include "importers/scenario_file.h"
#include "models/registry.h"
#include "report/results.h"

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
    lw_writer *writer;
    lw_table table;
    batch_row *rows;
    size_t count;
} batch;

static void take_row(batch *state)
{
    lw_sheet *sheet = &state->sheet;
    batch_row *row = &state->rows[state->count++];
    row->line = sheet->rows.line;
    row->name = lw_copy(lw_sheet_text(sheet, LW_FIELD_NAME));
    row->spec = lw_scenario_file_row(sheet);
    row->fault = NULL;
    if (sheet->is_row_bad) {
        const lw_bad_cell *cell = &sheet->bad_cells[0];
        const bool is_named = !*cell->column || strstr(cell->why, ": ");
        row->fault = is_named ? lw_copy(cell->why)
                              : lw_printf("%s: '%s' is %s", cell->column, cell->value, cell->why);
        lw_sheet_forget_bad_cells(sheet);
    }
}

static void solve_row(void *context, size_t index)
{
    const batch *state = context;
    batch_row *row = &state->rows[index];
    if (row->fault) {
        lw_result_refuse(&row->result, lw_model_name(&row->spec), LW_INVALID, row->fault);
    } else {
        lw_problem problem = {0};
        lw_problem_add(&problem, lw_spec_copy(&row->spec));
        lw_problem_solve(&problem, NULL, &row->result);
        lw_problem_free(&problem);
    }
    if (state->writer->format == LW_FORMAT_TABLE)
        return;
    /* Printing exact numbers takes about as long as solving, so the threads share that too. */
    lw_table own = {.columns = state->table.columns, .column_count = state->table.column_count};
    lw_put_result(&own, row->name, &row->result);
    lw_text_truncate(&row->encoded, 0);
    lw_encode_row(state->writer, &own, 0, &row->encoded);
    lw_table_clear_rows(&own);
}

static void pass_row_on(batch *state, const batch_row *row, lw_batch_log *log)
{
    if (state->writer->format == LW_FORMAT_TABLE)
        lw_put_result(&state->table, row->name, &row->result);
    else
        lw_write_encoded_row(state->writer, &state->table, row->encoded.bytes);
    if (lw_is_solved(&row->result))
        return;
    char message[2 * LW_MESSAGE_SIZE];
    lw_format(message, sizeof message, "%s: line %ld: %s", lw_sheet_name(&state->sheet), row->line,
              row->result.warnings);
    log->warn(log->context, message);
    log->unsolved_count++;
}

static void drop_rows(batch *state)
{
    for (; state->count > 0; state->count--) {
        batch_row *row = &state->rows[state->count - 1];
        free(row->name);
        free(row->fault);
        lw_spec_free(&row->spec);
    }
}

static bool run_rows(batch *state, const lw_effort *effort, lw_batch_log *log, lw_error *error)
{
    for (lw_row_status status = LW_ROW_READ; status == LW_ROW_READ; drop_rows(state)) {
        while (state->count < ROWS_AT_ONCE &&
               (status = lw_sheet_next(&state->sheet, "Solving", error)) == LW_ROW_READ)
            take_row(state);
        if (status == LW_ROW_FAILED ||
            !lw_run_work(&(lw_work){NULL, state->count, solve_row, state, NULL}, effort, error))
            return false;
        for (size_t i = 0; i < state->count; i++)
            pass_row_on(state, &state->rows[i], log);
        if (!(status == LW_ROW_END ? lw_write_last_rows : lw_write_rows)(state->writer,
                                                                         &state->table, error))
            return false;
    }
    return true;
}

/* A heading written like a parameter was meant as one; any other is just not ours. */
static bool check_columns(const lw_sheet *sheet, lw_batch_log *log, lw_error *error)
{
    for (size_t i = 0; i < sheet->column_count; i++) {
        const lw_sheet_column *column = &sheet->columns[i];
        if (column->field != LW_IGNORED || column->is_mapped || !column->sample)
            continue;
        if (column->rival == LW_IGNORED && *column->title &&
            !column->title[strspn(column->title, "abcdefghijklmnopqrstuvwxyz_")])
            return LW_FAIL(
                error, LW_BAD_INPUT,
                "%s: unknown parameter '%s' in the headings; to ignore the column, add --map '%s='",
                lw_sheet_name(sheet), column->title, column->title);
        char message[LW_MESSAGE_SIZE];
        lw_format(message, sizeof message, "%s: ignored the column '%s'", lw_sheet_name(sheet),
                  column->title);
        log->warn(log->context, message);
    }
    return lw_sheet_has(sheet, LW_FIELD_PARAMETERS + LW_DEMAND) ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "%s: no column gives demand; name one with --map 'HEADER=demand'",
                   lw_sheet_name(sheet));
}

bool lw_batch(const lw_reading *reading, const lw_effort *effort, lw_writer *writer,
              lw_batch_log *log, lw_error *error)
{
    batch state = {.writer = writer, .rows = lw_allocate(ROWS_AT_ONCE, sizeof *state.rows)};
    lw_add_result_columns(&state.table, true);
    const bool ok = lw_scenario_file_open(&state.sheet, reading, effort, error) &&
                    check_columns(&state.sheet, log, error) && run_rows(&state, effort, log, error);
    drop_rows(&state);
    for (size_t i = 0; i < ROWS_AT_ONCE; i++)
        lw_text_free(&state.rows[i].encoded);
    free(state.rows);
    lw_table_free(&state.table);
    lw_sheet_close(&state.sheet);
    return ok;
}
