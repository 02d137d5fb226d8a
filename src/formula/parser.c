/* From a formula's text to its program, by recursive descent. */
#include "base/memory.h"
#include "base/words.h"
#include "formula/names.h"
#include "formula/tokens.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    builder build;
    token next;
    int depth;
    const char *const *words; /* that could have stood at the next token */
} parser;

/* After a mistake the text seems to have ended, and so every loop does. */
static token take(parser *p)
{
    token taken = p->next;
    p->build.place = p->build.failed ? p->build.place : taken.start;
    p->next = token_at(p->build.failed ? "" : taken.end);
    return taken;
}

static bool take_if(parser *p, const char *text)
{
    bool is_next = token_is(&p->next, text);
    if (is_next)
        take(p);
    return is_next;
}

static bool is_second(const parser *p, const char *text)
{
    token second = token_at(p->next.end);
    return token_is(&second, text);
}

static const char *advice_for(const token *found, bool wants_value)
{
    if (token_is(found, "^") || token_is(found, "**"))
        return "; write pow(base, exponent)";
    if ((unsigned char)found->text[0] > 127)
        return "; use plain ASCII, such as - and *";
    if (token_is(found, "&") || token_is(found, "|"))
        return "; write && or ||";
    if (token_is(found, "'"))
        return "; Windows' cmd needs double quotes round a formula";
    if (found->text[0] == '#')
        return "; there is no preprocessor, so write 'name = ...;', or a space after a comment's #";
    if (token_is(found, "\\"))
        return "; a line cannot be continued, even in a comment";
    if (wants_value)
        return "";
    if (token_is(found, "="))
        return "; compare with ==, or give a whole name its value with 'name = ...;'";
    if (token_is(found, ","))
        return "; write vec(x, y, z) for a vector, 0.5 for a half, and a ; between names";
    bool starts_value =
        found->kind == TOKEN_NAME || found->kind == TOKEN_NUMBER || token_is(found, "(");
    return starts_value ? "; is a * or a ; missing before it?" : "";
}

static void refuse_next(parser *p, const char *wanted, bool wants_value)
{
    token found = take(p);
    if (found.kind == TOKEN_END)
        MISTAKE(&p->build, "expected %s, but the formula ends", wanted);
    if ((unsigned char)found.text[0] < ' ')
        MISTAKE(&p->build, "expected %s, not a control character", wanted);
    MISTAKE(&p->build, "expected %s, not '%s'%s", wanted, found.text,
            advice_for(&found, wants_value));
}

static void expect(parser *p, const char *symbol, const char *wanted)
{
    if (!take_if(p, symbol))
        refuse_next(p, wanted, false);
}

/* Values hold values. `depth` bounds the recursion. */
// NOLINTBEGIN(misc-no-recursion)
static formula_value parse_expression(parser *p);

static formula_value parse_call(parser *p, const token *name)
{
    builder *b = &p->build;
    const formula_function *function = function_named(b, name->text);
    if (!function)
        return number_value(known(0));
    take(p);
    formula_call call = {
        function, .word = is_second(p, ",") ? find_word(function->words, p->next.text) : NO_WORD};
    if (call.word != NO_WORD) {
        take(p);
        take(p);
    }
    p->words = call.word == NO_WORD ? function->words : NULL;
    bool has_more = !token_is(&p->next, ")");
    for (; has_more && call.count < function->most; has_more = take_if(p, ","))
        call.arguments[call.count++] = parse_expression(p);
    if (!has_more)
        expect(p, ")", "a , or a )");
    b->place = b->failed ? b->place : name->start;
    if (has_more || call.count < function->fewest)
        MISTAKE(b, "%s has too %s arguments; write %s(%s)", name->text, has_more ? "many" : "few",
                name->text, function->usage);
    if (b->failed)
        return number_value(known(0));
    return function->each ? part_by_part(b, function->each, call.arguments, call.count)
                          : function->whole(b, &call);
}

static formula_value parse_primary(parser *p)
{
    const char *const *words = p->words;
    p->words = NULL;
    if (take_if(p, "(")) {
        formula_value inner = parse_expression(p);
        expect(p, ")", "a )");
        return inner;
    }
    if (p->next.kind != TOKEN_NAME && p->next.kind != TOKEN_NUMBER)
        refuse_next(p, "a number, a name or a (", true);
    token first = take(p);
    if (first.kind == TOKEN_NAME)
        return token_is(&p->next, "(") ? parse_call(p, &first)
                                       : value_named(&p->build, first.text, words);
    if (is_octal(&first))
        MISTAKE(&p->build, "'%s' would be octal in GLSL; leave out the 0 in front", first.text);
    double number = 0;
    if (!parse_number(first.text, &number) || number > 1e38 ||
        strlen(first.text) + 1 == sizeof first.text)
        MISTAKE(&p->build, "'%s' is not a number of up to 60 digits and below 1e38", first.text);
    return number_value(known(p->build.failed ? 0 : (float)number));
}

/* Such as .x, .zx or .r */
static formula_value parse_parts(parser *p, formula_value whole)
{
    static const char letters[] = "xyzwrgba";
    token picks = take(p);
    size_t count = strlen(picks.text);
    if (count == 0 || count > MOST_PARTS || strspn(picks.text, letters) < count) {
        MISTAKE(&p->build, "a dot picks parts of a vector, as in p.x, p.xz or colour.r");
        return whole;
    }
    if (strpbrk(picks.text, "xyzw") && strpbrk(picks.text, "rgba"))
        MISTAKE(&p->build, "pick parts from xyzw or from rgba, and not from both");
    formula_value picked = {.size = (int)count};
    for (size_t i = 0; i < count; i++) {
        int part = (int)(strchr(letters, picks.text[i]) - letters) % MOST_PARTS;
        if (part >= whole.size)
            MISTAKE(&p->build, "this has no part '%c', as it holds only %d", picks.text[i],
                    whole.size);
        picked.parts[i] = whole.parts[part];
    }
    if (is_second(p, ")") && take_if(p, "(")) /* the book writes p.z() */
        take(p);
    return picked;
}

static bool go_deeper(parser *p)
{
    if (++p->depth > DEEPEST_FORMULA)
        MISTAKE(&p->build, "this is nested more than %d deep; give its parts names",
                DEEPEST_FORMULA);
    return !p->build.failed;
}

static void refuse_increment(parser *p, const token *sign)
{
    if (is_doubled_sign(sign))
        MISTAKE(&p->build, "a formula has no %s%s; write 'name %s= 1;'", sign->text, sign->text,
                sign->text);
}

/* With a value after it, as in a--b, it is two signs. */
static void refuse_trailing_increment(parser *p, const token *sign)
{
    token after = token_at(p->next.end);
    if (after.kind != TOKEN_NAME && after.kind != TOKEN_NUMBER && !token_is(&after, "("))
        refuse_increment(p, sign);
}

static formula_value parse_unary(parser *p)
{
    formula_value value = number_value(known(0));
    if (token_is(&p->next, "-") || token_is(&p->next, "+") || token_is(&p->next, "!")) {
        token sign = take(p);
        refuse_increment(p, &sign);
        value = go_deeper(p) ? parse_unary(p) : value;
        p->depth--;
        return token_is(&sign, "+")
                   ? value
                   : part_by_part(&p->build, token_is(&sign, "-") ? negated : logical_not, &value,
                                  1);
    }
    value = parse_primary(p);
    while (take_if(p, "."))
        value = parse_parts(p, value);
    return value;
}

static const formula_operator *operator_named(const char *symbol)
{
    for (const formula_operator *op = formula_operators; op->symbol; op++)
        if (strcmp(op->symbol, symbol) == 0)
            return op;
    return NULL;
}

/* Values joined by operators of at least that rank. */
static formula_value parse_operators(parser *p, int rank)
{
    formula_value sides[2] = {parse_unary(p)};
    bool has_compared = false;
    for (const formula_operator *op; (op = operator_named(p->next.text)) && op->rank >= rank;) {
        token symbol = take(p);
        refuse_trailing_increment(p, &symbol);
        if (has_compared && op->rank == COMPARING_RANK)
            MISTAKE(&p->build, "comparisons do not chain; write a < b && b < c");
        has_compared = op->rank == COMPARING_RANK;
        sides[1] = parse_operators(p, op->rank + 1);
        p->build.place = p->build.failed ? p->build.place : symbol.start;
        if ((token_is(&symbol, "==") || token_is(&symbol, "!=")) &&
            sides[0].size + sides[1].size > 2)
            MISTAKE(&p->build,
                    "%s compares numbers; for vectors write distance(a, b) %s 0, or %s(a, b) for "
                    "each part",
                    op->symbol, op->symbol, token_is(&symbol, "==") ? "equal" : "notEqual");
        sides[0] = part_by_part(&p->build, op->each, sides, 2);
    }
    return sides[0];
}

static formula_value parse_expression(parser *p)
{
    formula_value values[3] = {number_value(known(0))};
    if (go_deeper(p))
        values[0] = parse_operators(p, 0);
    if (!p->build.failed && take_if(p, "?")) {
        values[1] = parse_expression(p);
        expect(p, ":", "the : of 'condition ? a : b'");
        values[2] = parse_expression(p);
        values[0] = part_by_part(&p->build, chosen, values, 3);
    }
    p->depth--;
    return values[0];
}
// NOLINTEND(misc-no-recursion)

/* `name = ...;`, or with += and the like. Returns false if the next tokens are something else. */
static bool parse_assignment(parser *p)
{
    static const char *const types[] = {"const", "int", "float", "vec2", "vec3", "vec4", NULL};
    static const char *const signs[] = {"=", "+=", "-=", "*=", "/=", NULL};
    while (token_at(p->next.end).kind == TOKEN_NAME && find_word(types, p->next.text) != NO_WORD) {
        token type = take(p); /* GLSL needs them, so pasted lines have them */
        if (token_is(&type, "int"))
            MISTAKE(&p->build, "a formula has no int; write float, and floor(...) to round down");
    }
    token second = token_at(p->next.end);
    if (p->next.kind != TOKEN_NAME || find_word(signs, second.text) == NO_WORD)
        return false;
    token name = take(p);
    const formula_operator *op = operator_named((char[]){second.text[0], '\0'});
    formula_value sides[2] = {op ? value_named(&p->build, name.text, NULL)
                                 : number_value(known(0))};
    take(p);
    sides[1] = parse_expression(p);
    if (p->next.kind != TOKEN_END)
        expect(p, ";", "a ;");
    p->build.place = p->build.failed ? p->build.place : name.start;
    give_name(&p->build, name.text, op ? part_by_part(&p->build, op->each, sides, 2) : sides[1]);
    return !p->build.failed;
}

static void set_result(builder *b, formula_value result)
{
    if (result.size != 1 && result.size != 3)
        MISTAKE(b, "the result holds %d numbers; it must be one, or rgb(red, green, blue)",
                result.size);
    operand level = result.parts[0];
    for (int channel = 0; channel < 3; channel++)
        b->made->color_slots[channel] = slot_of(b, result.parts[result.size == 3 ? channel : 0]);
    if (result.size == 3) {
        level = binary(b, OP_ADD, binary(b, OP_ADD, level, result.parts[1]), result.parts[2]);
        level = binary(b, OP_DIVIDE, level, known(3));
    }
    b->made->level_slot = slot_of(b, level);
}

static void parse_formula(parser *p)
{
    while (parse_assignment(p))
        continue;
    take_if(p, "return");
    const char *start = p->next.start;
    if (p->next.kind == TOKEN_END)
        refuse_next(p, "a result, such as 0.5 + 0.5*noise(p)", true);
    formula_value result = parse_expression(p);
    bool is_closed = take_if(p, ";");
    if (p->next.kind != TOKEN_END)
        refuse_next(p, is_closed ? "nothing after the result" : "an operator", is_closed);
    p->build.place = p->build.failed ? p->build.place : start;
    set_result(&p->build, result);
}

bool formula_has_name(const char *text, const char *name)
{
    bool follows_dot = false;
    for (token t = token_at(text), next; t.kind != TOKEN_END; t = next) {
        next = token_at(t.end);
        if (t.kind == TOKEN_NAME && token_is(&t, name) && !follows_dot && !token_is(&next, "("))
            return token_is(&next, "=") || !is_input_name(name);
        follows_dot = token_is(&t, ".");
    }
    return false;
}

static bool source_validate(const formula_source *source, error *why)
{
    if (strlen(source->text) > LONGEST_FORMULA)
        return FAILED(why, "a formula has at most %d characters", LONGEST_FORMULA);
    for (int i = 0; i < source->numbers.count; i++)
        if (!formula_has_name(source->text, source->numbers.items[i].name))
            return FAILED(why, "there is no name '%s' for its number to replace",
                          source->numbers.items[i].name);
    return true;
}

formula *formula_compile(const formula_source *source, error *why)
{
    if (!source_validate(source, why))
        return NULL;
    formula *f = calloc(1, sizeof *f);
    char *text = f ? copy_of_text(source->text) : NULL;
    if (!text) {
        free(f);
        error_describe(why, "not enough memory for the formula");
        return NULL;
    }
    f->source = *source;
    f->source.text = text;
    f->slot_count = INPUT_SLOTS;
    parser p = {{f, text, .why = why}, .next = token_at(text)};
    parse_formula(&p);
    if (!p.build.failed) {
        skip_unused_steps(f);
        return f;
    }
    formula_free(f);
    return NULL;
}

void formula_free(formula *f)
{
    if (!f)
        return;
    for (int i = 0; i < f->noise_count; i++)
        noise_destroy(f->noises[i]);
    free(f->patch);
    aligned_free(f->values);
    aligned_free(f->vectors);
    free((char *)f->source.text);
    free(f);
}
