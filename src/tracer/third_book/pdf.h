/* The lesson of *The Rest of Your Life*: a bounce may pick its direction from any density, if it
 * then weighs the path by scattering_pdf / pdf_value. Start with scatter_by_pdf, at the bottom.
 *
 * The Next Week needs none of this file. Section numbers here are the third book's, and
 * material_pdf.h has the cosine and sphere densities. */
#ifndef TRACER_THIRD_BOOK_PDF_H
#define TRACER_THIRD_BOOK_PDF_H

#include "tracer/scatter.h"
#include "tracer/world_hit.h"

/* The book's rec.mat->scattering_pdf(): how densely the material itself picks that direction. */
static inline real scattering_pdf(const hit_record *rec, vec3 direction)
{
    real value = real_of(0);
    FOR_EACH_KIND(kind, MATERIAL_KIND_COUNT, {
        const material_pdf *pdf = material_class_of(kind)->pdf;
        mask is_kind = rec->mat.kind == kind;
        if (pdf && any_is(rec->mat.kind, kind))
            value = real_select(is_kind, pdf->value(rec->normal, direction), value);
    });
    return value;
}

/* The book's srec.pdf_ptr->generate(). Mirrors and glass have no density, and set skip_pdf. */
static inline vec3 material_pdf_generate(const hit_record *rec, const sampler *random,
                                         mask *skip_pdf)
{
    vec3 direction = rec->normal;
    *skip_pdf = ~integer_of(0); /* true in every lane, until its material proves to have a pdf */
    FOR_EACH_KIND(kind, MATERIAL_KIND_COUNT, {
        const material_pdf *pdf = material_class_of(kind)->pdf;
        mask is_kind = rec->mat.kind == kind;
        if (pdf && any_is(rec->mat.kind, kind)) {
            direction = vec3_select(is_kind, pdf->generate(rec->normal, random), direction);
            *skip_pdf &= ~is_kind;
        }
    });
    return direction;
}

/* Sections 10.2 and 12.5. Toward a random point of one of the targets, which the book calls
 * `lights`. `which` is random, and picks it. The result is zero where a target offers no direction,
 * as a sphere does from inside. */
static inline vec3 hittable_pdf_generate(const world *w, const hit_record *rec, real which,
                                         const sampler *random)
{
    integer chosen = to_integer(which * (float)w->target_count);
    unit_square pair = random_pair(random, DRAW_LIGHT);
    vec3 toward = xyz(0, 0, 0);
    for (int i = 0; i < w->target_count; i++) {
        const shape *target = &w->target_shapes[i];
        if (any(chosen == i)) {
            vec3 own = class_of(w, target)->sampling->random(target->self, rec->p, rec->time, pair);
            toward = vec3_select(chosen == i, own, toward);
        }
    }
    return toward;
}

/* Any target that the ray meets could have been the one chosen, so this is their mean. */
// NOLINTBEGIN(clang-analyzer-core.NullDereference): validation refuses a target without sampling
static inline real hittable_pdf_value(const world *w, const ray *r)
{
    real sum = real_of(0);
    for (int i = 0; i < w->target_count; i++) {
        const void *self = w->target_shapes[i].self;
        const shape_class *kind = class_of(w, &w->target_shapes[i]);
        real t = nearest_root(w, kind->hit(self, r), r, integer_of(w->targets[i]));
        if (any(t < INFINITY))
            sum += real_select(t < INFINITY, kind->sampling->pdf_value(self, r, t), real_of(0));
    }
    return sum / (float)w->target_count;
}
// NOLINTEND(clang-analyzer-core.NullDereference)

/* A direction of length 1, and the density with which it was picked. Where none could be picked the
 * density is 0, which ends the path, and the normal stands in. */
typedef struct {
    vec3 direction;
    real pdf_value;
} pdf_sample;

/* Section 10.1. The material's own density. */
static inline pdf_sample sample_material(const hit_record *rec, vec3 from_material)
{
    return (pdf_sample){from_material, scattering_pdf(rec, from_material)};
}

/* Section 10.2. Every ray goes to a light, so that only direct light is seen. */
static inline pdf_sample sample_hittable(const world *w, const hit_record *rec,
                                         const sampler *random)
{
    vec3 toward = hittable_pdf_generate(w, rec, random_real(random, DRAW_WHICH_LIGHT), random);
    mask has_direction = length_squared(toward) > 0;
    ray r = spawn_ray(rec, vec3_select(has_direction, unit_vector(toward), rec->normal));
    return (pdf_sample){r.direction,
                        real_select(has_direction, hittable_pdf_value(w, &r), real_of(0))};
}

/* Section 10.3. Either density could have picked a direction, so both count in its value. */
static inline real mixture_pdf_value(const world *w, const hit_record *rec, vec3 direction)
{
    ray r = spawn_ray(rec, direction);
    return 0.5f * hittable_pdf_value(w, &r) + 0.5f * scattering_pdf(rec, direction);
}

/* Section 10.3. Half of the rays go to a target, and half follow the material. */
static inline pdf_sample sample_mixture(const world *w, const hit_record *rec, vec3 from_material,
                                        const sampler *random)
{
    /* One number makes both choices: its upper half, stretched, is still uniform. */
    real choice = random_real(random, DRAW_WHICH_LIGHT);
    mask aims = choice >= 0.5f;
    vec3 toward =
        vec3_select(aims, hittable_pdf_generate(w, rec, 2 * choice - 1, random), from_material);
    mask has_direction = length_squared(toward) > 0;
    vec3 direction = vec3_select(has_direction, unit_vector(toward), rec->normal);
    return (pdf_sample){
        direction, real_select(has_direction, mixture_pdf_value(w, rec, direction), real_of(0))};
}

static inline pdf_sample sample_pdf(const world *w, const hit_record *rec, vec3 from_material,
                                    const sampler *random)
{
    switch (w->pdf) {
    case PDF_MATERIAL:
        return sample_material(rec, from_material);
    case PDF_HITTABLE:
        return sample_hittable(w, rec, random);
    case PDF_MIXTURE:
        return sample_mixture(w, rec, from_material, random);
    case PDF_NONE:
    case PDF_KIND_COUNT:
        break;
    }
    UNREACHABLE();
}

/* Section 12.1: what the third book adds to ray_color. It gives a scatter_record a new direction,
 * and weighs its attenuation to match. The Next Week's direction is dropped, as the third book's
 * scatter() gives none. */
static inline scatter_record scatter_by_pdf(const world *w, const hit_record *rec,
                                            scatter_record srec, const sampler *random)
{
    mask skip_pdf;
    vec3 from_material = material_pdf_generate(rec, random, &skip_pdf);
    if (all(skip_pdf))
        return srec;
    pdf_sample sample = sample_pdf(w, rec, from_material, random);

    /* The book replaces NaN in write_color (section 12.6). Here no 0 / 0 gets that far. */
    real weight = scattering_pdf(rec, sample.direction) / sample.pdf_value;
    weight = real_select(sample.pdf_value > 0, weight, real_of(0));
    return (scatter_record){
        vec3_select(skip_pdf, srec.attenuation, vec3_scale(srec.attenuation, weight)),
        vec3_select(skip_pdf, srec.direction, sample.direction)};
}

#endif
