#include "inspect/path_report.h"

#include "engine/one_path.h"
#include "inspect/formula_report.h"
#include "production/textures/object_space.h"
#include "scene/classes.h"

static void print_vector(buffer *out, const char *label, vec3 v)
{
    /* Adding zero turns -0 into 0. */
    buffer_print(out, "  %-11s %.6g %.6g %.6g\n", label, v.x + 0.0, v.y + 0.0, v.z + 0.0);
}

/* In the scene's own coordinates, with the digits that a far one needs. */
static void print_point(const stage *st, buffer *out, const char *label, point3 p)
{
    int digits = st->moved ? 12 : 6;
    buffer_print(out, "  %-11s %.*g %.*g %.*g\n", label, digits, p.x + st->origin[0], digits,
                 p.y + st->origin[1], digits, p.z + st->origin[2]);
}

static void print_bounce(const stage *st, int depth, real t, const hit_record *rec, const path *p,
                         buffer *out)
{
    const world *w = &st->world;
    const object_description *object = &st->scene->objects[rec->object];
    const char *interior = is_medium(object)                   ? "medium in a "
                           : object->interior == INTERIOR_NONE ? ""
                                                               : "isosurface in a ";
    buffer_print(out, "bounce %d: object %d, %s%s, at distance %.6g\n", depth + 1, rec->object,
                 interior, scene_shape_class((int)object->kind)->name, (double)t);
    print_point(st, out, "point", rec->p);
    if (!is_medium(object))
        print_vector(out, "normal", rec->normal);
    buffer_print(out, "  %-11s %s\n", "material", scene_material_class(rec->mat.kind)->name);
    report_formula(w, rec, out);
    print_vector(out, "texture", rec->mat.texture_color);
    real scattering = scattering_pdf(rec, p->ray.direction);
    if (w->pdf != PDF_NONE && scattering > 0)
        buffer_print(out, "  %-11s scattering %.6g, hittable %.6g\n", "pdf", (double)scattering,
                     w->target_count > 0 ? (double)hittable_pdf_value(w, &p->ray) : 0);
}

/* Under light sampling, light that a scattered ray finds counts only in part. `pdf` is that of the
 * ray's direction. */
static void print_lamp_weight(const stage *st, const packet *arrived, real pdf,
                              const hit_record *rec, color light, buffer *out)
{
    real odds = odds_of_lamp(&st->production, rec, &arrived->path.ray, arrived->closest.t, pdf);
    if (odds > 0)
        buffer_print(out, "  %-11s %.6g, as a shadow ray could have found this light too\n",
                     "weight", (double)weight_if_scattered(odds));
    print_vector(out, "adds", light);
}

/* For a shadow ray that has arrived. With a scattered ray's weight for that way, it makes 1. */
static real shadow_ray_weight(const production_world *w, const shadow_ray *shadow,
                              const packet *traced)
{
    const ray *r = &shadow->path.ray;
    real odds;
    if (shadow->target == NO_OBJECT) {
        sky_sample sky = sky_toward(w->sky, r->direction);
        odds = odds_of_sky(w, &sky, shadow->scattering_pdf);
    } else {
        production_hit lamp;
        record_production_hit(&w->base, r, traced->closest, traced->triangle, &lamp);
        odds = odds_of_lamp(w, &lamp.rec, r, traced->closest.t, shadow->scattering_pdf);
    }
    return odds * weight_if_sampled(odds);
}

/* Returns the light that it brings. */
static color follow_shadow_ray(const stage *st, int depth, const shadow_ray *shadow, buffer *out,
                               cancellation *never)
{
    packet traced = {.path = shadow->path};
    find_hit(st, depth + 1, &traced, never);
    color light = finish_shadow_ray(st, depth, shadow, &traced);
    if (shadow->target == NO_OBJECT)
        buffer_print(out, "  shadow ray  to the sky, ");
    else
        buffer_print(out, "  shadow ray  to object %d, ", shadow->target);
    if (is_not_black(light)) {
        buffer_print(out, "arrives with weight %.6g\n",
                     (double)shadow_ray_weight(&st->production, shadow, &traced));
        print_vector(out, "adds", light);
    } else if (traced.closest.object != shadow->target && traced.closest.object != NO_OBJECT) {
        buffer_print(out, "blocked by object %d\n", traced.closest.object);
    } else {
        buffer_print(out, "finds no light\n");
    }
    return light;
}

/* The same bounce without light sampling has no roulette, and nothing else changes its throughput.
 */
static color throughput_before_roulette(const stage *st, int depth, packet p, path_state state)
{
    production_hit hit;
    production_bounce(&st->production, &p.path, &state, depth, p.closest, p.triangle, &hit, NULL);
    return p.path.throughput;
}

static void print_roulette(color before, color after, buffer *out)
{
    if (largest_part(after) > largest_part(before))
        buffer_print(out, "  %-11s survives, with a chance of %.6g\n", "roulette",
                     (double)(largest_part(before) / largest_part(after)));
}

/* The steps of take_step, with words between them. Returns how the path ends. */
static const char *follow(const stage *st, path start, buffer *out, first_landing *first,
                          film *pixel)
{
    tile work = {.stage = st};
    cancellation never = cancellation_for(&work);
    packet p = {.path = start};
    path_state state = {0};
    for (int depth = 0; depth < st->world.max_depth; depth++) {
        production_hit hit;
        shadow_ray shadow = {.path.throughput = black()};
        find_hit(st, depth, &p, &never);
        const packet arrived = p;
        const path_state earlier = state;
        color light = take_bounce(&work, depth, &p, &state, &hit, &shadow);
        film_add(pixel, 0, vec3_lane(light, 0));
        if (p.closest.object == NO_OBJECT)
            return "the ray escapes to the background";
        if (depth == 0)
            *first = (first_landing){
                p.closest.object,
                vec3_lane(
                    texture_point(&st->world, st->moved ? SPACE_MOVED : SPACE_WORLD, &hit.rec), 0)};
        print_bounce(st, depth, p.closest.t, &hit.rec, &p.path, out);
        color scattered = p.path.throughput;
        if (samples_lights(st)) {
            if (is_not_black(light))
                print_lamp_weight(st, &arrived, earlier.scattering_pdf, &hit.rec, light, out);
            if (is_not_black(shadow.path.throughput))
                film_add(pixel, 0,
                         vec3_lane(follow_shadow_ray(st, depth, &shadow, out, &never), 0));
            scattered = throughput_before_roulette(st, depth, arrived, earlier);
            print_roulette(scattered, p.path.throughput, out);
        }
        print_vector(out, "throughput", p.path.throughput);
        if (!is_not_black(scattered))
            return scene_material_class(hit.rec.mat.kind)->scatter ? "the ray is absorbed"
                                                                   : "the ray has reached a light";
        if (!is_not_black(p.path.throughput))
            return "the path is dim, and loses at roulette";
        print_vector(out, "direction", p.path.ray.direction);
    }
    return "the depth limit";
}

int count_camera_misses(const stage *st, path_choice last)
{
    cancellation never = cancellation_for(&(tile){.stage = st});
    int misses = 0;
    for (int sample = 0; sample <= last.sample; sample++) {
        packet p = {.path = numbered_path(st, last.seed, last.x, last.y, sample)};
        find_hit(st, 0, &p, &never);
        misses += p.closest.object == NO_OBJECT;
    }
    return misses;
}

bool report_path(const stage *st, path_choice which, buffer *out, first_landing *first, error *why)
{
    path p = numbered_path(st, which.seed, which.x, which.y, which.sample);
    buffer_print(out, "pixel %d,%d, sample %d\n", which.x, which.y, which.sample);
    buffer_print(out, "camera, at time %.6g\n", (double)p.ray.time);
    print_point(st, out, "origin", p.ray.origin);
    print_vector(out, "direction", p.ray.direction);

    film pixel = {.area = {0, 0, 1, 1}, .samples = 1, .sums = &(pixel_sum){0}};
    *first = (first_landing){.object = NO_OBJECT};
    buffer_print(out, "end: %s\n", follow(st, p, out, first, &pixel));
    print_vector(out, "colour", vec3_of(film_mean(&pixel, 0)));
    bool is_whole = film_is_whole(&pixel, why);
    film_drop_excess(&pixel);
    return is_whole;
}
