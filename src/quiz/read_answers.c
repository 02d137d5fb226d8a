/* Pairs the lines of a program's output with the questions, or says why they do not pair. */
#include "quiz/quiz.h"

#include "base/text.h"
#include "quiz/answer_line.h"

#include <math.h>
#include <string.h>

enum { LONGEST_QUOTE = 60, LONGEST_QUESTION = 400 };

typedef struct {
    text_span rest;
    char counted_break; /* a carriage return, if the text has no line feed */
    int breaks;
    text_span line; /* without the spaces round it */
    int number;     /* of that line, as an editor shows it */
} line_reader;

static line_reader lines_of(const buffer *text)
{
    const char *start = text->size ? text->data : "";
    return (line_reader){.rest = {start, start + text->size},
                         .counted_break = memchr(start, '\n', text->size) ? '\n' : '\r'};
}

static bool is_break(char c)
{
    return c == '\n' || c == '\r';
}

static bool is_space(char c)
{
    return c == ' ' || c == '\t' || is_break(c);
}

/* Moves to the next line that is not blank. */
static bool next_line(line_reader *r)
{
    const char *at = r->rest.start;
    for (; at < r->rest.end && is_space(*at); at++)
        r->breaks += *at == r->counted_break;
    r->line.start = at;
    while (at < r->rest.end && !is_break(*at))
        at++;
    r->rest.start = at;
    while (at > r->line.start && is_space(at[-1]))
        at--;
    r->line.end = at;
    r->number = r->breaks + 1;
    return at > r->line.start;
}

/* "line 3, 'its text',". Anything but plain ASCII could upset a terminal, and becomes '?'. */
static error name_line(const line_reader *r)
{
    char quote[LONGEST_QUOTE + 1] = "";
    const char *at = r->line.start;
    for (int i = 0; i < LONGEST_QUOTE && at < r->line.end; i++, at++)
        quote[i] = (char)(*at >= ' ' && *at <= '~' ? *at : is_space(*at) ? ' ' : '?');
    error name;
    error_describe(&name, "line %d, '%s%s',", r->number, quote, at < r->line.end ? "..." : "");
    return name;
}

error name_question(const quiz *z, int index)
{
    buffer text = {0};
    print_question(&text, &z->questions[index]);
    error name;
    error_describe(&name, "question %d (%.*s%s)", index + 1, LONGEST_QUESTION,
                   text.failed ? quiz_functions[z->questions[index].function].word : text.data,
                   text.size > LONGEST_QUESTION ? "..." : "");
    buffer_free(&text);
    return name;
}

static bool starts_with_word(text_span line, const char *word)
{
    return take_word(&line, word) && (line.start == line.end || is_space(*line.start));
}

static bool is_progress(text_span line)
{
    for (; line.start < line.end; line.start++) {
        text_span rest = line;
        if (take_word(&rest, "scanline") || take_word(&rest, "remaining") ||
            take_word(&rest, "progress") || take_word(&rest, "render") ||
            take_word(&rest, "done") || take_word(&rest, "%"))
            return true;
    }
    return false;
}

static const char *explain_stray_line(text_span line)
{
    if (starts_with_word(line, "p3") || starts_with_word(line, "p6"))
        return "starts a PPM picture; the program must answer the questions, and not render";
    if (is_progress(line))
        return "is progress text; send it to standard error";
    for (int f = 0; f < FUNCTION_COUNT; f++)
        if (starts_with_word(line, quiz_functions[f].word))
            return "starts with a question's word; an answer is only numbers, miss or skip";
    return "is not numbers, miss or skip; send any other text to standard error";
}

static bool count_lines(const buffer *text, bool is_finished, int *count, error *why)
{
    *count = 0;
    if (text->failed)
        return FAILED(why, "not enough memory");
    for (line_reader r = lines_of(text); next_line(&r); ++*count) {
        answer reply;
        if (!is_finished && r.rest.start == r.rest.end)
            break;
        if (!parse_answer_line(r.line, COMMAS_SEPARATE, &reply) &&
            !parse_answer_line(r.line, COMMAS_ARE_DECIMAL, &reply))
            return FAILED(why, "%s %s", name_line(&r).message, explain_stray_line(r.line));
    }
    return true;
}

bool count_answers(const char *text, size_t size, bool is_finished, int *count, error *why)
{
    buffer utf8 = {0};
    text_to_utf8(text, size, &utf8);
    bool counted = count_lines(&utf8, is_finished, count, why);
    buffer_free(&utf8);
    return counted;
}

static const answer_form *form_of(const question *q)
{
    return &answer_forms[quiz_functions[q->function].answer];
}

/* Reads the line in one style, and spells out the short ways of answering. */
static bool read_reply(text_span line, comma_style commas, const question *q, answer *reply)
{
    if (!parse_answer_line(line, commas, reply))
        return false;
    if (reply->kind == REPLY_MISS && q->function == ASK_AABB)
        *reply = (answer){REPLY_NUMBERS, 1, {0}};
    if (reply->count == 1 && isnan(reply->numbers[0]))
        for (; reply->count < form_of(q)->least; reply->count++)
            reply->numbers[reply->count] = NAN;
    return true;
}

static bool fits(const answer *reply, const answer_form *form)
{
    if (reply->kind == REPLY_NUMBERS)
        return reply->count == form->least || reply->count == form->most;
    return reply->kind == REPLY_SKIP || form->may_miss;
}

static bool has_comma(text_span line)
{
    return memchr(line.start, ',', (size_t)(line.end - line.start));
}

/* One line that fits its question in no other way settles it for the lines that leave a doubt. */
static bool shows_decimal_commas(const quiz *z, const buffer *text)
{
    line_reader r = lines_of(text);
    for (int i = 0; i < z->count && next_line(&r); i++) {
        const question *q = &z->questions[i];
        answer reply;
        if (has_comma(r.line) && read_reply(r.line, COMMAS_ARE_DECIMAL, q, &reply) &&
            fits(&reply, form_of(q)) &&
            !(read_reply(r.line, COMMAS_SEPARATE, q, &reply) && fits(&reply, form_of(q))))
            return true;
    }
    return false;
}

static bool refuse_reply(const quiz *z, int index, const line_reader *r, error *why)
{
    const question *q = &z->questions[index];
    const answer_form *form = form_of(q);
    error came, wanted;
    if (q->reply.kind == REPLY_MISS)
        error_describe(&came, "is a miss");
    else
        error_describe(&came, "has %d number%s", q->reply.count, q->reply.count == 1 ? "" : "s");
    error_describe(&wanted, "%d", form->least);
    if (form->most > form->least)
        error_describe(&wanted, "%d or %d", form->least, form->most);
    bool may_mix_commas = has_comma(r->line) && q->reply.count > form->least &&
                          !memchr(r->line.start, '.', (size_t)(r->line.end - r->line.start));
    return FAILED(why, "%s %s, but %s takes %s number%s%s%s", name_line(r).message, came.message,
                  name_question(z, index).message, wanted.message,
                  form->most == 1 ? "" : "s: ", form->most == 1 ? "" : form->description,
                  may_mix_commas ? ". With decimal commas, put spaces between the numbers" : "");
}

static bool take_reply(quiz *z, int index, const line_reader *r, bool has_decimal_commas,
                       error *why)
{
    question *q = &z->questions[index];
    answer decimal;
    bool may_be_decimal =
        has_comma(r->line) && read_reply(r->line, COMMAS_ARE_DECIMAL, q, &decimal);
    bool may_separate = read_reply(r->line, COMMAS_SEPARATE, q, &q->reply);
    if (may_be_decimal && (has_decimal_commas || !may_separate))
        q->reply = decimal;
    else if (may_be_decimal && decimal.count != q->reply.count && fits(&decimal, form_of(q)))
        return FAILED(why,
                      "%s answers %s with %d numbers if it has decimal commas, and with %d if "
                      "not; print decimal points, or a space after each separating comma",
                      name_line(r).message, name_question(z, index).message, decimal.count,
                      q->reply.count);
    return fits(&q->reply, form_of(q)) || refuse_reply(z, index, r, why);
}

static bool take_replies(quiz *z, const buffer *text, error *why)
{
    bool has_decimal_commas = shows_decimal_commas(z, text);
    line_reader r = lines_of(text);
    for (int i = 0; i < z->count && next_line(&r); i++)
        if (!take_reply(z, i, &r, has_decimal_commas, why))
            return false;
    return true;
}

static bool read_text(quiz *z, const buffer *text, error *why)
{
    int count;
    if (!count_lines(text, true, &count, why))
        return false;
    bool all_fit = take_replies(z, text, why);
    if (count == 0 || count == z->count)
        return all_fit;
    /* The first line that does not fit shows where the answers fell out of step. */
    if (all_fit && count < z->count)
        error_describe(why, "they end before %s", name_question(z, count).message);
    else if (all_fit)
        error_describe(why, "each question takes one line");
    return FAILED(why, "too %s answers, %d for %d questions: %s", count < z->count ? "few" : "many",
                  count, z->count, why->message);
}

bool quiz_read_answers(quiz *z, const char *text, size_t size, error *why)
{
    for (int i = 0; i < z->count; i++)
        z->questions[i].reply = (answer){.kind = REPLY_SKIP};
    buffer utf8 = {0};
    text_to_utf8(text, size, &utf8);
    bool was_read = read_text(z, &utf8, why);
    buffer_free(&utf8);
    return was_read;
}
