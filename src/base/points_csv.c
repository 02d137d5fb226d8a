#include "base/points_csv.h"

#include "base/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 256, LONGEST_FIELD = 96, MOST_AXES = 8 };

typedef struct {
    const char *at;
    int line;
    char separator;
} reader;

typedef struct {
    int line, count;
    bool is_blank;
    char fields[MOST_COLUMNS][LONGEST_FIELD];
} row;

/* The first line with text decides. A comma comes late, as it may be a decimal one. */
static char separator_of(const char *text)
{
    bool seen[256] = {false}, quoted = false;
    for (text += strspn(text, " \t\r\n"); *text && (quoted || !strchr("\r\n", *text)); text++) {
        quoted ^= *text == '"';
        seen[(unsigned char)*text] |= !quoted;
    }
    for (const char *choice = ";\t,"; *choice; choice++)
        if (seen[(unsigned char)*choice])
            return *choice;
    return ' ';
}

/* Steps over one character, or a CRLF. */
static void advance(reader *r)
{
    if (r->at[0] == '\r' && r->at[1] == '\n')
        r->at++;
    r->line += *r->at == '\n' || *r->at == '\r';
    r->at++;
}

static bool at_line_end(const reader *r)
{
    return !*r->at || *r->at == '\n' || *r->at == '\r';
}

/* Returns false if a quote is left open. A field too long to be a number is cut, and marked. */
static bool read_field(reader *r, char *field)
{
    size_t length = 0;
    r->at += strspn(r->at, " ");
    bool may_quote = *r->at == '"', quoted = false;
    for (; *r->at && (quoted || (!at_line_end(r) && *r->at != r->separator)); advance(r)) {
        if (may_quote && *r->at == '"')
            quoted = !quoted;
        else if (length < LONGEST_FIELD - 1)
            field[length++] = *r->at;
        else
            field[length - 1] = '~';
    }
    while (length > 0 && isspace((unsigned char)field[length - 1]))
        length--;
    field[length] = '\0';
    return !quoted;
}

static bool read_row(reader *r, row *cells, error *why)
{
    cells->line = r->line;
    cells->count = 0;
    cells->is_blank = true;
    for (bool more = true; more; r->at += more) {
        if (cells->count == MOST_COLUMNS)
            return FAILED(why, "%d: there are more than %d columns", cells->line, MOST_COLUMNS);
        if (!read_field(r, cells->fields[cells->count]))
            return FAILED(why, "%d: a quote is never closed", cells->line);
        cells->is_blank &= !*cells->fields[cells->count++];
        more = !at_line_end(r);
    }
    while (cells->count > 0 && !*cells->fields[cells->count - 1])
        cells->count--;
    if (*r->at)
        advance(r);
    return true;
}

static bool field_number(const reader *r, const char *field, double *value)
{
    char text[LONGEST_FIELD];
    memcpy(text, field, strlen(field) + 1);
    char *comma = strchr(text, ',');
    if (comma && (r->separator != ',' || !strchr(text, '.')))
        *comma = '.';
    return parse_number(text, value);
}

typedef struct {
    int dimensions, column[MOST_AXES];
    int header_width; /* 0 without a header */
} layout;

static int axis_named(const char *field)
{
    const char *names = "xyzw", *found = field[0] && !field[1]
                                             ? strchr(names, tolower((unsigned char)*field))
                                             : NULL;
    return found ? (int)(found - names) : -1;
}

static bool choose_layout(const reader *r, const row *first, layout *plan, error *why)
{
    bool named[4] = {false}, has_number = false;
    for (int i = 0; i < first->count; i++) {
        int axis = axis_named(first->fields[i]);
        has_number |= field_number(r, first->fields[i], &(double){0});
        if (axis < 0)
            continue;
        if (named[axis])
            return FAILED(why, "%d: two columns are named %s", first->line, first->fields[i]);
        named[axis] = true;
        plan->column[axis] = i;
        plan->dimensions++;
    }
    if (plan->dimensions > 0 || !has_number) {
        plan->header_width = first->count;
        for (int axis = 0; axis == 0 || axis < plan->dimensions; axis++)
            if (!named[axis])
                return FAILED(why, "%d: the header has no column named %c", first->line,
                              "xyzw"[axis]);
        return true;
    }
    if (first->count > MOST_AXES)
        return FAILED(why, "%d: a point has at most %d coordinates", first->line, MOST_AXES);
    *plan = (layout){first->count, .column = {0, 1, 2, 3, 4, 5, 6, 7}};
    return true;
}

static bool add_point(const reader *r, const row *cells, const layout *plan, buffer *found,
                      error *why)
{
    int expected = plan->header_width ? plan->header_width : plan->dimensions;
    if (cells->count > expected)
        return FAILED(why, "%d: %d fields, where the first row has %d", cells->line, cells->count,
                      expected);
    for (int axis = 0; axis < plan->dimensions; axis++) {
        int column = plan->column[axis];
        double value;
        if (column >= cells->count || !*cells->fields[column])
            return FAILED(why, "%d: column %d is empty", cells->line, column + 1);
        if (!field_number(r, cells->fields[column], &value))
            return FAILED(why, "%d: '%s' is not a finite number", cells->line,
                          cells->fields[column]);
        buffer_append(found, &value, sizeof value);
    }
    return !found->failed || FAILED(why, "%d: not enough memory", cells->line);
}

bool parse_points(const buffer *text, point_list *points, error *why)
{
    reader r = {text->size ? text->data : "", 1, '\0'};
    const char *end = r.at + text->size;
    if (strncmp(r.at, "sep=", 4) == 0 && r.at[4]) { /* Excel's hint */
        r.separator = r.at[4];
        r.at += 5;
    } else {
        r.separator = separator_of(r.at);
    }
    row cells;
    layout plan = {0};
    buffer found = {0};
    bool fine = true;
    while (fine && *r.at) {
        fine = read_row(&r, &cells, why);
        /* Comments may only lead: further down, # starts a spreadsheet's error value. */
        bool is_first = plan.dimensions == 0;
        if (!fine || cells.is_blank || (is_first && strncmp(cells.fields[0], "# ", 2) == 0))
            continue;
        fine = !is_first || choose_layout(&r, &cells, &plan, why);
        if (fine && !(is_first && plan.header_width))
            fine = add_point(&r, &cells, &plan, &found, why);
    }
    if (fine && (r.at < end || found.size == 0))
        fine = FAILED(why,
                      r.at < end ? "%d: a zero byte; this is not text" : "%d: there are no points",
                      r.line);
    if (!fine)
        buffer_free(&found);
    *points = (point_list){plan.dimensions,
                           fine ? found.size / sizeof(double) / (size_t)plan.dimensions : 0,
                           (void *)found.data};
    return fine;
}
