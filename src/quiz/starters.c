/* A starter is a file of starters/, with a case for each chosen function in place of its marker. */
#include "embedded/starters.h"
#include "base/memory.h"
#include "base/words.h"
#include "quiz/quiz.h"

#include <ctype.h>
#include <string.h>

enum { GIVEN_KIND_COUNT = GIVEN_SPHERES + 1 };

static const char marker[] = "THE CASES";

/* How a language writes a case. In these patterns, $ stands for a name. */
typedef struct {
    const char *name, *other_name;
    const unsigned char *source;
    const char *indent; /* one level */
    const char *comment, *opening, *skip, *closing;
    const char *take[GIVEN_KIND_COUNT];
    bool is_camel_case;
} starter_language;

// clang-format off
#define TAKE(before, after) \
    {before "number" after, before "whole" after, before "flag" after, \
     before "vector" after, before "ray" after, before "spheres" after}
#define TAKE_CAPITALISED(before, after) \
    {before "Number" after, before "Whole" after, before "Flag" after, \
     before "Vector" after, before "Ray" after, before "Spheres" after}

static const starter_language languages[] = {
    {"c", NULL, answer_c, "    ", "//", "if (strcmp(word, \"$\") == 0) {", "return \"skip\";", "}",
        {"quiz_real $ = take_number(given);", "int $ = take_whole(given);",
         "bool $ = take_flag(given);", "quiz_vector $ = take_vector(given);",
         "quiz_ray $ = take_ray(given);", "quiz_spheres $ = take_spheres(given);"}, false},
    {"cpp", "c++", answer_cpp, "    ", "//", "if (word == \"$\") {", "return \"skip\";", "}",
        TAKE("auto $ = given.take_", "();"), false},
    {"rust", NULL, answer_rs, "    ", "//", "\"$\" => {", "say!(\"skip\")", "}",
        TAKE("let $ = given.", "();"), false},
    {"go", NULL, answer_go, "\t", "//", "case \"$\":", "return quizSkip($)", NULL,
        TAKE("$ := given.", "()"), true},
    {"python", NULL, answer_py, "    ", "#", "if word == \"$\":", "return \"skip\"", NULL,
        TAKE("$ = given.", "()"), false},
    {"javascript", "js", answer_js, "  ", "//", "case \"$\": {", "return \"skip\";", "}",
        TAKE("const $ = given.", "();"), true},
    {"csharp", "c#", answer_cs, "    ", "//", "case \"$\": {", "return \"skip\";", "}",
        TAKE_CAPITALISED("var $ = given.", "();"), true},
    {"java", NULL, answer_java, "    ", "//", "case \"$\": {", "return \"skip\";", "}",
        TAKE_CAPITALISED("var $ = take", "();"), true},
};

static const char only_rectangles[] =
    "If you have xy_rect, xz_rect and yz_rect, answer where u and v point along\n"
    "+x and +y, +x and +z, or +y and +z, and skip the others.";
static const char only_level_lamps[] =
    "If only your xz_rect has a pdf, skip unless u and v point along +x and +z.";

/* What a reader needs to know besides a function's meaning, in lines of comment. */
static const char *const advice[FUNCTION_COUNT] = {
    [ASK_WRITE_COLOR] = "If yours takes a sum and a count of samples, give it a count of 1.",
    [ASK_LAMBERTIAN] =
        ("The ray comes from p - direction, and the hit record holds the last three.\n"
         "If your scatter gives a pdf, say the direction that it generates."),
    [ASK_CAMERA] =
        ("Its aspect ratio is width / height, not rounded. Give it 1 sample per pixel.\n"
         "If yours takes u and v (or s and t), find them as your render loop does,\n"
         "random offset and all, from i and height - 1 - j. Then its aperture is\n"
         "2 * focus_dist * tan(radians(defocus_angle / 2)), and its times 0 and 1."),
    [ASK_MOVING_SPHERE] = "It is at center1 at time 0, and at center2 at time 1.",
    [ASK_RANDOM_INT] = "Both ends can come. If yours is meant to stop short, give it greatest + 1.",
    [ASK_CHECKER] =
        ("Make even black and odd white, and say the red of its value.\n"
         "If yours is made of sines and has no scale, leave the scale out."),
    [ASK_IMAGE] = "Load it once. `raytracer quiz --image quiz.png` writes it.",
    [ASK_NOISE] = "noise, turb and texture must share one noise_texture(4), made once.",
    [ASK_TURB] = "If yours has a fixed depth, make that a parameter: every depth is needed.",
    [ASK_QUAD_BBOX] = only_rectangles,
    [ASK_QUAD] = only_rectangles,
    [ASK_QUAD_LIGHT_PDF] = only_level_lamps,
    [ASK_MIXTURE_PDF] = only_level_lamps,
    [ASK_LIGHT_LIST_PDF] = only_level_lamps,
};
// clang-format on

typedef struct {
    buffer *out;
    const starter_language *language;
    const char *margin; /* the marker's */
    int margin_size;
} case_writer;

static void start_line(const case_writer *w, bool is_inside)
{
    buffer_print(w->out, "%.*s%s", w->margin_size, w->margin, is_inside ? w->language->indent : "");
}

static void print_pattern(const case_writer *w, bool is_inside, const char *pattern,
                          const char *name)
{
    int before = (int)strcspn(pattern, "$");
    start_line(w, is_inside);
    if (pattern[before])
        buffer_print(w->out, "%.*s%s%s\n", before, pattern, name, pattern + before + 1);
    else
        buffer_print(w->out, "%s\n", pattern);
}

static void print_comment(const case_writer *w, const char *label, const char *text)
{
    while (*text) {
        int size = (int)strcspn(text, "\n");
        start_line(w, true);
        buffer_print(w->out, "%s %s%.*s\n", w->language->comment, label, size, text);
        text += size + (text[size] == '\n');
    }
}

static void print_variable(buffer *out, const char *name, bool is_camel_case)
{
    if (strcmp(name, "time") == 0) /* a function or a module, in most of these languages */
        name = "ray_time";
    for (; *name; name++) {
        bool starts_word = is_camel_case && *name == '_';
        buffer_print(out, "%c", starts_word ? toupper((unsigned char)*++name) : *name);
    }
}

static void print_case(const case_writer *w, function_id id)
{
    const quiz_function *function = &quiz_functions[id];
    print_pattern(w, false, w->language->opening, function->word);
    buffer names = {0}; /* with commas between them */
    for (const parameter *p = function->parameters; p->name; p++) {
        buffer_print(&names, "%s", names.size ? ", " : "");
        size_t start = names.size;
        print_variable(&names, p->name, w->language->is_camel_case);
        if (!names.failed)
            print_pattern(w, true, w->language->take[p->kind], names.data + start);
    }
    print_comment(w, "", function->meaning);
    if (advice[id])
        print_comment(w, "", advice[id]);
    print_comment(w, "Say ", answer_forms[function->answer].description);
    print_pattern(w, true, w->language->skip, names.data ? names.data : "");
    if (w->language->closing)
        print_pattern(w, false, w->language->closing, "");
    w->out->failed |= names.failed;
    buffer_free(&names);
}

static const starter_language *find_language(const char *name, error *why)
{
    const char *names[COUNT_OF(languages)];
    for (int i = 0; i < COUNT_OF(languages); i++) {
        if (languages[i].other_name && strcmp(name, languages[i].other_name) == 0)
            return &languages[i];
        names[i] = languages[i].name;
    }
    int found = find_name("language", name, names, COUNT_OF(names), why);
    return found < 0 ? NULL : &languages[found];
}

bool quiz_starter(const char *language, function_set chosen, buffer *out, error *why)
{
    const starter_language *found = find_language(language, why);
    if (!found)
        return false;
    chosen = quiz_needs(chosen);
    const char *line = (const char *)found->source, *cases = strstr(line, marker);
    while (*line) {
        int size = (int)strcspn(line, "\r\n"); /* git may have written CRLF */
        if (cases >= line && cases < line + size) {
            case_writer writer = {out, found, line, (int)strspn(line, " \t")};
            for (int f = 0; f < FUNCTION_COUNT; f++)
                if (chosen & ONLY(f))
                    print_case(&writer, (function_id)f);
        } else {
            buffer_print(out, "%.*s\n", size, line);
        }
        line += size + (line[size] == '\r');
        line += *line == '\n';
    }
    return !out->failed || FAILED(why, "out of memory");
}
