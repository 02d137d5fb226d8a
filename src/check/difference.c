/* Where and how a picture differs from a render, in the scene's own terms. */
#include "check/search.h"
#include "tracer/world_hit.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double error, gain, change, light;
    double x, y, blocks; /* weighted by the error */
} tally;

static int object_seen(const stage *st, int x, int y)
{
    sampler random = sampler_at(path_key_for(0, 0, 0), 0, false);
    viewport view = st->view;
    view.antialiasing = view.has_defocus = false;
    ray r = get_ray(&view, x, y, &random);
    int object = world_hit(&st->world, &r, random.key, 0).object;
    return object == NO_OBJECT ? st->scene->object_count : object;
}

static void name_object(const scene *s, int index, char *name, size_t size)
{
    if (index == s->object_count) {
        snprintf(name, size, "the background");
        return;
    }
    const hittable *object = &s->objects[index];
    aabb bounds = hittable_bounding_box(object);
    vec3 middle = vec3_lerp(bounds.min, bounds.max, 0.5f);
    if (object->kind == SHAPE_SPHERE && middle.y <= -100)
        snprintf(name, size, "the ground");
    else
        snprintf(name, size, "the %s round (%.4g, %.4g, %.4g)",
                 shape_class_of((int)object->kind)->name, middle.x + 0.0, middle.y + 0.0,
                 middle.z + 0.0);
}

static void tally_objects(bench *b, const trial *t, const stage *st, tally *tallies)
{
    const sheet *theirs = sheet_for(b, &t->reading);
    for (int i = 0; i < t->errors.width * t->errors.height; i++) {
        int x = i % t->errors.width, y = i / t->errors.width;
        tally *own = &tallies[object_seen(st, x, y)];
        double error = t->errors.linear[3 * (size_t)i], weight = fmax(error, 0);
        own->error += error;
        own->x += weight * (x + 0.5) * b->shrink;
        own->y += weight * (y + 0.5) * b->shrink;
        own->blocks += weight;
        for (size_t at = 3 * (size_t)i; at < 3 * (size_t)i + 3; at++) {
            double ours = (t->halves[0].linear[at] + t->halves[1].linear[at]) / 2;
            double gain = (theirs->halves[0].linear[at] + theirs->halves[1].linear[at]) / 2 - ours;
            own->gain += gain;
            own->change += fabs(gain);
            own->light += ours;
        }
    }
}

static void describe_tally(const tally *worst, const char *name, char *text, size_t size)
{
    char how[64] = "displaced, or has another pattern or colour";
    if (fabs(worst->gain) > 0.25 * worst->change && worst->light > 0)
        snprintf(how, sizeof how, "%.0f%% %s", ceil(100 * fabs(worst->gain) / worst->light),
                 worst->gain > 0 ? "brighter" : "darker");
    snprintf(text, size, "%s is %s, near pixel %.0f,%.0f", name, how,
             worst->x / (worst->blocks + 1e-30), worst->y / (worst->blocks + 1e-30));
}

void describe_difference(bench *b, const trial *t, char *text, size_t size)
{
    examination *exam = b->exam;
    scene s;
    stage st = {0};
    build_reading(exam, &t->reading, &s);
    tally *tallies = calloc((size_t)s.object_count + 1, sizeof *tallies);
    exam->failed = exam->failed || !stage_build(&st, &s, 1, &exam->why) ||
                   !(tallies || FAILED(&exam->why, "not enough memory to check the picture"));
    if (tallies && !exam->failed) {
        st.view = viewport_of(exam, &t->reading, &s, b->shrink);
        tally_objects(b, t, &st, tallies);
        int worst = 0;
        for (int i = 1; i <= s.object_count; i++)
            worst = tallies[i].error > tallies[worst].error ? i : worst;
        char name[80];
        name_object(&s, worst, name, sizeof name);
        describe_tally(&tallies[worst], name, text, size);
    }
    free(tallies);
    stage_free(&st);
    scene_free(&s);
}
