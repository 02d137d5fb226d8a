#include "check/reading.h"

#include "render/render.h"
#include "render/textures.h"

#include <stdlib.h>

mistake_set writing_mistakes(void)
{
    mistake_set found = 0;
    for (int i = 0; i < known_mistakes()->count; i++)
        found |= known_mistakes()->rows[i].decode || known_mistakes()->rows[i].move ? 1U << i : 0;
    return found;
}

mistake_set acne_mistake(void)
{
    return 1U << MISTAKE_SHADOW_ACNE;
}

bool is_possible(mistake_set mistakes)
{
    int decodings = 0;
    for (int i = 0; i < known_mistakes()->count; i++)
        decodings += mistakes >> i & 1 && known_mistakes()->rows[i].decode;
    return decodings <= 1;
}

int count_mistakes(mistake_set mistakes)
{
    int count = 0;
    for (; mistakes; mistakes &= mistakes - 1)
        count++;
    return count;
}

int shrink_for(const examination *exam, int most_width)
{
    int side =
        exam->picture->width > exam->picture->height ? exam->picture->width : exam->picture->height;
    return (side + most_width - 1) / most_width;
}

static image shrunk_blank(examination *exam, int shrink)
{
    image blank = {0};
    error why;
    if (!image_create(&blank, exam->picture->width / shrink, exam->picture->height / shrink,
                      IMAGE_LINEAR, &why)) {
        exam->failed = true;
        exam->why = why;
        blank = (image){0};
    }
    return blank;
}

static value_place moved(const image *picture, mistake_set mistakes, int x, int y, int channel)
{
    const mistake_table *table = known_mistakes();
    value_place place = {x, y, channel, picture->width, picture->height};
    for (int i = 0; i < table->count; i++)
        if (mistakes >> i & 1 && table->rows[i].move)
            table->rows[i].move(&place);
    return place;
}

image undo_mistakes(examination *exam, mistake_set mistakes, int shrink)
{
    const image *picture = exam->picture;
    float light[256];
    for (int byte = 0; byte < 256; byte++) {
        float stored = ((float)byte + 0.5f) / 256;
        light[byte] = stored * stored;
        for (int i = 0; i < known_mistakes()->count; i++)
            if (mistakes >> i & 1 && known_mistakes()->rows[i].decode)
                light[byte] = known_mistakes()->rows[i].decode(stored);
    }
    image result = shrunk_blank(exam, shrink);
    for (int i = 0; i < result.width * result.height * 3; i++) {
        int x = i / 3 % result.width * shrink, y = i / 3 / result.width * shrink;
        value_place a = moved(picture, mistakes, x, y, i % 3);
        value_place b = moved(picture, mistakes, x + shrink - 1, y + shrink - 1, i % 3);
        size_t left = (size_t)(a.x < b.x ? a.x : b.x), top = (size_t)(a.y < b.y ? a.y : b.y);
        for (size_t row = top; row < top + (size_t)shrink; row++)
            for (size_t column = left; column < left + (size_t)shrink; column++)
                result.linear[i] += light[image_byte(
                    picture, (row * (size_t)picture->width + column) * 3 + (size_t)a.channel)];
        result.linear[i] /= (float)(shrink * shrink);
    }
    return result;
}

static float3 scaled(float3 v, double by)
{
    return vec3_lane(vec3_scale(vec3_of(v), real_of((float)by)), 0);
}

/* Frames the scene as the reader's picture does, with larger pixels. */
static void frame(viewport *view, const image *picture, double intended_aspect, bool old_camera,
                  int shrink)
{
    if (old_camera) {
        double width = picture->width, height = picture->height;
        double across =
            fabs(width / intended_aspect - height) < 1 ? intended_aspect * height : width;
        vec3 corner = vec3_along(vec3_of(view->upper_left), vec3_of(view->pixel_delta_u),
                                 (float)((width - across) / 2));
        view->pixel_delta_u = scaled(view->pixel_delta_u, across / (width - 1));
        view->pixel_delta_v = scaled(view->pixel_delta_v, height / (height - 1));
        view->upper_left = vec3_lane(vec3_sub(corner, vec3_of(view->pixel_delta_v)), 0);
    }
    view->pixel_delta_u = scaled(view->pixel_delta_u, shrink);
    view->pixel_delta_v = scaled(view->pixel_delta_v, shrink);
}

static image render_scene(examination *exam, scene *s, reading r, int shrink, int samples)
{
    double intended_aspect = s->camera.aspect_ratio;
    s->camera.image_width = exam->picture->width;
    s->camera.aspect_ratio = exam->picture->width / (exam->picture->height + 0.5);
    if (r.other_background)
        s->camera.background =
            s->camera.background.is_sky ? FLAT_BACKGROUND : (background){.is_sky = true};

    stage st = {0};
    film f = {0};
    image result = {0};
    /* A seed of its own keeps this noise apart from that of a picture that we drew ourselves. */
    render_job job = {&st, 0x5eed5eed, wrong_kernel(), .threads = exam->threads};
    rect area = {0, 0, exam->picture->width / shrink, exam->picture->height / shrink};
    exam->failed = exam->failed || !load_image_textures(s, exam->earth, &exam->why) ||
                   !stage_build(&st, s, job.kernel->lanes, &exam->why) ||
                   !film_create(&f, area, &exam->why);
    frame(&st.view, exam->picture, intended_aspect, r.old_camera, shrink);
    exam->failed = exam->failed || !render_film(&job, &f, samples, NULL, NULL, &exam->why) ||
                   !film_develop(&f, &result, &exam->why);
    for (size_t i = 0; !exam->failed && i < image_values(&result); i++)
        result.linear[i] = real_clamp(result.linear[i], 0, 1);
    film_free(&f);
    stage_free(&st);
    scene_free(s);
    return exam->failed ? shrunk_blank(exam, shrink) : result;
}

image render_reading(examination *exam, reading r, int shrink, int samples)
{
    const mistake_table *table = known_mistakes();
    scene s;
    scene_start(&s, r.source);
    r.scene->build(&s);
    for (int i = 0; i < table->count && !s.failed; i++)
        if (r.mistakes >> i & 1 && table->rows[i].alter)
            table->rows[i].alter(&s);
    mistakes_made = r.mistakes;
    image drawn = render_scene(exam, &s, r, shrink, samples);
    mistakes_made = 0;
    return drawn;
}

image render_plain(examination *exam, reading r, float grey_value, int shrink, int samples)
{
    scene s;
    scene_start(&s, r.source);
    r.scene->build(&s);
    texture_id plain = solid_color(&s, grey_value, grey_value, grey_value);
    for (int i = 0; i < s.material_count; i++)
        s.materials[i].settings.texture = plain;
    return render_scene(exam, &s, r, shrink, samples);
}

image render_ground(examination *exam, reading r, int shrink)
{
    scene s;
    scene_start(&s, r.source);
    r.scene->build(&s);
    material_id white = white_light(&s, 1), black = white_light(&s, 0);
    for (int i = 0; i < s.object_count; i++)
        s.objects[i].material = i == 0 ? white : black;
    s.camera.background = BLACK_BACKGROUND;
    r.other_background = false;
    return render_scene(exam, &s, r, shrink, 16);
}
