/* The far side of sky_light.h. Compiled once for each instruction set. */
#include "production/lights/sky_light.h"
#include "simd/gather.h"
#include "tracer/shapes/instance.h"

/* In texels from the picture's top left corner. */
typedef struct {
    real x, y;
} map_point;

static inline rotation turn_of_sky(const sky_map *sky)
{
    return (rotation){real_of(sky->cos_turn), real_of(sky->sin_turn)};
}

static inline real sine_from_up(vec3 direction)
{
    return real_sqrt(direction.x * direction.x + direction.z * direction.z);
}

/* The picture's middle faces +x, and +z is to the right of that. */
static inline map_point point_toward(const sky_map *sky, vec3 direction)
{
    vec3 d = unrotate_y(turn_of_sky(sky), direction);
    real across = real_atan2(d.z, d.x) * (1 / (2 * PI)) + 0.5f;
    real down = real_atan2(sine_from_up(d), d.y) * (1 / PI);
    return (map_point){real_clamp(across, 0, 1) * (float)sky->image.width,
                       real_clamp(down, 0, 1) * (float)sky->image.height};
}

static inline vec3 direction_of(const sky_map *sky, map_point at)
{
    circle_point around = point_on_circle(at.x / (float)sky->image.width);
    circle_point down = point_on_circle(0.5f + at.y / (float)(2 * sky->image.height));
    return rotate_y(turn_of_sky(sky), (vec3){down.y * around.x, down.x, down.y * around.y});
}

static inline color texel_at(const sky_map *sky, integer index)
{
    byte_offsets offsets;
    real found[4];
    find_rows(&offsets, index, 3 * sizeof(float));
    gather_four(sky->image.light, &offsets, found);
    return (color){found[0], found[1], found[2]};
}

typedef struct {
    color light;
    real weight;
} blend;

static inline blend blend_in_row(const sky_map *sky, real row, color left, color right, real share)
{
    real excess = real_lerp(sky_excess(sky, left), sky_excess(sky, right), share);
    return (blend){vec3_lerp(left, right, share), excess * sky_row_size(sky, row)};
}

static inline blend blend_at(const sky_map *sky, map_point at)
{
    int width = sky->image.width;
    real x = at.x - 0.5f, y = at.y - 0.5f, across = x - real_floor(x), down = y - real_floor(y);
    real top = real_max(real_floor(y), real_of(0));
    real bottom = real_min(real_floor(y) + 1, real_of((float)(sky->image.height - 1)));
    integer left = to_integer(real_floor(x)), right = left + 1;
    left = integer_select(left < 0, integer_of(width - 1), left); /* the picture's sides meet */
    right = integer_select(right < width, right, integer_of(0));

    /* A large map is not in the cache. Read together, its texels share one wait for memory. */
    integer above = to_integer(top) * width, below = to_integer(bottom) * width;
    const color texels[4] = {texel_at(sky, above + left), texel_at(sky, below + left),
                             texel_at(sky, above + right), texel_at(sky, below + right)};
    blend upper = blend_in_row(sky, top, texels[0], texels[2], across);
    blend lower = blend_in_row(sky, bottom, texels[1], texels[3], across);
    return (blend){vec3_scale(vec3_lerp(upper.light, lower.light, down), real_of(sky->strength)),
                   real_lerp(upper.weight, lower.weight, down)};
}

static inline sky_sample sample_at(const sky_map *sky, map_point at, vec3 direction)
{
    blend found = blend_at(sky, at);
    real sine = real_max(sine_from_up(direction), real_of(1e-6f));
    return (sky_sample){direction, found.light, found.weight * sky->pdf_per_weight / sine};
}

color sky_color(const sky_map *sky, vec3 direction)
{
    return blend_at(sky, point_toward(sky, direction)).light;
}

sky_sample sky_toward(const sky_map *sky, vec3 direction)
{
    return sample_at(sky, point_toward(sky, direction), direction);
}

/* From -1 to 1, and likeliest at 0. */
static inline real under_tent(real number)
{
    real from_edge = real_sqrt(2 * real_min(number, 1 - number));
    return real_copysign(1 - from_edge, number - 0.5f);
}

static inline map_point random_point(const sky_map *sky, unit_square pair)
{
    const distribution *of_lane[LANES];
    for (int lane = 0; lane < LANES; lane++)
        of_lane[lane] = &sky->rows;
    distribution_pick row = distribution_sample(of_lane, pair.y);
    for (int lane = 0; lane < LANES; lane++)
        of_lane[lane] = &sky->columns[integer_lane(row.item, lane)];
    distribution_pick column = distribution_sample(of_lane, pair.x);
    return (map_point){to_real(column.item) + 0.5f + under_tent(column.rest),
                       to_real(row.item) + 0.5f + under_tent(row.rest)};
}

sky_sample sky_random(const sky_map *sky, unit_square pair)
{
    float width = (float)sky->image.width, height = (float)sky->image.height;
    map_point at = random_point(sky, pair);
    /* A tent that overhangs a side comes in at the other. At a pole it folds back. */
    at.x = real_select(at.x < 0, at.x + width, real_select(at.x > width, at.x - width, at.x));
    at.y = real_min(real_abs(at.y), 2 * height - at.y);
    return sample_at(sky, at, unit_vector(direction_of(sky, at)));
}
