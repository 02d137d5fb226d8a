/* Builds the little world that a question describes, and asks the lesson about it. */
#include "quiz/lesson.h"
#include "scene/transform.h"
#include "tracer/third_book/pdf.h"

#include <stdlib.h>

/* The surface that a scattered ray leaves is none of the question's objects. */
enum { OTHER_OBJECT = MOST_SPHERES };

typedef struct {
    world w;
    int count;
    int numbers[MOST_SPHERES];
    shape shapes[MOST_SPHERES];
    bvh_item items[MOST_SPHERES];
    volume smoke;
    float time;
} little_world;

bool lesson_world_start(world *w)
{
    *w = (world){.t_min = 0.001f};
    if (!row_table_create(&w->shapes, MOST_SPHERES, sizeof(shape) / sizeof(real)) ||
        !row_table_create(&w->materials, MOST_SPHERES, sizeof(material) / sizeof(real)))
        return false;
    for (int i = 0; i < MOST_SPHERES; i++)
        row_table_set(&w->materials, i, &(material){.texture = NO_TEXTURE});
    return true;
}

void lesson_world_free(world *w)
{
    row_table_free(&w->shapes);
    row_table_free(&w->materials);
}

/* The offset or the angle follows the object, in the questions that have one. */
static placement take_placement(function_id function, given_numbers *given)
{
    placing moved = UNMOVED;
    if (function == ASK_TRANSLATE || function == ASK_TRANSLATE_BBOX)
        moved.translate = take_float3(given);
    if (function == ASK_ROTATE_Y || function == ASK_ROTATE_Y_BBOX)
        moved.rotate_y = take_number(given);
    return book_placement(moved.rotate_y, moved.translate);
}

static void place_object(little_world *l, shape_kind kind, const void *settings, placement where)
{
    const shape_class *its_class = shape_class_of((int)kind);
    int number = l->count++;
    shape *s = &l->shapes[number];
    *s = (shape){.kind = (int32_t)kind, .is_closed = stored_mask(its_class->closure == CLOSED)};
    its_class->construct(s->self, settings, where);
    row_table_set(&l->w.shapes, number, s);
    l->items[number] = bvh_item_of(its_class->bounding_box(settings, where), number);
    l->numbers[number] = number;
}

static void take_sphere(little_world *l, function_id function, given_numbers *given)
{
    sphere_settings settings = {.center = take_float3(given)};
    if (function == ASK_MOVING_SPHERE || function == ASK_MOVING_SPHERE_BBOX)
        settings.motion = vec3_lane(vec3_sub(take_vec3(given), vec3_of(settings.center)), 0);
    settings.radius = take_number(given);
    place_object(l, SHAPE_SPHERE, &settings, take_placement(function, given));
}

static void take_quad(little_world *l, function_id function, given_numbers *given)
{
    plane_settings settings = {.Q = take_float3(given)};
    settings.u = take_float3(given);
    settings.v = take_float3(given);
    place_object(l, SHAPE_QUAD, &settings, take_placement(function, given));
}

static void take_box(little_world *l, function_id function, given_numbers *given)
{
    box_settings settings = {.a = take_float3(given)};
    settings.b = take_float3(given);
    place_object(l, SHAPE_BOX, &settings, take_placement(function, given));
}

static void take_objects(little_world *l, function_id function, given_numbers *given)
{
    const function_set quads = ONLY(ASK_QUAD) | ONLY(ASK_QUAD_BBOX) | ONLY(ASK_QUAD_LIGHT_PDF) |
                               ONLY(ASK_MIXTURE_PDF) | ONLY(ASK_LIGHT_LIST_PDF);
    const function_set boxes = ONLY(ASK_BOX) | ONLY(ASK_TRANSLATE_BBOX) | ONLY(ASK_ROTATE_Y_BBOX);
    int spheres = function == ASK_LIGHT_LIST_PDF;
    if (quads & ONLY(function))
        take_quad(l, function, given);
    else if (boxes & ONLY(function))
        take_box(l, function, given);
    else
        spheres = function == ASK_LIST || function == ASK_BVH ? (int)take_number(given) : 1;
    for (int i = 0; i < spheres; i++)
        take_sphere(l, function, given);
}

/* The lesson's directions have length 1, so its t is the question's times the direction's length.
 * It has no greatest t either, but a hit beyond that cannot hide a nearer one. */
static void answer_ray(little_world *l, given_numbers *given, const sampler *random, answer *reply)
{
    point3 origin = take_vec3(given);
    vec3 direction = take_vec3(given);
    real length = real_sqrt(length_squared(direction));
    l->w.t_min = take_number(given) * length;
    real t_max = take_number(given) * length;
    ray r = {origin, unit_vector(direction), l->time, NO_OBJECT, false};
    closest_hit closest = world_hit(&l->w, &r, random->key, 0);
    if (closest.object == NO_OBJECT || closest.t > t_max) {
        reply->kind = REPLY_MISS;
        return;
    }
    hit_record rec;
    record_hit(&l->w, &r, closest, &rec);
    surface_uv uv = shape_uv(NULL, &rec.shape, rec.p, rec.time);
    put_number(reply, rec.t / length);
    put_vec3(reply, rec.p);
    put_vec3(reply, rec.normal);
    put_number(reply, any(rec.front_face));
    put_number(reply, uv.u);
    put_number(reply, uv.v);
}

static bool answer_hit(little_world *l, question *q, given_numbers *given, const sampler *random)
{
    take_objects(l, q->function, given);
    if (q->function == ASK_MOVING_SPHERE)
        l->time = take_number(given);
    if (q->function == ASK_CONSTANT_MEDIUM) {
        l->smoke = (volume){.object = 0, .density = take_number(given)};
        l->w.volumes = &l->smoke;
        l->w.boundaries = l->shapes;
        l->w.volume_count = 1;
    } else if (q->function == ASK_BVH && l->count > 0) {
        l->w.tree = bvh_build(l->items, l->count);
        if (!l->w.tree)
            return false;
    } else {
        l->w.listed = l->numbers;
        l->w.listed_count = l->count;
    }
    answer_ray(l, given, random, &q->reply);
    free(l->w.tree);
    return true;
}

static hit_record surface_of(material_kind kind)
{
    return (hit_record){.normal = xyz(0, 1, 0),
                        .object = OTHER_OBJECT,
                        .mat = {.kind = (int32_t)kind, .texture = NO_TEXTURE}};
}

static hit_record take_material(function_id function, given_numbers *given)
{
    hit_record rec = surface_of(function == ASK_METAL        ? MATERIAL_METAL
                                : function == ASK_DIELECTRIC ? MATERIAL_DIELECTRIC
                                : function == ASK_ISOTROPIC  ? MATERIAL_ISOTROPIC
                                                             : MATERIAL_LAMBERTIAN);
    if (function == ASK_DIELECTRIC)
        rec.mat.refraction_index = take_number(given);
    else
        rec.mat.texture_color = take_vec3(given);
    if (function == ASK_METAL) /* a scene may not give more than 1, and the book cuts it to that */
        rec.mat.fuzz = real_min(take_number(given), 1);
    return rec;
}

static void answer_scatter(question *q, given_numbers *given, const sampler *random)
{
    hit_record rec = take_material(q->function, given);
    vec3 direction = unit_vector(take_vec3(given));
    rec.time = take_number(given);
    rec.p = take_vec3(given);
    rec.normal = take_vec3(given);
    rec.front_face = stored_mask(take_number(given) != 0);
    ray r_in = {vec3_sub(rec.p, direction), direction, rec.time, NO_OBJECT, false};
    scatter_record srec = scatter(&r_in, &rec, random);
    if (!any(is_not_black(srec.attenuation))) {
        q->reply.kind = REPLY_MISS;
        return;
    }
    ray scattered = spawn_ray(&rec, srec.direction);
    put_vec3(&q->reply, srec.attenuation);
    put_vec3(&q->reply, scattered.origin);
    put_vec3(&q->reply, scattered.direction);
    put_number(&q->reply, scattered.time);
}

static real pdf_value(const world *w, const hit_record *rec, vec3 direction)
{
    if (w->pdf == PDF_MATERIAL)
        return scattering_pdf(rec, direction);
    if (w->pdf == PDF_MIXTURE)
        return mixture_pdf_value(w, rec, direction);
    ray r = spawn_ray(rec, direction);
    return hittable_pdf_value(w, &r);
}

static void answer_pdf(little_world *l, question *q, given_numbers *given, const sampler *random)
{
    function_id function = q->function;
    hit_record rec =
        surface_of(function == ASK_SPHERE_PDF ? MATERIAL_ISOTROPIC : MATERIAL_LAMBERTIAN);
    bool has_targets = function != ASK_SPHERE_PDF && function != ASK_COSINE_PDF;
    if (has_targets)
        take_objects(l, function, given);
    if (function == ASK_COSINE_PDF || function == ASK_MIXTURE_PDF)
        rec.normal = unit_vector(take_vec3(given));
    if (has_targets)
        rec.p = take_vec3(given);
    l->w.pdf = !has_targets                  ? PDF_MATERIAL
               : function == ASK_MIXTURE_PDF ? PDF_MIXTURE
                                             : PDF_HITTABLE;
    l->w.targets = l->numbers;
    l->w.target_shapes = l->shapes;
    l->w.target_count = l->count;

    mask skip_pdf;
    vec3 from_material = material_pdf_generate(&rec, random, &skip_pdf);
    pdf_sample sample = sample_pdf(&l->w, &rec, from_material, random);
    put_vec3(&q->reply, sample.direction);
    put_number(&q->reply, sample.pdf_value);
    put_number(&q->reply, pdf_value(&l->w, &rec, unit_vector(take_vec3(given))));
}

static void answer_emitted(material_kind kind, given_numbers *given, answer *reply)
{
    hit_record rec = surface_of(kind);
    rec.mat.texture_color = take_vec3(given);
    rec.front_face = stored_mask(take_number(given) != 0);
    put_vec3(reply, emitted(&rec));
}

bool lesson_world_answer(const world *w, question *q, const sampler *random)
{
    little_world l = {.w = *w};
    given_numbers given = {q->given};
    answer_kind form = quiz_functions[q->function].answer;
    if (form == ANSWER_HIT)
        return answer_hit(&l, q, &given, random);
    if (form == ANSWER_SCATTER) {
        answer_scatter(q, &given, random);
    } else if (form == ANSWER_PDF) {
        answer_pdf(&l, q, &given, random);
    } else if (form == ANSWER_BOX) {
        take_objects(&l, q->function, &given);
        put_vec3(&q->reply, vec3_of(l.items[0].min));
        put_vec3(&q->reply, vec3_of(l.items[0].max));
    } else if (q->function == ASK_DIFFUSE_LIGHT) {
        answer_emitted(MATERIAL_DIFFUSE_LIGHT, &given, &q->reply);
    } else if (q->function == ASK_ONE_SIDED_LIGHT) {
        answer_emitted(MATERIAL_ONE_SIDED_LIGHT, &given, &q->reply);
    } else if (q->function == ASK_SCATTERING_PDF) {
        hit_record rec = surface_of(MATERIAL_LAMBERTIAN);
        rec.normal = take_vec3(&given);
        put_number(&q->reply, scattering_pdf(&rec, unit_vector(take_vec3(&given))));
    } else {
        q->reply.kind = REPLY_SKIP;
    }
    return true;
}
