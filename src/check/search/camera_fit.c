/* Finds where a port has moved the camera. Each block of the book's view is a point of the scene,
 * which another camera sees elsewhere in its picture. So a camera is tried without a render. */
#include "check/search/search.h"

#include "base/memory.h"

#include <stdlib.h>

enum { MOST_SETTINGS = 3, SCAN = 20 }; /* a setting moves by up to SCAN steps of 2% */

typedef struct {
    examination *exam;
    reading reading;
    scene scene;
    int shrink, count;
    image theirs, ours; /* where only the outline counts, ours has no data */
    vec3 *points;
    float distance; /* from the camera to what it looks at */
} aligner;

typedef struct {
    camera_move move;
    bool is_free[CAMERA_SETTINGS];
    double cost, price; /* the price is higher for numbers that are not round */
} camera_guess;

static viewport view_after(const aligner *a, const camera_move *move)
{
    scene s = a->scene;
    move_camera(&s.camera, move);
    return viewport_of(a->exam, &a->reading, &s, a->shrink);
}

/* In blocks, from the centre of the first. */
static void project(const viewport *view, vec3 point, float place[2])
{
    vec3 u = vec3_of(view->pixel_delta_u), v = vec3_of(view->pixel_delta_v), ahead = cross(u, v);
    vec3 corner = vec3_of(view->upper_left), way = vec3_sub(point, vec3_of(view->center));
    way = vec3_sub(vec3_scale(way, dot(corner, ahead) / dot(way, ahead)), corner);
    place[0] = dot(way, u) / dot(u, u) - 0.5f;
    place[1] = dot(way, v) / dot(v, v) - 0.5f;
}

static float value_at(const image *picture, const float place[2], int channel)
{
    float x = fminf(fmaxf(place[0], 0), (float)picture->width - 1.001f);
    float y = fminf(fmaxf(place[1], 0), (float)picture->height - 1.001f);
    const float *above = &picture->linear[3 * ((int)y * picture->width + (int)x) + channel];
    const float *below = above + 3 * (size_t)picture->width;
    x -= (float)(int)x;
    return real_lerp(real_lerp(above[0], above[3], x), real_lerp(below[0], below[3], x),
                     y - (float)(int)y);
}

/* How much sky a softened block has beside the Perlin chapter's two spheres. */
static float sky_in_block(const aligner *a, const viewport *view, int block)
{
    int x = block % a->theirs.width, y = block / a->theirs.width;
    vec3 across = vec3_of(view->pixel_delta_u);
    vec3 way = vec3_along(vec3_of(view->upper_left), across, (float)x + 0.5f);
    way = vec3_along(way, vec3_of(view->pixel_delta_v), (float)y + 0.5f);
    float block_angle = sqrtf(length_squared(across) / length_squared(way)), sky = 1;
    for (int i = 0; i < 2; i++) {
        aabb bounds = object_bounding_box(&a->scene.objects[i]);
        vec3 to = vec3_sub(vec3_lerp(bounds.min, bounds.max, 0.5f), vec3_of(view->center));
        float sine = (bounds.max.y - bounds.min.y) / 2 / sqrtf(length_squared(to));
        float clear = acosf(real_clamp(dot(unit_vector(to), unit_vector(way)), -1, 1)) -
                      asinf(fminf(sine, 1));
        /* A pixel that is only partly sky mostly counts as none. */
        sky *= real_clamp((clear / block_angle - 0.25f / (float)a->shrink) / 3 + 0.5f, 0, 1);
    }
    return sky;
}

/* 1 less the correlation, which a change of brightness leaves alone. */
static double cost_of(const aligner *a, const camera_move *move)
{
    viewport view = view_after(a, move);
    int channels = a->ours.data ? 3 : 1;
    double x = 0, y = 0, xx = 0, yy = 0, xy = 0, n = 0;
    for (int i = 0; i < a->count; i++) {
        float place[2] = {0};
        if (a->ours.data)
            project(&view, a->points[i], place);
        if (!(place[0] > -1 && place[0] < (float)a->theirs.width && place[1] > -1 &&
              place[1] < (float)a->theirs.height))
            continue;
        n += channels;
        for (int c = 0; c < channels; c++) {
            double theirs =
                a->ours.data ? value_at(&a->theirs, place, c) : a->theirs.linear[3 * i + c];
            double ours = a->ours.data ? a->ours.linear[3 * i + c] : sky_in_block(a, &view, i);
            x += theirs;
            y += ours;
            xx += theirs * theirs;
            yy += ours * ours;
            xy += theirs * ours;
        }
    }
    if (n < 0.4 * channels * a->count) /* too little is left in view */
        return 1;
    return 1 - (xy - x * y / n) / sqrt(fabs((xx - x * x / n) * (yy - y * y / n)) + 1e-9);
}

/* How far apart two cameras put any one point, in the picture's pixels. */
static float shift_between(const aligner *a, const camera_move *one, const camera_move *other)
{
    viewport views[2] = {view_after(a, one), view_after(a, other)};
    float most = 0, p[2], q[2];
    for (int i = 0; i < a->count; i++) {
        if (!a->ours.data && fabsf(a->theirs.linear[3 * (size_t)i] - 0.5f) > 0.4f)
            continue; /* only the outline was fitted */
        project(&views[0], a->points[i], p);
        project(&views[1], a->points[i], q);
        most = fmaxf(most, fmaxf(fabsf(p[0] - q[0]), fabsf(p[1] - q[1])));
    }
    return most * (float)a->shrink;
}

static float step_of(const aligner *a, int setting)
{
    return 0.02f * (setting == 0 ? a->scene.camera.vfov : a->distance);
}

static bool try_move(const aligner *a, camera_guess *best, camera_move move)
{
    for (int i = 0; i < CAMERA_SETTINGS; i++)
        if (fabsf(move.by[i]) > (float)SCAN * step_of(a, i))
            return false;
    double cost = cost_of(a, &move);
    if (!(cost < best->cost))
        return false;
    best->move = move;
    best->cost = cost;
    return true;
}

/* Frees one more setting. It may make up for an earlier one, so they also move in pairs. */
static camera_guess with_setting(const aligner *a, camera_guess g, int setting)
{
    camera_move move = g.move;
    g.is_free[setting] = true;
    for (int n = -SCAN; n <= SCAN; n += 2) {
        move.by[setting] = (float)n * step_of(a, setting);
        try_move(a, &g, move);
    }
    for (int round = 0, halvings = 0; round < 20 && halvings < 7; round++) {
        bool has_moved = false;
        for (int n = 0; n < 9 * CAMERA_SETTINGS; n++) {
            int other = n / 9, own_way = n % 3 - 1, other_way = n / 3 % 3 - 1;
            if (!g.is_free[other] || (other == setting) != (other_way == 0) || n % 9 == 4)
                continue;
            move = g.move;
            move.by[setting] += ldexpf((float)own_way * step_of(a, setting), -halvings);
            move.by[other] += ldexpf((float)other_way * step_of(a, other), -halvings);
            has_moved |= try_move(a, &g, move);
        }
        halvings += !has_moved;
    }
    return g;
}

/* People type round numbers. Returns how many finer grids it took to find one. */
static int round_setting(const aligner *a, camera_guess *g, int setting)
{
    static const float grids[] = {1, 0.5f, 0.1f, 0.01f};
    camera book = a->scene.camera;
    float own = *camera_setting(&book, setting), unit = setting > 0 && a->distance > 100 ? 10 : 1;
    int n = 0;
    for (; n < COUNT_OF(grids); n++) {
        camera_move move = g->move;
        float grid = unit * grids[n];
        move.by[setting] = roundf((own + move.by[setting]) / grid) * grid - own;
        if (shift_between(a, &move, &g->move) < 0.4f * (float)a->shrink) {
            g->move = move;
            break;
        }
    }
    return n;
}

/* Different settings can give much the same outline. Then the rounder number wins. */
static camera_guess best_camera(const aligner *a, camera_guess held)
{
    for (int used = 0; used < MOST_SETTINGS; used++) {
        camera_guess best = held;
        best.price = INFINITY;
        for (int i = 0; i < CAMERA_SETTINGS; i++) {
            if (held.is_free[i])
                continue;
            camera_guess g = with_setting(a, held, i);
            g.price = g.cost * (1 + 0.25 * round_setting(a, &g, i) + 0.02 * i);
            best = g.price < best.price ? g : best;
        }
        if (best.cost > (used == 0 ? 0.85 * held.cost : 0.6 * held.cost - 0.0005))
            break;
        held = best;
    }
    for (int i = 0; i < CAMERA_SETTINGS; i++)
        if (held.is_free[i])
            round_setting(a, &held, i);
    return held;
}

/* White where the sky reaches down from the top. An unknown texture leaves only that to go by. */
static image sky_of(aligner *a)
{
    image light = undo_writing(a->exam, &a->reading, 1), sky = shrunk_blank(a->exam, a->shrink);
    for (int x = 0; !a->exam->failed && x < sky.width * a->shrink; x++) {
        bool is_sky = true;
        for (int y = 0; is_sky && y < sky.height * a->shrink; y++) {
            for (int c = 0; c < 3; c++)
                is_sky &=
                    fabsf(light.linear[3 * (y * light.width + x) + c] - light.linear[c]) < 0.15f;
            for (int c = 0; is_sky && c < 3; c++)
                sky.linear[3 * (y / a->shrink * sky.width + x / a->shrink) + c] +=
                    1 / (float)(a->shrink * a->shrink);
        }
    }
    image_free(&light);
    return sky;
}

/* Without a blur, a shift by half a block would win by smoothing the grain. */
static image softened(aligner *a, image sharp, bool is_light)
{
    image soft = shrunk_blank(a->exam, a->shrink);
    for (int i = 0; !a->exam->failed && i < 3 * a->count; i++) {
        int x = i / 3 % soft.width, y = i / 3 / soft.width;
        for (int n = 0; n < 9; n++) {
            int near_x = x + n % 3 - 1, near_y = y + n / 3 - 1;
            soft.linear[i] += value_at(&sharp, (float[2]){(float)near_x, (float)near_y}, i % 3) / 9;
        }
        soft.linear[i] = is_light ? sqrtf(fminf(soft.linear[i], 1)) : soft.linear[i];
    }
    image_free(&sharp);
    return soft;
}

double fit_camera(examination *exam, reading *r)
{
    bool by_outline = r->scene->step > 0, is_lamplit = traits_of(r).has[IS_LAMPLIT];
    aligner a = {exam, *r, .shrink = shrink_for(exam, is_lamplit || by_outline ? 60 : 80)};
    image theirs = by_outline ? sky_of(&a) : undo_writing(exam, r, a.shrink);
    a.count = theirs.width * theirs.height;
    a.theirs = softened(&a, theirs, !by_outline);
    if (!by_outline)
        a.ours = softened(&a, render_reading(exam, r, a.shrink, is_lamplit ? 400 : 32, 0), true);
    build_reading(exam, r, &a.scene);
    const camera *book = &a.scene.camera;
    a.distance = sqrtf(length_squared(vec3_sub(vec3_of(book->lookat), vec3_of(book->lookfrom))));
    a.points = exam_zeroed(exam, (size_t)a.count, sizeof *a.points);
    stage st = {0};
    exam->failed = exam->failed || !stage_build(&st, &a.scene, 1, &exam->why);
    camera_guess book_camera = {.cost = 1, .price = INFINITY}, found = book_camera;
    if (a.points && !exam->failed) {
        st.view = viewport_of(exam, r, &a.scene, a.shrink);
        for (int i = 0; i < a.count; i++)
            object_seen(&st, i % a.theirs.width, i / a.theirs.width, &a.points[i]);
        /* The third edition's camera alone moves the picture by a pixel or so. */
        double unmoved = INFINITY;
        for (int is_old = 0; is_old < 2; is_old++) {
            a.reading.mistakes.has[CHOICE_OLD_CAMERA] = is_old;
            book_camera.cost = book_camera.price = cost_of(&a, &book_camera.move);
            unmoved = fmin(unmoved, book_camera.cost);
            camera_guess g = best_camera(&a, book_camera);
            found = g.price < found.price ? g : found;
        }
        if (found.cost < 0.6 * unmoved && found.cost < 0.1 &&
            shift_between(&a, &found.move, &book_camera.move) > 2.5f)
            for (int i = 0; i < CAMERA_SETTINGS; i++)
                r->move.by[i] += found.move.by[i];
    }
    stage_free(&st);
    scene_free(&a.scene);
    image_free(&a.ours);
    image_free(&a.theirs);
    free(a.points);
    return 1 - found.cost;
}
