#include "inspect/path_report.h"

#include "engine/one_path.h"
#include "inspect/formula_report.h"
#include "production/geometry/shape_kinds.h"
#include "production/textures/object_space.h"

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
                 interior, any_shape_class((int)object->kind)->name, (double)t);
    print_point(st, out, "point", rec->p);
    if (!is_medium(object))
        print_vector(out, "normal", rec->normal);
    buffer_print(out, "  %-11s %s\n", "material", any_material_class(rec->mat.kind)->name);
    report_formula(w, rec, out);
    print_vector(out, "texture", rec->mat.texture_color);
    real scattering = scattering_pdf(rec, p->ray.direction);
    if (w->pdf != PDF_NONE && scattering > 0)
        buffer_print(out, "  %-11s scattering %.6g, hittable %.6g\n", "pdf", (double)scattering,
                     w->target_count > 0 ? (double)hittable_pdf_value(w, &p->ray) : 0);
    print_vector(out, "throughput", p->throughput);
    if (is_not_black(p->throughput))
        print_vector(out, "direction", p->ray.direction);
}

/* Returns how the path ends. */
static const char *follow(const stage *st, path start, buffer *out, first_landing *first,
                          film *pixel)
{
    tile work = {.stage = st};
    cancellation never = cancellation_for(&work);
    packet p = {.path = start};
    path_state state = {0};
    for (int depth = 0; depth < st->world.max_depth; depth++) {
        production_hit hit;
        take_step(&work, depth, &p, &state, &hit, pixel, 0, &never);
        if (p.closest.object == NO_OBJECT)
            return "the ray escapes to the background";
        if (depth == 0)
            *first = (first_landing){
                p.closest.object,
                vec3_lane(
                    texture_point(&st->world, st->moved ? SPACE_MOVED : SPACE_WORLD, &hit.rec), 0)};
        print_bounce(st, depth, p.closest.t, &hit.rec, &p.path, out);
        if (!is_not_black(p.path.throughput))
            return any_material_class(hit.rec.mat.kind)->scatter ? "the ray is absorbed"
                                                                 : "the ray has reached a light";
    }
    return "the depth limit";
}

bool report_path(const scene *s, path_choice which, buffer *out, first_landing *first, error *why)
{
    stage st;
    if (!stage_build(&st, s, 1, why))
        return false;
    stage_choose_method(&st, which.samples_lights, which.samples_evenly);

    path p = numbered_path(&st, which.seed, which.x, which.y, which.sample);
    buffer_print(out, "pixel %d,%d, sample %d\n", which.x, which.y, which.sample);
    buffer_print(out, "camera, at time %.6g\n", (double)p.ray.time);
    print_point(&st, out, "origin", p.ray.origin);
    print_vector(out, "direction", p.ray.direction);

    film pixel = {.area = {0, 0, 1, 1}, .samples = 1, .sums = &(pixel_sum){0}};
    *first = (first_landing){.object = NO_OBJECT};
    buffer_print(out, "end: %s\n", follow(&st, p, out, first, &pixel));
    print_vector(out, "colour", vec3_of(film_mean(&pixel, 0)));
    bool is_whole = film_is_whole(&pixel, why);
    film_drop_excess(&pixel);
    stage_free(&st);
    return is_whole;
}
