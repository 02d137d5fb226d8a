/* Version 1 took some formulas that mean something else in GLSL. This says the same in other words.
 */
#include "base/yaml_number.h"
#include "formula/names.h"
#include "formula/tokens.h"
#include "scene/file/migrate.h"

static bool compiles(const document *d, int n, const char *text)
{
    formula_source source = {.text = text};
    error why;
    int numbers = value_for(d, n, "numbers");
    for (int i = 0; i < mapping_size(d, numbers); i += 2) {
        const int *pair = children_of(d, numbers) + i;
        double value;
        if (parse_yaml_number(text_of(d, pair[1]), &value) && fabs(value) <= FAR)
            formula_numbers_set(&source.numbers, text_of(d, pair[0]), (float)value, &why);
    }
    formula *f = formula_compile(&source, &why);
    bool is_compiled = f != NULL;
    formula_free(f);
    return is_compiled;
}

static bool is_directive(const token *t)
{
    return t->text[0] == '#';
}

/* A directive was a comment, and a backslash could only be the end of one. */
static token old_token_at(const char *from)
{
    token t = token_at(from);
    while (is_directive(&t) || token_is(&t, "\\"))
        t = token_at(t.start + strcspn(t.start, "\n"));
    return t;
}

/* Copies the blanks and comments before the next token. */
static void copy_gap(const char *from, buffer *out)
{
    token t = token_at(from);
    for (; is_directive(&t) || token_is(&t, "\\"); t = token_at(from)) {
        buffer_print(out, "%.*s ", (int)(t.start + 1 - from), from);
        from = t.start + strcspn(t.start, "\n");
        buffer_append(out, t.start + 1, (size_t)(from - t.start - 1));
    }
    buffer_append(out, from, (size_t)(t.start - from));
}

static bool is_equality(const token *t)
{
    return token_is(t, "==") || token_is(t, "!=");
}

/* Whether a comparison's side stops at this token. */
static bool is_border(const token *t)
{
    static const char *const borders[] = {"",   "(", ")",  ",",  ";",  "?",  ":",      "&&",
                                          "||", "=", "+=", "-=", "*=", "/=", "return", NULL};
    return find_word(borders, t->text) != NO_WORD;
}

/* The == or != after the side that starts at `t`, or else the border there. */
static token end_of_side(token t)
{
    for (int depth = 0; t.kind != TOKEN_END; t = old_token_at(t.end)) {
        if (depth == 0 && !token_is(&t, "(") && (is_equality(&t) || is_border(&t)))
            break;
        depth += token_is(&t, "(") - token_is(&t, ")");
    }
    return t;
}

static void copy_token(const token *before, const token *t, buffer *out)
{
    const char *start = t->start;
    while (is_octal(t) && start[0] == '0' && start[1] >= '0' && start[1] <= '9')
        start++;
    if (token_is(t, "int") && old_token_at(t->end).kind == TOKEN_NAME) {
        buffer_print(out, "float");
    } else if (token_is(before, ".") && strpbrk(t->text, "xyzw")) {
        static const char channels[] = "rgba";
        for (const char *c = t->text; *c; c++) {
            const char *channel = strchr(channels, *c);
            buffer_print(out, "%c", channel ? "xyzw"[channel - channels] : *c);
        }
    } else {
        buffer_print(out, "%.*s%s", (int)(t->end - start), start, is_doubled_sign(t) ? " " : "");
    }
}

/* a == b becomes equal(a, b), which still works on each part. */
static void reword(const char *text, buffer *out)
{
    struct {
        const char *comma, *end;
    } calls[DEEPEST_FORMULA];
    int open = 0;
    token before = {TOKEN_END, text, text, ""};
    for (;;) {
        token t = old_token_at(before.end);
        for (; open > 0 && calls[open - 1].end == t.start; open--)
            buffer_print(out, ")");
        copy_gap(before.end, out);
        if (t.kind == TOKEN_END)
            return;
        token middle = is_border(&before) && !token_is(&before, ")") ? end_of_side(t) : before;
        if (is_equality(&middle) && middle.start > t.start && open < DEEPEST_FORMULA) {
            buffer_print(out, "%s(", token_is(&middle, "==") ? "equal" : "notEqual");
            calls[open].comma = middle.start;
            calls[open++].end = end_of_side(old_token_at(middle.end)).start;
        }
        if (open > 0 && calls[open - 1].comma == t.start)
            buffer_print(out, ",");
        else
            copy_token(&before, &t, out);
        before = t;
    }
}

int migrate_formula(document *d, int n)
{
    int value = value_for(d, n, "value");
    const char *text = value == NO_NODE ? "" : text_of(d, value);
    if (!*text || strlen(text) > LONGEST_FORMULA || compiles(d, n, text))
        return n;
    buffer reworded = {0};
    reword(text, &reworded);
    node place = *node_at(d, value);
    int made =
        reworded.failed ? NO_NODE : document_add_text(d, reworded.data, place.line, place.column);
    buffer_free(&reworded);
    return document_with(d, n, "value", made);
}
