/* The import of orders under way. */
#include "app/import/dated.h"
#include "app/import/file_kinds.h"
#include "base/memory.h"
#include "base/names.h"
#include "store/catalogue/items.h"
#include "store/daily/imported_lines.h"

#include <stdlib.h>
#include <string.h>

/* What the file's rows of one item, order number, supplier and day add up to. */
typedef struct {
    const char *name; /* the item's */
    int64_t item;
    char *number_key, *supplier_key;
    const lw_dated_row *row; /* the first */
    double ordered, received, outstanding;
    bool is_matched;
    lw_known_line known; /* if it is matched */
} listed_line;

static int by_line(const void *left, const void *right)
{
    const listed_line *first = left;
    const listed_line *second = right;
    if (first->item != second->item)
        return first->item < second->item ? -1 : 1;
    if (first->row->day != second->row->day)
        return first->row->day < second->row->day ? -1 : 1;
    const int order = strcmp(first->supplier_key, second->supplier_key);
    return order ? order : strcmp(first->number_key, second->number_key);
}

/* Lines are numbered by the file's own order of items. */
static int by_place(const void *left, const void *right)
{
    const listed_line *first = left;
    const listed_line *second = right;
    if (first->row->item != second->row->item)
        return first->row->item < second->row->item ? -1 : 1;
    return by_line(left, right);
}

static listed_line line_of_row(const lw_dated_import *import, const lw_dated_row *row)
{
    const char *name = lw_item_of_row(import, row);
    const int64_t item = lw_item_meant(import->store, name);
    const bool has_come = row->status == LW_ORDER_COME || row->status == LW_ORDER_CLOSED;
    const double received = !isnan(row->received) ? row->received : has_come ? row->units : 0;
    return (listed_line){
        .name = name,
        .item = item ? item : -1 - (int64_t)row->item, /* an unknown item has no lines */
        .number_key = lw_name_key(row->tag),
        .supplier_key = lw_name_key(row->text),
        .row = row,
        .ordered = row->units,
        .received = received,
        .outstanding = row->status < LW_ORDER_COME ? fmax(0, lw_tidy(row->units - received)) : 0};
}

static void free_line(listed_line *line)
{
    free(line->number_key);
    free(line->supplier_key);
}

static listed_line *list_lines(const lw_dated_import *import, size_t *count)
{
    listed_line *lines = lw_allocate(import->rows.count, sizeof *lines);
    for (size_t i = 0; i < import->rows.count; i++)
        lines[i] = line_of_row(import, &import->rows.rows[i]);
    qsort(lines, import->rows.count, sizeof *lines, by_line);
    *count = 0;
    for (size_t i = 0; i < import->rows.count; i++) {
        if (*count == 0 || by_line(&lines[*count - 1], &lines[i]) != 0) {
            lines[(*count)++] = lines[i];
            continue;
        }
        listed_line *sum = &lines[*count - 1];
        sum->ordered = lw_tidy(sum->ordered + lines[i].ordered);
        sum->received = lw_tidy(sum->received + lines[i].received);
        sum->outstanding = lw_tidy(sum->outstanding + lines[i].outstanding);
        sum->row = lines[i].row->status < sum->row->status ? lines[i].row : sum->row;
        free_line(&lines[i]);
    }
    return lines;
}

static lw_line_key key_of(const listed_line *line)
{
    return (lw_line_key){line->item, line->row->tag, line->row->text, line->row->day};
}

/* The ways in which a row may be a known line, the surest first. */
typedef enum {
    SAME_NUMBER_AND_DAY,
    SAME_NUMBER,
    SAME_DAY_AND_UNITS,
    SAME_DAY,
    LIKENESSES
} likeness;

static bool is_alike(const listed_line *line, const lw_known_line *known, likeness way)
{
    const bool is_on_day = known->line.due == line->row->day;
    if (way == SAME_NUMBER_AND_DAY)
        return known->has_that_number && is_on_day && !known->is_part;
    if (way == SAME_NUMBER)
        return known->has_that_number && !known->is_part;
    if (!known->has_that_day || known->is_part || (*line->number_key && known->has_number))
        return false;
    if (way == SAME_DAY_AND_UNITS)
        return (known->line.units == line->ordered || known->line.units == line->outstanding) &&
               line->row->status != LW_ORDER_DRAFT;
    /* An order with its own number and figure is not the one that lotwise placed, and one that
     * was called off takes no other with it. */
    return line->row->status < LW_ORDER_DRAFT &&
           !(*line->number_key && known->line.placed != LW_NO_DAY);
}

static bool is_taken(const listed_line *lines, size_t count, const lw_known_line *known)
{
    for (size_t i = 0; i < count; i++)
        if (lines[i].is_matched && lines[i].known.line.number == known->line.number)
            return true;
    return false;
}

static void warn_of_others(lw_dated_import *import, const listed_line *lines, size_t count,
                           const listed_line *line, const lw_known_lines *candidates)
{
    for (size_t i = 0; i < candidates->count; i++) {
        const lw_known_line *other = &candidates->items[i];
        if (other->line.state != LW_LINE_OPEN || line->outstanding == 0 ||
            (!other->has_that_number && *line->number_key && other->has_number) ||
            (other->line.due < lw_today_number() && !other->has_that_day) ||
            is_taken(lines, count, other))
            continue;
        lw_sheet_warn(import->sheet,
                      "%.60s: the file's %s are taken to come besides the %s of line %lld, due %s; "
                      "if they replace them, cancel that line",
                      line->name, lw_quantity(line->outstanding).text,
                      lw_quantity(other->line.units).text, (long long)other->line.number,
                      lw_date_of_day(other->line.due).text);
    }
}

/* The lines are one item's. No known line is matched twice. */
static void match_lines(lw_dated_import *import, listed_line *lines, size_t count)
{
    lw_known_lines *candidates = lw_allocate(count, sizeof *candidates);
    for (size_t i = 0; i < count; i++) {
        const lw_line_key key = key_of(&lines[i]);
        candidates[i] = lw_order_lines_like(import->store, &key);
        if (import->import != 0)
            lw_build_on_order_lines(import->store, import->import, &key, lines[i].name);
    }
    for (likeness way = 0; way < LIKENESSES; way++) {
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < candidates[i].count && !lines[i].is_matched; j++) {
                const lw_known_line *known = &candidates[i].items[j];
                if (!is_alike(&lines[i], known, way) || is_taken(lines, count, known))
                    continue;
                lines[i].is_matched = true;
                lines[i].known = *known;
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        warn_of_others(import, lines, count, &lines[i], &candidates[i]);
        free(candidates[i].items);
    }
    free(candidates);
}

/* Goods cannot have come later than today. */
static long day_received(const listed_line *line, long due)
{
    const long today = lw_today_number();
    const long day = line->row->first_day != LW_NO_DAY ? line->row->first_day : due;
    return day < today ? day : today;
}

/* `part_of` is the line that these units were part of; 0 if there is none. */
static int64_t add_line(lw_dated_import *import, const listed_line *line, double units, long due,
                        lw_line_state state, int64_t part_of)
{
    lw_order_line added = {
        .units = units, .unit_cost = NAN, .due = due, .placed = LW_NO_DAY, .state = state};
    lw_copy_into(added.supplier, sizeof added.supplier, line->row->text);
    if (import->import != 0)
        lw_imported_line_add(import->store, import->import, line->name, &added, line->row->tag,
                             part_of);
    return added.number;
}

static void merge_new_line(lw_dated_import *import, const listed_line *line)
{
    const lw_dated_row *row = line->row;
    /* The day of a part that came before the line was known is anyone's guess. */
    const bool adds_receipt =
        line->received > 0 &&
        (line->outstanding == 0 ? row->day != LW_NO_DAY : row->first_day != LW_NO_DAY);
    int64_t number = 0;
    if (line->outstanding > 0)
        number = add_line(import, line, line->outstanding, row->day, LW_LINE_OPEN, 0);
    if (adds_receipt)
        add_line(import, line, line->received, day_received(line, row->day), LW_LINE_RECEIVED,
                 number);
    else if (line->received > 0)
        lw_sheet_warn(import->sheet,
                      "%.60s: the %s that have come are taken to be in the last count; if they are "
                      "not, count again",
                      line->name, lw_quantity(line->received).text);
    *(line->outstanding > 0 || adds_receipt ? &import->counts.added : &import->counts.unchanged) +=
        1;
}

/* What the file says has come since the line was last listed. A line that lotwise placed had
 * nothing come before it was known; an imported one may have. */
static double newly_received(const listed_line *line)
{
    const lw_known_line *known = &line->known;
    const double unrecorded = line->received - known->received_parts;
    const double drop = known->line.units - (line->ordered - line->received);
    return lw_tidy(fmax(0, known->line.placed == LW_NO_DAY && !isnan(line->row->received)
                               ? fmin(unrecorded, drop)
                               : unrecorded));
}

static void warn_of_change(lw_dated_import *import, const listed_line *line,
                           const lw_order_line *now)
{
    const lw_order_line *old = &line->known.line;
    if (old->placed != LW_NO_DAY)
        lw_sheet_warn(import->sheet,
                      "%.60s: lotwise placed line %lld, which stood at %s due %s; the file makes "
                      "it %s %s %s. If this is an extra order, undo it, and give it its own order "
                      "number",
                      line->name, (long long)old->number,
                      lw_quantity(old->state == LW_LINE_OPEN ? old->units : 0).text,
                      lw_date_of_day(old->due).text,
                      lw_quantity(now->state == LW_LINE_CANCELLED ? 0 : now->units).text,
                      now->state == LW_LINE_RECEIVED ? "received" : "due",
                      lw_date_of_day(now->due).text);
}

static void merge_known_line(lw_dated_import *import, const listed_line *line)
{
    const lw_order_line *old = &line->known.line;
    const double arrived = newly_received(line);
    lw_order_line now = *old;
    now.state = line->outstanding > 0 ? LW_LINE_OPEN
                : arrived > 0         ? LW_LINE_RECEIVED
                                      : LW_LINE_CANCELLED;
    if (now.state != LW_LINE_CANCELLED) {
        now.units = now.state == LW_LINE_OPEN ? line->outstanding : arrived;
        now.due = now.state == LW_LINE_OPEN
                      ? line->row->day
                      : day_received(line, line->row->day == LW_NO_DAY ? old->due : line->row->day);
    }
    if (*line->supplier_key && old->placed == LW_NO_DAY &&
        !lw_is_same_name(old->supplier, line->row->text))
        lw_copy_into(now.supplier, sizeof now.supplier, line->row->text);
    const bool moves = now.state != old->state || now.units != old->units || now.due != old->due;
    /* What has been seen to arrive is not undone by a list of what was expected. */
    const bool is_same =
        old->state == LW_LINE_RECEIVED || !(moves || !lw_equal(now.supplier, old->supplier) ||
                                            (*line->number_key && !line->known.has_number));
    *(is_same ? &import->counts.unchanged : &import->counts.changed) += 1;
    if (old->state == LW_LINE_RECEIVED && line->outstanding > 0 && line->row->day > old->due &&
        line->row->day >= lw_today_number())
        lw_sheet_warn(import->sheet,
                      "%.60s: line %lld was received on %s, so the file's %s are not expected "
                      "again; if they are more, give them their own order number",
                      line->name, (long long)old->number, lw_date_of_day(old->due).text,
                      lw_quantity(line->outstanding).text);
    if (is_same)
        return;
    if (moves && !(now.state == LW_LINE_RECEIVED && now.units == old->units))
        warn_of_change(import, line, &now);
    if (import->import != 0)
        lw_order_line_change(import->store, &now, line->row->tag, import->import);
    if (now.state == LW_LINE_OPEN && arrived > 0)
        add_line(import, line, arrived, day_received(line, old->due), LW_LINE_RECEIVED,
                 old->number);
}

static void merge_line(lw_dated_import *import, const listed_line *line)
{
    const lw_line_key key = key_of(line);
    const int64_t changed = lw_line_changed_by_hand(import->store, &key, line->outstanding,
                                                    line->is_matched ? line->known.line.number : 0);
    if (changed != 0) {
        import->counts.unchanged++;
        lw_sheet_note(import->sheet,
                      "Line %lld, of %.60s, was changed by hand since it had the file's figures, "
                      "and stays as it is.",
                      (long long)changed, line->name);
    } else {
        (line->is_matched ? merge_known_line : merge_new_line)(import, line);
    }
}

static void merge_orders(lw_dated_import *import)
{
    size_t count = 0;
    listed_line *lines = list_lines(import, &count);
    for (size_t first = 0, end = 1; end <= count; end++) {
        if (end < count && lines[end].item == lines[first].item)
            continue;
        match_lines(import, lines + first, end - first);
        first = end;
    }
    qsort(lines, count, sizeof *lines, by_place);
    for (size_t i = 0; i < count; i++) {
        merge_line(import, &lines[i]);
        free_line(&lines[i]);
    }
    free(lines);
}

bool lw_import_orders(lw_store *store, const lw_file_request *request,
                      const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const lw_dated_kind kind = {&lw_orders_file, "orders", "line", merge_orders};
    return lw_import_dated(&kind, store, request, work_options, report, error);
}
