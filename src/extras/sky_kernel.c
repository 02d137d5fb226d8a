/* The far side of sky_light.h. Compiled once for each instruction set. */
#include "extras/sky_light.h"
#include "simd/gather.h"
#include "tracer/camera.h"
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

/* Between column `left`, which may be -1, and the next. The picture's two sides meet. */
static inline blend blend_in_row(const sky_map *sky, real row, integer left, real share)
{
    int width = sky->image.width;
    row = real_clamp(row, 0, (float)(sky->image.height - 1));
    integer start = to_integer(row) * width, right = left + 1;
    color a = texel_at(sky, start + integer_select(left < 0, integer_of(width - 1), left));
    color b = texel_at(sky, start + integer_select(right < width, right, integer_of(0)));
    return (blend){vec3_lerp(a, b, share),
                   real_lerp(sky_excess(sky, a), sky_excess(sky, b), share) *
                       sky_row_size(sky, row)};
}

static inline blend blend_at(const sky_map *sky, map_point at)
{
    real x = at.x - 0.5f, y = at.y - 0.5f, left = real_floor(x), top = real_floor(y);
    blend upper = blend_in_row(sky, top, to_integer(left), x - left);
    blend lower = blend_in_row(sky, top + 1, to_integer(left), x - left);
    return (blend){vec3_scale(vec3_lerp(upper.light, lower.light, y - top), real_of(sky->strength)),
                   real_lerp(upper.weight, lower.weight, y - top)};
}

static inline sky_sample sample_at(const sky_map *sky, map_point at, vec3 direction)
{
    blend found = blend_at(sky, at);
    real sine = real_max(sine_from_up(direction), real_of(1e-6f));
    return (sky_sample){direction, found.light, found.weight * sky->pdf_per_weight / sine};
}

color extras_sky_color(const sky_map *sky, vec3 direction)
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

/* Each lane reads a different place, so they take turns. */
static inline map_point random_point(const sky_map *sky, unit_square pair)
{
    float row[LANES], column[LANES], rest_y[LANES], rest_x[LANES];
    real_store(rest_y, pair.y);
    real_store(rest_x, pair.x);
    for (int lane = 0; lane < LANES; lane++) {
        int picked = lottery_pick(&sky->rows, rest_y[lane], &rest_y[lane]);
        row[lane] = (float)picked;
        column[lane] = (float)lottery_pick(&sky->columns[picked], rest_x[lane], &rest_x[lane]);
    }
    return (map_point){real_load(column) + 0.5f + under_tent(real_load(rest_x)),
                       real_load(row) + 0.5f + under_tent(real_load(rest_y))};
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
