/* Apart from shorthand.c, so that little is compiled again after an edit to perlin.h. */
#include "base/memory.h"
#include "scene/shorthand.h"
#include "tracer/perlin.h"

texture_id perlin_texture(scene *s, noise_step step, float scale)
{
    noise_texture made = {scene_allocated(s, aligned_zeroed(sizeof(perlin))),
                          step,
                          scale,
                          .octaves = 7,
                          .turbulence = 10,
                          .draws_before = (int)s->random.draws};
    if (made.noise)
        perlin_generate(made.noise, step < STEP_GRADIENT ? LATTICE_VALUES : LATTICE_VECTORS,
                        &s->random);
    return add_texture(s, (texture){TEXTURE_NOISE, .noise = made});
}
