/* A libFuzzer target for scene files. The input is tried as a file, and as a --set of a good one.
 */
#include "engine/kernel.h"
#include "engine/stage.h"
#include "scene/file/scene_file.h"

static void try_scene(const buffer *text, const char *change)
{
    scene s;
    stage w;
    error why;
    if (!read_scene(text, &(scene_source){"fuzz.yaml", &change, .change_count = change != NULL}, &s,
                    &why))
        return;
    if (stage_build(&w, &s, kernel_for(isa_best())->lanes, &why))
        stage_free(&w);
    scene_free(&s);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    buffer input = {0}, good = {0};
    buffer_append(&input, bytes, size);
    buffer_print(
        &good, "{version: 1, textures: {t: {type: perlin, step: marble}}, objects: [{type: sphere, "
               "center: [0, 0, 0], radius: 1, material: {type: metal, albedo: t}}]}");
    try_scene(&input, NULL);
    try_scene(&good, input.data);
    buffer_free(&input);
    buffer_free(&good);
    return 0;
}
