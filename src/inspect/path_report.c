#include "inspect/path_report.h"

#include "base/memory.h"

typedef struct {
    const scene *scene;
    buffer *out;
    path_step last;
} report;

static void print_vector(buffer *out, const char *label, float3 v)
{
    /* Adding zero turns -0 into 0. */
    buffer_print(out, "  %-11s %.6g %.6g %.6g\n", label, v.x + 0.0, v.y + 0.0, v.z + 0.0);
}

static void print_step(void *context, const path_step *step)
{
    report *r = context;
    r->last = *step;
    if (step->depth == 0) {
        buffer_print(r->out, "camera, at time %.6g\n", (double)step->time);
        print_vector(r->out, "origin", step->origin);
        print_vector(r->out, "direction", step->incoming);
    }
    if (step->object == NO_OBJECT)
        return;
    const hittable *object = &r->scene->objects[step->object];
    const material *mat = &r->scene->materials[object->material];
    buffer_print(r->out, "bounce %d: object %d, %s%s, at distance %.6g\n", step->depth + 1,
                 step->object,
                 is_medium(object)                 ? "medium in a "
                 : object->filling == FILLING_NONE ? ""
                                                   : "isosurface in a ",
                 shape_names[object->kind], (double)step->t);
    print_vector(r->out, "point", step->p);
    if (!is_medium(object))
        print_vector(r->out, "normal", step->normal);
    buffer_print(r->out, "  %-11s %s\n", "material", material_names[mat->kind]);
    print_vector(r->out, "texture", step->texture_value);
    print_vector(r->out, "throughput", step->throughput);
    if (is_not_black(vec3_of(step->throughput)))
        print_vector(r->out, "direction", step->outgoing);
}

static const char *ending_of(const report *r)
{
    if (r->last.object == NO_OBJECT)
        return "the ray escapes to the background";
    const scene *s = r->scene;
    if (s->materials[s->objects[r->last.object].material].kind == MATERIAL_DIFFUSE_LIGHT)
        return "the ray has reached a light";
    return is_not_black(vec3_of(r->last.throughput)) ? "the depth limit" : "the ray is absorbed";
}

bool report_path(const render_job *job, int x, int y, int sample, buffer *out, error *why)
{
    const kernel *k = kernel_for(job->simd);
    void *workspace = aligned_zeroed(k->workspace_size);
    if (!workspace)
        return FAILED(why, "not enough memory to trace a path");
    tile one = {job->world, job->seed, {x, y, 1, 1}, sample, 1};
    report r = {.scene = job->world->scene, .out = out};
    buffer_print(out, "pixel %d,%d, sample %d\n", x, y, sample);
    pixel_sum sum = k->trace_path(&one, print_step, &r, workspace);
    aligned_free(workspace);
    buffer_print(out, "end: %s\n", ending_of(&r));
    print_vector(out, "colour",
                 (float3){(float)sum.red / SUM_UNITS_PER_ONE, (float)sum.green / SUM_UNITS_PER_ONE,
                          (float)sum.blue / SUM_UNITS_PER_ONE});
    return true;
}
