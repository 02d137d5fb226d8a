#include "quiz/functions.h"

#include "base/memory.h"
#include "base/words.h"
#include "quiz/topics/topics.h"

#include <stdio.h>
#include <string.h>

// clang-format off
#define NUMBER(name) {name, GIVEN_NUMBER}
#define WHOLE(name) {name, GIVEN_WHOLE}
#define VECTOR(name) {name, GIVEN_VECTOR}
#define RAY {"r", GIVEN_RAY}
#define SPHERES {"spheres", GIVEN_SPHERES}
#define FRONT_FACE {"front_face", GIVEN_FLAG}
#define SPHERE VECTOR("center"), NUMBER("radius")
#define MOVING_SPHERE VECTOR("center1"), VECTOR("center2"), NUMBER("radius")
#define QUAD VECTOR("q"), VECTOR("u"), VECTOR("v")
#define CORNERS VECTOR("low"), VECTOR("high")
#define ARRIVAL VECTOR("direction"), NUMBER("time"), VECTOR("p"), VECTOR("normal"), FRONT_FACE
#define SEEN_FROM VECTOR("origin"), VECTOR("direction")

const quiz_function quiz_functions[FUNCTION_COUNT] = {
    [ASK_DOT] = {"dot", 1, "3", "dot(a, b)", ANSWER_NUMBER, {VECTOR("a"), VECTOR("b")}, &dot_topic},
    [ASK_CROSS] = {"cross", 1, "3", "cross(a, b)",
        ANSWER_VECTOR, {VECTOR("a"), VECTOR("b")}, &cross_topic},
    [ASK_UNIT_VECTOR] = {"unit_vector", 1, "3", "unit_vector(v)",
        ANSWER_VECTOR, {VECTOR("v")}, &unit_vector_topic},
    [ASK_SKY] = {"sky", 1, "4.2", "the first book's ray_color, for a ray that hits nothing",
        ANSWER_VECTOR, {VECTOR("direction")}, &sky_topic},
    [ASK_SPHERE] = {"sphere", 1, "6.4", "sphere(center, radius).hit(r)",
        ANSWER_HIT, {SPHERE, RAY}, &sphere_topic},
    [ASK_LIST] = {"list", 1, "6.5", "hittable_list(spheres).hit(r)",
        ANSWER_HIT, {SPHERES, RAY}, &list_topic},
    [ASK_RANDOM_DOUBLE] = {"random_double", 1, "8.1", "random_double()",
        ANSWER_NUMBER, {{0}}, &random_double_topic},
    [ASK_RANDOM_UNIT_VECTOR] = {"random_unit_vector", 1, "9.1", "random_unit_vector()",
        ANSWER_VECTOR, {{0}}, &random_unit_vector_topic},
    [ASK_WRITE_COLOR] = {"write_color", 1, "9.5", "what write_color prints for a pixel's mean",
        ANSWER_BYTES, {VECTOR("mean")}, &write_color_topic},
    [ASK_NEAR_ZERO] = {"near_zero", 1, "10.3", "v.near_zero()",
        ANSWER_FLAG, {VECTOR("v")}, &near_zero_topic},
    [ASK_LAMBERTIAN] = {"lambertian", 1, "10.3", "lambertian(albedo).scatter()",
        ANSWER_SCATTER, {VECTOR("albedo"), ARRIVAL}, &lambertian_topic},
    [ASK_REFLECT] = {"reflect", 1, "10.4", "reflect(v, n)",
        ANSWER_VECTOR, {VECTOR("v"), VECTOR("n")}, &reflect_topic},
    [ASK_METAL] = {"metal", 1, "10.6", "metal(albedo, fuzz).scatter()",
        ANSWER_SCATTER, {VECTOR("albedo"), NUMBER("fuzz"), ARRIVAL}, &metal_topic},
    [ASK_REFRACT] = {"refract", 1, "11.2", "refract(uv, n, ratio)",
        ANSWER_VECTOR, {VECTOR("uv"), VECTOR("n"), NUMBER("ratio")}, &refract_topic},
    [ASK_REFLECTANCE] = {"reflectance", 1, "11.4", "reflectance(cosine, refraction_index)",
        ANSWER_NUMBER, {NUMBER("cosine"), NUMBER("refraction_index")}, &reflectance_topic},
    [ASK_DIELECTRIC] = {"dielectric", 1, "11.4", "dielectric(refraction_index).scatter()",
        ANSWER_SCATTER, {NUMBER("refraction_index"), ARRIVAL}, &dielectric_topic},
    [ASK_RANDOM_IN_UNIT_DISK] = {"random_in_unit_disk", 1, "13.2", "random_in_unit_disk()",
        ANSWER_PAIR, {{0}}, &random_in_unit_disk_topic},
    [ASK_CAMERA] = {"camera", 1, "13.2", "get_ray(i, j), with j counted from the top row",
        ANSWER_RAY, {VECTOR("lookfrom"), VECTOR("lookat"), VECTOR("vup"), NUMBER("vfov"),
                     NUMBER("defocus_angle"), NUMBER("focus_dist"), WHOLE("width"),
                     WHOLE("height"), WHOLE("i"), WHOLE("j")}, &camera_topic},

    [ASK_MOVING_SPHERE] = {"moving_sphere", 2, "2.4",
        "sphere(center1, center2, radius).hit(r), at that time",
        ANSWER_HIT, {MOVING_SPHERE, NUMBER("time"), RAY}, &moving_sphere_topic},
    [ASK_AABB] = {"aabb", 2, "3.4", "aabb(low, high).hit(r)",
        ANSWER_FLAG, {CORNERS, RAY}, &aabb_topic},
    [ASK_MOVING_SPHERE_BBOX] = {"moving_sphere_bbox", 2, "3.5",
        "sphere(center1, center2, radius).bounding_box()",
        ANSWER_BOX, {MOVING_SPHERE}, &moving_sphere_bbox_topic},
    [ASK_RANDOM_INT] = {"random_int", 2, "3.8", "random_int(least, greatest)",
        ANSWER_WHOLE, {WHOLE("least"), WHOLE("greatest")}, &random_int_topic},
    [ASK_BVH] = {"bvh", 2, "3.8", "bvh_node(spheres).hit(r)",
        ANSWER_HIT, {SPHERES, RAY}, &bvh_topic},
    [ASK_CHECKER] = {"checker", 2, "4.2", "checker_texture(scale) at p: 0 for even, 1 for odd",
        ANSWER_FLAG, {NUMBER("scale"), VECTOR("p")}, &checker_topic},
    [ASK_IMAGE] = {"image", 2, "4.5", "image_texture.value(u, v), of the picture that --image writes",
        ANSWER_VECTOR, {NUMBER("u"), NUMBER("v")}, &image_topic},
    [ASK_NOISE] = {"noise", 2, "5.1 to 5.5", "noise(p), of the texture's own perlin",
        ANSWER_NUMBER, {VECTOR("p")}, &noise_topic},
    [ASK_TURB] = {"turb", 2, "5.6", "turb(p, depth), of that same perlin",
        ANSWER_NUMBER, {VECTOR("p"), WHOLE("depth")}, &turb_topic},
    [ASK_TEXTURE] = {"texture", 2, "5.1 to 5.7", "the grey of one noise_texture(4) at p",
        ANSWER_NUMBER, {VECTOR("p")}, &texture_topic},
    [ASK_QUAD_BBOX] = {"quad_bbox", 2, "6.1", "quad(q, u, v).bounding_box()",
        ANSWER_BOX, {QUAD}, &quad_bbox_topic},
    [ASK_QUAD] = {"quad", 2, "6.6", "quad(q, u, v).hit(r)", ANSWER_HIT, {QUAD, RAY}, &quad_topic},
    [ASK_DIFFUSE_LIGHT] = {"diffuse_light", 2, "7.1", "diffuse_light(emit).emitted()",
        ANSWER_VECTOR, {VECTOR("emit"), FRONT_FACE}, &diffuse_light_topic},
    [ASK_BOX] = {"box", 2, "8", "box(low, high).hit(r)", ANSWER_HIT, {CORNERS, RAY}, &box_topic},
    [ASK_TRANSLATE] = {"translate", 2, "8.1", "translate(sphere(center, radius), offset).hit(r)",
        ANSWER_HIT, {SPHERE, VECTOR("offset"), RAY}, &translate_topic},
    [ASK_TRANSLATE_BBOX] = {"translate_bbox", 2, "8.1",
        "translate(box(low, high), offset).bounding_box()",
        ANSWER_BOX, {CORNERS, VECTOR("offset")}, &translate_bbox_topic},
    [ASK_ROTATE_Y] = {"rotate_y", 2, "8.2", "rotate_y(sphere(center, radius), degrees).hit(r)",
        ANSWER_HIT, {SPHERE, NUMBER("degrees"), RAY}, &rotate_y_topic},
    [ASK_ROTATE_Y_BBOX] = {"rotate_y_bbox", 2, "8.2",
        "rotate_y(box(low, high), degrees).bounding_box()",
        ANSWER_BOX, {CORNERS, NUMBER("degrees")}, &rotate_y_bbox_topic},
    [ASK_CONSTANT_MEDIUM] = {"constant_medium", 2, "9.1",
        "constant_medium(sphere(center, radius), density).hit(r)",
        ANSWER_HIT, {SPHERE, NUMBER("density"), RAY}, &constant_medium_topic},
    [ASK_ISOTROPIC] = {"isotropic", 2, "9.1", "isotropic(albedo).scatter()",
        ANSWER_SCATTER, {VECTOR("albedo"), ARRIVAL}, &isotropic_topic},

    [ASK_SCATTERING_PDF] = {"scattering_pdf", 3, "6.1",
        "lambertian's scattering_pdf, for a ray scattered in that direction",
        ANSWER_NUMBER, {VECTOR("normal"), VECTOR("direction")}, &scattering_pdf_topic},
    [ASK_RANDOM_COSINE_DIRECTION] = {"random_cosine_direction", 3, "7.3",
        "random_cosine_direction()", ANSWER_VECTOR, {{0}}, &random_cosine_direction_topic},
    [ASK_ONB] = {"onb", 3, "8.3", "onb(n)", ANSWER_BASIS, {VECTOR("n")}, &onb_topic},
    [ASK_ONE_SIDED_LIGHT] = {"one_sided_light", 3, "9.3",
        "the third book's diffuse_light(emit).emitted()",
        ANSWER_VECTOR, {VECTOR("emit"), FRONT_FACE}, &one_sided_light_topic},
    [ASK_SPHERE_PDF] = {"sphere_pdf", 3, "10.1", "sphere_pdf()",
        ANSWER_PDF, {VECTOR("direction")}, &sphere_pdf_topic},
    [ASK_COSINE_PDF] = {"cosine_pdf", 3, "10.1", "cosine_pdf(normal)",
        ANSWER_PDF, {VECTOR("normal"), VECTOR("direction")}, &cosine_pdf_topic},
    [ASK_QUAD_LIGHT_PDF] = {"quad_light_pdf", 3, "10.2", "hittable_pdf(quad(q, u, v), origin)",
        ANSWER_PDF, {QUAD, SEEN_FROM}, &quad_light_pdf_topic},
    [ASK_MIXTURE_PDF] = {"mixture_pdf", 3, "10.3",
        "mixture_pdf(hittable_pdf(quad(q, u, v), origin), cosine_pdf(normal))",
        ANSWER_PDF, {QUAD, VECTOR("normal"), SEEN_FROM}, &mixture_pdf_topic},
    [ASK_SPHERE_LIGHT_PDF] = {"sphere_light_pdf", 3, "12.4",
        "hittable_pdf(sphere(center, radius), origin)",
        ANSWER_PDF, {SPHERE, SEEN_FROM}, &sphere_light_pdf_topic},
    [ASK_LIGHT_LIST_PDF] = {"light_list_pdf", 3, "12.5",
        "hittable_pdf(a list of quad(q, u, v) and sphere(center, radius), origin)",
        ANSWER_PDF, {QUAD, SPHERE, SEEN_FROM}, &light_list_pdf_topic},
};

const answer_form answer_forms[ANSWER_KIND_COUNT] = {
    [ANSWER_NUMBER] = {"a number", 1, 1, false, {{"the value", 1}}},
    [ANSWER_WHOLE] = {"a whole number", 1, 1, false, {{"the value", 1}}},
    [ANSWER_FLAG] = {"1 or 0", 1, 1, false, {{"the value", 1}}},
    [ANSWER_PAIR] = {"x and y", 2, 3, false, {{"x", 1}, {"y", 1}}},
    [ANSWER_VECTOR] = {"a vector", 3, 3, false, {{"x", 1}, {"y", 1}, {"z", 1}}},
    [ANSWER_BYTES] = {"three whole numbers", 3, 3, false, {{"red", 1}, {"green", 1}, {"blue", 1}}},
    [ANSWER_HIT] = {"t, p, normal, front_face, then u and v if you have them; or miss", 8, 10, true,
        {{"t", 1}, {"p", 3}, {"normal", 3}, {"front_face", 1}, {"u", 1}, {"v", 1}}},
    [ANSWER_RAY] = {"origin, direction, then time if you have it", 6, 7, false,
        {{"origin", 3}, {"direction", 3}, {"time", 1}}},
    [ANSWER_SCATTER] = {"attenuation, origin, direction, then time if you have it; or miss",
        9, 10, true, {{"attenuation", 3}, {"origin", 3}, {"direction", 3}, {"time", 1}}},
    [ANSWER_BOX] = {"the low corner, the high corner", 6, 6, false, {{"low", 3}, {"high", 3}}},
    [ANSWER_BASIS] = {"u, v, w", 9, 9, false, {{"u", 3}, {"v", 3}, {"w", 3}}},
    [ANSWER_PDF] = {"generate(), the value() of that, value(direction)", 5, 5, false,
        {{"generated", 3}, {"its value", 1}, {"value(direction)", 1}}},
};
// clang-format on

int parameter_size(given_kind kind, const double *numbers)
{
    if (kind == GIVEN_SPHERES)
        return 1 + 4 * (int)numbers[0];
    return kind == GIVEN_RAY ? 8 : kind == GIVEN_VECTOR ? 3 : 1;
}

static function_set of_book(int book)
{
    function_set set = 0;
    for (int f = 0; f < FUNCTION_COUNT; f++)
        set |= quiz_functions[f].book == book ? ONLY(f) : 0;
    return set;
}

static bool add_named(const char *word, function_set *set, error *why)
{
    const struct {
        const char *name;
        function_set members;
    } groups[] = {{"book1", of_book(1)},
                  {"book2", of_book(2)},
                  {"book3", of_book(3)},
                  {"perlin", ONLY(ASK_NOISE) | ONLY(ASK_TURB) | ONLY(ASK_TEXTURE)}};
    suggestion search = {.typed = word};
    for (int i = 0; i < FUNCTION_COUNT + COUNT_OF(groups); i++) {
        bool is_group = i >= FUNCTION_COUNT;
        const char *name = is_group ? groups[i - FUNCTION_COUNT].name : quiz_functions[i].word;
        if (strcmp(word, name) == 0) {
            *set |= is_group ? groups[i - FUNCTION_COUNT].members : ONLY(i);
            return true;
        }
        suggestion_consider(&search, name);
    }
    error_describe(why, "unknown function '%s'", word);
    suggestion_explain(&search, "quiz --list names them", why);
    return false;
}

bool parse_function_set(const char *text, function_set *set, error *why)
{
    function_set named = 0;
    while (*(text += strspn(text, ", "))) {
        char word[64];
        size_t length = strcspn(text, ", ");
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        if (!add_named(word, &named, why))
            return false;
        text += length;
    }
    *set |= named;
    return named || FAILED(why, "no function is named; quiz --list names them");
}
