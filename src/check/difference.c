/* Where and how a picture differs from a render, in the scene's own terms. */
#include "check/search/search.h"
#include "scene/classes.h"
#include "tracer/world_hit.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double error, gain, change, light;
    double x, y, blocks; /* weighted by the error */
    double theirs[3], ours[3];
    int count, astray; /* blocks; those that have the background's colour in only one picture */
} tally;

int object_seen(const stage *st, int x, int y, vec3 *point)
{
    sampler random = sampler_at(path_key_for(0, 0, 0), 0, NULL);
    viewport view = st->view;
    view.antialiasing = view.has_defocus = false;
    ray r = get_ray(&view, x, y, &random);
    closest_hit hit = world_hit(&st->world, &r, random.key, 0);
    *point = ray_at(&r, hit.object == NO_OBJECT ? 1e6f : hit.t);
    return hit.object == NO_OBJECT ? st->scene->object_count : hit.object;
}

static void name_object(const scene *s, int index, char *name, size_t size)
{
    if (index == s->object_count) {
        snprintf(name, size, "the background");
        return;
    }
    const object_description *object = &s->objects[index];
    aabb bounds = object_bounding_box(object);
    vec3 middle = vec3_lerp(bounds.min, bounds.max, 0.5f);
    if (object->kind == SHAPE_SPHERE && middle.y <= -100)
        snprintf(name, size, "the ground");
    else
        snprintf(name, size, "the %s round (%.4g, %.4g, %.4g)",
                 scene_shape_class((int)object->kind)->name, middle.x + 0.0, middle.y + 0.0,
                 middle.z + 0.0);
}

/* How far a block's colour is from that of the top left one, which is mostly the background's. */
static float off_corner(const image *picture, int block)
{
    float most = 0;
    for (int c = 0; c < 3; c++)
        most = fmaxf(most, fabsf(picture->linear[3 * block + c] - picture->linear[c]));
    return most;
}

static void tally_objects(bench *b, const trial *t, const stage *st, tally *tallies)
{
    const sheet *theirs = sheet_for(b, &t->reading);
    for (int i = 0; i < t->errors.width * t->errors.height; i++) {
        int x = i % t->errors.width, y = i / t->errors.width;
        vec3 point;
        tally *own = &tallies[object_seen(st, x, y, &point)];
        if (theirs->weights.linear[3 * (size_t)i] == 0) /* a lamp, cut off at white */
            continue;
        double error = t->errors.linear[3 * (size_t)i], weight = fmax(error, 0);
        own->error += error;
        own->count++;
        float offs[2] = {off_corner(&theirs->halves[0], i), off_corner(&t->halves[0], i)};
        own->astray += fminf(offs[0], offs[1]) < 0.05f && fmaxf(offs[0], offs[1]) > 0.25f;
        own->x += weight * (x + 0.5) * b->shrink * fmax(b->exam->stride, 1);
        own->y += weight * (y + 0.5) * b->shrink * fmax(b->exam->stride, 1);
        own->blocks += weight;
        for (size_t at = 3 * (size_t)i; at < 3 * (size_t)i + 3; at++) {
            double ours = (t->halves[0].linear[at] + t->halves[1].linear[at]) / 2;
            double gain = (theirs->halves[0].linear[at] + theirs->halves[1].linear[at]) / 2 - ours;
            own->gain += gain;
            own->change += fabs(gain);
            own->light += ours;
            own->ours[at % 3] += ours;
            own->theirs[at % 3] += ours + gain;
        }
    }
}

/* What is left in the channels once the brightness is matched. */
static double tint_of(const tally *t)
{
    double tint = 0;
    for (int c = 0; c < 3; c++)
        tint += fabs(t->theirs[c] - t->ours[c] * (1 + t->gain / (t->light + 1e-9)));
    return tint;
}

static bool has_other_colour(const tally *t)
{
    return tint_of(t) > 0.5 * t->change && tint_of(t) > 0.1 * t->light;
}

static void describe_tally(const tally *worst, const char *name, char *text, size_t size)
{
    char how[100] = "displaced, or has another pattern or colour";
    const double *a = worst->theirs, *b = worst->ours, n = worst->count;
    if (has_other_colour(worst))
        snprintf(how, sizeof how,
                 "another colour (%.2f, %.2f, %.2f for the book's %.2f, %.2f, %.2f)", a[0] / n,
                 a[1] / n, a[2] / n, b[0] / n, b[1] / n, b[2] / n);
    else if (worst->gain > 3 * worst->light)
        snprintf(how, sizeof how, "far brighter");
    else if (fabs(worst->gain) > 0.25 * worst->change && worst->light > 0)
        snprintf(how, sizeof how, "%.0f%% %s", ceil(100 * fabs(worst->gain) / worst->light),
                 worst->gain > 0 ? "brighter" : "darker");
    snprintf(text, size, "%s is %s, near pixel %.0f,%.0f", name, how,
             worst->x / (worst->blocks + 1e-30), worst->y / (worst->blocks + 1e-30));
}

/* A difference of a level or less may have a harmless cause. Errors are in squared levels. */
static bool describe_if_slight(const trial *t, const tally *worst, const char *name, diagnosis *d)
{
    if (t->error < 0.25 && worst->error < 0.25 * worst->count)
        snprintf(d->difference, sizeof d->difference,
                 "its blocks of pixels fit to within a level on average, but finer detail differs. "
                 "Resizing, denoising or other antialiasing can do that, and so can a small fault");
    else if (t->error < 4 && worst->error < 4 * worst->count &&
             fabs(worst->gain) > 0.25 * worst->change && fabs(worst->gain) < 0.01 * worst->light)
        snprintf(d->difference, sizeof d->difference,
                 "%s differs most, and is under 1%% %s. Rounding or compression can do that", name,
                 worst->gain > 0 ? "brighter" : "darker");
    else
        return false;
    return true;
}

/* By what share the whole picture is too bright, or 0 if its objects do not agree on that. */
static double common_gain(const tally *tallies, int count)
{
    double gain = 0, light = 1e-9, agreeing = 0;
    for (int i = 0; i < count; i++) {
        gain += tallies[i].gain;
        light += tallies[i].light;
    }
    gain /= light;
    for (const tally *t = tallies; t < tallies + count; t++) {
        if (has_other_colour(t) && tint_of(t) > 0.5 * t->light)
            return 0;
        agreeing += fabs(t->gain - gain * t->light) < 0.5 * fabs(gain) * t->light ? t->light : 0;
    }
    return fabs(gain) > 0.03 && agreeing > 0.85 * light ? gain : 0;
}

static const char *functions_of_material(const scene *s, const object_description *object)
{
    material_kind kind = material_of(s, object)->kind;
    if (is_medium(object))
        return "constant_medium,isotropic";
    if (kind == MATERIAL_METAL)
        return "reflect,metal";
    if (kind == MATERIAL_DIELECTRIC || kind == MATERIAL_ALWAYS_REFRACTING ||
        kind == MATERIAL_TOTALLY_REFLECTING)
        return "refract,reflectance,dielectric";
    if (kind == MATERIAL_DIFFUSE_LIGHT || kind == MATERIAL_ONE_SIDED_LIGHT)
        return "diffuse_light";
    if (kind == MATERIAL_NORMALS)
        return "unit_vector";
    texture_kind pattern = s->textures[material_of(s, object)->settings.texture.index].kind;
    return pattern == TEXTURE_CHECKER ? "checker,lambertian"
           : pattern == TEXTURE_IMAGE ? "image,lambertian"
           : pattern == TEXTURE_NOISE ? "perlin,lambertian"
                                      : "random_unit_vector,near_zero,lambertian";
}

static void name_suspects(const scene *s, int index, diagnosis *d)
{
    const char *densities = s->camera.pdf == PDF_NONE ? "" : ",book3";
    if (index == s->object_count) {
        bool has_mist = false;
        for (int i = 0; i < s->object_count; i++)
            has_mist |= is_medium(&s->objects[i]);
        snprintf(d->suspects, sizeof d->suspects, "%s%swrite_color,camera%s",
                 has_mist ? "constant_medium,isotropic," : "",
                 s->camera.background.is_sky ? "sky," : "", densities);
        return;
    }
    const object_description *object = &s->objects[index];
    snprintf(d->suspects, sizeof d->suspects, "%s,%s%s",
             object->kind == SHAPE_BOX    ? "box,translate,rotate_y"
             : object->kind == SHAPE_QUAD ? "quad"
                                          : "sphere",
             functions_of_material(s, object), densities);
}

/* The book's background with most of its outline also suffices to recognise a scene. */
static void describe_if_outline_differs(const scene *s, const tally *tallies, diagnosis *d)
{
    const tally *sky = &tallies[s->object_count], *worst = sky;
    int astray = 0, count = 0;
    for (const tally *t = tallies; t <= sky; t++) {
        worst = t->astray > worst->astray ? t : worst;
        astray += t->astray;
        count += t->count;
    }
    if (d->meant && sky->change < 0.1 * sky->light && astray < 0.1 * count)
        d->verdict = VERDICT_UNEXPLAINED;
    if (worst->astray <= 0.1 * worst->count || sky->count == 0)
        return;
    char name[80];
    name_object(s, (int)(worst - tallies), name, sizeof name);
    snprintf(d->difference, sizeof d->difference,
             "the outlines are not the book's, and differ over %.0f%% of %s. Compare your objects' "
             "places and sizes, and your camera",
             100.0 * worst->astray / worst->count, name);
    snprintf(d->suspects, sizeof d->suspects, "camera,%s",
             s->objects[0].kind == SHAPE_QUAD ? "quad" : "sphere");
}

/* Only in blue, where the Cornell box's walls are alike, so that swapping them is no reflection. */
static double error_in_blue(bench *b, const trial *t, int slip, bool has_slip)
{
    reading r = t->reading;
    r.mistakes.has[slip] = has_slip;
    trial turned = trial_of_renders(b, &r, t->halves, b->shrink);
    double sum = 0;
    for (size_t i = 2; !b->exam->failed && i < image_values(&turned.errors); i += 3)
        sum += pow(turned.misses[0].linear[i] + turned.misses[1].linear[i], 2);
    trial_free(&turned);
    return sum;
}

static void describe_if_reflected(bench *b, const trial *t, diagnosis *d)
{
    for (int i = 0; i < 2; i++) {
        int slip = i ? MISTAKE_UPSIDE_DOWN : MISTAKE_MIRRORED;
        if (error_in_blue(b, t, slip, true) >= 0.3 * error_in_blue(b, t, slip, false))
            continue;
        snprintf(d->difference, sizeof d->difference,
                 "it looks %s, and differs in some other way too",
                 i ? "upside down" : "mirrored from left to right");
        snprintf(d->suspects, sizeof d->suspects, "camera,write_color");
    }
}

void describe_difference(bench *b, const trial *t, diagnosis *d)
{
    examination *exam = b->exam;
    scene s;
    stage st = {0};
    build_reading(exam, &t->reading, &s);
    tally *tallies = exam_zeroed(exam, (size_t)s.object_count + 1, sizeof *tallies);
    exam->failed = exam->failed || !stage_build(&st, &s, 1, &exam->why);
    if (tallies && !exam->failed) {
        st.view = viewport_of(exam, &t->reading, &s, b->shrink);
        tally_objects(b, t, &st, tallies);
        int worst = 0;
        for (int i = 1; i <= s.object_count; i++)
            worst = tallies[i].error > tallies[worst].error ? i : worst;
        char name[80];
        name_object(&s, worst, name, sizeof name);
        describe_tally(&tallies[worst], name, d->difference, sizeof d->difference);
        bool is_slight = describe_if_slight(t, &tallies[worst], name, d);
        double gain = common_gain(tallies, s.object_count + 1);
        if (gain != 0)
            snprintf(d->difference, sizeof d->difference,
                     "the whole picture is %.0f%% too %s. Check the lights, the depth, and what a "
                     "pixel's sum is divided by",
                     100 * fabs(gain), gain > 0 ? "bright" : "dark");
        name_suspects(&s, gain != 0 ? s.object_count : worst, d);
        if (is_slight && gain == 0)
            d->suspects[0] = '\0';
        if (d->verdict == VERDICT_NOT_RECOGNISED && !traits_of(&t->reading).has[IS_LAMPLIT])
            describe_if_outline_differs(&s, tallies, d);
        describe_if_reflected(b, t, d);
    }
    free(tallies);
    stage_free(&st);
    scene_free(&s);
}

static void describe_against_meant(examination *exam, diagnosis *d)
{
    reading r = {d->meant, .source = d->best.source};
    bench *b = screening_bench(exam, &r);
    if (!b)
        return;
    /* Larger blocks smooth away a texture from other tables. */
    b->shrink = shrink_for(exam, 30) + 1;
    b->samples = 128;
    trial t = run_trial(b, &r);
    describe_difference(b, &t, d);
    d->best = r;
    d->knows_scene = d->verdict == VERDICT_UNEXPLAINED || likeness(b, &t) > 0.6;
    d->verdict = d->knows_scene ? VERDICT_UNEXPLAINED : VERDICT_NOT_RECOGNISED;
    trial_free(&t);
    bench_free(b);
}

static void describe_if_globe_is_turned(examination *exam, diagnosis *d)
{
    reading r = d->best;
    r.mistakes.has[CHOICE_OLD_EARTH_VIEW] = false;
    bench *b = bench_create(exam, shrink_for(exam, 60) + 1, 8);
    double best = 0, least = 1;
    int turn = 0;
    for (int degrees = 0; b && degrees < 360; degrees += 15) {
        float distance = traits_of(&r).camera.lookfrom.z, angle = (float)degrees * 0.0174533f;
        r.move = (camera_move){{0, distance * sinf(angle), 0, distance * (cosf(angle) - 1)}};
        double found = likeness_of(b, &r);
        turn = found > best ? degrees : turn;
        best = fmax(best, found);
        least = fmin(least, found);
    }
    bench_free(b);
    /* The editions look from those two sides, and a plain globe is alike from all. */
    if (turn == 0 || turn == 75 || best < 0.95 || best < least + 0.05)
        return;
    snprintf(
        d->difference, sizeof d->difference,
        "the globe is in place, but is seen from about %d degrees further %s. A camera on that "
        "side does that, and so does a wrong u",
        turn > 180 ? 360 - turn : turn, turn > 180 ? "west" : "east");
    snprintf(d->suspects, sizeof d->suspects, "sphere,image");
}

/* The other tests leave lamps out. A lamp of one flat level is in its place, as a wall has grain.
 */
static void describe_if_lamp_differs(examination *exam, diagnosis *d)
{
    enum { WHITE = 246 };
    image ours = render_unclipped(exam, &d->best, 1, 4, 0);
    int counts[256] = {0}, lamp = 0, level = 0, white = 0;
    /* With so few samples, only the lamp itself is bright for a whole run of pixels. */
    for (size_t i = 1, run = 0; !exam->failed && i < image_values(&ours); i += 3) {
        run = ours.linear[i] > 2 ? run + 1 : 0;
        counts[image_byte(exam->picture, i)] += run >= 4;
        lamp += run >= 4;
    }
    image_free(&ours);
    for (int i = 0; i < 256; i++) {
        level = counts[i] > counts[level] ? i : level;
        white += i >= WHITE ? counts[i] : 0;
    }
    if (d->verdict == VERDICT_UNEXPLAINED && 20 * white > lamp && 3 * white < lamp) {
        snprintf(d->difference, sizeof d->difference,
                 "its lamp covers only %d%% of the book's. Compare its size, place and strength, "
                 "which change from scene to scene, and your camera",
                 100 * white / lamp);
        snprintf(d->suspects, sizeof d->suspects, "quad,diffuse_light,camera");
        return;
    }
    if (counts[level] < 10 || 2 * counts[level] < lamp || level == 0 || level >= WHITE)
        return;
    d->verdict = VERDICT_UNEXPLAINED;
    d->alternative_count = 0;
    snprintf(d->difference, sizeof d->difference,
             "the lamp is not white, but has a level of %d. A value over 255 that wraps round in "
             "its byte does that, and so does a dim lamp",
             level);
    snprintf(d->suspects, sizeof d->suspects, "write_color,diffuse_light");
}

void describe_misfit(examination *exam, diagnosis *d)
{
    if (d->meant && d->verdict == VERDICT_NOT_RECOGNISED)
        describe_against_meant(exam, d);
    if (d->verdict == VERDICT_UNEXPLAINED && traits_of(&d->best).has[IS_EARTH])
        describe_if_globe_is_turned(exam, d);
    bool is_blamed = d->verdict != VERDICT_UNEXPLAINED && count_mistakes(&d->best) > 0;
    if (d->verdict != VERDICT_NOT_RECOGNISED && !is_blamed && traits_of(&d->best).has[IS_LAMPLIT])
        describe_if_lamp_differs(exam, d);
}
