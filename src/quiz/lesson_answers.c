/* `quiz --answer`: the lesson takes its own quiz, so that an edit to src/tracer can be tested. */
#include "base/checksum.h"
#include "base/memory.h"
#include "base/text.h"
#include "quiz/lesson.h"
#include "quiz/quiz.h"
#include "scene/shorthand.h"
#include "tracer/checker_texture.h"
#include "tracer/image_texture.h"
#include "tracer/materials/dielectric.h"
#include "tracer/world.h"

#include <string.h>

enum { MOST_OCTAVES = 30 };
enum { TURB_DEPTH = 3, CAMERA_WIDTH = 12, CAMERA_HEIGHT = 13 }; /* places among the numbers */

typedef struct {
    world w;
    noise_texture marbled;
    image picture;
    image_texture map;
    book_random scene_random;
    uint32_t seed; /* of the paths' random numbers */
} lesson;

static bool lesson_start(lesson *l, error *why)
{
    book_random_start(&l->scene_random, generator_of(RAND_MSVC));
    l->marbled = (noise_texture){perlin_tables_for(STEP_MARBLE, &l->scene_random), STEP_MARBLE,
                                 .scale = 4, .octaves = 7, .turbulence = 10};
    if (!l->marbled.noise || !lesson_world_start(&l->w))
        return FAILED(why, "not enough memory");
    if (!quiz_image(&l->picture, why))
        return false;
    image_texture_fill(&l->map, l->picture.width, l->picture.height, l->picture.bytes);
    return true;
}

static void lesson_free(lesson *l)
{
    lesson_world_free(&l->w);
    aligned_free(l->marbled.noise);
    image_free(&l->picture);
}

static void answer_camera(given_numbers *given, const sampler *random, answer *reply)
{
    camera cam = camera_defaults();
    cam.lookfrom = take_float3(given);
    cam.lookat = take_float3(given);
    cam.vup = take_float3(given);
    cam.vfov = take_number(given);
    cam.defocus_angle = take_number(given);
    cam.focus_dist = take_number(given);
    cam.image_width = (int)take_number(given);
    /* A ratio that was rounded up would lose the picture a row. */
    cam.aspect_ratio = nextafter(cam.image_width / (double)take_number(given), 0);
    int i = (int)take_number(given);
    int j = (int)take_number(given);
    viewport view = camera_initialize(&cam);
    ray r = get_ray(&view, i, j, random);
    put_vec3(reply, r.origin);
    put_vec3(reply, r.direction);
    put_number(reply, r.time);
}

static void answer_aabb(given_numbers *given, answer *reply)
{
    point3 low = take_vec3(given);
    aabb bounds = aabb_between(low, take_vec3(given));
    point3 origin = take_vec3(given);
    vec3 direction = take_vec3(given);
    interval ray_t = {.min = take_number(given)};
    ray_t.max = take_number(given);
    ray_t = interval_overlap(ray_t, aabb_hit(bounds, origin, inverse_direction(direction)));
    put_number(reply, any(ray_t.min <= ray_t.max));
}

/* Fails only if memory runs out. */
static bool answer_question(lesson *l, question *q, const sampler *random)
{
    given_numbers given = {q->given}, vectors = given;
    vec3 a = take_vec3(&vectors);
    vec3 b = take_vec3(&vectors);
    float first = (float)q->given[0], second = (float)q->given[1];
    answer *reply = &q->reply;
    reply->kind = REPLY_NUMBERS;
    switch (q->function) {
    case ASK_DOT:
        put_number(reply, dot(a, b));
        return true;
    case ASK_CROSS:
        put_vec3(reply, cross(a, b));
        return true;
    case ASK_UNIT_VECTOR:
        put_vec3(reply, unit_vector(a));
        return true;
    case ASK_SKY:
        put_vec3(reply, background_color(&(background){.is_sky = true}, unit_vector(a)));
        return true;
    case ASK_WRITE_COLOR:
        put_vec3(reply, rgb(linear_to_byte(a.x), linear_to_byte(a.y), linear_to_byte(a.z)));
        return true;
    case ASK_NEAR_ZERO:
        put_number(reply, any(near_zero(a)));
        return true;
    case ASK_REFLECT:
        put_vec3(reply, reflect(a, b));
        return true;
    case ASK_REFRACT:
        put_vec3(reply, refract(a, b, take_number(&vectors)));
        return true;
    case ASK_NOISE:
    case ASK_TURB:
    case ASK_TEXTURE:
        put_number(reply, lesson_noise(&l->marbled, q->function, a, (int)q->given[TURB_DEPTH]));
        return true;
    case ASK_ONB: {
        onb basis = onb_around(unit_vector(a));
        put_vec3(reply, basis.u);
        put_vec3(reply, basis.v);
        put_vec3(reply, basis.w);
        return true;
    }
    case ASK_RANDOM_DOUBLE:
        put_number(reply, random_real(random, DRAW_SPARE));
        return true;
    case ASK_RANDOM_INT:
        put_number(reply, (real)random_int(&l->scene_random, (int)first, (int)second));
        return true;
    case ASK_RANDOM_UNIT_VECTOR:
        put_vec3(reply, random_unit_vector(random, DRAW_SCATTER));
        return true;
    case ASK_RANDOM_COSINE_DIRECTION:
        put_vec3(reply, random_cosine_direction(random));
        return true;
    case ASK_RANDOM_IN_UNIT_DISK: {
        circle_point p = random_in_unit_disk(random, DRAW_LENS);
        put_number(reply, p.x);
        put_number(reply, p.y);
        return true;
    }
    case ASK_REFLECTANCE:
        put_number(reply, reflectance(first, second));
        return true;
    case ASK_CAMERA:
        answer_camera(&given, random, reply);
        return true;
    case ASK_AABB:
        answer_aabb(&given, reply);
        return true;
    case ASK_CHECKER: {
        checker_texture checker = {take_number(&given), .even = {0}, .odd = {1}};
        put_number(reply, (real)checker_choice(&checker, take_vec3(&given)));
        return true;
    }
    case ASK_IMAGE:
        put_vec3(reply, image_texture_value(&l->map, (surface_uv){first, second}));
        return true;
    case FUNCTION_COUNT: /* a word from a later quiz */
        reply->kind = REPLY_SKIP;
        return true;
    default:
        return lesson_world_answer(&l->w, q, random);
    }
}

static void print_reply(buffer *out, const answer *reply)
{
    if (reply->kind != REPLY_NUMBERS)
        buffer_print(out, "%s", reply->kind == REPLY_SKIP ? "skip" : "miss");
    for (int i = 0; i < reply->count; i++)
        buffer_print(out, "%s%.9g", i ? " " : "", reply->numbers[i]);
    buffer_append(out, "\n", 1);
}

/* Numbers that the lesson would turn into a count that makes no sense. */
static bool check_counts(const question *q, error *why)
{
    if (q->function == ASK_TURB && q->given[TURB_DEPTH] > (int)MOST_OCTAVES)
        return FAILED(why, "turb takes a depth of %d at most", MOST_OCTAVES);
    if (q->function == ASK_CAMERA && (q->given[CAMERA_WIDTH] < 1 || q->given[CAMERA_HEIGHT] < 1))
        return FAILED(why, "camera takes a width and a height of at least 1");
    return true;
}

static bool answer_lines(lesson *l, char *line, buffer *out, error *why)
{
    for (uint32_t number = 1; line; number++) {
        char *next = strchr(line, '\n');
        if (next)
            *next++ = '\0';
        if (line[strspn(line, " \t\r")]) {
            question q;
            sampler random = sampler_at(path_key_for(l->seed, number, 0), 0, NULL);
            if (!parse_question(line, &q, why) || !check_counts(&q, why))
                return FAILED(why, "line %u of the questions: %s", (unsigned)number, why->message);
            if (!answer_question(l, &q, &random))
                return FAILED(why, "not enough memory");
            print_reply(out, &q.reply);
        }
        line = next;
    }
    return true;
}

bool lesson_answers(const char *questions, size_t size, buffer *out, error *why)
{
    buffer text = {0};
    text_to_utf8(questions, size, &text);
    /* Other questions get other random numbers. */
    lesson l = {.seed = (uint32_t)hash_bytes(0, text.data, text.size)};
    bool answered;
    if (text.failed)
        answered = FAILED(why, "not enough memory");
    else if (text.size > 0 && strlen(text.data) < text.size)
        answered = FAILED(why, "the questions are not text");
    else
        answered = lesson_start(&l, why) && answer_lines(&l, text.data, out, why);
    lesson_free(&l);
    buffer_free(&text);
    return answered;
}
