/* Markdown and LaTeX: the sentences and tables that people see, without the charts. Text is
 * escaped, so that it stays text. The LaTeX is a fragment that needs no packages. */
#include "base/unicode.h"
#include "output/formats.h"

#include <string.h>

static bool is_latex(const lw_writer *writer)
{
    return writer->format == &lw_latex_format;
}

static void add_latex_char(lw_text *text, char letter)
{
    static const char spelt[] = "\\~^<>|";
    static const char *const names[] = {"backslash", "asciitilde", "asciicircum",
                                        "less",      "greater",    "bar"};
    const char *place = strchr(spelt, letter);
    if (place)
        lw_text_printf(text, "\\text%s{}", names[place - spelt]);
    else if (strchr("&%$#_{}", letter))
        lw_text_printf(text, "\\%c", letter);
    else if (strchr("[*", letter)) /* at the start of a row, these would belong to the \\ before */
        lw_text_printf(text, "{%c}", letter);
    else
        lw_text_add_char(text, letter);
}

/* What would begin a list or a rule at the start of a block: "1. ", "2) ", "- ", "+ " or "---".
 * NULL if there is none. */
static const char *block_mark(const char *text)
{
    const char *mark = text + strspn(text, "0123456789");
    if (mark > text)
        return (*mark == '.' || *mark == ')') && (!mark[1] || mark[1] == ' ') ? mark : NULL;
    return (*mark == '-' || *mark == '+') && strchr(" -", mark[1]) ? mark : NULL;
}

static void put_escaped(lw_writer *writer, const char *raw, bool begins_block)
{
    lw_text printable = {0};
    lw_text text = {0};
    lw_text_add_printable(&printable, raw);
    const char *start = lw_text_string(&printable);
    start += begins_block ? strspn(start, " ") : 0; /* four spaces would make it code */
    const char *mark = begins_block ? block_mark(start) : NULL;
    for (const char *at = start; *at; at++) {
        if (is_latex(writer))
            add_latex_char(&text, *at);
        else
            lw_text_printf(&text, "%s%c", at == mark || strchr("\\`*_[]<>|&#~$", *at) ? "\\" : "",
                           *at);
    }
    lw_writer_put(writer, lw_text_string(&text));
    lw_text_free(&printable);
    lw_text_free(&text);
}

/* With no cells, the titles. */
static void put_line(lw_writer *writer, const lw_table *table, const lw_cell *cells)
{
    const char *before = is_latex(writer) ? "" : "| ";
    for (size_t i = 0; i < table->column_count; i++) {
        if (!table->columns[i].title)
            continue;
        lw_text shown = {0};
        if (cells)
            lw_cell_show(&cells[i], &shown);
        lw_writer_put(writer, before);
        put_escaped(writer, cells ? lw_text_string(&shown) : table->columns[i].title, false);
        lw_text_free(&shown);
        before = is_latex(writer) ? " & " : " | ";
    }
    lw_writer_put(writer, is_latex(writer) ? " \\\\\n" : " |\n");
}

static void put_alignments(lw_writer *writer, const lw_table *table, const char *left,
                           const char *right)
{
    for (const lw_column *column = table->columns; column < table->columns + table->column_count;
         column++)
        if (column->title)
            lw_writer_put(writer, column->style >= LW_AS_WHOLE || column->style == LW_AS_MIXED
                                      ? right
                                      : left);
}

static void open_table(lw_writer *writer, const lw_table *table)
{
    if (is_latex(writer)) {
        lw_writer_put(writer, "\\begin{tabular}{");
        put_alignments(writer, table, "l", "r");
        lw_writer_put(writer, "}\n");
    }
    put_line(writer, table, NULL);
    if (!is_latex(writer))
        put_alignments(writer, table, "|---", "|--:");
    lw_writer_put(writer, is_latex(writer) ? "\\hline\n" : "|\n");
}

static void put_rows(lw_writer *writer, const lw_table *table)
{
    for (size_t row = 0; row < lw_table_rows(table); row++)
        put_line(writer, table, lw_table_row(table, row));
}

static void close_table(lw_writer *writer)
{
    lw_writer_put(writer, is_latex(writer) ? "\\end{tabular}\n\n" : "\n");
}

static bool is_shown(const lw_table *table)
{
    for (size_t i = 0; i < table->column_count; i++)
        if (table->columns[i].title)
            return lw_table_rows(table) > 0;
    return false;
}

static void put_report(lw_writer *writer, const lw_report *report)
{
    /* What goes before and after the text: in Markdown, and then in LaTeX. */
    static const char *const marks[][4] = {[LW_LEAD] = {"", "", "", ""},
                                           [LW_HEADING] = {"## ", "", "\\subsection*{", "}"},
                                           [LW_PARAGRAPH] = {"", "", "", ""},
                                           [LW_BULLET] = {"- ", "", "\\textbullet{} ", ""}};
    for (const lw_block *block = report->blocks; block < report->blocks + report->block_count;
         block++) {
        if (block->kind == LW_TABLE && is_shown(block->table))
            lw_writer_put_table(writer, block->table);
        if (block->kind >= LW_TABLE)
            continue;
        const char *const *mark = marks[block->kind] + (is_latex(writer) ? 2 : 0);
        lw_writer_put(writer, mark[0]);
        put_escaped(writer, block->text, true);
        lw_writer_put(writer, mark[1]);
        lw_writer_put(writer, "\n\n");
    }
}

#define MARKUP                                                                                     \
    .is_for_people = true, .put_report = put_report, .put_rows = put_rows,                         \
    .open_table = open_table, .close_table = close_table

const lw_output_format lw_markdown_format = {.name = "markdown", .extension = "md", MARKUP};
const lw_output_format lw_latex_format = {.name = "latex", .extension = "tex", MARKUP};
