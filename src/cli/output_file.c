#include "cli/output_file.h"

#include "store/file_checks.h"

#include <string.h>
#include <unistd.h>

static const char *output_path(const lw_session *session)
{
    const char *path = lw_session_option(session, LW_OPT_OUTPUT);
    return lw_equal(path, "-") || (path && lw_is_open_as(path, STDOUT_FILENO)) ? NULL : path;
}

bool lw_choose_format(lw_session *session, const lw_command *command)
{
    static const lw_output_format *const formats[] = {LW_OFFERED_FORMATS};
    const char *names[LW_COUNT(formats) + 1] = {0};
    for (size_t i = 0; i < LW_COUNT(formats); i++)
        names[i] = formats[i]->name;
    int index = command->prefers_csv;
    if (!lw_option_choice(&session->arguments, LW_OPT_FORMAT, names, &index, &session->error))
        return false;
    const char *path = output_path(session);
    const lw_output_format *named =
        lw_format_of_file(lw_or(lw_session_option(session, LW_OPT_OUTPUT), ""));
    const bool is_excel = lw_session_option(session, LW_OPT_EXCEL) != NULL;
    const lw_output_format *format =
        named && !lw_session_option(session, LW_OPT_FORMAT) ? named : formats[index];
    if (is_excel && format != &lw_csv_format)
        return LW_FAIL(&session->error, LW_USAGE,
                       "--excel is a form of CSV, so it goes with no other format");
    if (format == &lw_xlsx_format && !path && session->writer.is_terminal)
        return LW_FAIL(&session->error, LW_USAGE,
                       "a workbook cannot be shown here; add -o FILE.xlsx");
    if (path && (named ? named != format : lw_names_svg(path)))
        lw_report_caution(&session->report, "%s is written as %s, whatever its name says%s", path,
                          format->name, named ? "" : "; --svg draws a chart");
    const char *chart = lw_session_option(session, LW_OPT_SVG);
    if (chart && strchr(chart, '.') && !lw_names_svg(chart))
        lw_report_caution(&session->report, "%s is written as SVG, whatever its name says", chart);
    session->writer.format = is_excel ? &lw_excel_format : format;
    return true;
}

bool lw_open_output(lw_session *session)
{
    const char *path = output_path(session);
    if (!path)
        return true;
    lw_defer_interrupts();
    if (!lw_check_output(session->store, path, &session->error) ||
        !lw_new_file_open(&session->output, path, &session->error))
        return false;
    session->has_output = true;
    session->writer = (lw_writer){.stream = session->output.stream,
                                  .format = session->writer.format,
                                  .is_unicode = session->writer.is_unicode};
    return true;
}

bool lw_close_output(lw_session *session, bool keeps, lw_error *error)
{
    lw_writer *writer = &session->writer;
    if (!session->has_output)
        return lw_write_report(writer, &session->report, error);
    lw_writer console = {.stream = stdout, .format = &lw_text_format};
    lw_report said = {0};
    const bool is_kept = lw_new_file_close(
        &session->output, keeps && lw_write_report(writer, &session->report, error), error);
    if (is_kept && writer->format->is_for_people)
        lw_report_say(&said, LW_PARAGRAPH, "Wrote %s.", output_path(session));
    else if (is_kept)
        lw_report_say(&said, LW_PARAGRAPH, "Wrote %zu row%s to %s.", writer->row_count,
                      lw_plural((double)writer->row_count), output_path(session));
    const bool ok = !keeps || (is_kept && lw_write_report(&console, &said, error));
    lw_report_free(&said);
    lw_writer_free(&console);
    return ok;
}
