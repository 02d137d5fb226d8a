/* Apart from shorthand.c, so that little is compiled again after an edit to perlin.h. */
#include "base/memory.h"
#include "scene/shorthand.h"
#include "tracer/perlin.h"

perlin *perlin_tables_for(noise_step step, book_random *random)
{
    perlin *noise = aligned_zeroed(sizeof *noise);
    if (noise)
        perlin_generate(noise, step < STEP_GRADIENT ? LATTICE_VALUES : LATTICE_VECTORS, random);
    return noise;
}

texture_id perlin_texture(scene *s, noise_step step, float scale)
{
    noise_texture made = {.step = step,
                          .scale = scale,
                          .octaves = 7,
                          .turbulence = 10,
                          .draws_before = (int)s->random.draws};
    made.noise = scene_allocated(s, perlin_tables_for(step, &s->random));
    return add_texture(s, (texture){TEXTURE_NOISE, .noise = made});
}
