/* A libFuzzer target for formulas. One that compiles is also run, and must give light. */
#include "base/buffer.h"
#include "scene/formula_texture.h"
#include "scene/shorthand.h"

#include <stdlib.h>

static void run_at(formula *f, float place)
{
    formula_inputs at = {{place, 0.5f, -2}, {0.25f, 1}, {0, 1, 0}, 3};
    color light = ISA_NAME(formula_color)(f, &at, true, true);
    vec3 uphill = ISA_NAME(formula_inward)(f, &at);
    if (!(light.x >= 0 && light.y >= 0 && light.z >= 0) || !isfinite(light.x + light.y + light.z) ||
        !isfinite(length_squared(uphill)))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    buffer text = {0};
    buffer_append(&text, bytes, size);
    scene s;
    scene_start(&s, generator_of(RAND_MSVC));
    texture_id made = formula_texture(&s, &(formula_source){.text = size ? text.data : ""}, 0);
    if (!s.failed) {
        run_at(formula_of(&s.textures[made.index]), 0.3f);
        run_at(formula_of(&s.textures[made.index]), -1e30f);
    }
    scene_free(&s);
    buffer_free(&text);
    return 0;
}
