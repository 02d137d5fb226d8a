#include "production/lights/sky_map.h"

#include "base/memory.h"
#include "base/portable_math.h"
#include "production/lights/sky_light.h"

#include <stdlib.h>

sky_map *sky_map_create(const char *path, float rotate_y, float strength)
{
    sky_map *sky = malloc(sizeof *sky);
    if (!sky)
        return NULL;
    *sky = (sky_map){.image.path = copy_of_text(path), .rotate_y = rotate_y, .strength = strength};
    if (sky->image.path)
        return sky;
    free(sky);
    return NULL;
}

/* Lanes read a texel as four floats, so the last one needs a spare float after it. */
static bool store_as_light(image_texture *image)
{
    size_t count = (size_t)image->width * (size_t)image->height * 3;
    bool has_light = image->light != NULL;
    float *light = has_light ? realloc(image->light, (count + 1) * sizeof *light)
                             : calloc(count + 1, sizeof *light);
    if (!light)
        return false;
    for (size_t i = 0; i < count && !has_light; i++)
        light[i] = image->linear[image->bytes[i]];
    light[count] = 0;
    image->light = light;
    return true;
}

static color texel_of(const sky_map *sky, int column, int row)
{
    const float *at =
        sky->image.light + 3 * ((size_t)row * (size_t)sky->image.width + (size_t)column);
    return rgb(at[0], at[1], at[2]);
}

static float mean_brightness_of(const sky_map *sky)
{
    double light = 0, size = 0;
    for (int row = 0; row < sky->image.height; row++) {
        double in_row = 0, row_size = sky_row_size(sky, (float)row);
        for (int column = 0; column < sky->image.width; column++)
            in_row += sky_brightness(texel_of(sky, column, row));
        light += in_row * row_size;
        size += sky->image.width * row_size;
    }
    return (float)(light / size);
}

static size_t count_bright_texels(const sky_map *sky)
{
    size_t count = 0;
    for (int row = 0; row < sky->image.height; row++)
        for (int column = 0; column < sky->image.width; column++)
            count += sky_excess(sky, texel_of(sky, column, row)) > 0;
    return count;
}

/* `weights` has room for a row and a column. */
static void fill_distributions(sky_map *sky, double *weights)
{
    int width = sky->image.width, height = sky->image.height;
    double *of_rows = weights + width;
    cdf_step *unused = sky->steps;
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < width; column++)
            weights[column] = sky_excess(sky, texel_of(sky, column, row));
        distribution *in_row = &sky->columns[row];
        in_row->steps = unused;
        of_rows[row] = distribution_build(in_row, weights, width) * sky_row_size(sky, (float)row);
        unused += in_row->count;
    }
    sky->rows.steps = unused;
    double total = distribution_build(&sky->rows, of_rows, height);
    /* The picture spans 2 pi by pi. A sky too faint for floats is left to scattered rays. */
    sky->rows.count = total > 1e-20 ? sky->rows.count : 0;
    sky->pdf_per_weight = sky->rows.count ? (float)(width / total * height / (2 * PI * PI)) : 0;
}

static bool make_distributions(sky_map *sky)
{
    size_t width = (size_t)sky->image.width, height = (size_t)sky->image.height;
    sky->mean_brightness = mean_brightness_of(sky);
    free(sky->steps);
    free(sky->columns);
    sky->steps = calloc(count_bright_texels(sky) + height, sizeof *sky->steps);
    sky->columns = calloc(height, sizeof *sky->columns);
    double *weights = calloc(width + height, sizeof *weights);
    bool has_room = sky->steps && sky->columns && weights;
    if (has_room)
        fill_distributions(sky, weights);
    free(weights);
    return has_room;
}

bool sky_map_prepare(sky_map *sky, error *why)
{
    if (sky->image.width < 1 || sky->image.height < 1)
        return FAILED(why, "the sky '%s' has no pixels", sky->image.path);
    sky->cos_turn = (float)cos_degrees(sky->rotate_y);
    sky->sin_turn = (float)sin_degrees(sky->rotate_y);
    return (store_as_light(&sky->image) && make_distributions(sky)) ||
           FAILED(why, "not enough memory for the sky '%s'", sky->image.path);
}

void sky_map_free(sky_map *sky)
{
    if (!sky)
        return;
    free(sky->image.path);
    free(sky->image.bytes);
    free(sky->image.light);
    free(sky->steps);
    free(sky->columns);
    free(sky);
}
